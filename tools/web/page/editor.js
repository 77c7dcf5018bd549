// SPDX-License-Identifier: GPL-2.0
/* The editor of scenarios. What it offers to complete is the tool's to say. */
import {
	acceptCompletion, autocompletion, closeCompletion, completionStatus, moveCompletionSelection, startCompletion,
} from "@codemirror/autocomplete";
import {
	cursorLineEnd, cursorLineStart, deleteCharBackwardStrict, history, historyKeymap, insertNewline, selectLineEnd, selectLineStart,
	standardKeymap,
} from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { answerMarks, comments, complaintMarks, layers, presentMarks } from "./marks.js";
import { notify } from "./notices.js";
import { MAX_TEXT_BYTES, TOO_LONG } from "./opening.js";
import { Runner } from "./runner.js";
/** @import { CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { Step } from "../../viewer/script.js" */
/** @import { Complaint } from "./marks.js" */

const LONGEST_COMPLETED = 1000;

const completer = new Runner();
/* Whether the list of words was opened with Ctrl-Space. */
let wasAskedFor = false;

/**
 * @param {CompletionContext} context
 * @returns {Promise<CompletionResult | null>}
 */
async function complete({ state, pos, explicit }) {
	const line = state.sliceDoc(state.doc.lineAt(pos).from, pos), [word] = line.slice(-LONGEST_COMPLETED).match(/[^ ]*$/) ?? [""];

	wasAskedFor = explicit;
	if (line.length > LONGEST_COMPLETED || /#|=>/.test(line) || (!word && !explicit)) return null;
	const found = await completer.ask("complete", line) ?? [];

	return {
		from: pos - word.length, filter: false,
		options: found.filter(each => each.word !== word).map(each => ({ label: each.word, detail: each.help })),
	};
}

const lengthLimit = EditorState.changeFilter.of(({ newDoc, startState }) => {
	const fits = newDoc.length <= Math.max(MAX_TEXT_BYTES, startState.doc.length);

	if (!fits) notify(`That was not pasted. With it, the scenario ${TOO_LONG}`);
	return fits;
});

/**
 * A list that opens by itself comes at no fixed moment, so it must not change what the arrows do.
 * @param {boolean} down
 */
const moveInList = down => (/** @type {EditorView} */ view) => wasAskedFor && moveCompletionSelection(down)(view);

/**
 * A Tab that comes before the list must not leave the editor, or the next keys would be lost.
 * @param {EditorView} view
 */
const takeWord = view => acceptCompletion(view) || completionStatus(view.state) !== null;

/* No key adds, removes or skips spaces by itself. The page keys are the presenter's. */
const KEYS = [
	{ key: "Tab", run: takeWord }, { key: "Ctrl-Space", run: startCompletion }, { key: "Escape", run: closeCompletion },
	{ key: "ArrowDown", run: moveInList(true) }, { key: "ArrowUp", run: moveInList(false) },
	{ key: "Enter", run: insertNewline, shift: insertNewline },
	{ key: "Backspace", run: deleteCharBackwardStrict, shift: deleteCharBackwardStrict },
	{ key: "Home", run: cursorLineStart, shift: selectLineStart }, { key: "End", run: cursorLineEnd, shift: selectLineEnd },
	...standardKeymap.filter(({ key }) => key !== "PageUp" && key !== "PageDown"), ...historyKeymap,
];

export class Editor {
	/**
	 * @param {HTMLElement} parent
	 * @param {{ changed: () => void, moved: () => void }} listener told of the user's changes, and of the cursor's moves
	 */
	constructor(parent, listener) {
		this.extensions = [
			lineNumbers(), history(), keymap.of(KEYS), comments, lengthLimit, EditorView.lineWrapping,
			autocompletion({ override: [complete], defaultKeymap: false, icons: false }),
			placeholder("Type a command, such as: arena buddy 1M"),
			EditorView.contentAttributes.of({ "aria-label": "The scenario" }),
			/* A click where the cursor is already moves nothing, but asks for that line's step. */
			EditorView.domEventHandlers({ click: () => listener.moved() }),
			...Object.values(layers).map(({ field }) => field),
			/* The listener may change the marks, which cannot be done inside an update. */
			EditorView.updateListener.of(({ docChanged, selectionSet }) => {
				if (docChanged) listener.changed();
				else if (selectionSet) queueMicrotask(listener.moved);
			}),
		];
		this.view = new EditorView({ parent });
	}

	get text() {
		return this.view.state.doc.toString();
	}

	/** Another scenario, with an undo of its own. */
	set text(doc) {
		this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
	}

	get cursorLine() {
		return this.view.state.doc.lineAt(this.view.state.selection.main.head).number;
	}

	/**
	 * @param {Step[]} steps of this very text
	 * @param {number} lastShown
	 */
	showAnswers(steps, lastShown) {
		this.view.dispatch({ effects: layers.answers.replace.of(answerMarks(this.view.state.doc, steps, lastShown)) });
	}

	/** @param {Complaint[]} complaints */
	showComplaints(complaints) {
		this.view.dispatch({ effects: layers.complaints.replace.of(complaintMarks(this.view.state.doc, complaints)) });
	}

	/** No step goes with this text. */
	clearSteps() {
		this.view.dispatch({ effects: [layers.answers.replace.of([]), layers.present.replace.of([])] });
	}

	/** @param {number} line */
	showPresent(line) {
		const { view } = this, { from } = view.state.doc.line(line), { scrollTop, clientHeight } = view.scrollDOM;

		view.dispatch({ effects: layers.present.replace.of(presentMarks(from)) });
		const { top, bottom } = view.lineBlockAt(from);

		/* Only the editor scrolls. On a phone, the whole page would jump away from the pictures. */
		if (!view.hasFocus && (top < scrollTop || bottom > scrollTop + clientHeight))
			view.scrollDOM.scrollTop = top - clientHeight / 3;
	}
}

// SPDX-License-Identifier: GPL-2.0
/* The editor's text is what the keys made, whatever is shown beside it. EDITOR_SEEDS gives more rounds. */
import assert from "node:assert/strict";
import test, { after } from "node:test";
import { Person, browser, linkTo } from "./browser.js";

after(() => browser.close());

const SEEDS = Number(process.env.EDITOR_SEEDS ?? 3), MOVES = 110;
/* An answer, a note, a wrong answer and a comment; one slip makes any of these a mistake. */
const START = "arena dynamic 0100\njob A 30\njob B 40 => 7\nend A # gone\nholes";
/* Up and down go by rows, and a longer line may have several. */
const LONGEST_IN_ONE_ROW = 30;

/* A text, a selection and a clipboard, and nothing else. */
class Model {
	constructor(text) {
		Object.assign(this, { text, anchor: 0, head: 0, clipboard: "", earlier: new Set() });
	}

	get range() {
		return [Math.min(this.anchor, this.head), Math.max(this.anchor, this.head)];
	}

	get lineStart() {
		return this.text.slice(0, this.head).lastIndexOf("\n") + 1;
	}

	get lineEnd() {
		return `${this.text}\n`.indexOf("\n", this.head);
	}

	moveTo(place, selects) {
		this.head = Math.max(0, Math.min(this.text.length, place));
		if (!selects) this.anchor = this.head;
	}

	insert(text) {
		const [from, to] = this.range;

		this.earlier.add(this.text);
		this.text = this.text.slice(0, from) + text + this.text.slice(to);
		this.moveTo(from + text.length, false);
	}

	press(chord) {
		const selects = chord.startsWith("Shift+"), key = chord.replace("Shift+", ""), [from, to] = this.range, collapses = from < to && !selects;
		const place = {
			ArrowLeft: collapses ? from : this.head - 1, ArrowRight: collapses ? to : this.head + 1,
			/* These two are only pressed at the start of a line. */
			ArrowUp: this.text.slice(0, Math.max(0, this.head - 1)).lastIndexOf("\n") + 1, ArrowDown: this.lineEnd + 1,
			Home: this.lineStart, End: this.lineEnd, "Control+Home": 0, "Control+End": Infinity,
		}[key];

		if (place !== undefined) return this.moveTo(place, selects);
		if (key === "Control+c" || key === "Control+x") this.clipboard = this.text.slice(from, to);
		if (from === to && (key === "Backspace" || key === "Delete")) this.moveTo(this.head + (key === "Delete" ? 1 : -1), true);
		return key === "Control+c" || this.insert({ Enter: "\n", Backspace: "", Delete: "", "Control+x": "", "Control+v": this.clipboard }[key] ?? key);
	}
}

/* Park and Miller's generator. */
function chooser(seed) {
	let state = seed * 7919;

	return choices => choices[(state = state * 48271 % 2147483647) % choices.length];
}

function chooseKeys(choose, model) {
	const times = key => Array(choose([1, 2, 3, 6])).fill(key), [from, to] = model.range;
	const isNarrow = model.text.split("\n").every(line => line.length <= LONGEST_IN_ONE_ROW);

	return choose([
		...Array(3).fill([choose([..."job end 105"])]), ["Enter"], ["Backspace"], ["Delete"], ["End"], ["Control+Home"], ["Control+End"],
		times("ArrowLeft"), times("ArrowRight"), times("Shift+ArrowLeft"), times("Shift+ArrowRight"), ["Home", "Shift+End"],
		["End", ...times("Shift+ArrowRight"), choose([..."j5"])],
		...isNarrow ? [["Home", "ArrowUp"], ["Home", "ArrowDown"], ["Home", "Shift+ArrowDown"]] : [],
		...from < to ? [["Control+c"], ["Control+x"]] : [], ...model.clipboard ? [["Control+v"]] : [],
		["undo"],
	]);
}

/* How much one undo takes back depends on the pauses. So it may give any earlier text. */
async function undoes(person, model, redoes) {
	await person.presses("Control+z");
	const text = await person.readsTheScenario();

	assert.ok(model.earlier.has(text) || text === model.text, `undo made a text that never was: ${JSON.stringify(text)}`);
	if (redoes && text !== model.text) await person.presses("Control+y");
	else model.text = text;
	await person.presses("Control+Home");
	model.press("Control+Home");
}

for (let seed = 1; seed <= SEEDS; seed++) {
	test(`random editing with pauses agrees with a plain model, seed ${seed}`, async () => {
		const person = await Person.opens(linkTo(START)), model = new Model(START), choose = chooser(seed);

		await person.sees("#results", "holes =>");
		await person.clicks(".cm-line");
		await person.presses("Control+Home");
		for (let move = 0; move < MOVES; move++) {
			for (const key of chooseKeys(choose, model)) {
				const before = JSON.stringify([model.text, model.anchor, model.head]);

				if (key === "undo") {
					await undoes(person, model, choose([true, false]));
				} else {
					await person.presses(key);
					model.press(key);
				}
				assert.equal(await person.readsTheScenario(), model.text, `move ${move}: ${key}, on ${before}`);
			}
			if (choose([true, false])) await person.pauses();
		}
		await person.leaves();
	});
}

test("a key on a line with a message leaves the next line alone", async () => {
	const person = await Person.opens(linkTo("arena dynamic 100\njb A 30\njob B 40"));

	await person.sees(".mistake", "unknown command 'jb'");
	await person.clicks(".cm-line", "jb");
	await person.presses("Home", "ArrowRight", "o");
	await person.seesResults("arena dynamic 100 => ok\njob A 30 => 0\njob B 40 => 30\n");
	await person.leaves();
});

test("a click on an answer shows its step, and the keys go on from there", async () => {
	const person = await Person.opens(linkTo("arena dynamic 100\njob A 30\njob B 40"));

	await person.sees(".answer", "=> 30");
	await person.tab.click(...await person.finds(() => {
		const { right, y } = document.querySelectorAll(".answer")[1].getBoundingClientRect();

		return [right - 5, y + 8];
	}));
	await person.sees("#command", "job A 30 => 0");
	await person.types("0");
	await person.sees("#results", "job A 300 => rejected");
	await person.leaves();
});

test("a list of words that opens by itself takes no arrow key", async () => {
	const person = await Person.opens(linkTo("\nspawn"));

	await person.clicks(".cm-line");
	await person.types("jo");
	await person.sees(".cm-tooltip-autocomplete", "jobs");
	await person.pauses();
	await person.presses("ArrowDown", "End", "!", "ArrowUp", "End", "Control+ ");
	await person.sees(".cm-tooltip-autocomplete", "jobs");
	await person.pauses();
	await person.presses("ArrowDown", "Tab");
	assert.equal(await person.readsTheScenario(), "jobs\nspawn!");
	await person.leaves();
});

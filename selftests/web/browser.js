// SPDX-License-Identifier: GPL-2.0
/* A browser with build/v4mem.html, and what a person does to it. BROWSER_PROGRAM may be firefox-esr or WebKitWebDriver. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const PATIENCE_MILLISECONDS = 1000 * (process.env.PATIENCE_SECONDS ?? 60);
/* Longer than the page waits before it answers. */
export const PAUSE_MILLISECONDS = 350;
export const SCREEN = ".xterm-rows";

export const work = fs.mkdtempSync(path.join(os.tmpdir(), "v4mem-web-"));

process.on("exit", () => fs.rmSync(work, { recursive: true, force: true }));

const program = process.env.BROWSER_PROGRAM ?? "chromium";

export const browser = await (await import(program.includes("WebKit") ? "./drivers/webkit.js" : "./drivers/puppeteer.js")).launch(program);

/* The native tool, whose answers the page must give. */
export const native = (words, input) =>
	spawnSync("tools/v4memctl", ["--local", ...words], { input, encoding: "utf8", maxBuffer: 1 << 28, timeout: PATIENCE_MILLISECONDS });

export const read = file => fs.readFileSync(file, "utf8");
export const linkTo = text => `#text=${encodeURIComponent(text)}`;

/* Saved files, questions and errors are caught in the page, as browsers differ in how they hand them over. */
function watch() {
	const create = URL.createObjectURL, blobs = new Map();

	Object.assign(window, { problems: [], questions: [], agrees: true });
	URL.createObjectURL = blob => [...blobs.set(create(blob), blob).keys()].at(-1);
	HTMLAnchorElement.prototype.click = function () { window.saved = { name: this.download, blob: blobs.get(this.href) }; };
	window.confirm = question => window.questions.push(question) && window.agrees;
	addEventListener("error", ({ message }) => window.problems.push(message));
	addEventListener("unhandledrejection", ({ reason }) => window.problems.push(String(reason)));
}

/* The page with those functions run first. */
export const pageWith = (...actions) => read(process.env.PAGE_FILE ?? "build/v4mem.html")
	.replace("<title>", () => `<script>${[watch, ...actions].map(action => `(${action})();`).join("")}</script><title>`);

function addressOfPageWith(action) {
	const file = path.join(work, `${action.name}.html`);

	if (!fs.existsSync(file)) fs.writeFileSync(file, pageWith(action));
	return pathToFileURL(file).href;
}

function plain() {}

export class Person {
	/* In a browser of their own, or in another tab of the one that they are beside. */
	static async opens(hash = "", { beside, before = plain, width = 1280, height = 720, address = addressOfPageWith(before) } = {}) {
		const person = new Person();

		person.problems = [];
		person.profile = beside?.profile ?? await browser.openProfile();
		person.tab = await person.profile.openTab(url => /^(blob|data):/.test(url) || url.startsWith(address) || person.problems.push(url));
		await person.tab.resize(width, height);
		await person.tab.goTo(address + hash);
		return person;
	}

	/* The page has thrown nothing, and asked no server for anything. */
	async hasMetNoProblem() {
		assert.deepEqual([...this.problems, ...await this.finds(() => window.problems)], []);
	}

	async leaves() {
		await this.hasMetNoProblem().finally(() => this.profile.close());
	}

	async closesTheTab() {
		await this.hasMetNoProblem();
		await this.tab.close();
	}

	async reloads() {
		await this.hasMetNoProblem();
		await this.tab.reload();
	}

	comesBack() {
		return this.tab.bringToFront();
	}

	finds(action, ...values) {
		return this.tab.evaluate(action, ...values);
	}

	readsAll(selector) {
		return this.finds(where => [...document.querySelectorAll(where)].map(element => element.textContent), selector);
	}

	async reads(selector) {
		return (await this.readsAll(selector)).join("\n").replaceAll("\u00a0", " ");
	}

	async until(description, test, ...values) {
		for (const end = Date.now() + PATIENCE_MILLISECONDS; Date.now() < end; await sleep(20)) {
			const found = await this.finds(test, ...values);

			if (found) return found;
		}
		return assert.fail(`never saw ${description}, in: ${(await this.finds(() => document.body.innerText)).replace(/\s+/g, " ").slice(0, 3000)}`);
	}

	/* What the editor shows beside its text is in attributes. */
	sees(selector, text = "") {
		return this.until(`'${text.slice(0, 200)}' in ${selector}`, (where, what) => [...document.querySelectorAll(where)].some(element =>
			!element.closest("[hidden]") && `${element.textContent}${element.dataset.words ?? ""}`.replaceAll("\u00a0", " ").includes(what)), selector, text);
	}

	seesNo(selector, text = "") {
		return this.until(`'${text}' go from ${selector}`, (where, what) => [...document.querySelectorAll(where)]
			.every(element => element.closest("[hidden]") || !element.textContent.includes(what)), selector, text);
	}

	seesResults(text) {
		return this.until(`the results ${text.slice(0, 200)}`, what => document.getElementById("results")?.textContent === what, text);
	}

	seesAddress(ending) {
		return this.until(`an address that ends with ${ending}`, what => location.href.endsWith(what), ending);
	}

	/* On the first with this text. Across is the share of its width. */
	async clicks(selector, text = "", across = 0.5) {
		await this.tab.click(...await this.until(`${selector} '${text}' to click on`, (where, what, share) => {
			const element = [...document.querySelectorAll(where)].find(each => each.checkVisibility() && !each.disabled && each.textContent.includes(what));

			element?.scrollIntoView({ block: "nearest" });
			const box = element?.getClientRects()[0];

			return box && [box.x + share * box.width, box.y + Math.min(box.height / 2, 12)];
		}, selector, text, across));
	}

	/* The list of a menu is no part of the page, so no driver can click in it. */
	chooses(selector, text) {
		return this.until(`'${text}' in the menu ${selector}`, (where, what) => {
			const menu = document.querySelector(where);

			menu?.focus();
			const options = [...menu?.options ?? []], option = options.find(({ value }) => value === what) ?? options.find(each => each.text.includes(what));

			if (!option) return false;
			option.selected = true;
			return menu.dispatchEvent(new Event("change", { bubbles: true }));
		}, selector, text);
	}

	types(text) {
		return this.tab.type(text);
	}

	/* Such as "End", or "Control+z". */
	async presses(...chords) {
		for (const chord of chords) await this.tab.press(chord.split("+"));
	}

	pauses() {
		return sleep(PAUSE_MILLISECONDS);
	}

	async fillsIn(selector, text) {
		await this.clicks(selector);
		await this.presses("Control+a", "Backspace");
		await this.types(text);
	}

	async typesAtTheEnd(text) {
		await this.clicks(".cm-line");
		await this.presses("Control+End");
		await this.types(text);
	}

	follows(hash) {
		return this.finds(to => { location.hash = to; }, hash);
	}

	goes(entries) {
		return this.finds(count => history.go(count), entries);
	}

	/* To the page's questions from now on. */
	willSay(agrees) {
		return this.finds(answer => { window.agrees = answer; }, agrees);
	}

	wasAsked(text) {
		return this.until(`the question '${text}'`, what => window.questions.splice(0).some(question => question.includes(what)), text);
	}

	/* The contents are repeated so many times. */
	async drops(name, contents, times = 1) {
		await this.sees("#tab > div");
		await this.finds((fileName, base64, copies) => {
			const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)), dataTransfer = new DataTransfer();

			dataTransfer.items.add(new File(Array(copies).fill(bytes), fileName));
			document.querySelector("#tab > *").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
		}, name, Buffer.from(contents).toString("base64"), times);
	}

	/* Returns where the file is. */
	async saves(button) {
		await this.finds(() => { window.saved = undefined; });
		await this.clicks(button);
		const [name, address] = await this.until("a saved file", () => window.saved && new Promise(resolve => {
			const reader = Object.assign(new FileReader(), { onload: () => resolve([window.saved.name, reader.result]) });

			reader.readAsDataURL(window.saved.blob);
		}));

		fs.writeFileSync(path.join(work, name), Buffer.from(address.split(",")[1], "base64"));
		return path.join(work, name);
	}

	/* As "Save" would write it. The keyboard stays where it is. */
	readsTheScenario() {
		return this.finds(() => {
			document.getElementById("save").click();
			return window.saved.blob.text();
		});
	}
}

// SPDX-License-Identifier: GPL-2.0
/* Scenarios, links and help in build/v4mem.html, used as a person would. What it answers is compared with the native tool. */
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import test, { after } from "node:test";
import { Person, browser, linkTo, native, pageWith, read, work } from "./browser.js";

after(() => browser.close());

const scenariosIn = folder => fs.readdirSync(folder).filter(name => name.endsWith(".v4"));
const ENDLESS = "1:\tbr 1b\n";

/* The answers are taken off first, so that echoing them could not pass. */
const vectorRunner = await Person.opens("#text=");

for (const name of scenariosIn("selftests/vectors")) {
	test(`vectors/${name}`, async () => {
		const whole = read(`selftests/vectors/${name}`), bare = whole.replace(/^([^#\n]*) => .*/gm, "$1");

		assert.equal(native(["run", `selftests/vectors/${name}`]).status, 0);
		await vectorRunner.follows(linkTo(bare));
		await vectorRunner.seesResults(native(["run", "-"], bare).stdout);
	});
}

test("no vector has made the page throw or ask a server", () => vectorRunner.leaves());

test("a first visitor sees an example running, and every example runs and fits a phone", async () => {
	const person = await Person.opens("", { width: 375, height: 667 });

	await person.sees("#position", "step 2 of");
	for (const name of scenariosIn("examples")) {
		await person.chooses("#examples", name);
		await person.seesResults(native(["run", `examples/${name}`]).stdout);
		await person.presses("End");
		assert.ok(await person.finds(() => document.documentElement.scrollWidth <= innerWidth), name);
	}
	await person.leaves();
});

test("answers, reasons, pictures, mistakes and completion follow as one types", async () => {
	const person = await Person.opens("#text=");

	await person.typesAtTheEnd("arena bud");
	await person.sees(".cm-tooltip-autocomplete", "buddy");
	await person.pauses();
	await person.presses("Tab");
	await person.types(" 64\na = alloc 9\nalloc 3 => 5");
	await person.sees(".answer.differs", "✗ 16");
	await person.sees(".answer", "9 => 0");
	await person.presses("ArrowUp");
	await person.sees("#why", "rounds up to 16");
	await person.sees("#tree", "32");
	await person.typesAtTheEnd("\naloc 5");
	await person.sees(".mistake", "did you mean 'alloc'");
	await person.sees(".mistaken", "aloc 5");
	await person.seesResults("");
	await person.leaves();
});

test("a processor's page table is typed with completion, and its walk is drawn", async () => {
	const person = await Person.opens("#text=");

	await person.typesAtTheEnd("multilevel sv39");
	await person.presses("Backspace", "Backspace", "Backspace");
	await person.sees(".cm-tooltip-autocomplete", "sv32");
	await person.pauses();
	await person.presses("Tab");
	await person.types(" root=1\nentries 1 0:0x10001b\nrigh");
	await person.sees(".cm-tooltip-autocomplete", "rights");
	await person.pauses();
	await person.presses("Tab");
	await person.types(" 0x1234");
	await person.sees("#results", "rights 0x1234 => rxu");
	await person.sees("#walk", "a page of 4 MB");
	await person.sees("#why", "the leaf alone decides");
	await person.leaves();
});

test("a link holds the exercise, and the address follows the step", async () => {
	const text = "# 50% & more + #2 ü\narena dynamic 99\njob A 5\njob B 7\n", person = await Person.opens(`${linkTo(text)}&step=2`);

	await person.seesResults(native(["run", "-"], text).stdout);
	await person.sees("#command", "job A 5 => 0");
	await person.presses("PageDown");
	await person.seesAddress("&step=3");
	await person.reloads();
	await person.sees("#command", "job B 7 => 5");
	await person.typesAtTheEnd("end A");
	await person.clicks("#link");
	await person.sees("#notices", "The link is");
	const friend = await Person.opens(new URL(await person.finds(() => location.href)).hash);

	await friend.seesResults(native(["run", "-"], `${text}end A`).stdout);
	await friend.follows("#text=spawn%0A%E0%A4");
	await friend.sees("#notices", "damaged");
	await Promise.all([person.leaves(), friend.leaves()]);
});

test("whatever a link or a file holds stays text", async () => {
	const name = "</script><img/src=x/onerror=alert(1)>", person = await Person.opens(linkTo(`# ${name}\narena dynamic 9\njob ${name} 5\n`));
	const hasMarkup = () => person.finds(() => Boolean(document.querySelector("img[src=x], img[onerror]")));

	await person.sees("#results", `job ${name} 5 => 0`);
	await person.drops(`${name}.v4`, `${name}\n`);
	await person.sees(".mistaken", name);
	assert.equal(await hasMarkup(), false);
	await person.clicks("#to-quiz");
	await person.sees("#questions", "An exercise");
	await person.drops("q.v4", `# ${name}\narena dynamic 9\njob ${name} 5 => ?\n`);
	await person.sees("#questions", `job ${name} 5 =>`);
	assert.equal(await hasMarkup(), false);
	await person.leaves();
});

test("a file is dropped, however it was saved, and is saved again", async () => {
	const person = await Person.opens("#text="), text = "# café\narena map 9@0\nalloc 4\n";

	for (const bytes of [Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"), Buffer.from(text, "latin1"), `\ufeff${text}`]) {
		await person.chooses("#examples", "new");
		await person.seesResults("");
		await person.drops("mine.v4", bytes);
		await person.seesResults(native(["run", "-"], text).stdout);
	}
	const saved = await person.saves("#save");

	assert.deepEqual([saved, read(saved)], [`${work}/mine.v4`, text]);
	await person.drops("report.docx", "PK\x03\x04\x14\0\0\0");
	await person.sees("#notices", "report.docx is not plain text");
	await person.drops("huge.v4", "spawn\n".repeat(1000), 2000);
	await person.sees("#notices", "huge.v4 has more than 4 MB");
	await person.sees(".cm-content", "café");
	await person.leaves();
});

test("an endless scenario is stopped, and the editor goes on meanwhile", async () => {
	const person = await Person.opens("#text=");

	await person.drops("loop.s", ENDLESS);
	await person.sees("#notices", "loop.s");
	await person.typesAtTheEnd("program p asm=loop.s\nspawn\nexec 1 p\nstep 1 999999999999");
	await person.sees("#state", "1 s");
	await person.types("9");
	await person.sees("#state", "1 s");
	await person.clicks("#stop");
	await person.sees("#state", "Stopped");
	await person.presses("Home");
	await person.clicks(".cm-line:last-child");
	await person.presses("Home", "#");
	await person.sees("#results", "#step 1 9999999999999");
	await person.leaves();
});

test("a long scenario gives all its results, and its pictures as a file", async () => {
	const text = `arena map 10M@0\n${Array.from({ length: 40000 }, (_, i) => `alloc ${i % 90 + 1}\n`).join("")}`;
	const person = await Person.opens("#text=");

	await person.drops("long.v4", text);
	await person.seesResults(native(["run", "-"], text).stdout);
	await person.sees(".output", "too long to draw");
	assert.match(read(await person.saves("#save-page")), /^<!DOCTYPE html>/);
	await person.leaves();
});

test("a lecturer steps with a clicker, hides what is to come, and saves a slide", async () => {
	const person = await Person.opens("#example=buddy&step=1");

	await person.sees("#position", "step 1 of");
	await person.presses(" ", "PageDown", "PageDown", "PageUp", "h");
	await person.sees("#command", "a = alloc 100K => 0");
	await person.sees("#next", "holes => ?");
	await person.sees(".covered", "256K");
	assert.equal(await person.finds(() => document.getElementById("results").checkVisibility()), false);
	const slide = read(await person.saves("#slide"));

	assert.match(slide, /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*a = alloc 100K =&gt; 0.*fill="rgb\(0, 114, 178\)"/s);
	assert.doesNotMatch(slide, /var\(|class=/);
	await person.presses("h", "p");
	await person.sees("#command", "holes =>");
	await person.clicks("#play");
	await person.sees("#play", "Play");
	await person.clicks("#theme");
	assert.equal(await person.finds(() => getComputedStyle(document.body).backgroundColor), "rgb(18, 22, 29)");
	await person.leaves();
});

test("the page works from a static host, has at most 2 MB, and carries its licences", async () => {
	const server = http.createServer((_, response) => response.end(pageWith())).listen(0, "127.0.0.1");

	await once(server, "listening");
	const person = await Person.opens(linkTo("spawn"), { address: `http://127.0.0.1:${server.address().port}/v4mem.html` }).finally(() => server.close());

	await person.seesResults("spawn => 1\n");
	await person.clicks("#to-help");
	await person.sees("#explanation", "first fit");
	for (const name of ["GNU GENERAL PUBLIC", "wasi-libc", "@xterm/xterm", "@codemirror/view"]) await person.sees("#licences", name);
	assert.ok(fs.statSync("build/v4mem.html").size <= 2e6);
	await person.leaves();
});

test("a link keeps the step, and one with a step that cannot be says so", async () => {
	const person = await Person.opens("#example=buddy&step=2");

	await person.sees("#position", "step 2 of");
	await person.presses("ArrowRight", "ArrowRight");
	await person.clicks("#link");
	await person.sees("#notices", "The link is");
	const friend = await Person.opens(await person.finds(() => location.hash));

	await friend.sees("#position", "step 4 of");
	for (const hash of ["#example=clock&step=2.5", "#text=spawn&step=-1"]) {
		await friend.follows(hash);
		await friend.sees("#notices", `step '${hash.split("=").at(-1)}'`);
	}
	await friend.seesResults("spawn => 1\n");
	await Promise.all([person.leaves(), friend.leaves()]);
});

test("Back and Forward go through drafts, links, examples and tabs", async () => {
	const person = await Person.opens("#text=");

	await person.typesAtTheEnd("spawn");
	await person.seesResults("spawn => 1\n");
	await person.follows(linkTo("coremap"));
	await person.sees("#results", "coremap");
	await person.chooses("#examples", "Slabs");
	await person.sees("#results", "arena slab");
	await person.clicks("#to-faults");
	await person.sees("#findings");
	for (const text of ["arena slab", "coremap", "spawn => 1"]) {
		await person.goes(-1);
		await person.sees("#results", text);
	}
	await person.goes(1);
	await person.sees("#results", "coremap");
	await person.leaves();
});

test("going quickly through the examples and the tabs breaks nothing", async () => {
	const person = await Person.opens("#example=buddy");

	await person.sees("#results", "arena buddy");
	for (let round = 0; round < 4; round++)
		for (const name of scenariosIn("examples")) await person.chooses("#examples", name);
	await person.clicks("#to-compare");
	await person.sees("#snapshots", "best fit");
	await person.seesAddress("#compare");
	await person.leaves();
});

test("examples have titles in the order of a course, and the keys go on stepping after one is chosen", async () => {
	const person = await Person.opens("#text=");

	await person.chooses("#examples", "The buddy system");
	await person.sees("#play", "Pause");
	await person.presses("p", "Home", "ArrowRight", "ArrowRight", "s");
	await person.sees("#command", "a = alloc 100K");
	assert.equal(await person.finds(() => window.saved.name), "v4mem-step-3.svg");
	const [values, titles] = await person.finds(() => ["value", "text"].map(key => [...document.querySelectorAll("#examples optgroup option")].map(each => each[key])));

	assert.deepEqual(values.toSorted(), scenariosIn("examples"));
	assert.ok(values.indexOf("fixed.v4") < values.indexOf("page-table.v4") && values.indexOf("page-table.v4") < values.indexOf("clock.v4"));
	assert.ok(titles.every(title => !values.includes(`${title}.v4`)));
	await person.leaves();
});

test("what no longer goes with the text is marked as old, and no message speaks of a command line", async () => {
	const person = await Person.opens(linkTo("arena dynamic 100\njob A 30"));

	await person.sees(".answer", "=> 0");
	await person.typesAtTheEnd("\nxyzzy");
	await person.sees("#state", "Line 3: unknown command 'xyzzy'; the tab Help lists");
	await person.sees("#old", "Out of date");
	await person.seesNo(".answer");
	await person.presses("Shift+Home", "Backspace");
	await person.seesNo("#old");
	await person.sees(".answer", "=> 0");
	await person.follows("#example=stack&step=999");
	await person.sees("#results", "sys 1");
	await person.clicks(".cm-line", "step 1 1000");
	await person.sees("#why", "only the tab V4 serves");
	await person.leaves();
});

test("a size that a book's list leaves without its unit gets a note", async () => {
	const person = await Person.opens(linkTo("arena dynamic 100, 500, 600 KB"));

	await person.sees(".remark", "100 has no unit");
	await person.leaves();
});

test("a finger that moves over a plot changes no step, but a click does", async () => {
	const person = await Person.opens("#example=dynamic&step=1");

	await person.sees("#position", "step 1 of");
	await person.finds(() => ["pointerdown", "pointermove"].forEach(type => document.querySelector(".plot")
		.dispatchEvent(new PointerEvent(type, { pointerType: "touch", buttons: 1, clientX: innerWidth - 30 }))));
	assert.equal(await person.reads("#position"), "step 1 of 10");
	await person.clicks(".plot", "", 0.95);
	await person.sees("#position", "step 10 of");
	await person.leaves();
});

/* Returns the steps at which something is cut off, on the screen or in the saved picture. */
async function goThroughSteps() {
	const cut = [], slider = document.getElementById("slider");

	for (let step = 0; step <= slider.max; step++) {
		Object.assign(slider, { value: step }).dispatchEvent(new Event("input"));
		const parts = [...document.querySelectorAll("#command, #pictures, #words, #pictures .scroller")];

		if (parts.some(part => part.getBoundingClientRect().bottom > innerHeight + 1 || part.scrollWidth > part.clientWidth + 1)) cut.push(step + 1);
		document.getElementById("slide").click();
		const slide = document.body.appendChild(new DOMParser().parseFromString(await window.saved.blob.text(), "image/svg+xml").documentElement);
		const frame = slide.getBoundingClientRect(), boxes = [...slide.querySelectorAll("text")].map(text => text.getBoundingClientRect());
		const letters = text => text.replace(/\s/g, ""), words = [...document.querySelectorAll("#why li, #counts")];

		if (boxes.some(({ right, bottom }) => right > frame.right || bottom > frame.bottom) ||
		    words.some(each => !letters(slide.textContent).includes(letters(each.textContent)))) cut.push(`${step + 1} as SVG`);
		slide.remove();
	}
	return cut;
}

test("at 1280 by 720, each step of each example is whole and in sight, in the saved SVG too", async () => {
	const person = await Person.opens("#text="), cut = [];

	for (const name of scenariosIn("examples")) {
		await person.chooses("#examples", name);
		await person.seesResults(native(["run", `examples/${name}`]).stdout);
		cut.push(...(await person.finds(goThroughSteps)).map(step => `${name} ${step}`));
	}
	assert.deepEqual(cut, []);
	await person.follows("#example=stack&step=9");
	await person.clicks("#more", "more reasons");
	await person.sees("#why li", "116 instructions ran");
	await person.leaves();
});

test("help finds ideas and commands, and every example in it runs", async () => {
	const person = await Person.opens("#help");

	for (const [typed, title] of [["lru", "lru"], ["First-Fit", "first fit"], ["page faults", "page fault"], ["EXTENT", "EXTENT"], ["second chance", "clock"], ["fork", "fork PID"]]) {
		await person.fillsIn("#topic", typed);
		await person.sees("article:first-child h3", title);
	}
	await person.fillsIn("#topic", "undo");
	await person.sees("#explanation", "There is no help on 'undo'");
	for (const name of await person.readsAll(".index button")) {
		const entries = await person.finds(async typed => {
			await Object.assign(document.getElementById("topic"), { value: typed }).oninput();
			return [...document.querySelectorAll("article")].map(each => ["h3", "small", "pre", "p"].map(part => each.querySelector(part).textContent)
				.concat(each.querySelector("ul").textContent));
		}, name);

		for (const [, group, example, ...words] of entries.filter(([title]) => title.startsWith(`${name} `) || title.startsWith(`arena ${name} `))) {
			const { status, stdout } = native(["run", "-"], example.replace("asm=", "asm=examples/"));

			assert.equal(status, 0, example);
			assert.doesNotMatch(words.join(" "), /v4memctl|--\w|\/proc/);
			if (group === "Errors") assert.match(stdout, new RegExp(`=> ${name}\n$`));
			if (group.startsWith("Commands")) assert.match(stdout, new RegExp(`^(\\w+ = )?${name} .*=> (?!E(?!UCLEAN))`, "m"));
		}
	}
	await person.fillsIn("#topic", "worst fit");
	await person.clicks("article a");
	await person.sees("#results", "job D 426 => waiting");
	await person.leaves();
});

// SPDX-License-Identifier: GPL-2.0
/* build/v4mem.html, used as a person would. What it answers is compared with the native tool. */
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import test, { after } from "node:test";
import { Person, SCREEN, browser, linkTo, native, pageWith, read, work } from "./browser.js";

after(() => browser.close());

const scenariosIn = folder => fs.readdirSync(folder).filter(name => name.endsWith(".v4"));
const ENDLESS = "1:\tbr 1b\n";

function refuseStorage() {
	for (const name of ["localStorage", "sessionStorage", "indexedDB"])
		Object.defineProperty(window, name, { get() { throw new DOMException("refused", "SecurityError"); } });
}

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

test("a draft survives a reload, a link, an example and a second tab", async () => {
	const person = await Person.opens(linkTo("spawn\n"));
	const drafts = who => who.finds(() => [...document.querySelectorAll("#examples [label='Your drafts'] option")].map(({ value }) => value));

	await person.typesAtTheEnd("fork 1");
	await person.reloads();
	await person.seesResults("spawn => 1\nfork 1 => 2\n");
	const second = await Person.opens("", { beside: person });

	await second.seesResults("spawn => 1\nfork 1 => 2\n");
	await second.typesAtTheEnd("\nps");
	await person.comesBack();
	await person.typesAtTheEnd("\nexit 2");
	await person.follows(linkTo("coremap\n"));
	await person.sees("#results", "coremap");
	await person.chooses("#examples", "slab.v4");
	const [newer, older] = await drafts(person);

	await person.chooses("#examples", newer);
	await person.sees("#results", "exit 2 => ok");
	await person.chooses("#examples", older);
	await person.sees("#results", "ps => 1:");
	await person.reloads();
	await person.sees("#results", "ps => 1:");
	await person.leaves();
});

test("a browser that refuses storage loses no text", async () => {
	const person = await Person.opens("#text=", { before: refuseStorage });

	await person.typesAtTheEnd("spawn");
	await person.sees("#notices", "will not store");
	await person.reloads();
	await person.seesResults("spawn => 1\n");
	await person.clicks("#to-v4");
	await person.sees(SCREEN, "%");
	await person.leaves();
});

test("an endless scenario is stopped, and the editor goes on meanwhile", async () => {
	const person = await Person.opens("#text=");

	await person.drops("loop.s", ENDLESS);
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

test("a quiz is answered, marked with reasons, kept over a reload, and handed in", async () => {
	const exercise = native(["quiz", "buddy", "--seed", "7", "--level", "1"]).stdout;
	const solved = native(["run", "-"], exercise).stdout.split("\n"), lines = exercise.split("\n");
	const answers = solved.filter((_, index) => lines[index]?.endsWith("=> ?")).map(line => line.split(" => ")[1]);
	const person = await Person.opens("#quiz=buddy&seed=7&level=1");

	await person.clicks("#questions input");
	for (const answer of ["999", ...answers.slice(1, -1)]) {
		await person.types(answer);
		await person.presses("Tab");
	}
	await person.reloads();
	await person.sees("#questions", "seed 7");
	await person.clicks("#mark");
	await person.sees("#score", `${answers.length - 2} of ${answers.length} right`);
	await person.sees("#questions .wrong", `✗ ${answers[0]}`);
	await person.sees("#questions li", "rounds up");
	assert.equal((await person.readsAll("#questions .right")).length, answers.length - 2);
	await person.clicks("#student");
	await person.types("Zoë");
	assert.match(native(["mark", "--csv", await person.saves("#hand-in")]).stdout,
		new RegExp(`Zoë-buddy-1-7.v4,${answers.length - 2},${answers.length},"wrong: line \\d+; not answered: line \\d+"`));
	await person.follows("#quiz=nothing");
	await person.sees("#notices", "no quiz on 'nothing'");
	await person.leaves();
});

test("each rule of a quiz begins a line, and runs on to its end", async () => {
	const person = await Person.opens("#quiz=replacement&level=3");

	await person.sees("#questions", "level 3");
	const rules = await person.readsAll("#questions p span");

	for (const rule of [/^Each pager .* faults, and takes .* victim\.$/, /^resident .*: 4 1 2$/, /^lru .* ago;$/, /^clock .* the end\.$/])
		assert.ok(rules.some(text => rule.test(text)), `${rule} in ${rules.join("\n")}`);
	await person.leaves();
});

test("compare and faults run on what is typed or dropped, and can be stopped", async () => {
	const person = await Person.opens("#faults"), trace = "selftests/traces/program.lackey";

	await person.sees("#notes", "Belady's anomaly: fifo");
	await person.clicks("[name=frames]");
	await person.types("3,8");
	await person.drops("p.lackey", read(trace));
	await person.seesResults(native(["faults", "--frames", "3,8", trace]).stdout.replace(trace, "./p.lackey"));
	assert.equal((await person.readsAll("#curves polyline")).length, 12);
	await person.drops("huge", Array.from({ length: 100000 }, (_, i) => `${i * i % 997}\n`).join(""), 1000);
	await person.clicks("#stop");
	await person.sees("#state", "Stopped");
	await person.clicks("#to-compare");
	await person.sees("#snapshots", "buddy");
	await person.drops("buffers.rep", read("examples/buffers.rep"));
	await person.sees(".output p", "28 operations, at most 10212 live");
	await person.drops("notes.txt", "no trace\n");
	await person.sees("#errors", "notes.txt");
	await person.leaves();
});

test("with no disk our own programs run, and an endless one is interrupted or stopped", async () => {
	const person = await Person.opens("#v4");

	await person.sees(SCREEN, "%");
	await person.types("hellx");
	await person.presses("Backspace", "o", "Enter");
	await person.sees(SCREEN, "hello, world");
	await person.drops("loop.s", ENDLESS);
	await person.sees(SCREEN, " loop");
	await person.types("loop\n");
	await person.sees("#machine #legend", "loop (process 3)");
	await person.presses("Control+c");
	await person.sees(SCREEN, "^C");
	await person.drops("flood.s", "1:\tmov $1,r0\n\tsys write; text; 6\n\tbr 1b\ntext:\t<flood\\n>\n");
	await person.sees(SCREEN, " flood");
	await person.types("flood\n");
	await person.sees(SCREEN, "floodfloodflood");
	await person.clicks("#stop");
	await person.sees(SCREEN, "has ended");
	await person.leaves();
});

/* A disk with examples/shell.s as its /bin/sh, and a program that makes a file. */
function makeDisk() {
	fs.writeFileSync(`${work}/setup.s`, "\tsys mknod; bin; 40777; 0\n\tsys link; old; new\n\tsys exit\n" +
		"bin:\t</bin\\0>\nold:\t</tmp/shell\\0>\nnew:\t</bin/sh\\0>\n");
	fs.writeFileSync(`${work}/touch.s`, "\tsys creat; name; 666\n\tsys exit\nname:\t<new\\0>\n");
	for (const source of [`${work}/setup.s`, `${work}/touch.s`, "examples/shell.s", "examples/hello.s"])
		assert.equal(native(["as", "-o", `${work}/${source.match(/(\w+)\.s$/)[1]}`, source]).status, 0);
	native(["unix", "--keep", `${work}/disk.rk`, ...["setup", "shell", "touch"].map(name => `--add=${work}/${name}`), "setup"]);
	return fs.readFileSync(`${work}/disk.rk`);
}

test("a dropped disk is kept over a reload, and downloads as an image for --keep", async () => {
	const disk = makeDisk(), person = await Person.opens("#v4");

	await person.drops("disk.rk", disk);
	await person.sees("#download:enabled");
	await person.drops("hello", fs.readFileSync(`${work}/hello`));
	await person.types("hello\n");
	await person.sees(SCREEN, "hello, world");
	await person.drops("wrong.rk", "no disk");
	await person.sees(SCREEN, "cannot use the image");
	await person.reloads();
	await person.sees(SCREEN, "%");
	await person.types("hello\n");
	await person.sees(SCREEN, "hello, world");
	assert.doesNotMatch(await person.reads(SCREEN), /There is no disk/);
	assert.equal(native(["unix", "--keep", await person.saves("#download"), "hello"]).stdout, "hello, world\n");
	await person.clicks("#remove");
	await person.sees(SCREEN, "There is no disk");
	await person.leaves();
});

test("a second tab does not overwrite the disk of the first", async () => {
	const disk = makeDisk(), first = await Person.opens("#v4");

	await first.drops("disk.rk", disk);
	await first.sees("#download:enabled");
	const second = await Person.opens("#v4", { beside: first });

	await second.drops("hello", fs.readFileSync(`${work}/hello`));
	await second.types("hello\n");
	await second.sees(SCREEN, "hello, world");
	await first.comesBack();
	await first.clicks("#terminal");
	await first.types("touch\n");
	await first.sees("#notices", "Another tab has changed the kept disk");
	await first.reloads();
	await first.sees(SCREEN, "%");
	await first.types("hello\n");
	await first.sees(SCREEN, "hello, world");
	await first.leaves();
});

/* These keys and fields are in users' browsers, so they must never be changed here. */
test("a draft, a quiz's answers and a disk that 1.2.0 has stored still open", async () => {
	const person = await Person.opens("#help"), exercise = "arena map 9\nalloc 4 => ?\n";

	await person.finds((text, disk) => new Promise(resolve => {
		const request = indexedDB.open("v4mem", 1);

		localStorage.setItem("v4mem.draft.1.a", JSON.stringify({ name: "old.v4", text: "spawn\n", time: 1 }));
		localStorage.setItem("v4mem.quiz", JSON.stringify({ name: "q.v4", address: "#quiz", text }));
		localStorage.setItem(`v4mem.answers.${text}`, JSON.stringify({ 2: "0" }));
		request.onupgradeneeded = () => request.result.createObjectStore("disks")
			.put({ stamp: 0.5, bytes: Uint8Array.from(atob(disk), letter => letter.charCodeAt(0)) }, "kept");
		request.onsuccess = () => resolve(request.result.close());
	}), exercise, makeDisk().toString("base64"));
	await person.clicks("#to-scenario");
	await person.seesResults("spawn => 1\n");
	await person.clicks("#to-quiz");
	await person.sees("#questions", "alloc 4 =>");
	await person.clicks("#mark");
	await person.sees("#score", "1 of 1 right");
	await person.clicks("#to-v4");
	await person.sees("#download:enabled");
	await person.leaves();
});

test("the page works from a static host, has at most 2 MB, and carries its licences", async () => {
	const server = http.createServer((_, response) => response.end(pageWith())).listen(0, "127.0.0.1");

	await once(server, "listening");
	const person = await Person.opens(linkTo("spawn"), { address: `http://127.0.0.1:${server.address().port}/v4mem.html` }).finally(() => server.close());

	await person.seesResults("spawn => 1\n");
	await person.clicks("#to-help");
	await person.sees("#explanation", "fork PID");
	for (const name of ["GNU GENERAL PUBLIC", "wasi-libc", "@xterm/xterm", "@codemirror/view"]) await person.sees("#licences", name);
	assert.ok(fs.statSync("build/v4mem.html").size <= 2e6);
	await person.leaves();
});

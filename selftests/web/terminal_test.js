// SPDX-License-Identifier: GPL-2.0
/* The tab V4, with our own programs. v4_test.js has V4's. */
import assert from "node:assert/strict";
import fs from "node:fs";
import test, { after } from "node:test";
import { Person, SCREEN, browser, native } from "./browser.js";
import { DISK, HELLO, coloursOn } from "./disk.js";

after(() => browser.close());

test("with no disk our own programs run, and an endless one is interrupted or stopped", async () => {
	const person = await Person.opens("#v4");

	await person.sees(SCREEN, "%");
	await person.types("hellx");
	await person.presses("Backspace", "o", "Enter");
	await person.sees(SCREEN, "hello, world");
	await person.drops("loop.s", "1:\tbr 1b\n");
	await person.sees(SCREEN, "loop is here now");
	await person.types("loop\n");
	await person.sees("#machine #legend", "loop (process 4)");
	await person.presses("Control+c");
	await person.sees(SCREEN, "loop has died of signal 2");
	await person.drops("flood.s", "1:\tmov $1,r0\n\tsys write; text; 6\n\tbr 1b\ntext:\t<flood\\n>\n");
	await person.sees(SCREEN, "flood is here now");
	await person.types("flood\n");
	await person.sees(SCREEN, "floodfloodflood");
	await person.clicks("#stop");
	await person.sees(SCREEN, "This run has ended");
	await person.leaves();
});

test("each of our programs says what it does, and is seen in core", async () => {
	const person = await Person.opens("#v4"), names = fs.readdirSync("examples").filter(name => name.endsWith(".s") && name !== "shell.s");

	await person.sees(SCREEN, "%");
	for (const name of names.map(each => each.slice(0, -2))) {
		await person.types(`${name}\n`);
		await person.sees(SCREEN, `[${name} has ${name === "text" ? "died of signal 11" : "ended, with status 0"}`);
		assert.match(await person.reads(SCREEN), new RegExp(`\\[${name} (?!has)`));
		await person.sees("#legend", `${name} (process`);
		await person.finds(() => document.getElementById("now").click());
	}
	await person.leaves();
});

test("little core makes thrash swap, and one can go back through the changes", async () => {
	const person = await Person.opens("#v4");

	await person.sees(SCREEN, "%");
	await person.fillsIn("#boot", "policy=nice\n");
	await person.sees("#notices", "'nice' is not one of the choices");
	await person.fillsIn("#boot", "");
	await person.chooses("#core", "384");
	await person.sees("#pictures", "384@0");
	await person.types("thrash\n");
	await person.sees("#why", "is swapped out");
	await person.clicks("#now");
	await person.sees("#position", "as it is now");
	await person.clicks("#back");
	await person.sees("#position", "the past");
	await person.reloads();
	await person.sees("#pictures", "384@0");
	await person.leaves();
});

test("what V4 does behind another tab of the page is drawn when one comes back", async () => {
	const person = await Person.opens("#v4");

	await person.sees(SCREEN, "%");
	await person.types("hello\n");
	await person.clicks("#to-help");
	for (let pause = 0; pause < 10; pause++) await person.pauses();
	await person.clicks("#to-v4");
	await person.sees("#position", "as it is now");
	await person.sees("#pictures .bar text", "free");
	await person.leaves();
});

test("a file that cannot run is not offered, and does not stop a restart", async () => {
	const person = await Person.opens("#v4");

	await person.drops("a.c", "main() {}\r\n");
	await person.sees(SCREEN, "a.c is no program");
	await person.drops("bad.s", "nonsense r9\n");
	await person.sees(SCREEN, "bad.s cannot be assembled");
	await person.drops("a-very-long-name-indeed", HELLO);
	await person.sees(SCREEN, "at most 14 bytes");
	await person.drops("mine", HELLO);
	await person.sees(SCREEN, "mine is here now");
	await person.clicks("#restart");
	await person.types("mine\n");
	await person.sees(SCREEN, "hello, world");
	await person.leaves();
});

test("a dropped disk is kept over a reload, and downloads as an image for --keep", async () => {
	const person = await Person.opens("#v4");

	await person.drops("disk.rk", DISK);
	await person.sees("#download:enabled");
	await person.drops("hello", HELLO);
	await person.types("hello\n");
	await person.sees(SCREEN, "hello, world");
	await person.drops("wrong.rk", "no disk");
	await person.sees("#notices", "V4 cannot start with wrong.rk");
	await person.reloads();
	await person.sees(SCREEN, "%");
	await person.types("hello\n");
	await person.sees(SCREEN, "hello, world");
	assert.doesNotMatch(await person.reads(SCREEN), /Drop V4's disk/);
	assert.equal(native(["unix", "--keep", await person.saves("#download"), "hello"]).stdout, "hello, world\n");
	await person.clicks("#remove");
	await person.sees(SCREEN, "The disk has been removed");
	await person.leaves();
});

test("a drop leaves a running program alone, and what would end it asks first", async () => {
	const person = await Person.opens("#v4");

	await person.drops("disk.rk", DISK);
	await person.sees("#download:enabled");
	await person.types("hold\nunsa");
	await person.sees("#legend", "hold");
	await person.drops("hello", HELLO);
	await person.sees(SCREEN, "hello is now in /tmp");
	await person.willSay(false);
	await person.drops("disk.rk", DISK);
	await person.wasAsked("Replace the disk");
	await person.chooses("#core", "512");
	await person.wasAsked("still running");
	await person.clicks("#terminal");
	await person.types("ved\n");
	await person.sees(SCREEN, "got unsaved");
	await person.leaves();
});

test("a download or a close takes all that V4 has written, also while a program sleeps", async () => {
	const person = await Person.opens("#v4"), prompts = count => person.until("a prompt", (where, least) =>
		document.querySelector(where).textContent.split("V4 starts on").at(-1).split("%").length > least, SCREEN, count);

	await person.drops("disk.rk", DISK);
	await person.sees("#download:enabled");
	await person.types("nap\nred\n");
	await prompts(3);
	assert.equal(coloursOn(await person.saves("#download")), "red");
	await person.clicks("#terminal");
	await person.types("blue\n");
	await prompts(4);
	await person.closesTheTab();
	const later = await Person.opens("#v4", { beside: person });

	assert.equal(coloursOn(await later.saves("#download")), "red,blue");
	await later.leaves();
});

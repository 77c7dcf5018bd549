// SPDX-License-Identifier: GPL-2.0
/* V4's own programs in the page. V4_ROOT is the image of its disk or tape. */
import assert from "node:assert/strict";
import fs from "node:fs";
import test, { after } from "node:test";
import { Person, SCREEN, browser, native } from "./browser.js";

after(() => browser.close());

test("hello.c is written with ed, compiled with cc, and found again after a reload", async () => {
	const person = await Person.opens("#v4");

	await person.drops("v4.rk", fs.readFileSync(process.env.V4_ROOT));
	await person.sees("#download:enabled");
	await person.types('chdir /tmp\ned\na\nmain() { printf("hello, %d\\n", 1974); }\n.\nw hello.c\nq\ncc hello.c\na.out\n');
	await person.sees(SCREEN, "hello, 1974");
	await person.types("echo all done\n");
	await person.until("the shell's prompt", where => /all done# *$/.test(document.querySelector(where).textContent.trimEnd()), SCREEN);
	await person.reloads();
	await person.sees(SCREEN, "#");
	await person.types("cat /tmp/hello.c; /tmp/a.out\n");
	await person.sees(SCREEN, "main() {");
	await person.sees(SCREEN, "hello, 1974");
	assert.equal(native(["unix", "--keep", await person.saves("#download"), "/tmp/a.out"]).stdout, "hello, 1974\n");
	await person.leaves();
});

test("a C file from Windows is dropped while ed runs; cc's passes are then seen in little core, and swap", async () => {
	const person = await Person.opens("#v4");

	await person.chooses("#core", "384");
	await person.drops("v4.rk", fs.readFileSync(process.env.V4_ROOT));
	await person.sees("#download:enabled");
	await person.types("chdir /tmp\ned\na\nnot written yet\n");
	await person.sees("#legend", "ed (process");
	await person.drops("win.c", '\ufeffmain() {\r\n\tprintf("%d!\\n", 6 * 7);\r\n}');
	await person.sees(SCREEN, "win.c is now in /tmp");
	await person.types(".\ns/not written/still here/p\nq\n");
	await person.sees(SCREEN, "still here yet");
	await person.types("cc win.c\na.out\n");
	for (const pass of ["c0", "c1", "as", "ld"]) {
		await person.sees("#legend", `${pass} (process`);
		if (pass === "c0") await person.sees("#why", "is swapped out");
	}
	await person.sees(SCREEN, "42!");
	await person.leaves();
});

// SPDX-License-Identifier: GPL-2.0
/* The tab Quiz. Its marks are compared with those of v4memctl mark. */
import assert from "node:assert/strict";
import fs from "node:fs";
import test, { after } from "node:test";
import { Person, browser, native, read, work } from "./browser.js";

after(() => browser.close());

const OWN = "# Place the jobs.\narena dynamic 1000 KB, 600 KB => ok\nunits KB\njob A 700 KB => 0\njob B 417 KB => ?  # in KB\njob C 1 KB => ?\nholes => ?\n";

const boxesOf = person => person.finds(() => [...document.querySelectorAll("#questions input")].map(({ value }) => value));

async function answers(person, ...texts) {
	await person.clicks("#questions input");
	for (const text of texts) {
		await person.types(text);
		await person.presses("Tab");
	}
}

test("a quiz is answered, marked with reasons, kept over a reload, and handed in", async () => {
	const exercise = native(["quiz", "buddy", "--seed", "7", "--level", "1"]).stdout;
	const solved = native(["run", "-"], exercise).stdout.split("\n"), lines = exercise.split("\n");
	const right = solved.filter((_, index) => lines[index]?.endsWith("=> ?")).map(line => line.split(" => ")[1]);
	const person = await Person.opens("#quiz=buddy&seed=7&level=1");

	await answers(person, "999", ...right.slice(1, -1));
	await person.reloads();
	await person.sees("#questions", "seed 7");
	await person.clicks("#mark");
	await person.sees("#score", `${right.length - 2} of ${right.length} right`);
	await person.sees("#questions .wrong", `✗ ${right[0]}`);
	await person.sees("#questions li", "rounds up");
	assert.equal((await person.readsAll("#questions .right")).length, right.length - 2);
	await person.clicks("#student");
	await person.types("Zoë");
	assert.match(native(["mark", "--csv", await person.saves("#hand-in")]).stdout,
		new RegExp(`Zoë-buddy-1-7.v4,${right.length - 2},${right.length},"wrong: line \\d+; not answered: line \\d+",Zoë`));
	await person.follows("#quiz=nothing");
	await person.sees("#notices", "No quiz on 'nothing'");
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

test("in every kind and level, each wrong answer has a reason, and a click shows its step", async () => {
	const person = await Person.opens("#quiz");

	await person.sees("#questions", "An exercise");
	for (const kind of await person.finds(() => [...document.getElementById("kind").options].map(({ value }) => value))) {
		for (const level of [1, 2, 3]) {
			await person.follows(`#quiz=${kind}&level=${level}&seed=${level + 20}`);
			await person.sees("#questions h2", `${kind}, seed ${level + 20}, level ${level}`);
			assert.doesNotMatch(await person.reads("#questions"), /v4memctl|question mark/);
			const { length } = await boxesOf(person);

			await person.finds(() => document.querySelectorAll("#questions input").forEach(box => Object.assign(box, { value: "987654321" }).oninput()));
			await person.clicks("#mark");
			await person.sees("#score", `0 of ${length} right`);
			assert.equal((await person.readsAll(".line:has(.wrong) + .reasons:has(li)")).length, length);
			await person.clicks(".line:nth-last-child(1 of :has(input)) .verdict");
			await person.sees("#command", (await person.readsAll("#questions label")).at(-1));
			await person.sees("#expected", "you wrote 987654321");
			assert.ok(await person.finds(() => document.getElementById("score").getBoundingClientRect().bottom <= innerHeight));
		}
	}
	await person.leaves();
});

test("an answer that cannot be read does not look wrong, a changed one is no longer marked, and one can start again", async () => {
	const person = await Person.opens("#quiz=paging&level=1");

	await answers(person, "dunno", "#5");
	await person.clicks("#mark");
	await person.sees("#score", "0 of 6 right; 2 cannot be read; 4 not answered");
	await person.seesNo("#questions .wrong");
	await person.fillsIn("#questions input", "1");
	await person.sees("#score", "Changed since");
	await person.sees("#old", "Out of date");
	await person.clicks("#again");
	await person.sees("#attempts", "0 answers");
	await person.reloads();
	await person.sees("#attempts", "2 answers");
	assert.equal((await boxesOf(person)).join(""), "");
	await person.chooses("#attempts", "2 answers");
	await person.until("the first attempt", () => document.querySelector("#questions input").value === "1");
	await person.leaves();
});

test("Mark goes with the seed that has just been typed, and a seed in octal is pointed out", async () => {
	const person = await Person.opens("#quiz=paging&level=1");

	await answers(person, "1");
	await person.fillsIn("#seed", "010");
	await person.clicks("#mark");
	await person.sees("#score", "6 not answered");
	await person.sees("#questions h2", "seed 8,");
	await person.sees("#notices", "The seed 010 is read as octal, 8; for decimal, write 10");
	await person.fillsIn("#seed", "x\n");
	await person.sees("#notices", "The seed 'x' is not a number");
	await person.goes(-1);
	await person.sees("#questions h2", "seed 1,");
	await person.leaves();
});

test("a half-done hand-in opens in another browser, is finished, and gets the marks of mark", async () => {
	const first = await Person.opens("#quiz=buddy&level=1&seed=7"), second = await Person.opens("#quiz=sums");

	await answers(first, "0", "999");
	await second.sees("#questions", "on sums");
	await second.drops("half.v4", read(await first.saves("#hand-in")));
	await second.until("the answers", () => document.querySelectorAll("#questions input")[1]?.value === "999");
	await second.fillsIn(".line:nth-last-child(1 of :has(input)) input", "none");
	await second.clicks("#mark");
	const [, right, asked] = native(["mark", "--csv", await second.saves("#hand-in")]).stdout.split("\n")[1].split(",");

	assert.equal(right, "1");
	await second.sees("#score", `1 of ${asked} right`);
	await Promise.all([first.leaves(), second.leaves()]);
});

test("hand-ins that were written in an editor get the marks of mark", async () => {
	const person = await Person.opens("#quiz");

	for (const name of fs.readdirSync("selftests/data/regressions/1.1.0/hand-in").filter(each => each.endsWith(".v4"))) {
		const path = `selftests/data/regressions/1.1.0/hand-in/${name}`, [, right, asked] = native(["mark", "--csv", path]).stdout.split("\n")[1].split(",");

		await person.follows("#quiz=sums&seed=99");
		await person.sees("#questions h2", "seed 99");
		await person.drops(name, read(path));
		await person.seesNo("#questions h2", "seed 99");
		await person.clicks("#mark");
		await person.sees("#score", `${right} of ${asked} right`);
	}
	await person.leaves();
});

test("a teacher's exercise shows its remarks, takes answers in its units, and its hand-in opens without it", async () => {
	const first = await Person.opens("#quiz"), second = await Person.opens("#quiz"), exercise = `${work}/own.v4`;

	fs.writeFileSync(exercise, OWN);
	await first.drops("own.v4", OWN);
	await first.sees("#questions small", "in KB");
	await answers(first, "1000", "5");
	const handIn = read(await first.saves("#hand-in"));

	fs.writeFileSync(exercise, OWN);
	fs.writeFileSync(`${work}/in.v4`, handIn);
	assert.match(native(["mark", "--csv", "--against", exercise, `${work}/in.v4`]).stdout, /in.v4,1,3,/);
	/* The second is as 1.2.0 wrote it, and goes with the exercise that is open by then. */
	for (const [text, answer] of [[handIn, "5"], [`${OWN.replace("?", "1000").replace("?", "6")}# Handed in by Al\n`, "6"]]) {
		await second.drops("in.v4", text);
		await second.until("the answers", last => document.querySelectorAll("#questions input")[1]?.value === last, answer);
		assert.deepEqual(await boxesOf(second), ["1000", answer, ""]);
		await second.clicks("#mark");
		await second.sees("#score", "1 of 3 right; 1 not answered");
	}
	await second.reloads();
	await second.sees("#questions", "Place the jobs.");
	await second.drops("other.v4", "arena map 9\nalloc 4 => 7\nalloc 1 => ?\n");
	await second.sees("#notices", "does not show which lines were asked");
	await second.drops("notes.txt", "arena map 9\n");
	await second.sees("#notices", "notes.txt: it is no exercise");
	await second.drops("broken.v4", "aloc 5 => ?\n");
	await second.sees("#notices", "broken.v4: line 1: unknown command 'aloc'");
	await Promise.all([first.leaves(), second.leaves()]);
});

// SPDX-License-Identifier: GPL-2.0
/* The tabs Compare and Faults. */
import assert from "node:assert/strict";
import test, { after } from "node:test";
import { Person, browser, native, read } from "./browser.js";

after(() => browser.close());

const isInSight = selector => [...document.querySelectorAll(selector)].every(each => {
	const { right, bottom } = each.getBoundingClientRect();

	return right <= innerWidth && bottom <= innerHeight;
});

test("compare and faults run on what is typed or dropped, and can be stopped", async () => {
	const person = await Person.opens("#faults"), trace = "selftests/data/traces/program.lackey";

	await person.sees("#notes", "Belady's anomaly: fifo");
	await person.clicks("[name=frames]");
	await person.types("3,8");
	await person.drops("p.lackey", read(trace));
	await person.seesResults(native(["faults", "--frames", "3,8", trace]).stdout.replace(trace, "./p.lackey"));
	assert.equal((await person.readsAll("#curves polyline")).length, 14);
	await person.drops("huge", Array.from({ length: 100000 }, (_, i) => `${i * i % 997}\n`).join(""), 1000);
	await person.clicks("#stop");
	await person.sees("#state", "Stopped");
	await person.clicks("#to-compare");
	await person.chooses("#samples", "small, medium");
	await person.sees("#snapshots", "buddy");
	await person.drops("buffers.rep", read("examples/buffers.rep"));
	await person.sees(".output p", "28 operations, at most 10212 live");
	await person.drops("notes.txt", "no trace\n");
	await person.sees("#errors", "notes.txt");
	await person.leaves();
});

test("compare says who failed and why, and what did best, in the exercise's names and units", async () => {
	const person = await Person.opens("#compare");

	await person.sees("#findings", "Of the policies for dynamic, best fit did best: every request was met.");
	assert.equal((await person.readsAll("#snapshots li"))[0], "✗ D needs 426KB, but the largest hole has 300KB, of 959KB free");
	const [labels, holes] = await person.finds(() => ["text", ".extent"].map(part => [...document.querySelectorAll(".memory")[1].querySelectorAll(part)]
		.map(each => each.textContent || [each.getBoundingClientRect().left, each.getBoundingClientRect().right])));

	assert.ok(labels.includes("B 417KB"));
	assert.equal(holes.length, 5);
	assert.ok(holes.slice(1).every(([left], index) => left > holes[index][1] + 4));
	assert.ok(await person.finds(isInSight, "#findings, #snapshots > :nth-child(-n + 24)"));
	await person.fillsIn("#trace", "arena buddy 64\nbig = alloc 33\nsmall = alloc 2");
	await person.sees("#old", "Press Run");
	await person.clicks("#run");
	await person.sees("#snapshots li", "small needs 2, but nothing is free");
	await person.seesNo("#old");
	await person.leaves();
});

test("faults says which policy did best and by what rule, and leads to the reasons", async () => {
	const person = await Person.opens("#faults");

	await person.chooses("#samples", "A textbook's string");
	await person.sees("#findings", "Best with 3 frames: opt, with 9 faults. opt evicts the page that will next be used latest");
	assert.ok(await person.finds(isInSight, "#faults table, #findings, #string svg"));
	await person.chooses("h2 select", "lru, 3 frames");
	await person.clicks("h2 a");
	await person.sees("#command", "7 0 1 => 12");
	await person.leaves();
});

test("every example of both tabs runs, and fits a phone", async () => {
	const person = await Person.opens("#help", { width: 375, height: 667 });

	for (const tab of ["compare", "faults"]) {
		await person.clicks(`#to-${tab}`);
		await person.sees("#findings");
		for (const title of await person.readsAll("#samples optgroup option")) {
			await person.chooses("#samples", title);
			await person.pauses();
			await person.seesNo("#old");
			assert.equal(await person.reads("#errors"), "");
			assert.ok(await person.finds(() => document.documentElement.scrollWidth <= innerWidth), title);
		}
	}
	await person.leaves();
});

test("boxes and mistakes are worded for the page, and outlast a reload", async () => {
	const person = await Person.opens("#faults");

	await person.sees("#findings");
	await person.fillsIn("[name=frames]", "lots\n");
	await person.sees("#errors", "Frames: 'lots' is not a list of counts");
	await person.sees("#old", "Out of date");
	await person.fillsIn("[name=frames]", "3");
	await person.fillsIn("#trace", "70120304\n23032120");
	await person.reloads();
	await person.sees("#notes", "each word is read as one page");
	assert.deepEqual(await person.readsAll("#faults thead th"), ["frames", "3"]);
	await person.fillsIn("[name=page]", "0\n");
	await person.sees("#errors", "size of a page is at least 1");
	assert.doesNotMatch(await person.reads(".input"), /--|v4memctl/);
	await person.leaves();
});

test("a trace's form, column, base and fetches can be chosen", async () => {
	const person = await Person.opens("#faults");

	await person.sees("#findings");
	await person.fillsIn("#trace", "key,when\n31,1\n32,2\n31,3\n33,4");
	await person.clicks("#run");
	await person.sees("#errors", "this is a table of 2 columns. Give the column");
	await person.fillsIn("[name=column]", "key\n");
	await person.sees("#notes", "form table, column 1: 4 references");
	await person.fillsIn("[name=column]", " ");
	await person.fillsIn("#trace", "2 4096\n0 8192\n1 8200");
	await person.clicks("[name=decimal]");
	await person.clicks("[name=data]");
	await person.fillsIn("[name=format]", "dinero");
	await person.reloads();
	await person.sees("#notes", "form dinero: 2 references, 1 write, addresses in decimal");
	await person.clicks("[name=data]");
	await person.clicks("#run");
	await person.sees("#notes", "'only data' leaves them out");
	assert.doesNotMatch(await person.reads("#notes"), /--/);
	await person.leaves();
});

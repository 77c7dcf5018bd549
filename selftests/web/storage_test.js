// SPDX-License-Identifier: GPL-2.0
/* What the page keeps: with two browser tabs on one store, with a store that refuses, and from 1.2.0. */
import assert from "node:assert/strict";
import test, { after } from "node:test";
import { Person, SCREEN, browser, linkTo } from "./browser.js";
import { DISK, coloursOn } from "./disk.js";

after(() => browser.close());

function refuseStorage() {
	for (const name of ["localStorage", "sessionStorage", "indexedDB"])
		Object.defineProperty(window, name, { get() { throw new DOMException("refused", "SecurityError"); } });
}

function fillStorageAtWill() {
	for (const [owner, name] of [[Storage.prototype, "setItem"], [IDBObjectStore.prototype, "put"]]) {
		const store = owner[name];

		owner[name] = function (...values) {
			if (window.isFull?.(...values)) throw new DOMException("full", "QuotaExceededError");
			return store.apply(this, values);
		};
	}
}

/* Such as a tab that the browser has frozen. */
function hearNoOtherTab() {
	for (const type of ["storage", "focus", "pageshow"]) addEventListener(type, event => event.target === window && event.stopImmediatePropagation());
}

const boxesOf = person => person.finds(() => [...document.querySelectorAll("#questions input")].map(({ value }) => value).join("").trim());

async function runs(person, program) {
	const prompts = (await person.reads(SCREEN)).split("%").length;

	await person.comesBack();
	await person.clicks("#terminal");
	await person.types(`${program}\n`);
	await person.until("the next prompt", (where, before) => document.querySelector(where).textContent.split("%").length > before, SCREEN, prompts);
}

const showsPrompt = person => person.until("a prompt", where => /V4 starts on[^%]*%/.test(document.querySelector(where)?.textContent), SCREEN);

/* How each kind of work is begun, added to, and then found by a new visitor: all its versions. */
const KINDS = {
	draft: {
		address: "#", menu: "#examples [label='Your drafts'] option",
		begin: person => person.typesAtTheEnd("#"),
		isOpen: person => person.sees(".cm-content", "#"),
		add: (person, word) => person.typesAtTheEnd(word),
	},
	trace: {
		address: "#faults", menu: "#samples [label='Your texts'] option",
		begin: person => person.fillsIn("#trace", "1 "),
		isOpen: person => person.sees("#samples [label='Your texts']"),
		async add(person, word) {
			await person.clicks("#trace");
			await person.types(word);
		},
	},
	quiz: {
		address: "#quiz=paging", menu: "#attempts option",
		begin: person => person.fillsIn("#questions input", " "),
		isOpen: person => person.until("the attempt", () => Boolean(document.querySelector("#attempts option"))),
		add: (person, word) => person.fillsIn(`.line:nth-child(${word === "red" ? 1 : 2} of :has(input)) input`, word),
		read: boxesOf,
	},
	disk: {
		address: "#v4", menu: "#disks option",
		async begin(person) {
			await person.drops("disk.rk", DISK);
			await showsPrompt(person);
		},
		isOpen: showsPrompt,
		add: runs,
		read: async person => coloursOn(await person.saves("#download")),
	},
};

async function findsAll(beside, { address, menu, isOpen, read }) {
	const person = await Person.opens(address, { beside }), found = [];

	await isOpen(person);
	await person.until("the menu", where => Boolean(document.querySelector(where)), menu);
	if (!read) return person.readsAll(menu);
	for (const id of await person.finds(where => [...document.querySelectorAll(where)].map(({ value }) => value), menu)) {
		await person.chooses(menu.split(" ")[0], id);
		await person.pauses();
		await person.pauses();
		found.push(await read(person));
	}
	return found;
}

/* The first tab adds red, and the second blue. Only if it opens after red may there be a single version. */
for (const [name, kind] of Object.entries(KINDS)) {
	for (const order of ["red open blue", "open red blue", "open blue red", "open red close blue"]) {
		for (const before of order === "open red blue" ? [undefined, hearNoOtherTab] : [hearNoOtherTab]) {
			test(`two tabs on one ${name} lose nothing: ${order}${before ? "" : ", with news of each other"}`, async () => {
				const first = await Person.opens(name === "draft" ? "#text=" : kind.address, { before });
				let second;

				await kind.begin(first);
				for (const action of order.split(" ")) {
					await first.pauses();
					if (action === "open") await kind.isOpen(second = await Person.opens(kind.address, { beside: first, before }));
					else if (action === "close") await first.closesTheTab();
					else await (action === "red" ? first : second).comesBack().then(() => kind.add(action === "red" ? first : second, action));
				}
				await second.pauses();
				const found = await findsAll(second, kind);

				assert.ok(["red", "blue"].every(word => found.some(version => version.includes(word))), found.join("; "));
				assert.equal(found.length, order.startsWith("red") || (name === "quiz" && !before) ? 1 : 2);
				await second.leaves();
			});
		}
	}
}

test("a tab with no disk asks before a drop replaces the one that another has kept", async () => {
	const first = await Person.opens("#v4"), second = await Person.opens("#v4", { beside: first });

	await second.sees(SCREEN, "%");
	await first.comesBack();
	await KINDS.disk.begin(first);
	await runs(first, "red");
	await second.comesBack();
	await second.sees("#notices", "Another tab has kept a disk");
	await second.willSay(false);
	await second.drops("disk.rk", DISK);
	await second.wasAsked("Replace the disk");
	await second.clicks("#notices button", "Use it");
	assert.equal(coloursOn(await second.saves("#download")), "red");
	await first.leaves();
});

test("an older tab says so, and its Download, Restart and drop go by the newer disk", async () => {
	const first = await Person.opens("#v4");

	await KINDS.disk.begin(first);
	const second = await Person.opens("#v4", { beside: first });

	await showsPrompt(second);
	await runs(second, "red");
	await first.comesBack();
	await first.sees("#notices", "Another tab has changed the kept disk");
	assert.equal(coloursOn(await first.saves("#download")), "red");
	await first.clicks("#restart");
	await first.sees(SCREEN, "as another tab has left it");
	await first.seesNo("#notices", "Another tab has changed");
	await runs(first, "blue");
	await second.comesBack();
	await second.drops("disk.rk", DISK);
	await second.wasAsked("Replace the disk");
	await second.sees(SCREEN, "V4 starts on disk.rk");
	await second.pauses();
	await runs(second, "blue");
	assert.deepEqual(await findsAll(first, KINDS.disk), ["blue"]);
	await second.comesBack();
	await second.clicks("#remove");
	await second.sees(SCREEN, "The disk has been removed");
	await first.comesBack();
	await first.sees("#notices", "Another tab has removed the kept disk");
	await runs(first, "red");
	await first.sees("#notices", "is kept again");
	await first.leaves();
});

test("a draft survives a reload, a link, an example and a second tab", async () => {
	const person = await Person.opens(linkTo("spawn\n"));

	await person.typesAtTheEnd("fork 1");
	await person.reloads();
	await person.seesResults("spawn => 1\nfork 1 => 2\n");
	const second = await Person.opens("", { beside: person });

	await second.seesResults("spawn => 1\nfork 1 => 2\n");
	await second.typesAtTheEnd("\nps");
	await second.pauses();
	await person.comesBack();
	await person.typesAtTheEnd("\nexit 2");
	await person.sees("#notices", "Both versions are in the menu");
	await person.follows(linkTo("coremap\n"));
	await person.sees("#results", "coremap");
	await person.chooses("#examples", "slab.v4");
	await person.chooses("#examples", "spawn; fork 1; exit 2");
	await person.sees("#results", "exit 2 => ok");
	await person.chooses("#examples", "spawn; fork 1; ps");
	await person.sees("#results", "ps => 1:");
	await person.reloads();
	await person.sees("#results", "ps => 1:");
	await person.leaves();
});

test("a draft that one tab empties and types again, while another goes on with it, can be opened in both forms", async () => {
	const first = await Person.opens("#text=");

	await first.typesAtTheEnd("spawn");
	await first.pauses();
	const second = await Person.opens("", { beside: first });

	await second.typesAtTheEnd("\nps");
	await second.pauses();
	await first.comesBack();
	await first.fillsIn(".cm-line", "coremap");
	await first.chooses("#examples", "spawn; ps");
	await first.sees("#results", "ps => 1:");
	await first.chooses("#examples", "coremap");
	await first.sees("#results", "coremap =>");
	await first.leaves();
});

test("a browser that refuses storage loses no text", async () => {
	const person = await Person.opens("#text=", { before: refuseStorage });

	await person.typesAtTheEnd("spawn");
	await person.sees("#notices", "will not store");
	await person.reloads();
	await person.seesResults("spawn => 1\n");
	await person.sees("#notices", "will not store");
	await person.clicks("#to-v4");
	await person.sees(SCREEN, "%");
	await person.leaves();
});

test("while the store is full the page says so, and afterwards it catches up", async () => {
	const person = await Person.opens("#text=", { before: fillStorageAtWill });

	for (const [kind, word] of [[KINDS.draft, "red"], [KINDS.disk, "blue"]]) {
		await person.comesBack();
		if (kind === KINDS.disk) await person.clicks("#to-v4");
		await kind.begin(person);
		await person.finds(() => { window.isFull = (key, value) => key.bytes || value.includes("#r"); });
		await kind.add(person, word);
		await person.sees("#notices", "will not store");
		assert.equal(await person.reads("#notices button"), "");
		await person.finds(() => { window.isFull = undefined; });
		await person.seesNo("#notices", "will not store");
	}
	await person.reloads();
	assert.equal(coloursOn(await person.saves("#download")), "blue");
	await person.clicks("#to-scenario");
	await person.sees(".cm-content", "#red");
	assert.equal((await person.readsAll(KINDS.draft.menu)).length, 1);
	await person.leaves();
});

test("a reload keeps Dark and Hide later", async () => {
	const person = await Person.opens("#example=buddy&step=3");

	await person.clicks("#hide");
	await person.clicks("#theme");
	await person.reloads();
	await person.sees("#theme", "Light");
	await person.sees("#next", "holes => ?");
	await person.leaves();
});

/* These keys and fields are in users' browsers, so they must never be changed here. */
test("a draft, a quiz's answers and a disk that 1.2.0 has stored still open", async () => {
	const person = await Person.opens("#help"), exercise = "arena map 9\r\nalloc 4 => ?";

	await person.finds((text, disk) => new Promise(resolve => {
		const request = indexedDB.open("v4mem", 1);

		localStorage.setItem("v4mem.draft.1.a", JSON.stringify({ name: "old.v4", text: "spawn\n", time: 1 }));
		localStorage.setItem("v4mem.quiz", JSON.stringify({ name: "q.v4", address: "#quiz", text }));
		localStorage.setItem(`v4mem.answers.${text}`, JSON.stringify({ 2: "0" }));
		localStorage.setItem("v4mem.faults", "8 9 8");
		request.onupgradeneeded = () => request.result.createObjectStore("disks")
			.put({ stamp: 0.5, bytes: Uint8Array.from(atob(disk), letter => letter.charCodeAt(0)) }, "kept");
		request.onsuccess = () => resolve(request.result.close());
	}), exercise, DISK.toString("base64"));
	await person.clicks("#to-scenario");
	await person.seesResults("spawn => 1\n");
	await person.clicks("#to-quiz");
	await person.sees("#questions", "alloc 4 =>");
	await person.clicks("#mark");
	await person.sees("#score", "1 of 1 right");
	await person.clicks("#to-faults");
	await person.sees(".findings", "3 references");
	await person.clicks("#to-v4");
	await showsPrompt(person);
	await runs(person, "red");
	assert.deepEqual(await findsAll(person, KINDS.disk), ["red"]);
	await person.leaves();
});

// SPDX-License-Identifier: GPL-2.0
/*
 * The one rule for all the work that the page keeps: drafts, quiz answers, traces and disks.
 *
 * What is stored is never changed. A save adds a new version, and removes only the version that
 * this browser tab last read or wrote. If another tab has replaced that meanwhile, there are then
 * two, and the person can open either. So no tab needs a lock, which could not be had in time
 * for the last key before the tab is closed.
 *
 * A version's key is NAME.TIME.ID. It takes over the id of the version that it replaces.
 */
import { keepInHistory, textsInHistory } from "./address.js";
import { setStanding } from "./notices.js";
import { TEXTS, setSetting } from "./shelves.js";
/** @import { Shelf } from "./shelves.js" */

const RETRY_MILLISECONDS = 3000;
/* Of a version that another tab replaces between its being listed and read. */
const MAX_REREADS = 5;

/** @typedef {{ key: string, time: number, id: string }} Version */

/** @type {Map<string, { shelf: Shelf<any>, value: unknown, retry: () => unknown }>} versions that the browser has refused, by key */
const unstored = new Map();
let savesInHand = 0, hasAskedToPersist = false;

function showUnstored() {
	const texts = [...unstored].filter(([, { shelf }]) => shelf === TEXTS);

	keepInHistory(Object.fromEntries(texts.map(([key, { value }]) => [key, String(value)])));
	setStanding("unstored", !unstored.size ? "" : "This browser will not store your work, or has no room for it. " +
		`${texts.length < unstored.size ? "Download the disk" : "Save it to a file"} before you close this tab.`);
}

/** @param {string | undefined} key */
function release(key) {
	if (key !== undefined && unstored.delete(key)) showUnstored();
}

/**
 * @param {string} name
 * @param {string} key
 * @returns {Version | []} 1.2.0 kept all but drafts under the name alone
 */
function versionOf(name, key) {
	const [rest, time = 0, id = "first"] = key.startsWith(name) && /^(?:\.(\d+)\.(\w+))?$/.exec(key.slice(name.length)) || [];

	return rest === undefined ? [] : { key, time: Number(time), id };
}

const newId = () => Math.random().toString(36).slice(2);

/**
 * One piece of work, as this tab has it.
 * @template Value
 */
export class Kept {
	/**
	 * It is new until a version is opened.
	 * @param {Shelf<Value>} shelf
	 * @param {string} name
	 */
	constructor(shelf, name) {
		this.shelf = shelf;
		this.name = name;
		this.id = newId();
		/** @type {Value | undefined} the newest, whether or not it is stored yet */
		this.value = undefined;
		/** @type {Version | undefined} that this tab last read or wrote */
		this.version = undefined;
		/** @type {{ key: string, value: Value } | undefined} the last of those that was on the shelf */
		this.seen = undefined;
		/** Saves take their turns. */
		this.lastSave = Promise.resolve(false);
	}

	/** @returns {Promise<Version[]>} of all work of this name, the newest first */
	async versions() {
		await this.lastSave;
		const stored = await this.shelf.transact(table => table.keys()).catch(() => []);
		const held = [...unstored].flatMap(([key, { shelf }]) => shelf === this.shelf ? key : []);

		return [...new Set([...held, ...stored])].flatMap(key => versionOf(this.name, key)).sort((a, b) => b.time - a.time);
	}

	/**
	 * @param {Version} version
	 * @returns {Promise<Value | undefined>} unless another tab has just replaced it
	 */
	async read({ key }) {
		return /** @type {Value | undefined} */ (unstored.get(key)?.value) ?? this.shelf.transact(table => table.get(key)).catch(() => undefined);
	}

	/**
	 * @param {string} [wanted] the key of a version; or an id, for the newest that has it; or nothing, for the newest of all
	 * @returns {Promise<Kept<Value> | undefined>}
	 */
	async open(wanted, triesLeft = MAX_REREADS) {
		const version = (await this.versions()).find(({ key, id }) => wanted === undefined || wanted === key || wanted === id);
		const value = version && await this.read(version);

		if (!version) return undefined;
		if (value === undefined) return triesLeft ? this.open(wanted, triesLeft - 1) : undefined;
		return Object.assign(new Kept(this.shelf, this.name), { id: version.id, value, version, seen: { key: version.key, value } });
	}

	/** @returns {Promise<boolean>} whether another tab has replaced or removed what this one has */
	async isOld() {
		const { lastSave } = this, versions = await this.versions();

		if (lastSave !== this.lastSave) return this.isOld();
		return Boolean(this.version) && !versions.some(({ key }) => key === this.version?.key);
	}

	/** @returns {Promise<Kept<Value> | undefined>} what another tab has made of this, if it has replaced it */
	async newer() {
		return await this.isOld() ? this.open(this.id) : undefined;
	}

	/**
	 * @param {Value | undefined} value with none, the work is removed
	 * @returns {Promise<boolean>} whether another tab had changed it too, so that this now has another id
	 */
	save(value) {
		this.value = value;
		savesInHand++;
		this.lastSave = this.lastSave.then(() => this.write()).finally(() => savesInHand--);
		return this.lastSave;
	}

	/** @param {string} id */
	nextVersion(id) {
		const time = Math.max(Date.now(), (this.version?.time ?? 0) + 1);

		return { key: `${this.name}.${time}.${id}`, time, id };
	}

	async write() {
		const { shelf, seen, value, version: last, id } = this;
		const isOnlyHere = Boolean(last && unstored.has(last.key) && last.key === seen?.key);

		try {
			this.version = await shelf.transact(async table => {
				const isOurs = seen && shelf.isSame(await table.get(seen.key), seen.value);
				const version = this.nextVersion(seen && !isOurs && !isOnlyHere ? newId() : id);

				if (isOurs) await table.remove(seen.key);
				if (value !== undefined) await table.put(version.key, value);
				return value === undefined ? undefined : version;
			});
			this.seen = this.version && value !== undefined ? { key: this.version.key, value } : undefined;
			this.id = this.version?.id ?? id;
			tellOfSave();
		} catch {
			if (isOnlyHere) this.seen = undefined;
			this.version = value === undefined ? undefined : this.nextVersion(id);
			if (this.version) unstored.set(this.version.key, { shelf, value, retry: () => this.save(this.value) });
			if (last) unstored.delete(last.key);
			showUnstored();
		}
		release(last?.key);
		return this.id !== id;
	}
}

function tellOfSave() {
	/* Other tabs hear of a change to localStorage, also where a page from a file has no BroadcastChannel. */
	setSetting("last-save", newId());
	/* Or Safari clears it all after a week with no visit. */
	if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
	hasAskedToPersist = true;
}

/** @param {() => unknown} look whenever another tab may have stored something */
export function onOtherTabsSave(look) {
	for (const type of ["storage", "focus", "pageshow"]) addEventListener(type, () => look());
}

for (const [key, value] of Object.entries(textsInHistory()))
	unstored.set(key, { shelf: TEXTS, value, retry: () => TEXTS.transact(table => table.put(key, value)).then(() => release(key), () => {}) });
if (unstored.size) showUnstored();
setInterval(() => unstored.forEach(({ retry }) => retry()), RETRY_MILLISECONDS);
addEventListener("beforeunload", event => (unstored.size || savesInHand) && event.preventDefault());

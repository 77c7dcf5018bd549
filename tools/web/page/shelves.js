// SPDX-License-Identifier: GPL-2.0
/* The two places in a browser where the page keeps things, behind one interface. store.js has the rule for using them. */

const PREFIX = "v4mem.", DATABASE = "v4mem", TABLE = "disks";

/**
 * @template Value
 * @typedef {object} Table
 * @property {() => Promise<string[]> | string[]} keys
 * @property {(key: string) => Promise<Value | undefined> | Value | undefined} get
 * @property {(key: string, value: Value) => unknown} put
 * @property {(key: string) => unknown} remove
 */

/**
 * @template Value
 * @typedef {object} Shelf
 * @property {<Result>(use: (table: Table<Value>) => Promise<Result> | Result) => Promise<Result>} transact all of it is done, or none
 * @property {(a: Value | undefined, b: Value) => boolean} isSame
 */

/**
 * In localStorage. It writes at once, so the last key before a tab closes is kept too.
 * @type {Shelf<string>}
 */
export const TEXTS = {
	async transact(use) {
		/** @type {[string, string][]} */
		const removed = [];
		const get = (/** @type {string} */ key) => localStorage.getItem(PREFIX + key) ?? undefined;
		const put = (/** @type {string} */ key, /** @type {string} */ text) => localStorage.setItem(PREFIX + key, text);

		try {
			return await use({
				get, put,
				keys: () => Object.keys(localStorage).filter(key => key.startsWith(PREFIX)).map(key => key.slice(PREFIX.length)),
				remove(key) {
					removed.push([key, get(key) ?? ""]);
					localStorage.removeItem(PREFIX + key);
				},
			});
		} catch (error) {
			for (const [key, text] of removed) put(key, text);
			throw error;
		}
	},
	isSame: (a, b) => a === b,
};

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
const resultOf = request => new Promise((resolve, reject) => {
	request.onsuccess = () => resolve(request.result);
	request.onerror = () => reject(request.error);
});

/** @typedef {{ stamp: number, bytes: Uint8Array<ArrayBuffer> }} Disk an image as --keep writes it; the stamp is new at each writing */

/**
 * In IndexedDB, which has the room.
 * @type {Shelf<Disk>}
 */
export const DISKS = {
	async transact(use) {
		const opening = indexedDB.open(DATABASE, 1);

		opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
		const database = await resultOf(opening), transaction = database.transaction(TABLE, "readwrite"), table = transaction.objectStore(TABLE);
		const ended = new Promise((resolve, reject) => {
			transaction.oncomplete = resolve;
			transaction.onabort = () => reject(transaction.error);
		});

		/* That waits for the transaction. */
		database.close();
		const used = Promise.resolve(use({
			keys: async () => (await resultOf(table.getAllKeys())).map(String),
			get: key => resultOf(table.get(key)),
			put: (key, disk) => table.put(disk, key),
			remove: key => table.delete(key),
		})).catch(error => {
			transaction.abort();
			throw error;
		});

		return (await Promise.all([used, ended]))[0];
	},
	isSame: (a, b) => a?.stamp === b.stamp,
};

/**
 * A setting is no work of anybody's. The last choice stands, and one that cannot be stored is forgotten.
 * @param {string} key
 * @param {string} value
 */
export function setSetting(key, value) {
	TEXTS.transact(table => table.put(key, value)).catch(() => {});
}

/** @param {string} key */
export function getSetting(key) {
	try {
		return localStorage.getItem(PREFIX + key) ?? undefined;
	} catch {
		return undefined;
	}
}

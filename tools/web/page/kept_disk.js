// SPDX-License-Identifier: GPL-2.0
/* V4's disk, in the browser's IndexedDB. It is the image that --keep writes. */
import { notify } from "./notices.js";

const STORE = "disks", KEY = "kept";

/** @typedef {{ stamp: number, bytes: Uint8Array<ArrayBuffer> }} Stored the stamp is new at each writing */

/** @returns {Promise<IDBDatabase>} */
function openDatabase() {
	return new Promise((resolve, reject) => {
		const request = indexedDB.open("v4mem", 1);

		request.onupgradeneeded = () => request.result.createObjectStore(STORE);
		request.onsuccess = () => resolve(request.result);
		request.onerror = () => reject(request.error);
	});
}

/**
 * One transaction: look at what is stored, and perhaps replace it.
 * @param {(stored: Stored | undefined, store: IDBObjectStore) => void} use
 */
async function withStored(use) {
	const database = await openDatabase();

	await new Promise((resolve, reject) => {
		const transaction = database.transaction(STORE, "readwrite"), store = transaction.objectStore(STORE), request = store.get(KEY);

		request.onsuccess = () => use(request.result, store);
		transaction.oncomplete = resolve;
		transaction.onabort = () => reject(transaction.error);
	}).finally(() => database.close());
}

export class KeptDisk {
	constructor() {
		/** @type {Uint8Array<ArrayBuffer> | undefined} the newest, whether or not it could be stored */
		this.bytes = undefined;
		/** @type {number | undefined} of what this tab last read or wrote */
		this.stamp = undefined;
		this.isUnsaved = false;
		addEventListener("beforeunload", event => this.isUnsaved && event.preventDefault());
	}

	/** Another tab may have changed it. Work that could not be stored is not given up for that. */
	async load() {
		if (this.isUnsaved) return;
		await withStored(stored => {
			this.bytes = stored?.bytes ?? this.bytes;
			this.stamp = stored?.stamp;
		}).catch(() => { /* The user is told when something cannot be stored. */ });
	}

	/** @param {Uint8Array<ArrayBuffer>} bytes */
	async save(bytes) {
		const stamp = Math.random();
		let problem = "";

		this.bytes = bytes;
		await withStored((stored, store) => {
			if (stored && stored.stamp !== this.stamp) problem = "Another tab has changed the kept disk, so this one's is no longer stored.";
			else store.put({ stamp, bytes }, KEY);
		}).catch(() => { problem = "This browser will not store the disk."; });
		if (!problem) this.stamp = stamp;
		else if (!this.isUnsaved) notify(`${problem} Download it before you leave.`);
		this.isUnsaved = Boolean(problem);
	}

	async forget() {
		await withStored((_, store) => store.delete(KEY)).catch(() => { /* Then it was never there. */ });
		this.bytes = this.stamp = undefined;
		this.isUnsaved = false;
	}
}

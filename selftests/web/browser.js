// SPDX-License-Identifier: GPL-2.0
/* A headless browser with build/v4mem.html, and what a person does to it. BROWSER_PROGRAM may be firefox. */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

export const PAGE = pathToFileURL("build/v4mem.html").href;
export const work = fs.mkdtempSync(path.join(os.tmpdir(), "v4mem-web-"));

process.on("exit", () => fs.rmSync(work, { recursive: true, force: true }));

const program = process.env.BROWSER_PROGRAM ?? "chromium";

export const browser = await puppeteer.launch({
	executablePath: execFileSync("which", [program], { encoding: "utf8" }).trim(),
	...program.includes("firefox") ? { browser: "firefox" } : {
		args: ["--disable-gpu", "--disable-quic", "--disable-component-update", ...process.getuid() === 0 ? ["--no-sandbox"] : []],
	},
});

/* The native tool, whose answers the page must give. */
export const native = (words, input) =>
	spawnSync("tools/v4memctl", ["--local", ...words], { input, encoding: "utf8", maxBuffer: 1 << 28, timeout: 60000 });

export const linkTo = text => `#text=${encodeURIComponent(text)}`;

/* Saved files are caught, as browsers differ in where they put them. */
function catchDownloads() {
	const create = URL.createObjectURL, blobs = new Map();

	URL.createObjectURL = blob => [...blobs.set(create(blob), blob).keys()].at(-1);
	HTMLAnchorElement.prototype.click = function () { window.saved = { name: this.download, blob: blobs.get(this.href) }; };
}

export class Person {
	/* With storage of their own, unless they share the context of another. */
	static async opens(hash = "", { context, before, width = 1280, height = 720, address = PAGE } = {}) {
		const person = new Person();

		person.context = context ?? await browser.createBrowserContext();
		person.page = await person.context.newPage();
		person.problems = [];
		person.page.setDefaultTimeout(60000);
		person.page.on("pageerror", error => person.problems.push(error.message));
		person.page.on("request", request => {
			if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(address)) person.problems.push(request.url());
		});
		person.page.on("dialog", dialog => dialog.accept());
		await person.page.setViewport({ width, height });
		await person.page.evaluateOnNewDocument(catchDownloads);
		if (before) await person.page.evaluateOnNewDocument(before);
		await person.page.goto(address + hash);
		return person;
	}

	/* The page has thrown nothing, and asked no server for anything. */
	async leaves() {
		await this.context.close();
		assert.deepEqual(this.problems, []);
	}

	reads(selector) {
		return this.page.$eval(selector, element => element.textContent);
	}

	async until(description, test, ...values) {
		await this.page.waitForFunction(test, { polling: 20 }, ...values).catch(async () =>
			assert.fail(`never saw ${description}, in: ${(await this.page.evaluate(() => document.body.innerText)).replace(/\s+/g, " ").slice(0, 3000)}`));
	}

	sees(selector, text) {
		return this.until(`'${text.slice(0, 200)}' in ${selector}`, (where, what) => [...document.querySelectorAll(where)]
			.some(element => element.textContent.replaceAll("\u00a0", " ").includes(what)), selector, text);
	}

	seesResults(text) {
		return this.until(`the results ${text.slice(0, 200)}`, what => document.getElementById("results")?.textContent === what, text);
	}

	seesAddress(ending) {
		return this.until(`an address that ends with ${ending}`, what => location.href.endsWith(what), ending);
	}

	async clicks(selector) {
		await (await this.page.waitForSelector(selector, { visible: true })).click();
	}

	types(text) {
		return this.page.keyboard.type(text);
	}

	async presses(...keys) {
		for (const key of keys) await this.page.keyboard.press(key);
	}

	follows(hash) {
		return this.page.evaluate(to => { location.hash = to; }, hash);
	}

	/* The contents are repeated so many times. */
	drops(name, contents, times = 1) {
		return this.page.evaluate((fileName, base64, copies) => {
			const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)), dataTransfer = new DataTransfer();

			dataTransfer.items.add(new File(Array(copies).fill(bytes), fileName));
			document.querySelector("#tab > *").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
		}, name, Buffer.from(contents).toString("base64"), times);
	}

	/* Returns where the file is. */
	async saves(button) {
		await this.clicks(button);
		const [name, address] = await this.page.evaluate(() => new Promise(resolve => {
			const reader = Object.assign(new FileReader(), { onload: () => resolve([window.saved.name, reader.result]) });

			reader.readAsDataURL(window.saved.blob);
		}));

		fs.writeFileSync(path.join(work, name), Buffer.from(address.split(",")[1], "base64"));
		return path.join(work, name);
	}
}

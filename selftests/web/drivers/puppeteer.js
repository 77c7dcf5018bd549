// SPDX-License-Identifier: GPL-2.0
/* Chromium or Firefox, with no screen. A profile has storage of its own, which its tabs share. */
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const puppeteer = createRequire(new URL("../../../tools/", import.meta.url))("puppeteer-core");

async function openTab(context, onRequest) {
	const page = await context.newPage();

	page.on("request", request => onRequest(request.url()));
	page.on("dialog", dialog => dialog.accept());
	return {
		goTo: address => page.goto(address),
		reload: () => page.reload(),
		resize: (width, height) => page.setViewport({ width, height }),
		bringToFront: () => page.bringToFront(),
		close: () => page.close(),
		evaluate: (action, ...values) => page.evaluate(action, ...values),
		click: (x, y) => page.mouse.click(x, y),
		type: text => page.keyboard.type(text),
		async press(keys) {
			for (const key of keys) await page.keyboard.down(key);
			for (const key of keys.toReversed()) await page.keyboard.up(key);
		},
		screenshot: () => page.screenshot(),
	};
}

export async function launch(program) {
	const browser = await puppeteer.launch({
		executablePath: execFileSync("which", [program], { encoding: "utf8" }).trim(),
		...program.includes("firefox") ? { browser: "firefox" } : {
			args: ["--disable-gpu", "--disable-quic", "--disable-component-update", ...process.getuid() === 0 ? ["--no-sandbox"] : []],
		},
	});

	return {
		close: () => browser.close(),
		async openProfile() {
			const context = await browser.createBrowserContext();

			return { openTab: onRequest => openTab(context, onRequest), close: () => context.close() };
		},
	};
}

// SPDX-License-Identifier: GPL-2.0
/* WebKitGTK, through WebDriver. It needs a display, as xvfb-run gives. Each profile is a browser with a driver of its own. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MILLISECONDS = 90000;
/* WebDriver's names for the keys that are no characters. */
const KEYS = {
	Backspace: "\ue003", Tab: "\ue004", Enter: "\ue006", "\n": "\ue006", Shift: "\ue008", Control: "\ue009", Escape: "\ue00c",
	PageUp: "\ue00e", PageDown: "\ue00f", End: "\ue010", Home: "\ue011", ArrowLeft: "\ue012", ArrowUp: "\ue013",
	ArrowRight: "\ue014", ArrowDown: "\ue015", Delete: "\ue017",
};

const strokesOf = keys => [...keys.map(key => ({ type: "keyDown", value: KEYS[key] ?? key })),
	...keys.toReversed().map(key => ({ type: "keyUp", value: KEYS[key] ?? key }))];

async function freePort() {
	const server = net.createServer().listen(0, "127.0.0.1");

	await once(server, "listening");
	const { port } = server.address();

	await once(server.close(), "close");
	return port;
}

async function request(method, address, body) {
	const response = await fetch(address, { method, body: body && JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
	const { value } = await response.json();

	if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
	return value;
}

class Profile {
	static async open(program) {
		const profile = new Profile(), port = await freePort(), base = `http://127.0.0.1:${port}`;

		profile.driver = spawn(program, [`--port=${port}`], { stdio: "ignore" });
		for (let tries = 0; tries < 100 && !await request("GET", `${base}/status`).catch(() => false); tries++) await sleep(100);
		const { sessionId } = await request("POST", `${base}/session`, { capabilities: { alwaysMatch: { unhandledPromptBehavior: "accept" } } });

		profile.session = `${base}/session/${sessionId}`;
		return profile;
	}

	async send(handle, method, path, body) {
		if (handle !== this.front) await request("POST", `${this.session}/window`, { handle });
		this.front = handle;
		return request(method, `${this.session}/${path}`, body);
	}

	/* The first window stays empty, as the session would end with its last. */
	async openTab() {
		this.first ??= await request("GET", `${this.session}/window`);
		const { handle } = await this.send(this.first, "POST", "window/new", { type: "window" });
		const post = (path, body = {}) => this.send(handle, "POST", path, body);
		const evaluate = (action, ...args) => post("execute/sync", { script: `return (${action})(...arguments)`, args });
		const strike = actions => post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });

		return {
			goTo: url => post("url", { url }),
			reload: () => post("refresh"),
			async resize(width, height) {
				const [across, down] = await evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);

				await post("window/rect", { width: width + across, height: height + down });
			},
			bringToFront: () => evaluate(() => {}),
			close: () => this.send(handle, "DELETE", "window"),
			evaluate,
			click: (x, y) => post("actions", { actions: [{ type: "pointer", id: "mouse", actions: [
				{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }] }] }),
			type: text => strike([...text].flatMap(key => strokesOf([key]))),
			press: keys => strike(strokesOf(keys)),
			screenshot: async () => Buffer.from(await this.send(handle, "GET", "screenshot"), "base64"),
		};
	}

	async close() {
		if (this.driver.killed) return;
		await request("DELETE", this.session).finally(() => this.driver.kill());
	}
}

export function launch(program) {
	const profiles = [];

	return {
		close: () => Promise.all(profiles.map(profile => profile.close())),
		async openProfile() {
			profiles.push(await Profile.open(program));
			return profiles.at(-1);
		},
	};
}

// SPDX-License-Identifier: GPL-2.0
/* build.js OUTPUT VERSION: pack build/web/v4memctl.wasm and its scripts into the page, or into the file for Node. */
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import esbuild from "esbuild";

const MAX_PAGE_BYTES = 2e6;
/* The Debian packages whose code is linked into the WebAssembly build. */
const LINKED = { "wasi-libc": "/usr/share/doc/wasi-libc/copyright", xxHash: "/usr/share/doc/libxxhash-dev/copyright" };

const [output, version] = process.argv.slice(2), wasm = fs.readFileSync("build/web/v4memctl.wasm");

/** @param {string} file */
const read = file => fs.readFileSync(file, "utf8");

/**
 * @param {string} entry
 * @param {Record<string, unknown>} built the values for runtime/built.js
 * @param {esbuild.BuildOptions} options
 */
async function bundle(entry, built, options) {
	const contents = Object.entries(built).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join("\n");
	const { outputFiles = [] } = await esbuild.build({
		entryPoints: [entry], bundle: true, write: false, legalComments: "none", target: "es2022", ...options,
		plugins: [{ name: "built", setup: build => build.onLoad({ filter: /runtime.built\.js$/ }, () => ({ contents })) }],
	});

	return outputFiles[0].text;
}

/** Those that the page is built from: all in the lock file that are not just for development. */
function packageLicences() {
	/** @type {Record<string, { dev?: boolean, version: string }>} */
	const packages = JSON.parse(read("tools/package-lock.json")).packages;

	return Object.entries(packages).filter(([folder, { dev }]) => folder && !dev).map(([folder, about]) =>
		[`${folder.replace("node_modules/", "")} ${about.version}`, path.join("tools", folder, "LICENSE")]);
}

/** @param {string[][]} libraries the name of each, and the file that has its licence */
function licences(libraries) {
	return [[`v4mem ${version}`, "COPYING"], ...Object.entries(LINKED), ...libraries]
		.map(([name, file]) => `==== ${name}\n\n${read(file).replaceAll("\f", "")}`).join("\n");
}

async function buildForNode() {
	const script = await bundle("tools/web/node/main.js", { WASM: wasm.toString("base64") }, { platform: "node", format: "esm" });

	return `#!/usr/bin/env node\n// v4memctl ${version}, for Node 20 or later. Its licences are at the end.\n` +
		`${script}\n${licences([]).replace(/^/gm, "// ")}\n`;
}

async function buildPage() {
	const examples = fs.readdirSync("examples").sort().map(name => [name, read(`examples/${name}`)]);
	const script = await bundle("tools/web/page/main.js", {
		WORKER: await bundle("tools/web/worker/main.js", { WASM: zlib.gzipSync(wasm).toString("base64") }, { minify: true }),
		EXAMPLES: Object.fromEntries(examples), LICENCES: licences(packageLicences()), VERSION: version,
	}, { minify: true });
	const style = await bundle("tools/web/page/page.css", {}, { minify: true });
	const page = read("tools/web/page/page.html")
		.replace(/<link rel="stylesheet".*>/, () => `<style>${style}</style>`)
		.replace(/<script .*/, () => `<script>${script}</script>`);

	/* Inside a script element, this would change where the element ends. */
	if (script.includes("<!--")) throw new Error("the page's script has '<!--' in it");
	if (Buffer.byteLength(page) > MAX_PAGE_BYTES) throw new Error(`the page has more than ${MAX_PAGE_BYTES} bytes`);
	return page;
}

if (output.endsWith(".mjs"))
	fs.writeFileSync(output, await buildForNode(), { mode: 0o755 });
else
	fs.writeFileSync(output, await buildPage());

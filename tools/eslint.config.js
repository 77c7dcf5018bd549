// SPDX-License-Identifier: GPL-2.0
import js from "@eslint/js";
import globals from "globals";

/* The paths are from the top of the project, where scripts/lint-viewer runs eslint. */
export default [
	{ ignores: ["build"] },
	js.configs.recommended,
	{
		rules: {
			"eqeqeq": "error",
			"no-shadow": "error",
			"no-var": "error",
			"prefer-const": "error",
			/* A user's text must never become markup. */
			"no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
		},
	},
	{ files: ["tools/viewer/*.js", "tools/web/page/*.js", "selftests/web/**/*.js"], languageOptions: { globals: globals.browser } },
	{ files: ["tools/web/worker/*.js"], languageOptions: { globals: globals.worker } },
	{ files: ["tools/web/runtime/*.js"], languageOptions: { globals: globals["shared-node-browser"] } },
	{ files: ["tools/web/node/*.js", "tools/web/*.js", "selftests/web/**/*.js"], languageOptions: { globals: globals.nodeBuiltin } },
];

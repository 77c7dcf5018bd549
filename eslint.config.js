// SPDX-License-Identifier: GPL-2.0
import js from "@eslint/js";
import globals from "globals";

export default [
	{ ignores: ["build"] },
	js.configs.recommended,
	{
		languageOptions: { globals: globals.browser },
		rules: {
			"eqeqeq": "error",
			"no-shadow": "error",
			"no-var": "error",
			"prefer-const": "error",
			/* A user's text must never become markup. */
			"no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
		},
	},
];

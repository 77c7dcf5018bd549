// SPDX-License-Identifier: GPL-2.0
/* The files of examples/, by what they are for. */
import { EXAMPLES } from "../runtime/built.js";

/** @param {string} ending */
const endingIn = ending => Object.fromEntries(Object.entries(EXAMPLES).filter(([name]) => name.endsWith(ending)));

export const SCENARIOS = endingIn(".v4"), PROGRAMS = endingIn(".s");

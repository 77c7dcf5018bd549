// SPDX-License-Identifier: GPL-2.0
/* The page of compare --html. */
import { showComparison } from "./comparison.js";
import { byId, pageData, setTitle } from "./dom.js";
/** @import { Comparison } from "./comparison.js" */

const [comparison] = /** @type {[Comparison]} */ (pageData());

setTitle(comparison.workload);
showComparison(byId("viewer"), comparison);

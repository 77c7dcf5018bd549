// SPDX-License-Identifier: GPL-2.0
/* The page of faults --html. */
import { byId, pageData, setTitle } from "./dom.js";
import { showSurvey } from "./survey.js";
/** @import { Survey } from "./survey.js" */

const [survey] = /** @type {[Survey]} */ (pageData());
const drawSurvey = showSurvey(byId("viewer"), survey);

setTitle(survey.trace);
addEventListener("resize", drawSurvey);
drawSurvey();

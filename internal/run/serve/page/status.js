// What the page says above and below the roster. It only words what the server has found.

import { button, byId, fill, h, plural, sentence } from "./dom.js";
import { duties, legend, spoken } from "./duties.js";
import { releaseEdits, repairedDays, unpinAll } from "./edits.js";
import { focusDay, spotlight } from "./grid.js";
import { goToField } from "./notice.js";
import { fittingGrid, review } from "./review.js";
import { running, search } from "./search.js";
import { change, kept } from "./store.js";
import { placeOf } from "./table.js";

/** @typedef {import("./types.js").Grid} Grid */
/** @typedef {import("./types.js").Outcome} Outcome */

const mostDemandsListed = 3;

/** For each key of a file, what a planner calls it and where its fields begin. @type {Record<string, [string, string]>} */
const rules = {
  demand: ["Cover", "shifts.0.demand"], block: ["Shift run", "shifts.0.block"], time: ["Times", "shifts.0.time"], offset: ["Cycle", "offset"],
  work_block: ["Days on", "workBlock"], days_off: ["Days off", "offBlock"], rest: ["Rest", "dailyRest"], hours: ["Hours", "weekHours"],
  weekends: ["Weekends", "weekends"], forbid: ["Sequence", "forbid"], limits: ["Limit", "limits"], fixed: ["Set day", "fixed"],
};

/** @param {string} rule */
const ruleOf = (rule) => rules[rule] ?? ["Other rule", "other"];

/** @param {string} mood @param {string} headline @param {any[]} more */
const panel = (mood, headline, ...more) => h(`div.panel.${mood}`, {}, h("strong", {}, headline), " ", ...more);

/** @param {import("./types.js").Statement} statement @param {Record<string, any>} listeners @param {string} [more] */
function ruleItem({ rule, text }, listeners, more) {
  return h("li", {}, h("button", listeners, h("b", {}, ruleOf(rule)[0]), h("span", {}, sentence(text), more)));
}

/** The demand is one rule for each shift and weekday, which would bury the others. @param {import("./types.js").Statement[]} statements */
function clashList(statements) {
  const list = (/** @type {typeof statements} */ some) => h("ul", {}, some.map((statement) => ruleItem(statement, { click: () => goToField(ruleOf(statement.rule)[1]) })));
  const demands = statements.filter(({ rule }) => rule === "demand");
  if (demands.length <= mostDemandsListed) return list(statements);
  const folded = h("details", {}, h("summary", {}, `And ${demands.length} needs for cover`), list(demands));
  return h("div", {}, list(statements.filter(({ rule }) => rule !== "demand")), folded);
}

/** @param {Outcome} outcome */
function conflictPanel({ isRepair, holds, conflict }) {
  const headline = holds ? "No roster keeps these rules with your pinned or edited days." : "No roster keeps all these rules.";
  if (!conflict) return panel("bad", headline, running && [h("progress"), "Finding out why…"]);
  const letGo = () => {
    releaseEdits();
    search(true);
  };
  const stagger = () => {
    change((work) => (work.document.form.offset = String(conflict.offset)));
    search(false);
  };
  return panel("bad", headline,
    conflict.sum ? h("p.sum", {}, sentence(conflict.sum)) : h("p", {}, `These clash, ${conflict.isMinimal ? "and one of them has to give way" : "though fewer of them might too"}:`),
    clashList(conflict.rules),
    h("p", {}, holds ? "A set day is one that you have pinned or edited, or a fixed day of the rules. Let one go, or loosen a rule." : "Loosen a rule, or try another number of teams."),
    isRepair && Object.keys(kept.work.edits).length > 0 && button("Repair without keeping my edits", letGo),
    !holds && conflict.offset > 0 && button(`It works with teams ${plural(conflict.offset, "day")} apart: use that`, stagger));
}

/** @param {Outcome} outcome */
function progressPanel({ isRepair, worth, bound }) {
  const news = [worth && `Best so far: ${worth}.`, worth && bound && `None can beat ${bound}.`].filter(Boolean).join(" ");
  return panel("busy", isRepair ? "Repairing…" : "Searching…", h("progress"), h("span", { id: "clock", "aria-hidden": "true" }), " ", news);
}

/** @param {?Outcome} outcome @param {?Grid} grid */
function searchWords(outcome, grid) {
  if (!outcome) return "";
  const { isRepair, holds, isFound, status, reason, worth } = outcome;
  const ended = status ? `The search ended early (${reason})` : "The search was stopped";
  if (!isFound) return `${ended} before it found a roster.`;
  if (isRepair && grid) {
    return `Repair changed ${plural(repairedDays(grid.cycle).length, "day")}${status === "optimal" ? ", the fewest possible." : `. ${ended}, so fewer might do.`}`;
  }
  if (status === "optimal") return `None ${holds ? "with your pins " : ""}is better: ${worth}.`;
  return worth && status !== "sat" ? `${ended}. This is the best so far: ${worth}.` : "";
}

/** @param {Grid} grid */
function changeList(grid) {
  const { before, days } = kept.work;
  const names = new Map(duties().map((duty) => [duty.id, spoken(duty)]));
  const items = repairedDays(grid.cycle).map((day) => h("li", {}, `${placeOf(grid, day)}: ${names.get(before[day])} → ${names.get(days[day])}`));
  return items.length > 0 && h("details", {}, h("summary", {}, "List the changes"), h("ul.changes", {}, items));
}

function statusPanel() {
  const { outcome, days } = kept.work;
  const { fault } = review;
  const grid = fittingGrid();
  if (fault?.field) return panel("bad", "A rule needs attention.", sentence(fault.cause), " ", button("Show me", () => goToField(fault.field)));
  const failure = fault ?? outcome?.fault;
  if (failure) return panel("bad", sentence(failure.cause));
  if (outcome?.status === "unsat") return conflictPanel(outcome);
  if (outcome && running) return progressPanel(outcome);
  const words = searchWords(outcome, grid);
  if (!grid) return panel("plain", days.length > 0 ? "The roster no longer fits these teams and weeks." : "There is no roster yet.", words || "Choose Make roster.");
  if (grid.broken > 0) return panel("bad", `✗ ${plural(grid.broken, "problem")}.`, words || "Repair mends the rest, and keeps your pins and edits.");
  return panel("good", "✓ This roster keeps every rule.", words, changeList(grid));
}

export function drawStatus() {
  const fresh = statusPanel();
  // A reader of the screen would say it all again.
  if (fresh.textContent !== byId("status").textContent) fill(byId("status"), fresh);
  drawClock();
}

export function drawClock() {
  if (running && byId("clock")) byId("clock").textContent = `${Math.floor((Date.now() - running.began) / 1000)} s`;
}

/** @param {import("./types.js").Breach} breach */
function breachItem(breach) {
  const [show, hide] = [() => spotlight(breach.days), () => spotlight([])];
  const click = () => (breach.days.length > 0 ? focusDay(breach.days[0]) : goToField(ruleOf(breach.rule)[1]));
  const listeners = { click, pointerenter: show, pointerleave: hide, focus: show, blur: hide, class: breach.penalty > 0 && "priced" };
  return ruleItem(breach, listeners, breach.penalty > 0 ? ` That is allowed, at a price of ${breach.penalty}.` : "");
}

/** @param {Grid} grid */
export function drawFindings(grid) {
  const { pins, edits, before } = kept.work;
  /** @type {(state: string, words: string, action?: HTMLElement) => HTMLElement} */
  const sign = (state, words, action) => h("span.entry", {}, h(`span.swatch.${state}`), words, action);
  fill(byId("legend"),
    legend(grid.times),
    pins.length > 0 && sign("pinned", "pinned", button("Unpin all", unpinAll)),
    Object.keys(edits).length > 0 && sign("edited", "your edit"),
    before.length > 0 && sign("changed", "changed by Repair"),
    grid.marks.includes("broken") && sign("broken", "breaks a rule"),
    grid.marks.includes("priced") && sign("priced", "has a price"));
  const laps = grid.cycle < grid.marks.length ? ` The weeks repeat a cycle of ${plural(grid.cycle, "day")}, so a change shows in each repeat.` : "";
  byId("about").textContent = `Every team works down the ${plural(grid.starters.length, "week")}, and then begins again.${laps}`;
  spotlight([]);
  fill(byId("breaches"), grid.breaches.map(breachItem), grid.unlisted > 0 && h("li", {}, `And ${grid.unlisted} more.`));
  fill(byId("figures"), grid.figures.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))));
}

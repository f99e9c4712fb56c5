// The print view: a page for the cycle, and one for each team's year.

import { byId, fill, h, showView } from "./dom.js";
import { duties, label, legend, tinted } from "./duties.js";
import { fittingGrid } from "./review.js";
import { kept } from "./store.js";
import { body, coverageRows, head } from "./table.js";

/** @typedef {import("./types.js").Grid} Grid */

const longestMonth = 31;
/** In letters. With a longer name, a year shows the shifts' codes. */
const longestName = 8;

/** @param {Grid} grid @param {string} title @param {string} opening @param {HTMLElement} table */
const sheet = (grid, title, opening, table) => h("section.sheet", {}, h("h2", {}, title), h("p", {}, opening), table, h("div.legend", {}, legend(grid.times)));

/** @param {Grid} grid */
function cycleTable(grid) {
  const all = new Map(duties().map((duty) => [duty.id, duty]));
  const cellOf = (/** @type {number} */ day) => {
    const duty = all.get(kept.work.days[day]);
    return tinted(h("td", {}, duty && label(duty)), duty);
  };
  return h("table.cycle", {}, head(grid), body(grid, cellOf), h("tbody.coverage", {}, coverageRows(grid)));
}

/** @param {import("./types.js").Year} year */
function yearTable({ months }) {
  const all = duties();
  const isTight = all.some(({ name }) => name.length > longestName);
  /** @param {typeof months[0]["days"][0]} [day] */
  const cells = (day) => {
    if (!day) return [h("td.none", { colspan: 2 })];
    const duty = day.duty === "" ? undefined : (all.find(({ name }) => name.normalize() === day.duty) ?? all.at(-1));
    return [h(day.isWeekend ? "td.weekday.weekend" : "td.weekday", {}, day.weekday), tinted(h("td", {}, isTight ? duty?.code : duty?.name), duty)];
  };
  const rows = Array.from({ length: longestMonth }, (_, date) => h("tr", {}, h("th", { scope: "row" }, String(date + 1)), months.flatMap((month) => cells(month.days[date]))));
  return h("table.year", {},
    h("colgroup", {}, h("col.narrow"), months.flatMap(() => [h("col.narrow"), h("col")])),
    h("thead", {}, h("tr", {}, h("td.none"), months.map((month) => h("th", { colspan: 2, scope: "colgroup" }, month.name)))),
    h("tbody", {}, rows));
}

/** @param {import("./types.js").Year[]} years */
export function showPaper(years) {
  const grid = fittingGrid();
  if (!grid) return;
  const title = kept.handout.title.trim() || "Roster";
  const first = new Date(kept.handout.start).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  fill(byId("paper"),
    sheet(grid, title, `The cycle, from the week of ${first}. Each team starts where it is named, works down the weeks, and begins again at the top.`, cycleTable(grid)),
    years.map((year) => sheet(grid, `${title}: ${year.team}`, year.opening, yearTable(year))));
  showView("paper");
  byId("print").focus();
}

// The roster as a table, for the screen and for paper.

import { h } from "./dom.js";
import { duties, label, tinted } from "./duties.js";

/** @typedef {import("./types.js").Grid} Grid */

/** @param {Grid} grid @param {number} day */
export const placeOf = (grid, day) => `Week ${Math.floor(day / grid.weekdays.length) + 1} ${grid.weekdays[day % grid.weekdays.length]}`;

/** @param {Grid} grid */
export function head(grid) {
  const column = (/** @type {string} */ text, tag = "th") => h(tag, { scope: "col" }, text);
  return h("thead", {}, h("tr", {}, column("Week", "th.week"), grid.weekdays.map((name) => column(name)), column(grid.loadHeading, "th.load")));
}

/** @param {Grid} grid @param {(day: number) => HTMLElement} cellOf */
export function body(grid, cellOf) {
  const rows = grid.starters.map((starters, week) =>
    h("tr", {},
      h("th", { scope: "row" }, String(week + 1), starters && h("small", { title: `Starting here: ${starters}` }, `${starters} ${starters.includes(", ") ? "start" : "starts"}`)),
      grid.weekdays.map((_, weekday) => cellOf(week * grid.weekdays.length + weekday)),
      h("td.load", {}, grid.loads[week])));
  return h("tbody", {}, rows);
}

/** @param {Grid["coverage"][0][0]} cover */
function coverCell({ teams, demand, isMet }) {
  return h(isMet ? "td" : "td.unmet", { title: `${teams} on duty, ${demand} needed` }, String(teams), !isMet && h("small", {}, `needs ${demand}`));
}

/** Returns a caption, and a row for each shift. Where the staffing differs from week to week, there is one for each week. @param {Grid} grid */
export function coverageRows(grid) {
  const length = grid.weekdays.length;
  const all = duties();
  const rows = grid.coverage.flatMap((covers, shift) => {
    const weeks = Array.from({ length: covers.length / length }, (_, week) => covers.slice(week * length, (week + 1) * length));
    const isSteady = new Set(weeks.map((week) => JSON.stringify(week))).size === 1;
    return weeks.slice(0, isSteady ? 1 : undefined).map((week, number) =>
      h("tr", {},
        tinted(h("th", { scope: "row" }, label(all[shift]), !isSteady && h("small", {}, `week ${number + 1}`)), all[shift]),
        week.map(coverCell),
        h("td")));
  });
  return [h("tr.caption", {}, h("th", { colspan: length + 2 }, h("small", {}, "Teams on duty"))), ...rows];
}

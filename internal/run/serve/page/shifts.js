// The form's cards for shifts, with their demand.

import { h } from "./dom.js";
import { duties, offID } from "./duties.js";
import { action, adder, hint, line, range, text, weekdays } from "./fields.js";
import { openDemand } from "./files.js";
import { kept } from "./store.js";

/** @typedef {import("./types.js").Form} Form */

/** Its days become days off, and the rules on it alone go with it. @param {import("./types.js").Work} work @param {string} id */
function removeShift(work, id) {
  const { form } = work.document;
  const without = (/** @type {string[]} */ ids) => ids.filter((other) => other !== id);
  form.shifts = form.shifts.filter((shift) => shift.id !== id);
  form.forbid = form.forbid.map((rule) => ({ ...rule, days: rule.days.map(without) })).filter((rule) => rule.days.every((day) => day.length > 0));
  form.limits = form.limits.map((rule) => ({ ...rule, of: without(rule.of) })).filter((rule) => rule.of.length > 0);
  form.fixed = form.fixed.map((rule) => ({ ...rule, shift: without(rule.shift) })).filter((rule) => rule.shift.length > 0);
  work.days = work.days.map((held) => (held === id ? offID : held));
}

/** @param {import("./types.js").Duty} duty @param {number} index */
function card({ id, name, tint }, index) {
  const path = `shifts.${index}`;
  const days = weekdays();
  const spread = (/** @type {Form} */ form) => form.shifts[index].demand.fill(form.shifts[index].demand[0]);
  const element = h("div.card", { role: "group", "aria-label": `Shift ${index + 1}` },
    h("div.row.naming", {},
      h("label.wide", {}, "Name", text(`${path}.name`)),
      h("label.wide", {}, "Time", text(`${path}.time`, { placeholder: "06:00-14:00" })),
      h("label", {}, "Paid hours", text(`${path}.hours`, { class: "number", placeholder: "all" })),
      action("✕", (_, work) => removeShift(work, id), "shifts.add", { "aria-label": `Remove ${name}`, title: "Remove", "data-removes": true })),
    line("Teams on duty", action(`Copy ${days[0]} to all`, spread, `${path}.demand.0`)),
    h("div.row.week", {}, days.map((day, column) => h("label", {}, day, text(`${path}.demand.${column}`)))),
    line("Days in a row", range(`${path}.block`, "Days in a row")));
  element.style.borderLeftColor = tint;
  return element;
}

/** @param {Form} form */
export function shiftsPart(form) {
  const { table } = kept.work.document;
  const id = String(1 + Math.max(-1, ...form.shifts.map((shift) => Number(shift.id))));
  return [
    table && h("p.panel.plain", {},
      `These rules take their demand from ${table}, which the page cannot read by itself. Open that table, or type the numbers. Saving puts them into the rules, in place of the table. `,
      h("button", { click: openDemand }, "Open the table…")),
    ...duties().slice(0, -1).map(card),
    hint("On duty: 2 is exactly two teams, 2-3 a range, and 2+ at least two. A time may be 7am-7pm, or split as 6am-10am, 4pm-8pm."),
    adder("shifts", "+ Add a shift", { id, name: "", time: "", hours: "", block: { min: "", max: "" }, demand: weekdays().map(() => "1") }),
  ];
}

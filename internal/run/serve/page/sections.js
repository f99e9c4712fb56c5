// The sections of the form, in a planner's words.

import { h } from "./dom.js";
import { action, adder, choice, hint, line, number, range, remover, select, text, tick, weekdays } from "./fields.js";
import { shiftsPart } from "./shifts.js";
import { change } from "./store.js";

/** @typedef {import("./types.js").Form} Form */

/** As many teams as the server draws. */
const mostNames = 250;

/** @type {Record<string, string>} */
const goals = {
  free_weekends: "the most free weekends", weekend_gap: "the shortest wait for a free weekend", weeks: "the fewest teams",
  surplus: "the fewest shifts above the demand", penalty: "the lowest total of prices",
};

/** @param {string} path */
const price = (path) => h("label.price", { title: "Leave this empty for a strict rule." }, "Price", text(`${path}.penalty`, { class: "number", inputmode: "numeric", placeholder: "strict" }));

const priceHint = "With a price, a rule may be broken, and the roster tries to keep the total low.";

/** @param {Form} form */
function names(form) {
  const length = Math.min(Math.max(Number(form.teams) || 0, 0), mostNames);
  return [h("div.row.names", {}, Array.from({ length }, (_, team) => text(`names.${team}`, { placeholder: `Team ${team + 1}`, "aria-label": `Name of team ${team + 1}` })))];
}

/** @param {Form} form */
function sequences(form) {
  const rows = form.forbid.map(({ days }, index) => h("div.row.item", {},
    "Never",
    days.flatMap((_, day) => [day > 0 && "then", choice(`forbid.${index}.days.${day}`, `Sequence ${index + 1}, day ${day + 1}`)]),
    action("+ day", (next) => next.forbid[index].days.push(["work"]), `forbid.${index}.days.${days.length}`),
    days.length > 1 && action("− day", (next) => next.forbid[index].days.pop(), `forbid.${index}.days.${days.length - 2}`),
    price(`forbid.${index}`), remover("forbid", index, `sequence ${index + 1}`)));
  const ends = [form.shifts.at(-1), form.shifts[0]].map((shift) => [shift?.id ?? "work"]);
  return [hint(`Days that must not follow one another, such as night and then early. ${priceHint}`), ...rows, adder("forbid", "+ Add a sequence", { days: ends, penalty: "" })];
}

/** @param {Form} form */
function limits(form) {
  const rows = form.limits.map((_, index) => h("div.row.item", {},
    range(`limits.${index}`, `Limit ${index + 1}`),
    select(`limits.${index}.unit`, "Days or hours", ["count", "hours"], (unit) => (unit === "count" ? "days" : "hours")),
    "of", choice(`limits.${index}.of`, "What is limited"),
    h("span.range", {}, "in any", number(`limits.${index}.per`, "Days in a row; empty for each week", "week"), "days"),
    price(`limits.${index}`), remover("limits", index, `limit ${index + 1}`)));
  const fresh = { min: "", max: "48", unit: "hours", of: ["work"], per: "7", penalty: "" };
  return [hint(`Such as at most 4 nights in any 10 days. Leave the days empty to count in each week. ${priceHint}`), ...rows, adder("limits", "+ Add a limit", fresh)];
}

/** @param {Form} form */
function fixed(form) {
  const rows = form.fixed.map((_, index) => h("div.row.item", {},
    "Week", number(`fixed.${index}.week`, "Week"), select(`fixed.${index}.day`, "Weekday", weekdays()), choice(`fixed.${index}.shift`, "What the day holds"),
    price(`fixed.${index}`), remover("fixed", index, `fixed day ${index + 1}`)));
  const fresh = { week: "1", day: weekdays()[0], shift: ["off"], penalty: "" };
  return [hint("Like pins, but saved with the rules."), ...rows, adder("fixed", "+ Add a fixed day", fresh)];
}

/** @param {Form} form */
function aims(form) {
  const rows = form.goals.map((_, index) => h("div.row.item", {},
    index === 0 ? "First" : "Then", select(`goals.${index}`, `Goal ${index + 1}`, Object.keys(goals), (goal) => goals[goal]), remover("goals", index, `goal ${index + 1}`)));
  const unused = Object.keys(goals).find((goal) => !form.goals.includes(goal) && goal !== "weeks") ?? "weeks";
  return [hint("What makes one roster better than another. With no goal, any that keeps the rules will do."), ...rows, adder("goals", "+ Add a goal", unused)];
}

/** Each shift needs a demand for each day of the week. @param {Form} form */
function weekLength(form) {
  const lengths = [...new Set(["7", "6", "5", form.weekLength || "7"])];
  const resize = () => change(({ document: { form: next } }) => {
    next.weekLength = list.value === "7" ? "" : list.value;
    for (const shift of next.shifts) shift.demand = Array.from({ length: Number(list.value) }, (_, day) => shift.demand[day] ?? "0");
  });
  const options = lengths.map((length) => h("option", { selected: length === form.weekLength }, length));
  const list = h("select", { "data-field": "weekLength", "aria-label": "Days in a week", change: resize }, options);
  return list;
}

/**
 * A section's parts are drawn anew after each change, all but the one in which the planner is typing.
 * Its fields are counted beside its title.
 * @type {{title: string, fields: string[], isOpen?: boolean, parts: ((form: Form) => any[])[]}[]}
 */
export const sections = [
  { title: "Teams", fields: [], isOpen: true, parts: [
    () => [line("Number of teams", number("teams", "Number of teams"))],
    names,
    () => [line("Days that each team is behind the one before", number("offset", "Days that each team is behind the one before", String(weekdays().length)))],
  ] },
  { title: "Shifts and cover", fields: ["shifts"], parts: [shiftsPart] },
  { title: "Days on and off", fields: ["workBlock", "offBlock", "offTogether"], parts: [() => [
    line("Working days in a row", range("workBlock", "Working days in a row")),
    line("Days off in a row", range("offBlock", "Days off in a row")),
    line("Days off together in each week", number("offTogether", "Days off together in each week")),
  ]] },
  { title: "Rest and hours", fields: ["dailyRest", "weeklyRest", "weekHours", "averageHours", "weekStarts"], parts: [() => [
    line("Least hours of rest between two shifts", number("dailyRest", "Least hours of rest between two shifts")),
    line("Least unbroken hours of rest in each week", number("weeklyRest", "Least unbroken hours of rest in each week")),
    line("Paid hours in each week", range("weekHours", "Paid hours in each week")),
    line("Paid hours a week, on average", range("averageHours", "Paid hours a week, on average")),
    line("Weekly rules count from", select("weekStarts", "Weekly rules count from", ["", ...weekdays().slice(1)], (day) => day || weekdays()[0])),
  ]] },
  { title: "Weekends", fields: ["weekends.whole", "weekends.freeEvery", "weekends.noNightBefore"], parts: [() => [
    tick("weekends.whole", "Saturday and Sunday are both worked, or both off"),
    line("A free weekend at least every", h("span.range", {}, number("weekends.freeEvery", "A free weekend at least every so many weeks"), "weeks")),
    tick("weekends.noNightBefore", "A weekend is free only if Friday ends by midnight"),
    line("Price of a miss, if that is allowed", number("weekends.penalty", "Price of missing a rule on weekends", "strict")),
  ]] },
  { title: "Forbidden sequences", fields: ["forbid"], parts: [sequences] },
  { title: "Limits", fields: ["limits"], parts: [limits] },
  { title: "Fixed days", fields: ["fixed"], parts: [fixed] },
  { title: "Goals", fields: ["goals"], parts: [aims] },
  { title: "Other rules", fields: ["other"], parts: [(form) => [
    line("Days in a week", weekLength(form)),
    line("What a day off is called", text("offName", { "aria-label": "What a day off is called", placeholder: "-" })),
    h("div.row", {}, h("label.wide", {}, "Rules that have no field here, as the file has them. They apply, and are saved.", text("other", { rows: 4, wrap: "off" }, "textarea"))),
  ]] },
];

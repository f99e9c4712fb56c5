// Controls that are bound to the form's fields, by paths such as "shifts.0.time".

import { h } from "./dom.js";
import { duties, offID } from "./duties.js";
import { goToField } from "./notice.js";
import { change, kept } from "./store.js";

/** @typedef {import("./types.js").Form} Form */

/** Begins the tag of a change that was typed into a field. */
export const typing = "typing ";

/** Up to so many shifts, a list of choices offers each pair of them. */
const mostPaired = 4;

/** @param {any} owner @param {string[]} steps */
const follow = (owner, steps) => steps.reduce((inner, step) => inner[step], owner);

/** @param {string} path */
export const valueAt = (path) => follow(kept.work.document.form, path.split("."));

/** @param {string} path @param {unknown} value @param {string} [tag] */
function set(path, value, tag) {
  const steps = path.split(".");
  change((work) => (follow(work.document.form, steps.slice(0, -1))[steps[steps.length - 1]] = value), tag);
}

/** @param {string} path @param {Record<string, any>} attributes @param {string} tag */
export function text(path, attributes = {}, tag = "input") {
  const control = h(tag, { "data-field": path, autocomplete: "off", spellcheck: "false", input: () => set(path, control.value, typing + path), ...attributes });
  control.value = valueAt(path) ?? "";
  return control;
}

/** @param {string} path @param {string} name For those who cannot see the words around it. */
export const number = (path, name, placeholder = "") => text(path, { class: "number", inputmode: "decimal", "aria-label": name, placeholder });

/** @param {string} path @param {string} name */
export const range = (path, name) => h("span.range", {}, number(`${path}.min`, `${name}, at least`, "min"), "to", number(`${path}.max`, `${name}, at most`, "max"));

/** @param {string} path @param {string} words */
export function tick(path, words) {
  const box = h("input", { type: "checkbox", "data-field": path, checked: valueAt(path), change: () => set(path, box.checked) });
  return h("div.row", {}, h("label.tick", {}, box, words));
}

/**
 * Offers the field's own value too, if it is none of the options.
 * @template T @param {string} path @param {string} name @param {T[]} options @param {(value: T) => string} words
 */
export function select(path, name, options, words = String) {
  const held = valueAt(path);
  const isHeld = (/** @type {T} */ value) => String(value) === String(held);
  const values = options.some(isHeld) ? options : [...options, held];
  const items = values.map((value) => h("option", { selected: isHeld(value) }, words(value)));
  const list = h("select", { "data-field": path, "aria-label": name, change: () => set(path, values[list.selectedIndex]) }, items);
  return list;
}

/** A list of what a day may hold. @param {string} path @param {string} name */
export function choice(path, name) {
  const shifts = duties().slice(0, -1);
  const words = new Map(shifts.map((shift) => [shift.id, shift.name])).set("work", "any shift").set(offID, "day off").set("any", "any day");
  const pairs = shifts.length > mostPaired ? [] : shifts.flatMap((first, index) => shifts.slice(index + 1).map((second) => [first.id, second.id]));
  return select(path, name, [...[...words.keys()].map((id) => [id]), ...pairs], (ids) => ids.map((id) => words.get(id)).join(" or "));
}

/** A button that changes the form, and then moves to a field. @param {string} words @param {(form: Form, work: import("./types.js").Work) => unknown} alter */
export function action(words, alter, field = "", attributes = {}) {
  const click = () => {
    change((work) => alter(work.document.form, work));
    goToField(field);
  };
  return h("button.quiet", { click, ...attributes }, words);
}

/** @param {"forbid" | "limits" | "fixed" | "goals" | "shifts"} list @param {string} words @param {object | string} item */
export function adder(list, words, item) {
  const add = (/** @type {any} */ form) => form[list].push(item);
  return h("div.row", {}, action(words, add, `${list}.${valueAt(list).length}`, { "data-field": `${list}.add` }));
}

/** @param {"forbid" | "limits" | "fixed" | "goals"} list @param {number} index @param {string} name */
export function remover(list, index, name) {
  return action("✕", (form) => form[list].splice(index, 1), `${list}.add`, { "aria-label": `Remove ${name}`, title: "Remove", "data-removes": true });
}

/** Words, and the controls that answer them. @param {string} words @param {any[]} controls */
export const line = (words, ...controls) => h("div.row.line", {}, h("span", {}, words), ...controls);

/** @param {string} words */
export const hint = (words) => h("p.hint", {}, words);

export function weekdays() {
  const length = valueAt("shifts")[0]?.demand.length ?? (Number(valueAt("weekLength")) || 7);
  return length === 7 ? ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] : Array.from({ length }, (_, day) => `Day${day + 1}`);
}

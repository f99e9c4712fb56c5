// How each shift, and the day off, is shown and typed.

import { h } from "./dom.js";
import { kept } from "./store.js";

/** @typedef {import("./types.js").Duty} Duty */

export const offID = "off";
export const pinKey = "p";
const offKey = "0";
const longestCode = 3;

/** The workbook's colours, which the server sends. @type {string[]} */
export const tints = [];

/** @param {string} name @param {number} letters */
const opening = (name, letters) => [...name].slice(0, letters).join("").toLowerCase();

/** The fewest first letters that no other name has, or else a letter and a number. @param {string[]} names @param {number} index */
function codeOf(names, index) {
  for (let letters = 1; letters <= longestCode; letters++) {
    const code = opening(names[index], letters);
    if (names.filter((name) => opening(name, letters) === code).length === 1) return code.replace(/^./u, (first) => first.toUpperCase());
  }
  return opening(names[index], 1).toUpperCase() + (index + 1);
}

/** Returns each shift, and last the day off. @returns {Duty[]} */
export function duties() {
  const { shifts, offName } = kept.work.document.form;
  const names = shifts.map((shift, index) => shift.name.trim() || `shift ${index + 1}`);
  const all = shifts.map(({ id }, index) => {
    const code = codeOf(names, index);
    const isLetter = /^\p{L}$/u.test(code) && code.toLowerCase() !== pinKey;
    const digit = index < 9 ? String(index + 1) : "";
    return { id, name: names[index], code, key: isLetter ? code : digit, tint: `#${tints[index % tints.length]}` };
  });
  return [...all, { id: offID, name: offName.trim() || "–", code: "–", key: offKey, tint: "" }];
}

/** A shift's number always works too. @param {string} key */
export function dutyTyped(key) {
  const all = duties();
  if ([offKey, "-", "Delete", "Backspace"].includes(key)) return all.at(-1);
  return all.find((duty) => duty.key.toLowerCase() === key.toLowerCase()) ?? all.slice(0, -1)[Number(key) - 1];
}

/** @param {Duty} duty */
export const spoken = (duty) => (duty.id === offID ? "day off" : duty.name);

/** @param {HTMLElement} element @param {Duty} [duty] */
export function tinted(element, duty) {
  element.style.backgroundColor = duty?.tint ?? "";
  return element;
}

/** The style sheet shows the name or, where there is no room, the code. @param {Duty} duty */
export const label = (duty) => [h("span.name", {}, duty.name), h("span.code", {}, duty.code)];

/** @param {Duty} duty */
export const swatch = (duty) => tinted(h("span.swatch", {}, duty.code), duty);

/** @param {string[]} times */
export const legend = (times) => duties().map((duty, index) => h("span.entry", {}, swatch(duty), spoken(duty), times[index] && h("small", {}, times[index])));

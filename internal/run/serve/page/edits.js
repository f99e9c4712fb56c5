// Changes to the roster's days. A day stands for all its places, where the weeks hold the cycle more than once.

import { change, kept } from "./store.js";

/** @param {number} day @param {number} cycle @param {string} id */
export function setDay(day, cycle, id) {
  const first = day % cycle;
  if (kept.work.days.every((held, place) => place % cycle !== first || held === id)) return;
  change((work) => {
    work.edits[first] ??= work.days[day];
    if (work.edits[first] === id) delete work.edits[first];
    work.days = work.days.map((held, place) => (place % cycle === first ? id : held));
  });
}

/** @param {number} day @param {number} cycle */
export function togglePin(day, cycle) {
  const first = day % cycle;
  change((work) => {
    work.pins = work.pins.includes(first) ? work.pins.filter((pin) => pin !== first) : [...work.pins, first];
  });
}

/** Lets a repair change an edited day. @param {number} day @param {number} cycle */
export const releaseEdit = (day, cycle) => change((work) => delete work.edits[day % cycle]);

export const releaseEdits = () => change((work) => (work.edits = {}));

export const unpinAll = () => change((work) => (work.pins = []));

/** Returns the days of the cycle that the last repair changed. @param {number} cycle */
export function repairedDays(cycle) {
  const { before, days } = kept.work;
  return [...new Set(before.flatMap((id, day) => (id === days[day] ? [] : [day % cycle])))];
}

// The planner's work, its steps of undo, and their copy in the browser's storage.

import { notify } from "./notice.js";

/** @typedef {import("./types.js").Work} Work */

const version = 1;
const mostSteps = 100;

/** All that outlasts a reload. */
export const kept = {
  /** @type {Work} */
  work: /** @type {any} */ (null), // until something has been opened
  /** @type {Work[]} */
  past: [],
  /** @type {Work[]} */
  future: [],
  handout: { title: "", start: "", until: "", team: "", zone: "" },
  /** The given file as the page last read or wrote it. */
  known: "",
  /** The rules as they were last opened or saved. */
  saved: "",
};

let storageKey = "";
/** Changes in a row with one tag are one step of undo. */
let lastTag = "";
/** @type {((tag: string) => void)[]} */
const listeners = [];

/** @param {(tag: string) => void} listener */
export const onChange = (listener) => listeners.push(listener);

/** A tab has its own copy, and a new tab takes the latest of any. @param {string} path Of the given file. */
export function restore(path) {
  storageKey = `satomata ${version} ${path}`;
  try {
    Object.assign(kept, JSON.parse(sessionStorage.getItem(storageKey) ?? localStorage.getItem(storageKey) ?? "{}"));
  } catch {
    // Without storage there is nothing to restore, and keep will say so.
  }
}

/** Gives up the oldest steps if there is no room for all. */
export function keep() {
  for (let steps = mostSteps; steps >= 1; steps = Math.floor(steps / 2)) {
    try {
      const json = JSON.stringify({ ...kept, past: kept.past.slice(-steps), future: kept.future.slice(-steps) });
      sessionStorage.setItem(storageKey, json);
      localStorage.setItem(storageKey, json);
      return;
    } catch {
      continue;
    }
  }
  notify(["This browser will not keep your work. Save the rules and download the workbook before you reload."]);
}

/** @param {string} tag */
function announce(tag) {
  lastTag = tag;
  keep();
  for (const listener of listeners) listener(tag);
}

/** @param {Work} work @param {string} tag */
export function replace(work, tag = "") {
  if (kept.work && (tag === "" || tag !== lastTag)) kept.past = [...kept.past, kept.work].slice(-mostSteps);
  kept.work = work;
  kept.future = [];
  announce(tag);
}

/** What the last search said is dropped, since it was about other rules or days. @param {(work: Work) => unknown} alter @param {string} tag */
export function change(alter, tag = "") {
  const work = { ...structuredClone(kept.work), before: [], outcome: null };
  alter(work);
  replace(work, tag);
}

/** @param {Work[]} from @param {Work[]} to */
function step(from, to) {
  const work = from.pop();
  if (!work) return;
  to.push(kept.work);
  kept.work = work;
  announce("");
}

export const undo = () => step(kept.past, kept.future);
export const redo = () => step(kept.future, kept.past);

/** What the server needs to know of the work. */
export const plan = () => ({ document: kept.work.document, days: kept.work.days, edited: Object.keys(kept.work.edits).map(Number) });

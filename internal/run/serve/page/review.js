// The server's judgement of the work as it stands. The page makes none of its own.

import { call } from "./api.js";
import { kept, plan } from "./store.js";

/** The latest review. While the form has a fault, it keeps the grid of the one before. @type {import("./types.js").Review} */
export let review = { fault: null, content: "", grid: null };

/** @type {?Promise<void>} */
let asking = null;

async function askUntilCurrent() {
  let work, reply;
  do {
    work = kept.work;
    reply = await call("review", plan()).catch((error) => ({ fault: error.fault, content: "", grid: null }));
  } while (work !== kept.work);
  review = reply.fault ? { ...reply, grid: review.grid } : reply;
  asking = null;
}

/** Ends once the review is of the latest work. One request is under way at a time. */
export const refresh = () => (asking ??= askUntilCurrent());

/** Returns the review's grid, unless the work has changed its shape since. */
export function fittingGrid() {
  const { grid } = review;
  const fits = grid?.marks.length === kept.work.days.length && grid.coverage.length === kept.work.document.form.shifts.length;
  return fits ? grid : null;
}

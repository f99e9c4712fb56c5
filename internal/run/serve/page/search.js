// Making and repairing a roster. All that one search finds is one step of undo.

import { Refusal, stream, unreachable } from "./api.js";
import { goToField } from "./notice.js";
import { fittingGrid, refresh, review } from "./review.js";
import { change, kept, onChange, plan } from "./store.js";

/** @typedef {import("./types.js").Outcome} Outcome */

/** @type {?{tag: string, began: number, stopper: AbortController}} */
export let running = null;

export const stop = () => running?.stopper.abort();

// What a search finds is of no use for other rules or days.
onChange((tag) => tag === running?.tag || stop());

/** Returns what takes in a search's news. @param {boolean} isRepair @param {number[]} held @param {string} tag */
function recorder(isRepair, held, tag) {
  const began = kept.work;
  /** @type {Outcome} */
  let outcome = { isRepair, holds: held.length > 0 };
  return (/** @type {Partial<Outcome> & {days?: string[]}} */ { days, ...news }) => {
    outcome = { ...outcome, ...news, isFound: outcome.isFound || Boolean(days) };
    change((work) => {
      work.outcome = outcome;
      work.days = days ?? work.days;
      if (isRepair && outcome.isFound) work.before = began.days;
      else if (outcome.isFound) Object.assign(work, { edits: {}, pins: held });
    }, tag);
  };
}

/** A repair keeps the pinned and the edited days, and a new roster only the pinned. @param {boolean} isRepair */
export async function search(isRepair) {
  await refresh();
  if (review.fault) return goToField(review.fault.field);
  if (running || (isRepair && !fittingGrid())) return;
  const held = fittingGrid() ? [...kept.work.pins, ...(isRepair ? plan().edited : [])] : [];
  const stopper = new AbortController();
  running = { tag: `search ${Date.now()}`, began: Date.now(), stopper };
  const record = recorder(isRepair, held, running.tag);
  record({});
  try {
    for await (const events of stream("solve", { ...plan(), held, isRepair }, stopper.signal)) {
      if (!stopper.signal.aborted) record(Object.assign({}, ...events));
    }
  } catch (error) {
    if (!stopper.signal.aborted) record({ fault: error instanceof Refusal ? error.fault : unreachable });
  }
  await refresh();
  running = null;
  dispatchEvent(new Event("searched"));
}

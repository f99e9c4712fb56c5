// Starts the page, and ties its buttons and keys to the modules.

import { call } from "./api.js";
import { byId, enable, fill, h, showView } from "./dom.js";
import { tints } from "./duties.js";
import { drawFileName, meetGiven, openAny, openPattern, openRoster, save } from "./files.js";
import { drawGrid } from "./grid.js";
import { drawHandout } from "./handout.js";
import { goToField, telling } from "./notice.js";
import { fittingGrid, refresh, review } from "./review.js";
import { drawFault, drawRules } from "./rules.js";
import { running, search, stop } from "./search.js";
import { drawClock, drawFindings, drawStatus } from "./status.js";
import { kept, onChange, redo, restore, undo } from "./store.js";

const canRepair = () => !running && !review.fault && Boolean(fittingGrid()?.broken);

function drawButtons() {
  const hadFocus = ["make", "repair", "stop"].includes(document.activeElement?.id ?? "");
  if (byId("stop").hidden === Boolean(running)) {
    byId("stop").hidden = !running;
    byId("make").hidden = Boolean(running);
    if (hadFocus) byId(running ? "stop" : "make").focus();
  }
  enable("repair", canRepair());
  byId("repair").classList.toggle("primary", canRepair());
  byId("make").classList.toggle("primary", !canRepair());
  enable("undo", kept.past.length > 0);
  enable("redo", kept.future.length > 0);
}

function drawReview() {
  const grid = fittingGrid();
  byId("drawing").hidden = !grid;
  byId("drawing").inert = Boolean(review.fault);
  if (grid) for (const draw of [drawGrid, drawFindings, drawHandout]) draw(grid);
  for (const draw of [drawStatus, drawFault, drawButtons, drawFileName]) draw();
  byId("plan").ariaBusy = String(Boolean(running));
}

/** The days show at once, and the verdict on them when it comes. @param {string} tag */
async function drawWork(tag) {
  const { work } = kept;
  const grid = fittingGrid();
  byId("plan").ariaBusy = "true";
  drawRules(tag);
  drawButtons();
  if (grid) drawGrid(grid);
  await refresh();
  if (work === kept.work) drawReview();
}

function showStart() {
  byId("resume").hidden = !kept.work;
  showView("start");
  byId("start").firstElementChild.focus();
}

/** @param {string} id What gets the focus. */
function showPlan(id) {
  showView("plan");
  byId(id).focus();
}

/** @param {boolean} isRepair */
function searchInView(isRepair) {
  byId("status").scrollIntoView({ block: "nearest" });
  search(isRepair);
}

const actions = {
  new: showStart, resume: () => showPlan("new"), back: () => showPlan("preview"), print: () => print(),
  "to-rules": () => goToField("teams"),
  open: openAny, reopen: openRoster, save, stop, undo, redo,
  make: () => searchInView(false), repair: () => canRepair() && searchInView(true),
};
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);

addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || document.body.dataset.view !== "plan") return;
  const isTyping = /** @type {Element} */ (event.target).matches("input:not([type=checkbox]), textarea");
  /** @type {Record<string, () => unknown>} */
  const keys = isTyping ? { s: save } : { s: save, z: event.shiftKey ? redo : undo, y: redo };
  const action = keys[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

onChange(drawWork);
addEventListener("searched", drawReview);
setInterval(drawClock, 250);

telling(async () => {
  const { patterns, tints: colours, file } = await call("start");
  tints.push(...colours);
  fill(byId("patterns"), patterns.map((/** @type {any} */ pattern) => h("button", { click: () => openPattern(pattern) }, h("b", {}, pattern.title), pattern.about)));
  restore(file?.path ?? "");
  if (kept.work) {
    showView("plan");
    await drawWork("");
  } else {
    showStart();
  }
  await meetGiven(file);
})();

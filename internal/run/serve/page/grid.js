// The roster on the screen, and its keys.

import { byId, fill, h, sentence } from "./dom.js";
import { duties, dutyTyped, label, pinKey, spoken, tinted } from "./duties.js";
import { setDay, togglePin } from "./edits.js";
import { closeMenu, openMenu } from "./menu.js";
import { fittingGrid } from "./review.js";
import { kept } from "./store.js";
import { body, coverageRows, head, placeOf } from "./table.js";

/** @typedef {import("./types.js").Grid} Grid */

/** More rows of coverage than this would hide the weeks, if they stayed in view. */
const mostStickyRows = 5;
const weeksInPage = 10;

const table = byId("grid");
/** @type {HTMLElement[]} */
let cells = [];
/** What the cells were built for. They are kept while that holds, and so is the focus. */
let builtFor = "";
/** The day that the Tab key comes to. */
let current = 0;

/** @param {Grid} grid */
function build(grid) {
  cells = grid.marks.map((_, day) => h("td", { "data-day": day, tabindex: -1, "aria-haspopup": "dialog" }));
  current = Math.min(current, cells.length - 1);
  cells[current].tabIndex = 0;
  fill(table, head(grid), body(grid, (day) => cells[day]), h("tfoot"));
}

/** @param {Grid} grid */
function paintDays(grid) {
  const { days, before, pins, edits } = kept.work;
  const all = new Map(duties().map((duty) => [duty.id, duty]));
  cells.forEach((cell, day) => {
    const duty = all.get(days[day]);
    if (!duty) return;
    const was = before[day] !== days[day] && all.get(before[day]);
    const states = [grid.marks[day], pins.includes(day % grid.cycle) && "pinned", day % grid.cycle in edits && "edited", was && "changed"].filter(Boolean);
    const words = [`${placeOf(grid, day)}: ${spoken(duty)}`, ...states, was && `was ${spoken(was)}`].filter(Boolean).join(", ");
    const look = [words, duty.name, duty.code, duty.tint].join();
    if (cell.dataset.look === look) return;
    cell.dataset.look = look;
    cell.className = ["day", ...states].join(" ");
    cell.ariaLabel = words;
    fill(tinted(cell, duty), label(duty), was && h("s", {}, was.tint ? label(was) : "off"));
  });
}

/** @param {Grid} grid */
export function drawGrid(grid) {
  const shape = JSON.stringify([grid.weekdays, grid.starters, grid.loadHeading]);
  if (shape !== builtFor) build(grid);
  builtFor = shape;
  paintDays(grid);
  grid.loads.forEach((load, week) => (table.tBodies[0].rows[week].lastChild.textContent = load));
  fill(table.tFoot, coverageRows(grid));
  table.tFoot.classList.toggle("sticky", table.tFoot.rows.length <= mostStickyRows);
}

/** @param {number} day */
export const focusDay = (day) => cells[day]?.focus();

/** Picks some days out from the rest. @param {number[]} days */
export function spotlight(days) {
  const chosen = new Set(days);
  cells.forEach((cell, day) => cell.toggleAttribute("data-faded", chosen.size > 0 && !chosen.has(day)));
}

/** @param {Grid} grid @param {KeyboardEvent} event @returns {number | undefined} */
function destination(grid, event) {
  const week = grid.weekdays.length;
  const first = current - (current % week);
  const last = cells.length - 1;
  const places = {
    ArrowLeft: current - 1, ArrowRight: current + 1, ArrowUp: current - week, ArrowDown: current + week,
    Home: event.ctrlKey ? 0 : first, End: event.ctrlKey ? last : first + week - 1,
    PageUp: Math.max(current - weeksInPage * week, current - first), PageDown: Math.min(current + weeksInPage * week, last),
  };
  return places[/** @type {keyof typeof places} */ (event.key)];
}

/** Serves the grid and the menu alike. @param {KeyboardEvent} event */
function editByKey(event) {
  const grid = fittingGrid();
  const duty = dutyTyped(event.key);
  if (!grid || event.ctrlKey || event.metaKey || event.altKey || (!duty && event.key.toLowerCase() !== pinKey)) return;
  event.preventDefault();
  closeMenu();
  if (duty) setDay(current, grid.cycle, duty.id);
  else togglePin(current, grid.cycle);
}

/** @param {Event} event @returns {?HTMLElement} */
const cellOf = (event) => /** @type {Element} */ (event.target).closest("[data-day]");

table.addEventListener("focusin", (/** @type {Event} */ event) => {
  const cell = cellOf(event);
  if (!cell) return;
  cells[current].tabIndex = -1;
  current = Number(cell.dataset.day);
  cell.tabIndex = 0;
});

table.addEventListener("pointerover", (/** @type {Event} */ event) => {
  const cell = cellOf(event);
  if (!cell) return;
  const breaches = fittingGrid()?.breaches.filter(({ days }) => days.includes(Number(cell.dataset.day))) ?? [];
  cell.title = breaches.map(({ text }) => sentence(text)).join("\n");
});

table.addEventListener("click", (/** @type {Event} */ event) => {
  const grid = fittingGrid();
  const cell = cellOf(event);
  if (!grid || !cell) return;
  cell.focus();
  openMenu(grid, current, cell);
});

table.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
  const grid = fittingGrid();
  if (!grid) return;
  const day = destination(grid, event);
  if (day !== undefined) focusDay(day);
  else if (event.key === "Enter" || event.key === " ") openMenu(grid, current, cells[current]);
  else return editByKey(event);
  event.preventDefault();
});

byId("menu").addEventListener("keydown", editByKey);

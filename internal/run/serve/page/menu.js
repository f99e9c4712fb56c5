// The menu of one day: what it breaks, what it can hold, and its pin.

import { byId, fill, h, sentence } from "./dom.js";
import { duties, pinKey, spoken, swatch } from "./duties.js";
import { releaseEdit, setDay, togglePin } from "./edits.js";
import { kept } from "./store.js";
import { placeOf } from "./table.js";

const mostBreaches = 3;
const gap = 4; // pixels

const menu = byId("menu");

/** The browser gives the focus back to the cell. */
export const closeMenu = () => menu.togglePopover(false);

/** Goes under a cell, or above it if there is no room. @param {HTMLElement} cell */
function placeBeside(cell) {
  const box = cell.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const top = box.bottom + gap + menu.offsetHeight <= clientHeight ? box.bottom + gap : box.top - gap - menu.offsetHeight;
  menu.style.top = `${Math.max(gap, top)}px`;
  menu.style.left = `${Math.max(gap, Math.min(box.left, clientWidth - gap - menu.offsetWidth))}px`;
}

/** @param {import("./types.js").Grid} grid @param {number} day @param {HTMLElement} cell */
export function openMenu(grid, day, cell) {
  const { days, pins, edits } = kept.work;
  /** @type {(content: any[], key: string, act: () => void, isHeld?: boolean) => HTMLElement} */
  const item = (content, key, act, isHeld) => {
    const click = () => {
      closeMenu();
      act();
    };
    return h("button", { click, autofocus: isHeld, "aria-current": isHeld && "true" }, content, key && h("kbd", {}, key));
  };
  const breaches = grid.breaches.filter((breach) => breach.days.includes(day)).slice(0, mostBreaches);
  menu.ariaLabel = placeOf(grid, day);
  fill(menu,
    h("h3", {}, placeOf(grid, day)),
    duties().map((duty) => item([swatch(duty), spoken(duty)], duty.key, () => setDay(day, grid.cycle, duty.id), duty.id === days[day])),
    h("hr"),
    item([h("span.swatch.pinned"), pins.includes(day % grid.cycle) ? "Unpin" : "Pin this day"], pinKey.toUpperCase(), () => togglePin(day, grid.cycle)),
    day % grid.cycle in edits && item([h("span.swatch.edited"), "Let Repair change it"], "", () => releaseEdit(day, grid.cycle)),
    breaches.map((breach) => h(breach.penalty ? "p" : "p.fault", {}, sentence(breach.text))));
  menu.togglePopover(true);
  placeBeside(cell);
}

menu.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
  const items = [...menu.querySelectorAll("button")];
  const step = { ArrowDown: 1, ArrowUp: -1, Tab: event.shiftKey ? -1 : 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
});

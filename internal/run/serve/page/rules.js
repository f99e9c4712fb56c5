// Drawing the form.

import { byId, fill, h } from "./dom.js";
import { typing, valueAt } from "./fields.js";
import { markFault } from "./notice.js";
import { review } from "./review.js";
import { sections } from "./sections.js";
import { kept } from "./store.js";

const area = byId("rules");

const drawn = sections.map((section) => {
  const count = h("span.count");
  const boxes = section.parts.map(() => h("div"));
  area.append(h("details", { open: section.isOpen }, h("summary", {}, section.title, count), boxes));
  return { ...section, count, boxes };
});

/** The form as it was last drawn. */
let drawnFor = "";

/** Counts the rules in a field. @param {string} field */
function rulesIn(field) {
  const value = valueAt(field);
  if (Array.isArray(value)) return value.length;
  return Number(typeof value === "object" ? Boolean(value.min || value.max) : Boolean(value));
}

/** @param {string} tag Of the change that calls for it. */
export function drawRules(tag) {
  const { form, table } = kept.work.document;
  const shown = JSON.stringify([form, table]);
  if (shown === drawnFor) return;
  drawnFor = shown;
  const focused = document.activeElement;
  for (const { fields, parts, count, boxes } of drawn) {
    count.textContent = fields.reduce((sum, field) => sum + rulesIn(field), 0) || "";
    boxes.forEach((box, part) => (tag.startsWith(typing) && box.contains(focused)) || fill(box, parts[part](form)));
  }
  if (focused && !focused.isConnected) area.querySelector(`[data-field="${focused.getAttribute("data-field")}"]`)?.focus();
}

export function drawFault() {
  markFault(area, review.fault?.field ? review.fault : null);
  area.querySelector(".fault")?.closest("details").toggleAttribute("open", true);
}

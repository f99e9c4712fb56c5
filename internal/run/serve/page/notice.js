// Messages: at the top of the page, or under the field that they concern.

import { button, byId, fill, h, sentence } from "./dom.js";

/** @param {string[]} lines @param {HTMLElement[]} actions */
export function notify(lines, ...actions) {
  const paragraphs = lines.map((line) => h("p", {}, line));
  fill(byId("notice"), lines.length > 0 && [h("div", {}, paragraphs), ...actions, button("Close", () => notify([]))]);
  if (lines.length > 0) byId("notice").scrollIntoView({ block: "nearest" });
}

/** Wraps an action so that its failure is told. @param {(...args: any[]) => Promise<unknown>} action */
export function telling(action) {
  return (/** @type {any[]} */ ...args) => {
    notify([]);
    return action(...args).catch((error) => notify(error.message.split("\n")));
  };
}

/** Finds the control for a field, or for the nearest one above or within it. @param {Element} area @param {string} field @returns {any} */
function controlOf(area, field) {
  for (const steps = field.split("."); steps.length > 0; steps.pop()) {
    const path = CSS.escape(steps.join("."));
    const control = area.querySelector(`[data-field="${path}"], [data-field^="${path}."]`);
    if (control) return control;
  }
  return null;
}

/** @param {Element} area @param {?import("./types.js").Fault} fault @param {Element} [fallback] The row for a fault of no field. */
export function markFault(area, fault, fallback) {
  area.querySelector(".fault")?.remove();
  const marked = area.querySelector("[aria-invalid]");
  marked?.removeAttribute("aria-invalid");
  marked?.removeAttribute("aria-describedby");
  if (!fault) return;
  const control = controlOf(area, fault.field);
  const message = h("p.fault", { id: `${area.id}-fault`, role: "alert" }, sentence(fault.cause));
  (control?.closest(".row") ?? fallback)?.after(message);
  control?.setAttribute("aria-invalid", "true");
  control?.setAttribute("aria-describedby", message.id);
}

/** @param {string} field */
export function goToField(field) {
  const control = controlOf(byId("rules"), field);
  control?.closest("details").toggleAttribute("open", true);
  control?.focus();
  control?.scrollIntoView({ block: "center" });
}

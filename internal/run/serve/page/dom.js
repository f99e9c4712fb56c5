// Building elements. A string always becomes a text node, so no name is ever read as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/** @param {(Child | Child[])[]} children */
const present = (children) => /** @type {(Node | string)[]} */ (children.flat().filter(Boolean));

/**
 * @param {string} tag With any classes, as in "p.hint".
 * @param {Record<string, any>} attributes A function is a listener, and false leaves an attribute out.
 * @param {(Child | Child[])[]} children
 * @returns {any}
 */
export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(key, value);
    else if (value !== false && value !== undefined) element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

/** @param {Element} element @param {(Child | Child[])[]} children */
export const fill = (element, ...children) => element.replaceChildren(...present(children));

/** @param {string} id @returns {any} */
export const byId = (id) => document.getElementById(id);

/** @param {string} label @param {() => unknown} click */
export const button = (label, click) => h("button", { click }, label);

/** Greys a button out without taking the focus from it. @param {string} id @param {boolean} isUseful */
export const enable = (id, isUseful) => byId(id).setAttribute("aria-disabled", !isUseful);

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");

/** @param {number} count @param {string} noun */
export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {"start" | "plan" | "paper"} name */
export function showView(name) {
  document.body.dataset.view = name;
  for (const element of document.querySelectorAll("[data-in]")) {
    element.toggleAttribute("hidden", !element.getAttribute("data-in")?.split(" ").includes(name));
  }
}

/** @param {string} name @param {BlobPart} content @param {string} type */
export function download(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href, download: name }).click();
  const ample = 60_000; // milliseconds for the browser to fetch it
  setTimeout(() => URL.revokeObjectURL(href), ample);
}

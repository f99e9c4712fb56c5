// Handing a roster out: its title and dates, the downloads, and the print view.

import { Refusal, call } from "./api.js";
import { byId, download, fill, h, sentence } from "./dom.js";
import { markFault, notify } from "./notice.js";
import { showPaper } from "./paper.js";
import { keep, kept, plan } from "./store.js";

const area = byId("handout");
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** @param {string} field */
const control = (field) => area.querySelector(`[data-field="${field}"]`);

const typedFields = /** @type {const} */ (["title", "start", "until", "team"]);

function nextMonday() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + ((8 - now.getDay()) % 7))).toISOString().slice(0, 10);
}

/** @param {import("./types.js").Grid} grid */
export function drawHandout({ teams }) {
  const { handout } = kept;
  handout.start ||= nextMonday();
  if (!teams.includes(handout.team)) handout.team = "";
  fill(control("team"), h("option", { value: "" }, "all teams"), teams.map((team) => h("option", { value: team }, team)));
  for (const field of typedFields) control(field).value = handout[field];
  control("zone").checked = handout.zone !== "";
  markFault(area, null);
}

/** Returns a button's action. @param {string} name Of the call. @param {(reply: any) => void} take */
function handOut(name, take) {
  return async () => {
    markFault(area, null);
    try {
      const reply = await call(name, { ...plan(), ...kept.handout });
      take(reply);
      notify(reply.notes.map(sentence));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      markFault(area, error.fault, area.lastElementChild);
      area.querySelector(".fault").scrollIntoView({ block: "nearest" });
    }
  };
}

/** @param {string} ending @param {string} type */
function saveAs(ending, type) {
  return (/** @type {{bytes: string}} */ { bytes }) => {
    const name = [kept.handout.title.trim() || "roster", kept.handout.team].filter(Boolean).join(" ");
    download(`${name}.${ending}`, Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0)), type);
  };
}

byId("zone").textContent = `Tie the calendar's times to ${zone}, as some online calendars need`;
byId("workbook").onclick = handOut("workbook", saveAs("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"));
byId("calendar").onclick = handOut("calendar", saveAs("ics", "text/calendar"));
byId("preview").onclick = handOut("years", (reply) => showPaper(reply.years));

area.addEventListener("input", () => {
  for (const field of typedFields) kept.handout[field] = control(field).value;
  kept.handout.zone = control("zone").checked ? zone : "";
  keep();
});

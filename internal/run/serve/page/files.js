// Opening and saving rules, and opening tables.

import { Refusal, call } from "./api.js";
import { button, byId, download, sentence, showView } from "./dom.js";
import { duties, offID } from "./duties.js";
import { goToField, notify, telling } from "./notice.js";
import { refresh, review } from "./review.js";
import { search } from "./search.js";
import { change, keep, kept, plan, replace } from "./store.js";

/** @typedef {import("./types.js").RulesDocument} RulesDocument */
/** @typedef {import("./types.js").GivenFile} GivenFile */

const conflictStatus = 409;
/** In bytes. The server takes no more, once they are in base 64. */
const largestUpload = 11 << 20;
const tableEndings = ".xlsx,.csv,.tsv";

/** The file that the server was given. @type {?GivenFile} */
let given = null;

/** Whether Save writes the given file. Otherwise it is a download. */
const savesInPlace = () => Boolean(given?.isWritable);

export function drawFileName() {
  const name = savesInPlace() ? given?.name : kept.work.name;
  const isSaved = review.content === kept.saved && !review.fault;
  byId("file-name").textContent = `${name}${isSaved ? "" : " · not saved"}`;
  document.title = `${name} · Satomata`;
}

/** @param {RulesDocument} document @param {string} name @param {boolean} isGiven @param {Partial<import("./types.js").Work>} roster */
async function begin(document, name, isGiven, roster = {}) {
  if (isGiven || !savesInPlace()) kept.saved = document.source;
  replace({ document, name, isGiven: isGiven && !document.isRecast, days: [], pins: [], edits: {}, before: [], outcome: null, ...roster });
  showView("plan");
  byId("make").focus();
  if (document.isRecast) notify([`The rules of ${name} will be saved in Satomata's usual layout, without any comments that the file has.`]);
  if (kept.work.days.length === 0) await search(false);
}

/** Returns the roster in hand for other rules, if they have the shifts that it uses. @param {RulesDocument} document */
function carriedOver(document) {
  if (!kept.work) return {};
  const ids = new Map(duties().map(({ id, name }) => [id, id === offID ? id : document.form.shifts.find((shift) => shift.name === name)?.id]));
  const days = kept.work.days.flatMap((id) => ids.get(id) ?? []);
  return days.length === kept.work.days.length ? { days, pins: kept.work.pins } : {};
}

/** @param {GivenFile} file */
async function takeGiven({ content, document, name, fault }) {
  if (fault) throw new Error(fault.cause);
  kept.known = kept.saved = content;
  // After an undo, saving would drop what has come from the disk.
  for (const work of [...kept.past, kept.work]) if (work) work.isGiven = false;
  if (document) await begin(document, name, true, carriedOver(document));
  else if (kept.work) drawFileName();
}

const readAgain = telling(async () => takeGiven((await call("start")).file));

/** Takes the file as the server has just read it, unless that would replace unsaved work. @param {?GivenFile} file */
export async function meetGiven(file) {
  given = file;
  if (kept.work) await refresh();
  if (!file || (file.content === kept.known && !file.fault)) return;
  if (!kept.work || file.fault || review.content === kept.saved) return takeGiven(file);
  notify([`${file.name} has changed on disk, and this page has changes that are not saved.`], button("Load the file", readAgain));
}

export const openPattern = telling(async (/** @type {{name: string, title: string}} */ { name, title }) => begin(await call("pattern", { name }), title, false));

/** @param {File} file @returns {Promise<{name: string, bytes: string}>} */
function uploadOf(file) {
  return new Promise((resolve, reject) => {
    if (file.size > largestUpload) return reject(new Error(`${file.name} is too large for the page.`));
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, bytes: String(reader.result).replace(/^.*,|^data:$/, "") });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

/** @param {string} endings @param {(upload: {name: string, bytes: string}) => Promise<unknown>} take */
function choose(endings, take) {
  const chooser = byId("chooser");
  chooser.accept = endings;
  chooser.value = "";
  chooser.onchange = telling(async () => chooser.files[0] && take(await uploadOf(chooser.files[0])));
  chooser.click();
}

/** @param {{name: string, bytes: string}} upload */
async function takeRoster(upload) {
  if (!kept.work) throw new Error("A workbook holds a roster, but not its rules. Open the rules or pick their pattern first.");
  const { days, edits, start, until, notes } = await call("roster", { ...plan(), ...upload });
  if (start) Object.assign(kept.handout, { start, until });
  const pins = kept.work.pins.filter((day) => days[day] === kept.work.days[day]);
  if (pins.length < kept.work.pins.length) notes.push("days that the file changes are no longer pinned");
  change((work) => {
    // What an edited day held before is not known here.
    work.edits = Object.fromEntries(edits.map((/** @type {number} */ day) => [day, ""]));
    work.pins = pins;
    work.days = days;
  });
  showView("plan");
  notify([`The roster is now that of ${upload.name}. Undo brings back the one before.`, ...notes.map(sentence)]);
}

export const openRoster = () => choose(tableEndings, takeRoster);

export function openAny() {
  choose("", async (upload) => {
    const isTable = tableEndings.split(",").some((ending) => upload.name.toLowerCase().endsWith(ending));
    return isTable ? takeRoster(upload) : begin(await call("rules", upload), upload.name, false);
  });
}

export function openDemand() {
  choose(tableEndings, async (upload) => {
    const form = await call("demand", { ...plan(), ...upload });
    change((work) => (work.document.form = form));
  });
}

/** @param {boolean} insists */
async function write(insists) {
  try {
    kept.known = kept.saved = await call("save", { ...plan(), known: kept.known, insists });
    kept.work.isGiven = true;
    keep();
    drawFileName();
  } catch (error) {
    if (!(error instanceof Refusal) || error.status !== conflictStatus) throw error;
    notify([`${given?.name} has changed on disk since this page read it.`], button("Overwrite it", telling(() => write(true))), button("Load the file", readAgain));
  }
}

export const save = telling(async () => {
  await refresh();
  if (review.fault) {
    notify([`The rules are not saved: ${review.fault.cause}`]);
    goToField(review.fault.field);
  } else if (!savesInPlace()) {
    download(`${kept.work.name.replace(/\.\w+$/, "")}.yaml`, review.content, "application/yaml");
    kept.saved = review.content;
    keep();
    drawFileName();
  } else if (!kept.work.isGiven && kept.known !== "") {
    notify([`Saving replaces all that is in ${given?.name} now, its comments too.`], button("Replace it", telling(() => write(false))));
  } else {
    await write(false);
  }
});

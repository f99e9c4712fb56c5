const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// A chart's file is the picture that stands in for it where scripts do not run.
const contentOf = button => button.dataset.content ?? button.closest("figure").querySelector("noscript").textContent;

const save = button => {
  const keptMilliseconds = 60000;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contentOf(button)]));
  link.download = button.dataset.file;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), keptMilliseconds);
};

// A grid that is wider than the page is drawn smaller.
const fitGrids = () => {
  for (const frame of all(".fit")) {
    const grid = frame.firstElementChild;
    const scale = Math.min(1, document.querySelector(".panels").clientWidth / grid.offsetWidth);
    grid.style.transform = `scale(${scale})`;
    frame.style.overflow = "hidden";
    frame.style.height = Math.ceil(scale * grid.offsetHeight) + "px";
  }
};

const byName = (a, b) => a.localeCompare(b, "en", {numeric: true});

// A cell without a number counts as greater than any.
const byNumber = (a, b) => {
  const x = parseFloat(a), y = parseFloat(b);
  return isNaN(x) - isNaN(y) || x - y || 0;
};

const sortBy = heading => {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = heading.closest("table").tBodies[0];
  const cell = row => row.cells[heading.cellIndex].textContent;
  const order = heading.classList.contains("figures") ? byNumber : byName;
  for (const row of [...body.rows].sort((a, b) => sign * order(cell(a), cell(b)))) body.append(row);
};

// search shows the rows that hold every word.
const search = field => {
  const words = field.value.toLowerCase().split(/\s+/);
  const rows = [...document.getElementById(field.dataset.table).tBodies[0].rows];
  for (const row of rows) {
    const text = [...row.cells].map(cell => cell.textContent).join("\n").toLowerCase();
    row.hidden = !words.every(word => text.includes(word));
  }
  const shown = rows.filter(row => !row.hidden).length;
  field.nextElementSibling.textContent = field.value ? `${shown} of ${rows.length}` : "";
};

for (const button of all("button[data-file]")) {
  button.addEventListener("click", () => save(button));
}
for (const heading of all(".sortable th")) {
  heading.addEventListener("click", () => sortBy(heading));
  heading.addEventListener("keydown", event => event.key === "Enter" && sortBy(heading));
}
for (const field of all("input[data-table]")) {
  field.addEventListener("input", () => search(field));
}
for (const figure of all("figure")) {
  const view = JSON.parse(figure.querySelector("script").textContent);
  showChart(figure.querySelector(".chart"), view, all(".legend button", figure));
}
fitGrids();
addEventListener("resize", fitGrids);

/** A paper's table, with our number under each of its own. optviz/web/results/papers.py makes it. */

import { element, iconOf } from "../common/dom.mjs";

/**
 * @typedef {object} Cell
 * @property {string} printed
 * @property {string} printed_more
 * @property {string} ours
 * @property {string} ours_more
 * @property {string} runs
 * @property {string} verdict
 * @property {string} word the verdict as it is written
 * @property {string} why
 * @property {boolean} lost
 */
/** @typedef {{measure: string, cells: Cell[]}} Line */
/** @typedef {{key: string, label: string, lines: Line[]}} Row */
/** @typedef {{name: string, columns: string[], rows: Row[]}} Table */

/** @type {Record<string, string>} */
const ICONS = { agrees: "check-lg", differs: "x-lg", impossible: "exclamation-triangle" };

export class Grid {
  /** @type {Map<string, HTMLTableSectionElement>} */
  #bodies = new Map();

  /** @param {Table} table @param {(key: string) => void} onRow */
  constructor(table, onRow) {
    const measures = table.rows.flatMap(({ lines }) => lines.map(({ measure }) => measure));
    /** Whether a column has to say what each line measures. */
    this.mixed = new Set(measures).size > 1;
    const titles = ["", ...(this.mixed ? [""] : []), ...table.columns];
    this.width = titles.length;
    for (const { key, label, lines } of table.rows) {
      const arrow = iconOf("chevron-right");
      const opener = element("button", { type: "button", "aria-expanded": "false" }, arrow, label);
      const body = this.body(opener, lines);
      body.dataset.row = key;
      body.addEventListener("click", () => getSelection()?.isCollapsed !== false && onRow(key));
      this.#bodies.set(key, body);
    }
    const heads = titles.map((title) =>
      title ? element("th", { scope: "col" }, title) : element("td"),
    );
    const head = element("thead", {}, element("tr", {}, ...heads));
    this.node = element("table", { class: "paper-grid" }, head, ...this.#bodies.values());
    this.node.dataset.table = table.name;
  }

  /** @param {Node | string} label @param {Line[]} lines */
  body(label, lines) {
    const header = element("th", { scope: "rowgroup", rowspan: String(lines.length) }, label);
    const rows = lines.map(({ measure, cells }, place) =>
      element(
        "tr",
        {},
        ...(place ? [] : [header]),
        ...(this.mixed ? [element("th", { scope: "row", class: "measure" }, measure)] : []),
        ...cells.map(cellOf),
      ),
    );
    return element("tbody", {}, ...rows);
  }

  /** Marks the one row that is open, and returns it. @param {string | null} open */
  expand(open) {
    for (const [key, body] of this.#bodies) {
      body.querySelector("button")?.setAttribute("aria-expanded", String(key === open));
    }
    return this.#bodies.get(open ?? "");
  }
}

/** @param {Cell} cell */
function cellOf({ printed, printed_more, ours, ours_more, runs, verdict, word, why, lost }) {
  if (!printed && !ours && !lost) return element("td");
  /** @param {string} who @param {string} value @param {string} more */
  const line = (who, value, more) => [
    element("span", { class: "who" }, who),
    element(
      "span",
      { class: who },
      element("b", {}, value),
      " ",
      element("small", {}, glued(more)),
    ),
  ];
  const icon = ICONS[verdict] ? iconOf(ICONS[verdict]) : "";
  const words = element(
    "span",
    { class: "word" },
    icon,
    lost ? "lost in the scan" : printed && word,
  );
  const quoted = verdict === "quoted";
  const parts = [
    ...(printed || lost ? line("paper", printed, printed_more) : []).slice(quoted ? 1 : 0),
    ...(quoted ? [] : line("ours", ours || "–", ours_more)),
    element("span", { class: "judged" }, words, " ", element("span", { class: "runs" }, runs)),
  ];
  return element("td", { "data-verdict": verdict, title: why }, element("div", {}, ...parts));
}

/** So that a line breaks only between one named number and the next. @param {string} text */
function glued(text) {
  return text.replaceAll(/(?<!,) /g, "\u00a0");
}

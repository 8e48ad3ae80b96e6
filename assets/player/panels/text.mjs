/** The text beside the picture: pseudocode, inner state, and the numbers so far. */

import { element, grouped, num, setText, tableRow } from "../../common/dom.mjs";

/** @import { Trace } from "../data/trace.mjs" */
/** @import { Description, Step, Table } from "../data/wire.mjs" */

/** @param {string} name @param {(Node | string)[]} heading @param {Node[]} body */
export function panel(name, heading, ...body) {
  return element("section", { class: `panel ${name}` }, element("h2", {}, ...heading), ...body);
}

/** Why the picture stands still. @param {(Trace | null | undefined)[]} traces @param {boolean} waiting */
export function statusOf(traces, waiting) {
  return traces.find((trace) => trace?.trouble)?.trouble ?? (waiting ? "Computing…" : "");
}

/** What a viewer must not miss. @param {Trace} trace @param {Step} step */
export function alertOf({ outline }, { path }) {
  const slip = "The path slips through a wall between two samples.";
  return outline?.mistake || (path?.slips ? slip : "");
}

/** @param {Description} description @returns {Description} */
export function withoutOptimum(description) {
  const curveLayout = { ...description.curveLayout, shapes: [], annotations: [] };
  return { ...description, fMin: null, optima: [], curveLayout };
}

/** The heading of the convergence curve. @param {Description} description */
export function curveTitle({ fMin, sign }) {
  if (fMin === null) return sign < 0 ? "Value g" : "Value f";
  return sign < 0 ? "Error g* − g" : "Error f − f*";
}

export class Pseudocode {
  node = element("ol", { class: "pseudocode", tabindex: "0", "aria-label": "Pseudocode" });
  /** @type {Map<string | null, HTMLElement>} */
  #lines = new Map();
  /** @type {HTMLElement | undefined} */
  #lit;

  /** @param {Description} description */
  reset({ pseudocode, isSource }) {
    this.#lines.clear();
    this.node.classList.toggle("source", isSource);
    for (const [key, text] of pseudocode) {
      const depth = (text.length - text.trimStart().length) / 2;
      const parts = isSource ? [text.trim()] : typeset(text.trim());
      this.#lines.set(key, element("li", { style: `--depth: ${depth}` }, ...parts));
    }
    this.node.replaceChildren(...this.#lines.values());
  }

  /** @param {Step} step */
  show({ line }) {
    this.#lit?.removeAttribute("aria-current");
    this.#lit = this.#lines.get(line);
    this.#lit?.setAttribute("aria-current", "step");
  }

  /** In a short window the list scrolls. Measuring costs a layout, so this is not done each step. */
  revealLitLine() {
    if (this.#lit) this.node.scrollTop = this.#lit.offsetTop - this.node.clientHeight / 2;
  }
}

/** Keeps each bracket on one line, and raises the letter after ^. @param {string} text */
function typeset(text) {
  const unbroken = text.replace(/\([^()]{1,14}\)/g, (bracket) => bracket.replaceAll(" ", "\u00a0"));
  return unbroken.split(/\^(.)/u).map((part, i) => (i % 2 ? element("sup", {}, part) : part));
}

export class InnerState {
  node = element("div", { class: "inner-state" });
  /** The most rows that this algorithm has needed. The panel never shrinks, or it would jitter. */
  #rows = 0;
  #title = "";

  /** @param {Description} description */
  reset({ title }) {
    if (title !== this.#title) [this.#rows, this.#title] = [0, title];
  }

  /** @param {Step} step */
  show({ tables }) {
    const pairs = tables.filter(({ header }) => !header.length).flatMap(({ rows }) => rows);
    const grids = tables.filter(({ header }) => header.length);
    const merged = pairs.length ? [{ header: [], rows: pairs, lit: [] }] : [];
    this.node.replaceChildren(...[...merged, ...grids].map(tableNode));
    this.#rows = Math.max(this.#rows, this.node.querySelectorAll("tr").length);
    this.node.style.setProperty("--rows", String(this.#rows));
  }
}

/** @param {Table} table */
function tableNode({ header, rows, lit }) {
  const lines = rows.map((row) => tableRow("td", row));
  for (const [row, column] of lit) lines[row].children[column].className = "lit";
  if (header.length) lines.unshift(tableRow("th", header));
  return element("table", { class: header.length ? "grid" : "pairs" }, ...lines);
}

export class Tally {
  #cells = [0, 1, 2].map(() => element("div", {}, element("dt"), element("dd")));
  node = element("dl", { class: "tally" }, ...this.#cells);

  /** @param {Step} step @param {Description} description */
  show(step, description) {
    for (const [i, [name, text]] of Object.entries(figuresOf(step, description)).entries()) {
      const cell = this.#cells[i];
      if (cell.dataset.tally !== name) cell.dataset.tally = name;
      setText(cell.children[0], name);
      setText(cell.children[1], text);
    }
  }
}

/** @param {Step} step @param {Description} description */
function figuresOf({ sample: [nfev, best], path }, { fMin, floor, sign, map }) {
  const evaluations = grouped(nfev);
  if (map) {
    return {
      evaluations,
      length: path?.length.toFixed(1) ?? "",
      blocked: path ? grouped(path.blocked) : "",
    };
  }
  const value = num(best && sign * best, Math.abs(best ?? 0) < 0.01 ? 3 : 6);
  if (fMin === null)
    return { evaluations, best: value, [sign < 0 ? "maximum" : "minimum"]: "unknown" };
  const error = best === null ? null : best - fMin;
  const lostInRounding = fMin !== 0 && error !== null && Math.abs(error) < floor;
  return { evaluations, best: value, error: lostInRounding ? `< ${num(floor)}` : num(error) };
}

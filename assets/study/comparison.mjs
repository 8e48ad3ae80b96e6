/** A comparison's report. optviz/web/results/evidence.py makes it. */

import { button, element, setText } from "../common/dom.mjs";
import { swatchOf } from "../race/swatch.mjs";
import { FigureCard, tableCard } from "./cards.mjs";
import { Heading } from "./heading.mjs";

/** @import { Swatch } from "../race/lane.mjs" */
/** @import { Answer, Figure, Replay, Report, Table } from "./api.mjs" */
/** @import { StudyPanel } from "./panel.mjs" */
/**
 * @typedef {object} Own
 * @property {Swatch[]} swatches
 * @property {Record<string, Replay>} replays by label
 * @property {boolean} isShifted
 * @property {boolean} canShift
 * @property {{sentences: string[], figure: Figure, table: Table} | null} repeat
 * @typedef {Report & Own} Comparison
 */

const FIGURES = ["curves", "errors", "success", "ecdf"];
const USUAL_SHIFT = "0.2";

export class ComparisonView {
  #repeatButton = button(
    "arrows-move",
    "Repeat with the optimum shifted",
    () => this.#toggleRepeat(),
    " ",
  );
  actions = [this.#repeatButton];
  #repeatText = element("div", { class: "repeat-text" });
  #repeat = element("div", { class: "repeat", hidden: "" });
  #tables = element("div", { class: "tables" });
  /** @type {Map<string, FigureCard>} */
  #cards = new Map();
  /** @type {Comparison | null} */
  #report = null;

  /** @param {StudyPanel} panel @param {(shift: string) => void} onRepeat */
  constructor(panel, onRepeat) {
    this.panel = panel;
    this.onRepeat = onRepeat;
    this.heading = new Heading((show) => panel.look({ show }));
    const dots = {
      hint: ", and a click replays it",
      onClick: (/** @type {any} */ dot) =>
        panel.replay(this.#report?.replays[dot.data.meta], dot.customdata),
    };
    const [shift, ...figures] = ["shift", ...FIGURES].map((name) => {
      const onSave = (/** @type {string} */ format) => panel.save(name, format);
      const card = new FigureCard(name, onSave, name === "errors" ? dots : undefined);
      this.#cards.set(name, card);
      return card.node;
    });
    this.#repeatButton.hidden = true;
    const below = element(
      "p",
      { class: "note" },
      "All that follows is of the study itself, not of its repeat.",
    );
    this.#repeat.append(this.#repeatText, shift, below);
    const { verdict, caveats, cases } = this.heading;
    const grid = element("div", { class: "figures" }, ...figures);
    const parts = [verdict, caveats, this.#repeat, cases, grid, this.#tables, this.heading.method];
    this.node = element("div", { class: "report" }, ...parts);
  }

  /** @param {Comparison} report @param {string} name */
  figureIn(report, name) {
    return name === "shift" ? report.repeat?.figure : report.figures[name];
  }

  /** @param {Comparison} report @param {Answer} answer */
  show(report, { state, cost }) {
    const { repeat, swatches } = report;
    this.#report = report;
    this.heading.show(report, state !== "running", cost);
    /** @param {Table} table */
    const card = (table) =>
      tableCard(table, (text) => [...swatches.filter((s) => s.label === text).map(swatchOf), text]);
    this.#repeat.hidden = !repeat;
    this.#repeatText.replaceChildren(
      ...(repeat?.sentences ?? []).map((sentence) => element("p", {}, sentence)),
      ...(repeat ? [card(repeat.table)] : []),
    );
    this.#tables.replaceChildren(...report.tables.map(card));
    // About how wide the legend is, in rem. The figures grow by the lines that it will take.
    const legend = swatches.reduce((sum, { label }) => sum + 3.6 + 0.45 * label.length, 0);
    this.node.style.setProperty("--legend", String(legend));
    for (const [name, each] of this.#cards) each.show(this.figureIn(report, name));

    const offer = report.isShifted ? "Repeat unshifted" : "Repeat with the optimum shifted";
    this.#repeatButton.ariaLabel = this.#repeated ? "Hide the repeat" : offer;
    setText(/** @type {Node} */ (this.#repeatButton.lastChild), this.#repeatButton.ariaLabel);
    this.#repeatButton.hidden =
      !this.#repeated && (!report.canShift || ["refused", "idle"].includes(state));
  }

  close() {
    for (const card of this.#cards.values()) card.close();
  }

  get #repeated() {
    return new URLSearchParams(this.panel.query).has("shifted");
  }

  #toggleRepeat() {
    if (this.#repeated) return this.onRepeat("");
    this.panel.startNext = true;
    this.onRepeat(this.#report?.isShifted ? "0" : USUAL_SHIFT);
  }
}

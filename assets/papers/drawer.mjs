/** What opens under a row: the reasons for its verdicts, the ways to watch it, and its rerun. */

import { button, element } from "../common/dom.mjs";
import { commandOf } from "../study/files.mjs";
import { StudyPanel } from "../study/panel.mjs";
import { linkButton } from "../study/picks.mjs";

/** @import { Answer } from "../study/api.mjs" */
/** @import { Grid, Line } from "./grid.mjs" */
/** @typedef {{label: string, reasons: string[], watch?: string, text?: string}} Column */
/** @typedef {{columns: Column[], race: string | null, lacking: string, shiftable: boolean}} Details */
/** @typedef {{label: string, lines: Line[], details: Details}} Rerun */

export class Drawer {
  #results = element("tbody");
  #race = element("span");
  #study = element("div", { class: "study" });
  #columns = element("ul", { class: "reasons" });
  /** @type {StudyPanel | null} */
  #panel = null;
  #drawn = "";
  #pressed = false;

  /**
   * @param {Grid} grid
   * @param {HTMLElement} row it opens under this
   * @param {(kind: string) => void} onRerun
   */
  constructor(grid, row, onRerun) {
    this.grid = grid;
    this.row = row;
    /** @param {string} kind */
    const rerun = (kind) => () => {
      this.#pressed = true;
      onRerun(kind);
    };
    this.again = button(
      "arrow-repeat",
      "Run this row again, with other seeds",
      rerun("same"),
      "Rerun",
    );
    this.shifted = button(
      "arrows-move",
      "The same, with the optimum shifted",
      rerun("shifted"),
      "Rerun shifted",
    );
    const buttons = element(
      "div",
      { class: "drawer-buttons" },
      this.again,
      this.shifted,
      this.#race,
    );
    const inside = element("div", { class: "drawer" }, buttons, this.#study, this.#columns);
    const cell = element("td", { colspan: String(grid.width) }, inside);
    this.node = element("tbody", { class: "opened" }, element("tr", {}, cell));
    row.after(this.#results, this.node);
  }

  /** @param {Details} recorded @param {string | null} query of the rerun, if there is one */
  show(recorded, query) {
    if (query === null || !this.#panel) this.#showDetails(recorded);
    if (query === null) {
      this.#panel?.close();
      this.#panel = null;
      this.#results.replaceChildren();
      return;
    }
    this.#panel ??= new StudyPanel(this.#study, "row", () => this.#view(), Boolean);
    this.#panel.startNext = this.#pressed;
    this.#pressed = false;
    this.#panel.load(query, {});
  }

  close() {
    this.#panel?.close();
    this.#results.remove();
    this.node.remove();
  }

  #view() {
    const node = element("p", { class: "note" });
    /** @param {Rerun} rerun @param {Answer} answer */
    const show = ({ label, lines, details }, { cost, command = "" }) => {
      const results = this.grid.body(label, lines);
      results.className = "rerun";
      const isFirst = !this.#results.childElementCount;
      this.#results.replaceWith(results);
      // The new lines must not push Cancel out of sight.
      if (isFirst) this.#study.scrollIntoView({ block: "nearest" });
      this.#results = results;
      this.#showDetails(details);
      node.replaceChildren(cost && `${cost}. `, "The same in a terminal:", commandOf(command));
    };
    return { node, actions: [], show, figureIn: () => undefined, close() {} };
  }

  /** @param {Details} details */
  #showDetails(details) {
    if (JSON.stringify(details) === this.#drawn) return; // so that a link keeps the focus
    this.#drawn = JSON.stringify(details);
    const { columns, race, lacking, shiftable } = details;
    this.again.hidden = Boolean(lacking);
    this.shifted.hidden = !shiftable;
    this.#race.replaceChildren(race ? linkButton("flag", "Watch them race", race) : lacking);
    const items = columns.map(({ label, reasons, watch, text = "" }) =>
      element(
        "li",
        {},
        element("strong", {}, label),
        watch ? linkButton("play-fill", text, watch) : element("span"),
        element("span", {}, reasons.join("\n")),
      ),
    );
    this.#columns.replaceChildren(...items);
  }
}

/** A sweep's report. optviz/web/results/sensitivity.py makes it. */

import { element } from "../common/dom.mjs";
import { FigureCard, tableCard } from "./cards.mjs";
import { Heading } from "./heading.mjs";
import { linkButton, pickCards } from "./picks.mjs";

/** @import { Answer, Report, Spot, Table } from "./api.mjs" */
/** @import { StudyPanel } from "./panel.mjs" */
/** @import { Pick } from "./picks.mjs" */
/**
 * @typedef {object} Own
 * @property {string} design
 * @property {string[]} axes
 * @property {Pick[]} picks
 * @property {string | null} race Compare's query for the two picks
 * @property {string | null} checkRace the same for the best setting and the default
 * @typedef {Report & Own} Sweep
 */

const FIGURES = ["value", "curves", "map", "indices", "samples", "starts"];

export class SweepView {
  /** @type {HTMLElement[]} */
  actions = [];
  #tables = element("div", { class: "tables" });
  #picks = element("aside", { class: "picks", "aria-label": "Chosen cells" });
  #against = element("select", { class: "form-select form-select-sm", "aria-label": "Against" });
  /** @type {Map<string, FigureCard>} */
  #cards = new Map();
  /** What was last drawn, so that a part that has not changed keeps its focus and its scroll. */
  #drawn = { tables: "", picks: "", axes: "" };

  /** @param {StudyPanel} panel */
  constructor(panel) {
    this.panel = panel;
    this.heading = new Heading((show) => panel.look({ show }));
    const dots = { hint: "", onClick: (/** @type {any} */ dot) => this.#choose(dot.customdata) };
    for (const name of FIGURES) {
      const onSave = (/** @type {string} */ format) => panel.save(name, format);
      this.#cards.set(name, new FigureCard(name, onSave, name === "indices" ? undefined : dots));
    }
    this.#cards.get("samples")?.tools.append(this.#against);
    this.#against.addEventListener("change", () => panel.look({ against: this.#against.value }));
    const figures = element(
      "div",
      { class: "figures" },
      ...[...this.#cards.values()].map((c) => c.node),
    );
    const { verdict, caveats, cases } = this.heading;
    const body = element("div", { class: "sweep-body" }, figures, this.#picks, this.#tables);
    this.node = element(
      "div",
      { class: "report" },
      verdict,
      caveats,
      cases,
      body,
      this.heading.method,
    );
  }

  /** @param {Sweep} report @param {string} name */
  figureIn(report, name) {
    return report.figures[name];
  }

  /** @param {Sweep} report @param {Answer} answer */
  show(report, { state, cost }) {
    const { axes, picks, race, tables, checkRace } = report;
    this.heading.show(report, state !== "running", cost);
    this.node.dataset.design = report.design;
    this.node.style.setProperty("--axes", String(axes.length));
    this.#picks.hidden = Boolean(cost);
    if (this.#changed("axes", axes)) {
      const options = axes.map((name) => new Option(name, name));
      this.#against.replaceChildren(new Option("the chief one", ""), ...options);
    }
    const { against = "" } = this.panel.view;
    this.#against.value = axes.includes(against) ? against : "";
    if (this.#changed("picks", [picks, race])) {
      const drop = (/** @type {number} */ cell) => this.#choose(String(cell));
      this.#picks.replaceChildren(...pickCards(picks, race, this.panel, drop));
    }
    if (this.#changed("tables", [tables, checkRace])) {
      this.#tables.replaceChildren(...tables.map((table) => this.#tableCard(table, report)));
    }
    for (const spot of this.#tables.querySelectorAll("button")) {
      const chosen = picks.some(({ cell }) => String(cell) === spot.value);
      spot.ariaPressed = String(chosen && spot.dataset.case === report.show);
    }
    for (const [name, card] of this.#cards) card.show(report.figures[name]);
  }

  close() {
    for (const card of this.#cards.values()) card.close();
  }

  /** @param {"tables" | "picks" | "axes"} part @param {unknown} content */
  #changed(part, content) {
    const before = this.#drawn[part];
    this.#drawn[part] = JSON.stringify(content);
    return this.#drawn[part] !== before;
  }

  /** @param {Table} table @param {Sweep} report */
  #tableCard(table, { cases, checkRace }) {
    /** @param {string} text @param {Spot} spot */
    const opener = (text, { cell, merit, hint, ...spot }) => {
      const { key } = cases[spot.case];
      const attributes = { type: "button", class: "spot", value: String(cell), "data-case": key };
      const button = element("button", { ...attributes, title: hint }, text);
      button.style.setProperty("--merit", String(merit ?? 0));
      button.addEventListener("click", () => this.#choose(String(cell), key));
      return button;
    };
    const card = tableCard(table, (text, spot) => [spot && text ? opener(text, spot) : text]);
    if (table.name === "check" && checkRace) {
      card.append(linkButton("flag", "Race the two in Compare", `compare?${checkRace}`));
    }
    return card;
  }

  /** A second click lets a cell go, and a third cell takes the place of the second.
   * @param {string} cell @param {string} [show] the function that it was chosen on */
  #choose(cell, show) {
    const { view } = this.panel;
    const picks = view.pick ? view.pick.split(",") : [];
    const elsewhere = show !== undefined && show !== this.heading.shown;
    const [first] = picks;
    let next = picks.filter((other) => other !== cell || elsewhere);
    if (!picks.includes(cell)) next = first === undefined ? [cell] : [first, cell];
    this.panel.look({ pick: next.join(), ...(elsewhere ? { show } : {}) });
  }
}

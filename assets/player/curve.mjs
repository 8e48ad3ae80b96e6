/** The convergence curve: still Plotly axes, with the part that moves on a canvas over them. */

import { sizedLayout } from "./axes.mjs";
import { element } from "./dom.mjs";
import { clamp, same } from "./geometry.mjs";
import { Pen } from "./pen.mjs";
import { scaleFor } from "./scale.mjs";

/** @import { Description, Point, Rect, Role, Sample } from "./wire.mjs" */
/** @import { Scale } from "./scale.mjs" */
/**
 * @typedef {object} Line
 * @property {Role} role
 * @property {number} width
 * @property {[number, number | null][]} points evaluations, and the value of f
 * @property {string} [tip] the symbol at its end
 */

const CURSOR = { label: "now", tone: "grey", look: "solid" };
/** The outline is usually this quick, and waiting for it saves drawing the axes twice. */
const OUTLINE_WAIT_MS = 250;

export class Curve {
  #graph = element("div");
  #pen = new Pen(element("canvas", { role: "img", "aria-label": "The convergence curve" }));
  node = element("div", { class: "curve" }, this.#graph, this.#pen.canvas);
  /** Evaluations across, and heights of the scale up. @type {Rect} */
  #view = [0, 1, 0, 1];
  /** @type {Description | null} */
  #description = null;
  /** @type {Scale | null} */
  #scale = null;
  #now = 0;
  /** @type {Line[]} */
  #lines = [];
  #figureIsStale = false;
  #lineIsStale = false;
  #holdUntil = 0;

  constructor() {
    this.observer = new ResizeObserver(() => {
      this.#figureIsStale = true;
    });
    this.observer.observe(this.node);
  }

  /**
   * Fits the axes to as much as is known.
   * @param {Description} description
   * @param {Sample[]} samples
   * @param {number} [evaluations] at the end, once that is known
   */
  fit(description, samples, evaluations) {
    const isNew = description !== this.#description;
    this.#description = description;
    this.#scale = scaleFor(description, samples);
    /** @type {Rect} */
    const view = [0, (evaluations ?? description.budget) * 1.02, ...this.#scale.range];
    this.#figureIsStale ||= isNew || !same(view, this.#view);
    this.#view = view;
    if (evaluations) this.#holdUntil = 0;
    else if (isNew) this.#holdUntil = performance.now() + OUTLINE_WAIT_MS;
  }

  /** @param {number} now the evaluations at the cursor @param {Line[]} lines */
  show(now, lines) {
    [this.#now, this.#lines, this.#lineIsStale] = [now, lines, true];
  }

  draw() {
    if (!this.#description || performance.now() < this.#holdUntil) return;
    if (this.#figureIsStale) this.#drawFigure(this.#description);
    if (this.#figureIsStale || this.#lineIsStale) this.#drawLines();
    this.#figureIsStale = this.#lineIsStale = false;
  }

  close() {
    this.observer.disconnect();
    Plotly.purge(this.#graph);
  }

  /** @param {Description} description */
  #drawFigure({ curveLayout }) {
    const layout = sizedLayout(curveLayout);
    const { l, r, t, b } = layout.margin;
    layout.width = Math.max(l + r + 40, this.node.clientWidth);
    layout.height = Math.max(t + b + 40, this.node.clientHeight);
    layout.xaxis.range = this.#view.slice(0, 2);
    layout.yaxis.range = this.#view.slice(2);
    Object.assign(layout.yaxis, this.#scale?.axis);
    Plotly.react(this.#graph, [], layout, { staticPlot: true });
    Object.assign(this.#pen.canvas.style, { left: `${l}px`, top: `${t}px` });
    this.#pen.resize(layout.width - l - r, layout.height - t - b);
  }

  #drawLines() {
    const [pen, [, , bottom, top]] = [this.#pen, this.#view];
    pen.clear(this.#view);
    pen.lines(CURSOR, [[bottom, top].map((y) => [this.#now, y])], 1);
    for (const { role, width, points, tip } of this.#lines) {
      /** @type {Point[]} */
      const line = points.map(([nfev, value]) => [
        nfev,
        clamp(this.#scale?.height(value) ?? NaN, bottom, top),
      ]);
      pen.lines(role, [line], width);
      if (tip && line.length) pen.symbol({ ...role, look: tip }, line[line.length - 1], 0.75);
    }
  }
}

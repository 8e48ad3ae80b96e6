/** The convergence curve: still Plotly axes, with the part that moves on a canvas over them. */

import { element } from "../../common/dom.mjs";
import { clamp, mix, same } from "../data/geometry.mjs";
import { sizedLayout } from "../picture/axes.mjs";
import { Pen } from "../picture/marks/pen.mjs";
import { scaleFor, scaleForSpread } from "./curve_scale.mjs";

/** @import { Description, Point, Rect, Role, Sample } from "../data/wire.mjs" */
/** @import { Scale } from "./curve_scale.mjs" */
/**
 * @typedef {object} Line
 * @property {Role} role
 * @property {number} width
 * @property {[number, number | null][]} points evaluations, and the value of f
 * @property {boolean} [ofSpread] whether its values are spreads, for the lower band
 * @property {string} [tip] the symbol at its end
 */

/** The shares of the height at which the spread's band ends, and the other begins. */
const [SPREAD_TOP, VALUES_BOTTOM] = [0.26, 0.36];
/** Plotly draws an axis only if a trace uses it. */
const TWO_BANDS = ["y", "y2"].map((yaxis) => ({ x: [null], y: [null], yaxis, mode: "lines" }));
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
  /** Null unless the samples have any spread. @type {Scale | null} */
  #spreadScale = null;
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
    const spreadScale = scaleForSpread(samples);
    this.#figureIsStale ||= String(spreadScale?.range) !== String(this.#spreadScale?.range);
    this.#spreadScale = spreadScale;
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
    layout.xaxis.nticks = clamp(
      Math.floor((layout.width - l - r) / (3.5 * layout.font.size)),
      2,
      5,
    );
    layout.xaxis.range = this.#view.slice(0, 2);
    layout.yaxis.range = this.#view.slice(2);
    Object.assign(layout.yaxis, this.#scale?.axis);
    if (this.#spreadScale) {
      const { axis, range } = this.#spreadScale;
      layout.yaxis2 = {
        ...sizedLayout(curveLayout).yaxis,
        ...axis,
        range,
        anchor: "x",
        domain: [0, SPREAD_TOP],
      };
      Object.assign(layout.yaxis, { anchor: "x", domain: [VALUES_BOTTOM, 1] });
      layout.xaxis.anchor = "y2";
      const place = {
        xref: "paper",
        yref: "paper",
        x: 1,
        y: SPREAD_TOP,
        xanchor: "right",
        yanchor: "top",
      };
      layout.annotations.push({ ...place, text: "spread", showarrow: false, font: layout.font });
    }
    Plotly.react(this.#graph, this.#spreadScale ? structuredClone(TWO_BANDS) : [], layout, {
      staticPlot: true,
    });
    Object.assign(this.#pen.canvas.style, { left: `${l}px`, top: `${t}px` });
    this.#pen.resize(layout.width - l - r, layout.height - t - b);
  }

  #drawLines() {
    const pen = this.#pen;
    pen.clear([0, this.#view[1], 0, 1]);
    pen.lines(CURSOR, [[0, 1].map((y) => [this.#now, y])], 1);
    for (const { role, width, points, tip, ofSpread } of this.#lines) {
      const scale = ofSpread ? this.#spreadScale : this.#scale;
      if (!scale) continue;
      const [low, high] = scale.range;
      const [bottom, top] = ofSpread ? [0, SPREAD_TOP] : [this.#spreadScale ? VALUES_BOTTOM : 0, 1];
      /** @type {Point[]} */
      const line = points.map(([nfev, value]) => [
        nfev,
        mix(bottom, top, clamp((scale.height(value) - low) / (high - low), 0, 1)),
      ]);
      pen.lines(role, [line], width);
      if (tip && line.length) pen.symbol({ ...role, look: tip }, line[line.length - 1], 0.75);
    }
  }
}

/** What the marks and the shades mean. */

import { digitsFor, element, num, setText } from "../../common/dom.mjs";
import { GRID_PATH } from "../picture/ground/map.mjs";
import { drawShape } from "../picture/marks/marks.mjs";
import { Pen } from "../picture/marks/pen.mjs";
import { LANDMARKS } from "../picture/stage.mjs";

/** @import { Trace } from "../data/trace.mjs" */
/** @import { View } from "../picture/view.mjs" */
/** @import { Description, Kind, Point, Role, Step } from "../data/wire.mjs" */

/** A sample of each kind of mark, in a swatch 26 by 18. @type {Record<Kind, number[]>} */
const SAMPLES = {
  points: [13, 9],
  arrows: [2, 9, 25, 9],
  paths: [2, 9, 24, 9],
  curves: [2, 4, 9, 24, 17, -6, 24, 14],
  polygon: [3, 3, 23, 5, 11, 16],
  boxes: [4, 2, 22, 16],
  ellipses: [13, 9, 21, 9, 13, 16],
};

/** The large symbols, scaled to fit a swatch. @type {Record<string, number>} */
const SHRUNK = { flag: 0.62, sight: 0.62, star: 0.48 };

export class Legend {
  #list = element("ul", { "aria-label": "Legend" });
  #low = element("span");
  #high = element("span");
  #scale = element("div", { class: "scale" }, element("div"), this.#low, this.#high);
  #gaps = element("span", { class: "gaps", hidden: "" }, "gaps: undefined or infinite");
  #shortest = new Text();
  #sign = 1;
  node = element("div", { class: "legend" }, this.#list, this.#scale);
  /** @type {Map<string, HTMLElement>} */
  #entries = new Map();

  constructor() {
    this.#scale.append(this.#gaps);
    new ResizeObserver(() => this.#fit()).observe(this.node);
  }

  /** Starts again, for a new run or theme. @param {Description} description */
  reset({ optima, start, map, sign }) {
    const landmarks = map
      ? [LANDMARKS.origin, LANDMARKS.goal]
      : [
          ...(optima.length ? [optimumOf(sign)] : []),
          LANDMARKS.best,
          ...(start ? [LANDMARKS.start] : []),
        ];
    this.#list.replaceChildren(...landmarks.map((role) => entry("points", role)));
    if (map) this.#list.appendChild(entry("paths", GRID_PATH)).append(this.#shortest);
    this.#scale.hidden = map !== null;
    this.#sign = sign;
    this.#entries.clear();
  }

  /**
   * Every role met so far keeps its place, and those absent from this step are dimmed.
   * @param {Trace} trace
   * @param {Step} step
   */
  show(trace, step) {
    const present = new Set(step.shapes.flatMap(({ role, xy }) => (xy.length ? [role.label] : [])));
    const grew = trace.specimens.size > this.#entries.size;
    for (const [label, { kind, role, faint }] of trace.specimens) {
      const item =
        this.#entries.get(label) ??
        this.#list.appendChild(entry(kind, role, kind === "curves" && faint));
      this.#entries.set(label, item);
      item.classList.toggle("absent", !present.has(label));
    }
    if (grew) this.#fit();
  }

  /** Where they do not all fit, only this step's roles are listed. */
  #fit() {
    this.#list.classList.remove("crowded");
    this.#list.classList.toggle("crowded", this.#list.scrollHeight > this.#list.clientHeight + 1);
  }

  /** @param {View} view @param {number[]} seenValues in order, where the landscape is hidden */
  showGround({ grid, shortest, hidden }, seenValues) {
    setText(this.#shortest, shortest ? `: ${shortest.length.toFixed(1)}` : "");
    this.#scale.classList.toggle("of-points", hidden);
    if (!grid) return;
    const { knots, gaps } = hidden ? { knots: seenValues, gaps: false } : grid;
    const [first, last] = [knots[0], knots[knots.length - 1]].map((f) => this.#sign * f);
    const rise = last - first;
    const digits = digitsFor(first, rise);
    // Deep in a basin the ends agree in all but their last digits, and the rise says more.
    const upper = digits > 6 ? `${rise > 0 ? "+" : ""}${num(rise, 2)}` : num(last, digits);
    const name = this.#sign < 0 ? "g" : "f";
    setText(this.#low, `${name} = ${num(first, rise ? Math.min(digits, 6) : 6)}`);
    setText(this.#high, rise ? upper : knots.length ? "flat" : "");
    if (this.#gaps.hidden === gaps) this.#gaps.hidden = !gaps;
  }
}

/** @param {number} sign */
const optimumOf = (sign) => ({
  ...LANDMARKS.optimum,
  ...(sign < 0 && { label: "global maximum" }),
});

/** @param {Kind} kind @param {Role} role */
function entry(kind, role, faint = false) {
  const pen = new Pen(element("canvas"));
  pen.resize(26, 18, Math.max(2, devicePixelRatio));
  pen.clear([0, 26, 0, 18]);
  pen.scale = SHRUNK[role.look] ?? 0.8;
  const sample = role.look === "flag" ? [11, 3] : SAMPLES[kind];
  /** @type {Point[]} */
  const item = sample.flatMap((x, i) => (i % 2 ? [] : [[x, sample[i + 1]]]));
  drawShape(pen, { kind, role, faint }, [item]);
  return element("li", {}, pen.canvas, role.label);
}

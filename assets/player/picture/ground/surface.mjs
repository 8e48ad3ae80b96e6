/** The landscape in 3-D: the view's own contours, draped over its heights. The marks keep their pen,
 * which is handed the same projection. */

import { digitsFor, element, num } from "../../../common/dom.mjs";
import { clamp, mix, sizeOf } from "../../data/geometry.mjs";
import { Pen } from "../marks/pen.mjs";
import { Mesh } from "./mesh.mjs";

/** @import { Terrain } from "./terrain.mjs" */
/** @import { Point, Rect } from "../../data/wire.mjs" */
/** @typedef {{turn: number, tilt: number}} Angles in degrees */

const SIDE = 129;
/** The height of the relief, over a floor of side 1. */
const RELIEF = 0.42;
/** The floor's diagonal just fits the picture. */
const ZOOM = 1 / 1.42;
/** Where half of the ground lies in this lowest share of its depth, heights are compressed. */
const FLATTEST = 0.04;
const EDGE = { label: "floor", tone: "grey", look: "solid" };

export class Surface {
  #texture = new Pen(element("canvas"));
  /** From 0 to 1, row by row from the bottom; NaN in a gap. */
  #heights = new Float32Array(SIDE * SIDE);
  /** The values at heights 0 and 1. @type {Point} */
  #ends = [0, 1];
  #compressed = false;
  /** Where on the screen a unit of x, y and height leads, and how far away. */
  #axes = [[0], [0], [0]];
  /** @type {Rect} */
  #view = [0, 1, 0, 1];
  #edition = -1;

  /** Null without WebGL. */
  static make() {
    const mesh = Mesh.make(SIDE);
    return mesh && new Surface(mesh);
  }

  /** @param {Mesh} mesh */
  constructor(mesh) {
    this.mesh = mesh;
  }

  /** @param {Pen} pen @param {Terrain} terrain @param {Angles} angles @param {number} edition of the terrain */
  draw(pen, terrain, angles, edition) {
    if (pen.view !== this.#view || edition !== this.#edition) this.#shape(pen, terrain);
    this.#edition = edition;
    const [turn, tilt] = [angles.turn, angles.tilt].map((degrees) => (degrees * Math.PI) / 180);
    const [cos, sin, up, back] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
    this.#axes = [
      [cos, sin * back, sin * up],
      [-sin, cos * back, cos * up],
      [0, up, -back],
    ].map((axis) => axis.map((part) => part * ZOOM));

    this.#drawFloor(pen);
    const picture = this.mesh.draw(this.#axes.flat(), pen.canvas.width);
    pen.context.drawImage(picture, 0, 0, pen.width, pen.height);
    this.#drawLabels(pen, terrain.sign, terrain.axisLabels);
  }

  /** A point's place on the surface, in shares of the picture from its top left; none far outside.
   * @param {Point} point @returns {Point} */
  project([x, y]) {
    const [width, height] = sizeOf(this.#view);
    const [u, v] = [(x - this.#view[0]) / width, (y - this.#view[2]) / height];
    if (!(Math.abs(u - 0.5) < 0.65 && Math.abs(v - 0.5) < 0.65)) return [NaN, NaN];
    const [column, row] = [u, v].map((share) => clamp(share, 0, 0.99999) * (SIDE - 1));
    const at = (row | 0) * SIDE + (column | 0);
    const [near, far] = [at, at + SIDE].map((i) =>
      mix(this.#heights[i], this.#heights[i + 1], column % 1),
    );
    return this.#place(u, v, mix(near, far, row % 1) || 0);
  }

  close() {
    this.mesh.close();
  }

  /** @param {number} u @param {number} v @param {number} height each from 0 to 1 @returns {Point} */
  #place(u, v, height) {
    const point = [u - 0.5, v - 0.5, (height - 0.5) * RELIEF];
    const [right, up] = [0, 1].map((i) =>
      point.reduce((sum, p, axis) => sum + p * this.#axes[axis][i], 0),
    );
    return [0.5 + right, 0.5 - up];
  }

  /** @param {Pen} pen @param {Terrain} terrain */
  #shape({ view, canvas: { width } }, terrain) {
    this.#view = view;
    const { levels, values } = terrain.sample(view, SIDE);
    const sorted = values.filter(Number.isFinite).sort();
    const [low, high] = [sorted[0], sorted[sorted.length - 1]];
    this.#compressed = sorted[sorted.length >> 1] - low < FLATTEST * (high - low);
    const source = this.#compressed ? levels : values;
    const bottom = source[values.indexOf(low)];
    const depth = source[values.indexOf(high)] - bottom || 1;
    // What is maximised is drawn the right way up.
    const flip = terrain.sign < 0;
    this.#heights = Float32Array.from(source, (h) =>
      flip ? 1 - (h - bottom) / depth : (h - bottom) / depth,
    );
    this.#ends = flip ? [-high, -low] : [low, high];

    if (this.#texture.width !== width) this.#texture.resize(width, width, 1);
    this.#texture.clear(view);
    terrain.draw(this.#texture);
    this.mesh.shape(this.#heights, RELIEF, this.#texture.canvas);
  }

  /** @param {Pen} pen */
  #drawFloor(pen) {
    const [u, v] = this.#leftCorner();
    const ring = [0, 1, 3, 2, 0].map((corner) => this.#place(corner & 1, corner >> 1, 0));
    pen.sketch(EDGE, [ring, [this.#place(u, v, 0), this.#place(u, v, 1)]]);
  }

  /** The ends of the two nearer edges, and of the upright axis. @param {Pen} pen @param {number} sign @param {string[]} names of a slice's coordinates */
  #drawLabels(pen, sign, names) {
    const outside = [0, 1].map((axis) => -this.#axes[axis][2]); // above 0 where its upper end is nearer
    for (const axis of [0, 1]) {
      const [low, high] = this.#view.slice(2 * axis, 2 * axis + 2);
      const edge = Number(outside[axis ? 0 : 1] > 0);
      /** @param {number} share @param {number} away from the edge */
      const beside = (share, away) => {
        const off = edge + (edge ? away : -away);
        return axis ? this.#place(off, share, 0) : this.#place(share, off, 0);
      };
      for (const tick of roundValues(low, high)) {
        const share = (tick - low) / (high - low);
        pen.sketch(EDGE, [[beside(share, 0), beside(share, 0.025)]]);
        pen.label(num(tick, digitsFor(tick, high - low)), beside(share, 0.08));
      }
      pen.label(names[axis] ?? "xy"[axis], beside(0.5, 0.18));
    }
    const [low, high] = this.#ends;
    const digits = digitsFor(low, high - low);
    const range =
      digits > 6
        ? `${num(low, 6)}, rising by ${num(high - low, 2)}`
        : `${num(low, digits)} to ${num(high, digits)}`;
    pen.label(
      `height: ${sign < 0 ? "g" : "f"} from ${range}${this.#compressed ? ", compressed" : ""}`,
      [0, 0.98],
      "left",
    );
  }

  /** @returns {Point} */
  #leftCorner() {
    return [Number(this.#axes[0][0] < 0), Number(this.#axes[1][0] < 0)];
  }
}

/** A few of them, clear of the ends. @param {number} low @param {number} high */
function roundValues(low, high) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = decade * ([1, 2, 5].find((m) => m * decade * 5.5 > high - low) ?? 10);
  const first = Math.ceil(mix(low, high, 0.05) / step);
  return [0, 1, 2, 3, 4]
    .map((i) => (first + i) * step)
    .filter((tick) => tick < mix(low, high, 0.95));
}

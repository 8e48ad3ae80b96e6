/** The landscape in 3-D: the view's own contours, draped over its heights. The marks keep their pen,
 * which is handed the same projection. */

import { element, num } from "./dom.mjs";
import { clamp, mix, sizeOf } from "./geometry.mjs";
import { Mesh } from "./mesh.mjs";
import { Pen } from "./pen.mjs";

/** @import { Terrain } from "./terrain.mjs" */
/** @import { Point, Rect } from "./wire.mjs" */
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
    this.#drawLabels(pen, terrain.sign);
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

  /** The ends of the two nearer edges, and of the upright axis. @param {Pen} pen @param {number} sign */
  #drawLabels(pen, sign) {
    const outside = [0, 1].map((axis) => (this.#axes[axis][2] > 0 ? -0.09 : 1.09));
    for (const axis of [0, 1]) {
      const [low, high] = this.#view.slice(2 * axis, 2 * axis + 2);
      const digits = clamp(Math.ceil(Math.log10(Math.max(-low, high) / (high - low))) + 2, 2, 14);
      for (const share of [0.15, 0.5, 0.85]) {
        const text = share === 0.5 ? "xy"[axis] : num(mix(low, high, share), digits);
        pen.label(
          text,
          axis ? this.#place(outside[0], share, 0) : this.#place(share, outside[1], 0),
        );
      }
    }
    const [x, y] = this.#place(...this.#leftCorner(), 1);
    const [low, high] = this.#ends.map((value) => num(value));
    const text = `${sign < 0 ? "g" : "f"}: ${low} to ${high}${this.#compressed ? ", compressed" : ""}`;
    pen.label(text, [x, Math.max(0.02, y - 0.03)], "left");
  }

  /** @returns {Point} */
  #leftCorner() {
    return [Number(this.#axes[0][0] < 0), Number(this.#axes[1][0] < 0)];
  }
}

/** The landscape under the marks: one tile for the whole box, and finer ones as the view moves. */

import { paintContours } from "./contours.mjs";
import { digitsFor, num } from "./dom.mjs";
import { clamp, contains, magnification, overlap, scaled, sizeOf } from "./geometry.mjs";
import { fetchLandscape, pauseBeforeRetry, UNDEFINED_HEIGHT } from "./wire.mjs";

/** @import { Pen } from "./pen.mjs" */
/** @import { Description, Grid, Point, Rect } from "./wire.mjs" */
/** @typedef {{rect: Rect, grid: Grid, picture?: HTMLCanvasElement, thumbnail?: HTMLCanvasElement}} Tile */

const MOST_TILES = 8;

export class Terrain {
  /** The whole box first, then the others from oldest to newest. @type {Tile[]} */
  #tiles = [];
  #abort = new AbortController();
  #busy = false;
  /** @type {Rect | null} */
  #wanted = null;
  /** @type {Rect | null} */
  #asked = null;

  /**
   * @param {Description} description
   * @param {() => void} onTile
   */
  constructor(description, onTile) {
    this.query = description.ground;
    this.box = description.box;
    this.sign = description.sign;
    this.bounded = description.bounded;
    this.onTile = onTile;
    this.#fetchWanted();
  }

  get ready() {
    return this.#tiles.length > 0;
  }

  /** Makes sure of a sharp tile for this view. @param {Rect} view */
  want(view) {
    if (view === this.#asked) return;
    this.#asked = this.#wanted = view;
    this.#fetchWanted();
  }

  /** The finest tile that covers the view, or else the whole box. @param {Rect} view */
  tileFor(view) {
    const ground = this.#ground(view);
    const covering = this.#tiles.filter((tile) => ground && contains(tile.rect, ground));
    covering.sort((a, b) => magnification(a.rect, view) - magnification(b.rect, view));
    return covering.at(0) ?? this.#tiles.at(0);
  }

  /** @param {Pen} pen */
  draw(pen) {
    const tile = this.tileFor(pen.view);
    if (!tile) return;
    // During a pan no tile covers the view, and the newest is still the best for most of it.
    const stale = !this.#isSharp(pen.view) && tile === this.#tiles[0];
    for (const layer of stale ? new Set([tile, this.#tiles[this.#tiles.length - 1]]) : [tile]) {
      const side = clamp(Math.round(pen.width * devicePixelRatio * 1.1), 200, 1100);
      layer.picture ??= paintContours(layer.grid, side);
      pen.image(layer.picture, layer.rect);
    }
  }

  /** The whole box, small. @param {Pen} pen */
  drawOverview(pen) {
    const [whole] = this.#tiles;
    if (!whole) return;
    whole.thumbnail ??= paintContours(whole.grid, Math.round(2 * pen.width));
    pen.image(whole.thumbnail, whole.rect);
  }

  /** What the pointer reads off. @param {Point} point @param {Rect} view */
  describe(point, view) {
    const value = this.#valueNear(point, view);
    const knots = this.tileFor(view)?.grid.knots ?? [];
    const digits = digitsFor(value, knots[knots.length >> 1] - knots[0]);
    return Number.isNaN(value)
      ? ""
      : `${this.sign < 0 ? "g" : "f"} ≈ ${num(this.sign * value, digits)}`;
  }

  /** @param {Point} point @param {Rect} view */
  #valueNear([x, y], view) {
    const tile = this.tileFor(view);
    if (!tile || !contains(tile.rect, [x, x, y, y])) return NaN;
    const { samples, heights, knots } = tile.grid;
    const [width, height] = sizeOf(tile.rect);
    const column = Math.round(((x - tile.rect[0]) / width) * (samples - 1));
    const row = Math.round(((y - tile.rect[2]) / height) * (samples - 1));
    const level = heights[row * samples + column];
    if (level === UNDEFINED_HEIGHT) return NaN;
    const at = (level / UNDEFINED_HEIGHT) * (knots.length - 1);
    return knots[at | 0] + (knots[(at | 0) + 1] - knots[at | 0]) * (at % 1);
  }

  /** For a new theme or size. */
  repaint() {
    for (const tile of this.#tiles) tile.picture = tile.thumbnail = undefined;
  }

  close() {
    this.#abort.abort();
  }

  /** The part of a view that has any landscape. @param {Rect} view */
  #ground(view) {
    return this.bounded ? overlap(view, this.box) : view;
  }

  /** @param {Rect} view */
  #isSharp(view) {
    const ground = this.#ground(view);
    const tile = this.tileFor(view);
    if (!ground) return true;
    return !!tile && contains(tile.rect, ground) && magnification(tile.rect, view) < 1.3;
  }

  /** One request at a time, always for the latest view. */
  async #fetchWanted() {
    const { signal } = this.#abort;
    if (this.#busy || signal.aborted) return;
    const view = this.ready ? this.#wanted : scaled(this.box, 1.04);
    const rect = view && !this.#isSharp(view) && this.#ground(scaled(view, 1.1));
    if (!rect) return;
    this.#busy = true;
    try {
      this.#tiles.push({ rect, grid: await fetchLandscape(this.query, rect, signal) });
      if (this.#tiles.length > MOST_TILES) this.#tiles.splice(1, 1);
      if (view === this.#wanted) this.#wanted = null;
      this.onTile();
    } catch {
      await pauseBeforeRetry();
    }
    this.#busy = false;
    this.#fetchWanted();
  }
}

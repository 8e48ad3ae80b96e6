/**
 * Draws on a canvas in the problem's coordinates.
 *
 * At a deep zoom most things are millions of pixels away, where a canvas draws them wrongly or
 * spends seconds on dashes. So everything is cut to the view first.
 */

import { colour } from "../../../common/palette.mjs";
import { clamp, overlap, sizeOf } from "../../data/geometry.mjs";
import { drawSymbol } from "./symbols.mjs";

/** @import { Point, Rect, Role } from "../../data/wire.mjs" */

/** @type {Record<string, number[]>} */
const DASHES = { solid: [], dashed: [6, 4], dotted: [1.5, 3.5] };
const RIM = 20;

export class Pen {
  /** @type {Rect} */
  view = [0, 1, 0, 1];
  width = 1;
  height = 1;
  /** Marks grow with the picture, so that they read on a projector and fit on a phone. */
  scale = 1;
  /** Whether y runs downwards, as a map's rows do. */
  down = false;
  #density = 1;
  /** Over a surface, where a point lies, in shares of the canvas. @type {((point: Point) => Point) | null} */
  projection = null;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  }

  /** @param {number} width @param {number} height both in CSS pixels @param {number} [density] */
  resize(width, height, density) {
    // A picture that is to be saved has its own.
    const asked = this.canvas.closest("[data-density]")?.getAttribute("data-density");
    density ??= Number(asked ?? devicePixelRatio);
    Object.assign(this, { width, height });
    this.#density = density;
    this.canvas.width = Math.round(width * density);
    this.canvas.height = Math.round(height * density);
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    this.context.scale(this.canvas.width / width, this.canvas.height / height);
    this.context.lineJoin = "round";
  }

  /** @param {Rect} view */
  clear(view) {
    this.view = view;
    this.context.clearRect(0, 0, this.width, this.height);
  }

  /** @param {Point} point @returns {Point} */
  toPixel([x, y]) {
    if (this.projection) return this.#ofShares(this.projection([x, y]));
    const [left, right, bottom, top] = this.view;
    const depth = this.down ? y - bottom : top - y;
    return [((x - left) / (right - left)) * this.width, (depth / (top - bottom)) * this.height];
  }

  /** @param {Point} pixel @returns {Point} */
  fromPixel([x, y]) {
    const [width, height] = sizeOf(this.view);
    const depth = (y / this.height) * height;
    return [
      this.view[0] + (x / this.width) * width,
      this.down ? this.view[2] + depth : this.view[3] - depth,
    ];
  }

  /** @param {Role} role @param {Point} point @param {number} size relative to the usual */
  symbol(role, point, size = 1) {
    const [x, y] = this.toPixel(point);
    if (this.#isNear([x, y], RIM))
      drawSymbol(this.context, role, x, y, 5.5 * size * this.scale, this.#density);
  }

  /** @param {Role} role @param {Point[][]} lines @param {number} width @param {number} alpha */
  lines(role, lines, width = 1.5, alpha = 1) {
    this.context.beginPath();
    for (const line of lines) this.#trace(line.map((point) => this.toPixel(point)));
    this.#stroke(role, width, alpha);
  }

  /** Thin lines, in shares of the canvas. @param {Role} role @param {Point[][]} lines */
  sketch(role, lines) {
    this.context.beginPath();
    for (const line of lines) this.#trace(line.map((place) => this.#ofShares(place)));
    this.#stroke(role, 1, 0.7);
  }

  /** It is kept whole. @param {string} text @param {Point} place in shares of the canvas @param {"left" | "center"} align */
  label(text, place, align = "center") {
    const { context } = this;
    context.font = `${Math.max(11, 12 * this.scale)}px system-ui, sans-serif`;
    const { width } = context.measureText(text);
    const [x, y] = this.#ofShares(place);
    const left = clamp(align === "left" ? x : x - width / 2, 2, this.width - width - 2);
    Object.assign(context, {
      textBaseline: "middle",
      lineWidth: 3,
      strokeStyle: colour("halo"),
      fillStyle: colour("ink"),
    });
    context.strokeText(text, left, y);
    context.fillText(text, left, y);
  }

  /** @param {Role} role @param {[Point, Point][]} arrows @param {number} width @param {number} alpha */
  arrows(role, arrows, width, alpha) {
    const { context } = this;
    this.lines(role, arrows, width, alpha);
    context.beginPath();
    for (const [tail, head] of arrows) {
      const [[x0, y0], [x, y]] = [this.toPixel(tail), this.toPixel(head)];
      const length = Math.hypot(x - x0, y - y0);
      if (length < 3 || !this.#isNear([x, y], RIM)) continue;
      const share = Math.min((4 + 2.5 * width) * this.scale, length * 0.7) / length;
      const [dx, dy] = [(x - x0) * share, (y - y0) * share];
      context.moveTo(x, y);
      context.lineTo(x - dx + dy * 0.45, y - dy - dx * 0.45);
      context.lineTo(x - dx - dy * 0.45, y - dy + dx * 0.45);
    }
    this.#fill(role, alpha);
  }

  /** @param {Role} role @param {Point[]} corners */
  polygon(role, corners) {
    const pixels = corners.map((corner) => this.toPixel(corner));
    if (role.look === "solid" && pixels.every((pixel) => this.#isNear(pixel, 1e5))) {
      this.context.beginPath();
      for (const [x, y] of pixels) this.context.lineTo(x, y);
      this.#fill(role, 0.18);
    }
    this.lines(role, [[...corners, corners[0]]], role.look === "solid" ? 2.5 : 1.5);
  }

  /** @param {Role} role @param {Point} low @param {Point} high */
  box(role, low, high) {
    this.lines(role, [[low, [high[0], low[1]], high, [low[0], high[1]], low]]);
  }

  /** @param {Role} role @param {Point[]} points the centre, and the rim a quarter turn apart */
  ellipse(role, [[x, y], a, b]) {
    /** @type {Point[]} */
    const rim = Array.from({ length: 97 }, (_, i) => {
      const [cos, sin] = [Math.cos((i * Math.PI) / 48), Math.sin((i * Math.PI) / 48)];
      return [x + (a[0] - x) * cos + (b[0] - x) * sin, y + (a[1] - y) * cos + (b[1] - y) * sin];
    });
    this.lines(role, [rim]);
  }

  /** @param {HTMLCanvasElement} picture @param {Rect} rect the ground that it covers */
  image(picture, rect) {
    const seen = overlap(rect, this.view);
    if (!seen) return;
    const [width, height] = sizeOf(rect);
    const [perX, perY] = [picture.width / width, picture.height / height];
    const [upper, lower] = this.down ? [2, 3] : [3, 2];
    const [x, y] = this.toPixel([seen[0], seen[upper]]);
    const [right, bottom] = this.toPixel([seen[1], seen[lower]]);
    const [cropWidth, cropHeight] = [(seen[1] - seen[0]) * perX, (seen[3] - seen[2]) * perY];
    this.context.drawImage(
      picture,
      Math.min((seen[0] - rect[0]) * perX, picture.width - 1),
      Math.min(Math.abs(rect[upper] - seen[upper]) * perY, picture.height - 1),
      Math.max(1, cropWidth),
      Math.max(1, cropHeight),
      x,
      y,
      right - x,
      bottom - y,
    );
  }

  /** @param {Point} shares @returns {Point} */
  #ofShares([across, down]) {
    return [across * this.width, down * this.height];
  }

  /** @param {Point} pixel @param {number} rim */
  #isNear([x, y], rim) {
    return x > -rim && x < this.width + rim && y > -rim && y < this.height + rim;
  }

  /** Adds the visible parts of a line to the path. @param {Point[]} pixels */
  #trace(pixels) {
    let joined = false;
    for (let i = 1; i < pixels.length; i++) {
      const part = this.#visiblePart(pixels[i - 1], pixels[i]);
      if (part && !joined) this.context.moveTo(...part[0]);
      if (part) this.context.lineTo(...part[1]);
      joined = part?.[1] === pixels[i];
    }
  }

  /**
   * Cuts a segment at each side of the canvas in turn.
   * @param {Point} a @param {Point} b @returns {[Point, Point] | null}
   */
  #visiblePart(a, b) {
    /** @type {[Point, Point]} */
    const ends = [a, b];
    for (const axis of [0, 1]) {
      const far = (axis ? this.height : this.width) + RIM;
      const [p, q] = ends;
      if (!(Math.max(p[axis], q[axis]) >= -RIM && Math.min(p[axis], q[axis]) <= far)) return null;
      const nearer = Math.abs(p[axis]) < Math.abs(q[axis]) ? p : q; // the one with digits to spare
      const slope = (q[1 - axis] - p[1 - axis]) / (q[axis] - p[axis]);
      for (const end of [0, 1]) {
        const cut = clamp(ends[end][axis], -RIM, far);
        if (cut === ends[end][axis]) continue;
        const across = nearer[1 - axis] + slope * (cut - nearer[axis]);
        ends[end] = axis ? [across, cut] : [cut, across];
      }
    }
    return ends;
  }

  /** @param {Role} role @param {number} width @param {number} alpha */
  #stroke(role, width, alpha) {
    const { context } = this;
    context.strokeStyle = colour(role.tone);
    // A line of one pixel is drawn by a much quicker method, which trails and faint arrows need.
    context.lineWidth = width > 1 ? width * this.scale : 1;
    context.lineCap = width > 1 ? "round" : "butt";
    context.globalAlpha = alpha;
    context.setLineDash((DASHES[role.look] ?? []).map((length) => length * this.scale));
    context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  /** @param {Role} role @param {number} alpha */
  #fill(role, alpha) {
    this.context.fillStyle = colour(role.tone);
    this.context.globalAlpha = alpha;
    this.context.fill();
    this.context.globalAlpha = 1;
  }
}

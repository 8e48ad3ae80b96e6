/** Draws strokes over a map while they are made, and until the server's new map is on show. */

import { element } from "../common/dom.mjs";
import { colour } from "../common/palette.mjs";
import { sizeOf } from "../player/data/geometry.mjs";
import { Pen } from "../player/picture/marks/pen.mjs";

/** @import { Stage } from "../player/picture/stage.mjs" */
/** @import { Point } from "../player/data/wire.mjs" */
/** @typedef {{points: Point[], radius: number, wall: boolean}} Stroke in cells */

/** On the screen, so zooming in makes the brush finer. */
const RADIUS_PIXELS = 9;
const LEAST_MOVE_PIXELS = 3;

export class Brush {
  /** What a drag does; with neither it pans. @type {"wall" | "erase" | null} */
  #mode = null;
  #pen = new Pen(element("canvas", { class: "strokes" }));
  /** @type {Stroke[]} */
  #shown = [];

  /** @param {Stage} stage @param {(stroke: Stroke) => void} onStroke */
  constructor(stage, onStroke) {
    this.stage = stage;
    this.onStroke = onStroke;
    stage.area.append(this.#pen.canvas);
    stage.node.addEventListener("pointerdown", (event) => this.#begin(event), { capture: true });
  }

  /** @param {string} tool */
  set tool(tool) {
    this.#mode = tool === "wall" || tool === "erase" ? tool : null;
    this.stage.node.classList.toggle("painting", this.#mode !== null);
  }

  /** @param {Stroke[]} strokes */
  forget(strokes) {
    this.#shown = this.#shown.filter((stroke) => !strokes.includes(stroke));
    this.#draw();
  }

  /** @param {PointerEvent} down */
  #begin(down) {
    const { pen } = this.stage;
    const { left, top, right, bottom } = pen.canvas.getBoundingClientRect();
    const inside = left <= down.x && down.x <= right && top <= down.y && down.y <= bottom;
    if (!this.#mode || !inside || down.button !== 0 || !down.isPrimary) return;
    down.preventDefault(); // which keeps the mouse's events, and so the drag, from Plotly
    const cell = sizeOf(pen.view)[0] / pen.width;
    /** @type {Stroke} */
    const stroke = { points: [], radius: RADIUS_PIXELS * cell, wall: this.#mode === "wall" };
    this.#shown.push(stroke);

    /** @param {PointerEvent} event */
    const extend = ({ x, y }) => {
      const [point, last] = [pen.fromPixel([x - left, y - top]), stroke.points.at(-1)];
      if (last && Math.hypot(point[0] - last[0], point[1] - last[1]) < LEAST_MOVE_PIXELS * cell)
        return;
      stroke.points.push(point);
      this.#draw();
    };
    const held = new AbortController();
    /** A second finger makes it a pinch. @param {PointerEvent} event */
    const end = (event) => {
      if (event === down) return;
      held.abort();
      if (event.type === "pointerup") this.onStroke(stroke);
      else this.forget([stroke]);
    };
    extend(down);
    const options = { signal: held.signal, capture: true };
    addEventListener("pointermove", extend, options);
    for (const type of /** @type {const} */ (["pointerup", "pointercancel", "pointerdown"])) {
      addEventListener(type, end, options);
    }
  }

  #draw() {
    const [pen, { width, height, view }] = [this.#pen, this.stage.pen];
    if (pen.width !== width) pen.resize(width, height);
    pen.down = true;
    pen.clear(view);
    const { context } = pen;
    for (const { points, radius, wall } of this.#shown) {
      context.beginPath();
      for (const point of [points[0], ...points]) context.lineTo(...pen.toPixel(point));
      context.strokeStyle = colour(wall ? "wall" : "free");
      context.lineWidth = (2 * radius * width) / sizeOf(view)[0];
      context.lineCap = "round";
      context.stroke();
    }
  }
}

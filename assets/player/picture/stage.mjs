/** The picture: axes, landscape, marks and the overview, all on one camera. */

import { element, num, setText } from "../../common/dom.mjs";
import { centreOf, clamp, contains, ease, magnification, sizeOf } from "../data/geometry.mjs";
import { Axes } from "./axes.mjs";
import { Ground } from "./ground/ground.mjs";
import { between, drawMarks, vertex } from "./marks/marks.mjs";
import { Pen } from "./marks/pen.mjs";
import { watchOrbit, watchPointer } from "./pointer.mjs";

/** @import { Seen } from "./ground/seen.mjs" */
/** @import { View } from "./view.mjs" */
/** @import { Trails } from "./marks/trails.mjs" */
/** @import { Description, Point, Role, Step } from "../data/wire.mjs" */
/** @typedef {{step: Step, before: Step, trails: Trails | null, seen?: Seen}} Frame */

/** What the player itself marks. @type {Record<string, Role>} */
export const LANDMARKS = {
  optimum: { label: "global minimum", tone: "gold", look: "star" },
  best: { label: "best so far", tone: "ink", look: "sight" },
  start: { label: "start point", tone: "ink", look: "flag" },
  origin: { label: "start", tone: "green", look: "circle" },
  goal: { label: "goal", tone: "gold", look: "star" },
};
const FLASH_MS = 4000;
const WINDOW = { label: "view", tone: "red", look: "solid" };

/** @param {number} factor */
const times = (factor) => (factor >= 1 ? `×${num(factor, 2)}` : `÷${num(1 / factor, 2)}`);

export class Stage {
  #marks = new Pen(element("canvas", { class: "marks", role: "img" }));
  #overview = new Pen(element("canvas", { class: "overview" }));
  #zoom = element("span", { class: "zoom" });
  #probe = element("span", { class: "probe" });
  #labels = ["across", "up"].map((side) => element("span", { class: `axis-label ${side}` }));
  #alert = element("p", { class: "stage-alert", role: "alert" });
  #standingAlert = "";
  #flashTimer = 0;
  #graph = element("div");
  area = element("div", { class: "area" }, this.#marks.canvas);
  #plot = element("div", { class: "plot" }, this.#graph, this.area);
  node = element("div", { class: "stage" }, this.#plot);
  /** @type {Frame | null} */
  #frame = null;
  /** The view's edition that the ground shows. */
  #edition = -1;
  #marksAreStale = true;
  /** Called whenever the ground of the run on show has been drawn. */
  onGround = () => {};

  /**
   * @param {Description} description
   * @param {View} view
   * @param {(point: Point) => void} [onPick]
   */
  constructor(description, view, onPick) {
    this.description = description;
    this.view = view;
    this.camera = view.camera;
    this.ground = new Ground(view, () =>
      this.flash("This browser has no WebGL, so the picture stays in 2-D."),
    );
    this.area.prepend(this.ground.pen.canvas);
    this.area.append(this.#overview.canvas, this.#zoom, this.#probe, ...this.#labels, this.#alert);
    this.axes = new Axes(this.#graph, description.landscapeLayout, (rect) => view.gesture(rect));
    this.observer = new ResizeObserver(() => this.#resize());
    this.observer.observe(this.node);
    watchPointer(this.#plot, this.#marks, {
      onHover: (point) =>
        setText(this.#probe, point && !this.#inRelief ? this.#describe(point) : ""),
      onPick: (point) => this.#inRelief || onPick?.(this.#rounded(point)),
      onGrab: () => this.#land(),
      onPinch: (rect) => view.gesture(rect),
    });
    watchOrbit(this.#plot, () => this.#inRelief, view);
  }

  /** @param {Description} description */
  setScene(description) {
    this.description = description;
    for (const pen of [this.ground.pen, this.#marks, this.#overview])
      pen.down = description.map !== null;
    this.#marks.canvas.ariaLabel = description.title;
    const [across, up] = description.axisLabels;
    setText(this.#labels[0], across ? `${across} →` : "");
    setText(this.#labels[1], up ? `${up} ↑` : "");
  }

  /** The pen of the marks, for whoever needs its view and size. */
  get pen() {
    return this.#marks;
  }

  /** Says for a moment why a click or a stroke did nothing. @param {string} text */
  flash(text) {
    clearTimeout(this.#flashTimer);
    setText(this.#alert, text);
    this.#flashTimer = setTimeout(() => {
      this.#flashTimer = 0;
      setText(this.#alert, this.#standingAlert);
    }, FLASH_MS);
  }

  /** @param {Frame} frame @param {string} alert */
  setFrame(frame, alert) {
    this.#standingAlert = alert;
    if (!this.#flashTimer) setText(this.#alert, alert);
    if (frame.seen || this.#frame?.seen) this.#edition = -1; // those points lie on the ground
    this.#frame = frame;
    this.#marksAreStale = true;
  }

  /**
   * Draws whatever has changed.
   * @param {number} progress of the glide, from 0 to 1
   */
  draw(progress) {
    const { camera, edition } = this.view;
    this.axes.show(camera.view, camera.view !== camera.target, this.#marks.down);
    if (edition !== this.#edition || camera.view !== this.ground.pen.view) {
      this.#drawGround();
      this.#edition = edition;
      this.#marksAreStale = true;
    }
    if (this.#marksAreStale && this.#frame) {
      this.#drawMarks(this.#frame, ease(progress));
      this.#drawOverview(this.#frame.step);
      this.#marksAreStale = progress < 1;
    }
  }

  close() {
    this.observer.disconnect();
    this.axes.close();
    this.ground.close();
  }

  get #inRelief() {
    return this.#marks.projection !== null;
  }

  /** They are part of what is hidden. */
  get #optima() {
    return this.view.hidden ? [] : this.description.optima;
  }

  #drawGround() {
    const { ground } = this;
    const { pen } = ground;
    ground.draw(this.description, this.#frame?.seen);
    this.#marks.projection = ground.projection;
    this.node.classList.toggle("in-relief", this.#inRelief);
    if (ground.painted === this.view.terrain) this.onGround();

    const [across, up] = sizeOf(this.camera.home).map((size, i) => size / sizeOf(pen.view)[i]);
    const even = Math.abs(across / up - 1) < 0.05;
    const text = even ? `zoom ${times(across)}` : `zoom: x ${times(across)}, y ${times(up)}`;
    setText(this.#zoom, /^zoom .1$/.test(text) ? "" : text);
  }

  /** @param {Frame} frame @param {number} t */
  #drawMarks({ step, before, trails }, t) {
    const pen = this.#marks;
    const { start, map } = this.description;
    pen.clear(this.camera.view);
    trails?.draw(pen, before, t);
    for (const optimum of this.#optima) pen.symbol(LANDMARKS.optimum, optimum);
    if (start) pen.symbol(LANDMARKS.start, start);
    if (!map && step.x[0] !== null) pen.symbol(LANDMARKS.best, between(before.x, step.x, t));
    drawMarks(pen, step, before, t);
    if (!map) return;
    pen.symbol(LANDMARKS.origin, map.start, 1.4);
    pen.symbol(LANDMARKS.goal, map.goal, 0.8);
  }

  /** The whole box in a corner, while the view shows only part of it. @param {Step} step */
  #drawOverview(step) {
    const pen = this.#overview;
    const { home, view } = this.camera;
    pen.canvas.hidden = contains(view, this.description.box) || magnification(home, view) < 1.3;
    if (pen.canvas.hidden) return;
    pen.clear(home);
    if (!this.view.hidden) this.ground.painted?.drawOverview(pen);
    for (const optimum of this.#optima) pen.symbol(LANDMARKS.optimum, optimum, 0.3);
    let covering = false;
    for (const shape of step.shapes.filter(({ kind }) => kind === "points")) {
      for (let i = 0; i < shape.xy.length / 2; i++) {
        pen.symbol(shape.role, vertex(shape, i), 0.3);
        const [x, y] = this.#marks.toPixel(vertex(shape, i)).map((at) => at / this.#marks.width);
        covering ||= contains([0.77, 1, 0, 0.23], [x, x, y, y]);
      }
    }
    pen.canvas.classList.toggle("covering", covering);
    const [x, y] = centreOf(view);
    const [w, h] = sizeOf(view).map((size, i) => Math.max(size, sizeOf(home)[i] * 0.1) / 2);
    pen.box(WINDOW, [x - w, y - h], [x + w, y + h]);
  }

  #resize() {
    const { left, top, side, spare } = this.axes.fit(this.node.clientWidth, this.node.clientHeight);
    // Whole pixels: between them, a canvas is blurred and slow to composite.
    Object.assign(this.#plot.style, { left: `${spare[0] >> 1}px`, top: `${spare[1] >> 1}px` });
    Object.assign(this.area.style, { left: `${left}px`, top: `${top}px` });
    this.ground.pen.resize(side, side);
    this.#marks.resize(side, side);
    this.#marks.scale = this.ground.pen.scale = clamp(side / 480, 0.7, 1.8);
    this.#overview.resize(Math.round(side / 5), Math.round(side / 5));
    this.view.repaint();
  }

  /** A gesture starts from Plotly's ranges, so a camera in flight must land where it is. */
  #land() {
    this.camera.jumpTo(this.camera.view);
    this.axes.show(this.camera.view, false, this.#marks.down);
  }

  /** A cell, or no more digits than a pixel can tell. @param {Point} point @returns {Point} */
  #rounded(point) {
    if (this.description.map) return [Math.round(point[0]) + 0, Math.round(point[1]) + 0];
    const [x, y] = point.map((value, axis) => {
      const pixel = sizeOf(this.camera.view)[axis] / this.#marks.width;
      return Number(value.toFixed(clamp(Math.ceil(-Math.log10(pixel)), 0, 100)));
    });
    return [x, y];
  }

  /** @param {Point} point */
  #describe(point) {
    const rounded = this.#rounded(point);
    const [x, y] = rounded.map((value) => num(value, 15));
    const there =
      !this.view.hidden &&
      this.ground.painted?.describe(this.description.map ? rounded : point, this.camera.view);
    return `(${x}, ${y})${there ? `  ${there}` : ""}`;
  }
}

/** Draws a step's marks, part of the way from the step before. Knows marks, and no algorithm. */

import { bezier, clamp, mix } from "../../data/geometry.mjs";

/** @import { Pen } from "./pen.mjs" */
/** @import { Point, Shape, Step } from "../../data/wire.mjs" */

/** @type {WeakMap<Step, Map<number, Point>>} */
const positionCache = new WeakMap();

/** Where each point with an identity is. @param {Step} step */
export function positionsIn(step) {
  let positions = positionCache.get(step);
  if (!positions) {
    positions = new Map();
    for (const shape of step.shapes) {
      for (const [i, id] of shape.ids?.entries() ?? []) positions.set(id, vertex(shape, i));
    }
    positionCache.set(step, positions);
  }
  return positions;
}

/** @param {Shape} shape @param {number} i @returns {Point} */
export const vertex = (shape, i) => [shape.xy[2 * i], shape.xy[2 * i + 1]];

/** @param {Point} from @param {Point} to @param {number} t @returns {Point} */
export const between = (from, to, t) => [mix(from[0], to[0], t), mix(from[1], to[1], t)];

/**
 * @param {Pen} pen
 * @param {Step} step
 * @param {Step} before
 * @param {number} t how far from `before`, from 0 to 1
 */
export function drawMarks(pen, step, before, t) {
  const boldArrows = step.shapes.filter((shape) => shape.kind === "arrows" && !shape.faint);
  for (const shape of step.shapes) {
    // Bold arrows grow in turn, so that a sum of them builds up term by term.
    const turn = boldArrows.indexOf(shape);
    const growth = turn < 0 ? 1 : clamp(t * boldArrows.length - turn, 0, 1);
    if (growth > 0) drawShape(pen, shape, itemsOf(shape, before, t), growth);
  }
}

/**
 * @param {Pen} pen
 * @param {Pick<Shape, "kind" | "role" | "sizes" | "faint">} shape
 * @param {Point[][]} items
 * @param {number} growth of arrows, from 0 to 1
 */
export function drawShape(pen, { kind, role, sizes, faint }, items, growth = 1) {
  const crowd = clamp(Math.sqrt(50 / items.length), 0.35, 1);
  const width = faint ? 1 : items.length > 6 ? 1.5 * crowd : 2.8;
  if (kind === "arrows") {
    pen.arrows(
      role,
      items.map(([tail, head]) => [tail, between(tail, head, growth)]),
      width,
      faint ? 0.4 : 1,
    );
  } else if (kind === "paths") {
    pen.lines(role, items, 1.5);
  } else if (kind === "curves") {
    const lines = items.map((controls) => bezier(controls, faint ? 40 : 400));
    pen.lines(role, lines, faint ? 1 : 3, faint ? 0.25 + 0.35 * crowd ** 4 : 1);
  } else {
    for (const [i, item] of items.entries()) {
      if (kind === "points") pen.symbol(role, item[0], crowd * (sizes ? 0.5 + sizes[i] : 1));
      else if (kind === "polygon") pen.polygon(role, item);
      else if (kind === "boxes") pen.box(role, item[0], item[1]);
      else pen.ellipse(role, item);
    }
  }
}

/**
 * The vertices of each item. Those with an identity glide, and so does a lone box or ellipse.
 * @param {Shape} shape
 * @param {Step} before
 * @param {number} t
 */
export function itemsOf(shape, before, t) {
  const outline = shape.kind === "boxes" || shape.kind === "ellipses";
  const lone = outline && shape.xy.length === 2 * shape.vertices;
  const twin = lone ? twinIn(before, shape) : undefined;
  /** @type {Point[][]} */
  const items = [];
  for (let i = 0; i < shape.xy.length / 2; i++) {
    const to = vertex(shape, i);
    const from = shape.ids ? positionsIn(before).get(shape.ids[i]) : twin && vertex(twin, i);
    if (i % shape.vertices === 0) items.push([]);
    items[items.length - 1].push(from ? between(from, to, t) : to);
  }
  return items;
}

/** @param {Step} step @param {Shape} shape */
function twinIn(step, shape) {
  return step.shapes.find(
    (other) => other.role.label === shape.role.label && other.xy.length === shape.xy.length,
  );
}

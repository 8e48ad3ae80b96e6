/** The convergence curve's upright axis: the error where f* is known, and otherwise the value. */

import { clamp } from "../data/geometry.mjs";

/** @import { Description, Point, Sample } from "../data/wire.mjs" */
/**
 * @typedef {object} Scale
 * @property {(f: number | null) => number} height on a log axis, the power of ten
 * @property {Point} range of heights
 * @property {object} axis for Plotly
 */

/** Values that span this many powers of ten get a log axis, unless one is negative. */
const LOG_FROM_DECADES = 1.5;
const RIM = 0.05;

/** @param {Description} description @param {Sample[]} samples @returns {Scale} */
export function scaleFor({ fMin, floor, sign }, samples) {
  const values = samples.flatMap(([, best, median]) => [best, median]);
  if (fMin !== null) {
    /** Zero rests on the floor. @param {number | null} f */
    const height = (f) => (f === null ? NaN : Math.log10(Math.max(f - fMin, floor)));
    const [least, most] = extent(values.map(height));
    const low = Math.min(least, 0);
    const top = Math.max(most, low + 2);
    const rim = (top - low) * RIM;
    const labelled = low < Math.log10(floor) + rim; // the floor's label needs room
    return logScale(height, [low - (labelled ? 3 : 1) * rim, top + rim]);
  }

  /** @param {number | null} f */
  const shown = (f) => (f === null ? NaN : sign * f);
  /** @param {number | null} f */
  const power = (f) => Math.log10(shown(f));
  const powers = extent(values.map(power));
  if (sign > 0 && extent(values.map(shown))[0] >= 0 && powers[1] - powers[0] > LOG_FROM_DECADES) {
    return logScale(power, padded(powers));
  }
  // A wild median must not flatten the curve of the best.
  const [least, most] = extent(samples.map(([, best]) => shown(best)));
  const reach = 3 * (most - least) || Infinity;
  const near = values.map(shown).filter((y) => y >= least - reach && y <= most + reach);
  const axis = { type: "linear", nticks: 6, exponentformat: "e" };
  return { height: shown, range: padded(near.length ? extent(near) : [0, 1]), axis };
}

/** Coincident members rest on the bottom. @param {Sample[]} samples @returns {Scale | null} */
export function scaleForSpread(samples) {
  const spreads = samples.flatMap(([, , , spread]) => spread ?? []);
  if (!spreads.length) return null;
  const [least, most] = extent(spreads.map(Math.log10));
  const [low, high] = [Math.floor(clamp(least, -16, -2)), Math.ceil(Math.max(most, 0))];
  const axis = { type: "log", dtick: Math.ceil((high - low) / 2), tick0: high };
  const rim = (high - low) * RIM;
  return { height: (spread) => Math.log10(spread ?? NaN), range: [low - rim, high + rim], axis };
}

/** @param {Scale["height"]} height @param {Point} range @returns {Scale} */
function logScale(height, range) {
  return { height, range, axis: { dtick: Math.ceil((range[1] - range[0]) / 6) } };
}

/** Of those that are finite. @param {number[]} values @returns {Point} */
function extent(values) {
  const finite = values.filter(Number.isFinite);
  return [
    finite.reduce((a, b) => Math.min(a, b), Infinity),
    finite.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** @param {Point} ends @returns {Point} */
function padded([low, high]) {
  const rim = (high - low) * RIM || Math.abs(high) * RIM || 1;
  return [low - rim, high + rim];
}

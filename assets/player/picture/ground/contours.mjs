/** Paints a sampled landscape as filled contours. */

import { channels } from "../../../common/palette.mjs";
import { UNDEFINED_HEIGHT } from "../../data/wire.mjs";

/** @import { Grid } from "../../data/wire.mjs" */

const BANDS = 14;

/**
 * @param {Grid} grid
 * @param {number} side in pixels
 */
export function paintContours(grid, side) {
  const levels = resample(grid, side + 1);
  const [low, high, line] = ["low", "high", "contour"].map(channels);
  const fills = Array.from({ length: BANDS }, (_, band) =>
    low.map((from, c) => from + ((high[c] - from) * band) / (BANDS - 1)),
  );
  const image = new ImageData(side, side);
  const pixels = image.data;
  for (let row = 0, out = 0; row < side; row++) {
    for (let at = row * (side + 1), end = at + side; at < end; at++, out += 4) {
      const level = levels[at];
      if (Number.isNaN(level)) {
        // Hatched, as the bare page would look like the lowest ground.
        if ((row + (out >> 2) - row * side) % 9 === 0) pixels.set([...line, 150], out);
        continue;
      }
      const fill = fills[Math.min(BANDS - 1, level | 0)];
      // A line's ink falls off with the pixel's distance from the level, which smooths its edge.
      const nearest = (level + 0.5) | 0;
      let ink = 0;
      if (nearest > 0 && nearest < BANDS) {
        const dx = levels[at + 1] - level;
        const dy = levels[at + side + 1] - level;
        const slope = Math.sqrt(dx * dx + dy * dy);
        const gap = Math.abs(level - nearest);
        if (gap < slope) ink = (0.55 * (1 - gap / slope)) / (1 + 4 * slope);
      }
      pixels[out] = fill[0] + (line[0] - fill[0]) * ink;
      pixels[out + 1] = fill[1] + (line[1] - fill[1]) * ink;
      pixels[out + 2] = fill[2] + (line[2] - fill[2]) * ink;
      pixels[out + 3] = 255;
    }
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/**
 * Bilinear interpolation to one level a pixel, from 0 to BANDS, with the top row first.
 * @param {Grid} grid
 * @param {number} side
 */
function resample({ samples, heights }, side) {
  const source = new Float32Array(heights.length);
  for (let i = 0; i < source.length; i++) {
    source[i] = heights[i] === UNDEFINED_HEIGHT ? NaN : (heights[i] * BANDS) / UNDEFINED_HEIGHT;
  }
  const levels = new Float32Array(side * side);
  const blended = new Float32Array(samples);
  const stride = (samples - 1) / (side - 1);
  const last = samples - 1.000001;
  for (let row = 0, out = 0; row < side; row++) {
    const y = Math.max(0, last - (row + 0.5) * stride);
    const below = (y | 0) * samples;
    for (let i = 0; i < samples; i++) {
      blended[i] = source[below + i] + (source[below + samples + i] - source[below + i]) * (y % 1);
    }
    for (let column = 0; column < side; column++) {
      const x = Math.min(last, (column + 0.5) * stride);
      const left = x | 0;
      levels[out++] = blended[left] + (blended[left + 1] - blended[left]) * (x - left);
    }
  }
  return levels;
}

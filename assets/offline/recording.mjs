/** Stands in for the server. optviz/web/takeaway/recording.py writes what it knows. */

import { contains, magnification, mix } from "../player/data/geometry.mjs";
import { readLandscape, UNDEFINED_HEIGHT } from "../player/data/wire.mjs";
import { sampleGrid } from "../player/picture/ground/terrain.mjs";

/** @import { Grid, Rect } from "../player/data/wire.mjs" */

const SAMPLES = 201;

/** @param {string} text */
const bytesOf = (text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0));

export class Recording {
  /** @param {{answers: Record<string, string>, tiles: {rect: Rect, packet: string}[]}} recorded */
  constructor({ answers, tiles }) {
    this.answers = answers;
    this.tiles = tiles.map(({ rect, packet }) => ({
      rect,
      grid: readLandscape(bytesOf(packet).buffer),
    }));
  }

  /** @param {string} path */
  answer(path) {
    const known = this.answers[path];
    return known ? new Response(bytesOf(known)) : new Response(null, { status: 404 });
  }

  /** Any view, read from the finest tile that covers it and shaded afresh. @param {Rect} rect @returns {Grid} */
  landscape(rect) {
    const covering = this.tiles.filter((tile) => contains(tile.rect, rect));
    covering.sort((a, b) => magnification(a.rect, rect) - magnification(b.rect, rect));
    const tile = covering[0] ?? this.tiles[0];
    const { levels, values } = sampleGrid(tile, rect, SAMPLES);
    const order = [...levels.keys()]
      .filter((i) => !Number.isNaN(levels[i]))
      .sort((a, b) => levels[a] - levels[b]);
    if (!order.length)
      return { ...tile.grid, samples: 2, heights: new Uint16Array(4).fill(UNDEFINED_HEIGHT) };
    const [low, high] = [levels[order[0]], levels[order[order.length - 1]]];
    /** @param {number} level */
    const height = (level) =>
      Number.isNaN(level)
        ? UNDEFINED_HEIGHT
        : ((level - low) / (high - low || 1)) * (UNDEFINED_HEIGHT - 1);
    let at = 0;
    const knots = tile.grid.knots.map((_, i, { length }) => {
      while (at < order.length - 1 && levels[order[at]] < mix(low, high, i / (length - 1))) at++;
      return values[order[at]];
    });
    return {
      samples: SAMPLES,
      knots,
      gaps: tile.grid.gaps,
      heights: Uint16Array.from(levels, height),
    };
  }
}

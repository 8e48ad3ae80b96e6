/** Explore's own part: the start point. */

import { clamp } from "../player/geometry.mjs";
import { pageAddress } from "../study/api.mjs";
import { forDash } from "./linked.mjs";
import { PlayingPage } from "./playing.mjs";

/** @import { Point } from "../player/wire.mjs" */
/** @import { Run } from "./playing.mjs" */

/** @extends {PlayingPage<Run>} */
class Explore extends PlayingPage {
  /** @param {Run} run @param {Run | null} before */
  display(run, before) {
    if (!run.description.map) return super.display(run, before);
    this.address.values.delete("function");
    this.close();
    location.replace(pageAddress(`paths?${this.address.query}`));
  }

  /** @param {string} action @param {HTMLElement} button */
  act(action, button) {
    if (action === "clear-start") this.fill("x0", "");
    super.act(action, button);
  }

  /** @param {Point} point */
  pick([x, y]) {
    if (!this.content) return;
    const { box, bounded, offPlane, axes } = this.content.description;
    const picked = bounded ? [clamp(x, box[0], box[1]), clamp(y, box[2], box[3])] : [x, y];
    this.fill("x0", offPlane.map((held, axis) => picked[axes.indexOf(axis)] ?? held).join());
  }
}

export const page = forDash(Explore);

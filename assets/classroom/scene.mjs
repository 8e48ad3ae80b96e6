/** What a lesson's stop shows beside its words: a run, a race or a study. */

import { element } from "../common/dom.mjs";
import { Player } from "../player/player.mjs";
import { Race } from "../race/race.mjs";
import { ComparisonView } from "../study/comparison.mjs";
import { StudyPanel } from "../study/panel.mjs";

/** @import { Entry } from "../race/lane.mjs" */
/** @import { Description } from "../player/data/wire.mjs" */
/** @import { Stop } from "./guide.mjs" */
/**
 * @typedef {{kind: "run", description: Description, playback: any}
 *   | {kind: "race" | "evidence", lanes: Entry[], query: string, playback: any}} Scene
 */

export class SceneView {
  /** @type {Player | Race | StudyPanel | null} */
  #shown = null;
  #kind = "";

  /** @param {HTMLElement} root @param {(direction: number) => void} advance what a clicker does */
  constructor(root, advance) {
    this.root = root;
    this.advance = advance;
  }

  /**
   * @param {Stop} stop
   * @param {boolean} plays from where the stop before left off, or else it jumps there
   * @param {boolean} continues whether the run on show is this stop's
   * @param {() => void} onThere
   */
  show({ scene, from, to, speed }, plays, continues, onThere) {
    const shown = this.#viewFor(scene);
    if (shown instanceof StudyPanel) {
      shown.startNext = true;
      if (scene.kind !== "run") shown.load(scene.query, {});
      return onThere();
    }
    const opens = scene.playback.step ?? scene.playback.at ?? 0;
    const [start, end] = [from ?? opens, to ?? from ?? opens].map((at) =>
      at === "end" ? Infinity : at,
    );
    const playback = { ...scene.playback, speed: speed ?? scene.playback.speed };
    const at = plays ? start : end;
    if (shown instanceof Player && scene.kind === "run" && !continues) {
      shown.load(scene.description, { ...playback, step: Math.min(at, 1e7) });
    } else if (shown instanceof Race && scene.kind === "race" && !continues) {
      shown.load(scene.lanes, scene.query, { ...playback, at });
    }
    shown.playBetween(at, end, playback.speed, onThere);
  }

  close() {
    this.#shown?.close();
    [this.#shown, this.#kind] = [null, ""];
    this.root.replaceChildren();
  }

  /** @param {Scene} scene */
  #viewFor(scene) {
    if (this.#shown && scene.kind === this.#kind) return this.#shown;
    this.close();
    const node = this.root.appendChild(element("div"));
    const listeners = { onPick: () => {}, onPlayback: () => {}, advance: this.advance };
    this.#kind = scene.kind;
    if (scene.kind === "run") this.#shown = new Player(node, scene.description, listeners);
    else if (scene.kind === "race") this.#shown = new Race(node, listeners);
    else {
      node.className = "study";
      this.#shown = new StudyPanel(
        node,
        "study",
        (panel) => new ComparisonView(panel, () => {}),
        () => {},
      );
    }
    return this.#shown;
  }
}

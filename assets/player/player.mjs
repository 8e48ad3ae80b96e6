/** The player: one run, its clock, its picture and its panels. */

import { presenterButtons, presenterKeys } from "../classroom/projector.mjs";
import { element, grouped, setText } from "../common/dom.mjs";
import { exportButton } from "../takeaway/menu.mjs";
import { mount } from "./clock/mount.mjs";
import { Playhead } from "./clock/playhead.mjs";
import { Transport } from "./clock/transport.mjs";
import { Trace } from "./data/trace.mjs";
import { Curve } from "./panels/curve.mjs";
import { Legend } from "./panels/legend.mjs";
import {
  alertOf,
  curveTitle,
  InnerState,
  Pseudocode,
  panel,
  statusOf,
  Tally,
  withoutOptimum,
} from "./panels/text.mjs";
import { Trails } from "./picture/marks/trails.mjs";
import { Stage } from "./picture/stage.mjs";
import { View } from "./picture/view.mjs";

/** @import { Description, Point, Sample, Step } from "./data/wire.mjs" */

/** @import { Settings } from "./picture/view.mjs" */

/**
 * How a run is being watched, as the link holds it. `step` is where it is paused; null while it plays.
 * @typedef {Settings & {step: number | null, speed: number, by: "phase" | "iteration"}} Playback
 */
/**
 * @typedef {object} Listeners
 * @property {(point: Point) => void} onPick
 * @property {(playback: any) => void} onPlayback
 * @property {(direction: number) => void} [advance] what a clicker does, in place of a step
 */

/** The camera frames this many steps before and after the one shown, so that it moves in time. */
const [LOOK_BACK, LOOK_AHEAD] = [2, 4];
/** Up to this many evaluations, the steps before a jump are worth sending for, to draw its trails. */
const QUICK_REPLAY = 20_000;
const BEST = { label: "best", tone: "blue", look: "solid" };
const SPREAD = { label: "spread", tone: "green", look: "solid" };
const MEDIAN = { label: "population median", tone: "orange", look: "dashed" };

export class Player {
  #unmount;
  playhead = new Playhead(() => this.#show());
  #grain = element(
    "select",
    { "aria-label": "Step by" },
    element("option", { value: "phase" }, "by phase"),
    element("option", { value: "iteration" }, "by iteration"),
  );
  #transport = new Transport(this.playhead, this.#grain, [
    exportButton(() => this.#subject()),
    ...presenterButtons(),
  ]);
  view = new View(() => this.#show(), true);
  #legend = new Legend();
  #pseudocode = new Pseudocode();
  #innerState = new InnerState();
  #curve = new Curve();
  #title = element("p", { class: "run-title" });
  #codeTitle = new Text();
  #curveTitle = new Text();
  #tally = new Tally();
  #caption = element("p", { class: "caption" });
  #status = element("p", { class: "status", role: "status" });
  /** The run on show. @type {Trace | null} */
  #trace = null;
  /** A run that takes over once its first step is here. @type {{trace: Trace, playback?: Playback} | null} */
  #next = null;
  #shown = "";
  /** What a lesson has asked of the run that is on its way. @type {(() => void) | null} */
  #onBegin = null;
  /** As far as the viewer may know it: a hidden landscape keeps its optimum too. @type {Description | null} */
  #known = null;
  #hidden = false;

  /**
   * @param {HTMLElement} root
   * @param {Description} description
   * @param {Listeners | null} listeners without any, it is a twin that draws only when it is posed
   */
  constructor(root, description, listeners) {
    this.root = root;
    this.listeners = listeners;
    this.stage = new Stage(description, this.view, listeners?.onPick);
    this.#build();
    this.#grain.addEventListener("change", () => {
      this.playhead.by = this.#grain.value === "iteration" ? "iteration" : "phase";
      this.#show();
    });
    this.#unmount = mount(root, {
      keys: listeners && {
        ...this.#transport.keys,
        ...this.view.keys,
        ...presenterKeys(this.playhead, listeners.advance),
      },
      repaint: () => this.#repaint(),
      frame: (now) => this.#frame(now),
      close: () => this.close(),
    });
  }

  /**
   * Plays a run from its start. The old picture stays until the new one can be drawn.
   * @param {Description} description
   * @param {Playback} [playback] if absent, the viewer's settings carry over
   */
  load(description, playback) {
    this.#next?.trace.close();
    const trace = new Trace(description, () => this.#onNews(trace));
    this.#next = { trace, playback: playback ?? this.#next?.playback };
    this.#onNews(trace);
  }

  /** @param {number} from @param {number} to @param {number} speed @param {() => void} onThere */
  playBetween(from, to, speed, onThere) {
    const play = () => {
      this.playhead.speed = speed;
      this.playhead.playBetween(from, to, onThere);
    };
    this.#onBegin = this.#next && play;
    if (!this.#next) play();
  }

  get ready() {
    const [trace, { index, waiting }] = [this.#trace, this.playhead];
    const step = trace?.peek(index);
    if (!trace?.outline || !step || waiting) return false;
    const around = [Math.max(0, index - LOOK_BACK), Math.min(index + LOOK_AHEAD, trace.length - 1)];
    return (
      around.every((near) => trace.get(near)) &&
      this.view.ready &&
      !(this.view.hidden && !trace.seenBy(step))
    );
  }

  /** @param {number} progress */
  pose(progress) {
    this.view.camera.pass(progress);
    this.#draw(progress);
  }

  close() {
    const parts = [this.#trace, this.#next?.trace, this.stage, this.view, this.#curve];
    for (const part of parts) part?.close();
    this.#unmount();
  }

  #build() {
    const key = [
      element("span", { class: "best" }, element("i"), "best"),
      element("span", { class: "median" }, element("i"), "median"),
    ];
    this.stage.node.append(this.#status);
    this.root.classList.add("player");
    this.root.replaceChildren(
      this.stage.node,
      element("div", { class: "key" }, this.#title, this.view.tools, this.#legend.node),
      this.#caption,
      this.#transport.node,
      element(
        "div",
        { class: "panels" },
        panel("code", [this.#codeTitle], this.#pseudocode.node),
        panel("state", ["Inner state"], this.#innerState.node),
        panel("convergence", [this.#curveTitle, ...key], this.#curve.node, this.#tally.node),
      ),
    );
  }

  /** @param {Trace} trace */
  #onNews(trace) {
    if (trace === this.#next?.trace) {
      const { playback } = this.#next;
      const index = Math.min(playback?.step ?? 0, trace.length - 1);
      if (trace.get(index)) this.#begin(trace, index, playback);
    } else if (trace === this.#trace) {
      this.#fitCurve(trace);
      this.#shown = ""; // trails, camera and legend all look at neighbouring steps
      this.#show();
    }
  }

  /** @param {Trace} trace @param {number} index @param {Playback} [playback] */
  #begin(trace, index, playback) {
    const { description } = trace;
    this.#trace?.close();
    [this.#trace, this.#next, this.#shown] = [trace, null, ""];
    if (playback) Object.assign(this.playhead, { speed: playback.speed, by: playback.by });
    this.#grain.value = this.playhead.by;
    this.view.setScene(description, playback);
    this.stage.setScene(description);
    this.#pseudocode.reset(description);
    this.#innerState.reset(description);
    setText(this.#codeTitle, description.isSource ? "Your code" : "Pseudocode");
    setText(this.#title, description.title);
    this.#tell(trace);
    if (this.listeners) Object.assign(this.root.dataset, { player: "", run: description.query });
    this.playhead.begin(trace, index, (playback?.step ?? null) === null);
    this.view.camera.jumpTo(this.view.camera.target);
    trace.get(index - 1);
    this.#onBegin?.();
    this.#onBegin = null;
  }

  /** @param {Trace} trace */
  #tell(trace) {
    this.#hidden = this.view.hidden;
    this.#known = this.#hidden ? withoutOptimum(trace.description) : trace.description;
    this.#legend.reset(this.#known);
    setText(this.#curveTitle, curveTitle(this.#known));
    this.#fitCurve(trace);
    this.#shown = "";
  }

  /** Brings everything but the canvases up to date; `#frame` draws those. */
  #show() {
    const [trace, { index, previous, playing, speed }] = [this.#trace, this.playhead];
    const step = trace?.peek(index);
    if (!trace || !step) return;
    Object.assign(this.root.dataset, {
      frame: String(index),
      playing: String(playing),
      look: this.view.looks.look,
    });
    if (this.view.hidden !== this.#hidden) this.#tell(trace);
    this.#showPosition(trace, step);
    this.#caption.ariaLive = playing ? "off" : "polite";
    this.#aimCamera(trace, index);
    if (!playing && this.view.trails && step.sample[0] <= QUICK_REPLAY)
      trace.get(index - trace.lead);

    if (this.#shown !== `${index} ${this.view.trails}`) {
      this.#shown = `${index} ${this.view.trails}`;
      const trails = this.view.trails ? new Trails(trace, index) : null;
      const seen = this.#hidden ? trace.seenBy(step) : undefined;
      this.stage.setFrame(
        { step, before: trace.peek(previous) ?? step, trails, seen },
        alertOf(trace, step),
      );
      setText(this.#caption, step.caption.replaceAll(" = ", "\u00a0=\u00a0"));
      this.#legend.show(trace, step);
      this.#pseudocode.show(step);
      this.#innerState.show(step);
      this.#showCurve(trace, step.sample);
      this.#tally.show(step, this.#known ?? trace.description);
      if (!playing || speed < 10) this.#pseudocode.revealLitLine();
    }
    if (!this.#next) this.listeners?.onPlayback(this.#playback);
  }

  /** @returns {Playback} */
  get #playback() {
    const { index, playing, speed, by } = this.playhead;
    return { step: playing ? null : index, speed, by, ...this.view.settings };
  }

  #subject() {
    const trace = this.#trace;
    if (!trace) return null;
    this.playhead.pause();
    const [{ description, length }, playback] = [trace, this.#playback];
    /** @param {HTMLElement} root @param {number} step */
    const makeTwin = (root, step) => {
      const twin = new Player(root, description, null);
      twin.load(description, { ...playback, step });
      return twin;
    };
    return { ...description, playback, index: this.playhead.index, length, makeTwin };
  }

  /** @param {Trace} trace @param {Step} step */
  #showPosition({ length, description }, { iteration }) {
    const { index } = this.playhead;
    const known = Number.isFinite(length);
    const steps = `${grouped(index)}/${known ? grouped(length - 1) : "…"}`;
    const last = known ? length - 1 : index + description.chunk;
    this.#transport.show(last, `step ${steps} · iteration ${grouped(iteration)}`);
  }

  /** @param {Trace} trace */
  #fitCurve({ description, samples, outline }) {
    this.#curve.fit(this.#known ?? description, samples, outline?.nfev);
  }

  /** @param {Trace} trace @param {Sample} now */
  #showCurve({ samples }, now) {
    const past = [...samples.filter(([nfev]) => nfev < now[0]), now];
    this.#curve.show(now[0], [
      {
        role: SPREAD,
        width: 2,
        points: past.map(([nfev, , , spread]) => [nfev, spread ?? null]),
        ofSpread: true,
      },
      { role: MEDIAN, width: 1.5, points: past.map(([nfev, , median]) => [nfev, median]) },
      { role: BEST, width: 2.5, points: past.map(([nfev, best]) => [nfev, best]), tip: "circle" },
    ]);
  }

  /** @param {number} now */
  #frame(now) {
    this.playhead.tick(now);
    if (!this.listeners) return;
    this.view.tick(now);
    this.#draw(this.playhead.progress(now));
    const waiting = Boolean(this.#next) || this.playhead.waiting;
    setText(this.#status, statusOf([this.#trace, this.#next?.trace], waiting));
  }

  /** @param {number} progress */
  #draw(progress) {
    if (this.#trace) this.stage.draw(progress);
    this.#legend.showGround(this.view, this.stage.ground.seenValues);
    this.#curve.draw();
  }

  /** @param {Trace} trace @param {number} index */
  #aimCamera(trace, index) {
    const ahead = Math.max(LOOK_AHEAD, this.playhead.pace);
    // The closing step is a close-up of the answer, however wide the steps before it were.
    const back = trace.peek(index)?.closing ? 0 : LOOK_BACK;
    const present = this.playhead.playing ? trace.peek(index)?.focus : null;
    this.view.aim(trace.windows(index - back, index + ahead, index === 0), present);
  }

  #repaint() {
    this.view.repaint();
    if (this.#trace) this.#tell(this.#trace);
    this.#show();
  }
}

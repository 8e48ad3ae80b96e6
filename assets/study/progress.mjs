/** How far a study has come, with the button that cancels or starts it. */

import { element, grouped, setText } from "../common/dom.mjs";

/** @import { Answer } from "./api.mjs" */

/** For each state: what to call it, and the button's label. @type {Record<Answer["state"], [string, string]>} */
const STATES = {
  idle: ["Large, so it waits for you", "Start"],
  waiting: ["Queued", "Cancel"],
  running: ["Running", "Cancel"],
  complete: ["Complete", ""],
  cancelled: ["Cancelled", "Resume"],
  failed: ["Stopped by an error", "Resume"],
  refused: ["Too large for this page", ""],
  unfinished: ["Saved unfinished; the command that began it finishes it", ""],
};

export class Progress {
  #bar = element("progress", { "aria-label": "Runs finished" });
  #text = element("span", { class: "progress-text" });
  #button = element("button", { type: "button", class: "icon-button", hidden: "" });
  node = element("div", { class: "study-progress" }, this.#button, this.#bar, this.#text);

  /** @param {(action: "start" | "cancel") => void} onPress */
  constructor(onPress) {
    this.#button.addEventListener("click", () =>
      onPress(this.#button.textContent === "Cancel" ? "cancel" : "start"),
    );
  }

  /** @param {Answer} answer */
  show({ state, done, total, secondsLeft }) {
    const [name, label] = STATES[state];
    Object.assign(this.#bar, { max: total, value: done, hidden: state === "complete" });
    const runs = state === "complete" ? grouped(total) : `${grouped(done)} of ${grouped(total)}`;
    const left =
      state === "running" && secondsLeft !== null ? `, ${duration(secondsLeft)} left` : "";
    setText(this.#text, `${name}: ${runs} run${total === 1 ? "" : "s"}${left}`);
    setText(this.#button, label);
    this.#button.hidden = !label;
    this.#button.classList.toggle("play", label !== "Cancel");
  }
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 90) return `about ${Math.ceil(seconds)} s`;
  return `about ${seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`}`;
}

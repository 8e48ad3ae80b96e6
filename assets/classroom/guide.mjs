/** A lesson's words: what it says, asks, answers and suggests at one stop. */

import { button, element } from "../common/dom.mjs";
import { API } from "../player/data/wire.mjs";
import { linkButton } from "../study/picks.mjs";

/** @import { Scene } from "./scene.mjs" */
/**
 * @typedef {object} Stop as layouts/lessons.py sends it
 * @property {Scene} scene
 * @property {number} begins the stop at which its run was opened
 * @property {number | "end" | null} from where the stops before have left that run
 * @property {number | "end" | null} to
 * @property {number | null} speed
 * @property {string | null} say
 * @property {string | null} ask
 * @property {string[]} choices
 * @property {{ask: string, choices: string[]} | null} question the one that it answers
 * @property {number | null} answer
 * @property {string | null} try
 * @property {string} open
 * @typedef {{key: string, title: string, place: number, length: number, stop: Stop}} Lesson
 */

export class Guide {
  #title = element("h1");
  #words = element("div", { class: "words", "aria-live": "polite" });
  #place = element("span");
  #save = element("a", { download: "" }, "Save this lesson's file");
  /** The class's guess, by lesson and question. @type {Map<string, number>} */
  #guesses = new Map();

  /** @param {HTMLElement} root @param {(direction: number) => void} advance @param {() => void} onLeave */
  constructor(root, advance, onLeave) {
    this.root = root;
    this.back = button("chevron-left", "The stop before (Page Up)", () => advance(-1), "Back");
    this.next = button("chevron-right", "The next stop (Page Down)", () => advance(1), "Next");
    this.next.classList.add("play");
    const all = button("grid", "All lessons", onLeave);
    root.replaceChildren(
      element("header", {}, this.#title, all),
      this.#words,
      element("div", { class: "guide-steps" }, this.back, this.#place, this.next),
      element("p", { class: "note" }, this.#save),
    );
  }

  /** @param {Lesson} lesson @param {boolean} there whether the run has reached this stop */
  show({ key, title, place, length, stop }, there) {
    this.#title.textContent = title;
    this.#place.textContent = `${place + 1} of ${length}`;
    this.#save.href = new URL(`lesson?${new URLSearchParams({ lesson: key })}`, API).href;
    // Not disabled, which would drop the keyboard's focus.
    this.back.ariaDisabled = String(place === 0);
    this.next.ariaDisabled = String(there && place === length - 1);
    Object.assign(this.root.dataset, { stop: place + 1, there });
    const watch = element("p", { class: "watch" }, "Watch…");
    this.#words.replaceChildren(...(there ? this.#wordsOf(key, stop) : [watch]));
  }

  /** @param {string} key @param {Stop} stop */
  #wordsOf(key, { say, ask, choices, question, answer, try: task, open }) {
    const parts = [];
    if (question && answer) {
      const guess = this.#guesses.get(key + question.ask);
      const wrong = guess !== undefined && guess !== answer - 1;
      const verdict = guess === undefined || wrong ? "The answer" : "You were right";
      parts.push(
        element(
          "div",
          { class: wrong ? "answer missed" : "answer" },
          element("h2", {}, verdict),
          element("p", { class: "asked" }, question.ask),
          element("p", {}, element("strong", {}, question.choices[answer - 1])),
          wrong ? element("p", { class: "asked" }, `You said: ${question.choices[guess]}`) : "",
        ),
      );
    }
    parts.push(...paragraphs(say));
    if (ask) {
      const options = choices.map((text, i) => {
        const input = element("input", { type: "radio", name: "guess", class: "form-check-input" });
        input.checked = this.#guesses.get(key + ask) === i;
        input.addEventListener("input", (event) => {
          event.stopPropagation(); // it is no field of the link
          this.#guesses.set(key + ask, i);
        });
        return element("label", {}, input, text);
      });
      parts.push(
        element("fieldset", {}, element("legend", {}, "Predict"), ...paragraphs(ask), ...options),
      );
    }
    if (task) {
      const link = linkButton("box-arrow-up-right", "Open it", open);
      parts.push(
        element("div", { class: "try" }, element("h2", {}, "Try it"), ...paragraphs(task), link),
      );
    }
    return parts;
  }
}

/** @param {string | null} text */
const paragraphs = (text) =>
  text
    ?.trim()
    .split(/\n\s*\n/)
    .map((part) => element("p", {}, part)) ?? [];

/** The dialog for taking a run or a race away. */

import { openDialog } from "../common/dialog.mjs";
import { button, element, fileName, setText } from "../common/dom.mjs";
import { clamp } from "../player/data/geometry.mjs";
import { ask, isOffline, reasonFor } from "../player/data/wire.mjs";
import { animation, still } from "./film.mjs";

/** @import { MakeTwin } from "./film.mjs" */
/**
 * @typedef {object} Subject
 * @property {string} title
 * @property {string} query the link of the run or race
 * @property {object} playback
 * @property {number} index the step on show
 * @property {number} length
 * @property {MakeTwin} makeTwin
 */

const [USUAL_STEPS, MOST_STEPS] = [30, 500];

/** @param {() => Subject | null} pauseAndDescribe */
export function exportButton(pauseAndDescribe) {
  return button("download", "Export: picture, GIF, CSV, Python, HTML", () => {
    const subject = pauseAndDescribe();
    if (subject) new ExportDialog(subject);
  });
}

class ExportDialog {
  #preview = element("canvas", {
    class: "preview",
    role: "img",
    "aria-label": "What is being saved",
    hidden: "",
  });
  #progress = element("progress", { "aria-label": "Progress", hidden: "" });
  #status = element("p", { class: "note", role: "status" });
  #cancel = button("x-lg", "Stop making it", () => this.#work.abort(), "Cancel");
  #code = element("pre", { tabindex: "0", hidden: "" });
  #work = new AbortController();

  /** @param {Subject} subject */
  constructor(subject) {
    this.subject = subject;
    const { index, length, makeTwin } = subject;
    const first = numberField("First step", index >= length - 1 ? 0 : index, 0, length - 1);
    const steps = numberField("Steps", USUAL_STEPS, 1, MOST_STEPS);
    /** @param {AbortSignal} signal */
    const gif = (signal) => {
      const stretch = { first: read(first), steps: read(steps) };
      return animation(
        makeTwin,
        stretch,
        this.#preview,
        (share) => this.#progress.setAttribute("value", String(share)),
        signal,
      );
    };
    const offers = [
      this.#offer(
        "image",
        "PNG",
        "png",
        (signal) => still(makeTwin, index, this.#preview, signal),
        "This frame, laid out for a slide.",
      ),
      this.#offer("film", "GIF", "gif", gif, steps, " steps from step ", first, ", at this speed."),
      this.#offer(
        "filetype-html",
        "HTML",
        "html",
        (signal) => this.#fetch("html", signal),
        "One file that plays and scrubs offline.",
      ),
      this.#offer(
        "table",
        "CSV",
        "csv",
        (signal) => this.#fetch("csv", signal),
        "Every evaluation, with its point.",
      ),
      this.#offer(
        "code-slash",
        "Python",
        "py",
        (signal) => this.#python(signal),
        "The lines that repeat it.",
      ),
    ];
    this.#cancel.hidden = true;
    const working = element(
      "div",
      { class: "working" },
      this.#progress,
      this.#cancel,
      this.#status,
    );
    const dialog = openDialog(
      "Export",
      ...offers.slice(0, isOffline() ? 1 : undefined),
      working,
      this.#preview,
      this.#code,
    );
    dialog.addEventListener("close", () => this.#work.abort());
  }

  /**
   * @param {string} icon @param {string} name @param {string} suffix
   * @param {(signal: AbortSignal) => Promise<Blob | null>} make @param {(Node | string)[]} about
   */
  #offer(icon, name, suffix, make, ...about) {
    const start = button(icon, name, () => this.#save(suffix, make), name);
    return element("div", { class: "offer" }, start, element("span", {}, ...about));
  }

  /** @param {string} suffix @param {(signal: AbortSignal) => Promise<Blob | null>} make */
  async #save(suffix, make) {
    this.#work.abort();
    const work = new AbortController();
    this.#work = work;
    this.#progress.removeAttribute("value");
    this.#progress.hidden = this.#cancel.hidden = false;
    this.#preview.hidden = suffix !== "png" && suffix !== "gif";
    this.#code.hidden = true;
    setText(this.#status, "");
    let outcome = "";
    try {
      const blob = await make(work.signal);
      outcome = blob
        ? download(blob, `${fileName(this.subject.title)}.${suffix}`)
        : await this.#copy();
    } catch (error) {
      outcome = reasonFor(error, "It could not be made, as the server does not answer.");
    }
    if (work !== this.#work) return;
    this.#progress.hidden = this.#cancel.hidden = true;
    setText(this.#status, work.signal.aborted ? "Cancelled." : outcome);
  }

  /** @param {string} kind @param {AbortSignal} signal */
  async #fetch(kind, signal) {
    const link = new URLSearchParams(this.subject.query);
    for (const [key, value] of Object.entries(this.subject.playback)) {
      if (value !== null && key !== "step" && key !== "at") link.set(key, String(value));
    }
    return (await ask(`take/${kind}?${link}`, { signal })).blob();
  }

  /** @param {AbortSignal} signal */
  async #python(signal) {
    setText(this.#code, await (await this.#fetch("python", signal)).text());
    this.#code.hidden = false;
    return null;
  }

  async #copy() {
    getSelection()?.selectAllChildren(this.#code);
    try {
      await navigator.clipboard.writeText(this.#code.textContent ?? "");
      return "Copied.";
    } catch {
      return "Selected, for you to copy."; // there is no clipboard over plain HTTP
    }
  }
}

/** @param {string} label @param {number} value @param {number} min @param {number} max */
function numberField(label, value, min, max) {
  const limits = { min: String(min), max: String(Math.min(max, 1e7)), value: String(value) };
  return element("input", {
    type: "number",
    class: "form-control form-control-sm",
    "aria-label": label,
    ...limits,
  });
}

/** The field then shows what was understood. @param {HTMLInputElement} field */
function read(field) {
  const value = clamp(Math.round(field.valueAsNumber) || 0, Number(field.min), Number(field.max));
  field.value = String(value);
  return value;
}

/** @param {Blob} blob @param {string} name */
function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved as ${name}, ${blob.size < 1e6 ? `${Math.ceil(blob.size / 1e3)} kB` : `${(blob.size / 1e6).toFixed(1)} MB`}.`;
}

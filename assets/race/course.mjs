/** The lanes of one race on their shared clock, which counts evaluations a stride at a time. */

import { Lane } from "./lane.mjs";

/** @import { Entry } from "./lane.mjs" */

export class Course {
  /** @param {Entry[]} entries @param {number | null} stride @param {() => void} onNews */
  constructor(entries, stride, onNews) {
    this.entries = entries;
    this.description = entries[0].description;
    this.stride = stride ?? this.description.strides.usual;
    this.lanes = entries.map((entry) => new Lane(entry, this.stride, onNews));
    this.lead = Math.min(...this.lanes.map(({ trace }) => trace.lead));
  }

  /** The evaluations of the longest run; the budget, until that is known. */
  get end() {
    return Math.max(...this.lanes.map((lane) => lane.end ?? this.description.budget));
  }

  get length() {
    return Math.ceil(this.end / this.stride) + 1;
  }

  /** @param {number} index */
  evaluationsAt(index) {
    return Math.min(Math.max(1, index * this.stride), this.end);
  }

  /** @param {number} evaluations */
  indexAt(evaluations) {
    return Math.min(evaluations > 1 ? Math.ceil(evaluations / this.stride) : 0, this.length - 1);
  }

  /** @param {number} index */
  peek(index) {
    return this.#moment(index, "peek");
  }

  /** @param {number} index */
  get(index) {
    return this.#moment(index, "get");
  }

  close() {
    for (const { trace } of this.lanes) trace.close();
  }

  /** Each lane's step, once all are here. @param {number} index @param {"get" | "peek"} read */
  #moment(index, read) {
    const evaluations = this.evaluationsAt(index);
    const found = this.lanes.map((lane) => lane.placeAt(evaluations, read));
    const places = found.filter((place) => place !== null);
    if (places.length < found.length) return undefined;
    // A race has no iterations in common, so each of its steps counts as one.
    return { iteration: index, closing: index >= this.length - 1, evaluations, places };
  }
}

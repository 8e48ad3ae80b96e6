/** The two ways in which a page is handed a file. */

import { element } from "../common/dom.mjs";

/** @param {(file: File) => void} onFile */
export function chooseFile(onFile) {
  const picker = element("input", { type: "file" });
  picker.addEventListener("change", () => picker.files?.[0] && onFile(picker.files[0]));
  picker.click();
}

/** Anywhere in the window, while the page is in it.
 * @param {HTMLElement} root @param {(file: File) => void} onFile @param {AbortSignal} signal */
export function watchDrops(root, onFile, signal) {
  addEventListener("dragover", (event) => root.isConnected && event.preventDefault(), { signal });
  /** @param {DragEvent} event */
  const onDrop = (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || !root.isConnected) return;
    event.preventDefault();
    onFile(file);
  };
  addEventListener("drop", onDrop, { signal });
}

/** A modal dialog that removes itself when it is closed. */

import { button, element } from "./dom.mjs";

/** @param {string} title @param {(Node | string)[]} body */
export function openDialog(title, ...body) {
  document.querySelector("dialog")?.close();
  const dialog = element("dialog", { "aria-label": title });
  const close = button("x-lg", "Close (Esc)", () => dialog.close());
  dialog.append(
    element("div", {}, element("header", {}, element("h2", {}, title), close), ...body),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

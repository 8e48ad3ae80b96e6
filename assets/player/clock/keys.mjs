/** The keyboard, and sharing it with the controls of the page. */

import { onProjector } from "../../classroom/projector.mjs";

/**
 * Gives keys to `actions`, except those that the focused control has a use for.
 * @param {HTMLElement} player
 * @param {Record<string, (shift: boolean) => unknown>} actions one that returns false has not used its key
 * @param {AbortSignal} signal
 */
export function bindKeys(player, actions, signal) {
  const options = { signal, capture: true };
  let byPointer = false;

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    byPointer = false;
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
    if (action(event.shiftKey) !== false) event.preventDefault();
  };
  addEventListener("keydown", onKey, options);

  // A control that was used with the mouse keeps the focus, and would take the next Space or
  // arrow for itself. Somebody who reached it by keyboard expects just that, so they keep it.
  /** @param {string} selector @returns {(event: Event) => void} */
  const release =
    (selector) =>
    ({ target }) => {
      const control = target instanceof Element && target.closest(selector);
      if (byPointer && control instanceof HTMLElement) control.blur();
    };
  addEventListener("click", release("button, a, [type=checkbox], [type=radio]"), options);
  addEventListener("change", release("select, [type=range]"), options);

  /** @param {PointerEvent} event */
  const onPointer = ({ target }) => {
    byPointer = true;
    const focused = document.activeElement;
    const onPlayer = target instanceof Node && player.contains(target);
    if (onPlayer && focused !== target && focused instanceof HTMLElement) focused.blur();
  };
  addEventListener("pointerdown", onPointer, options);
}

/** @param {KeyboardEvent} event */
function isTaken({ key, target }) {
  if (!(target instanceof Element)) return false;
  if (document.querySelector("dialog[open]")) return true;
  if (target.matches("button, a, summary, [type=checkbox]")) return key === " ";
  if (target.matches("[type=radio]")) return key === " " || key.startsWith("Arrow");
  if (target.matches(".transport [type=range]") && key.startsWith("Page")) return !onProjector();
  if (target.matches("[type=range]")) return key.length > 1 && !target.closest(".transport");
  return target.matches("input, select, textarea, [contenteditable]");
}

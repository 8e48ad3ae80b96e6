/** What ties a player or a race to its page: the keys, the theme and the frame loop. */

import { presenterKeys } from "../classroom/projector.mjs";
import { bindKeys } from "./keys.mjs";
import { onThemeChange } from "./palette.mjs";

/**
 * @typedef {object} Mounted
 * @property {HTMLElement} root
 * @property {import("./playhead.mjs").Playhead} playhead
 * @property {{advance?: (direction: number) => void} | null} listeners a twin has none
 * @property {() => void} close
 */
/**
 * @typedef {object} Hooks
 * @property {Parameters<typeof bindKeys>[1]} keys
 * @property {() => void} repaint for a new theme
 * @property {(now: number) => void} frame
 */

/**
 * A twin keeps time, but takes no keys and draws only when it is posed.
 * @param {Mounted} owner it is closed once its root has left the page
 * @param {Hooks} hooks
 * @returns {() => void} undoes it all, and empties the root
 */
export function mount(owner, { keys, repaint, frame }) {
  const { root, playhead, listeners } = owner;
  const closed = new AbortController();
  if (listeners) {
    bindKeys(root, { ...keys, ...presenterKeys(playhead, listeners.advance) }, closed.signal);
  }
  onThemeChange(repaint, closed.signal);

  /** @param {number} now */
  const loop = (now) => {
    if (closed.signal.aborted) return;
    if (!root.isConnected) return owner.close();
    requestAnimationFrame(loop);
    playhead.tick(now);
    if (listeners) frame(now);
  };
  requestAnimationFrame(loop);

  return () => {
    closed.abort();
    root.replaceChildren();
    for (const name of Object.keys(root.dataset)) delete root.dataset[name];
  };
}

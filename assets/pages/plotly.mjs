/** Plotly is loaded beside Dash, and whatever draws must wait for it. */

import { element } from "../common/dom.mjs";
import { pauseBeforeRetry } from "../player/data/wire.mjs";

/** @param {HTMLScriptElement} script */
const settled = (script) =>
  new Promise((resolve) => {
    for (const event of ["load", "error"]) script.addEventListener(event, resolve);
  });

async function load() {
  const first = /** @type {HTMLScriptElement} */ (document.getElementById("plotly-script"));
  if (!("Plotly" in window || "failed" in first.dataset)) await settled(first);
  while (!("Plotly" in window)) {
    await pauseBeforeRetry();
    await settled(document.head.appendChild(element("script", { src: first.src })));
  }
}

export const plotlyLoaded = load();

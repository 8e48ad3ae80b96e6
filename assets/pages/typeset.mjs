/** MathJax takes a third of a second to start, so the first formula lets the picture go first. */

import { plotlyLoaded } from "./plotly.mjs";

const PATIENCE_MS = 2000;
const frame = () => new Promise(requestAnimationFrame);

export const pictureIsUp = plotlyLoaded.then(async () => {
  const deadline = performance.now() + PATIENCE_MS;
  while (!document.querySelector("[data-player]") && performance.now() < deadline) await frame();
  await frame();
  await frame();
});

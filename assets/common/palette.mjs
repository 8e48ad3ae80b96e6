/** The theme's colours, for canvases. */

export const isDark = () => document.documentElement.dataset.bsTheme === "dark";

/** @type {Map<string, string>} */
const colours = new Map();

/** @param {string} name a tone, another `--viz-` custom property, or light-dark(…, …) */
export function colour(name) {
  let value = colours.get(name);
  if (value === undefined) {
    value =
      name.match(/#\w+/g)?.[Number(isDark())] ??
      getComputedStyle(document.documentElement).getPropertyValue(`--viz-${name}`).trim();
    colours.set(name, value);
  }
  return value;
}

/** @param {string} name a colour written as #rrggbb */
export function channels(name) {
  return [1, 3, 5].map((at) => Number.parseInt(colour(name).slice(at, at + 2), 16));
}

// Also while no player is open, or the next one would start with the old theme's colours.
const THEME = { attributeFilter: ["data-bs-theme"] };
new MutationObserver(() => colours.clear()).observe(document.documentElement, THEME);

/**
 * @param {() => void} listener
 * @param {AbortSignal} signal
 */
export function onThemeChange(listener, signal) {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, THEME);
  signal.addEventListener("abort", () => observer.disconnect());
}

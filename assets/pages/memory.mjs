/** The last formula and map of this tab, so that choosing another function does not lose them. */

/** @type {Record<string, string[] | undefined>} */
const KEYS = { formula: ["formula", "box", "maximize"], path: ["map", "start", "goal", "points"] };

/** @param {string} query the good values of a link */
export function remember(query) {
  const kind = new URLSearchParams(query).get("function") ?? "";
  try {
    if (Object.hasOwn(KEYS, kind)) sessionStorage.setItem(`optviz-${kind}`, query);
  } catch {
    // Where the browser blocks storage, Back still brings it back.
  }
}

/** The changes to the link that come with choosing this function. @param {string} kind */
export function recall(kind) {
  let values = new URLSearchParams();
  try {
    values = new URLSearchParams(sessionStorage.getItem(`optviz-${kind}`) ?? "");
  } catch {
    // As above.
  }
  return Object.fromEntries((KEYS[kind] ?? []).map((key) => [key, values.get(key)]));
}

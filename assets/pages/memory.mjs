/** What this tab last had, so that choosing another function or page does not lose it. */

/** @type {Record<string, string[] | undefined>} */
const KEYS = { formula: ["formula", "box", "maximize"], path: ["map", "start", "goal", "points"] };

/** @param {string} query the good values of a link */
export function remember(query) {
  const kind = new URLSearchParams(query).get("function") ?? "";
  if (Object.hasOwn(KEYS, kind)) keep(kind, query);
}

/** @param {string} name @param {string} query */
export function keep(name, query) {
  try {
    sessionStorage.setItem(`optviz-${name}`, query);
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

/** Asks the server about a study. optviz/web/results/routes.py answers. */

import { API, askJson } from "../player/data/wire.mjs";

/**
 * @typedef {"look" | "watch" | "start" | "cancel"} Action
 * @typedef {{data: object[], layout: Record<string, any>}} Figure
 * @typedef {{cell: number, case: number, merit: number | null, hint: string}} Spot
 * @typedef {{name: string, title: string, header: string[], rows: string[][], note: string, words: number, cells: Record<string, Spot>}} Table
 * @typedef {{query?: string, refusal?: string, command?: string}} Replay each lacks only the seed
 * @typedef {{show?: string, pick?: string, against?: string, dark?: boolean}} View what needs no new runs
 */

/**
 * What every page's report has.
 * @typedef {object} Report
 * @property {string} verdict
 * @property {string[]} caveats
 * @property {string[]} method what was run
 * @property {{key: string, label: string}[]} cases
 * @property {string} show the key of the case that the details are about
 * @property {Record<string, Figure>} figures
 * @property {Table[]} tables
 */

/**
 * @typedef {object} Answer
 * @property {"idle" | "waiting" | "running" | "complete" | "cancelled" | "failed" | "refused" | "unfinished"} state
 * @property {string} message
 * @property {string} cost in words, until the first run has finished
 * @property {string} [command] runs the same study in a terminal; it comes with each report
 * @property {number} done
 * @property {number} total
 * @property {number | null} secondsLeft
 * @property {string} stamp
 * @property {Report} [report] absent if the one with this stamp was seen already
 */

/** Tells this tab from others that watch the same study, also after a reload. */
const viewer = (() => {
  const fresh = String(Math.random()).slice(2);
  try {
    sessionStorage.optvizViewer ??= fresh;
    return String(sessionStorage.optvizViewer);
  } catch {
    return fresh;
  }
})();

/**
 * @param {string} study the page's route and its query
 * @param {Action} action
 * @param {{view?: View, seen?: string, report?: boolean, instead?: string}} wanted
 * @returns {Promise<Answer>}
 */
export function askAbout(study, action, wanted) {
  const body = JSON.stringify({ action, viewer, ...wanted });
  return askJson(study, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body,
  });
}

/** One byte past the limit is enough to be refused. */
const MOST_BYTES = 100_000_001;

/** Hands over the files of a study folder. @param {File[]} files @returns {Promise<string>} the page that shows it */
export async function upload(files) {
  const body = new FormData();
  let room = MOST_BYTES;
  for (const file of files) {
    body.append(file.name, file.slice(0, room));
    room = Math.max(0, room - file.size);
  }
  return (await askJson("saved", { method: "PUT", body })).page;
}

/** @param {string} study the page's route and its query @param {string} kind */
export const downloadAddress = (study, kind) => new URL(study.replace("?", `/${kind}?`), API).href;

/** @param {string} page a path and query from the app's root */
export const pageAddress = (page) => new URL(`../${page}`, API).href;

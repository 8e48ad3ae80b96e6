/** The page around a recording: a title, and the app's own player or race. */

import { button, element } from "../common/dom.mjs";
import { answerFrom } from "../player/data/wire.mjs";
import { Player } from "../player/player.mjs";
import { Race } from "../race/race.mjs";
import { Recording } from "./recording.mjs";

/** @param {any} recording as optviz/web/takeaway/offline.py writes it */
export function start(recording) {
  const { title, note, description, lanes, playback } = recording;
  answerFrom(new Recording(recording));
  const { dataset } = document.documentElement;
  dataset.bsTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = button("circle-half", "Switch between light and dark", () => {
    dataset.bsTheme = dataset.bsTheme === "dark" ? "light" : "dark";
  });
  const root = element("div");
  const header = element(
    "header",
    {},
    element("h1", {}, title),
    element("span", { class: "note" }, note),
    theme,
  );
  document.body.replaceChildren(element("main", { class: "page offline-page" }, header, root));

  const listeners = { onPick: () => {}, onPlayback: () => {} };
  if (lanes) new Race(root, listeners).load(lanes, "", playback);
  else new Player(root, description, listeners).load(description, playback);
}

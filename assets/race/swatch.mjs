/** An algorithm's colour and shape, beside its name. */

import { element } from "../common/dom.mjs";

/** @param {import("./lane.mjs").Swatch} swatch */
export function swatchOf({ colour, glyph }) {
  const node = element("span", { class: "swatch", "aria-hidden": "true" }, glyph);
  node.style.color = colour;
  return node;
}

/** The symbols that points are drawn as. Each has a halo, so that it reads on any ground. */

import { colour } from "../../../common/palette.mjs";

/** @import { Role } from "../../data/wire.mjs" */

/** Regular figures: corners, size, and the angle of the first corner in turns.
 * @type {Record<string, [number, number, number]>} */
const FIGURES = {
  square: [4, 1.3, 1 / 8],
  diamond: [4, 1.4, 0],
  triangle: [3, 1.45, -1 / 4],
  wedge: [3, 1.6, 1 / 4],
  star: [10, 2.9, -1 / 4],
};
/** Strokes through the centre, as [x1, y1, x2, y2]. @type {Record<string, number[][]>} */
const STROKES = {
  cross: [
    [-0.8, -0.8, 0.8, 0.8],
    [-0.8, 0.8, 0.8, -0.8],
  ],
  plus: [
    [-1.2, 0, 1.2, 0],
    [0, -1.2, 0, 1.2],
  ],
  sight: [
    [-2.4, 0, -1.5, 0],
    [1.5, 0, 2.4, 0],
    [0, -2.4, 0, -1.5],
    [0, 1.5, 0, 2.4],
  ],
  flag: [
    [0, 0, 0, -3],
    [0, -3, 1.8, -2.3],
    [1.8, -2.3, 0, -1.6],
  ],
};
/** @type {Record<string, number>} */
const RADII = { circle: 1, dot: 0.65, ring: 0.85, sight: 1.5 };

/** Stamping a ready picture is far quicker than filling a path. @type {Map<string, HTMLCanvasElement>} */
const sprites = new Map();

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Role} role
 * @param {number} x
 * @param {number} y
 * @param {number} size a circle's radius in pixels
 * @param {number} density of the canvas
 */
export function drawSymbol(context, role, x, y, size, density) {
  const radius = Math.round(size * 4) / 4;
  const key = `${role.look} ${colour(role.tone)} ${colour("halo")} ${radius} ${density}`;
  const sprite = sprites.get(key) ?? paintSprite(role, radius, density);
  sprites.set(key, sprite);
  const side = sprite.width / density;
  context.drawImage(sprite, x - side / 2, y - side / 2, side, side);
}

/** @param {Role} role @param {number} size @param {number} density */
function paintSprite({ look, tone }, size, density) {
  const reach = look in STROKES || look === "star" ? 3.3 : 1.6;
  const side = 2 * Math.ceil((reach * size + 2) * density);
  const sprite = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = /** @type {CanvasRenderingContext2D} */ (sprite.getContext("2d"));
  context.setTransform(density, 0, 0, density, side / 2, side / 2);
  context.lineJoin = context.lineCap = "round";
  context.beginPath();
  if (look in RADII) context.arc(0, 0, size * RADII[look], 0, 2 * Math.PI);
  if (look in FIGURES) {
    const [corners, reach, first] = FIGURES[look];
    for (let i = 0; i < corners; i++) {
      const radius = size * reach * (look === "star" && i % 2 ? 0.55 : 1);
      const angle = 2 * Math.PI * (first + i / corners);
      context.lineTo(radius * Math.cos(angle), radius * Math.sin(angle));
    }
    context.closePath();
  }
  for (const [x1, y1, x2, y2] of STROKES[look] ?? []) {
    context.moveTo(x1 * size, y1 * size);
    context.lineTo(x2 * size, y2 * size);
  }

  // The star is hollow so that it hides neither a needle nor the points that have found it.
  const hollow = look === "ring" || look === "star" || look in STROKES;
  const weight = hollow ? Math.max(1.5, size * (look === "star" ? 0.5 : 0.33)) : 0;
  context.strokeStyle = colour(look === "star" ? "star-edge" : "halo");
  context.lineWidth = weight + 1.6;
  context.stroke();
  context.strokeStyle = context.fillStyle = colour(tone);
  if (hollow) {
    context.lineWidth = weight;
    context.stroke();
  } else {
    context.fill();
  }
  return sprite;
}

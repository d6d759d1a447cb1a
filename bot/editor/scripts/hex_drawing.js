/** A map of hexes on the canvas. Over a picture, terrain is a thin tint. */

import { centreOf, cornersOf, hexesAround, namesIn } from "./hex_map.js";
import { INK } from "./pen.js";
import { SEAT_COLOURS, seatOf } from "./vocabulary.js";

/** @import { Hex, HexMap } from "./hex_map.js" */
/** @import { Pen } from "./pen.js" */

export const TERRAIN_COLOURS = new Map(
  Object.entries({
    fields: "#e6d98a",
    hills: "#c79a55",
    forest: "#4c9447",
    swamp: "#7f9a86",
    mountains: "#8d8083",
    lake: "#8fd0ee",
    sea: "#4a86c5",
  }),
);
const UNKNOWN_TERRAIN = "#f0f";
// In screen pixels from one row to the next.
const ROOM_FOR_WORDS = 44;

/** @param {Pen} pen @param {HexMap} map @param {number} opacity */
export function drawHexMap(pen, map, opacity) {
  const { grid } = map;
  const hexes = [...map.hexes.values()];
  const height = grid.down * pen.scale;
  for (const name of namesIn(grid).filter((empty) => !map.hexes.has(empty))) {
    pen.shape([cornersOf(grid, name)], { stroke: "#c2187a", width: 1.2, dash: [4, 4] });
  }
  for (const hex of hexes) {
    const fill = TERRAIN_COLOURS.get(hex.terrain) ?? UNKNOWN_TERRAIN;
    pen.shape([cornersOf(grid, hex.name)], { fill, opacity, stroke: "#0008" });
  }
  for (const hex of hexes) {
    const at = centreOf(grid, hex.name);
    const seatColour = SEAT_COLOURS[seatOf(hex.start) - 1];
    if (seatColour) pen.shape([cornersOf(grid, hex.name, 0.86)], { stroke: seatColour, width: height / 11 });
    if (hex.kingdom) pen.shape([cornersOf(grid, hex.name, 0.86)], { stroke: INK, width: 2, dash: [2, 5] });
    for (const next of hasRiver(hex) ? [hex, ...hexesAround(map, hex).filter(hasRiver)] : []) {
      pen.line([at, centreOf(grid, next.name)], { stroke: "#2a7fd6", width: next === hex ? 7 : 4 });
    }
    if (map.hexes.has(hex.tunnel) && hex.name < hex.tunnel) {
      pen.line([at, centreOf(grid, hex.tunnel)], { stroke: INK, width: 2, dash: [6, 6] });
    }
  }
  for (const hex of hexes) {
    const at = centreOf(grid, hex.name);
    const feature = hex.features.filter((word) => word !== "river").join(", ");
    if (height < ROOM_FOR_WORDS) {
      if (hex.start || feature) pen.text(at, hex.start || feature[0], { size: 11 });
      continue;
    }
    pen.text(at, hex.name, { size: 9, below: -0.34 * height });
    pen.text(at, [hex.start, feature].filter(Boolean).join(" · "), { size: 11, below: -0.06 * height });
    pen.text(at, (hex.kingdom || hex.scenario).slice(0, height / 5), { size: 9, below: 0.14 * height });
    if (opacity < 1) pen.text(at, hex.terrain, { size: 9, below: 0.34 * height });
  }
}

/** @param {Hex} hex */
function hasRiver(hex) {
  return hex.features.includes("river");
}

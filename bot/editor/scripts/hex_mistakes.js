/** What the bot would refuse in a map of hexes. */

import { clamp } from "./geometry.js";
import { connectedParts, groupBy } from "./graph.js";
import { centreOf, hexesAround, hexesReached, landOf, spelt } from "./hex_map.js";
import { startAndPositionProblems, textProblems, wholeMapMistakes } from "./mistakes.js";
import { firstFew, fold, quoted } from "./text.js";
import { HEX_RULES, WATER, seatOf } from "./vocabulary.js";

/** @import { Hex, HexMap } from "./hex_map.js" */
/** @import { Mistake } from "./mistakes.js" */
/** @import { Picture } from "./picture.js" */

/** @param {HexMap} map @param {Hex} hex @param {string} text @returns {Mistake} */
const about = (map, hex, text) => ({ text, at: centreOf(map.grid, hex.name) });
/** @param {Hex} hex */
const isCapital = (hex) => hex.features.includes("capital");

/** @param {HexMap} map @param {Picture | null} picture @returns {Generator<Mistake>} */
export function* hexMistakes(map, picture) {
  const hexes = [...map.hexes.values()];
  const { terrains, features, marks, fewestSeats, mostSeats, hasKingdoms } = HEX_RULES[map.ruleset];
  const unknown = hexes.filter((hex) => !terrains.includes(hex.terrain));
  for (const alike of groupBy(unknown, (hex) => quoted(hex.terrain)).values()) {
    const problem = alike[0].terrain
      ? `These rules have no terrain ${quoted(alike[0].terrain)}`
      : "Terrain is missing";
    yield about(map, alike[0], `${problem}. Paint over ${firstFew(alike.map((hex) => hex.name))}.`);
  }
  for (const hex of hexes) {
    const shared = startAndPositionProblems(hex.name, hex.start, centreOf(map.grid, hex.name), picture);
    for (const text of [...hexProblems(map, hex), ...shared]) yield about(map, hex, text);
  }
  for (const row of map.lostRows) {
    yield {
      text: `A row is for ${quoted(row.get("hex") ?? "")}, which is no hex or has a row already.`,
      discard: ({ map: changed }) => {
        if (changed.kind === "hexes") changed.lostRows = changed.lostRows.filter((other) => other !== row);
      },
    };
  }
  for (const heading of map.header.headings.keys()) {
    if (spelt(heading, [...features, ...marks])) {
      yield {
        text: `A column is headed ${quoted(heading)}. In a spreadsheet, move what it says to “features”.`,
      };
    }
  }
  yield* kingdomMistakes(map);
  yield* wholeMapMistakes(hexes, "hexes", map.style);
  const starts = groupBy(hexes, (hex) => seatOf(hex.start)).size;
  if (starts >= 2 && (starts < fewestSeats || starts > mostSeats)) {
    yield {
      text: `The map has ${starts} starts, and these rules need ${clamp(starts, fewestSeats, mostSeats)}.`,
    };
  }
  if (hasKingdoms) {
    for (const piece of connectedParts(landOf(map), (hex) => hexesReached(map, hex)).slice(1)) {
      if (piece.some((hex) => hex.features.includes("island"))) continue;
      const names = firstFew(piece.map((hex) => hex.name));
      yield about(map, piece[0], `Nobody can reach ${names}. Join it to the rest by land or a tunnel.`);
    }
  }
}

/** @param {HexMap} map @param {Hex} hex */
function* hexProblems(map, hex) {
  const { features, marks, impassable, label, hasKingdoms } = HEX_RULES[map.ruleset];
  const { name, terrain } = hex;
  const major = hex.features.filter((word) => !marks.includes(word));
  for (const word of major.filter((typed) => !features.includes(typed))) {
    yield `${name} has ${quoted(word)}, which is no feature of these rules.`;
  }
  if (major.length > 1) yield `${name} has more than one major feature. Keep one.`;
  const hasRiver = hex.features.includes("river");
  if (hasRiver && WATER.includes(terrain)) yield `A river cannot run through the ${terrain} at ${name}.`;
  const held = (hex.start && "start") || major[0] || (hex[label] && label);
  if (held && impassable.includes(terrain))
    yield `Nobody can enter the ${terrain} at ${name}, so it can have no ${held}.`;
  yield* textProblems(label, hex[label]);
  const isAshore = hexesAround(map, hex).some((side) => WATER.includes(side.terrain));
  if (major.includes("port") && !hasRiver && !isAshore)
    yield `The port at ${name} needs a river, a lake or the sea.`;
  if (major.includes("tunnel") && (hex.tunnel === name || map.hexes.get(hex.tunnel)?.tunnel !== name)) {
    yield `The tunnel at ${name} has no other end.`;
  }
  const kingdom = hasKingdoms && hex.kingdom;
  if (isCapital(hex) && !hex.start && !kingdom) yield `The capital at ${name} is nobody's.`;
  if (hex.start && kingdom) yield `${name} is in both a start and a neutral kingdom.`;
}

/** @param {HexMap} map @returns {Generator<Mistake>} */
function* kingdomMistakes(map) {
  const { hasKingdoms } = HEX_RULES[map.ruleset];
  const owned = groupBy(map.hexes.values(), (hex) => seatOf(hex.start) || (hasKingdoms && fold(hex.kingdom)));
  for (const [owner, lands] of owned) {
    const what = typeof owner === "number" ? `Start ${owner}` : `The kingdom ${quoted(lands[0].kingdom)}`;
    const capitals = lands.filter(isCapital);
    if (!capitals.length && (hasKingdoms || lands.length > 1))
      yield about(map, lands[0], `${what} has no capital.`);
    if (capitals.length > 1) yield about(map, capitals[1], `${what} has more than one capital.`);
    const pieces = hasKingdoms ? connectedParts(lands, (hex) => hexesAround(map, hex)) : [];
    for (const [hex] of pieces.slice(1))
      yield about(map, hex, `${what} is in pieces: ${hex.name} is cut off.`);
  }
}

/** Fitting a grid of hexes over the picture, and painting it. */

import { chosen, element, input, offer, onClick, part, say, select, showValue } from "./dom.js";
import { clamp, distance, lowest } from "./geometry.js";
import { TERRAIN_COLOURS } from "./hex_drawing.js";
import {
  centreOf,
  ensureHex,
  fitted,
  gridOver,
  hexName,
  hexesReached,
  landOf,
  nameAt,
  namesIn,
  setFeature,
  setGrid,
} from "./hex_map.js";
import { HIGHLIGHT } from "./pen.js";
import { pixelsOf } from "./picture.js";
import { groundColour } from "./shape_finder.js";
import { Land } from "./start_proposals.js";
import { chosenSeat, proposeStarts, showStarts } from "./starts_panel.js";
import { Refusal, count, tidy } from "./text.js";
import { HEX_RULES, HEX_RULESETS, MOST_HEX_ROWS } from "./vocabulary.js";

/** @import { Point } from "./geometry.js" */
/** @import { Grid, HexMap } from "./hex_map.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Tab } from "./tabs.js" */
/** @import { Tool, Viewport } from "./viewport.js" */
/** @import { History } from "./work.js" */

/** These tabs are offered only while the work is a map of hexes. @param {History} history */
const mapOf = (history) => /** @type {HexMap} */ (history.work.map);

/** @param {History} history @param {(map: HexMap) => void} edit @param {unknown} [step] */
function change(history, edit, step) {
  history.change((work) => edit(/** @type {HexMap} */ (work.map)), step);
}

/** A tool that paints each hex that is clicked or dragged across.
 * @param {History} history @param {(map: HexMap, name: string) => void} paint @returns {Tool} */
function brush(history, paint) {
  /** @param {Point} point @param {Set<string>} painted */
  function paintAt(point, painted) {
    const name = nameAt(mapOf(history), point);
    if (!name || painted.has(name)) return;
    painted.add(name);
    change(history, (map) => paint(map, name), painted);
  }
  return {
    click: (point) => paintAt(point, new Set()),
    grab(start) {
      const painted = new Set();
      paintAt(start, painted);
      return painted.size ? { move: (point) => paintAt(point, painted) } : undefined;
    },
  };
}

/** @param {History} history @param {Viewport} viewport @returns {Tab} */
export function gridTab(history, viewport) {
  /** The first hex and the last. @param {Grid} grid @returns {[string, Point][]} */
  const handlesOf = (grid) =>
    [hexName(grid.firstColumn, 1), hexName(grid.firstColumn + grid.columns - 1, grid.rows)].map((name) => [
      name,
      centreOf(grid, name),
    ]);

  /** @param {Point} point @param {number} [reach] */
  function handleNear(point, reach) {
    const handles = handlesOf(mapOf(history).grid);
    return lowest([0, 1], (index) => distance(handles[index][1], point), reach);
  }

  /** @param {number} index @param {Point} point @param {unknown} [step] */
  function moveHandle(index, point, step) {
    const handles = handlesOf(mapOf(history).grid);
    handles[index][1] = point;
    const [[, first], [, last]] = handles;
    if (first[0] < last[0] && first[1] < last[1])
      change(history, (map) => setGrid(map, fitted(map.grid, handles)), step);
  }

  part("grid-size").addEventListener("change", () => {
    const { picture } = history.work;
    const firstColumn = Number(select("first-column").value);
    const columns = clamp(
      Math.round(input("columns").valueAsNumber) || 2,
      2,
      MOST_HEX_ROWS + 1 - firstColumn,
    );
    const rows = clamp(Math.round(input("rows").valueAsNumber) || 2, 2, MOST_HEX_ROWS);
    change(history, (map) => {
      const grid = { ...map.grid, firstColumn, columns, rows };
      // Painted hexes stay where they are. An empty grid keeps its handles, which may be in place already.
      const ends = handlesOf(map.grid).map(([, at]) => at);
      const kept = handlesOf(grid).map(
        ([name], index) => /** @type {[string, Point]} */ ([name, ends[index]]),
      );
      map.grid = picture && !map.hexes.size ? fitted(grid, kept) : grid;
    });
  });
  onClick("reset-grid", () => {
    const { picture } = history.work;
    if (picture) change(history, (map) => setGrid(map, gridOver(map.grid, picture)));
  });
  select("ruleset").append(...HEX_RULESETS.map((name) => element("option", {}, name)));
  select("ruleset").addEventListener("change", () =>
    change(history, (map) => (map.ruleset = HEX_RULESETS[select("ruleset").selectedIndex])),
  );

  return {
    click(point) {
      if (history.work.picture) moveHandle(handleNear(point) ?? 0, point);
    },
    grab(start) {
      const index = handleNear(start, (2 * viewport.reach) / viewport.scale);
      const step = {};
      if (index !== undefined && history.work.picture)
        return { move: (point) => moveHandle(index, point, step) };
    },
    show() {
      const { grid, ruleset } = mapOf(history);
      showValue("columns", grid.columns);
      showValue("rows", grid.rows);
      select("first-column").value = String(grid.firstColumn);
      select("ruleset").value = ruleset;
    },
    draw(pen) {
      for (const [name, at] of history.work.picture ? handlesOf(mapOf(history).grid) : []) {
        pen.disc(at, 9, { fill: HIGHLIGHT, stroke: "#fff", width: 2 });
        pen.text(at, name, { below: 20 });
      }
    },
  };
}

/** Gives each empty hex the terrain of the painted one that is nearest to it in colour.
 * @param {HexMap} map @param {Picture} picture */
function paintByLikeness(map, picture) {
  const image = pixelsOf(picture);
  const scale = image.width / picture.width;
  const reach = clamp(Math.round(map.grid.down * scale * 0.35), 1, 24);
  /** @param {string} name */
  const colourOf = (name) => {
    const [x, y] = centreOf(map.grid, name);
    return groundColour(image, [x * scale, y * scale], reach, Infinity);
  };
  const examples = [...map.hexes.values()].map(({ name, terrain }) => ({ terrain, colour: colourOf(name) }));
  for (const name of namesIn(map.grid).filter((empty) => !map.hexes.has(empty))) {
    const own = colourOf(name);
    const likest = lowest(examples, ({ colour }) =>
      Math.hypot(...colour.map((value, channel) => value - own[channel])),
    );
    if (likest) ensureHex(map, name).terrain = likest.terrain;
  }
}

/** @param {History} history @returns {Tab} */
export function terrainTab(history) {
  /** @param {HexMap} map @param {string} name */
  function paint(map, name) {
    const [hex, terrain] = [ensureHex(map, name), chosen("terrain-brush")];
    if (terrain) {
      hex.terrain = terrain;
    } else {
      setFeature(map, hex, "");
      map.hexes.delete(name);
    }
  }

  onClick("fill-terrain", () =>
    change(history, (map) => {
      for (const name of namesIn(map.grid)) if (!map.hexes.has(name)) paint(map, name);
    }),
  );
  onClick("guess-terrain", () => {
    const { picture } = history.work;
    const painted = mapOf(history).hexes.size;
    if (!picture || !painted) throw new Refusal("Paint a hex or two of each terrain first.");
    change(history, (map) => paintByLikeness(map, picture));
    say(
      `Painted ${count(mapOf(history).hexes.size - painted, "hex", "hexes")}. Paint over any that are wrong.`,
    );
  });

  return {
    ...brush(history, paint),
    show() {
      const { terrains } = HEX_RULES[mapOf(history).ruleset];
      const choices = terrains.map((value) => ({ value, colour: TERRAIN_COLOURS.get(value) }));
      offer("terrain-brush", [...choices, { value: "", label: "off the map" }]);
    },
  };
}

/** @param {History} history @returns {Tab} */
export function featuresTab(history) {
  /** @param {HexMap} map @param {string} name */
  function paint(map, name) {
    const hex = ensureHex(map, name);
    const word = chosen("feature-brush") ?? "";
    const { marks, label } = HEX_RULES[map.ruleset];
    const hasIt = hex.features.includes(word);
    if (word === label) {
      hex[label] = tidy(input("hex-label").value);
    } else if (marks.includes(word)) {
      hex.features = hasIt ? hex.features.filter((other) => other !== word) : [...hex.features, word];
    } else if (!word) {
      setFeature(map, hex, "");
      Object.assign(hex, { features: [], [label]: "" });
    } else {
      const mouth = [...map.hexes.values()].find(
        (other) => other.features.includes("tunnel") && !other.tunnel,
      );
      setFeature(map, hex, hasIt ? "" : word);
      if (word === "tunnel" && mouth && !hasIt) [hex.tunnel, mouth.tunnel] = [mouth.name, hex.name];
    }
  }

  function showLabel() {
    part("hex-label-field").hidden = chosen("feature-brush") !== HEX_RULES[mapOf(history).ruleset].label;
  }

  part("feature-brush").addEventListener("change", showLabel);
  return {
    ...brush(history, paint),
    show() {
      const { features, marks, label } = HEX_RULES[mapOf(history).ruleset];
      const choices = [...marks, ...features, label].map((value) => ({ value }));
      offer("feature-brush", [...choices, { value: "", label: "nothing" }]);
      showLabel();
    },
  };
}

/** @param {HexMap} map @param {string} name @param {string} seat A start's first hex becomes its capital. */
function setStart(map, name, seat) {
  const hex = ensureHex(map, name);
  if (hex.start === seat) return;
  if (hex.start && hex.features.includes("capital")) setFeature(map, hex, "");
  const isFirst = ![...map.hexes.values()].some((other) => other.start === seat);
  hex.start = seat;
  if (seat && isFirst) setFeature(map, hex, "capital");
}

/** @param {History} history @returns {Tab} */
export function hexStartsTab(history) {
  /** @param {HexMap} map */
  const landIn = (map) =>
    new Land(
      landOf(map),
      (hex) => hexesReached(map, hex),
      () => 1,
    );
  return {
    ...brush(history, (map, name) => setStart(map, name, chosenSeat())),
    propose: () =>
      change(history, (map) => {
        for (const name of map.hexes.keys()) setStart(map, name, "");
        // A start takes nothing that the GM has placed.
        const { marks } = HEX_RULES[map.ruleset];
        const land = landIn(map);
        land.mayStartAt = (hex) => !hex.kingdom && hex.features.every((word) => marks.includes(word));
        proposeStarts(land, 1, false).forEach(([hex], index) => setStart(map, hex.name, String(index + 1)));
      }),
    show() {
      const { fewestSeats, mostSeats } = HEX_RULES[mapOf(history).ruleset];
      input("players").disabled = fewestSeats === mostSeats;
      if (fewestSeats === mostSeats) input("players").valueAsNumber = mostSeats;
      showStarts(landIn(mapOf(history)), "Hexes", mostSeats);
    },
  };
}

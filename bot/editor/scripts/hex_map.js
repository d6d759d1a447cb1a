/** A map of hexes, and its table. Hexes have flat tops, and the columns B, D, F… sit half a hex lower. */

import { distance, lowest, rounded } from "./geometry.js";
import { emptyHeader, mapRows, mergeRow, tableText, take, takeStyle } from "./table.js";
import { entriesOf, fold, meant, readNumbers, tidy } from "./text.js";
import { HEX_RULES, MOST_HEX_ROWS, OTHER_WORDS } from "./vocabulary.js";

/** @import { Point, Ring } from "./geometry.js" */
/** @import { Header, Row, Table } from "./table.js" */

/**
 * @typedef {object} Hex
 * @property {string} name
 * @property {string} terrain
 * @property {string[]} features Its feature and its marks, and any words that are neither.
 * @property {string} tunnel The hex at the other end.
 * @property {string} start
 * @property {string} scenario
 * @property {string} kingdom
 * @property {Row} other
 */

/**
 * @typedef {object} Grid
 * @property {Point} origin The centre of A1.
 * @property {number} across From one column to the next.
 * @property {number} down From one row to the next.
 * @property {number} firstColumn 1, or 2 for a picture whose first column is one of the lower ones.
 * @property {number} columns
 * @property {number} rows
 */

/**
 * @typedef {object} HexMap
 * @property {"hexes"} kind
 * @property {keyof typeof HEX_RULES} ruleset
 * @property {Header} header
 * @property {string[]} style
 * @property {Grid} grid
 * @property {Map<string, Hex>} hexes By name.
 * @property {Row[]} lostRows Those that name no hex, or one that an earlier row has.
 */

const ALL_TERRAINS = Object.values(HEX_RULES).flatMap(({ terrains }) => terrains);
const ALL_FEATURES = Object.values(HEX_RULES).flatMap(({ features, marks }) => [...features, ...marks]);
const ROW_TO_COLUMN = Math.sqrt(3) / 1.5;

/** @param {HexMap["ruleset"]} ruleset @returns {HexMap} */
export function emptyHexMap(ruleset) {
  /** @type {Grid} */
  const grid = {
    origin: [60, 60],
    across: 75,
    down: 75 * ROW_TO_COLUMN,
    firstColumn: 1,
    columns: 10,
    rows: 8,
  };
  return { kind: "hexes", ruleset, header: emptyHeader(), style: [], grid, hexes: new Map(), lostRows: [] };
}

/** @param {HexMap} map @returns {HexMap} */
export function copyHexMap(map) {
  const hexes = [...map.hexes.values()].map((hex) => ({ ...hex, other: new Map(hex.other) }));
  return { ...map, grid: { ...map.grid }, hexes: new Map(hexes.map((hex) => [hex.name, hex])) };
}

/** Both count from 1. @param {number} column @param {number} row */
export function hexName(column, row) {
  return `${String.fromCharCode(64 + column)}${row}`;
}

/** @param {string} name */
function columnAndRow(name) {
  return [name.charCodeAt(0) - 64, Number(name.slice(1))];
}

/** Its distance from A1, in columns and rows. @param {string} name @returns {Point} */
function offsetOf(name) {
  const [column, row] = columnAndRow(name);
  return [column - 1, row - 1 + (column % 2 ? 0 : 0.5)];
}

/** @param {Grid} grid @param {string} name @returns {Point} */
export function centreOf({ origin, across, down }, name) {
  const [columns, rows] = offsetOf(name);
  return [origin[0] + columns * across, origin[1] + rows * down];
}

/** @param {Grid} grid @param {string} name @returns {Ring} */
export function cornersOf(grid, name, size = 1) {
  const [x, y] = centreOf(grid, name);
  return [0, 1, 2, 3, 4, 5].map((corner) => [
    x + ((size * grid.across) / 1.5) * Math.cos((corner * Math.PI) / 3),
    y + ((size * grid.down) / Math.sqrt(3)) * Math.sin((corner * Math.PI) / 3),
  ]);
}

/** Down each column in turn. @param {Grid} grid */
export function namesIn({ firstColumn, columns, rows }) {
  return Array.from({ length: columns * rows }, (_, index) =>
    hexName(firstColumn + Math.floor(index / rows), 1 + (index % rows)),
  );
}

/** @param {HexMap} map @param {Point} point */
export function nameAt({ grid, hexes }, point) {
  const reach = Math.max(grid.across / 1.5, grid.down / Math.sqrt(3));
  return lowest([...namesIn(grid), ...hexes.keys()], (name) => distance(centreOf(grid, name), point), reach);
}

/** @param {HexMap} map @param {Hex} hex */
export function hexesAround(map, hex) {
  const [column, row] = columnAndRow(hex.name);
  const slanted = column % 2 ? row - 1 : row + 1;
  const sides = [column - 1, column + 1].flatMap((next) => [hexName(next, row), hexName(next, slanted)]);
  return [hexName(column, row - 1), hexName(column, row + 1), ...sides].flatMap(
    (name) => map.hexes.get(name) ?? [],
  );
}

/** The hexes beside it, and the one at the end of its tunnel. @param {HexMap} map @param {Hex} hex */
export function hexesReached(map, hex) {
  const end = map.hexes.get(hex.tunnel);
  return end ? [...hexesAround(map, hex), end] : hexesAround(map, hex);
}

/** The hexes that can be owned. @param {HexMap} map */
export function landOf(map) {
  return [...map.hexes.values()].filter((hex) => !HEX_RULES[map.ruleset].impassable.includes(hex.terrain));
}

/** The grid, moved and stretched to pass through these centres. @param {Grid} grid @param {[string, Point][]} centres */
export function fitted(grid, centres) {
  const [x, y] = [0, 1].map((axis) =>
    lineThrough(centres.map(([name, at]) => [offsetOf(name)[axis], at[axis]])),
  );
  const across = x.slope || y.slope / ROW_TO_COLUMN || grid.across;
  const down = y.slope || across * ROW_TO_COLUMN;
  /** @type {Point} */
  const origin = [x.mean[1] - across * x.mean[0], y.mean[1] - down * y.mean[0]];
  return { ...grid, origin, across, down };
}

/** By least squares. The slope is 0 if the points do not show one. @param {Point[]} points */
function lineThrough(points) {
  /** @param {(point: Point) => number} measure */
  const average = (measure) => points.reduce((sum, point) => sum + measure(point), 0) / points.length;
  const mean = [average(([x]) => x), average(([, y]) => y)];
  const slope = average(([x, y]) => (x - mean[0]) * (y - mean[1])) / average(([x]) => (x - mean[0]) ** 2);
  return { mean, slope: slope > 0 ? slope : 0 };
}

/** Whether its table said where hexes lie on a picture. @param {HexMap} map */
export function hasCentres(map) {
  return [...map.hexes.values()].some((hex) => hex.other.has("x"));
}

/** Hexes lose the centres that their table gave them. @param {HexMap} map @param {Grid} grid */
export function setGrid(map, grid) {
  map.grid = grid;
  for (const hex of map.hexes.values()) for (const axis of "xy") hex.other.delete(axis);
}

/** The largest grid of regular hexes, with as many columns and rows, that the picture holds.
 * @param {Grid} grid @param {{width: number, height: number}} picture @returns {Grid} */
export function gridOver(grid, { width, height }) {
  const across = Math.min(width / (grid.columns + 1 / 3), height / (grid.rows + 0.5) / ROW_TO_COLUMN);
  const down = across * ROW_TO_COLUMN;
  const left = (width - across * (grid.columns - 1)) / 2 - across * (grid.firstColumn - 1);
  return { ...grid, across, down, origin: [left, (height - down * (grid.rows - 0.5)) / 2] };
}

/** The hex of that name, which is put on the map as fields if it is not there. @param {HexMap} map @param {string} name */
export function ensureHex(map, name) {
  const hex = map.hexes.get(name) ?? hexFrom(name, new Map([["terrain", "fields"]]), String);
  map.hexes.set(name, hex);
  return hex;
}

/** Replaces all but its marks. A tunnel's far end goes with it.
 * @param {HexMap} map @param {Hex} hex @param {string} feature Empty for none. */
export function setFeature(map, hex, feature) {
  const end = map.hexes.get(hex.tunnel);
  hex.tunnel = "";
  if (end?.tunnel === hex.name) setFeature(map, end, "");
  const marks = hex.features.filter((word) => HEX_RULES[map.ruleset].marks.includes(word));
  hex.features = feature ? [feature, ...marks] : marks;
}

/** The word among `known` that the text spells. @param {string} text @param {string[]} known */
export function spelt(text, known) {
  const typed = fold(text);
  return known.find((word) =>
    [word, ...(OTHER_WORDS.get(word) ?? [])].some((form) =>
      ["", "s", "es"].some((ending) => form.replace(/s$/, "") + ending === typed),
    ),
  );
}

/** A column and a row as printed maps number them. A spreadsheet drops the zeros that lead 0101.
 * @param {string} text */
function numbersIn(text) {
  const match = /^(\d{0,2}?)(\d{1,2})$/.exec(tidy(text)) ?? /^(\d{1,3})[ ,.:/-]+(\d{1,3})$/.exec(tidy(text));
  return match?.slice(1).map(Number);
}

/** Reads `c4` and `C-04` as C4, and `0304` too if the table numbers its hexes. Anything else reads as empty.
 * @param {Row[]} rows @returns {(text: string) => string} */
function nameReader(rows) {
  const numbered = rows
    .map((row) => numbersIn(row.get("hex") ?? ""))
    .filter((numbers) => numbers !== undefined);
  const isNumbered =
    numbered.length * 2 > rows.length && new Set(numbered.map(([column]) => column)).size > 1;
  const countsFromZero =
    numbered.some(([column]) => !column) || numbered.filter(([, row]) => !row).length > 1;
  return (text) => {
    const lettered = /^([a-z])[ ,.-]*0{0,3}([1-9]\d?)$/.exec(fold(text));
    const numbers = isNumbered
      ? numbersIn(text)?.map((number) => number + Number(countsFromZero))
      : undefined;
    const [column, row] = lettered
      ? [lettered[1].charCodeAt(0) - 96, Number(lettered[2])]
      : (numbers ?? [0, 0]);
    return [column, row].every((number) => number >= 1 && number <= MOST_HEX_ROWS)
      ? hexName(column, row)
      : "";
  };
}

/** @param {string} name @param {Row} row @param {(text: string) => string} readName @returns {Hex} */
function hexFrom(name, row, readName) {
  const ground = entriesOf(take(row, "terrain")).map(
    (word) => spelt(word, [...ALL_TERRAINS, "river"]) ?? word,
  );
  const river = ground.filter((word) => word === "river");
  let tunnel = "";
  const features = entriesOf(take(row, "features")).map((word) => {
    const end = readName(/^tunnels?\b[ :=>→(–-]*(?:to )?(.*?)\)?$/.exec(fold(word))?.[1] ?? "");
    if (!end || tunnel) return spelt(word, ALL_FEATURES) ?? word;
    tunnel = end;
    return "tunnel";
  });
  row.delete("hex");
  return {
    name,
    terrain: ground.filter((word) => word !== "river").join("; ") || (river.length ? "fields" : ""),
    features: [...new Set([...features, ...river])],
    tunnel,
    start: meant(take(row, "start")),
    scenario: meant(take(row, "scenario")),
    kingdom: meant(take(row, "kingdom")),
    other: row,
  };
}

/** @param {HexMap["ruleset"]} ruleset */
function columnsFor(ruleset) {
  return ["hex", "terrain", "features", "start", HEX_RULES[ruleset].label];
}

/** @param {Table} table @param {HexMap["ruleset"]} ruleset @returns {HexMap} */
export function readHexMap(table, ruleset) {
  const { header } = table;
  const map = { ...emptyHexMap(ruleset), header, style: takeStyle(table) };
  const rows = mapRows(table, columnsFor(ruleset));
  const readName = nameReader(rows);
  for (const row of rows) {
    const name = readName(row.get("hex") ?? "");
    if (name && !map.hexes.has(name)) map.hexes.set(name, hexFrom(name, row, readName));
    else map.lostRows.push(row);
  }
  const hexes = [...map.hexes.values()];
  for (const hex of hexes) {
    const end = map.hexes.get(hex.tunnel);
    const isFree = end?.features.every((word) => ["tunnel", ...HEX_RULES[ruleset].marks].includes(word));
    if (end && isFree && !end.tunnel) {
      setFeature(map, end, "tunnel");
      end.tunnel = hex.name;
    }
  }
  if (hexes.length) {
    const [columns, lines] = [0, 1].map((axis) => hexes.map((hex) => columnAndRow(hex.name)[axis]));
    map.grid.firstColumn = Math.min(2, ...columns);
    map.grid.columns = Math.max(2, Math.max(...columns) - map.grid.firstColumn + 1);
    map.grid.rows = Math.max(2, ...lines);
  }
  const numbers = readNumbers(hexes.flatMap((hex) => [hex.other.get("x") ?? "", hex.other.get("y") ?? ""]));
  const centres = hexes.flatMap((hex, index) => {
    const [x, y] = numbers.slice(2 * index, 2 * index + 2);
    return x === null || y === null ? [] : [/** @type {[string, Point]} */ ([hex.name, [x, y]])];
  });
  if (centres.length) map.grid = fitted(map.grid, centres);
  return map;
}

/** A tunnel stands at its earlier end alone, so that deleting it there removes it.
 * @param {HexMap} map @param {boolean} hasPicture */
export function hexMapText(map, hasPicture) {
  const hexes = [...map.hexes.values()].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const writesCentres = hasPicture || hasCentres(map);
  const rows = hexes.map((hex, index) => {
    const { name, terrain, start, scenario, kingdom } = hex;
    const isFarEnd = hexes
      .slice(0, index)
      .some((other) => other.tunnel === name && hex.tunnel === other.name);
    const words = hex.features.filter((word) => word !== "tunnel" || !isFarEnd);
    const features = words
      .map((word) => (word === "tunnel" ? `tunnel ${hex.tunnel}`.trim() : word))
      .join("; ");
    const needsCentre = writesCentres && !(hex.other.has("x") && hex.other.has("y"));
    const [x, y] = needsCentre ? rounded(centreOf(map.grid, name), 1).map(String) : ["", ""];
    const style = index === 0 ? map.style.join("; ") : "";
    return mergeRow({ hex: name, terrain, features, start, scenario, kingdom, x, y, style }, hex.other);
  });
  return tableText({ header: map.header, rows: [...rows, ...map.lostRows] }, columnsFor(map.ruleset));
}

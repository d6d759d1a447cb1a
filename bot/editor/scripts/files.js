/** Opening a picture, a table or a saved map, and saving. */

import { readCsv } from "./csv.js";
import { ask } from "./dom.js";
import { boundsOf, lowest } from "./geometry.js";
import { centreOf, gridOver, hasCentres, hexMapText, readHexMap, setGrid } from "./hex_map.js";
import { hexMistakes } from "./hex_mistakes.js";
import { readPicture } from "./picture.js";
import { moveAll, readRouteMap, routeMapText, spreadOver } from "./route_map.js";
import { proposeRoutes } from "./route_proposals.js";
import { findTable } from "./table.js";
import { Refusal } from "./text.js";
import { HEX_RULES, HEX_RULESETS, MOST_PLACES, MOST_TABLE_BYTES } from "./vocabulary.js";
import { WORKBOOK_PART, readWorkbook } from "./workbook.js";
import { isZip, readZip, writeZip } from "./zip.js";

/** @import { Sheet } from "./csv.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Work } from "./work.js" */
/** @import { Bytes } from "./zip.js" */

const THROUGH_THE_BOT =
  "For an ODS or XLS workbook, or Azgaar's burgs, use “/campaign editor map_file:” or “tumult map edit FILE”.";
const TOO_LONG =
  `A map has at most ${MOST_PLACES} locations. To cut a list of places down to its largest, ` +
  "use “/campaign editor map_file:” or “tumult map edit FILE”.";
const CODE_PAGES = ["windows-1252", "windows-1250", "windows-1251"];

/** What the work becomes: a picture or a table replaces that part of it, and a saved map both.
 * @param {File} file @param {Work} work A copy, which may be changed. @returns {Promise<Work>} */
export async function openFile(file, work) {
  const name = file.name.replace(/\.[^.]*$/, "");
  const picture = await readPicture(file);
  if (picture) return withPicture({ ...work, name: work.name || name }, picture);
  /** @param {Sheet[]} sheets */
  const overOpenPicture = (sheets) => {
    const opened = workFrom(name, sheets, null);
    return work.picture ? withPicture(opened, work.picture) : opened;
  };
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isZip(bytes)) return overOpenPicture(readCsv(await decode(bytes)));
  const files = readZip(bytes);
  if (files.has(WORKBOOK_PART)) return overOpenPicture(await readWorkbook(files));
  /** @param {RegExp} pattern */
  const part = (pattern) => [...files].find(([path]) => pattern.test(path))?.[1]();
  const table = await part(/(^|\/)map\.csv$/i);
  if (!table) throw new Refusal(`This is not a saved map: it holds no map.csv. ${THROUGH_THE_BOT}`);
  const pictureBytes = await part(/(^|\/)picture\.(png|jpe?g|webp|gif|bmp)$/i);
  const own = pictureBytes && (await readPicture(new Blob([pictureBytes])));
  if (pictureBytes && !own) throw new Refusal("The picture in this file is damaged.");
  return workFrom(name, readCsv(await decode(table)), own ?? null);
}

/** @param {string} name @param {Sheet[]} sheets @param {Picture | null} picture
 * @param {string} [ruleset] For a map of hexes. Without it, the one that the table suits. @returns {Work} */
export function workFrom(name, sheets, picture, ruleset) {
  const map = mapFrom(sheets, ruleset);
  // A table and a picture that come together belong together, so nothing that has a position is moved.
  const isPlaced = map.kind === "routes" ? map.places.some((place) => place.isPlaced) : hasCentres(map);
  const work =
    picture && !isPlaced ? withPicture({ name, map, picture: null }, picture) : { name, map, picture };
  if (map.kind === "routes") proposeRoutes(map, picture);
  return work;
}

/** @param {Sheet[]} sheets @param {string} [ruleset] */
function mapFrom(sheets, ruleset) {
  const named = HEX_RULESETS.filter((name) => name === ruleset);
  const readings = (named.length ? named : HEX_RULESETS).flatMap((name) => {
    const table = findTable(sheets, ["hex", "terrain"]);
    return table ? [readHexMap(table, name)] : [];
  });
  const withOwnColumn = readings.filter((map) => map.header.headings.has(HEX_RULES[map.ruleset].label));
  const hexes = lowest(
    withOwnColumn.length ? withOwnColumn : readings,
    (map) => [...hexMistakes(map, null)].length,
  );
  if (hexes) return hexes;
  const table = findTable(sheets, ["name", "type"]) ?? findTable(sheets, ["name", "x", "y"]);
  // Laying out thousands of places would freeze the page, and a few too many can be deleted by hand.
  if (table && table.rows.length > 2 * MOST_PLACES) throw new Refusal(TOO_LONG);
  if (table) return readRouteMap(table);
  throw new Refusal(
    `I found no header with “name” and “type”, or with “hex” and “terrain”. ${THROUGH_THE_BOT}`,
  );
}

/** Coordinates stay as they are if they can be the picture's pixels, or follow it if it is the old one resized.
 * @param {Work} work Its map is changed. @param {Picture} picture @returns {Work} */
export function withPicture({ name, map, picture: old }, picture) {
  const isResized = old && Math.abs((old.width * picture.height) / (old.height * picture.width) - 1) < 0.01;
  const scale = isResized ? picture.width / old.width : 1;
  if (map.kind === "hexes") {
    const { origin, across, down } = map.grid;
    const isFitted = old !== null || hasCentres(map);
    const centres = [...map.hexes.keys()].map((hex) => centreOf(map.grid, hex));
    if (scale !== 1) {
      const moved = /** @type {const} */ ([origin[0] * scale, origin[1] * scale]);
      setGrid(map, { ...map.grid, origin: moved, across: across * scale, down: down * scale });
    } else if (!isFitted || !(isResized || fits(centres, picture))) {
      setGrid(map, gridOver(map.grid, picture));
    }
  } else if (scale !== 1) {
    moveAll(map, ([x, y]) => [x * scale, y * scale]);
  } else if (!isResized && map.places.length) {
    const points = map.places.filter((place) => place.isPlaced).map((place) => place.at);
    const hasShapes = map.places.some((place) => place.outline.length);
    if (!hasShapes && !fits(points, picture)) spreadOver(map, picture);
  }
  return { name, map, picture };
}

/** Whether most of them are on the picture, and not huddled in a corner of it.
 * @param {Point[]} points @param {Picture} picture */
function fits(points, { width, height }) {
  const inside = points.filter(([x, y]) => x >= 0 && y >= 0 && x <= width && y <= height);
  const box = boundsOf(inside);
  const isSpread = box.right - box.left > width / 5 || box.bottom - box.top > height / 5;
  return inside.length >= 0.9 * points.length && isSpread;
}

/** A file that does not mark its encoding is shown in each likely one, for the GM to choose. @param {Bytes} bytes */
async function decode(bytes) {
  if (bytes.length > 2 * MOST_TABLE_BYTES)
    throw new Refusal("This is no picture, and too large for a map's table.");
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.includes(0)) throw new Refusal(`This is no picture or table that I can read. ${THROUGH_THE_BOT}`);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const readings = [...new Set(CODE_PAGES.map((page) => new TextDecoder(page).decode(bytes)))];
    const samples = readings.map((text) => {
      const accented = text.split(/[\s,;|"]+/).filter((word) => /[^ -~]/.test(word));
      return [...new Set(accented)].slice(0, 5).join(", ").slice(0, 80);
    });
    const chosen = readings.length > 1 ? await ask("Which of these is spelt right?", samples) : 0;
    if (chosen === undefined)
      throw new Refusal("Save the table as UTF-8 (in Excel, “CSV UTF-8”), and open that.");
    return readings[chosen];
  }
}

/** @param {Work} work */
export function tableBytes({ map, picture }) {
  return new TextEncoder().encode(
    map.kind === "routes" ? routeMapText(map) : hexMapText(map, picture !== null),
  );
}

/** @param {Work} work @param {boolean} isTableAlone @returns {string} The file's name. */
export function save(work, isTableAlone) {
  const table = tableBytes(work);
  const { picture } = work;
  let [file, ending] = [new Blob([table], { type: "text/csv" }), "csv"];
  if (picture && !isTableAlone) {
    file = writeZip(
      new Map(Object.entries({ "map.csv": table, [`picture.${picture.ending}`]: picture.bytes })),
    );
    // Safari unpacks a download that ends in .zip.
    ending = "tumult";
  }
  const link = document.createElement("a");
  link.download = `${work.name || "map"}.${ending}`;
  link.href = URL.createObjectURL(file);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return link.download;
}

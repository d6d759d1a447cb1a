/** A map's table, with every column and whatever stands above its header, so that saving loses nothing. */

import { unguard, writeCsv } from "./csv.js";
import { Refusal, editDistance, entriesOf, fold, meant, tidy } from "./text.js";
import { STYLES } from "./vocabulary.js";

/** @import { Sheet } from "./csv.js" */
/** @typedef {Map<string, string>} Row Its cells, under folded headings. */
/**
 * @typedef {object} Header
 * @property {Sheet} above
 * @property {Map<string, string>} headings Each as it was written.
 * @property {Row[]} remarks Rows with nothing in the map's own columns.
 */
/** @typedef {{header: Header, rows: Row[]}} Table */

const LINES_ABOVE_HEADER = 50;
const MOST_ROWS = 5000;
// One letter from a heading of ours, and no slip on a map of a war.
const OWN_WORDS = ["legion", "star", "stars", "stat", "fame", "game"];

/** @returns {Header} */
export function emptyHeader() {
  return { above: [], headings: new Map(), remarks: [] };
}

/** The first table whose header has all of `columns`.
 * @param {Sheet[]} sheets @param {string[]} columns @returns {Table | undefined} */
export function findTable(sheets, columns) {
  for (const sheet of sheets) {
    const lines = sheet.filter((cells) => cells.some(tidy)).map((cells) => cells.map(unguard));
    /** @param {string[]} cells */
    const isHeader = (cells) => columns.every((column) => cells.map(fold).includes(column));
    const top = lines.slice(0, LINES_ABOVE_HEADER + 1).findIndex(isHeader);
    if (top < 0) continue;
    if (lines.length > MOST_ROWS) throw new Refusal(`This table has more than ${MOST_ROWS} rows.`);
    const header = { ...emptyHeader(), above: lines.slice(0, top) };
    const body = lines.slice(top + 1).filter((cells) => !isHeader(cells));
    const width = Math.max(...lines.slice(top).map((cells) => cells.length));
    const keys = Array.from({ length: width }, (_, index) => {
      const isUsed = body.some((cells) => tidy(cells[index] ?? ""));
      const heading = tidy(lines[top][index] ?? "") || (isUsed ? `column ${index + 1}` : "");
      if (heading) header.headings.set(fold(heading), heading);
      return fold(heading);
    });
    return { header, rows: body.map((cells) => rowOf(keys, cells)) };
  }
}

/** Columns that share a heading are read as one list. @param {string[]} keys @param {string[]} cells */
function rowOf(keys, cells) {
  /** @type {Row} */
  const row = new Map();
  cells.forEach((cell, index) => {
    const earlier = row.get(keys[index]);
    if (tidy(cell) && cell !== earlier) row.set(keys[index], earlier ? `${earlier}; ${cell}` : cell);
  });
  return row;
}

/** Removes a cell from the row, which is left with those that the editor does not use.
 * @param {Row} row @param {string} column */
export function take(row, column) {
  const text = tidy(row.get(column) ?? "");
  row.delete(column);
  return text;
}

/** A column under one of our headings may be the GM's own, if no cell of it reads as ours. It is renamed.
 * @param {Table} table @param {string} column @param {(cell: string) => boolean} isOurs */
export function setAsideOwnColumn(table, column, isOurs) {
  const cells = table.rows.map((row) => meant(row.get(column) ?? "")).filter(Boolean);
  if (cells.length && !cells.some(isOurs)) renameColumn(table, column, `${column} notes`);
}

/** @param {Table} table @param {string} from @param {string} to */
function renameColumn({ header, rows }, from, to) {
  header.headings = new Map([...header.headings].map((entry) => (entry[0] === from ? [to, to] : entry)));
  for (const row of rows) {
    const cell = row.get(from);
    if (cell) row.set(to, cell);
    row.delete(from);
  }
}

/** The rows that say something of the map. A heading that is one slip from one of `columns` is mended.
 * @param {Table} table @param {string[]} columns */
export function mapRows(table, columns) {
  const { header, rows } = table;
  for (const column of columns.filter((ours) => ours.length > 1 && !header.headings.has(ours))) {
    const slip = [...header.headings.keys()]
      .filter((heading) => !OWN_WORDS.includes(heading))
      .find((heading) => heading === `${column}es` || editDistance(heading.slice(0, 20), column) === 1);
    if (slip) renameColumn(table, slip, column);
  }
  /** @param {Row} row */
  const isOfMap = (row) => columns.some((column) => row.has(column));
  header.remarks = rows.filter((row) => row.size && !isOfMap(row));
  return rows.filter(isOfMap);
}

/** The words of the `style` column, whichever rows they stand on. @param {Table} table */
export function takeStyle(table) {
  /** @param {string} cell */
  const wordsOf = (cell) => entriesOf(cell).map((word) => fold(word).replace(/[ _]/g, "-"));
  setAsideOwnColumn(table, "style", (cell) => wordsOf(cell).some((word) => STYLES.includes(word)));
  return [...new Set(table.rows.flatMap((row) => wordsOf(take(row, "style"))))];
}

/** The row of `other` cells, with those of `cells` that are not empty in front.
 * @param {Record<string, string>} cells @param {Row} other @returns {Row} */
export function mergeRow(cells, other) {
  return new Map([...other, ...Object.entries(cells).filter(([, text]) => text)]);
}

/** The opened table's columns come first, then the `usual` ones, then any other that holds something.
 * @param {Table} table @param {string[]} usual */
export function tableText({ header, rows }, usual) {
  const columns = [
    ...new Set([...header.headings.keys(), ...usual, ...rows.flatMap((row) => [...row.keys()])]),
  ];
  return writeCsv([
    ...header.above,
    columns.map((column) => header.headings.get(column) ?? column),
    ...[...rows, ...header.remarks].map((row) => columns.map((column) => row.get(column) ?? "")),
  ]);
}

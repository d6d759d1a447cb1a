/** CSV, as spreadsheets save it and as the bot writes it. */

/** @typedef {string[][]} Sheet */

// A formula can start a cell, or follow a semicolon where that is what Excel splits cells at.
const UNGUARDED = /(^\s*|[;\t\r\n])(?=['"]*[=+\-@＝＋－＠])/g;
const GUARDED = /(^\s*|[;\t\r\n])'(?=['"]*[=+\-@＝＋－＠])/g;
const FENCE = /(?:^ {0,3}```+[a-z]{0,12}|(?<!`)```+)[ ,;\t]*$/im;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

/** The text split at each mark that might separate its columns. @param {string} text @returns {Sheet[]} */
export function readCsv(text) {
  const lines = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const body = withoutFences(lines).replace(/^"?sep=.?"?[,;\t ]*\n/i, "");
  return [..."\t,;|"].map((separator) => split(body, separator));
}

/** A table from a chat stands in a code block, perhaps amid prose. @param {string} text */
function withoutFences(text) {
  const parts = text.split(FENCE);
  return parts.length > 2 ? parts[1] : parts.join("");
}

/** @param {string} text @param {string} separator @returns {Sheet} */
function split(text, separator) {
  const cell = new RegExp(` *(?:"([^"]*(?:""[^"]*)*)")?([^${separator}\\n]*)([${separator}\\n]|$)`, "g");
  /** @type {Sheet} */
  const rows = [[]];
  for (const [, inQuotes = "", rest, end] of text.matchAll(cell)) {
    rows[rows.length - 1].push(inQuotes.replaceAll('""', '"') + rest);
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/** The cell without the apostrophe that kept a spreadsheet from running it. @param {string} cell */
export function unguard(cell) {
  return cell.replace(GUARDED, "$1");
}

/** With the mark by which Excel knows UTF-8. @param {Sheet} sheet */
export function writeCsv(sheet) {
  return `\ufeff${sheet.map((row) => `${row.map(cellText).join(",")}\r\n`).join("")}`;
}

/** @param {string} cell */
function cellText(cell) {
  const text = PLAIN_NUMBER.test(cell) ? cell : cell.replace(UNGUARDED, "$1'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

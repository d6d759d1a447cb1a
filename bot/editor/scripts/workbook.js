/** The visible sheets of an XLSX workbook, as text. */

import { Refusal } from "./text.js";

/** @import { Sheet } from "./csv.js" */
/** @import { Bytes } from "./zip.js" */

export const WORKBOOK_PART = "xl/workbook.xml";
const [LAST_ROW, LAST_COLUMN] = [10_000, 100];

/** @param {Map<string, () => Promise<Bytes>>} files @returns {Promise<Sheet[]>} */
export async function readWorkbook(files) {
  /** @param {string} path */
  const open = async (path) =>
    new DOMParser().parseFromString(new TextDecoder().decode(await files.get(path)?.()), "text/xml");
  const strings = all(await open("xl/sharedStrings.xml"), "si").map(textOf);
  const links = all(await open("xl/_rels/workbook.xml.rels"), "Relationship");
  const sheets = [];
  for (const sheet of all(await open(WORKBOOK_PART), "sheet")) {
    if ((sheet.getAttribute("state") ?? "visible") !== "visible") continue;
    const id = [...sheet.attributes].find((attribute) => attribute.localName === "id")?.value;
    const target = links.find((link) => link.getAttribute("Id") === id)?.getAttribute("Target") ?? "";
    sheets.push(readSheet(await open(target.startsWith("/") ? target.slice(1) : `xl/${target}`), strings));
  }
  return sheets;
}

/** @param {Document | Element} parent @param {string} name */
function all(parent, name) {
  return [...parent.getElementsByTagNameNS("*", name)];
}

/** Without the guides to pronunciation that Japanese text carries. @param {Element} element */
function textOf(element) {
  const runs = all(element, "t").filter((run) => run.parentElement?.localName !== "rPh");
  return runs.map((run) => run.textContent).join("");
}

/** The row and column of a cell such as `C4`, counted from 0. @param {string} name */
function position(name) {
  const letters = [...name.replace(/\d+$/, "")];
  const column = letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return [Number(name.slice(letters.length)) - 1, column - 1];
}

/** @param {Document} xml @param {string[]} strings @returns {Sheet} */
function readSheet(xml, strings) {
  /** @type {Sheet} */
  const sheet = [];
  all(xml, "row").forEach((line, lineIndex) => {
    all(line, "c").forEach((cell, cellIndex) => {
      const name = cell.getAttribute("r");
      const [row, column] = name ? position(name) : [lineIndex, cellIndex];
      const value = all(cell, "v")[0]?.textContent ?? textOf(cell);
      if (!value) return;
      if (row >= LAST_ROW || column >= LAST_COLUMN) {
        throw new Refusal(`This workbook has a cell as far out as ${name}. Copy the table to a new one.`);
      }
      (sheet[row] ??= [])[column] = cell.getAttribute("t") === "s" ? strings[Number(value)] : value;
    });
  });
  // A cell that is merged down several rows counts in each.
  for (const merge of all(xml, "mergeCell")) {
    const [first, last = first] = (merge.getAttribute("ref") ?? "").split(":");
    const [[top, column], [bottom]] = [position(first), position(last)];
    for (const row of sheet.slice(top + 1, bottom + 1)) {
      if (row && sheet[top]?.[column]) row[column] = sheet[top][column];
    }
  }
  return Array.from(sheet, (row) => Array.from(row ?? [], (cell) => cell ?? ""));
}

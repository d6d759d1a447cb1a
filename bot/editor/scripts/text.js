/** Names and numbers, read as the bot reads them. */

/** A failure whose message is written for the person at the page. */
export class Refusal extends Error {}

const PLAIN = new Map(
  Object.entries({ ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", œ: "oe", ß: "ss", ς: "σ", "’": "'", "‘": "'" }),
);
const NOTHING = new Set(["", "-", "–", "—", "n/a", "none", "null"]);
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i;
const THOUSANDS = new Map([
  [",", /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/],
  [".", /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/],
]);
export const BETWEEN_NAMES = /[;,|]/;

/** @param {string} text */
export function tidy(text) {
  return text.replace(INVISIBLE, "").normalize("NFC").replace(/\s+/g, " ").trim();
}

/** The form in which names are compared: without case, accents or stray spaces. @param {string} text */
export function fold(text) {
  const letters = text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "");
  return tidy([...letters].map((letter) => PLAIN.get(letter) ?? letter).join(""));
}

/** The text, unless it is what people write in a cell that they mean to leave empty. @param {string} text */
export function meant(text) {
  return NOTHING.has(tidy(text).toLowerCase()) ? "" : tidy(text);
}

/** The entries of a cell that holds a list. @param {string} text */
export function entriesOf(text) {
  return [...new Set(text.split(BETWEEN_NAMES).map(meant))].filter(Boolean);
}

/** Each text as a number, or null if it is none or could be either of two.
 * Whether `1,250` is near 1 or over 1,000 shows only in how the others are written.
 * @param {string[]} cells */
export function readNumbers(cells) {
  const texts = cells.map((cell) =>
    meant(cell)
      .normalize("NFKC")
      .replace("−", "-")
      .replace(/ (?=\d{3}\b)/g, ""),
  );
  const shown = [...THOUSANDS].find(([mark, grouped]) =>
    texts.some((text) => text.includes(mark) && !grouped.test(text)),
  );
  const decimalMark = shown?.[0] ?? (texts.every((text) => !text || text.includes(",")) ? "," : "");
  return texts.map((text) => {
    const grouping = [...THOUSANDS].find(([, grouped]) => grouped.test(text))?.[0];
    if (grouping === "," && !decimalMark) return null;
    if (grouping && decimalMark && grouping !== decimalMark) text = text.replaceAll(grouping, "");
    text = text.replace(",", ".");
    return NUMBER.test(text) && Math.abs(Number(text)) < 1e12 ? Number(text) : null;
  });
}

/** How many letters must be added, dropped, changed or swapped to turn one text into the other.
 * @param {string} a @param {string} b */
export function editDistance(a, b) {
  const table = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    table.push([row]);
    for (let column = 1; column <= b.length; column++) {
      const changed = table[row - 1][column - 1] + Number(a[row - 1] !== b[column - 1]);
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swapped = isSwap ? table[row - 2][column - 2] + 1 : Infinity;
      table[row].push(Math.min(table[row - 1][column] + 1, table[row][column - 1] + 1, changed, swapped));
    }
  }
  return table[a.length][b.length];
}

/** @param {string} text */
export function quoted(text) {
  return text.length > 50 ? `“${text.slice(0, 50)}…”` : `“${text}”`;
}

/** @param {number} number @param {string} one @param {string} [many] */
export function count(number, one, many = `${one}s`) {
  return `${number} ${number === 1 ? one : many}`;
}

/** The first few of a list, and how many more there are. @param {string[]} names */
export function firstFew(names) {
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}

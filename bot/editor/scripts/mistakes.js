/** What the bot would refuse in any kind of map. A test holds that the page and the bot agree. */

import { quoted } from "./text.js";
import { LONGEST, MOST_PLACES, MOST_SEATS, STYLES, seatOf } from "./vocabulary.js";

/** @import { Point } from "./geometry.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Work } from "./work.js" */

/**
 * @typedef {object} Mistake
 * @property {string} text
 * @property {Point} [at]
 * @property {number} [placeId]
 * @property {(work: Work) => void} [discard] Deletes a cell that the editor has no field for.
 */

// eslint-disable-next-line no-control-regex
const CONTROL = /[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
const FORMULA_ERROR = /^#(N\/A|REF!|NAME\?|VALUE!|DIV\/0!|NUM!|NULL!|ERROR!)$/;

/** @param {keyof typeof LONGEST} column @param {string} text */
export function* textProblems(column, text) {
  const what = `The ${column} ${quoted(text)}`;
  if (text.length > LONGEST[column])
    yield `${what} is too long. Shorten it to ${LONGEST[column]} characters.`;
  if (CONTROL.test(text)) yield `${what} holds an invisible control character. Type it again.`;
  if (FORMULA_ERROR.test(text)) yield `${what} is a spreadsheet's error. Type it again.`;
}

/** @param {string} name @param {string} start @param {Point} at @param {Picture | null} picture */
export function* startAndPositionProblems(name, start, [x, y], picture) {
  if (start && !seatOf(start)) {
    yield `${name} has the start ${quoted(start)}, which is not a seat from 1 to ${MOST_SEATS}.`;
  }
  if (picture && (x < 0 || y < 0 || x > picture.width || y > picture.height))
    yield `${name} is off the picture.`;
}

/** @param {{start: string}[]} places @param {string} what @param {string[]} style @returns {Generator<Mistake>} */
export function* wholeMapMistakes(places, what, style) {
  if (places.length < 2 || places.length > MOST_PLACES) {
    yield { text: `A map needs from 2 to ${MOST_PLACES} ${what}, and this one has ${places.length}.` };
  } else if (new Set(places.map(({ start }) => seatOf(start)).filter(Boolean)).size < 2) {
    yield { text: "The map has fewer than two starts. Set them under Starts." };
  }
  for (const word of style.filter((typed) => !STYLES.includes(typed))) {
    yield {
      text: `${quoted(word)} is not a style.`,
      discard: ({ map }) => (map.style = map.style.filter((typed) => typed !== word)),
    };
  }
}

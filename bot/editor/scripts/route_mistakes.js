/** What the bot would refuse in a map of routes. */

import { boundsOf } from "./geometry.js";
import { connectedParts, groupBy } from "./graph.js";
import { startAndPositionProblems, textProblems, wholeMapMistakes } from "./mistakes.js";
import { neighboursIn, supplyOf } from "./route_map.js";
import { BETWEEN_NAMES, editDistance, firstFew, fold, quoted } from "./text.js";
import {
  BONUSES,
  MOST_POINTS_IN_MAP,
  MOST_POINTS_IN_OUTLINE,
  MOST_ROUTES,
  MOST_SUPPLY,
  SUPPLY,
} from "./vocabulary.js";

/** @import { Mistake } from "./mistakes.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Place, RouteMap } from "./route_map.js" */

/** @param {Place} place @param {string} text @returns {Mistake} */
const about = (place, text) => ({ text, at: place.at, placeId: place.id });

/** @param {RouteMap} map @param {Picture | null} picture @returns {Generator<Mistake>} */
export function* routeMistakes(map, picture) {
  const needsPositions = picture !== null || map.places.some((place) => place.isPlaced);
  for (const place of map.places) {
    for (const text of placeProblems(place, picture, needsPositions)) yield about(place, text);
    yield* unreadCells(place);
  }
  for (const [, ...others] of groupBy(map.places, (place) => fold(place.name)).values()) {
    for (const place of others)
      yield about(place, `Two locations are called ${quoted(place.name)}. Rename one.`);
  }
  for (const [first, ...others] of groupBy(
    map.places,
    (place) => place.isPlaced && String(place.at),
  ).values()) {
    for (const place of others)
      yield about(place, `${quoted(place.name)} lies on ${quoted(first.name)}. Move one.`);
  }
  for (const [region, [first]] of groupBy(map.places, (place) => fold(place.region))) {
    const problems = [
      ...textProblems("region", first.region),
      ...bonusProblems(map.bonuses.get(region) ?? ""),
    ];
    for (const text of problems) yield about(first, text);
  }
  for (const island of connectedParts(map.places, neighboursIn(map)).slice(1)) {
    const names = firstFew(island.map((place) => quoted(place.name)));
    yield about(island[0], `Nobody can reach ${names}. Add a route to the rest of the map.`);
  }
  yield* wholeMapMistakes(map.places, "locations", map.style);
  if (map.routes.size > MOST_ROUTES)
    yield { text: `The map has more than ${MOST_ROUTES} routes. Take some out.` };
  if (map.places.reduce((sum, place) => sum + place.outline.flat().length, 0) > MOST_POINTS_IN_MAP) {
    yield { text: `The shapes have more than ${MOST_POINTS_IN_MAP} corners in all. Remove small islands.` };
  }
  if (picture && map.places.length > 1) {
    const box = boundsOf(map.places.map((place) => place.at));
    if (box.right - box.left < picture.width / 10 && box.bottom - box.top < picture.height / 10) {
      yield { text: "The locations all lie in one small part of the picture. Spread them over it." };
    }
  }
}

/** @param {Place} place @param {Picture | null} picture @param {boolean} needsPosition */
function* placeProblems(place, picture, needsPosition) {
  const name = quoted(place.name);
  if (!fold(place.name)) yield "A location has no name.";
  yield* textProblems("name", place.name);
  const mark = BETWEEN_NAMES.exec(place.name);
  if (mark) yield `The name ${name} holds “${mark[0]}”, which separates routes. Leave it out.`;
  if (!place.type) yield `${name} has no type.`;
  else if (!SUPPLY.has(place.type)) yield `${name} has the type ${quoted(place.type)}. Choose another.`;
  if (!(supplyOf(place) <= MOST_SUPPLY))
    yield `The supply of ${name} must be a whole number up to ${MOST_SUPPLY}.`;
  if (needsPosition && !place.isPlaced)
    yield `${name} has no x and y that can be read. Drag it to its place.`;
  if (place.outline.flat().length > MOST_POINTS_IN_OUTLINE)
    yield `The shape of ${name} has too many corners.`;
  yield* startAndPositionProblems(name, place.start, place.at, picture);
}

/** @param {Place} place @returns {Generator<Mistake>} */
function* unreadCells(place) {
  /** @param {string} text @param {(place: Place) => void} discard @returns {Mistake} */
  const unread = (text, discard) => ({
    ...about(place, text),
    discard: ({ map }) => {
      if (map.kind === "routes") map.places.filter(({ id }) => id === place.id).forEach(discard);
    },
  });
  const name = quoted(place.name);
  for (const lost of place.lostRoutes) {
    yield unread(`${name} has a route to ${quoted(lost)}, and no location is called that.`, (changed) => {
      changed.lostRoutes = changed.lostRoutes.filter((other) => other !== lost);
    });
  }
  const bonus = place.other.get("bonus");
  if (bonus) {
    const problem = place.region ? "is its region's second" : "has no region";
    yield unread(`The bonus ${quoted(bonus)} of ${name} ${problem}.`, ({ other }) => other.delete("bonus"));
  }
  if (place.other.has("outline") && !place.outline.length) {
    yield unread(`The outline of ${name} cannot be read.`, ({ other }) => other.delete("outline"));
  }
}

/** A bonus of the GM's own is only printed, so a slip would quietly cost a player the real one.
 * @param {string} bonus */
function* bonusProblems(bonus) {
  yield* textProblems("bonus", bonus);
  /** @param {string} text */
  const bare = (text) => fold(text).replace(/^the /, "");
  const lead = bare(bonus)
    .split(/[:(,;.+–—]| - /)[0]
    .trim();
  const like = BONUSES.find((known) => editDistance(lead, bare(known)) <= 2);
  if (like && bare(like) !== bare(bonus)) {
    yield `${quoted(bonus)} is nearly the rulebook's bonus “${like}”. Write just that, or give yours another name.`;
  }
}

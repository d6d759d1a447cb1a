/** Proposed routes: between shapes that touch, between near locations without shapes, and to each island. */

import { between, boundsOf, distance, longestSide, sidesOf } from "./geometry.js";
import { connectedParts, groupBy } from "./graph.js";
import { neighboursIn, routeKey } from "./route_map.js";

/** @import { Point } from "./geometry.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Place, RouteMap } from "./route_map.js" */

// The widest border line, as a share of the map's longest side.
const WIDEST_BORDER = 1 / 140;
const SAMPLES_PER_BORDER_WIDTH = 4;
// Shapes that face each other at fewer points than this only meet at a corner.
const FEWEST_FACING = 5;
const CROSSINGS_TRIED = 4;
const COAST_POINTS = 40;

/** Replaces the earlier proposal, if the map takes proposals. @param {RouteMap} map @param {Picture | null} picture */
export function proposeRoutes(map, picture) {
  if (!map.proposesRoutes) return;
  const { places } = map;
  const side = picture
    ? Math.max(picture.width, picture.height)
    : longestSide(boundsOf(places.flatMap((place) => place.outline.flat())));
  const near = nearPairs(places);
  map.routes = new Set([
    ...touchingShapes(places, Math.max(side * WIDEST_BORDER, picture ? 5 : 0)),
    ...near.filter((pair) => pair.some((place) => !place.outline.length)).map(([a, b]) => routeKey(a, b)),
  ]);
  joinIslands(map, near);
  for (const [key, isWanted] of map.decided) {
    if (isWanted) map.routes.add(key);
    else map.routes.delete(key);
  }
}

/** Each point along an outline faces the nearest other outline within `gap`.
 * @param {Place[]} places @param {number} gap @returns {string[]} */
function touchingShapes(places, gap) {
  if (!(gap > 0)) return [];
  const samples = places.flatMap((place) =>
    pointsAlong(place, gap / SAMPLES_PER_BORDER_WIDTH).map((at) => ({ place, at })),
  );
  const ROW = 2 ** 20;
  /** @param {Point} point */
  const cellOf = ([x, y]) => Math.floor(x / gap) + Math.floor(y / gap) * ROW + 0.5;
  const around = [-ROW, 0, ROW].flatMap((row) => [row - 1, row, row + 1]);
  const cells = groupBy(samples, ({ at }) => cellOf(at));
  /** @type {Map<string, number>} */
  const facing = new Map();
  for (const [cell, inside] of cells) {
    const nearby = around.flatMap((step) => cells.get(cell + step) ?? []);
    for (const { place, at } of inside) {
      let [faced, least] = [place, gap];
      for (const other of nearby) {
        if (other.place === place) continue;
        const away = distance(at, other.at);
        if (away < least) [faced, least] = [other.place, away];
      }
      if (faced !== place) facing.set(routeKey(place, faced), (facing.get(routeKey(place, faced)) ?? 0) + 1);
    }
  }
  return [...facing].filter(([, points]) => points >= FEWEST_FACING).map(([key]) => key);
}

/** @param {Place} place @param {number} spacing */
function pointsAlong(place, spacing) {
  return place.outline.flatMap(sidesOf).flatMap(([from, to]) => {
    const length = Math.min(2000, Math.ceil(distance(from, to) / spacing));
    return Array.from({ length }, (_, step) => between(from, to, step / length));
  });
}

/** The Gabriel graph: the pairs with no other location in the circle between them. It is always connected.
 * @param {Place[]} places @returns {[Place, Place][]} */
function nearPairs(places) {
  return places.flatMap((a) => {
    const others = byNearness(a, places).filter((other) => other !== a);
    return others
      .filter((b) => {
        if (b.id < a.id) return false;
        const [middle, radius] = [between(a.at, b.at, 0.5), distance(a.at, b.at) / 2];
        return !others.some((other) => other !== b && distance(other.at, middle) <= radius * (1 + 1e-9));
      })
      .map((b) => /** @type {[Place, Place]} */ ([a, b]));
  });
}

/** @param {Place} place @param {Place[]} others */
function byNearness(place, others) {
  const measured = others.map((other) => ({ other, away: distance(place.at, other.at) }));
  return measured.sort((a, b) => a.away - b.away).map(({ other }) => other);
}

/** Adds the shortest crossings that make the map one piece. @param {RouteMap} map @param {[Place, Place][]} near */
function joinIslands(map, near) {
  const parts = connectedParts(map.places, neighboursIn(map));
  const partOf = new Map(parts.flatMap((part) => part.map((place) => [place, part])));
  const abroad = map.places.flatMap((place) => {
    const foreign = map.places.filter((other) => partOf.get(other) !== partOf.get(place));
    return byNearness(place, foreign)
      .slice(0, CROSSINGS_TRIED)
      .map((other) => [place, other]);
  });
  const coasts = new Map(map.places.map((place) => [place, coastOf(place)]));
  const crossings = [...near, ...abroad]
    .filter(([a, b]) => partOf.get(a) !== partOf.get(b))
    .map(([a, b]) => ({ a, b, length: gapBetween(coasts.get(a) ?? [], coasts.get(b) ?? []) }));
  for (const { a, b } of crossings.sort((one, other) => one.length - other.length)) {
    if (partOf.get(a) === partOf.get(b)) continue;
    const joined = [a, b].flatMap((end) => partOf.get(end) ?? []);
    for (const place of joined) partOf.set(place, joined);
    map.routes.add(routeKey(a, b));
  }
}

/** @param {Place} place */
function coastOf(place) {
  const corners = place.outline.flat();
  const stride = Math.ceil(corners.length / COAST_POINTS);
  return [place.at, ...corners.filter((_, index) => index % stride === 0)];
}

/** @param {Point[]} one @param {Point[]} other */
function gapBetween(one, other) {
  let least = Infinity;
  for (const a of one) for (const b of other) least = Math.min(least, distance(a, b));
  return least;
}

/** A map of locations and routes, and its table. A cell that cannot be read is kept as it was written. */

import { boundsOf, rounded } from "./geometry.js";
import { groupBy } from "./graph.js";
import { layOut } from "./layout.js";
import { emptyHeader, mapRows, mergeRow, setAsideOwnColumn, tableText, take, takeStyle } from "./table.js";
import { entriesOf, fold, meant, readNumbers } from "./text.js";
import { SUPPLY } from "./vocabulary.js";

/** @import { Outline, Point } from "./geometry.js" */
/** @import { Header, Row, Table } from "./table.js" */

/**
 * @typedef {object} Place
 * @property {number} id
 * @property {string} name
 * @property {string} type
 * @property {string} region
 * @property {string} start
 * @property {string} supply
 * @property {Point} at
 * @property {boolean} isPlaced False while `at` is the editor's guess, which is not saved.
 * @property {Outline} outline
 * @property {string[]} lostRoutes Names among its routes that no location has.
 * @property {Row} other
 * @property {string} [typeWithoutStart] What it was until a proposed start made it a capital or a town.
 */

/**
 * @typedef {object} RouteMap
 * @property {"routes"} kind
 * @property {Header} header
 * @property {string[]} style
 * @property {Place[]} places
 * @property {Map<string, string>} bonuses By the folded name of the region.
 * @property {Set<string>} routes Each is a `routeKey`.
 * @property {Map<string, boolean>} decided The routes that the GM has added or removed. No proposal overrules them.
 * @property {boolean} proposesRoutes
 * @property {number} lastId
 */

const COLUMNS = ["name", "type", "region", "bonus", "routes", "start", "x", "y"];
const POINT = /^[+-]?(\d{1,9}(\.\d*)?|\.\d+),[+-]?(\d{1,9}(\.\d*)?|\.\d+)$/;

/** @returns {RouteMap} */
export function emptyRouteMap() {
  return {
    kind: "routes",
    header: emptyHeader(),
    style: [],
    places: [],
    bonuses: new Map(),
    routes: new Set(),
    decided: new Map(),
    proposesRoutes: true,
    lastId: 0,
  };
}

/** A copy to change. Outlines and points are never changed in place, so they are shared.
 * @param {RouteMap} map @returns {RouteMap} */
export function copyRouteMap(map) {
  return {
    ...map,
    places: map.places.map((place) => ({ ...place, other: new Map(place.other) })),
    bonuses: new Map(map.bonuses),
    routes: new Set(map.routes),
    decided: new Map(map.decided),
  };
}

/** @param {Place} a @param {Place} b */
export function routeKey(a, b) {
  return `${Math.min(a.id, b.id)} ${Math.max(a.id, b.id)}`;
}

/** Each route's two ends, the earlier first. @param {RouteMap} map @returns {[Place, Place][]} */
export function routesOf(map) {
  const byId = new Map(map.places.map((place) => [String(place.id), place]));
  return [...map.routes].flatMap((key) => {
    const [a, b] = key.split(" ").map((id) => byId.get(id));
    return a && b ? [[a, b]] : [];
  });
}

/** @param {RouteMap} map @returns {(place: Place) => Place[]} */
export function neighboursIn(map) {
  const neighbours = new Map(map.places.map((place) => [place, /** @type {Place[]} */ ([])]));
  for (const [a, b] of routesOf(map)) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  return (place) => neighbours.get(place) ?? [];
}

/** @param {RouteMap} map @param {Place} a @param {Place} b @param {boolean} isWanted */
export function setRoute(map, a, b, isWanted) {
  map.decided.set(routeKey(a, b), isWanted);
  if (isWanted) map.routes.add(routeKey(a, b));
  else map.routes.delete(routeKey(a, b));
}

/** Its own supply or else its type's. NaN if the cell is no whole number. @param {Place} place */
export function supplyOf(place) {
  if (!place.supply) return SUPPLY.get(place.type) ?? 0;
  const digits = place.supply.normalize("NFKC").replace(/^([1-9]\d?)[,.'’ ](\d{3})\b/, "$1$2");
  return Number(/^(\d{1,5})([.,]00?)?$/.exec(digits)?.[1]);
}

/** @param {RouteMap} map @param {Point} at */
export function addPlace(map, at) {
  const names = new Set(map.places.map((place) => fold(place.name)));
  let number = map.places.length + 1;
  while (names.has(`place ${number}`)) number++;
  const row = new Map(Object.entries({ name: `Place ${number}`, type: "village" }));
  const place = placeFrom(row, ++map.lastId);
  movePlace(map, place, at);
  map.places.push(place);
  return place;
}

/** A table without coordinates gets them all once one location is put somewhere.
 * @param {RouteMap} map @param {Place} place @param {Point} at */
export function movePlace(map, place, at) {
  if (!map.places.some((other) => other.isPlaced)) for (const other of map.places) other.isPlaced = true;
  place.at = at;
  place.isPlaced = true;
}

/** @param {RouteMap} map @param {Place} place */
export function removePlace(map, place) {
  for (const other of map.places) {
    map.routes.delete(routeKey(place, other));
    map.decided.delete(routeKey(place, other));
  }
  map.places = map.places.filter((other) => other !== place);
}

/** Moves every location and outline. @param {RouteMap} map @param {(point: Point) => Point} move */
export function moveAll(map, move) {
  for (const place of map.places) {
    place.at = rounded(move(place.at), 1);
    place.isPlaced = true;
    place.outline = place.outline.map((ring) => ring.map((corner) => rounded(move(corner), 1)));
  }
}

/** Stretches the map over a picture, short of its edges.
 * @param {RouteMap} map @param {{width: number, height: number}} picture */
export function spreadOver(map, { width, height }) {
  const box = boundsOf(map.places.flatMap((place) => [place.at, ...place.outline.flat()]));
  /** @param {number} value @param {number} least @param {number} most */
  const share = (value, least, most) =>
    most > least ? 0.08 + (0.84 * (value - least)) / (most - least) : 0.5;
  moveAll(map, ([x, y]) => [width * share(x, box.left, box.right), height * share(y, box.top, box.bottom)]);
}

/** @param {Table} table @returns {RouteMap} */
export function readRouteMap(table) {
  const { header } = table;
  const map = { ...emptyRouteMap(), header, style: takeStyle(table) };
  setAsideOwnColumn(table, "outline", (cell) => /\d ?, ?[+-]?[\d.]+[ ;]+[+-]?[\d.]+ ?,/.test(cell));
  const rows = mapRows(table, [...COLUMNS, "supply"]);
  const numbers = readNumbers(rows.flatMap((row) => [row.get("x") ?? "", row.get("y") ?? ""]));
  map.places = rows.map((row) => placeFrom(row, ++map.lastId));
  for (const [index, place] of map.places.entries()) {
    const [x, y] = numbers.slice(2 * index, 2 * index + 2);
    if (x !== null && y !== null) Object.assign(place, { at: [x, y], isPlaced: true });
    if (!header.headings.has("type")) place.type = "village";
    takeBonus(map, place);
    place.lostRoutes = entriesOf(take(place.other, "routes"));
  }
  findLostRoutes(map);
  layOut(map.places, neighboursIn(map));
  map.proposesRoutes = map.routes.size === 0 && map.places.every((place) => place.isPlaced);
  return map;
}

/** Turns each name that a location now has into a route. @param {RouteMap} map */
export function findLostRoutes(map) {
  const named = groupBy(map.places, (place) => fold(place.name));
  for (const place of map.places) {
    for (const other of place.lostRoutes.map((name) => named.get(fold(name))?.[0])) {
      if (other && other !== place) setRoute(map, place, other, true);
    }
    place.lostRoutes = place.lostRoutes.filter((name) => !named.has(fold(name)));
  }
}

/** @param {Row} row @param {number} id @returns {Place} */
function placeFrom(row, id) {
  const type = take(row, "type");
  const outline = readOutline(meant(row.get("outline") ?? ""));
  if (outline) row.delete("outline");
  return {
    id,
    name: take(row, "name"),
    type: SUPPLY.has(fold(type)) ? fold(type) : type,
    region: meant(take(row, "region")),
    start: meant(take(row, "start")),
    supply: meant(take(row, "supply")),
    at: [0, 0],
    isPlaced: false,
    outline: outline ?? [],
    lostRoutes: [],
    other: row,
  };
}

/** A bonus stays in its row only if it has no region, or is the region's second.
 * @param {RouteMap} map @param {Place} place */
export function takeBonus(map, place) {
  const [region, bonus] = [fold(place.region), meant(take(place.other, "bonus"))];
  if (!bonus) return;
  if (region && !map.bonuses.has(region)) map.bonuses.set(region, bonus);
  if (fold(map.bonuses.get(region) ?? "") !== fold(bonus)) place.other.set("bonus", bonus);
}

/** @param {string} text @returns {Outline | undefined} */
function readOutline(text) {
  const rings = text
    .replace(/ ?, ?/g, ",")
    .split("|")
    .filter((ring) => ring.trim())
    .map((ring) => ring.trim().split(" "));
  const isSound = rings.every((ring) => ring.length >= 3 && ring.every((point) => POINT.test(point)));
  if (!isSound) return;
  return rings.map((ring) => ring.map((point) => [parseFloat(point), Number(point.split(",")[1])]));
}

/** Each route stands at its earlier end alone, so that deleting it there removes it. @param {RouteMap} map */
export function routeMapText(map) {
  const routesFrom = groupBy(routesOf(map), ([from]) => from);
  const unwritten = new Map(map.bonuses);
  const rows = map.places.map((place, index) => {
    const { name, type, region, start, supply } = place;
    const bonus = place.other.has("bonus") ? "" : (unwritten.get(fold(region)) ?? "");
    if (bonus) unwritten.delete(fold(region));
    const ends = (routesFrom.get(place) ?? []).map(([, to]) => to).sort((a, b) => a.id - b.id);
    const routes = [...ends.map((to) => to.name), ...place.lostRoutes].join("; ");
    const [x, y] = place.isPlaced ? place.at.map(String) : ["", ""];
    const outline = place.outline.map((ring) => ring.join(" ")).join("|");
    const style = index === 0 ? map.style.join("; ") : "";
    return mergeRow({ name, type, region, bonus, routes, start, x, y, supply, style, outline }, place.other);
  });
  return tableText({ header: map.header, rows }, COLUMNS);
}

/** A map of routes on the canvas, coloured by whatever is being edited. */

import { HIGHLIGHT, INK, nthColour } from "./pen.js";
import { routesOf } from "./route_map.js";
import { fold } from "./text.js";
import { LONGEST, SEAT_COLOURS, seatOf } from "./vocabulary.js";

/** @import { Pen } from "./pen.js" */
/** @import { Place, RouteMap } from "./route_map.js" */

export const TYPE_MARKERS = new Map([
  ["village", { corners: 16, turn: 0, radius: 5, colour: "#e9e2c8" }],
  ["town", { corners: 4, turn: 1 / 8, radius: 8, colour: "#4fa35a" }],
  ["fortress", { corners: 3, turn: 0, radius: 10, colour: "#5a6fd0" }],
  ["capital", { corners: 10, turn: 0, waist: 0.5, radius: 12, colour: "#f2b01e" }],
]);
const NO_TYPE = { corners: 4, turn: 0, radius: 7, colour: "#888" };

/** Each region's colour, by its folded name. @param {RouteMap} map */
export function regionColours(map) {
  const regions = new Set(map.places.map((place) => fold(place.region)).filter(Boolean));
  return new Map([...regions].map((region, index) => [region, nthColour(index)]));
}

/** @param {RouteMap} map @param {string} tab @returns {(place: Place) => string | undefined} */
function colouring(map, tab) {
  const regions = regionColours(map);
  if (tab === "types") return (place) => TYPE_MARKERS.get(place.type)?.colour;
  if (tab === "regions") return (place) => regions.get(fold(place.region));
  if (tab === "starts") return (place) => SEAT_COLOURS[seatOf(place.start) - 1];
  return (place) => nthColour(place.id);
}

/** @param {Pen} pen @param {RouteMap} map @param {string} tab @param {Place | undefined} selected */
export function drawRouteMap(pen, map, tab, selected) {
  const colourOf = colouring(map, tab);
  const isPainting = ["types", "regions", "starts"].includes(tab);
  for (const place of map.places) {
    const ink = { fill: colourOf(place), opacity: isPainting ? 0.55 : 0.3 };
    if (place.outline.length) pen.shape(place.outline, { ...ink, stroke: "#0007" });
    else if (isPainting) pen.disc(place.at, 20, ink);
  }
  if (selected) pen.shape(selected.outline, { stroke: HIGHLIGHT, width: 2.5 });
  for (const ends of tab === "shapes" ? [] : routesOf(map)) {
    const stroke = ends.some((end) => end === selected) ? HIGHLIGHT : "#5c4330";
    const points = ends.map((end) => end.at);
    pen.line(points, { stroke, width: tab === "routes" ? 3 : 1.2 });
  }
  if (selected) pen.disc(selected.at, 15, { stroke: HIGHLIGHT, width: 2.5 });
  for (const place of map.places) {
    const marker = TYPE_MARKERS.get(place.type) ?? NO_TYPE;
    const fill = SEAT_COLOURS[seatOf(place.start) - 1] ?? "#fff";
    pen.symbol(place.at, marker.radius, marker, { fill, stroke: INK, width: 1.5 });
  }
  for (const place of map.places) {
    if (seatOf(place.start)) pen.text(place.at, place.start, { size: 13, below: -18 });
  }
  for (const place of new Set(selected ? [selected, ...map.places] : map.places)) {
    pen.label(place.at, place.name.slice(0, LONGEST.name));
  }
}

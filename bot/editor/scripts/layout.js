/** Positions for the locations of a table that gives them none. */

import { boundsOf, distance, longestSide, rounded } from "./geometry.js";
import { stepsFrom } from "./graph.js";

/** @import { Place } from "./route_map.js" */

const ROUNDS = 60;
const GOLDEN_ANGLE = 2.39996;

/** Stress majorization: each pair is drawn towards a gap in proportion to the routes between them.
 * @param {Place[]} places @param {(place: Place) => Place[]} neighbours */
export function layOut(places, neighbours) {
  const loose = places.filter((place) => !place.isPlaced);
  const fixed = places.filter((place) => place.isPlaced).map((place) => place.at);
  const routeLength = fixed.length > 1 ? longestSide(boundsOf(fixed)) / Math.sqrt(fixed.length) || 100 : 100;
  const [originX, originY] = fixed[0] ?? [0, 0];
  const unreachable = Math.sqrt(places.length);
  const steps = loose.map((place) => stepsFrom(place, neighbours));
  loose.forEach((place, index) => {
    const [radius, angle] = [routeLength * Math.sqrt(index + 1), GOLDEN_ANGLE * index];
    place.at = [originX + radius * Math.cos(angle), originY + radius * Math.sin(angle)];
  });
  for (let round = 0; round < ROUNDS && places.length > 1; round++) {
    loose.forEach((place, index) => {
      let [x, y, weights] = [0, 0, 0];
      for (const other of places) {
        if (other === place) continue;
        const wanted = routeLength * (steps[index].get(other) ?? unreachable);
        const stretch = wanted / (distance(place.at, other.at) || 1);
        // Far pairs count in full at first, which untangles the map before its detail is settled.
        const weight = round < ROUNDS / 2 ? 1 : wanted ** -2;
        x += weight * (other.at[0] + stretch * (place.at[0] - other.at[0]));
        y += weight * (other.at[1] + stretch * (place.at[1] - other.at[1]));
        weights += weight;
      }
      place.at = [x / weights, y / weights];
    });
  }
  for (const place of loose) place.at = rounded(place.at, 2);
}

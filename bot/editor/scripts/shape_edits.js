/** Changing a location's shape. No two shapes overlap: what one gains, another loses. */

import { boundsOf, contains, overlap } from "./geometry.js";
import { grown, maskOf, outlineOf, partAt, shared, solid, union, without } from "./masks.js";
import { pixelsOf } from "./picture.js";
import { divide, findPatch, lineWidth } from "./shape_finder.js";

/** @import { Outline, Point, Ring } from "./geometry.js" */
/** @import { Mask } from "./masks.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Place, RouteMap } from "./route_map.js" */
/** @import { Search } from "./shape_finder.js" */

/** Conversions between the map's outlines and the picture's pixels, which may have been scaled down.
 * @param {Picture} picture */
function onPixels(picture) {
  const image = pixelsOf(picture);
  const scale = image.width / picture.width;
  const whole = { left: 0, top: 0, right: image.width - 1, bottom: image.height - 1 };
  return {
    image,
    line: lineWidth(image),
    /** @param {Point} point @returns {Point} */
    pixel: ([x, y]) => [Math.floor(x * scale), Math.floor(y * scale)],
    /** @param {Outline} outline */
    mask: (outline) => maskOf(outline, scale, whole),
    /** @param {Mask} mask */
    outline: (mask) => outlineOf(mask, scale),
  };
}

/** The other locations whose shapes may overlap the outline.
 * @param {RouteMap} map @param {Place} place @param {Outline} outline */
function othersNear(map, place, outline) {
  const box = boundsOf(outline.flat());
  return map.places.filter((other) => other !== place && overlap(box, boundsOf(other.outline.flat())));
}

/** Adds the territory that is drawn round the point. If it has run into a neighbour's, the two share it.
 * @param {RouteMap} map @param {Picture} picture @param {Place} place @param {Point} point
 * @param {Search} search
 * @returns {number | undefined} The tolerance at which a territory was found. */
export function addTerritory(map, picture, place, point, search) {
  const { image, line, pixel, mask, outline } = onPixels(picture);
  const patch = findPatch(image, pixel(point), search);
  if (!patch) return;
  let gained = solid(patch.mask, line);
  const owner = map.places.find((other) => other !== place && contains(other.outline, point));
  if (owner) {
    const held = mask(owner.outline);
    let kept = without(held, grown(gained, line));
    if (gained.has(...pixel(owner.at))) {
      const disputed = shared(patch.mask, grown(held, 1));
      const [mine, theirs] = divide(disputed, [pixel(point), pixel(owner.at)], line);
      gained = solid(mine, line);
      kept = union(kept, without(solid(theirs, line), gained));
    }
    owner.outline = outline(kept);
  }
  for (const other of othersNear(map, place, outline(gained))) {
    if (other !== owner) gained = without(gained, mask(other.outline));
  }
  gained = partAt(gained, pixel(point));
  place.outline = outline(place.outline.length ? union(mask(place.outline), gained) : gained);
  return patch.tolerance;
}

/** Takes away the one piece of its shape that is at the point.
 * @param {Picture} picture @param {Place} place @param {Point} point */
export function removePiece(picture, place, point) {
  if (!contains(place.outline, point)) return;
  const { pixel, mask, outline } = onPixels(picture);
  const held = mask(place.outline);
  place.outline = outline(without(held, partAt(held, pixel(point))));
}

/** @param {RouteMap} map @param {Picture} picture @param {Place} place @param {Ring} loop */
export function addLoop(map, picture, place, loop) {
  const { mask, outline } = onPixels(picture);
  for (const other of othersNear(map, place, [loop])) cutLoop(picture, other, loop);
  place.outline = outline(place.outline.length ? union(mask(place.outline), mask([loop])) : mask([loop]));
}

/** @param {Picture} picture @param {Place} place @param {Ring} loop */
export function cutLoop(picture, place, loop) {
  const { mask, outline } = onPixels(picture);
  const held = mask(place.outline);
  const kept = without(held, mask([loop]));
  if (kept.area < held.area) place.outline = outline(kept);
}

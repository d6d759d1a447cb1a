/** Finding the territory round a click, from the picture's colours. */

import { clamp, distance, lowest } from "./geometry.js";
import { Mask, grown, partAt, shared, shrunk, solid } from "./masks.js";

/** @import { Point } from "./geometry.js" */
/** @typedef {{mask: Mask, tolerance: number}} Patch Joined pixels within `tolerance` of one colour. */

/** @typedef {{tolerance?: number, isDashed?: boolean}} Search Without a tolerance, each patch finds its own. */

const MOST_TOLERANCE = 160;
// Anything larger is the sea, or a picture without borders.
const LARGEST_SHARE = 0.35;
const SMALLEST_AREA = 12;
// A patch has met its border when this much more tolerance adds little to it.
const STEADY_LEVELS = 14;
const STEADY_GROWTH = 1.1;
// It has crossed the border when it has grown this much since.
const SPILT_GROWTH = 1.25;
const MOST_TRIES = 8;
// Between two dashes, in widths of a line.
const WIDEST_GAP = 6;

/** The width of a fine line, in pixels. @param {ImageData} image */
export function lineWidth(image) {
  return Math.max(2, Math.round(Math.max(image.width, image.height) / 600));
}

/** The territory at the point, without its lettering and symbols.
 * @param {ImageData} image @param {Point} point @param {Search} search @returns {Patch | undefined} */
export function findPatch(image, point, { tolerance, isDashed }) {
  // Dashed borders let the colour run over a whole continent, which is then cut at the gaps.
  const largest = image.width * image.height * (isDashed ? 1 : LARGEST_SHARE);
  const patch = groundAt(image, point, (seed) => flood(image, seed, largest, tolerance));
  if (!patch || !isDashed) return patch;
  const gap = WIDEST_GAP * lineWidth(image);
  const open = partAt(shrunk(patch.mask, gap / 2), point);
  if (!open.area) return patch;
  const mask = shared(patch.mask, grown(open, gap / 2 + 2));
  if (mask.area <= image.width * image.height * LARGEST_SHARE) return { ...patch, mask };
}

/** The patch under the point or, if that is a letter or a line, the one that surrounds it.
 * @param {ImageData} image @param {Point} point @param {(seed: Point) => Patch | undefined} floodFrom */
function groundAt(image, point, floodFrom) {
  const line = lineWidth(image);
  const around = pixelsAround(image, point, 4 * line);
  const colours = around.map((pixel) => colourAt(image, pixel));
  /** @param {number[]} a @param {number[]} b */
  const areAlike = (a, b) => difference(a, b) <= STEADY_LEVELS;
  /** @type {Patch[]} */
  const patches = [];
  /** @type {number[][]} */
  const failed = [];
  for (const [index, pixel] of around.entries()) {
    const colour = colours[index];
    if (patches.length + failed.length >= MOST_TRIES) break;
    if (patches.some(({ mask }) => mask.has(...pixel)) || failed.some((other) => areAlike(other, colour)))
      continue;
    // A rare colour is the blur at the edge of some ink, and is as near to the ink as to the ground.
    if (colours.filter((other) => areAlike(other, colour)).length < colours.length / 6) continue;
    const patch = floodFrom(pixel);
    if (patch && !patches.length && patch.mask.thickness >= 1.5 * line) return patch;
    if (patch) patches.push(patch);
    else failed.push(colour);
  }
  /** How much of the click's surroundings it covers, with the nearest counting most. @param {Patch} patch */
  const cover = ({ mask }) => {
    const filled = solid(mask, line);
    return around.reduce((sum, at) => sum + Number(filled.has(...at)) / (1 + distance(at, point)), 0);
  };
  if (!patches.length && !failed.length) return floodFrom(around[0]);
  const broad = patches.filter(({ mask }) => mask.thickness >= 0.5 * line);
  return broad.length > 1 ? lowest(broad, (patch) => -cover(patch)) : broad[0];
}

/** Nearest first. @param {ImageData} image @param {Point} point @param {number} reach @returns {Point[]} */
function pixelsAround(image, point, reach) {
  /** @type {Point} */
  const centre = [
    clamp(Math.floor(point[0]), 0, image.width - 1),
    clamp(Math.floor(point[1]), 0, image.height - 1),
  ];
  /** @type {Point[]} */
  const pixels = [];
  for (let y = Math.max(0, centre[1] - reach); y <= Math.min(image.height - 1, centre[1] + reach); y++) {
    for (let x = Math.max(0, centre[0] - reach); x <= Math.min(image.width - 1, centre[0] + reach); x++) {
      if (distance([x, y], centre) <= reach) pixels.push([x, y]);
    }
  }
  return pixels.sort((a, b) => distance(a, centre) - distance(b, centre));
}

/** @param {ImageData} image @param {Point} pixel */
function colourAt(image, [x, y]) {
  const start = 4 * (y * image.width + x);
  return [...image.data.subarray(start, start + 3)];
}

/** @param {number[]} a @param {number[]} b */
function difference(a, b) {
  return Math.max(...a.map((channel, index) => Math.abs(channel - b[index])));
}

/** The mean of the like colours near a pixel, which evens out grain and JPEG's noise.
 * @param {ImageData} image @param {Point} pixel @param {number} reach */
export function groundColour(image, pixel, reach, likeness = 16) {
  const colours = pixelsAround(image, pixel, reach).map((at) => colourAt(image, at));
  const alike = colours.filter((colour) => difference(colour, colours[0]) <= likeness);
  return [0, 1, 2].map((channel) =>
    Math.round(alike.reduce((sum, colour) => sum + colour[channel], 0) / alike.length),
  );
}

/** Raises the tolerance a level at a time, and settles halfway between meeting a border and crossing it.
 * @param {ImageData} image @param {Point} seed @param {number} largest
 * @param {number} [fixedTolerance] @returns {Patch | undefined} */
function flood(image, seed, largest, fixedTolerance) {
  const { width, height, data } = image;
  const [red, green, blue] = groundColour(image, seed, 3);
  const seen = new Uint8Array(width * height);
  /** @type {number[][]} The pixels at the patch's edge, by the level at which each joins it. */
  const waiting = Array.from({ length: 256 }, () => []);
  /** @type {number[]} */
  const taken = [];
  /** @type {number[]} The patch's area at each level. */
  const areas = [];
  let steadyFrom = -1;

  /** @param {number} index */
  const reach = (index) => {
    if (seen[index]) return;
    seen[index] = 1;
    const at = 4 * index;
    const level = Math.max(
      Math.abs(data[at] - red),
      Math.abs(data[at + 1] - green),
      Math.abs(data[at + 2] - blue),
    );
    waiting[Math.max(level, areas.length)].push(index);
  };

  reach(seed[1] * width + seed[0]);
  while (areas.length <= (fixedTolerance ?? MOST_TOLERANCE)) {
    for (const index of waiting[areas.length]) {
      if (taken.push(index) > largest) break;
      if (index % width > 0) reach(index - 1);
      if (index % width < width - 1) reach(index + 1);
      if (index >= width) reach(index - width);
      if (index < width * (height - 1)) reach(index + width);
    }
    if (taken.length > largest) break;
    areas.push(taken.length);
    const earlier = areas.length - 1 - STEADY_LEVELS;
    const isSteady = areas[earlier] >= SMALLEST_AREA && taken.length <= STEADY_GROWTH * areas[earlier];
    if (fixedTolerance === undefined && steadyFrom < 0 && isSteady) {
      steadyFrom = earlier;
      largest = Math.min(largest, SPILT_GROWTH * areas[earlier]);
    }
  }
  if (fixedTolerance === undefined && steadyFrom < 0) return;
  const tolerance = fixedTolerance ?? Math.floor((steadyFrom + areas.length) / 2);
  if (!(areas[tolerance] >= SMALLEST_AREA)) return;
  return { mask: maskOfPixels(taken.slice(0, areas[tolerance]), width), tolerance };
}

/** @param {number[]} indexes @param {number} width */
function maskOfPixels(indexes, width) {
  const box = { left: width, top: Infinity, right: 0, bottom: 0 };
  for (const index of indexes) {
    box.left = Math.min(box.left, index % width);
    box.right = Math.max(box.right, index % width);
    box.top = Math.min(box.top, Math.floor(index / width));
    box.bottom = Math.max(box.bottom, Math.floor(index / width));
  }
  const mask = new Mask(box);
  for (const index of indexes) mask.pixels[mask.indexOf(index % width, Math.floor(index / width))] = 1;
  return mask;
}

/** Parts a patch between two points where it is narrowest, which is at the gap in a broken border.
 * This is a watershed: both sides flood the broadest ground that they can reach first.
 * @param {Mask} mask @param {Point[]} points @param {number} line @returns {Mask[]} */
export function divide(mask, points, line) {
  const broadest = 8 * line;
  const breadth = mask.distances(0, broadest);
  const sides = new Uint8Array(mask.pixels.length);
  /** @type {number[][]} */
  const waiting = Array.from({ length: broadest + 1 }, () => []);
  const done = waiting.map(() => 0);
  const seeds = points.map((point) => mask.nearest(point));
  seeds.forEach((seed, side) => {
    sides[seed] = side + 1;
    waiting[broadest].push(seed);
  });
  let level = broadest;
  while (level >= 0) {
    if (done[level] === waiting[level].length) {
      level--;
      continue;
    }
    const index = waiting[level][done[level]++];
    // A click among letters gets out into the open before the other side can arrive.
    const isNearSeed = distance(mask.pointOf(index), points[sides[index] - 1]) < broadest;
    for (const step of mask.steps) {
      if (!mask.pixels[index + step] || sides[index + step]) continue;
      sides[index + step] = sides[index];
      const priority = isNearSeed ? broadest : breadth[index + step];
      waiting[priority].push(index + step);
      level = Math.max(level, priority);
    }
  }
  return seeds.map((_, side) => new Mask(mask.box, (x, y) => sides[mask.indexOf(x, y)] === side + 1));
}

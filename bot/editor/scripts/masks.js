/** Shapes as sets of pixels, in which form they are found, joined and cut. */

import { areaOf, boundsOf, crossings, simplify } from "./geometry.js";

/** @import { Box, Outline, Point, Ring } from "./geometry.js" */

// How far, in pixels, an outline may stray from the pixels that it stands for.
const SLACK = 0.8;
const SMALLEST_RING = 4;
const MOST_CORNERS = 600;

export class Mask {
  /** The pixels of `box` that pass `test`. A clear margin lies round them, so each has four neighbours.
   * @param {Box} box @param {(x: number, y: number) => boolean} [test] */
  constructor(box, test) {
    this.box = box;
    this.left = Math.floor(box.left) - 1;
    this.top = Math.floor(box.top) - 1;
    this.width = Math.ceil(box.right) - this.left + 2;
    this.height = Math.ceil(box.bottom) - this.top + 2;
    this.pixels = new Uint8Array(this.width * this.height);
    this.steps = [1, this.width, -1, -this.width];
    for (let y = this.top + 1; test && y < this.top + this.height - 1; y++) {
      for (let x = this.left + 1; x < this.left + this.width - 1; x++) {
        if (test(x, y)) this.pixels[this.indexOf(x, y)] = 1;
      }
    }
  }

  /** @param {number} x @param {number} y */
  indexOf(x, y) {
    return (y - this.top) * this.width + x - this.left;
  }

  /** @param {number} index @returns {Point} */
  pointOf(index) {
    return [this.left + (index % this.width), this.top + Math.floor(index / this.width)];
  }

  /** @param {number} x @param {number} y */
  has(x, y) {
    return x >= this.left && x < this.left + this.width && this.pixels[this.indexOf(x, y)] === 1;
  }

  get area() {
    return this.pixels.reduce((sum, pixel) => sum + pixel, 0);
  }

  /** About half its width, were it a ribbon. */
  get thickness() {
    let edges = 0;
    for (let index = this.width; index < this.pixels.length; index++) {
      edges += this.pixels[index] ^ this.pixels[index - 1];
      edges += this.pixels[index] ^ this.pixels[index - this.width];
    }
    return this.area / edges;
  }

  /** The index of its nearest pixel, or -1 if it is empty. @param {Point} point */
  nearest([x, y]) {
    let [best, least] = [-1, Infinity];
    for (let index = 0; index < this.pixels.length; index++) {
      if (!this.pixels[index]) continue;
      const away = (this.left + (index % this.width) - x) ** 2 + (this.top + index / this.width - y) ** 2;
      if (away < least) [best, least] = [index, away];
    }
    return best;
  }

  /** For each pixel, how many steps it is from one whose value is `from`, up to `most`.
   * @param {0 | 1} from @param {number} most */
  distances(from, most) {
    const steps = this.pixels.map((pixel) => (pixel === from ? 0 : most));
    const { width } = this;
    for (let index = width; index < steps.length; index++) {
      steps[index] = Math.min(steps[index], steps[index - 1] + 1, steps[index - width] + 1);
    }
    for (let index = steps.length - width - 1; index >= 0; index--) {
      steps[index] = Math.min(steps[index], steps[index + 1] + 1, steps[index + width] + 1);
    }
    return steps;
  }

  /** The indexes that are joined to `start` by pixels of its own value. @param {number} start @param {Uint8Array} seen */
  spread(start, seen) {
    const found = [start];
    seen[start] = 1;
    for (const index of found) {
      for (const step of this.steps) {
        if (this.pixels[index + step] === this.pixels[start] && !seen[index + step]) {
          seen[index + step] = 1;
          found.push(index + step);
        }
      }
    }
    return found;
  }
}

/** @param {Mask} a @param {Mask} b */
export function union(a, b) {
  const corners = [a.box, b.box].flatMap(
    (box) =>
      /** @type {Point[]} */ ([
        [box.left, box.top],
        [box.right, box.bottom],
      ]),
  );
  return new Mask(boundsOf(corners), (x, y) => a.has(x, y) || b.has(x, y));
}

/** @param {Mask} a @param {Mask} b */
export function without(a, b) {
  return new Mask(a.box, (x, y) => a.has(x, y) && !b.has(x, y));
}

/** @param {Mask} a @param {Mask} b */
export function shared(a, b) {
  return new Mask(a.box, (x, y) => a.has(x, y) && b.has(x, y));
}

/** @param {Mask} mask @param {number} reach */
export function grown(mask, reach) {
  const { left, top, right, bottom } = mask.box;
  const box = { left: left - reach, top: top - reach, right: right + reach, bottom: bottom + reach };
  const result = new Mask(box, (x, y) => mask.has(x, y));
  result.pixels = result.distances(1, reach + 1).map((steps) => Number(steps <= reach));
  return result;
}

/** @param {Mask} mask @param {number} reach */
export function shrunk(mask, reach) {
  const result = new Mask(mask.box);
  result.pixels = mask.distances(0, reach + 1).map((steps) => Number(steps > reach));
  return result;
}

/** With its cracks closed and its small holes filled: lettering, rivers and symbols belong to the land.
 * @param {Mask} mask @param {number} reach Half the width of the widest crack. */
export function solid(mask, reach) {
  const result = shrunk(grown(mask, reach), reach);
  const largestHole = mask.area / 8;
  const seen = result.pixels.slice();
  result.spread(0, seen);
  for (let index = seen.indexOf(0); index >= 0; index = seen.indexOf(0, index)) {
    const hole = result.spread(index, seen);
    if (hole.length <= largestHole) for (const pixel of hole) result.pixels[pixel] = 1;
  }
  return result;
}

/** The connected part that is nearest to the point. @param {Mask} mask @param {Point} point */
export function partAt(mask, point) {
  const part = new Mask(mask.box);
  const start = mask.nearest(point);
  if (start >= 0) mask.spread(start, part.pixels);
  return part;
}

/** The pixels whose centres are in the outline.
 * @param {Outline} outline @param {number} scale Pixels to one unit of the outline. @param {Box} within */
export function maskOf(outline, scale, within) {
  const box = boundsOf(outline.flat());
  const [left, top] = [Math.max(within.left, box.left * scale), Math.max(within.top, box.top * scale)];
  const [right, bottom] = [
    Math.min(within.right, box.right * scale),
    Math.min(within.bottom, box.bottom * scale),
  ];
  if (left > right || top > bottom) return new Mask({ left: 0, top: 0, right: 0, bottom: 0 });
  const mask = new Mask({ left, top, right, bottom });
  for (let y = Math.floor(top); y <= bottom; y++) {
    const ends = crossings(outline, (y + 0.5) / scale).map((x) =>
      mask.indexOf(Math.round(Math.max(left, Math.min(right + 1, x * scale))), y),
    );
    for (let end = 0; end < ends.length; end += 2) mask.pixels.fill(1, ends[end], ends[end + 1]);
  }
  return mask;
}

/** @param {Mask} mask @param {number} scale Pixels to one unit of the outline. @returns {Outline} */
export function outlineOf(mask, scale) {
  const traced = [];
  const walked = new Uint8Array(mask.pixels.length);
  for (let index = mask.width; index < mask.pixels.length; index++) {
    if (mask.pixels[index] && !mask.pixels[index - mask.width] && !walked[index]) {
      traced.push(trace(mask, index, walked));
    }
  }
  let rings = traced.filter((ring) => areaOf(ring) >= SMALLEST_RING);
  let slack = SLACK;
  do {
    rings = rings.map((ring) => simplify(ring, slack)).filter((ring) => ring.length >= 3);
    slack *= 1.5;
  } while (rings.flat().length > MOST_CORNERS);
  return rings.map((ring) => ring.map(([x, y]) => [Math.round(x / scale), Math.round(y / scale)]));
}

/** Walks along the pixels' sides with the shape on the right, from the top left corner of pixel `start`.
 * @param {Mask} mask @param {number} start @param {Uint8Array} walked The pixels whose top has been walked.
 * @returns {Ring} */
function trace(mask, start, walked) {
  const EAST = 0;
  // From a corner, the pixel that lies ahead and to the right when heading east, south, west and north.
  const aheadRight = [0, -1, -1 - mask.width, -mask.width];
  const ring = [];
  let [corner, heading] = [start, EAST];
  do {
    if (heading === EAST) walked[corner] = 1;
    corner += mask.steps[heading];
    const [before, left] = [heading, (heading + 3) % 4];
    if (!mask.pixels[corner + aheadRight[heading]]) heading = (heading + 1) % 4;
    else if (mask.pixels[corner + aheadRight[left]]) heading = left;
    if (heading !== before) ring.push(mask.pointOf(corner));
  } while (corner !== start || heading !== EAST);
  return ring;
}

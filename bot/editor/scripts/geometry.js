/** Points, rings and outlines, with y downwards. An outline's rings combine by the even-odd rule. */

/** @typedef {readonly [number, number]} Point */
/** @typedef {readonly Point[]} Ring */
/** @typedef {readonly Ring[]} Outline */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** @param {Point} point @param {Point} a @param {Point} b */
export function distanceToSegment(point, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, between(a, b, clamp(along, 0, 1)));
}

/** @param {Point} a @param {Point} b @param {number} share @returns {Point} */
export function between(a, b, share) {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** @param {number} value @param {number} least @param {number} most */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/** @param {Point} point @param {number} [decimals] @returns {Point} */
export function rounded([x, y], decimals = 0) {
  return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
}

/** @param {Iterable<Point>} points @returns {Box} */
export function boundsOf(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** @param {Box} box */
export function longestSide(box) {
  return Math.max(box.right - box.left, box.bottom - box.top);
}

/** @param {Box} a @param {Box} b */
export function overlap(a, b) {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

/** @param {Ring} ring @returns {[Point, Point][]} */
export function sidesOf(ring) {
  return ring.map((corner, index) => [corner, ring[(index + 1) % ring.length]]);
}

/** Where the outline crosses the level line at `y`, from left to right.
 * @param {Outline} outline @param {number} y */
export function crossings(outline, y) {
  const found = [];
  for (const ring of outline) {
    let from = ring[ring.length - 1];
    for (const to of ring) {
      if (from[1] > y !== to[1] > y) {
        found.push(from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]));
      }
      from = to;
    }
  }
  return found.sort((a, b) => a - b);
}

/** @param {Outline} outline @param {Point} point */
export function contains(outline, [x, y]) {
  return crossings(outline, y).filter((crossing) => crossing > x).length % 2 === 1;
}

/** @param {Ring} ring */
export function areaOf(ring) {
  return Math.abs(sidesOf(ring).reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0)) / 2;
}

/** Douglas and Peucker's simplification: no corner that is left out lies over `slack` from the result.
 * @param {Ring} ring @param {number} slack @returns {Ring} */
export function simplify(ring, slack) {
  const kept = new Set([0]);
  const spans = [[0, ring.length]];
  for (const [first, last] of spans) {
    let [farthest, gap] = [0, slack];
    for (let index = first + 1; index < last; index++) {
      const away = distanceToSegment(ring[index], ring[first], ring[last % ring.length]);
      if (away > gap) [farthest, gap] = [index, away];
    }
    if (farthest) {
      kept.add(farthest);
      spans.push([first, farthest], [farthest, last]);
    }
  }
  return ring.filter((_, index) => kept.has(index));
}

/** The item that measures least, if any measures less than `limit`.
 * @template T @param {Iterable<T>} items @param {(item: T) => number} measure @param {number} [limit] */
export function lowest(items, measure, limit = Infinity) {
  let best;
  for (const item of items) {
    const value = measure(item);
    if (value < limit) [best, limit] = [item, value];
  }
  return best;
}

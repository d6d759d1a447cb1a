/** Walks over a map's neighbours. */

/** How many steps each node that can be reached is from `start`.
 * @template T @param {T} start @param {(node: T) => Iterable<T>} neighbours @returns {Map<T, number>} */
export function stepsFrom(start, neighbours) {
  const steps = new Map([[start, 0]]);
  for (const [node, taken] of steps) {
    for (const next of neighbours(node)) {
      if (!steps.has(next)) steps.set(next, taken + 1);
    }
  }
  return steps;
}

/** The groups of `nodes` that are joined among themselves, largest first.
 * @template T @param {T[]} nodes @param {(node: T) => T[]} neighbours @returns {T[][]} */
export function connectedParts(nodes, neighbours) {
  const left = new Set(nodes);
  const parts = [];
  for (const node of left) {
    const part = [...stepsFrom(node, (at) => neighbours(at).filter((next) => left.has(next))).keys()];
    for (const member of part) left.delete(member);
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}

/** The items under each key, leaving out those whose key is empty.
 * @template T, K @param {Iterable<T>} items @param {(item: T) => K} keyOf @returns {Map<K, T[]>} */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!key) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

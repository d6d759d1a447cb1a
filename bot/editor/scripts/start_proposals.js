/** Even starts: far apart, and alike in what each holds, what lies near it and how near its rivals are. */

import { connectedParts, stepsFrom } from "./graph.js";

/** @typedef {{held: number, near: number, room: number, exits: number, rival: number}} Prospects
 * `near` is the worth of the neutral land that a start reaches first, halved for each further step.
 * `room` counts that land, however far.
 * `rival` is the steps to the nearest other start. */

const TRIES = 8000;
const FAR = 99;

/** @template T */
export class Land {
  /** @type {(node: T) => boolean} */
  mayStartAt = () => true;

  /** @param {T[]} nodes @param {(node: T) => T[]} neighbours @param {(node: T) => number} worth */
  constructor(nodes, neighbours, worth) {
    this.nodes = nodes;
    this.worths = nodes.map(worth);
    const indexOf = new Map(nodes.map((node, index) => [node, index]));
    this.neighbours = nodes.map((node) => neighbours(node).flatMap((next) => indexOf.get(next) ?? []));
    /** @type {number[][]} */
    this.knownSteps = [];
  }

  /** @param {number} from */
  steps(from) {
    if (!this.knownSteps[from]) {
      const reached = stepsFrom(from, (index) => this.neighbours[index]);
      this.knownSteps[from] = this.nodes.map((_, index) => reached.get(index) ?? FAR);
    }
    return this.knownSteps[from];
  }

  /** @param {number[][]} starts The indexes of each start's lands. @returns {Prospects[]} */
  prospects(starts) {
    const away = starts.map((lands) =>
      lands
        .map((land) => this.steps(land))
        .reduce((a, b) => a.map((steps, node) => Math.min(steps, b[node]))),
    );
    const found = starts.map((lands, seat) => ({
      held: lands.reduce((sum, land) => sum + this.worths[land], 0),
      near: 0,
      room: 0,
      exits: away[seat].filter((steps) => steps === 1).length,
      rival: Math.min(
        FAR,
        ...starts.flatMap((other) => (other === lands ? [] : other.map((land) => away[seat][land]))),
      ),
    }));
    this.worths.forEach((worth, node) => {
      let [least, sharers] = [FAR, 0];
      for (const steps of away) {
        if (steps[node] < least) [least, sharers] = [steps[node], 0];
        if (steps[node] === least) sharers++;
      }
      for (let seat = 0; least > 0 && seat < away.length; seat++) {
        if (away[seat][node] !== least) continue;
        found[seat].near += worth / sharers / 2 ** (least - 1);
        found[seat].room += 1 / sharers;
      }
    });
    return found;
  }

  /** Searches by simulated annealing, in the largest piece of the map.
   * @param {number} players
   * @param {{size: 1 | 2, weighsHeld: boolean, seed: number}} options `size` is the lands of each start.
   * @returns {T[][] | undefined} Nothing, if the map has no room for that many. */
  propose(players, { size, weighsHeld, seed }) {
    const [mainland = []] = connectedParts([...this.nodes.keys()], (index) => this.neighbours[index]);
    const sites = mainland.filter((index) => this.mayStartAt(this.nodes[index]));
    if (sites.length < players * size) return;
    const random = randomNumbers(seed);
    /** @param {number[]} choices */
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    /** @param {number} first */
    const startAt = (first) => (size === 1 ? [first] : [first, pick(this.neighbours[first])]);
    /** @param {number[][]} starts */
    const scored = (starts) => ({ starts, cost: unevenness(this.prospects(starts), weighsHeld) });

    let current = scored(Array.from({ length: players }, () => startAt(pick(sites))));
    let best = current;
    for (let tried = 0; tried < TRIES; tried++) {
      const seat = tried % players;
      const site = pick(random() < 0.5 ? sites : this.neighbours[current.starts[seat][0]]);
      if (!this.mayStartAt(this.nodes[site])) continue;
      const next = scored(current.starts.with(seat, startAt(site)));
      const temperature = 0.3 * (1 - tried / TRIES) ** 2;
      if (next.cost - current.cost <= -temperature * Math.log(random())) current = next;
      if (current.cost < best.cost) best = current;
    }
    if (new Set(best.starts.flat()).size < players * size) return;
    return best.starts.map((lands) => lands.map((land) => this.nodes[land]));
  }
}

/** @param {Prospects[]} starts @param {boolean} weighsHeld */
function unevenness(starts, weighsHeld) {
  /** The gap between the best and the worst, as a share of the mean. @param {keyof Prospects} measure */
  const gap = (measure) => {
    const values = starts.map((start) => start[measure]);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return (Math.max(...values) - Math.min(...values)) / (mean || 1);
  };
  const crowding = starts.reduce((sum, { rival }) => sum + (rival ? 3 / rival ** 2 : 100), 0) / starts.length;
  return (
    gap("near") +
    2 * gap("room") +
    gap("rival") +
    0.5 * gap("exits") +
    (weighsHeld ? 3 * gap("held") : 0) +
    2 * crowding
  );
}

/** Park and Miller's generator, so that the same map gets the same proposals. @param {number} seed */
function randomNumbers(seed) {
  const MODULUS = 2 ** 31 - 1;
  let state = (seed * 7919 + 12345) % MODULUS;
  return () => (state = (state * 48271) % MODULUS) / MODULUS;
}

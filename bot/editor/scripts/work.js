/** The map that is being edited, and its history. */

import { copyHexMap } from "./hex_map.js";
import { copyRouteMap } from "./route_map.js";

/** @import { HexMap } from "./hex_map.js" */
/** @import { Picture } from "./picture.js" */
/** @import { RouteMap } from "./route_map.js" */
/** @typedef {{name: string, map: RouteMap | HexMap, picture: Picture | null}} Work */

const MOST_UNDOS = 200;

/** @param {Work} work @returns {Work} */
export function copyOf(work) {
  return { ...work, map: work.map.kind === "routes" ? copyRouteMap(work.map) : copyHexMap(work.map) };
}

export class History {
  /** @type {Work[]} */
  past = [];
  /** @type {Work[]} */
  future = [];
  /** @type {unknown} */
  #lastStep;

  /** @param {Work} work @param {(before: Work) => void} onChange */
  constructor(work, onChange) {
    this.work = work;
    this.onChange = onChange;
  }

  /** Edits a copy, which becomes the work.
   * @param {(work: Work) => void} edit
   * @param {unknown} [step] Changes in a row with the same step are undone together, as the parts of a drag are. */
  change(edit, step) {
    const next = copyOf(this.work);
    edit(next);
    this.replace(next, step);
  }

  /** @param {Work} work @param {unknown} [step] */
  replace(work, step) {
    if (step === undefined || step !== this.#lastStep)
      this.past = [...this.past.slice(1 - MOST_UNDOS), this.work];
    this.future = [];
    this.#show(work, step);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** @param {Work[]} from @param {Work[]} to */
  #travel(from, to) {
    const work = from.pop();
    if (!work) return;
    to.push(this.work);
    this.#show(work);
  }

  /** @param {Work} work @param {unknown} [step] */
  #show(work, step) {
    const before = this.work;
    this.work = work;
    this.#lastStep = step;
    this.onChange(before);
  }
}

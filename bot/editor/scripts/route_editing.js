/** What the tools for a map of routes share: the map, the selected location, and ways to change them. */

import { clamp, contains, distance, lowest, rounded } from "./geometry.js";
import { proposeRoutes } from "./route_proposals.js";

/** @import { Point } from "./geometry.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Place, RouteMap } from "./route_map.js" */
/** @import { Tool, Viewport } from "./viewport.js" */
/** @import { History } from "./work.js" */

export class RouteEditing {
  selectedId = 0;

  /** @param {History} history @param {Viewport} viewport @param {() => void} refresh Shows the page anew. */
  constructor(history, viewport, refresh) {
    this.history = history;
    this.viewport = viewport;
    this.refresh = refresh;
  }

  /** Its tools are offered only while the work is a map of routes. */
  get map() {
    return /** @type {RouteMap} */ (this.history.work.map);
  }

  get picture() {
    return this.history.work.picture;
  }

  get selected() {
    return this.map.places.find((place) => place.id === this.selectedId);
  }

  /** How near, in the map's units, a click must be to hit something. */
  get reach() {
    return this.viewport.reach / this.viewport.scale;
  }

  /** @param {Place | undefined} place */
  select(place) {
    this.selectedId = place?.id ?? 0;
    this.refresh();
  }

  /** @param {(map: RouteMap) => void} edit @param {unknown} [step] */
  change(edit, step) {
    this.history.change((work) => edit(/** @type {RouteMap} */ (work.map)), step);
  }

  /** @param {Place | undefined} place @param {(place: Place, map: RouteMap) => void} edit @param {unknown} [step] */
  changePlace(place, edit, step) {
    const index = this.map.places.findIndex(({ id }) => id === place?.id);
    if (index >= 0) this.change((map) => edit(map.places[index], map), step);
  }

  /** A change to the selected location's position or shape, after which routes are proposed again.
   * @param {(place: Place, map: RouteMap) => void} edit @param {unknown} [step] */
  reshape(edit, step) {
    this.changePlace(
      this.selected,
      (place, map) => {
        edit(place, map);
        proposeRoutes(map, this.picture);
      },
      step,
    );
  }

  /** @param {Point} point */
  markerAt(point) {
    return lowest(this.map.places, (place) => distance(place.at, point), this.reach);
  }

  /** By its marker or its shape. @param {Point} point */
  placeAt(point) {
    return this.markerAt(point) ?? this.map.places.find((place) => contains(place.outline, point));
  }

  /** On the picture, and no finer than a screen pixel. @param {Point} point @returns {Point} */
  snapped([x, y]) {
    const { picture } = this;
    if (picture) return rounded([clamp(x, 0, picture.width), clamp(y, 0, picture.height)]);
    return rounded([x, y], clamp(Math.ceil(Math.log10(this.viewport.scale)), 0, 6));
  }

  /** A tool that paints each location that is clicked or dragged across.
   * @param {(place: Place, map: RouteMap) => void} paint @returns {Tool} */
  brush(paint) {
    return {
      click: (point) => this.changePlace(this.placeAt(point), paint),
      grab: (start) => {
        if (!this.placeAt(start)) return;
        const painted = new Set();
        /** @param {Point} point */
        const move = (point) => {
          const place = this.placeAt(point);
          if (!painted.has(place?.id)) this.changePlace(place, paint, painted);
          painted.add(place?.id);
        };
        move(start);
        return { move };
      },
    };
  }
}

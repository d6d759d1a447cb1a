/** The tabs of each kind of map. Each has a section of the page, and says what a click on the map does. */

import { featuresTab, gridTab, hexStartsTab, terrainTab } from "./hex_tabs.js";
import { locationsTab } from "./locations_tab.js";
import { regionsTab, routeStartsTab, typesTab } from "./painting_tabs.js";
import { routesTab } from "./routes_tab.js";
import { shapesTab } from "./shapes_tab.js";

/** @import { Pen } from "./pen.js" */
/** @import { RouteEditing } from "./route_editing.js" */
/** @import { Tool } from "./viewport.js" */

/**
 * @typedef {object} Panel
 * @property {() => void} [enter]
 * @property {() => void} [show] Brings its section up to date.
 * @property {(pen: Pen) => void} [draw] On top of the map.
 * @property {(key: string) => void} [key]
 * @property {() => void} [propose]
 */
/** @typedef {Tool & Panel} Tab */

/** @param {RouteEditing} editing @returns {Record<"routes" | "hexes", Record<string, Tab>>} */
export function allTabs(editing) {
  const { history, viewport } = editing;
  return {
    routes: {
      locations: locationsTab(editing),
      shapes: shapesTab(editing),
      routes: routesTab(editing),
      types: typesTab(editing),
      regions: regionsTab(editing),
      starts: routeStartsTab(editing),
    },
    hexes: {
      grid: gridTab(history, viewport),
      terrain: terrainTab(history),
      features: featuresTab(history),
      starts: hexStartsTab(history),
    },
  };
}

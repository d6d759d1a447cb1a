/** Adding and removing routes. */

import { input, say } from "./dom.js";
import { distanceToSegment, lowest } from "./geometry.js";
import { HIGHLIGHT } from "./pen.js";
import { routeKey, routesOf, setRoute } from "./route_map.js";
import { proposeRoutes } from "./route_proposals.js";

/** @import { Point } from "./geometry.js" */
/** @import { RouteEditing } from "./route_editing.js" */
/** @import { Place } from "./route_map.js" */
/** @import { Tab } from "./tabs.js" */

/** @param {RouteEditing} editing @returns {Tab} */
export function routesTab(editing) {
  /** @type {Point | undefined} */
  let draggedTo;

  /** @param {Place} a @param {Place} b */
  function toggle(a, b) {
    const isNew = !editing.map.routes.has(routeKey(a, b));
    editing.selectedId = 0;
    editing.change((map) => setRoute(map, a, b, isNew));
    say(`${isNew ? "Added" : "Removed"} the route from ${a.name} to ${b.name}.`);
  }

  /** @param {Place | undefined} place */
  function choose(place) {
    const from = editing.selected;
    if (from && place && from !== place) toggle(from, place);
    else editing.select(from ? undefined : place);
  }

  input("proposes-routes").addEventListener("change", () =>
    editing.change((map) => {
      map.proposesRoutes = input("proposes-routes").checked;
      proposeRoutes(map, editing.picture);
    }),
  );

  return {
    click(point) {
      const route = lowest(
        routesOf(editing.map),
        ([a, b]) => distanceToSegment(point, a.at, b.at),
        editing.reach / 2,
      );
      if (route && !editing.selected && !editing.markerAt(point)) toggle(...route);
      else choose(editing.placeAt(point));
    },
    grab(start) {
      if (!editing.markerAt(start)) return;
      editing.select(editing.markerAt(start));
      return {
        move: (point) => (draggedTo = point),
        end() {
          choose(draggedTo && editing.placeAt(draggedTo));
          draggedTo = undefined;
        },
      };
    },
    // A location that was selected under another tab would become one end of a route by surprise.
    enter: () => (editing.selectedId = 0),
    cancel: () => editing.select(undefined),
    show: () => (input("proposes-routes").checked = editing.map.proposesRoutes),
    draw(pen) {
      const from = editing.selected;
      if (from && draggedTo) pen.line([from.at, draggedTo], { stroke: HIGHLIGHT, width: 3 });
    },
  };
}

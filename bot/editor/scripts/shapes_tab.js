/** Adding islands to a location's shape, and correcting it by hand. */

import { chosen, input, onClick, part, say } from "./dom.js";
import { contains, distance, lowest } from "./geometry.js";
import { HIGHLIGHT } from "./pen.js";
import { proposeRoutes } from "./route_proposals.js";
import { addLoop, addTerritory, cutLoop, removePiece } from "./shape_edits.js";
import { count, quoted } from "./text.js";

/** @import { Point } from "./geometry.js" */
/** @import { RouteEditing } from "./route_editing.js" */
/** @import { Tab } from "./tabs.js" */
/** @import { Drag } from "./viewport.js" */

export function chosenSearch() {
  const tolerance = input("automatic-tolerance").checked ? undefined : input("tolerance").valueAsNumber;
  return { tolerance, isDashed: input("dashed-borders").checked };
}

/** @param {number | undefined} tolerance The one at which the last shape was found. */
export function showTolerance(tolerance) {
  if (tolerance !== undefined) input("tolerance").valueAsNumber = tolerance;
}

/** @param {RouteEditing} editing @returns {Tab} */
export function shapesTab(editing) {
  /** @type {Point[]} The loop that is being drawn. */
  let loop = [];
  const mode = () => chosen("shape-mode");
  const isDrawing = () => mode() === "add" || mode() === "cut";

  /** @param {Point} point */
  function toggleIsland(point) {
    const { picture, selected } = editing;
    if (!picture || !selected) return;
    const isHeld = contains(selected.outline, point);
    editing.reshape((place, map) => {
      if (isHeld) removePiece(picture, place, point);
      else if (addTerritory(map, picture, place, point, chosenSearch()) === undefined) {
        say("No border surrounds that point. Draw round it instead.");
      }
    });
  }

  function closeLoop() {
    const [ring, { picture }] = [loop, editing];
    loop = [];
    if (!picture || ring.length < 3) return;
    editing.reshape((place, map) =>
      mode() === "add" ? addLoop(map, picture, place, ring) : cutLoop(picture, place, ring),
    );
  }

  /** @param {Point} point @returns {Drag | undefined} */
  function grabCorner(point) {
    const outline = editing.selected?.outline ?? [];
    const corner = lowest(outline.flat(), (at) => distance(at, point), editing.reach);
    if (!corner) return;
    const step = {};
    /** @param {Point} to */
    const moved = (to) => outline.map((ring) => ring.map((at) => (at === corner ? editing.snapped(to) : at)));
    return {
      move: (to) => editing.changePlace(editing.selected, (place) => (place.outline = moved(to)), step),
      end: () => editing.reshape(() => {}, step),
    };
  }

  input("tolerance").addEventListener("change", () => {
    input("automatic-tolerance").checked = false;
    const { picture } = editing;
    if (!picture) return;
    editing.reshape((place, map) => {
      removePiece(picture, place, place.at);
      if (addTerritory(map, picture, place, place.at, chosenSearch()) === undefined) {
        say("At that range the colour spreads over the whole picture, or nowhere.");
      }
    });
  });
  part("shape-mode").addEventListener("change", () => {
    loop = [];
    editing.refresh();
  });
  onClick("clear-shape", () => editing.reshape((place) => (place.outline = [])));
  onClick("find-shapes", () =>
    editing.change((map) => {
      const { picture } = editing;
      if (!picture) return;
      const bare = map.places.filter((place) => !place.outline.length);
      for (const place of bare) addTerritory(map, picture, place, place.at, chosenSearch());
      proposeRoutes(map, picture);
      say(`Found ${count(bare.filter((place) => place.outline.length).length, "shape")} of ${bare.length}.`);
    }),
  );

  return {
    click(point) {
      const marker = loop.length ? undefined : editing.markerAt(point);
      if (!editing.selected || mode() === "corners") editing.select(editing.placeAt(point));
      else if (marker) editing.select(marker);
      else if (!isDrawing()) toggleIsland(point);
      else if (loop.length >= 3 && distance(loop[0], point) < editing.reach) closeLoop();
      else loop.push(point);
    },
    grab(start) {
      if (mode() === "corners") return grabCorner(start);
      if (!editing.selected || !isDrawing()) return;
      loop = [start];
      return { move: (point) => loop.push(point), end: closeLoop };
    },
    enter: () => (loop = []),
    cancel() {
      if (!loop.length) editing.select(undefined);
      loop = [];
    },
    show() {
      const name = editing.selected && quoted(editing.selected.name);
      part("shape-of").textContent = name ? `The shape of ${name}` : "Click a location to work on its shape.";
    },
    draw(pen) {
      if (loop.length) {
        pen.line(loop, { stroke: HIGHLIGHT, width: 2 });
        pen.disc(loop[0], 6, { fill: "#fff", stroke: HIGHLIGHT, width: 2 });
      }
      const corners = mode() === "corners" ? editing.selected?.outline.flat() : [];
      for (const corner of corners ?? []) pen.disc(corner, 3, { fill: "#fff", stroke: HIGHLIGHT });
    },
  };
}

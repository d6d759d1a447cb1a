/** Placing, naming, moving and deleting locations. */

import { element, input, onClick, onTyping, part, say, select, showValue } from "./dom.js";
import { clamp } from "./geometry.js";
import { addPlace, findLostRoutes, movePlace, removePlace, spreadOver } from "./route_map.js";
import { proposeRoutes } from "./route_proposals.js";
import { addTerritory } from "./shape_edits.js";
import { chosenSearch, showTolerance } from "./shapes_tab.js";
import { fold, tidy } from "./text.js";
import { SUPPLY } from "./vocabulary.js";

/** @import { Point } from "./geometry.js" */
/** @import { RouteEditing } from "./route_editing.js" */
/** @import { Tab } from "./tabs.js" */

/** @param {RouteEditing} editing @returns {Tab} */
export function locationsTab(editing) {
  const { viewport } = editing;
  const nameBox = input("name-box");
  /** @type {object} A new location and its name are undone together. */
  let naming = {};

  function askForName() {
    const place = editing.selected;
    if (!place) return;
    const [x, y] = viewport.toScreen(place.at);
    nameBox.hidden = false;
    const [width, height] = viewport.middle.map((half) => 2 * half);
    nameBox.style.left = `${clamp(x - nameBox.offsetWidth / 2, 0, width - nameBox.offsetWidth)}px`;
    nameBox.style.top = `${clamp(y + 16, 0, height - nameBox.offsetHeight)}px`;
    nameBox.value = place.name;
    nameBox.focus({ preventScroll: true });
    nameBox.select();
  }

  /** @param {Point} point */
  function add(point) {
    const { picture } = editing;
    const at = editing.snapped(point);
    if (picture && Math.max(Math.abs(at[0] - point[0]), Math.abs(at[1] - point[1])) > 1) return;
    editing.change((map) => {
      const place = addPlace(map, at);
      editing.selectedId = place.id;
      if (picture && input("finds-shapes").checked) {
        showTolerance(addTerritory(map, picture, place, at, chosenSearch()));
        if (!place.outline.length)
          say("No border surrounds that point, so it has no shape. Shapes can draw one.");
      }
      proposeRoutes(map, picture);
    }, naming);
  }

  function remove() {
    editing.reshape((place, map) => removePlace(map, place));
  }

  /** @param {string} text @param {unknown} step */
  function rename(text, step) {
    editing.changePlace(editing.selected, (place) => (place.name = tidy(text)), step);
  }

  nameBox.addEventListener("input", () => rename(nameBox.value, naming));
  nameBox.addEventListener("blur", () => (nameBox.hidden = true));
  nameBox.addEventListener("keydown", (event) => {
    if (["Enter", "Escape"].includes(event.key) && !event.isComposing) viewport.canvas.focus();
  });
  onTyping("place-name", rename);
  for (const field of [nameBox, input("place-name")]) {
    field.addEventListener("change", () => {
      const name = fold(field.value);
      const wasMissed = editing.map.places.some((place) => place.lostRoutes.map(fold).includes(name));
      if (wasMissed) editing.change(findLostRoutes, naming);
    });
  }
  onTyping("place-supply", (text, step) => {
    editing.changePlace(editing.selected, (place) => (place.supply = tidy(text)), step);
  });
  select("place-type").append(...[...SUPPLY.keys()].map((type) => element("option", {}, type)));
  select("place-type").addEventListener("change", () => {
    const type = select("place-type").value;
    editing.changePlace(editing.selected, (place) =>
      Object.assign(place, { type, typeWithoutStart: undefined }),
    );
  });
  onClick("delete-place", remove);
  onClick("spread", () =>
    editing.change((map) => {
      if (editing.picture) spreadOver(map, editing.picture);
    }),
  );

  return {
    click(point) {
      const place = editing.markerAt(point);
      naming = {};
      if (place) editing.select(place);
      else add(point);
      if (editing.markerAt(point)) askForName();
    },
    grab(start) {
      const held = editing.markerAt(start);
      if (!held) return;
      editing.select(held);
      const step = {};
      return {
        move: (point) =>
          editing.changePlace(held, (place, map) => movePlace(map, place, editing.snapped(point)), step),
        end: () => editing.reshape(() => {}, step),
      };
    },
    cancel: () => editing.select(undefined),
    key(key) {
      const to = viewport.crosshair;
      if (key === "Delete" || key === "Backspace") remove();
      if (key === "m" && to) editing.reshape((place, map) => movePlace(map, place, editing.snapped(to)));
    },
    show() {
      const place = editing.selected;
      part("place").hidden = !place;
      if (!place) return;
      showValue("place-name", place.name);
      showValue("place-supply", place.supply);
      input("place-supply").placeholder = String(SUPPLY.get(place.type) ?? "");
      select("place-type").value = place.type;
    },
  };
}

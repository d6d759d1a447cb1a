/** Painting types, regions and starts onto a map of routes. */

import { chosen, element, input, offer, onClick, onTyping, part, say, showValue } from "./dom.js";
import { groupBy } from "./graph.js";
import { TYPE_MARKERS, regionColours } from "./route_drawing.js";
import { neighboursIn, supplyOf, takeBonus } from "./route_map.js";
import { Land } from "./start_proposals.js";
import { chosenSeat, proposeStarts, showStarts } from "./starts_panel.js";
import { fold, tidy } from "./text.js";
import { BONUSES, SUPPLY } from "./vocabulary.js";

/** @import { RouteEditing } from "./route_editing.js" */
/** @import { Place, RouteMap } from "./route_map.js" */
/** @import { Tab } from "./tabs.js" */

/** @param {RouteEditing} editing @returns {Tab} */
export function typesTab(editing) {
  const choices = [...TYPE_MARKERS].map(([value, { colour }]) => {
    return { value, colour, label: `${value} · ${SUPPLY.get(value)}` };
  });
  offer("type-brush", choices);
  return editing.brush((place) =>
    Object.assign(place, { type: chosen("type-brush"), typeWithoutStart: undefined }),
  );
}

/** @param {RouteEditing} editing @returns {Tab} */
export function regionsTab(editing) {
  // The region on the brush, which may have no locations yet.
  let [region, bonus] = ["", ""];
  /** @param {RouteMap} map */
  const regionsOf = (map) => groupBy(map.places, (place) => fold(place.region));
  const exists = () => regionsOf(editing.map).has(fold(region));

  /** @param {RouteMap} map */
  function storeBonus(map) {
    if (region && bonus) map.bonuses.set(fold(region), bonus);
    else map.bonuses.delete(fold(region));
  }

  /** @param {string} name */
  function takeUp(name) {
    [region, bonus] = [name, ""];
    editing.refresh();
  }

  part("bonuses").append(...BONUSES.map((value) => element("option", { value })));
  part("region-brush").addEventListener("change", () => takeUp(chosen("region-brush") ?? ""));
  onClick("new-region", () => {
    let number = 1;
    while (regionsOf(editing.map).has(`region ${number}`)) number++;
    takeUp(`Region ${number}`);
    input("region-name").focus();
    input("region-name").select();
  });
  onTyping("region-name", (text, step) => {
    const [old, name] = [fold(region), tidy(text)];
    // Typing "North East" passes through "North", which must not merge it with a region of that name.
    if (!name || (fold(name) !== old && regionsOf(editing.map).has(fold(name)))) return;
    const existed = exists();
    region = name;
    if (!existed) return editing.refresh();
    editing.change((map) => {
      for (const place of regionsOf(map).get(old) ?? []) place.region = name;
      map.bonuses.delete(old);
      storeBonus(map);
    }, step);
  });
  input("region-name").addEventListener("blur", () => {
    const typed = tidy(input("region-name").value);
    if (typed && typed !== region) say(`Another region is called ${typed}.`, true);
    input("region-name").value = region;
  });
  onTyping("region-bonus", (text, step) => {
    bonus = tidy(text);
    if (exists()) editing.change(storeBonus, step);
  });

  return {
    ...editing.brush((place, map) => {
      place.region = region;
      storeBonus(map);
      takeBonus(map, place);
    }),
    show() {
      const { map } = editing;
      const colours = regionColours(map);
      const choices = [...regionsOf(map)].map(([key, [{ region: value }]]) => ({
        value,
        colour: colours.get(key),
      }));
      const unused = region && !exists() ? [{ value: region, colour: "#fff" }] : [];
      offer("region-brush", [...choices, ...unused, { value: "", label: "no region" }]);
      for (const radio of part("region-brush").querySelectorAll("input"))
        radio.checked = fold(radio.value) === fold(region);
      if (exists()) bonus = map.bonuses.get(fold(region)) ?? "";
      part("region").hidden = !region;
      showValue("region-name", region);
      showValue("region-bonus", bonus);
    },
  };
}

/** @param {Place} place */
function clearStart(place) {
  Object.assign(place, {
    start: "",
    type: place.typeWithoutStart ?? place.type,
    typeWithoutStart: undefined,
  });
}

/** @param {RouteMap} map */
function landOf(map) {
  return new Land(map.places, neighboursIn(map), (place) => supplyOf(place) || 0);
}

/** @param {RouteEditing} editing @returns {Tab} */
export function routeStartsTab(editing) {
  return {
    ...editing.brush((place) => {
      if (chosenSeat()) place.start = chosenSeat();
      else clearStart(place);
    }),
    propose() {
      const setsTypes = input("sets-types").checked;
      editing.change((map) => {
        map.places.forEach(clearStart);
        proposeStarts(landOf(map), 2, !setsTypes).forEach((lands, index) => {
          for (const place of lands) {
            place.start = String(index + 1);
            const type = place === lands[0] ? "capital" : "town";
            if (setsTypes) Object.assign(place, { type, typeWithoutStart: place.type });
          }
        });
      });
    },
    show() {
      input("players").disabled = false;
      showStarts(landOf(editing.map), "Supply");
    },
  };
}

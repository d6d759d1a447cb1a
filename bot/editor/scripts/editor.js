/** The editor as a whole: the work, the open tab, and keeping the page in step with them. */

import { byId, element, input, part, say, showValue } from "./dom.js";
import { tableBytes } from "./files.js";
import { boundsOf, longestSide } from "./geometry.js";
import { drawHexMap } from "./hex_drawing.js";
import { centreOf, cornersOf, namesIn } from "./hex_map.js";
import { hexMistakes } from "./hex_mistakes.js";
import { PROBLEM, Pen } from "./pen.js";
import { drawRouteMap } from "./route_drawing.js";
import { RouteEditing } from "./route_editing.js";
import { routeMistakes } from "./route_mistakes.js";
import { allTabs } from "./tabs.js";
import { count } from "./text.js";
import { Viewport } from "./viewport.js";
import { MOST_TABLE_BYTES, STYLES } from "./vocabulary.js";
import { History } from "./work.js";

/** @import { Drafts } from "./drafts.js" */
/** @import { Mistake } from "./mistakes.js" */
/** @import { Tab } from "./tabs.js" */
/** @import { Work } from "./work.js" */

const BLANK_SHEET = { left: 0, top: 0, right: 1000, bottom: 700 };
const MOST_MISTAKES_LISTED = 30;

/** @param {Work} work */
export function mistakesIn(work) {
  const { map, picture } = work;
  const mistakes = [...(map.kind === "routes" ? routeMistakes(map, picture) : hexMistakes(map, picture))];
  if (tableBytes(work).length > MOST_TABLE_BYTES) {
    mistakes.push({ text: "The table is larger than 1 MB. Shorten your own columns, or clear some shapes." });
  }
  return mistakes;
}

export class Editor {
  tabName = "";
  /** @type {Mistake[]} */
  mistakes = [];

  /** @param {Work} work @param {Drafts} drafts */
  constructor(work, drafts) {
    /** @type {History} */
    this.history = new History(work, (before) => {
      drafts.keep(this.work);
      if (before.picture !== this.work.picture || before.map.header !== this.work.map.header) this.fit();
      this.refresh();
    });
    /** @type {Viewport} */
    this.viewport = new Viewport(
      byId("map", HTMLCanvasElement),
      () => this.tab,
      (context) => this.#draw(new Pen(context, this.viewport)),
    );
    this.routeEditing = new RouteEditing(this.history, this.viewport, () => this.refresh());
    this.tabs = allTabs(this.routeEditing);
    this.refresh();
    this.fit();
  }

  get work() {
    return this.history.work;
  }

  /** @returns {Tab} */
  get tab() {
    return this.tabs[this.work.map.kind][this.tabName];
  }

  /** Shapes are a picture's. */
  get tabNames() {
    return Object.keys(this.tabs[this.work.map.kind]).filter(
      (name) => name !== "shapes" || this.work.picture,
    );
  }

  /** @param {string} name */
  openTab(name) {
    this.tabName = name;
    this.tab.enter?.();
    this.refresh();
  }

  fit() {
    const { map, picture } = this.work;
    const points =
      map.kind === "routes"
        ? map.places.flatMap((place) => [place.at, ...place.outline.flat()])
        : [...namesIn(map.grid), ...map.hexes.keys()].flatMap((name) => cornersOf(map.grid, name));
    if (picture) points.push([0, 0], [picture.width, picture.height]);
    const { left, top, right, bottom } = longestSide(boundsOf(points)) > 0 ? boundsOf(points) : BLANK_SHEET;
    const margin = picture ? 0 : Math.max(right - left, bottom - top) / 20;
    this.viewport.fit({
      left: left - margin,
      top: top - margin,
      right: right + margin,
      bottom: bottom + margin,
    });
  }

  /** Moves the crosshair to the next location or hex, or the one before. @param {1 | -1} direction */
  aimAtNext(direction) {
    const { map } = this.work;
    const stops =
      map.kind === "routes"
        ? map.places.map(({ name, at }) => ({ name, at }))
        : namesIn(map.grid).map((name) => ({ name, at: centreOf(map.grid, name) }));
    const now = stops.findIndex(({ at }) => String(at) === String(this.viewport.crosshair));
    const next = stops.at(now < 0 ? Math.min(0, direction) : (now + direction) % stops.length);
    if (!next) return;
    this.viewport.aimAt(next.at);
    say(next.name);
  }

  refresh() {
    const { name, map, picture } = this.work;
    if (!this.tabNames.includes(this.tabName)) this.tabName = this.tabNames[0];
    document.body.dataset.kind = map.kind;
    document.body.classList.toggle("has-picture", picture !== null);
    for (const button of part("tabs").querySelectorAll("button")) {
      button.hidden = !this.tabNames.includes(button.value);
      button.setAttribute("aria-pressed", String(button.value === this.tabName));
      part(`${button.value}-tab`).hidden = button.value !== this.tabName;
    }
    this.tab.show?.();
    showValue("map-name", name);
    for (const word of STYLES) input(word).checked = map.style.includes(word);
    byId("undo", HTMLButtonElement).disabled = !this.history.past.length;
    byId("redo", HTMLButtonElement).disabled = !this.history.future.length;
    part("welcome").hidden = picture !== null || map.kind === "hexes" || map.places.length > 0;
    part("summary").textContent =
      map.kind === "routes"
        ? `${count(map.places.length, "location")}, ${count(map.routes.size, "route")}`
        : `${count(map.hexes.size, "hex", "hexes")} for ${map.ruleset}`;
    this.#showMistakes();
    this.viewport.redraw();
  }

  #showMistakes() {
    this.mistakes = mistakesIn(this.work);
    const total = this.mistakes.length;
    part("verdict").textContent = total ? `${count(total, "thing")} to mend` : "Ready to play";
    part("checks").classList.toggle("sound", !total);
    part("mistakes").replaceChildren(
      ...this.mistakes.slice(0, MOST_MISTAKES_LISTED).map((one) => this.#listed(one)),
    );
  }

  /** @param {Mistake} mistake */
  #listed({ text, at, placeId, discard }) {
    const item = element("li", {}, element("span", {}, text));
    if (at) {
      const onclick = () => {
        this.routeEditing.selectedId = placeId ?? 0;
        this.viewport.aimAt(at);
        this.refresh();
        this.viewport.canvas.focus();
      };
      item.append(element("button", { onclick }, "Show"));
    }
    if (discard) item.append(element("button", { onclick: () => this.history.change(discard) }, "Delete it"));
    return item;
  }

  /** @param {Pen} pen */
  #draw(pen) {
    const { map, picture } = this.work;
    if (picture) pen.picture(picture);
    if (map.kind === "routes") drawRouteMap(pen, map, this.tabName, this.routeEditing.selected);
    else drawHexMap(pen, map, picture ? 0.4 : 1);
    for (const { at } of this.mistakes) if (at) pen.disc(at, 19, { stroke: PROBLEM, width: 3, dash: [5, 6] });
    this.tab.draw?.(pen);
    if (this.viewport.crosshair) pen.crosshair(this.viewport.crosshair);
  }
}

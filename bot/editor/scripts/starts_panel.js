/** The parts of the Starts tab that both kinds of map have. */

import { chosen, element, input, offer, part, swatch } from "./dom.js";
import { groupBy } from "./graph.js";
import { Refusal } from "./text.js";
import { MOST_SEATS, SEAT_COLOURS, seatOf } from "./vocabulary.js";

/** @import { Land } from "./start_proposals.js" */

let proposalsMade = 0;

/** Empty for neutral land. */
export function chosenSeat() {
  return chosen("seat-brush") ?? "";
}

/** Each call gives another proposal.
 * @template T @param {Land<T>} land @param {1 | 2} size @param {boolean} weighsHeld */
export function proposeStarts(land, size, weighsHeld) {
  const players = seatOf(input("players").value);
  if (players < 2) throw new Refusal(`A map is for 2 to ${MOST_SEATS} players.`);
  const starts = land.propose(players, { size, weighsHeld, seed: ++proposalsMade });
  if (!starts) throw new Refusal(`The map has too little joined-up land for ${players} starts.`);
  return starts;
}

/** @template {{start: string}} T @param {Land<T>} land @param {string} unit */
export function showStarts(land, unit, seats = MOST_SEATS) {
  const choices = SEAT_COLOURS.slice(0, seats).map((colour, index) => ({ value: String(index + 1), colour }));
  offer("seat-brush", [...choices, { value: "", label: "neutral" }]);
  const starts = [...groupBy(land.nodes.keys(), (index) => seatOf(land.nodes[index].start))].sort(
    ([a], [b]) => a - b,
  );
  const rows = land.prospects(starts.map(([, lands]) => lands)).map(({ held, near, rival }, index) => {
    const [seat] = starts[index];
    const figures = [held, Math.round(near), rival < land.nodes.length ? rival : "–"];
    const cells = figures.map((figure) => element("td", {}, String(figure)));
    return element("tr", {}, element("th", {}, ...swatch(SEAT_COLOURS[seat - 1]), String(seat)), ...cells);
  });
  part("start-unit").textContent = unit;
  part("start-rows").replaceChildren(...rows);
  part("start-table").hidden = !rows.length;
}

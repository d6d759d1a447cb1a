/** What a map's table may say, and its limits. A test holds these to the bot's own. */

export const MOST_PLACES = 500;
export const MOST_ROUTES = 3000;
export const MOST_SUPPLY = 10_000;
export const MOST_POINTS_IN_OUTLINE = 5000;
export const MOST_POINTS_IN_MAP = 60_000;
export const MOST_SEATS = 12;
export const MOST_HEX_ROWS = 26;
export const MOST_TABLE_BYTES = 1024 * 1024;
export const LONGEST = { name: 40, region: 40, bonus: 200, scenario: 60, kingdom: 30 };

export const SUPPLY = new Map(Object.entries({ village: 250, town: 500, fortress: 800, capital: 1000 }));
export const BONUSES = [
  "Breadbasket",
  "Ancient Mines",
  "The Musterfields",
  "Mountain Fastness",
  "Land of Legends",
  "The Ancient Temple",
];
export const STYLES = ["plain-markers", "no-names", "no-routes"];
// prettier-ignore
export const SEAT_COLOURS = [
  "#c22f28", "#2a66c0", "#f2c01e", "#1d6e42", "#6c2f8e", "#ee7a16",
  "#14a8a4", "#f08cb8", "#2c2c34", "#84c8f8", "#75481f", "#9cc832",
];

export const WATER = ["lake", "sea"];
export const HEX_RULES = {
  realm: {
    terrains: ["fields", "hills", "forest", "swamp", "mountains", "lake", "sea"],
    impassable: ["mountains", "lake", "sea"],
    features: ["capital"],
    marks: ["river"],
    label: /** @type {const} */ ("scenario"),
    fewestSeats: 4,
    mostSeats: 4,
    // Whether the land, each start and each neutral kingdom must be in one piece, with its capital marked.
    hasKingdoms: false,
  },
  empires: {
    terrains: ["fields", "forest", "swamp", "mountains", "lake", "sea"],
    impassable: ["lake", "sea"],
    // prettier-ignore
    features: [
      "capital", "city", "town", "port", "fertile fields", "mine", "deep mine", "woods", "deep woods",
      "wizard tower", "arcane ruin", "tunnel",
    ],
    marks: ["river", "island"],
    label: /** @type {const} */ ("kingdom"),
    fewestSeats: 2,
    mostSeats: MOST_SEATS,
    hasKingdoms: true,
  },
};
export const HEX_RULESETS = /** @type {(keyof typeof HEX_RULES)[]} */ (Object.keys(HEX_RULES));
export const OTHER_WORDS = new Map(
  Object.entries({
    fields: ["plain", "grass", "grassland", "farmland", "meadow", "open", "clear"],
    forest: ["wood", "woodland"],
    swamp: ["marsh", "marshland", "bog", "fen", "wetland"],
    mountains: ["mtn", "peak"],
    lake: ["loch"],
    sea: ["ocean"],
    capital: ["capital city"],
    port: ["harbour", "harbor"],
    "wizard tower": ["wizard's tower", "wizards tower"],
    "arcane ruin": ["ruin"],
  }),
);

/** The seat that a `start` cell names, or 0. @param {string} text */
export function seatOf(text) {
  const seat = Number(text.normalize("NFKC").replace(",", "."));
  return Number.isInteger(seat) && seat >= 1 && seat <= MOST_SEATS ? seat : 0;
}

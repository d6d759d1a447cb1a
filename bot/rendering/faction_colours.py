"""The twelve colours of factions. Their names are stored with campaigns, so they never change."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Colour:
    hex: str
    # The faction's emblem as a character, so that messages show the same sign as the map.
    emblem: str


# In the order in which they are handed out, so the first few differ most.
COLOURS = {
    "red": Colour("#c22f28", "◆"),
    "blue": Colour("#2a66c0", "●"),
    "gold": Colour("#f2c01e", "★"),
    "green": Colour("#1d6e42", "▲"),
    "purple": Colour("#6c2f8e", "♜"),
    "orange": Colour("#ee7a16", "✚"),
    "teal": Colour("#14a8a4", "▼"),
    "pink": Colour("#f08cb8", "✿"),
    "black": Colour("#2c2c34", "☾"),
    "sky": Colour("#84c8f8", "≡"),
    "brown": Colour("#75481f", "◎"),
    "lime": Colour("#9cc832", "✕"),
}

"""The twelve colours that factions fly. Their names are stored with campaigns, so they never change."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Colour:
    hex: str
    # The faction's emblem as a character, so that messages show the same sign as the map.
    emblem: str


# In the order in which they are dealt, so the first few differ most.
COLOURS = {
    "red": Colour("#c8372d", "◆"),
    "blue": Colour("#2f6db5", "●"),
    "gold": Colour("#e6b422", "★"),
    "green": Colour("#2e7d4f", "▲"),
    "purple": Colour("#7b4a9e", "■"),
    "orange": Colour("#e67e22", "✚"),
    "teal": Colour("#2aa7a0", "▼"),
    "pink": Colour("#e58bb0", "✿"),
    "black": Colour("#3a3a40", "☾"),
    "sky": Colour("#8cc4ec", "✦"),
    "brown": Colour("#80552f", "⬢"),
    "lime": Colour("#a4c639", "✕"),
}

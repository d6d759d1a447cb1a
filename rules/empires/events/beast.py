"""The Beast (Appendix G). It moves as a turn opens, and razes where it stands as the turn ends."""

from collections.abc import Collection

from rules.empires.journal import EVERYONE
from rules.empires.rulebook_tables import BEASTS
from rules.empires.settings import ON
from rules.empires.state import Beast
from rules.empires.territory import control, neutrals
from rules.empires.turn_context import TurnContext

SMALLEST, LARGEST = 1000, 2000


def wake(context: TurnContext, hex: str, *, is_razed: bool = False) -> None:
    """It is the one that the GM has described or, failing that, one that grows with the turns."""
    if context.state.settings.beast != ON:
        return
    asleep = next((beast for beast in context.state.beasts if not beast.hex), None)
    points = min(LARGEST, SMALLEST + 100 * context.turn)
    beast = asleep or Beast(name=context.pick(BEASTS.rows, "beast", hex)["name"], points=points)
    beast = beast.but(hex=hex)
    context.update(beasts=(*(other for other in context.state.beasts if other is not asleep), beast))
    context.note(
        "The Beast",
        f"The Beast wakes at {hex}: {beast.name}, {beast.points} points.",
        to=EVERYONE,
        notable=True,
    )
    if not is_razed:
        raze(context, hex)


def raze(context: TurnContext, hex: str) -> None:
    neutrals.explore(context, hex, is_defended=False)
    control.lay_waste(context, hex, "The Beast razes")


def roam(context: TurnContext) -> None:
    for number, beast in enumerate(context.state.beasts):
        if beast.hex and (ways := context.board.neighbours[beast.hex]):
            throw = context.throw(1, len(ways), "roam", number)
            _move(context, number, ways[throw.total - 1])
            text = (
                f"The Beast ({beast.name}, {beast.points} points) enters {ways[throw.total - 1]}, "
                "and will raze it unless beaten there."
            )
            context.note("The Beast", text, throw, to=EVERYONE)


def move_to_invasions(context: TurnContext, invaded: Collection[str]) -> None:
    """On a 6, a Beast whose own hex is not invaded moves to a neighbouring hex that is."""
    for number, beast in enumerate(context.state.beasts):
        near = [hex for hex in context.board.neighbours.get(beast.hex, ()) if hex in invaded]
        if not near or beast.hex in invaded:
            continue
        throw = context.throw(1, 6, "drawn", number)
        if throw.total == 6:
            hex = context.pick(near, "drawn to", number)
            _move(context, number, hex)
            context.note(
                "The Beast", f"The Beast ({beast.name}) scents war, and makes for {hex}.", throw, to=EVERYONE
            )


def _move(context: TurnContext, number: int, hex: str) -> None:
    context.update(
        beasts=tuple(b.but(hex=hex) if n == number else b for n, b in enumerate(context.state.beasts))
    )

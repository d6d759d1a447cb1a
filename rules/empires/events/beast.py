"""The Beast (Appendix G). It moves as a turn opens, and razes where it stands as the turn ends."""

from collections.abc import Collection

from rules.empires.journal import EVERYONE
from rules.empires.rulebook_tables import BEASTS
from rules.empires.settings import ON
from rules.empires.state import Beast
from rules.empires.territory import control, neutrals
from rules.empires.turn_context import Work

SMALLEST, LARGEST = 1000, 2000


def wake(work: Work, hex: str, *, is_razed: bool = False) -> None:
    """It is the one that the GM has described or, failing that, one that grows with the turns."""
    if work.state.settings.beast != ON:
        return
    asleep = next((beast for beast in work.state.beasts if not beast.hex), None)
    points = min(LARGEST, SMALLEST + 100 * work.turn)
    beast = (asleep or Beast(name=work.pick(BEASTS.rows, "beast", hex)["name"], points=points)).but(hex=hex)
    work.change(beasts=(*(other for other in work.state.beasts if other is not asleep), beast))
    work.note(
        "The Beast",
        f"The Beast wakes at {hex}: {beast.name}, {beast.points} points.",
        to=EVERYONE,
        notable=True,
    )
    if not is_razed:
        raze(work, hex)


def raze(work: Work, hex: str) -> None:
    neutrals.explore(work, hex, is_defended=False)
    control.lay_waste(work, hex, "The Beast razes")


def roam(work: Work) -> None:
    for number, beast in enumerate(work.state.beasts):
        if beast.hex and (ways := work.board.neighbours[beast.hex]):
            throw = work.throw(1, len(ways), "roam", number)
            _move(work, number, ways[throw.total - 1])
            text = (
                f"The Beast ({beast.name}, {beast.points} points) enters {ways[throw.total - 1]}, "
                "and will raze it unless beaten there."
            )
            work.note("The Beast", text, throw, to=EVERYONE)


def heed_battles(work: Work, invaded: Collection[str]) -> None:
    """On a 6, one that nobody has come for is drawn to an invasion next door."""
    for number, beast in enumerate(work.state.beasts):
        near = [hex for hex in work.board.neighbours.get(beast.hex, ()) if hex in invaded]
        if near and beast.hex not in invaded and (throw := work.throw(1, 6, "drawn", number)).total == 6:
            _move(work, number, hex := work.pick(near, "drawn to", number))
            work.note(
                "The Beast", f"The Beast ({beast.name}) scents war, and makes for {hex}.", throw, to=EVERYONE
            )


def _move(work: Work, number: int, hex: str) -> None:
    work.change(beasts=tuple(b.but(hex=hex) if n == number else b for n, b in enumerate(work.state.beasts)))

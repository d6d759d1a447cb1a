"""Building with power (Section B.5.2, and Appendices A and B)."""

from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.journal import EVERYONE
from rules.empires.rulebook_tables import WORKS, Row
from rules.empires.state import EMPTY, EmpiresGame, Land
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL


def suits(land: Land, row: Row) -> bool:
    """Whether the hex has what a work replaces, or room for it."""
    return str(getattr(land, row["slot"])) in row.listed("needs")


def why_not(game: EmpiresGame, name: str, work: str, hex: str) -> Refusal | None:
    """Whether the hex suits the work. Towns that are on the same sheet count as built."""
    board, state, row = game.board, game.state, WORKS[work]
    if not suits(state.lands[hex], row):
        return refusals.CannotBuild(work, hex)
    if work == "town":
        planned = [entry.target for entry in state.kingdoms[name].entries("build") if entry.what == work]
        for near in board.neighbours[hex]:
            land = state.lands[near]
            if near in planned or (land.explored and land.feature in ("town", "city", CAPITAL)):
                return refusals.TownTooClose(hex, near)
    if work == "harbour" and not board[hex].river and not board.is_ashore(hex):
        return refusals.HarbourNeedsWater(hex)
    if work == "restless battlefield" and state.turn - 1 not in state.lands[hex].battle_turns:
        return refusals.NoBattlefield(hex)
    return None


def complete(context: TurnContext, name: str) -> None:
    """The power is gone either way."""
    for entry in context.state.kingdoms[name].entries("build"):
        row, land = WORKS[entry.what], context.state.lands[entry.target]
        if land.owner != name or not suits(land, row):
            context.note("Works", f"Your work at {entry.target} ({entry.what}) comes to nothing.", to=[name])
            continue
        made = row["makes"]
        context.update_land(entry.target, **{row["slot"]: int(made) if made.isdecimal() else made})
        deed = entry.what if entry.what.startswith("clear") else f"complete their {entry.what}"
        context.note("Works", f"{name} {deed} at {entry.target}.", to=EVERYONE)
        if land.tunnel and row["slot"] == "feature":
            for end in (entry.target, land.tunnel):
                context.update_land(end, feature=EMPTY, tunnel="")
            context.note("Works", f"The tunnel to {land.tunnel} falls in.", to=EVERYONE)

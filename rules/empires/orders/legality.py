"""What may stand on an order sheet (Section B)."""

from collections.abc import Callable
from math import ceil

from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.kingdom import economy
from rules.empires.orders import buildings
from rules.empires.rulebook_tables import WORKS
from rules.empires.settings import ON
from rules.empires.state import EmpiresGame, Entry, EntryKind
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL

# Each with the features that it needs. Provoking the Beast is Industry that seeks no production.
EDICTS = {
    "civilization": ("city", CAPITAL),
    "industry": (),
    "war footing": ("town", "city", CAPITAL),
    "loot": (),
    "raze": (),
    "provoke": ("deep mine", "deep woods"),
}
PACTS = ("cease-fire", "alliance", "break")
TURNS_TO_ALLY = 3

_LINES = {
    "invade": "{what} army's invasion of {target}",
    "patrol": "{what} army's patrol of {target}",
    "edict": "edict at {target} ({what})",
    "build": "work at {target} ({what})",
    "conscript": "conscription",
    "incite": "incitement at {target}",
    "pacify": "embassy to {target}",
    "bid": "bid for {target}",
    "gift": "gift to {target}",
    "pact": "word to {target} ({what})",
}


def key(entry: Entry) -> str:
    """An entry replaces any other with the same key."""
    if entry.kind in ("invade", "patrol"):
        return f"order {entry.what}"
    if entry.kind in ("conscript", "incite"):
        return entry.kind
    return f"{entry.kind} {entry.target}" + (f" {WORKS[entry.what]['slot']}" if entry.kind == "build" else "")


def why_not(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    """It asks only what the kingdom knows, so a refusal gives nothing away."""
    return _CHECKS[entry.kind](game, name, entry)


def prune(context: TurnContext, name: str) -> None:
    """Strikes out those of a kingdom's entries that are no longer legal."""
    while wrong := [
        entry for entry in context.state.kingdoms[name].sheet if why_not(context.game, name, entry)
    ]:
        strike_out(context, name, wrong[-1])


def strike_out(context: TurnContext, name: str, entry: Entry) -> None:
    context.update_kingdom(
        name, sheet=tuple(kept for kept in context.state.kingdoms[name].sheet if kept != entry)
    )
    line = _LINES[entry.kind].format(what=entry.what, target=entry.target)
    context.note("Orders", f"Your {line} can no longer stand, and is struck off your sheet.", to=[name])


def is_abroad(game: EmpiresGame, name: str, entry: Entry) -> bool:
    """Whether an army's order patrols an ally's land, or sets out from it."""
    if not game.state.allies(name):
        return False
    base = entry.target if entry.kind == "patrol" else connections.reach(game, name).get(entry.target)
    return base is not None and game.state.lands[base].owner != name


def _check_army(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    kingdom = game.state.kingdoms[name]
    if entry.what not in kingdom.armies:
        return refusals.NoSuchArmy(entry.what)
    others = [other for other in kingdom.entries("invade", "patrol") if other.what != entry.what]
    if is_abroad(game, name, entry) and any(is_abroad(game, name, other) for other in others):
        return refusals.OnlyOneArmyAbroad()
    return None


def invadable(game: EmpiresGame, name: str) -> tuple[str, ...]:
    return tuple(
        hex for hex in connections.reach(game, name) if not game.state.pact(name, game.state.lands[hex].owner)
    )


def _check_reach(game: EmpiresGame, name: str, hex: str) -> Refusal | None:
    owner = game.state.lands[hex].owner
    if owner == name:
        return refusals.AlreadyYourHex(hex)
    if game.state.pact(name, owner):
        return refusals.ProtectedByPact(hex, owner)
    if hex not in connections.reach(game, name):
        return refusals.OutOfReach(hex, invadable(game, name))
    return None


def _check_invade(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    return _check_reach(game, name, entry.target) or _check_army(game, name, entry)


def _check_patrol(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    state = game.state
    if state.lands[entry.target].owner not in (name, *state.allies(name)):
        return refusals.NotYourHex(entry.target)
    if connections.province_of(state, entry.target):
        return refusals.HexIsProvince(entry.target)
    return _check_army(game, name, entry)


def _check_own_and_joined(game: EmpiresGame, name: str, hex: str) -> Refusal | None:
    if game.state.lands[hex].owner != name:
        return refusals.NotYourHex(hex)
    return None if hex in connections.joined_to_capital(game, name) else refusals.HexIsOrphaned(hex)


def _check_edict(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    state, hex = game.state, entry.target
    if entry.what in ("loot", "raze") and any(
        e.target == hex for e in state.kingdoms[name].entries("invade")
    ):
        return None
    if refusal := _check_own_and_joined(game, name, hex):
        return refusal
    if connections.province_of(state, hex):
        return refusals.HexIsProvince(hex)
    if EDICTS[entry.what] and state.lands[hex].feature not in EDICTS[entry.what]:
        return refusals.EdictNeedsFeature(entry.what, EDICTS[entry.what], hex)
    return refusals.BeastIsOff() if entry.what == "provoke" and state.settings.beast != ON else None


def _check_build(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    return _check_own_and_joined(game, name, entry.target) or buildings.why_not(
        game, name, entry.what, entry.target
    )


def _check_power(entry: Entry, most: int) -> Refusal | None:
    return None if 1 <= entry.power <= most else refusals.OverPowerLimit(most)


def _check_conscript(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    return _check_power(entry, ceil(game.state.turn / 3))


def _check_incite(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    state, land = game.state, game.state.lands[entry.target]
    if state.turn < 3:
        return refusals.TooEarlyToIncite()
    if state.kingdoms[name].incited_turn == state.turn - 1:
        return refusals.IncitedLastTurn()
    if land.owner in ("", name):
        return refusals.NotARivalsHex(entry.target)
    if land.owner in state.allies(name):
        return refusals.CannotInciteAlly(land.owner)
    if land.feature in (CAPITAL, "city", "port"):
        return refusals.TooStrongToIncite(entry.target, land.feature)
    if refusal := _check_power(entry, state.turn // 3):
        return refusal
    fewest, most = entry.power + 1, 2 * entry.power
    return None if fewest <= entry.amount <= most else refusals.WrongNumberOfDice(entry.power, fewest, most)


def _check_pacify(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    if not (points := neutrals.strength(game.state, entry.target)):
        return refusals.NoNeutralsThere(entry.target)
    return _check_reach(game, name, entry.target) or _check_power(entry, ceil(points / 1000))


def _check_bid(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    """A bid is paid next turn, so it is held against what the kingdom can expect then."""
    state, kingdom = game.state, game.state.kingdoms[name]
    offers = {offer.name: offer for offer in state.offers}
    if not (offer := offers.get(entry.target)):
        return refusals.NotOnOffer("company for hire", entry.target, tuple(offers))
    if entry.amount < offer.support or entry.power < offer.power:
        return refusals.BidTooLow(offer.name, offer.support, offer.power)
    others = [bid for bid in kingdom.entries("bid") if bid.target != entry.target]
    support = economy.most_support(state.but(turn=state.turn + 1), name) - 2 * economy.SMALLEST
    support += economy.CONSCRIPT_SUPPORT * sum(levy.power for levy in kingdom.entries("conscript"))
    support -= sum(r.support for r in kingdom.retainers) + sum(bid.amount for bid in others)
    power = 0
    if offer.power:
        power = kingdom.power - economy.spending(kingdom) + _expected_power(game, name)
        power -= sum(r.power for r in kingdom.retainers) + sum(bid.power for bid in others)
    if entry.amount > support or entry.power > power:
        return refusals.BidTooHigh(max(0, support), max(0, power))
    return None


def _expected_power(game: EmpiresGame, name: str) -> int:
    """The power that the turn should leave it, after any tribute."""
    income = economy.total(economy.sheet_totals(game, name).income)
    return max(0, income - len(economy.liege_lords(game.state, name)))


def _check_gift(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    state, kingdom = game.state, game.state.kingdoms[name]
    if entry.target == name:
        return refusals.YourOwnKingdom()
    targets = {attempt.target for attempt in kingdom.entries("invade", "pacify")}
    capitals = [hex for hex in targets if state.lands[hex].explored and state.lands[hex].feature == CAPITAL]
    prizes = sum(economy.capital_prize(state, hex) for hex in capitals)
    given = sum(gift.power for gift in kingdom.entries("gift") if gift.target != entry.target)
    return _check_power(entry, max(0, _expected_power(game, name) + prizes - given))


def _check_pact(game: EmpiresGame, name: str, entry: Entry) -> Refusal | None:
    pact = game.state.pact(name, entry.target)
    if entry.target == name:
        return refusals.YourOwnKingdom()
    if not pact:
        return None if entry.what == "cease-fire" else refusals.NoPact(entry.target)
    if entry.what == "break":
        return refusals.CannotBreakVassalage() if pact.kind == "vassalage" else None
    if entry.what == "cease-fire" or pact.kind != "cease-fire":
        return refusals.PactAlreadyStands(pact.kind, entry.target)
    first_turn = pact.since + TURNS_TO_ALLY
    return None if game.state.turn >= first_turn else refusals.TooEarlyToAlly(first_turn)


_CHECKS: dict[EntryKind, Callable[[EmpiresGame, str, Entry], Refusal | None]] = {
    "invade": _check_invade,
    "patrol": _check_patrol,
    "edict": _check_edict,
    "build": _check_build,
    "conscript": _check_conscript,
    "incite": _check_incite,
    "pacify": _check_pacify,
    "bid": _check_bid,
    "gift": _check_gift,
    "pact": _check_pact,
}

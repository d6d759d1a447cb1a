"""Rumours, mercenaries, dramatis personae and pacts (Sections A.2.1, B.6 and B.7)."""

from itertools import combinations

from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy, upkeep
from rules.empires.rulebook_tables import MERCENARIES, PERSONAE, RUMOURS, Row
from rules.empires.settings import ON
from rules.empires.state import Pact, Retainer
from rules.empires.turn_context import Work

_STRANGERS_FROM_TURN = 3


def company(row: Row) -> Retainer:
    points = row.number("points")
    return Retainer(
        name=row["name"],
        points=points,
        support=points,
        power=row.number("power"),
        bonus=row["bonus"],
        text=row["text"],
    )


def on_offer(offer: Retainer) -> str:
    price = f"{offer.support} support" + (f" and {offer.power} power" if offer.power else "")
    return f"For hire: {offer.name}" + (f" ({offer.text})" if offer.text else "") + f", from {price} a turn."


def spread_rumours(work: Work) -> None:
    """The dice's own rumours know no secret, so one is true only by chance."""
    state = work.state
    wild = [hex for hex, land in state.lands.items() if not land.explored] or list(state.lands)
    told = {"hex": work.pick(wild, "rumour"), "kingdom": work.pick(state.playing, "rumour")}
    work.note("Rumour", work.pick(RUMOURS.rows, "rumour")["name"].format(**told), to=EVERYONE)
    work.change(offers=(), champions=tuple(c for c in state.champions if (c.until or work.turn) >= work.turn))
    strangers = work.turn >= _STRANGERS_FROM_TURN
    if state.settings.mercenaries == ON:
        hired = {retainer.name for kingdom in state.kingdoms.values() for retainer in kingdom.retainers}
        for special in (False, True) if strangers and work.die(6, "special mercenaries") >= 5 else (False,):
            if rows := [
                row for row in MERCENARIES.rows if bool(row["power"]) == special and row["name"] not in hired
            ]:
                offer(work, company(work.pick(rows, "mercenaries")))
    if state.settings.personae == ON and strangers and work.die(6, "personae") == 6:
        row, drawn = work.pick(PERSONAE.rows, "personae"), work.shuffled(state.playing, "personae")
        weakest = min(drawn, key=lambda name: economy.effective_power(state, name, ()))
        persona = Retainer(name=row["name"], points=row.number("points"), text=row["text"], until=work.turn)
        take_sides(work, persona, weakest)


def offer(work: Work, new: Retainer) -> None:
    work.change(offers=(*work.state.offers, new))
    work.note("Mercenaries", on_offer(new), to=EVERYONE)


def take_sides(work: Work, persona: Retainer, side: str) -> None:
    """`side` is a kingdom, or a hex whose neutrals they stand with."""
    if side in work.state.kingdoms:
        upkeep.retain(work, side, persona)
    else:
        work.change(champions=(*work.state.champions, persona.but(hex=side)))
    whom = side if side in work.state.kingdoms else f"the neutrals at {side}"
    text = (
        f"{persona.name} ({persona.points} points) fights for {whom} until the end of turn {persona.until}. "
        f"{persona.text}"
    )
    work.note("Dramatis personae", text.strip(), to=EVERYONE, notable=True)


def award_contracts(work: Work) -> None:
    """Only a winning bid is ever told."""
    for wanted in work.state.offers:
        bids = {
            name: (entry.power, entry.amount)
            for name in work.state.playing
            for entry in work.state.kingdoms[name].entries("bid")
            if entry.target == wanted.name
        }
        best = [name for name, bid in bids.items() if bid == max(bids.values())]
        if len(best) > 1:
            work.note(
                "Mercenaries", f"The best bids for {wanted.name} are tied, so nobody hires them.", to=EVERYONE
            )
        elif best:
            power, support = bids[best[0]]
            upkeep.retain(work, best[0], wanted.but(power=power, support=support, since=work.turn + 1))
            price = f"{support} support" + (f" and {power} power" if power else "")
            work.note(
                "Mercenaries", f"{best[0]} hire {wanted.name} from next turn, for {price}.", to=EVERYONE
            )
    work.change(offers=())


def make_pacts(work: Work) -> None:
    state = work.state
    said = {(name, e.target): e.what for name in state.playing for e in state.kingdoms[name].entries("pact")}
    for one, other in combinations(state.playing, 2):
        words, old, new = {said.get((one, other)), said.get((other, one))}, state.pact(one, other), None
        if old and "break" in words:
            new = old.but(broken=True)
            breakers = " and ".join(a for a, b in ((one, other), (other, one)) if said.get((a, b)) == "break")
            text = (
                f"{breakers} break the {old.kind} between {one} and {other}. It holds until this turn ends."
            )
        elif words == {None}:
            continue
        elif None in words:
            text = f"No {next(filter(None, words))} is agreed between {one} and {other}."
        else:
            new = (
                old.but(kind="alliance")
                if old
                else Pact(kingdoms=(one, other), kind="cease-fire", since=work.turn)
            )
            text = f"{one} and {other} agree {'an alliance' if old else 'a cease-fire'}."
        work.note("Pacts", text, to=EVERYONE, notable=new is not None)
        if new:
            work.change(pacts=(*(pact for pact in work.state.pacts if pact is not old), new))


def end_pacts(work: Work) -> None:
    """A broken alliance leaves a cease-fire."""
    standing = (
        pact.but(kind="cease-fire", broken=False) if pact.broken else pact
        for pact in work.state.pacts
        if set(pact.kingdoms) <= set(work.state.playing) and not (pact.broken and pact.kind == "cease-fire")
    )
    work.change(pacts=tuple(standing))

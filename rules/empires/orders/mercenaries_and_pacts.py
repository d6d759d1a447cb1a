"""Rumours, mercenaries, dramatis personae and pacts (Sections A.2.1, B.6 and B.7)."""

from itertools import combinations

from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy, upkeep
from rules.empires.rulebook_tables import MERCENARIES, PERSONAE, RUMOURS, Row
from rules.empires.settings import ON
from rules.empires.state import Pact, Retainer
from rules.empires.turn_context import TurnContext

_SPECIALS_AND_PERSONAE_FROM_TURN = 3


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


def describe_offer(offer: Retainer) -> str:
    price = f"{offer.support} support" + (f" and {offer.power} power" if offer.power else "")
    return f"For hire: {offer.name}" + (f" ({offer.text})" if offer.text else "") + f", from {price} a turn."


def spread_rumours(context: TurnContext) -> None:
    """Rolls a rumour, mercenaries and personae. The rumour uses no secret, so is true only by chance."""
    state = context.state
    wild = [hex for hex, land in state.lands.items() if not land.explored] or list(state.lands)
    told = {"hex": context.pick(wild, "rumour"), "kingdom": context.pick(state.playing, "rumour")}
    context.note("Rumour", context.pick(RUMOURS.rows, "rumour")["name"].format(**told), to=EVERYONE)
    context.update(
        offers=(), champions=tuple(c for c in state.champions if (c.until or context.turn) >= context.turn)
    )
    is_late_enough = context.turn >= _SPECIALS_AND_PERSONAE_FROM_TURN
    if state.settings.mercenaries == ON:
        hired = {retainer.name for kingdom in state.kingdoms.values() for retainer in kingdom.retainers}
        for_hire = [row for row in MERCENARIES.rows if row["name"] not in hired]
        if ordinary := [row for row in for_hire if not row["power"]]:
            offer(context, company(context.pick(ordinary, "mercenaries")))
        special = [row for row in for_hire if row["power"]]
        if is_late_enough and context.roll_die(6, "special mercenaries") >= 5 and special:
            offer(context, company(context.pick(special, "mercenaries")))
    if state.settings.personae == ON and is_late_enough and context.roll_die(6, "personae") == 6:
        row, drawn = context.pick(PERSONAE.rows, "personae"), context.shuffled(state.playing, "personae")
        weakest = min(drawn, key=lambda name: economy.effective_power(state, name, ()))
        persona = Retainer(
            name=row["name"], points=row.number("points"), text=row["text"], until=context.turn
        )
        place_persona(context, persona, weakest)


def offer(context: TurnContext, new: Retainer) -> None:
    context.update(offers=(*context.state.offers, new))
    context.note("Mercenaries", describe_offer(new), to=EVERYONE)


def place_persona(context: TurnContext, persona: Retainer, side: str) -> None:
    """`side` is a kingdom, or a hex whose neutrals they stand with."""
    if side in context.state.kingdoms:
        upkeep.add_retainer(context, side, persona)
    else:
        context.update(champions=(*context.state.champions, persona.but(hex=side)))
    whom = side if side in context.state.kingdoms else f"the neutrals at {side}"
    text = (
        f"{persona.name} ({persona.points} points) fights for {whom} until the end of turn {persona.until}. "
        f"{persona.text}"
    )
    context.note("Dramatis personae", text.strip(), to=EVERYONE, notable=True)


def award_contracts(context: TurnContext) -> None:
    """Only a winning bid is ever told."""
    for wanted in context.state.offers:
        bids = {
            name: (entry.power, entry.amount)
            for name in context.state.playing
            for entry in context.state.kingdoms[name].entries("bid")
            if entry.target == wanted.name
        }
        best = [name for name, bid in bids.items() if bid == max(bids.values())]
        if len(best) > 1:
            context.note(
                "Mercenaries", f"The best bids for {wanted.name} are tied, so nobody hires them.", to=EVERYONE
            )
        elif best:
            power, support = bids[best[0]]
            upkeep.add_retainer(
                context, best[0], wanted.but(power=power, support=support, since=context.turn + 1)
            )
            price = f"{support} support" + (f" and {power} power" if power else "")
            context.note(
                "Mercenaries", f"{best[0]} hire {wanted.name} from next turn, for {price}.", to=EVERYONE
            )
    context.update(offers=())


def make_pacts(context: TurnContext) -> None:
    state = context.state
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
                else Pact(kingdoms=(one, other), kind="cease-fire", since=context.turn)
            )
            text = f"{one} and {other} agree {'an alliance' if old else 'a cease-fire'}."
        context.note("Pacts", text, to=EVERYONE, notable=new is not None)
        if new:
            context.update(pacts=(*(pact for pact in context.state.pacts if pact is not old), new))


def end_pacts(context: TurnContext) -> None:
    """A broken alliance leaves a cease-fire."""
    standing = (
        pact.but(kind="cease-fire", broken=False) if pact.broken else pact
        for pact in context.state.pacts
        if set(pact.kingdoms) <= set(context.state.playing)
        and not (pact.broken and pact.kind == "cease-fire")
    )
    context.update(pacts=tuple(standing))

"""A faction's roster and ledger, and what a purchase would do. All of it is for the owner's eyes only."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from bot.messages import components
from bot.messages.army_lists import understood
from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, paragraphs
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.parsing.army_lists import ArmyList
from bot.rulesets.tumult.messages import phrases
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from rules.tumult.holdings import Change, Fielded, Line, Purchase, Unit
from rules.tumult.roster import TakeBack, half
from rules.tumult.state import DOWNTIME

_REASONS = {
    "starting gold": "Starting gold",
    "revenue": "Revenue from your lands",
    "breadbasket": "Breadbasket",
    "mines": "Ancient Mines,",
    "battles": "Battles",
    "trait": "Bought",
    "taken back": "Taken back:",
    "adjusted": "Adjusted by the GM:",
}


def sheet(context: MessageContext) -> Post:
    holdings = phrases.own_holdings(context)
    spending = context.phase == DOWNTIME and context.view.faction in context.view.playing
    groups: dict[str, list[str]] = {}
    for label, unit in holdings.labels().items():
        groups.setdefault(unit.category or "Units", []).append(_unit_line(label, unit))
    strength = sum(unit.strength for unit in holdings.roster)
    if holdings.roster:
        overview = (
            f"{count(len(holdings.roster), 'unit')}, {strength} points fit to fight. "
            f"You have **{holdings.gold} gold**."
        )
    elif phrases.settings(context).rosters == "required":
        overview = f"No units yet, and you have **{holdings.gold} gold**. You field only what you buy here."
    else:
        overview = (
            f"No units yet, and you have **{holdings.gold} gold**. A roster here is optional: it lets me "
            "keep your books and check your army for each battle."
        )
    has_discount = spending and phrases.sight(context).discounts > 0
    prices = (
        "A point costs 1 gold, and a point of losses half that. `/roster enlarge` and `/roster disband` "
        "change one unit."
    )
    text = lines(
        overview,
        "The Musterfields will halve one Core purchase." if has_discount else None,
        prices if spending else "Gold is spent in Downtime.",
    )
    sections = tuple(Section(name=escape(name), text=lines(*units)) for name, units in groups.items())
    embed = Embed(title=f"Roster of {escape(str(context.view.faction))}", text=text, sections=sections)
    ledger_button = button("Ledger", TumultVerb.LEDGER, context.id)
    if not spending:
        return Post(embed=embed, buttons=(ledger_button,))
    buttons = [paste_button(context), button("Recruit a unit", TumultVerb.RECRUIT, context.id)]
    if cost := sum(half(unit.losses) for unit in holdings.roster):
        label = f"Replenish all ({cost} gold)"
        buttons.append(button(label, TumultVerb.REPLENISH, context.id, context.view.phase_number))
    buttons.append(ledger_button)
    options = tuple(
        Option(label=summary(purchase), id=components.action_id(context, TakeBack(number=purchase.number)))
        for purchase in reversed(holdings.purchases)
    )
    menus = (Menu(placeholder="Take a purchase back", options=options),) if options else ()
    return Post(embed=embed, menus=menus, buttons=tuple(buttons))


def paste_button(context: MessageContext) -> Button:
    return button("Paste a list", TumultVerb.IMPORT, context.id, style="primary")


def import_prompt(context: MessageContext) -> Post:
    return Post(text=f"Import your roster for {bold(context.name)}:", buttons=(paste_button(context),))


def open_button(context: MessageContext) -> Button:
    return button("Roster", TumultVerb.ROSTER, context.id)


def summary(purchase: Purchase) -> str:
    """In plain text, for a menu."""
    if purchase.trait:
        return f"{purchase.trait.name} ({purchase.renown} renown)"
    first, *others = purchase.changes
    more = f" and {len(others)} more" if others else ""
    return f"{first.reason.capitalize()} {first.unit.name}{more} ({purchase.cost} gold)"


def purchase_receipt(context: MessageContext) -> Post:
    holdings = phrases.own_holdings(context)
    purchase = holdings.purchases[-1]
    text = paragraphs(lines(*map(_change_line, purchase.changes)), f"You have **{holdings.gold} gold** left.")
    take_back = components.action_button(context, "Take it back", TakeBack(number=purchase.number))
    return Post(text=text, buttons=(take_back, open_button(context)))


def take_back_receipt(context: MessageContext) -> Post:
    holdings = phrases.own_holdings(context)
    if not phrases.settings(context).has_rosters:
        return Post(text=f"Taken back. You have {holdings.unspent_renown} renown to spend.")
    text = f"Taken back. You have **{holdings.gold} gold**, and {holdings.unspent_renown} renown to spend."
    return Post(text=text, buttons=(open_button(context),))


def purchase_preview(
    context: MessageContext, full: Purchase, choices: Sequence[tuple[Purchase, str]], listed: ArmyList | None
) -> Post:
    """What a purchase would do, with a button for each way of paying that the faction can afford."""
    gold = phrases.own_holdings(context).gold
    buttons = tuple(
        Button(label=_confirm_label(purchase), id=button_id, style="success")
        for purchase, button_id in choices
    )
    price = f"That costs **{full.cost} gold**" if full.cost >= 0 else f"That refunds **{-full.cost} gold**"
    short = None if choices else f"You are {full.cost - gold} short, so trim the list and send it again."
    text = paragraphs(
        understood(listed) if listed else None,
        lines("**If you confirm, this is how your roster changes:**", *map(_change_line, full.changes)),
        lines(f"{price}, and you have {gold}.", short),
    )
    return Post(text=text, buttons=(*buttons, button("Cancel", Verb.CANCEL, context.id)) if buttons else ())


def army_list(units: Iterable[Fielded]) -> str:
    return ", ".join(f"{escape(unit.name)} {unit.points}" for unit in units)


def ledger(history: Sequence[MessageContext]) -> Post:
    """Every line from the start, with the balance after each turn."""
    entries = {line.number: line for context in history for line in phrases.own_holdings(context).ledger}
    sections, gold, renown = [], 0, 0
    for turn, group in groupby(entries.values(), key=lambda line: line.turn):
        booked = list(group)
        gold += sum(line.gold for line in booked)
        renown += sum(line.renown for line in booked)
        balance = f"**Balance: {gold} gold, {renown} renown**"
        sections.append(Section(name=f"Turn {turn}", text=lines(*map(_ledger_line, booked), balance)))
    return Post(
        embed=Embed(title=f"Ledger of {escape(str(history[-1].view.faction))}", sections=tuple(sections))
    )


def _confirm_label(purchase: Purchase) -> str:
    halved = next((change.unit.name for change in purchase.changes if change.half_price), None)
    return f"Musterfields on {halved}: {purchase.cost} gold" if halved else f"Confirm: {purchase.cost} gold"


def _unit_line(label: str, unit: Unit) -> str:
    losses = f", {unit.losses} lost" if unit.losses else ""
    in_army = f" · {escape(unit.army)}" if unit.army else ""
    return f"{escape(label)} · {unit.points} points{losses}{in_army}"


def _change_line(change: Change) -> str:
    before, after, unit = change.before, change.after, change.unit
    if before and after and before.points == after.points:
        size = f"{before.losses - after.losses} points of losses"
    elif before and after:
        size = f"{before.points} → {after.points} points"
    else:
        size = f"{unit.points} points"
    if change.cost > 0:
        price = f"{change.cost} gold"
    elif change.cost < 0:
        price = f"{-change.cost} gold back"
    else:
        price = "nothing"
    kind = f" ({escape(unit.category)})" if unit.category else ""
    halved = ", halved by the Musterfields" if change.half_price else ""
    return f"- {bold(unit.name)}{kind}, {size}, {change.reason} for {price}{halved}"


def _ledger_line(line: Line) -> str:
    amounts = [
        f"{amount:+} {what}" for amount, what in ((line.gold, "gold"), (line.renown, "renown")) if amount
    ]
    reason = _REASONS.get(line.reason, line.reason.capitalize())
    return f"`{', '.join(amounts) or '0 gold'}` {reason} {escape(line.subject)}".rstrip()

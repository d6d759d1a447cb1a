"""The order sheet: what is on it, what it leaves, and the menus that give the armies their orders."""

from collections import Counter

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, paragraphs, series
from bot.messages.pagination import MOST_OPTIONS
from bot.messages.post import Menu, Post
from bot.rulesets.empires.messages import phrases
from bot.rulesets.empires.messages.refusals import explain
from rules.empires.kingdom import economy
from rules.empires.kingdom.economy import SLOTS, SheetTotals
from rules.empires.orders import legality
from rules.empires.orders.actions import Cancel, Invade, Patrol
from rules.empires.orders.sheet_edits import faults
from rules.empires.state import ORDERS, Entry
from rules.maps.hex_map import HexBoard


def entry_line(entry: Entry) -> str:
    """In plain text."""
    power = f"{entry.power} power"
    return {
        "invade": f"{entry.what} army: invade {entry.target}",
        "patrol": f"{entry.what} army: patrol {entry.target}",
        "edict": f"Edict at {entry.target}: {entry.what}",
        "build": f"Work at {entry.target}: {entry.what} ({power})",
        "conscript": f"Conscript ({power})",
        "incite": f"Incite neutrals at {entry.target} ({power}, {entry.amount} dice)",
        "pacify": f"Pacify {entry.target} ({power})",
        "bid": f"Bid {entry.amount} support{f' and {power}' if entry.power else ''} for {entry.target}",
        "gift": f"Give {power} to {entry.target}",
        "pact": f"Break your pact with {entry.target}"
        if entry.what == "break"
        else f"Agree to {'an' if entry.what == 'alliance' else 'a'} {entry.what} with {entry.target}",
    }[entry.kind]


def slots(counted: Counter[str]) -> str:
    listed = [f"{counted[slot]} {slot.capitalize()}" for slot in SLOTS if counted[slot]]
    if not any(number > 0 for number in counted.values()):
        return "none"
    if counted["any"]:
        listed.append(f"{counted['any']} of any but a Lord")
    return series(listed)


def sheet(context: MessageContext, lead: str | None = None) -> Post:
    game, me, kingdom = phrases.game(context), phrases.me(context), phrases.kingdom(context)
    if context.phase != ORDERS:
        given = (f"- {escape(entry_line(entry))}" for entry in kingdom.sheet)
        text = lines(f"Orders have closed for turn {context.view.turn}. Yours were:", *given)
        return Post(
            text=text,
            buttons=(
                phrases.page_button(context, "Armies", "armies"),
                phrases.page_button(context, "Rolls", "rolls"),
            ),
        )
    totals = economy.sheet_totals(phrases.sight(context).as_submitted(me), me)
    others = [entry for entry in kingdom.sheet if entry.kind not in ("invade", "patrol")]
    warnings = [f"⚠ {explain(fault.refusal)}" for fault in faults(game, me, totals).values()]
    warnings += [
        f"⚠ {escape(entry_line(e))} can no longer be done, and will lapse."
        for e in kingdom.sheet
        if legality.why_not(game, me, e)
    ]
    text = paragraphs(
        lead,
        lines(
            "**Your sealed orders**",
            *(_army_line(context, totals, army) for army in totals.sizes),
            *(f"- {escape(entry_line(e))}" for e in others),
        ),
        _totals_text(context, totals),
        lines(
            *warnings,
            "If you leave that, I shrink the armies and strike off the excess." if warnings else None,
        ),
        lines(_next_step(context), context.closing()),
    )
    cancels = (
        components.option(context, entry_line(entry), Cancel(line=legality.key(entry)))
        for entry in kingdom.sheet
    )
    pages = (("Edicts", "edicts"), ("Spend power", "power"), ("Armies", "armies"), ("Dealings", "dealings"))
    return Post(
        text=text,
        menus=(*_army_menus(context), *components.menu("Strike out a line", cancels)),
        buttons=(
            *components.ready_buttons(context),
            *(phrases.page_button(context, label, page) for label, page in pages),
        ),
    )


def _next_step(context: MessageContext) -> str | None:
    if not phrases.kingdom(context).submitted:
        return if_silent()
    return None if phrases.me(context) in context.view.ready else "Press **Ready** when you are done."


def if_silent() -> str:
    return "If you send nothing, your armies patrol the capital, and you go without its 1 power."


def _army_line(context: MessageContext, totals: SheetTotals, army: str) -> str:
    kingdom = phrases.kingdom(context)
    order = next((entry for entry in kingdom.entries("invade", "patrol") if entry.what == army), None)
    doing = (
        f"{order.kind} {bold(order.target)} ({escape(phrases.about_hex(context, order.target))})"
        if order
        else f"no order, so it patrols {kingdom.capital}"
    )
    extras = economy.total(economy.extras(phrases.state(context), phrases.me(context), army))
    return f"- {army} army, {totals.sizes[army]} points{f' + {extras} in extras' if extras else ''}: {doing}"


def _totals_text(context: MessageContext, totals: SheetTotals) -> str:
    kingdom, support = phrases.kingdom(context), economy.total(totals.support)
    spare = support - sum(totals.sizes.values())
    bank = f" {kingdom.production} production is in the bank." if kingdom.production else ""
    power = f"{totals.power_left} left of {kingdom.power}" if kingdom.power else "none to spend"
    borrows = any(totals.used[slot] > totals.entitlements[slot] for slot in ("hero", "special"))
    return lines(
        f"**Support:** {escape(phrases.breakdown(totals.support))}, "
        f"{f'{spare} unused' if spare > 0 else 'all in use'}.",
        f"**Entitlements:** {slots(totals.entitlements)}. In use: {slots(totals.used)}.",
        "-# A spare Lord counts as a Hero, and a spare Rare as a Special." if borrows else None,
        f"**Power:** {power}. This turn should bring {escape(phrases.breakdown(totals.income))}.{bank}",
        "⚠ Your capital gives no power until every army has a list: see **Armies**."
        if economy.lacks_required_lists(phrases.state(context), phrases.me(context))
        else None,
    )


def _army_menus(context: MessageContext) -> list[Menu]:
    """Where a menu has no room for every patrol, it keeps those nearest to a border."""
    state, me = phrases.state(context), phrases.me(context)
    invasions, patrols = phrases.legal_actions(context, Invade), phrases.legal_actions(context, Patrol)
    depth = context.board_as(HexBoard).steps(hex for hex, land in state.lands.items() if land.owner != me)
    patrols.sort(
        key=lambda patrol: (patrol.hex != phrases.kingdom(context).capital, depth.get(patrol.hex, 0))
    )
    menus: list[Menu] = []
    for army in phrases.kingdom(context).armies:
        out = [order for order in invasions if order.army == army]
        home = [order for order in patrols if order.army == army][: max(1, MOST_OPTIONS - len(out))]
        options = (
            components.option(
                context,
                f"{order.kind.capitalize()} {order.hex}",
                order,
                phrases.about_hex(context, order.hex),
            )
            for order in (*out, *home)
        )
        menus += components.menu(f"{army} army: invade or patrol", options)
    return menus

"""The order sheet: what is on it, what it leaves, and the menus that give the armies their orders."""

from collections import Counter

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.empires import facts
from bot.messages.pages import MOST_OPTIONS
from bot.messages.post import Menu, Post
from bot.messages.refusals import word
from bot.messages.words import bold, lines, paragraphs, plain, series
from rules.empires import economy, entries
from rules.empires.economy import SLOTS, Books
from rules.empires.orders import Cancel, Invade, Patrol
from rules.empires.sheet import faults
from rules.empires.state import ORDERS, Entry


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
    return (
        series([*listed, *([f"{counted['any']} of any but a Lord"] if counted["any"] else [])])
        if +counted
        else "none"
    )


def sheet(brief: Brief, lead: str | None = None) -> Post:
    game, me, kingdom = facts.game(brief), facts.me(brief), facts.kingdom(brief)
    if brief.phase != ORDERS:
        given = (f"- {plain(entry_line(entry))}" for entry in kingdom.sheet)
        text = lines(f"Orders have closed for turn {brief.view.turn}. Yours were:", *given)
        return Post(
            text=text,
            buttons=(
                facts.page_button(brief, "Armies", "armies"),
                facts.page_button(brief, "Rolls", "rolls"),
            ),
        )
    books = economy.books(facts.sight(brief).as_submitted(me), me)
    others = [entry for entry in kingdom.sheet if entry.kind not in ("invade", "patrol")]
    wrongs = [f"⚠ {word(fault.refusal)}" for fault in faults(game, me, books).values()]
    wrongs += [
        f"⚠ {plain(entry_line(e))} can no longer be done, and will lapse."
        for e in kingdom.sheet
        if entries.why_not(game, me, e)
    ]
    text = paragraphs(
        lead,
        lines(
            "**Your sealed orders**",
            *(_army_line(brief, books, army) for army in books.sizes),
            *(f"- {plain(entry_line(e))}" for e in others),
        ),
        _books(brief, books),
        lines(
            *wrongs, "If you leave that, I shrink the armies and strike off the excess." if wrongs else None
        ),
        lines(_next_step(brief), brief.closing()),
    )
    cancels = (
        controls.option(brief, entry_line(entry), Cancel(line=entries.key(entry))) for entry in kingdom.sheet
    )
    pages = (("Edicts", "edicts"), ("Spend power", "power"), ("Armies", "armies"), ("Dealings", "dealings"))
    return Post(
        text=text,
        menus=(*_army_menus(brief), *controls.menu("Strike out a line", cancels)),
        buttons=(
            *controls.readiness(brief),
            *(facts.page_button(brief, label, page) for label, page in pages),
        ),
    )


def _next_step(brief: Brief) -> str | None:
    if not facts.kingdom(brief).submitted:
        return if_silent()
    return None if facts.me(brief) in brief.view.ready else "Press **Ready** when you are done."


def if_silent() -> str:
    return "If you send nothing, your armies patrol the capital, and you go without its 1 power."


def _army_line(brief: Brief, books: Books, army: str) -> str:
    kingdom = facts.kingdom(brief)
    order = next((entry for entry in kingdom.entries("invade", "patrol") if entry.what == army), None)
    doing = (
        f"{order.kind} {bold(order.target)} ({plain(facts.about_hex(brief, order.target))})"
        if order
        else f"no order, so it patrols {kingdom.capital}"
    )
    extras = economy.total(economy.extras(facts.state(brief), facts.me(brief), army))
    return f"- {army} army, {books.sizes[army]} points{f' + {extras} in extras' if extras else ''}: {doing}"


def _books(brief: Brief, books: Books) -> str:
    kingdom, support = facts.kingdom(brief), economy.total(books.support)
    spare = support - sum(books.sizes.values())
    bank = f" {kingdom.production} production is in the bank." if kingdom.production else ""
    power = f"{books.power_left} left of {kingdom.power}" if kingdom.power else "none to spend"
    borrows = any(books.used[slot] > books.entitlements[slot] for slot in ("hero", "special"))
    return lines(
        f"**Support:** {plain(facts.sums(books.support))}, "
        f"{f'{spare} unused' if spare > 0 else 'all in use'}.",
        f"**Entitlements:** {slots(books.entitlements)}. In use: {slots(books.used)}.",
        "-# A spare Lord counts as a Hero, and a spare Rare as a Special." if borrows else None,
        f"**Power:** {power}. This turn should bring {plain(facts.sums(books.income))}.{bank}",
    )


def _army_menus(brief: Brief) -> list[Menu]:
    """Where a menu has no room for every patrol, it keeps those nearest to a border."""
    state, me = facts.state(brief), facts.me(brief)
    invasions, patrols = facts.legal(brief, Invade), facts.legal(brief, Patrol)
    depth = brief.board.steps(hex for hex, land in state.lands.items() if land.owner != me)
    patrols.sort(key=lambda patrol: (patrol.hex != facts.kingdom(brief).capital, depth.get(patrol.hex, 0)))
    menus: list[Menu] = []
    for army in facts.kingdom(brief).armies:
        out = [order for order in invasions if order.army == army]
        home = [order for order in patrols if order.army == army][: max(1, MOST_OPTIONS - len(out))]
        options = (
            controls.option(
                brief, f"{order.kind.capitalize()} {order.hex}", order, facts.about_hex(brief, order.hex)
            )
            for order in (*out, *home)
        )
        menus += controls.menu(f"{army} army: invade or patrol", options)
    return menus

"""The pages behind the order sheet: edicts, power, armies, dealings, and the turn's rolls."""

from collections.abc import Callable, Iterable

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, paragraphs
from bot.messages.post import Menu, Option, Post
from bot.rulesets.empires.messages import dice_journal, order_sheet, phrases
from bot.rulesets.empires.messages.phrases import EmpiresVerb
from rules.empires.kingdom import characters, economy
from rules.empires.kingdom.army_actions import Assign, Dismiss, Resize
from rules.empires.orders import mercenaries_and_pacts
from rules.empires.orders.actions import Bid, Build, Conscript, Declare, Edict, Gift, Incite, Pacify
from rules.empires.rulebook_tables import LANDMARKS, WORKS
from rules.empires.state import ORDERS, THIRD, Retainer

EDICTS = {
    "civilization": "2 power, from a city or your capital",
    "industry": "makes production, and every 3 of that become 1 power",
    "war footing": "better recovery between battles, from a town, a city or your capital",
    "loot": "support in later turns, but you lose the hex on a roll of 1 to 3",
    "raze": "wrecks the hex, and you lose it",
    "provoke": "wakes the Beast on a roll of 4+, in a deep mine or deep woods",
}
_WORKS = {
    "town": "+250 support and an entitlement",
    "city": "from a town: +500 support and three entitlements",
    "harbour": "from a town: a port, which reaches along water but gives no extra support",
    "farmland": "keeps its support under Industry",
    "mine": "a Special, and more production",
    "deep mine": "from a mine: a Special, a Rare, and still more production",
    "watchtowers": "a patrol or garrison there reaches two hexes",
    "fortress": "a garrison of 250 points",
    "mighty fortress": "from a fortress: a garrison of 500 points",
}


def _page(context: MessageContext, text: str, *menus: Iterable[Menu]) -> Post:
    back = (phrases.page_button(context, "Back to the sheet", "sheet"),)
    return Post(text=text, menus=tuple(menu for group in menus for menu in group), buttons=back)


def _on_hexes(context: MessageContext, choices: Iterable[Edict | Build | Incite]) -> tuple[Menu, ...]:
    options = (components.option(context, c.hex, c, phrases.about_hex(context, c.hex)) for c in choices)
    return components.menu("Which hex?", options)


def edicts(context: MessageContext, edict: str = "") -> Post:
    legal = phrases.legal_actions(context, Edict)
    if edict in EDICTS:
        text = f"**{edict.capitalize()}:** {EDICTS[edict]}."
        return _page(context, text, _on_hexes(context, (choice for choice in legal if choice.edict == edict)))
    possible = dict.fromkeys(choice.edict for choice in legal)
    text = lines(
        "### Edicts",
        "A hex under an edict gives no support this turn. You may also loot or raze a hex that you invade.",
        *(f"- **{name.capitalize()}:** {about}" for name, about in EDICTS.items()),
        None if possible else "\nYour armies need all of your support, so you can issue none now.",
    )
    options = (
        Option(label=name.capitalize(), id=phrases.page_id(context, "edicts", name), description=EDICTS[name])
        for name in possible
    )
    return _page(context, text, components.menu("Which edict?", options))


def _about_work(work: str) -> str:
    made = WORKS[work]["makes"]
    about = _WORKS.get(work) or (LANDMARKS[made]["text"] if made in LANDMARKS.by_name else "removes it")
    return f"{WORKS[work]['cost']} power · {about}"


def power(context: MessageContext, work: str = "") -> Post:
    builds, incitements = phrases.legal_actions(context, Build), phrases.legal_actions(context, Incite)
    if work == Incite.kind:
        text = (
            "For 1 power, 2D6 × 100 points of rebels attack a rival's hex. On two 1s they turn on you. "
            "`/kingdom incite` spends more."
        )
        return _page(context, text, _on_hexes(context, incitements))
    if work in WORKS.by_name:
        text = f"**{work.capitalize()}:** {_about_work(work)}"
        return _page(context, text, _on_hexes(context, (build for build in builds if build.work == work)))
    works = (
        Option(
            label=name[0].upper() + name[1:],
            id=phrases.page_id(context, "power", name),
            description=_about_work(name),
        )
        for name in WORKS.by_name
        if any(build.work == name for build in builds)
    )
    others = [
        *(
            components.option(
                context, f"Conscript for {c.power}", c, "Each power is 250 or 500 more support next turn"
            )
            for c in phrases.legal_actions(context, Conscript)
        ),
        *(
            components.option(context, f"Pacify {c.hex} for {c.power}", c, phrases.about_hex(context, c.hex))
            for c in phrases.legal_actions(context, Pacify)
        ),
    ]
    if incitements:
        page = phrases.page_id(context, "power", Incite.kind)
        others.append(Option(label="Incite neutrals", id=page, description="Against a rival's hex"))
    left = economy.sheet_totals(phrases.game(context), phrases.me(context)).power_left
    text = lines(
        f"### You have {left} power to spend",
        "Works are finished at the end of the turn, if you still hold the hex. "
        "Unspent power counts towards victory."
        if left
        else "Power that you gain this turn can be spent in the next.",
    )
    return _page(
        context,
        text,
        components.menu("Build or clear", works),
        components.menu("Conscript, pacify or incite", others),
    )


def _retainer(retainer: Retainer, turn: int) -> str:
    terms = [
        f"{retainer.points} points",
        f"from turn {retainer.since}" if retainer.since > turn else "",
        f"until turn {retainer.until}" if retainer.until else "",
        f"{retainer.support} upkeep" if retainer.support else "",
    ]
    return f"- {escape(retainer.name)} ({', '.join(filter(None, terms))})"


def _army(context: MessageContext, name: str, size: int) -> str:
    state, me, kingdom = phrases.state(context), phrases.me(context), phrases.kingdom(context)
    army, extras = kingdom.armies[name], economy.total(economy.extras(state, me, name))
    listed = sum(unit.points for unit in army.units)
    how = "a size that you set" if army.points else "its share of your support"
    leaders = (
        f"- {escape(phrases.about_character(c))} "
        f"`{' '.join(f'{stat}{n}' for stat, n in characters.stats(c).items())}`"
        for c in state.characters[me]
        if c.army == name
    )
    retainers = (_retainer(r, state.turn) for r in kingdom.retainers if r.army == name and not r.power)
    return lines(
        f"**{name} army:** {size} points ({how}){', with scouts' if army.scouts else ''}. "
        f"In battle it counts as {economy.rounded(size + extras)}, "
        f"{'with its extras and ' if extras else ''}to the nearest 50.",
        *leaders,
        *retainers,
        f"- List: {', '.join(f'{escape(unit.name)} {unit.points}' for unit in army.units)}"
        if army.units
        else None,
        f"- ⚠ The list comes to {listed}, so field no more than {size} of it." if listed > size else None,
    )


def armies(context: MessageContext, lead: str | None = None) -> Post:
    kingdom, is_open = phrases.kingdom(context), context.phase == ORDERS
    sizes = economy.sheet_totals(phrases.game(context), phrases.me(context)).sizes
    specials = (
        f"{bold(r.name)} ({r.support} support and {r.power} power a turn): {escape(r.text)}"
        for r in kingdom.retainers
        if r.power
    )
    text = paragraphs(
        lead,
        f"### The armies of {escape(phrases.me(context))}"
        + (f" ({escape(kingdom.race)})" if kingdom.race else ""),
        *(
            _army(context, name, sizes[name] if is_open else army.fielded or 0)
            for name, army in kingdom.armies.items()
        ),
        lines(*specials, *map(escape, kingdom.notes)),
        "-# A list is optional. If you send one, I check it against your support and entitlements, and "
        "keep it from turn to turn.",
    )
    if not is_open:
        return Post(text=text)

    def form(label: str, verb: EmpiresVerb, about: str, *details: str) -> Option:
        return Option(
            label=label,
            id=components.custom_id(verb, context.id, context.view.phase_number, *details),
            description=about,
        )

    options = []
    if not kingdom.race:
        options.append(form("Name your race", EmpiresVerb.RACE, "Your enemies' scouts report it"))
    options.append(
        form("Take on a hero", EmpiresVerb.CHARACTER, "/kingdom character also makes Lords and wizards")
    )
    for name, army in kingdom.armies.items():
        options.append(
            form(f"{name} army: set its size", EmpiresVerb.SIZE, "And say whether it has scouts", name)
        )
        options.append(
            form(f"{name} army: paste its list", EmpiresVerb.LIST, "As your list builder exports it", name)
        )
        if army.points:
            options.append(
                components.option(context, f"{name} army: back to an equal share", Resize(army=name))
            )
    if THIRD in kingdom.armies:
        options.append(components.option(context, "Fold the Third army", Resize(army=THIRD, points=0)))
    else:
        options.append(
            components.option(
                context, "Raise a Third army", Resize(army=THIRD), "Another must have 2000 points"
            )
        )
    moves = (
        components.option(context, f"{c.who} → {c.army} army", c)
        for c in phrases.legal_actions(context, Assign)
    )
    leaving = (components.option(context, c.who, c) for c in phrases.legal_actions(context, Dismiss))
    return _page(
        context,
        text,
        components.menu("Sizes, lists and heroes", options),
        components.menu("Move to another army", moves),
        components.menu("Dismiss", leaving),
    )


def dealings(context: MessageContext) -> Post:
    state = phrases.state(context)
    bids = (
        Option(
            label=bid.mercenaries,
            id=components.custom_id(EmpiresVerb.BID, context.id, context.view.phase_number, bid.mercenaries),
        )
        for bid in phrases.legal_actions(context, Bid)
    )
    pacts = (
        components.option(context, order_sheet.entry_line(pact.entry()), pact)
        for pact in phrases.legal_actions(context, Declare)
    )
    gifts = (
        components.option(context, order_sheet.entry_line(gift.entry()), gift)
        for gift in phrases.legal_actions(context, Gift)
    )
    text = paragraphs(
        lines(
            "### Dealings", *(escape(mercenaries_and_pacts.describe_offer(offer)) for offer in state.offers)
        ),
        "Bids are sealed. The winner pays every turn from the next, and must keep 1000 support for armies."
        if state.offers
        else "Nobody is for hire this turn.",
        "A cease-fire holds only if you both put it on your sheets, so talk first. "
        "After three turns it can become an alliance. "
        "A gift comes out of the power that you gain this turn.",
    )
    return _page(
        context,
        text,
        components.menu("Bid for mercenaries", bids),
        components.menu("Pacts", pacts),
        components.menu("Give power", gifts),
    )


def rolls(context: MessageContext) -> Post:
    state = phrases.state(context)
    turns = {turn.number: turn for turn in (state.last_turn, state.this_turn) if turn}
    return Post(
        text=paragraphs(
            *(
                lines(f"### Turn {number}", dice_journal.describe_lines(turn.journal))
                for number, turn in turns.items()
            )
        )
    )


PAGES: dict[str, Callable[..., Post]] = {
    "sheet": order_sheet.sheet,
    "edicts": edicts,
    "power": power,
    "armies": armies,
    "dealings": dealings,
    "rolls": rolls,
}

"""The pages behind the order sheet: edicts, power, armies, dealings, and the turn's rolls."""

from collections.abc import Callable, Iterable

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.empires import facts, journal, sheet
from bot.messages.empires.facts import EmpiresVerb
from bot.messages.post import Menu, Option, Post
from bot.messages.words import bold, lines, paragraphs, plain
from rules.empires import characters, dealings, economy
from rules.empires.armies import Assign, Dismiss, Resize
from rules.empires.orders import Bid, Build, Conscript, Declare, Edict, Gift, Incite, Pacify
from rules.empires.state import ORDERS, THIRD, Retainer
from rules.empires.tables import LANDMARKS, WORKS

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


def _page(brief: Brief, text: str, *menus: Iterable[Menu]) -> Post:
    back = (facts.page_button(brief, "Back to the sheet", "sheet"),)
    return Post(text=text, menus=tuple(menu for group in menus for menu in group), buttons=back)


def _on_hexes(brief: Brief, choices: Iterable[Edict | Build | Incite]) -> tuple[Menu, ...]:
    options = (controls.option(brief, c.hex, c, facts.about_hex(brief, c.hex)) for c in choices)
    return controls.menu("Which hex?", options)


def edicts(brief: Brief, edict: str = "") -> Post:
    legal = facts.legal(brief, Edict)
    if edict in EDICTS:
        text = f"**{edict.capitalize()}:** {EDICTS[edict]}."
        return _page(brief, text, _on_hexes(brief, (choice for choice in legal if choice.edict == edict)))
    possible = dict.fromkeys(choice.edict for choice in legal)
    text = lines(
        "### Edicts",
        "A hex under an edict gives no support this turn. You may also loot or raze a hex that you invade.",
        *(f"- **{name.capitalize()}:** {about}" for name, about in EDICTS.items()),
        None if possible else "\nYour armies need all of your support, so you can issue none now.",
    )
    options = (
        Option(label=name.capitalize(), id=facts.page_id(brief, "edicts", name), description=EDICTS[name])
        for name in possible
    )
    return _page(brief, text, controls.menu("Which edict?", options))


def _about_work(work: str) -> str:
    made = WORKS[work]["makes"]
    about = _WORKS.get(work) or (LANDMARKS[made]["text"] if made in LANDMARKS.by_name else "removes it")
    return f"{WORKS[work]['cost']} power · {about}"


def power(brief: Brief, work: str = "") -> Post:
    builds, plots = facts.legal(brief, Build), facts.legal(brief, Incite)
    if work == Incite.kind:
        text = (
            "For 1 power, 2D6 × 100 points of rebels attack a rival's hex. On two 1s they turn on you. "
            "`/kingdom incite` spends more."
        )
        return _page(brief, text, _on_hexes(brief, plots))
    if work in WORKS.by_name:
        text = f"**{work.capitalize()}:** {_about_work(work)}"
        return _page(brief, text, _on_hexes(brief, (build for build in builds if build.work == work)))
    works = (
        Option(
            label=name[0].upper() + name[1:],
            id=facts.page_id(brief, "power", name),
            description=_about_work(name),
        )
        for name in WORKS.by_name
        if any(build.work == name for build in builds)
    )
    others = [
        *(
            controls.option(
                brief, f"Conscript for {c.power}", c, "Each power is 250 or 500 more support next turn"
            )
            for c in facts.legal(brief, Conscript)
        ),
        *(
            controls.option(brief, f"Pacify {c.hex} for {c.power}", c, facts.about_hex(brief, c.hex))
            for c in facts.legal(brief, Pacify)
        ),
        *(
            [
                Option(
                    label="Incite neutrals",
                    id=facts.page_id(brief, "power", Incite.kind),
                    description="Against a rival's hex",
                )
            ]
            if plots
            else []
        ),
    ]
    left = economy.books(facts.game(brief), facts.me(brief)).power_left
    text = lines(
        f"### You have {left} power to spend",
        "Works are finished at the end of the turn, if you still hold the hex. "
        "Unspent power counts towards victory."
        if left
        else "Power that you gain this turn can be spent in the next.",
    )
    return _page(
        brief,
        text,
        controls.menu("Build or clear", works),
        controls.menu("Conscript, pacify or incite", others),
    )


def _retainer(retainer: Retainer, turn: int) -> str:
    terms = [
        f"{retainer.points} points",
        f"from turn {retainer.since}" if retainer.since > turn else "",
        f"until turn {retainer.until}" if retainer.until else "",
        f"{retainer.support} upkeep" if retainer.support else "",
    ]
    return f"- {plain(retainer.name)} ({', '.join(filter(None, terms))})"


def _army(brief: Brief, name: str, size: int) -> str:
    state, me, kingdom = facts.state(brief), facts.me(brief), facts.kingdom(brief)
    army, extras = kingdom.armies[name], economy.total(economy.extras(state, me, name))
    listed = sum(unit.points for unit in army.units)
    how = "a size that you set" if army.points else "its share of your support"
    leaders = (
        f"- {plain(facts.about_character(c))} "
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
        f"- List: {', '.join(f'{plain(unit.name)} {unit.points}' for unit in army.units)}"
        if army.units
        else None,
        f"- ⚠ The list comes to {listed}, so field no more than {size} of it." if listed > size else None,
    )


def armies(brief: Brief, lead: str | None = None) -> Post:
    kingdom, is_open = facts.kingdom(brief), brief.phase == ORDERS
    sizes = economy.books(facts.game(brief), facts.me(brief)).sizes
    specials = (
        f"{bold(r.name)} ({r.support} support and {r.power} power a turn): {plain(r.text)}"
        for r in kingdom.retainers
        if r.power
    )
    text = paragraphs(
        lead,
        f"### The armies of {plain(facts.me(brief))}" + (f" ({plain(kingdom.race)})" if kingdom.race else ""),
        *(
            _army(brief, name, sizes[name] if is_open else army.fielded or 0)
            for name, army in kingdom.armies.items()
        ),
        lines(*specials, *map(plain, kingdom.notes)),
        "-# A list is optional. If you send one, I check it against your support and entitlements, and "
        "keep it from turn to turn.",
    )
    if not is_open:
        return Post(text=text)

    def form(label: str, verb: EmpiresVerb, about: str, *details: str) -> Option:
        return Option(
            label=label,
            id=controls.control(verb, brief.id, brief.view.phase_number, *details),
            description=about,
        )

    options = [form("Name your race", EmpiresVerb.RACE, "Your enemies' scouts report it")] * (
        not kingdom.race
    )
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
        options += [controls.option(brief, f"{name} army: back to an equal share", Resize(army=name))] * bool(
            army.points
        )
    options.append(
        controls.option(brief, "Fold the Third army", Resize(army=THIRD, points=0))
        if THIRD in kingdom.armies
        else controls.option(brief, "Raise a Third army", Resize(army=THIRD), "Another must have 2000 points")
    )
    moves = (controls.option(brief, f"{c.who} → {c.army} army", c) for c in facts.legal(brief, Assign))
    leaving = (controls.option(brief, c.who, c) for c in facts.legal(brief, Dismiss))
    return _page(
        brief,
        text,
        controls.menu("Sizes, lists and heroes", options),
        controls.menu("Move to another army", moves),
        controls.menu("Dismiss", leaving),
    )


def deals(brief: Brief) -> Post:
    state = facts.state(brief)
    bids = (
        Option(
            label=bid.mercenaries,
            id=controls.control(EmpiresVerb.BID, brief.id, brief.view.phase_number, bid.mercenaries),
        )
        for bid in facts.legal(brief, Bid)
    )
    pacts = (
        controls.option(brief, sheet.entry_line(pact.entry()), pact) for pact in facts.legal(brief, Declare)
    )
    gifts = (
        controls.option(brief, sheet.entry_line(gift.entry()), gift) for gift in facts.legal(brief, Gift)
    )
    text = paragraphs(
        lines("### Dealings", *(plain(dealings.on_offer(offer)) for offer in state.offers)),
        "Bids are sealed. The winner pays every turn from the next, and must keep 1000 support for armies."
        if state.offers
        else "Nobody is for hire this turn.",
        "A cease-fire holds only if you both put it on your sheets, so talk first. "
        "After three turns it can become an alliance. "
        "A gift comes out of the power that you gain this turn.",
    )
    return _page(
        brief,
        text,
        controls.menu("Bid for mercenaries", bids),
        controls.menu("Pacts", pacts),
        controls.menu("Give power", gifts),
    )


def rolls(brief: Brief) -> Post:
    state = facts.state(brief)
    turns = {turn.number: turn for turn in (state.last_turn, state.this_turn) if turn}
    return Post(
        text=paragraphs(
            *(lines(f"### Turn {number}", journal.told(turn.journal)) for number, turn in turns.items())
        )
    )


PAGES: dict[str, Callable[..., Post]] = {
    "sheet": sheet.sheet,
    "edicts": edicts,
    "power": power,
    "armies": armies,
    "dealings": deals,
    "rolls": rolls,
}

"""What each member of a team is asked."""

from bot.messages import controls
from bot.messages.battles import news as shared
from bot.messages.brief import Brief
from bot.messages.post import Option, Post
from bot.messages.realm import cards, facts, scenes
from bot.messages.realm.facts import RealmVerb
from bot.messages.words import bold, count, lines, paragraphs, plain
from rules.battles.state import BATTLES
from rules.realm.hands import FOR_ONE
from rules.realm.muster import ChooseScenario
from rules.realm.orders import Assault, Attack
from rules.realm.spoils import Capture, Draw, Occupy, OnTile, Remove
from rules.realm.state import MUSTER, ORDERS, SPOILS


def prompts(brief: Brief) -> list[Post]:
    me = brief.view.faction
    if brief.phase == BATTLES:
        return _battles(brief)
    if not me or me not in brief.view.playing:
        return []
    if brief.phase == ORDERS:
        return [_orders(brief)]
    if brief.phase == MUSTER:
        return _muster(brief, me)
    return [spoils(brief)] if facts.sight(brief).spenders[:1] == (me,) and facts.rules(brief) else []


def if_silent(brief: Brief) -> str | None:
    sight = facts.sight(brief)
    if brief.phase == BATTLES:
        battles = (b for b in sight.battles if facts.rules(brief) or b.fought_by(brief.view.member))
        return shared.if_silent(brief, battles, cards.IF_UNPLAYED)
    if not facts.rules(brief):
        return None
    if brief.phase == SPOILS:
        return "Points that you leave unspent draw tactic cards." if sight.left else None
    if brief.phase == MUSTER:
        at_war = sight.this_turn.war_of(str(brief.view.faction))
        return "If you pick no scenario, the dice do." if at_war else None
    return "If you send no order, the dice pick your target."


def sealed(brief: Brief) -> str:
    sight, me = facts.sight(brief), str(brief.view.faction)
    if brief.phase != ORDERS:
        march = next((march for march in sight.this_turn.marches if march.empire == me), None)
        return "Orders have closed." + (f" Yours was to attack {bold(march.target)}." if march else "")
    if not (aim := sight.aims.get(me)):
        return "**Your empire has no order yet.** Without one, the dice pick your target."
    if aim.is_assault:
        return f"**Your order, announced and binding:** assault the capital of {bold(aim.target)}."
    return f"**Your sealed order:** attack {bold(aim.target)}."


def order(brief: Brief) -> Post:
    closing = brief.closing() if brief.phase == ORDERS else None
    text = lines(f"-# {plain(brief.name)} · turn {brief.view.turn}", sealed(brief), closing)
    return Post(text=text, buttons=controls.readiness(brief) if closing else ())


def about_rival(brief: Brief, rival: str) -> str:
    """In plain text."""
    sight = facts.sight(brief)
    steps, tiles = sight.distances.get(rival), list(sight.control.values()).count(rival)
    reach = f"{count(steps, 'step')} away" if steps else "no road leads there"
    return f"{count(tiles, 'tile')} · {count(len(sight.teams[rival].members) or 1, 'general')} · {reach}"


def _orders(brief: Brief) -> Post:
    sight, me = facts.sight(brief), str(brief.view.faction)
    threats = (
        f"⚠ {brief.flag(name)} are assaulting the capital of {bold(aim.target)}. "
        f"{facts.how_to_stop(brief, aim.target)}"
        for name, aim in sight.aims.items()
        if name != me
    )
    if not facts.rules(brief):
        how = (
            f"{brief.member(facts.team(brief).ruler)} rules, and gives the order. "
            "If you cannot play this turn, say so under **Team**."
        )
    elif me in sight.aims:
        how = "Press **Ready** when you are done: the phase closes early once everyone has."
    else:
        how = "You rule. Pick an empire from the menu, or use `/realm attack`. Then press **Ready**."
    options = [
        *(
            controls.option(brief, f"Attack {a.empire}", a, about_rival(brief, a.empire))
            for a in controls.choices(brief, Attack)
        ),
        *(
            controls.option(
                brief,
                f"Assault the capital of {a.empire}",
                a,
                "Public and binding; only in the first half of Orders",
            )
            for a in controls.choices(brief, Assault)
        ),
    ]
    return Post(
        text=lines(facts.heading(brief), *threats, sealed(brief), how, brief.closing()),
        picture=brief.picture(scenes.current(brief)) if facts.rules(brief) else None,
        menus=controls.menu("Choose your order", options),
        buttons=(*controls.readiness(brief), *facts.own_buttons(brief)),
    )


def _muster(brief: Brief, me: str) -> list[Post]:
    turn = facts.sight(brief).this_turn
    if not turn.war_of(me):
        hosts = (name for war in turn.wars for name in (war.attacker, war.defender))
        options = (
            Option(
                label=f"Fight for {name}",
                id=controls.control(RealmVerb.GUEST, brief.id, brief.view.turn, name),
            )
            for name in hosts
        )
        text = (
            "Your empire has no war this turn, and scores 1 point. You may fight as a guest of either side."
        )
        text = lines(facts.heading(brief), text, brief.closing())
        return [
            Post(text=text, menus=controls.menu("Be a guest", options), buttons=controls.readiness(brief))
        ]
    choices = controls.choices(brief, ChooseScenario)
    if not choices or me not in brief.view.owing:
        return []
    by_scenario = {brief.board[choice.tile].scenario: choice for choice in choices}
    options = (
        controls.option(brief, name, choice, f"From {choice.tile}") for name, choice in by_scenario.items()
    )
    text = lines(
        facts.heading(brief),
        "You attack, so you pick the scenario from one of your tiles.",
        if_silent(brief),
        brief.closing(),
    )
    return [Post(text=text, menus=controls.menu("Pick the scenario", options))]


def _battles(brief: Brief) -> list[Post]:
    """The battles that the reader answers for. A ruler who has none gets the team's."""
    unsettled = [battle for battle in facts.sight(brief).battles if not battle.result]
    own = [battle for battle in unsettled if facts.answers_for(brief, battle)]
    teams = [battle for battle in unsettled if brief.view.faction in battle.factions and facts.rules(brief)]
    return [
        cards.card(brief, battle, brief.view.turn).but(text=facts.heading(brief), card=None)
        for battle in own or teams
    ]


def about_tile(brief: Brief, tile: str) -> str:
    """In plain text."""
    sight = facts.sight(brief)
    holder = sight.control.get(tile)
    held = (
        f"{'the capital of' if tile in sight.capitals.values() else 'held by'} {holder}" if holder else "wild"
    )
    return f"{brief.board[tile].terrain} · {held} · scenario: {brief.board[tile].scenario}"


def spoils(brief: Brief, lead: str | None = None) -> Post:
    left = facts.sight(brief).left

    def options(*kinds: type[OnTile]) -> list[Option]:
        return [
            controls.option(
                brief,
                f"{c.kind.capitalize()} {c.tile} ({count(c.cost, 'point')})",
                c,
                about_tile(brief, c.tile),
            )
            for kind in kinds
            for c in controls.choices(brief, kind)
        ]

    asked = (
        f"You have **{count(left, 'campaign point')}** to spend. Occupying a tile or drawing a card costs 1. "
        "Driving this turn's enemy out of a tile costs 2, and capturing it 3."
        if left
        else "Your points are spent. Trade three **Cards** for one if you like, then press **Ready**."
    )
    if not left and len(facts.sight(brief).hand) < FOR_ONE:
        asked = "Your points are spent."
    draws = (controls.play(brief, f"Draw a {draw.deck}", draw) for draw in controls.choices(brief, Draw))
    return Post(
        text=paragraphs(lead or facts.heading(brief), lines(asked, if_silent(brief), brief.closing())),
        picture=brief.picture(scenes.current(brief)) if left and not lead else None,
        menus=(
            *controls.menu("Occupy a tile", options(Occupy)),
            *controls.menu("Strike at the enemy", options(Capture, Remove)),
        ),
        buttons=(*draws, *controls.readiness(brief), facts.own_buttons(brief)[0]),
    )

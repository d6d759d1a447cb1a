"""What each member of a team is asked."""

from bot.messages import components
from bot.messages.battles import news as shared_news
from bot.messages.battles.cards import as_prompt
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, paragraphs
from bot.messages.post import Option, Post
from bot.rulesets.realm.messages import battle_cards, map_scenes, phrases
from bot.rulesets.realm.messages.button_verbs import RealmVerb
from rules.battles.state import BATTLES
from rules.maps.hex_map import HexBoard
from rules.realm.card_hands import CARDS_PER_TRADE
from rules.realm.guests import AcceptGuest
from rules.realm.orders import Assault, Attack
from rules.realm.pairings import ChooseScenario
from rules.realm.spoils import Capture, Draw, Occupy, Remove, SpendOnTile
from rules.realm.state import MUSTER, ORDERS, SPOILS, Battle


def prompts(context: MessageContext) -> list[Post]:
    me = context.view.faction
    if context.phase == BATTLES:
        return _battles(context)
    if not me or me not in context.view.playing:
        return []
    if context.phase == ORDERS:
        return [_orders(context)]
    if context.phase == MUSTER:
        return _muster(context, me)
    is_spending = phrases.sight(context).spenders[:1] == (me,)
    return [spoils(context)] if is_spending and phrases.is_ruler(context) else []


def guest_offers(context: MessageContext) -> list[Post]:
    return [guest_offer(context, offer.general) for offer in components.choices(context, AcceptGuest)]


def guest_offer(context: MessageContext, general: str) -> Post:
    text = lines(
        f"-# {escape(context.name)}",
        f"{context.member(general)} offers to fight for you in turn {context.view.turn}. A guest reports, "
        "and can concede, the battle that they fight. Unless you accept before the pairing, they stay out.",
    )
    accept = components.action_button(context, "Accept the guest", AcceptGuest(general=general), "success")
    return Post(
        text=text, buttons=(accept, *(components.ready_buttons(context) if context.phase == MUSTER else ()))
    )


def if_silent(context: MessageContext) -> str | None:
    sight = phrases.sight(context)
    if context.phase == BATTLES:
        battles = (b for b in sight.battles if phrases.is_ruler(context) or b.fought_by(context.view.member))
        return shared_news.if_silent(context, battles, battle_cards.IF_UNPLAYED)
    if not phrases.is_ruler(context):
        return None
    if context.phase == SPOILS:
        return "Points that you leave unspent draw tactic cards." if sight.left else None
    if context.phase == MUSTER:
        war = sight.this_turn.war_of(str(context.view.faction))
        if war and war.attacker == context.view.faction and not war.tile:
            return "If you pick no scenario, the dice do."
        return (
            "A guest whom you do not accept stays out." if components.choices(context, AcceptGuest) else None
        )
    return "If you send no order, the dice pick your target."


def order_status(context: MessageContext) -> str:
    sight = phrases.sight(context)
    me = str(context.view.faction)
    if context.phase != ORDERS:
        march = next((march for march in sight.this_turn.marches if march.empire == me), None)
        return "Orders have closed." + (f" Yours was to attack {bold(march.target)}." if march else "")
    if not (aim := sight.aims.get(me)):
        return "**Your empire has no order yet.** Without one, the dice pick your target."
    if aim.is_assault:
        return f"**Your order, announced and binding:** assault the capital of {bold(aim.target)}."
    return f"**Your sealed order:** attack {bold(aim.target)}."


def order(context: MessageContext) -> Post:
    closing = context.closing() if context.phase == ORDERS else None
    text = lines(f"-# {escape(context.name)} · turn {context.view.turn}", order_status(context), closing)
    return Post(text=text, buttons=components.ready_buttons(context) if closing else ())


def rival_summary(context: MessageContext, rival: str) -> str:
    """In plain text."""
    sight = phrases.sight(context)
    steps = sight.distances.get(rival)
    tiles = list(sight.control.values()).count(rival)
    reach = f"{count(steps, 'step')} away" if steps else "no road leads there"
    return f"{count(tiles, 'tile')} · {count(len(sight.teams[rival].members) or 1, 'general')} · {reach}"


def _orders(context: MessageContext) -> Post:
    sight = phrases.sight(context)
    me = str(context.view.faction)
    threats = (
        f"⚠ {context.flag(name)} are assaulting the capital of {bold(aim.target)}. "
        f"{phrases.how_to_cancel_assault(context, aim.target)}"
        for name, aim in sight.aims.items()
        if name != me
    )
    if not phrases.is_ruler(context):
        how = (
            f"{context.member(phrases.team(context).ruler)} rules, and gives the order. "
            "If you cannot play this turn, say so under **Team**."
        )
    elif me in sight.aims:
        how = "Press **Ready** when you are done: the phase closes early once everyone has."
    else:
        how = "You rule. Pick an empire from the menu, or use `/realm attack`. Then press **Ready**."
    options = [
        *(
            components.option(context, f"Attack {a.empire}", a, rival_summary(context, a.empire))
            for a in components.choices(context, Attack)
        ),
        *(
            components.option(
                context,
                f"Assault the capital of {a.empire}",
                a,
                "Public and binding; only in the first half of Orders",
            )
            for a in components.choices(context, Assault)
        ),
    ]
    return Post(
        text=lines(phrases.heading(context), *threats, order_status(context), how, context.closing()),
        picture=context.picture_of_front(map_scenes.current(context)) if phrases.is_ruler(context) else None,
        menus=components.menu("Choose your order", options),
        buttons=(*components.ready_buttons(context), *phrases.cards_and_team_buttons(context)),
    )


def _muster(context: MessageContext, me: str) -> list[Post]:
    turn = phrases.sight(context).this_turn
    if not turn.war_of(me):
        hosts = (name for war in turn.wars for name in (war.attacker, war.defender))
        options = (
            Option(
                label=f"Fight for {name}",
                id=components.custom_id(RealmVerb.GUEST, context.id, context.view.turn, name),
            )
            for name in hosts
        )
        text = (
            "Your empire has no war this turn, and scores 1 point. You may fight as a guest of either side."
        )
        text = lines(phrases.heading(context), text, context.closing())
        return [
            Post(
                text=text,
                menus=components.menu("Be a guest", options),
                buttons=components.ready_buttons(context),
            )
        ]
    choices = components.choices(context, ChooseScenario)
    if not choices or me not in context.view.owing:
        return []
    by_scenario = {context.board_as(HexBoard)[choice.tile].scenario: choice for choice in choices}
    options = (
        components.option(context, name, choice, f"From {choice.tile}")
        for name, choice in by_scenario.items()
    )
    text = lines(
        phrases.heading(context),
        "You attack, so you pick the scenario from one of your tiles.",
        if_silent(context),
        context.closing(),
    )
    return [Post(text=text, menus=components.menu("Pick the scenario", options))]


def _battles(context: MessageContext) -> list[Post]:
    """The battles that the reader answers for. A ruler who has none gets the team's."""
    unsettled = [battle for battle in phrases.sight(context).battles if not battle.result]
    own = [battle for battle in unsettled if phrases.is_responsible_for(context, battle)]
    teams = [
        battle
        for battle in unsettled
        if context.view.faction in battle.factions and phrases.is_ruler(context)
    ]
    return [_battle_prompt(context, battle) for battle in own or teams]


def _battle_prompt(context: MessageContext, battle: Battle) -> Post:
    prompt = as_prompt(battle_cards.card(context, battle, context.view.turn), phrases.heading(context))
    # Only its generals are pinged in its thread.
    return prompt if battle.fought_by(context.view.member) else prompt.but(repeats=None)


def tile_summary(context: MessageContext, tile: str) -> str:
    """In plain text."""
    sight = phrases.sight(context)
    holder = sight.control.get(tile)
    if not holder:
        held = "wild"
    elif tile in sight.capitals.values():
        held = f"the capital of {holder}"
    else:
        held = f"held by {holder}"
    place = context.board_as(HexBoard)[tile]
    return f"{place.terrain} · {held} · scenario: {place.scenario}"


def spoils(context: MessageContext, lead: str | None = None) -> Post:
    left = phrases.sight(context).left

    def options(*kinds: type[SpendOnTile]) -> list[Option]:
        return [
            components.option(
                context,
                f"{c.kind.capitalize()} {c.tile} ({count(c.cost, 'point')})",
                c,
                tile_summary(context, c.tile),
            )
            for kind in kinds
            for c in components.choices(context, kind)
        ]

    asked = (
        f"You have **{count(left, 'campaign point')}** to spend. Occupying a tile or drawing a card costs 1. "
        "Driving this turn's enemy out of a tile costs 2, and capturing it 3."
        if left
        else "Your points are spent. Trade three **Cards** for one if you like, then press **Ready**."
    )
    if not left and len(phrases.sight(context).hand) < CARDS_PER_TRADE:
        asked = "Your points are spent."
    draws = (
        components.action_button(context, f"Draw a {draw.deck}", draw)
        for draw in components.choices(context, Draw)
    )
    return Post(
        text=paragraphs(
            lead or phrases.heading(context), lines(asked, if_silent(context), context.closing())
        ),
        picture=context.picture_of_front(map_scenes.current(context)) if left and not lead else None,
        menus=(
            *components.menu("Occupy a tile", options(Occupy)),
            *components.menu("Strike at the enemy", options(Capture, Remove)),
        ),
        buttons=(*draws, *components.ready_buttons(context), phrases.cards_and_team_buttons(context)[0]),
    )

"""What a player is asked in each phase."""

from bot.messages import components
from bot.messages.battles import news as battle_news
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs
from bot.messages.post import Menu, Post
from bot.rulesets.empires.messages import battle_cards, map_scenes, order_sheet, phrases
from rules.battles.state import BATTLES
from rules.empires.battles import fight_or_flee
from rules.empires.battles.fight_or_flee import NO_GARRISON, SEPARATELY, Combine, Fight, Flee
from rules.empires.battles.forecast import ExpectedSide
from rules.empires.battles.state import Clash, Stance
from rules.empires.kingdom.characters import SKILL_TABLES
from rules.empires.results import player_decisions
from rules.empires.results.player_decisions import Decide, Question
from rules.empires.state import INTERIM, ORDERS
from rules.empires.visibility import Foe
from rules.maps.hex_map import CAPITAL

_FIRST_TURN = (
    "Give each army an order from its menu, or with `/kingdom invade`, and press **Ready**. "
    "That is all that a turn needs.\n"
    "-# Support is your armies' points. Entitlements are places for characters and for Special and Rare "
    "units. Power builds things, and counts towards victory."
)


def prompts(context: MessageContext) -> list[Post]:
    state, me = phrases.state(context), context.view.faction
    if not me or me not in state.playing:
        return []
    asked = [_question(context, question) for question in player_decisions.asked(state, me)]
    if context.phase == ORDERS:
        prompt = order_sheet.sheet(
            context, lines(phrases.heading(context), _FIRST_TURN if state.turn == 1 else None)
        )
        buttons = (*prompt.buttons, phrases.page_button(context, "Rolls", "rolls"))
        return [
            *asked,
            prompt.but(picture=context.picture_of_front(map_scenes.current(context)), buttons=buttons),
        ]
    if context.phase == INTERIM:
        return [*asked, *(_meeting(context, clash) for clash in fight_or_flee.contested(state, me).values())]
    return _battles(context, me) if context.phase == BATTLES else asked


def if_silent(context: MessageContext) -> str | None:
    if context.phase == ORDERS:
        return order_sheet.if_silent()
    if context.phase == BATTLES:
        unsettled = battle_news.if_silent(context, phrases.state(context).battles, battle_cards.IF_UNPLAYED)
        return unsettled or "If you tell me of no feats, none of your characters fell or won glory."
    if context.phase == INTERIM:
        return "If you do not answer, your armies fight."
    return "If you do not answer, I take the first choice on offer."


def _question(context: MessageContext, question: Question) -> Post:
    who, default = escape(question.about), question.options[0]
    is_mine = question.about == context.view.faction
    text = {
        "advance": f"**{who} has an advance to choose.** "
        + (
            "Pick a table of skills, and I roll on it."
            if default in SKILL_TABLES
            else "Pick the characteristic that goes up by 1."
        ),
        "bounty": "**A bountiful resource.** One mine, woods or empty hex of yours becomes a deep mine, deep "
        "woods or fertile fields.",
        "capital": "**Your capital is lost.** Which city is to be the new one?",
        "vassalage": (
            "**You have lost your capital, and have no city. Will you be a vassal?** If your conqueror "
            "agrees, you keep it, and pay 1 power a turn as their ally for ever. If not, you are eliminated."
            if is_mine
            else f"**{who} have lost their capital, and have no city. Will you take them as vassals?** If "
            "they agree, they keep it, and pay you 1 power a turn as your ally for ever. "
            "If not, they are eliminated."
        ),
    }[question.kind]
    given = phrases.state(context).answers.get(phrases.me(context), {}).get(player_decisions.key(question))
    options = (
        components.option(
            context,
            option[0].upper() + option[1:],
            Decide(answer=option, about=question.about),
            phrases.about_hex(context, option) if question.kind in ("bounty", "capital") else "",
        )
        for option in question.options
    )
    stands = f"You have said {bold(given)}." if given else f"With no answer, it is {bold(default)}."
    return Post(text=lines(text, f"{stands} {context.closing()}"), menus=components.menu("Choose", options))


def _expected(side: ExpectedSide) -> str:
    race = f" ({names(side.races)})" if side.races and not side.is_own else ""
    verb = phrases.conjugate(side.sides[0], "invade" if side.invades else "defend")
    parts = []
    if side.armies > 1:
        parts.append(f"{side.armies} armies combined")
    if side.garrison:
        parts.append(f"{side.garrison} of them from a garrison")
    who = "You" if side.is_own and len(side.sides) == 1 else names(side.sides)
    return f"- {who}{race} {verb} with **{side.points}** points" + (
        f": {', '.join(parts)}." if parts else "."
    )


def _scouted(foe: Foe) -> str | None:
    # Where there is no list to show, the interim results have said so.
    if not foe.level or not (foe.units or foe.characters):
        return None
    units = ", ".join(f"{escape(unit.name)} {unit.points}" for unit in foe.units)
    leaders = "; ".join(escape(phrases.about_character(character)) for character in foe.characters)
    return lines(
        f"Your scouts on {bold(foe.side)}, {foe.points} points:",
        f"- Units: {units}." if units else None,
        f"- Characters: {leaders}." if leaders else None,
    )


def _lost_causes(expected: tuple[ExpectedSide, ...]) -> list[str]:
    told = []
    for own in (side for side in expected if side.is_own):
        for enemy in (side for side in expected if side.is_enemy):
            if enemy.points >= 2 * own.points:
                told.append(
                    f"⚠ A lost cause: if {names(enemy.sides)} stand with all of that, your {own.points} "
                    "points face twice their size, and flee whatever you choose."
                )
    return told


def loss_of_capital(context: MessageContext, hex: str) -> str | None:
    """What fleeing from a hex would cost, if that is more than the hex."""
    state, me = phrases.state(context), phrases.me(context)
    if hex != state.kingdoms[me].capital:
        return None
    seats = [
        other for other in state.hexes(me) if other != hex and state.lands[other].feature in ("city", CAPITAL)
    ]
    cost = (
        "its conqueror gains 5 power, and you move to a city"
        if seats
        else "you have no city to move to, so you are **eliminated** unless you become a vassal"
    )
    return f"⚠ **{hex} is your capital.** If you flee and it falls, {cost}."


def describe_stance(choice: Fight | Combine | Stance) -> str:
    """In plain text."""
    if not isinstance(choice, Fight) and choice.partner:
        return f"combine with {choice.partner}, and {choice.keeper} keep the hex"
    if isinstance(choice, Combine):
        return "fight"
    strikes = choice.strike if isinstance(choice, Fight) else choice.strikes
    parts = ["strike first" if strikes else "fight"]
    if choice.armies == SEPARATELY:
        parts.append("one army at a time")
    elif choice.armies:
        parts.append(f"with the {choice.armies} army alone")
    if choice.garrison == NO_GARRISON:
        parts.append("without a garrison")
    elif choice.garrison:
        parts.append(f"with the garrison of {choice.garrison}")
    return " ".join(parts)


def _stance_menu(
    context: MessageContext, placeholder: str, hexes: list[str], *, with_default: bool = False
) -> tuple[Menu, ...]:
    legal: list[Fight | Combine] = [
        *phrases.legal_actions(context, Fight),
        *phrases.legal_actions(context, Combine),
    ]
    ways = [choice for choice in legal if choice.hex in hexes]
    options = []
    for choice in ways:
        if choice == Fight(hex=choice.hex) and not with_default:
            continue
        if isinstance(choice, Combine):
            about = "If they name you too"
        elif choice.strike:
            about = "Fight here before your other battles, as an attacker"
        else:
            about = ""
        options.append(components.option(context, f"{choice.hex}: {describe_stance(choice)}", choice, about))
    return components.menu(placeholder, options)


def _meeting(context: MessageContext, clash: Clash) -> Post:
    state, me, hex = phrases.state(context), phrases.me(context), clash.hex
    stance, sight = state.stance(me, hex), phrases.sight(context)
    expected = sorted(sight.expected[hex], key=lambda side: not side.is_own)
    at_stake = loss_of_capital(context, hex)
    if stance:
        chosen = "flee" if stance.flees else escape(describe_stance(stance))
        said = f"You will **{chosen}**, and may still change your mind."
    else:
        said = "Choose in secret. With no answer, you fight."
        said += "" if at_stake else " An army that flees loses no troops, and the other side wins."
    with_allies = any(side.is_own and len(side.sides) > 1 for side in expected)
    text = paragraphs(
        lines(
            phrases.heading(context),
            f"**Armies meet at {hex}** ({escape(phrases.about_hex(context, hex))}). If all stand:",
            *map(_expected, expected),
            "Allies never fight each other. The larger army keeps the hex, unless it names another keeper."
            if with_allies
            else None,
        ),
        lines(*(_scouted(foe) for foe in sight.foes if foe.hex == hex)),
        lines(*_lost_causes(sight.expected[hex]), at_stake),
        f"{said} {context.closing()}",
    )
    buttons = (
        components.action_button(context, "Fight", Fight(hex=hex), "danger"),
        components.action_button(context, "Flee", Flee(hex=hex)),
    )
    return Post(text=text, menus=_stance_menu(context, "Other ways to fight", [hex]), buttons=buttons)


def _battles(context: MessageContext, me: str) -> list[Post]:
    state, posts = phrases.state(context), []
    for battle in state.battles:
        if me in battle.factions and not battle.result:
            chosen = state.strategies.get(me, {}).get(battle.location)
            strategy = (
                f"Your secret strategy, should the dice settle it, is **{chosen}**."
                if chosen
                else "The last three buttons set a secret strategy, in case the dice settle it."
            )
            card = battle_cards.card(context, battle, state.turn)
            foes = (
                _scouted(foe)
                for foe in phrases.sight(context).foes
                if foe.hex == battle.hex and (foe.units or foe.characters)
            )
            text = lines(phrases.heading(context), card.text, *foes, strategy)
            posts.append(
                card.but(
                    text=text,
                    card=None,
                    buttons=(*card.buttons, *battle_cards.strategy_buttons(context, battle)),
                )
            )
        elif me in battle.factions and battle.was_played and me not in state.ready:
            posts.append(battle_cards.feats(context, battle, phrases.heading(context)))
    later = [
        hex
        for hex in fight_or_flee.contested(state, me)
        if all(battle.hex != hex for battle in state.battles)
    ]
    if posts and later:
        text = f"You may have more battles this turn, at {', '.join(later)}."
        posts.insert(
            0,
            Post(
                text=text, menus=_stance_menu(context, "Change how you will defend", later, with_default=True)
            ),
        )
    return posts

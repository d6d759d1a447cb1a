"""What a player is asked in each phase."""

from bot.messages import components
from bot.messages.battles import news as battle_news
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, paragraphs
from bot.messages.post import Menu, Post
from bot.rulesets.empires.messages import battle_cards, map_scenes, order_sheet, phrases
from rules.battles.state import BATTLES
from rules.empires.battles import fight_or_flee, setup
from rules.empires.battles.fight_or_flee import NO_GARRISON, SEPARATELY, Combine, Fight, Flee
from rules.empires.battles.state import BEAST, NEUTRALS, Clash, Stance
from rules.empires.kingdom.characters import SKILL_TABLES
from rules.empires.results import player_decisions
from rules.empires.results.player_decisions import Decide, Question
from rules.empires.state import INTERIM, ORDERS
from rules.empires.visibility import Foe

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


def _foe(foe: Foe) -> str:
    units = ", ".join(f"{escape(unit.name)} {unit.points}" for unit in foe.units)
    leaders = "; ".join(escape(phrases.about_character(character)) for character in foe.characters)
    is_player = foe.side not in (NEUTRALS, BEAST)
    race = f" ({escape(foe.race)})" if foe.race else ""
    role = phrases.conjugate(foe.side, "invade" if foe.invades else "defend")
    return lines(
        f"- {bold(foe.side)}{race} {role} with **{foe.points}** points.",
        f"  Their units: {units}." if units else None,
        "  They have sent me no list, so ask them to show it."
        if foe.level and is_player and not units
        else None,
        f"  Their characters: {leaders}." if leaders else None,
    )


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
    own, stance = tuple(fight_or_flee.own(state, clash.parties, me)), state.stance(me, hex)
    defends = bool(fight_or_flee.own(state, clash.guards, me))
    forts = fight_or_flee.garrisons(phrases.game(context), hex) if defends else []
    armies = " and ".join(
        f"{state.forces[key].name} army" if state.forces[key].name else "local troops" for key in own
    )
    points, foes = setup.size(state, own, hex), [foe for foe in phrases.sight(context).foes if foe.hex == hex]
    if stance:
        chosen = "flee" if stance.flees else escape(describe_stance(stance))
        said = f"You will **{chosen}**, and may still change your mind."
    else:
        said = (
            "Choose in secret. With no answer, you fight. "
            "Whoever flees loses nobody, and the other side wins."
        )
    text = paragraphs(
        lines(
            phrases.heading(context),
            f"**Armies meet at {hex}** ({escape(phrases.about_hex(context, hex))}).",
            f"- You {'defend' if defends else 'invade'} with your {armies}: **{points}** points"
            + (f", and the garrison of {forts[0]} can join in." if forts else "."),
            *map(_foe, foes),
        ),
        "⚠ A lost cause: an army that faces twice its points flees, whatever you choose."
        if any(foe.points >= 2 * points for foe in foes)
        else None,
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
                _foe(foe)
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

"""What a player is asked in each phase."""

from bot.messages import controls
from bot.messages.battles import news as shared
from bot.messages.brief import Brief
from bot.messages.empires import cards, facts, scenes, sheet
from bot.messages.post import Menu, Post
from bot.messages.words import bold, lines, paragraphs, plain
from rules.battles.state import BATTLES
from rules.empires import field, questions, stances
from rules.empires.characters import SKILL_TABLES
from rules.empires.forces import BEAST, NEUTRALS, Clash, Stance
from rules.empires.questions import Decide, Question
from rules.empires.sight import Foe
from rules.empires.stances import NO_GARRISON, SEPARATELY, Combine, Fight, Flee
from rules.empires.state import INTERIM, ORDERS

_FIRST_TURN = (
    "Give each army an order from its menu, or with `/kingdom invade`, and press **Ready**. "
    "That is all that a turn needs.\n"
    "-# Support is your armies' points. Entitlements are places for characters and for Special and Rare "
    "units. Power builds things, and counts towards victory."
)


def prompts(brief: Brief) -> list[Post]:
    state, me = facts.state(brief), brief.view.faction
    if not me or me not in state.playing:
        return []
    asked = [_question(brief, question) for question in questions.asked(state, me)]
    if brief.phase == ORDERS:
        prompt = sheet.sheet(brief, lines(facts.heading(brief), _FIRST_TURN if state.turn == 1 else None))
        buttons = (*prompt.buttons, facts.page_button(brief, "Rolls", "rolls"))
        return [*asked, prompt.but(picture=brief.picture(scenes.current(brief)), buttons=buttons)]
    if brief.phase == INTERIM:
        return [*asked, *(_meeting(brief, clash) for clash in stances.contested(state, me).values())]
    return _battles(brief, me) if brief.phase == BATTLES else asked


def if_silent(brief: Brief) -> str | None:
    if brief.phase == ORDERS:
        return sheet.if_silent()
    if brief.phase == BATTLES:
        unsettled = shared.if_silent(brief, facts.state(brief).battles, cards.IF_UNPLAYED)
        return unsettled or "If you tell me of no feats, none of your characters fell or won glory."
    return (
        "If you do not answer, your armies fight."
        if brief.phase == INTERIM
        else "If you do not answer, I take the first choice on offer."
    )


def _question(brief: Brief, question: Question) -> Post:
    who, default = plain(question.about), question.options[0]
    is_mine = question.about == brief.view.faction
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
    given = facts.state(brief).answers.get(facts.me(brief), {}).get(questions.key(question))
    options = (
        controls.option(
            brief,
            option[0].upper() + option[1:],
            Decide(answer=option, about=question.about),
            facts.about_hex(brief, option) if question.kind in ("bounty", "capital") else "",
        )
        for option in question.options
    )
    stands = f"You have said {bold(given)}." if given else f"With no answer, it is {bold(default)}."
    return Post(text=lines(text, f"{stands} {brief.closing()}"), menus=controls.menu("Choose", options))


def _foe(foe: Foe) -> str:
    units = ", ".join(f"{plain(unit.name)} {unit.points}" for unit in foe.units)
    leaders = "; ".join(plain(facts.about_character(character)) for character in foe.characters)
    is_player = foe.side not in (NEUTRALS, BEAST)
    race = f" ({plain(foe.race)})" if foe.race else ""
    role = facts.does(foe.side, "invade" if foe.invades else "defend")
    return lines(
        f"- {bold(foe.side)}{race} {role} with **{foe.points}** points.",
        f"  Their units: {units}." if units else None,
        "  They have sent me no list, so ask them to show it."
        if foe.level and is_player and not units
        else None,
        f"  Their characters: {leaders}." if leaders else None,
    )


def way(choice: Fight | Combine | Stance) -> str:
    """In plain text."""
    if not isinstance(choice, Fight) and choice.partner:
        return f"combine with {choice.partner}, and {choice.keeper} keep the hex"
    if isinstance(choice, Combine):
        return "fight"
    strikes = choice.strike if isinstance(choice, Fight) else choice.strikes
    parts = [
        "strike first" if strikes else "fight",
        "one army at a time"
        if choice.armies == SEPARATELY
        else f"with the {choice.armies} army alone"
        if choice.armies
        else "",
        "without a garrison"
        if choice.garrison == NO_GARRISON
        else f"with the garrison of {choice.garrison}"
        if choice.garrison
        else "",
    ]
    return " ".join(filter(None, parts))


def _other_ways(
    brief: Brief, placeholder: str, hexes: list[str], *, plainly: bool = False
) -> tuple[Menu, ...]:
    legal: list[Fight | Combine] = [*facts.legal(brief, Fight), *facts.legal(brief, Combine)]
    ways = [choice for choice in legal if choice.hex in hexes]
    about = {True: "Fight here before your other battles, as an attacker", False: ""}
    options = (
        controls.option(
            brief,
            f"{c.hex}: {way(c)}",
            c,
            about[c.strike] if isinstance(c, Fight) else "If they name you too",
        )
        for c in ways
        if plainly or c != Fight(hex=c.hex)
    )
    return controls.menu(placeholder, options)


def _meeting(brief: Brief, clash: Clash) -> Post:
    state, me, hex = facts.state(brief), facts.me(brief), clash.hex
    own, stance = tuple(stances.own(state, clash.parties, me)), state.stance(me, hex)
    defends = bool(stances.own(state, clash.guards, me))
    forts = stances.garrisons(facts.game(brief), hex) if defends else []
    armies = " and ".join(
        f"{state.forces[key].name} army" if state.forces[key].name else "local troops" for key in own
    )
    points, foes = field.size(state, own, hex), [foe for foe in facts.sight(brief).foes if foe.hex == hex]
    said = (
        "Choose in secret. With no answer, you fight. Whoever flees loses nobody, and the other side wins."
        if not stance
        else f"You will **{'flee' if stance.flees else plain(way(stance))}**, and may still change your mind."
    )
    text = paragraphs(
        lines(
            facts.heading(brief),
            f"**Armies meet at {hex}** ({plain(facts.about_hex(brief, hex))}).",
            f"- You {'defend' if defends else 'invade'} with your {armies}: **{points}** points"
            + (f", and the garrison of {forts[0]} can join in." if forts else "."),
            *map(_foe, foes),
        ),
        "⚠ A lost cause: an army that faces twice its points flees, whatever you choose."
        if any(foe.points >= 2 * points for foe in foes)
        else None,
        f"{said} {brief.closing()}",
    )
    buttons = (
        controls.play(brief, "Fight", Fight(hex=hex), "danger"),
        controls.play(brief, "Flee", Flee(hex=hex)),
    )
    return Post(text=text, menus=_other_ways(brief, "Other ways to fight", [hex]), buttons=buttons)


def _battles(brief: Brief, me: str) -> list[Post]:
    state, posts = facts.state(brief), []
    for battle in state.battles:
        if me in battle.factions and not battle.result:
            chosen = state.strategies.get(me, {}).get(battle.location)
            strategy = (
                f"Your secret strategy, should the dice settle it, is **{chosen}**."
                if chosen
                else "The last three buttons set a secret strategy, in case the dice settle it."
            )
            card = cards.card(brief, battle, state.turn)
            foes = (
                _foe(foe)
                for foe in facts.sight(brief).foes
                if foe.hex == battle.hex and (foe.units or foe.characters)
            )
            text = lines(facts.heading(brief), *foes, strategy)
            posts.append(
                card.but(
                    text=text, card=None, buttons=(*card.buttons, *cards.strategy_buttons(brief, battle))
                )
            )
        elif me in battle.factions and battle.was_played and me not in state.ready:
            posts.append(cards.feats(brief, battle, facts.heading(brief)))
    later = [
        hex for hex in stances.contested(state, me) if all(battle.hex != hex for battle in state.battles)
    ]
    if posts and later:
        text = f"You may have more battles this turn, at {', '.join(later)}."
        posts.insert(
            0, Post(text=text, menus=_other_ways(brief, "Change how you will defend", later, plainly=True))
        )
    return posts

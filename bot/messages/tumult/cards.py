"""A battle's card, and the messages that lead to its result."""

from collections.abc import Iterator

from bot.messages import controls
from bot.messages.brief import Brief, to_the_gm
from bot.messages.controls import Verb
from bot.messages.post import Button, Embed, Menu, Option, Post, Section, Thread
from bot.messages.tumult import facts, heroes, meetings, roster
from bot.messages.words import bold, lines, names, plain, series, unmentioned
from rules.tumult.arrangements import Concede, OfferDice
from rules.tumult.regions import Bonus, known_bonus
from rules.tumult.reports import Confirm, Dispute, Report, Rule
from rules.tumult.state import DOWNTIME, DRAW, Battle, Result, Side

# These change nothing in a battle or its rewards, or stand in the sum already.
_NOT_ON_CARDS = (Bonus.BREADBASKET, Bonus.MUSTERFIELDS, Bonus.MOUNTAIN_FASTNESS)
_IF_UNPLAYED = {
    "dice": "If nobody reports, dice settle it.",
    "defender": "If nobody reports, it is a draw.",
    "wait": "The turn waits until it is reported.",
}
_OPEN, _DISPUTED, _SETTLED = "#b03a2e", "#d68910", "#566573"


def outcome(winner: str) -> str:
    return "a draw" if winner == DRAW else f"a win for {bold(winner)}"


def card(brief: Brief, battle: Battle, turn: int) -> Post:
    place = brief.board[battle.location]
    holder = f"held by {brief.flag(battle.owner)}" if battle.owner else "that nobody holds"
    embed = Embed(
        title=f"Battle of {plain(battle.location)}",
        text=lines(f"Turn {turn} · a {place.type} {holder}", _standing(brief, battle), meetings.line(battle)),
        sections=tuple(_side(brief, battle, side) for side in battle.sides),
        colour=_SETTLED if battle.result else _DISPUTED if battle.disputed else _OPEN,
    )
    post = Post(embed=embed, card=_key(battle, turn))
    if battle.result:
        return post
    buttons = (*_buttons(brief, battle), *meetings.accept_button(brief, battle))
    return post.but(menus=(_menu(brief, battle),), buttons=buttons)


def thread(battle: Battle, turn: int) -> Thread:
    return Thread(card=_key(battle, turn), name=unmentioned(f"Turn {turn}: Battle of {battle.location}"))


def posted(brief: Brief, battle: Battle, turn: int) -> list[Post]:
    """The card, which heads the battle's thread, and a post there that brings in the players.

    That post repeats the controls, since those of a thread's first message are in the channel.
    """
    original = card(brief, battle, turn)
    players = tuple(player for faction in battle.factions for player in brief.seats[faction].players)
    sides = (
        f"{brief.flag(s.faction)} ({brief.players(s.faction)}) {s.size.points} points" for s in battle.sides
    )
    copy = original.but(
        text=lines(" v ".join(sides), _standing(brief, battle), meetings.line(battle)),
        embed=None,
        pings=players,
        card=f"controls of {original.card}",
        thread=thread(battle, turn).but(is_copy=True),
    )
    return [original, copy] if players else [original]


def _key(battle: Battle, turn: int) -> str:
    return f"battle {turn} {battle.location}"


def aftermath_button(brief: Brief, battle: Battle) -> Button:
    turn = brief.view.turn - (brief.phase == DOWNTIME)
    return controls.button("Losses and story", Verb.AFTERMATH, brief.id, turn, battle.location)


def if_unplayed(brief: Brief) -> str:
    return _IF_UNPLAYED[facts.settings(brief).unplayed]


def how_settled(result: Result) -> str:
    rolls = series(f"{plain(r.faction)} {r.dice[0]}+{r.dice[1]}+{r.bonus} = {r.total}" for r in result.rolls)
    return {
        "agreement": "agreed by the players",
        "lone report": "reported, and not disputed in time",
        "ruling": "ruled by the GM",
        "dice": f"decided by the dice: {rolls}",
        "concession": "conceded",
        "default": "not played",
    }[result.by]


def ask_to_confirm(brief: Brief, battle: Battle) -> Post:
    text = f"-# {plain(brief.name)}\n**Battle of {plain(battle.location)}.** {_standing(brief, battle)}"
    return Post(text=text, buttons=(*_buttons(brief, battle), aftermath_button(brief, battle)))


def ask_for_ruling(brief: Brief, battle: Battle) -> Post:
    text = (
        f"The result at {bold(battle.location)} is disputed: {_claims(battle)}. "
        "The turn waits for your ruling. Use a button, or `/gm rule`."
    )
    rulings = tuple(
        controls.play(brief, f"Rule: {_label(winner)}", Rule(location=battle.location, winner=winner))
        for winner in (*battle.factions, DRAW)
    )
    return to_the_gm(brief.gms, text).but(buttons=rulings)


def _side(brief: Brief, battle: Battle, side: Side) -> Section:
    role = "defend" if side.faction == battle.owner else "attack"
    bonuses = (
        f"✧ {facts.bonus(region)}"
        for region in side.regions
        if region.bonus and known_bonus(region.bonus) not in _NOT_ON_CARDS
    )
    return Section(
        name=f"{brief.emblem(side.faction)} {plain(side.faction)} {role} with {side.size.points} points",
        text=lines(facts.working(side.size), *bonuses, *_commander(brief, side), _stance(battle, side)),
    )


def _commander(brief: Brief, side: Side) -> Iterator[str]:
    if side.armies:
        yield f"**Armies:** {names(side.armies)}."
    if side.edge:
        yield f"✧ Defending with {bold(side.edge)}: {facts.EDGES[side.edge]}"
    if side.hero.name:
        yield f"Led by {bold(side.hero.name)}."
    yield from (f"✧ {heroes.trait_line(trait)}" for trait in side.hero.traits)
    if not brief.seats[side.faction].players:
        yield "The computer commands them: have a stand-in play this army, or agree to dice."


def _stance(battle: Battle, side: Side) -> str:
    points = sum(unit.points for unit in side.army)
    sealed = "Their list is sealed." if side.mustered else None
    return lines(
        f"**Army ({points}):** {roster.army(side.army)}." if side.army else sealed,
        "They have conceded." if side.conceded else None,
        "They would settle by dice." if side.wants_dice and not battle.result else None,
    )


def _menu(brief: Brief, battle: Battle) -> Menu:
    place, here = battle.location, (brief.id, brief.view.phase_number, battle.location)
    choices = (
        (
            "Muster my army",
            controls.control(Verb.MUSTER, *here),
            "Check a list against your limit, and seal it",
        ),
        ("Propose a time", controls.control(Verb.TIME, *here), "Everyone sees it in their own zone"),
        ("Losses and story", aftermath_button(brief, battle).id, "What the battle cost you, and how it went"),
        ("Settle by dice", controls.play_id(brief, OfferDice(location=place)), "If every side agrees"),
        ("Concede", controls.play_id(brief, Concede(location=place)), "Give up this battle"),
    )
    options = tuple(Option(label=label, id=choice, description=about) for label, choice, about in choices)
    return Menu(placeholder="Muster, agree a time, or more…", options=options)


def _claims(battle: Battle) -> str:
    claims = [f"{plain(side)} report {outcome(winner)}" for side, winner in battle.reports.items()]
    return "; ".join([*claims, f"{names(battle.objectors)} say otherwise"] if battle.objectors else claims)


def _standing(brief: Brief, battle: Battle) -> str:
    if battle.result:
        return f"**Result:** {outcome(battle.result.winner)}, {how_settled(battle.result)}."
    if battle.disputed:
        return f"**Disputed:** {_claims(battle)}. The GM will rule, unless the reports come to agree."
    if battle.claim:
        others = names((side for side in battle.contenders if side not in battle.reports), "or")
        return f"{_claims(battle)}. {others} may confirm or dispute it; if not, it stands. {brief.closing()}"
    return f"Play it, then report who won. {if_unplayed(brief)} {brief.closing()}"


def _label(winner: str) -> str:
    return "Draw" if winner == DRAW else f"{winner} won"


def _buttons(brief: Brief, battle: Battle) -> tuple[Button, ...]:
    if battle.result:
        return ()
    if battle.claim:
        return (
            controls.play(
                brief, "Confirm", Confirm(location=battle.location, winner=battle.claim), "success"
            ),
            controls.play(brief, "Dispute", Dispute(location=battle.location, winner=battle.claim), "danger"),
        )
    return tuple(
        controls.play(brief, _label(winner), Report(location=battle.location, winner=winner))
        for winner in (*battle.contenders, DRAW)
    )

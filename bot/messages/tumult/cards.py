"""A battle's card, and the messages that lead to its result."""

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.post import Button, Embed, Post, Section
from bot.messages.tumult import facts
from bot.messages.words import bold, lines, mention, names, plain, series
from rules.tumult.regions import Bonus, known_bonus
from rules.tumult.reports import Confirm, Dispute, Report, Rule
from rules.tumult.state import DRAW, Battle, Result, Side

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
        text=lines(f"Turn {turn} · a {place.type} {holder}", _standing(brief, battle)),
        sections=tuple(_side(brief, battle, side) for side in battle.sides),
        colour=_SETTLED if battle.result else _DISPUTED if battle.disputed else _OPEN,
    )
    return Post(embed=embed, buttons=_buttons(brief, battle), card=f"battle {turn} {battle.location}")


def how_settled(result: Result) -> str:
    rolls = series(f"{plain(r.faction)} {r.dice[0]}+{r.dice[1]}+{r.bonus} = {r.total}" for r in result.rolls)
    return {
        "agreement": "agreed by the players",
        "lone report": "reported, and not disputed in time",
        "ruling": "ruled by the GM",
        "dice": f"not played, so the dice decided: {rolls}",
        "default": "not played",
    }[result.by]


def ask_to_confirm(brief: Brief, battle: Battle) -> Post:
    text = f"-# {plain(brief.name)}\n**Battle of {plain(battle.location)}.** {_standing(brief, battle)}"
    return Post(text=text, buttons=_buttons(brief, battle))


def ask_for_ruling(brief: Brief, battle: Battle) -> Post:
    text = (
        f"{mention(brief.gm_id)} The result at {bold(battle.location)} is disputed: {_claims(battle)}. "
        "The turn waits for your ruling. Use a button, or `/gm rule`."
    )
    rulings = tuple(
        controls.play(brief, f"Rule: {_label(winner)}", Rule(location=battle.location, winner=winner))
        for winner in (*battle.factions, DRAW)
    )
    return Post(text=text, pings=(brief.gm_id,), buttons=rulings)


def _side(brief: Brief, battle: Battle, side: Side) -> Section:
    role = "defend" if side.faction == battle.owner else "attack"
    bonuses = (
        f"✧ {facts.bonus(region)}"
        for region in side.regions
        if region.bonus and known_bonus(region.bonus) not in _NOT_ON_CARDS
    )
    return Section(
        name=f"{brief.emblem(side.faction)} {plain(side.faction)} {role} with {side.size.points} points",
        text=lines(f"Led by {brief.players(side.faction)}", facts.working(side.size), *bonuses),
    )


def _claims(battle: Battle) -> str:
    claims = [f"{plain(side)} report {outcome(winner)}" for side, winner in battle.reports.items()]
    return "; ".join([*claims, f"{names(battle.objectors)} say otherwise"] if battle.objectors else claims)


def _standing(brief: Brief, battle: Battle) -> str:
    if battle.result:
        return f"**Result:** {outcome(battle.result.winner)}, {how_settled(battle.result)}."
    if battle.disputed:
        return f"**Disputed:** {_claims(battle)}. The GM will rule, unless the reports come to agree."
    if battle.claim:
        others = names((side for side in battle.factions if side not in battle.reports), "or")
        return f"{_claims(battle)}. {others} may confirm or dispute it; if not, it stands. {brief.closing()}"
    unplayed = _IF_UNPLAYED[facts.settings(brief).unplayed]
    return f"Play it, then report who won. {unplayed} {brief.closing()}"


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
        for winner in (*battle.factions, DRAW)
    )

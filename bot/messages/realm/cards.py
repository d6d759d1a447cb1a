"""A battle's card."""

from bot.messages import controls
from bot.messages.battles import cards as shared
from bot.messages.battles import meetings
from bot.messages.brief import Brief
from bot.messages.post import Embed, Menu, Option, Post, Section
from bot.messages.realm.facts import RealmVerb, card_line, sight
from bot.messages.words import bold, lines, names, plain, series
from rules.battles.state import DRAW
from rules.realm.battles import Concede, OfferDice, ReportWithdrawals, winner_of
from rules.realm.state import Battle, Side

IF_UNPLAYED = "If nobody reports, it is a draw."


def card(brief: Brief, battle: Battle, turn: int) -> Post:
    embed = Embed(
        title=f"Battle of {battle.location}",
        text=lines(
            f"Turn {turn} · scenario: {bold(battle.scenario)}",
            _standing(brief, battle),
            meetings.line(battle),
        ),
        sections=(*(_side(brief, battle, side) for side in battle.sides), *_allied_rules(battle)),
        colour=shared.colour(battle),
    )
    post = Post(embed=embed, card=shared.key(battle, turn))
    if battle.result:
        return post
    by_menu = battle.allies and not battle.claim
    buttons = (*(() if by_menu else shared.buttons(brief, battle)), *meetings.accept_button(brief, battle))
    return post.but(menus=(*_withdrawals(brief, battle), _more(brief, battle)), buttons=buttons)


def posted(brief: Brief, battle: Battle, turn: int) -> list[Post]:
    players = tuple(
        brief.members[name] for side in battle.sides for name in side.generals if name in brief.members
    )
    sides = (
        f"{brief.flag(side.empire)}: "
        f"{series(map(brief.member, side.generals)) if side.generals else 'the computer'}"
        for side in battle.sides
    )
    summary = lines(" v ".join(sides), _standing(brief, battle))
    return shared.with_thread(card(brief, battle, turn), battle, turn, summary, players)


def of_the_phase(brief: Brief) -> list[Post]:
    return [post for battle in sight(brief).battles for post in posted(brief, battle, brief.view.turn)]


def _standing(brief: Brief, battle: Battle) -> str:
    told, winner = battle.withdrawals, battle.result.winner if battle.result else battle.claim
    how = _told(battle, *told) if told and winner_of(battle, *told) == winner else None
    return lines(shared.standing(brief, battle, IF_UNPLAYED), how and f"{how}.")


def _told(battle: Battle, withdrew: int, lone: bool) -> str:
    armies = len(battle.allies.generals) if battle.allies else 0
    return (
        f"{withdrew} of {armies} allied armies withdrew, and the lone army {'withdrew' if lone else 'stood'}"
    )


def _side(brief: Brief, battle: Battle, side: Side) -> Section:
    if len(side.generals) > 1:
        led = f"{names(side.generals)} fight as allies, with {side.points // len(side.generals)} points each."
    elif side.generals:
        led = f"Led by {plain(side.generals[0])}."
    elif battle.result:
        led = "Led by the computer."
    else:
        led = "The computer commands them: have a stand-in play this army, or agree to dice."
    gone = [] if battle.result else [name for name in side.generals if name not in brief.members]
    text = lines(
        led,
        f"{names(gone)} left the campaign: have a stand-in play, or agree to dice." if gone else None,
        f"✧ {card_line(side.magic_item)}" if side.magic_item else None,
        "✧ They bring a tactic, face down." if side.has_tactic else None,
        "They would settle by dice." if side.wants_dice and not battle.result else None,
    )
    role = "attack" if side is battle.sides[0] else "fight"
    return Section(
        name=f"{brief.emblem(side.empire)} {plain(side.empire)} {role} with {side.points} points", text=text
    )


def _allied_rules(battle: Battle) -> list[Section]:
    text = (
        "Each allied army is legal by itself, has its own break point, its own part of the deployment zone, "
        "and takes orders from its own characters. They all move and fight in one turn."
    )
    return [Section(name="Allies", text=text)] if battle.allies and not battle.result else []


def _withdrawals(brief: Brief, battle: Battle) -> tuple[Menu, ...]:
    def option(withdrew: int, lone: bool) -> Option:
        winner = winner_of(battle, withdrew, lone)
        report = ReportWithdrawals(location=battle.location, allies=withdrew, lone=lone)
        result = "A draw" if winner == DRAW else f"A win for {winner}"
        return controls.option(brief, _told(battle, withdrew, lone), report, result)

    counts = range(len(battle.allies.generals) + 1) if battle.allies else ()
    return controls.menu("Report who withdrew", (option(n, lone) for lone in (True, False) for n in counts))


def _more(brief: Brief, battle: Battle) -> Menu:
    place = battle.location
    options = (
        Option(
            label="Play a card",
            id=controls.control(RealmVerb.HAND, brief.id),
            description="Before you set up",
        ),
        meetings.option(brief, battle),
        controls.option(brief, "Settle by dice", OfferDice(location=place), "If both sides agree"),
        controls.option(brief, "Concede", Concede(location=place), "Give up this battle"),
    )
    return Menu(placeholder="Play a card, agree a time, or more…", options=options)

"""A battle's card."""

from bot.messages import components
from bot.messages.battles import cards as shared_cards
from bot.messages.battles import scheduling
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, series
from bot.messages.post import Embed, Menu, Option, Post, Section
from bot.rulesets.realm.messages.button_verbs import RealmVerb
from bot.rulesets.realm.messages.phrases import card_line, settings, sight
from rules.battles.state import DRAW
from rules.realm.battles import Concede, OfferDice, ReportWithdrawals, winner_of
from rules.realm.pairings import rulebook_points, scaled
from rules.realm.state import Battle, Side

IF_UNPLAYED = "If nobody reports, it is a draw."


def card(context: MessageContext, battle: Battle, turn: int) -> Post:
    embed = Embed(
        title=f"Battle of {battle.location}",
        text=lines(
            f"Turn {turn} · scenario: {bold(battle.scenario)}",
            _size_working(context, battle),
            _report_status(context, battle),
            scheduling.line(battle),
        ),
        sections=(*(_side_section(context, battle, side) for side in battle.sides), *_allied_rules(battle)),
        colour=shared_cards.colour(battle),
    )
    post = Post(text=shared_cards.headline(battle), embed=embed, card=shared_cards.key(battle, turn))
    if battle.result:
        return post
    buttons = (*shared_cards.buttons(context, battle), *shared_cards.further_buttons(context, battle))
    return post.but(
        menus=(*_withdrawals_menu(context, battle), _actions_menu(context, battle)), buttons=buttons
    )


def card_and_thread(context: MessageContext, battle: Battle, turn: int) -> list[Post]:
    players = tuple(
        context.members[name] for side in battle.sides for name in side.generals if name in context.members
    )
    sides = (
        f"{context.flag(side.empire)}: "
        f"{series(map(context.member, side.generals)) if side.generals else 'the computer'}"
        for side in battle.sides
    )
    summary = lines(" v ".join(sides), _report_status(context, battle))
    return shared_cards.with_thread(card(context, battle, turn), battle, turn, summary, players)


def all_cards(context: MessageContext) -> list[Post]:
    return [
        post
        for battle in sight(context).battles
        for post in card_and_thread(context, battle, context.view.turn)
    ]


def _size_working(context: MessageContext, battle: Battle) -> str | None:
    """None at the rulebook's size, or if the scale has changed since the battle was paired."""
    usual, points = rulebook_points(side.generals for side in battle.sides), battle.sides[0].points
    scale = settings(context).points_scale
    if points == usual or points != scaled(usual, scale):
        return None
    return f"The rulebook's {usual} points × {scale} = {points} a side."


def _report_status(context: MessageContext, battle: Battle) -> str:
    return lines(shared_cards.standing(context, battle, IF_UNPLAYED), who_withdrew(battle))


def who_withdrew(battle: Battle) -> str | None:
    winner = battle.result.winner if battle.result else battle.claim
    if battle.withdrawals and winner_of(battle, *battle.withdrawals) == winner:
        return f"{_withdrawals_text(battle, *battle.withdrawals)}."
    return None


def _withdrawals_text(battle: Battle, withdrew: int, lone: bool) -> str:
    armies = len(battle.allies.generals) if battle.allies else 0
    return (
        f"{withdrew} of {armies} allied armies withdrew, and the lone army {'withdrew' if lone else 'stood'}"
    )


def _side_section(context: MessageContext, battle: Battle, side: Side) -> Section:
    if len(side.generals) > 1:
        led = f"{names(side.generals)} fight as allies, with {side.points // len(side.generals)} points each."
    elif side.generals:
        led = f"Led by {escape(side.generals[0])}."
    elif side.empire in battle.stand_ins:
        led = "Led by a stand-in."
    elif battle.result:
        led = "Led by the computer."
    else:
        led = "The computer commands them: have a stand-in play this army, or agree to dice."
    gone = [] if battle.result else [name for name in side.generals if name not in context.members]
    text = lines(
        led,
        f"{names(gone)} left the campaign: have a stand-in play, or agree to dice." if gone else None,
        f"✧ {card_line(side.magic_item)}" if side.magic_item else None,
        "✧ They bring a tactic, face down." if side.has_tactic else None,
        "They would settle by dice." if side.wants_dice and not battle.result else None,
    )
    role = "attack" if side is battle.sides[0] else "fight"
    return Section(
        name=f"{context.emblem(side.empire)} {escape(side.empire)} {role} with {side.points} points",
        text=text,
    )


def _allied_rules(battle: Battle) -> list[Section]:
    text = (
        "Each allied army is legal by itself, has its own break point, its own part of the deployment zone, "
        "and takes orders from its own characters. They all move and fight in one turn."
    )
    return [Section(name="Allies", text=text)] if battle.allies and not battle.result else []


def _withdrawals_menu(context: MessageContext, battle: Battle) -> tuple[Menu, ...]:
    def option(withdrew: int, lone: bool) -> Option:
        winner = winner_of(battle, withdrew, lone)
        report = ReportWithdrawals(location=battle.location, allies=withdrew, lone=lone)
        result = "A draw" if winner == DRAW else f"A win for {winner}"
        return components.option(context, _withdrawals_text(battle, withdrew, lone), report, result)

    counts = range(len(battle.allies.generals) + 1) if battle.allies else ()
    return components.menu("Report who withdrew", (option(n, lone) for lone in (True, False) for n in counts))


def _actions_menu(context: MessageContext, battle: Battle) -> Menu:
    place = battle.location
    options = (
        Option(
            label="Play a card",
            id=components.custom_id(RealmVerb.HAND, context.id),
            description="Before you set up",
        ),
        scheduling.option(context, battle),
        components.option(context, "Settle by dice", OfferDice(location=place), "If both sides agree"),
        components.option(context, "Concede", Concede(location=place), "Give up this battle"),
    )
    return Menu(placeholder="Play a card, agree a time, or more…", options=options)

"""A hero's sheet, and the table of traits."""

from collections.abc import Iterator, Sequence

from bot.messages import components
from bot.messages.components import button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.rulesets.tumult.messages import phrases
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from rules.battles.state import DRAW
from rules.tumult.heroes import BuyTrait
from rules.tumult.holdings import Hero
from rules.tumult.roster import TakeBack
from rules.tumult.state import Injury
from rules.tumult.traits import Trait


def hero_name(hero: Hero, faction: str) -> str:
    return escape(hero.name or f"The warlord of {faction}")


def trait_line(trait: Trait) -> str:
    kind = " (injury)" if trait.injury else ""
    return f"{bold(trait.name)}{kind}: {escape(trait.benefit)} *But:* {escape(trait.drawback)}"


def open_button(context: MessageContext) -> Button:
    return button("Hero", TumultVerb.HERO, context.id)


def sheet(context: MessageContext, faction: str, history: Sequence[MessageContext]) -> Post:
    sight = phrases.sight(context)
    own = faction == context.view.faction
    hero = sight.heroes[faction]
    earned = next(row.renown for row in sight.standings if row.faction == faction)
    text = f"Leads {context.flag(faction)}, and has earned {earned} renown."
    if own:
        cost = phrases.settings(context).trait_cost
        text += (
            f" You have **{phrases.own_holdings(context).unspent_renown}** to spend; a trait costs {cost}."
        )
    sections = (
        Section(name="Traits and injuries", text=lines(*map(trait_line, hero.traits)) or "None yet."),
        Section(name="Deeds", text=lines(*_battle_history(faction, history)) or "No battles yet."),
    )
    post = Post(embed=Embed(title=hero_name(hero, faction), text=text, sections=sections))
    if not own:
        return post
    traits = {trait.name: trait for trait in phrases.settings(context).traits}
    options = tuple(
        Option(
            label=choice.trait,
            id=components.action_id(context, choice),
            description=trait_summary(traits[choice.trait]),
        )
        for choice in context.view.choices
        if isinstance(choice, BuyTrait)
    )
    menus = (Menu(placeholder="Buy a trait", options=options),) if options else ()
    return post.but(menus=menus, buttons=(button("Name my hero", TumultVerb.NAME_HERO, context.id),))


def trait_summary(trait: Trait) -> str:
    """In plain text, for a menu."""
    return f"{trait.benefit} But: {trait.drawback}"


def trait_receipt(context: MessageContext) -> Post:
    holdings = phrases.own_holdings(context)
    purchase = holdings.purchases[-1]
    assert purchase.trait
    text = lines(
        f"{hero_name(holdings.hero, str(context.view.faction))} gains {trait_line(purchase.trait)}",
        f"You have {holdings.unspent_renown} renown left to spend.",
    )
    return Post(
        text=text,
        buttons=(components.action_button(context, "Take it back", TakeBack(number=purchase.number)),),
    )


def injury_line(context: MessageContext, injury: Injury) -> str:
    hero = hero_name(phrases.sight(context).heroes[injury.faction], injury.faction)
    outcome = f"lives on with {bold(injury.trait.name)}" if injury.trait else "recovers unscarred"
    return f"{hero} fell at {escape(injury.location)}, and {outcome} (rolled {injury.roll})."


def table(context: MessageContext) -> Post:
    settings = phrases.settings(context)
    sections = (
        Section(
            name=name, text=lines(*(trait_line(t) for t in settings.traits if t.injury is injury)) or "None."
        )
        for name, injury in ((f"To buy, at {settings.trait_cost} renown", False), ("Injuries", True))
    )
    text = "The GM can edit the file, and load it with `/hero traits`."
    return Post(embed=Embed(title="Traits", text=text, sections=tuple(sections)))


def _battle_history(faction: str, history: Sequence[MessageContext]) -> Iterator[str]:
    reports = {report.turn: report for context in history if (report := phrases.sight(context).last_turn)}
    for report in reports.values():
        for battle in report.battles:
            if faction not in battle.factions or not battle.result:
                continue
            winner = battle.result.winner
            if winner == DRAW:
                deed = "Drew"
            elif winner == faction:
                deed = "Won"
            else:
                deed = "Lost"
            rivals = names(side for side in battle.factions if side != faction)
            fell = ", and fell there" if battle.side(faction).slain else ""
            yield f"Turn {report.turn}: {deed} at {escape(battle.location)} against {rivals}{fell}."

"""`/advance` and `/gm`: the GM's tools."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import TypeVar

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import bot_permissions, options, replies, runner
from bot.commands.options import autocomplete, campaign_option, legal
from bot.commands.replies import Reply
from bot.commands.runner import Work
from bot.referee import deadlines, gm, people
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.lookup import Role
from bot.refusals import NotAPerson, Refused
from rules.battles.reports import Rule
from rules.core.game_map import MOST_SEATS
from rules.core.names import tidy
from rules.core.ruleset import NEUTRAL

_T = TypeVar("_T")

group = app_commands.Group(name="gm", description="The GM's tools")

Person = discord.Member | discord.User
_FORCE = "Do not ask for confirmation"


async def _once(
    interaction: Interaction,
    campaign: str | None,
    name: Callable[[CampaignTransaction, Caller], _T],
    work: Callable[[CampaignTransaction, Caller, _T], Reply | Awaitable[Reply]],
) -> None:
    """Name the phase or the deadline before queueing for the write lock, so that two at once apply once."""
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def task(campaign_id: int) -> Reply:
        meant = await referee.read(campaign_id, lambda transaction: name(transaction, who))
        return await runner.change_task(interaction, lambda transaction, _: work(transaction, who, meant))(
            campaign_id
        )

    await runner.in_campaign(interaction, campaign, Role.GM, task)


async def _change(interaction: Interaction, campaign: str | None, work: Work) -> None:
    await runner.change(interaction, campaign, Role.GM, work)


def _member(transaction: CampaignTransaction, person: Person) -> int:
    """Only a command in the campaign's own server can show that someone is a member of it."""
    if not isinstance(person, discord.Member) or person.bot or person.guild.id != transaction.row.guild_id:
        raise Refused(NotAPerson())
    return person.id


@app_commands.command(description="Close the current phase now (GM)")
@app_commands.describe(force="Do not ask, even if it still waits for someone")
@app_commands.allowed_contexts(guilds=True, dms=False, private_channels=False)
async def advance(interaction: Interaction, force: bool = False) -> None:
    await _once(interaction, None, gm.phase_number, partial(gm.advance, sure=force))


@group.command(description="Decide a battle's result")
@app_commands.describe(location="Where the battle is", winner="The faction that won, or draw")
@autocomplete(location=legal(Rule, "location"), winner=legal(Rule, "winner"))
@campaign_option
async def rule(interaction: Interaction, location: str, winner: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Rule(location=location, winner=winner))


@group.command(description="Move this phase's deadline")
@app_commands.describe(when="Such as +1d, 36h, friday 8pm, 2027-01-08 20:00, or off")
@campaign_option
async def deadline(interaction: Interaction, when: str, campaign: str | None = None) -> None:
    await _once(
        interaction, campaign, deadlines.phase_and_deadline, partial(deadlines.move_deadline, typed=when)
    )


@group.command(description="Stop the clock. The phase keeps the time that it has left")
@campaign_option
async def pause(interaction: Interaction, campaign: str | None = None) -> None:
    await _change(interaction, campaign, deadlines.pause)


@group.command(description="Start the clock again")
@campaign_option
async def resume(interaction: Interaction, campaign: str | None = None) -> None:
    await _change(interaction, campaign, deadlines.resume)


@group.command(description="Reopen the previous phase, with all that was sent in it")
@app_commands.describe(force=_FORCE)
@campaign_option
async def undo(interaction: Interaction, force: bool = False, campaign: str | None = None) -> None:
    await _once(interaction, campaign, gm.phase_number, partial(gm.undo, sure=force))


@group.command(description="Set control, gold, renown, power or a trait. The channel is told what and why")
@app_commands.describe(
    faction="The faction, or neutral for a location",
    reason="Why, for everyone to read",
    location="A location to give them",
    gold="500 sets it; +50 or -50 moves it",
    renown="5 sets it; +1 or -1 moves it",
    trait="A trait or injury to give, or with - before it to remove",
    power="3 sets it; +1 or -1 moves it",
    feature="What the location has, such as town or fortress",
    character="Whose experience or injury it is",
    experience="4 sets it; +1 or -1 moves it",
    injury="An injury to give, or with - before it to remove",
)
@autocomplete(
    faction=options.factions(NEUTRAL),
    location=options.places(),
    trait=options.offered("trait"),
    feature=options.offered("feature"),
    injury=options.offered("injury"),
)
@campaign_option
async def adjust(
    interaction: Interaction,
    faction: str,
    reason: app_commands.Range[str, 1, 300],
    location: str | None = None,
    gold: str | None = None,
    renown: str | None = None,
    trait: str | None = None,
    power: str | None = None,
    feature: str | None = None,
    character: str | None = None,
    experience: str | None = None,
    injury: str | None = None,
    campaign: str | None = None,
) -> None:
    changes = {"location": location, "gold": gold, "renown": renown, "trait": trait, "power": power}
    changes |= {"feature": feature, "character": character, "experience": experience, "injury": injury}
    await runner.act_by_kind(
        interaction, campaign, Role.GM, "adjust", faction=faction, reason=tidy(reason), **changes
    )


@group.command(description="Hand a faction to another person, or to the computer")
@app_commands.describe(faction="The faction", person="Its new player; the computer if left out")
@autocomplete(faction=options.factions())
@campaign_option
async def replace(
    interaction: Interaction, faction: str, person: Person | None = None, campaign: str | None = None
) -> None:
    await _change(
        interaction,
        campaign,
        lambda transaction, who: people.replace(
            transaction, who, faction, _member(transaction, person) if person else None
        ),
    )


@group.command(description="Seat a latecomer at a free start, or add one to a team")
@app_commands.describe(
    faction="The new faction's name, or a team's",
    person="Its player; the computer if left out",
    start="Which free start",
)
@campaign_option
async def admit(
    interaction: Interaction,
    faction: str,
    person: Person | None = None,
    start: int | None = None,
    campaign: str | None = None,
) -> None:
    await _change(
        interaction,
        campaign,
        lambda transaction, who: people.admit(
            transaction, who, _member(transaction, person) if person else None, faction, start
        ),
    )


@group.command(description="Fill the lobby's empty seats with computer players")
@app_commands.describe(seats="How many; all if left out")
@campaign_option
async def fill(
    interaction: Interaction,
    seats: app_commands.Range[int, 1, MOST_SEATS] | None = None,
    campaign: str | None = None,
) -> None:
    await _change(interaction, campaign, lambda transaction, who: people.fill(transaction, who, seats))


@group.command(description="Remove a faction from the lobby, or one person from a team")
@app_commands.describe(
    faction="The faction", person="Only this player of it, which works after the start too"
)
@autocomplete(faction=options.factions())
@campaign_option
async def remove(
    interaction: Interaction, faction: str, person: Person | None = None, campaign: str | None = None
) -> None:
    await _change(
        interaction,
        campaign,
        lambda transaction, who: people.remove(transaction, who, faction, person.id if person else None),
    )


@group.command(description="Make someone else the GM. A server manager can do this too")
@app_commands.describe(person="The new GM")
@campaign_option
async def transfer(interaction: Interaction, person: Person, campaign: str | None = None) -> None:
    await _change(
        interaction,
        campaign,
        lambda transaction, who: people.transfer(transaction, who, _member(transaction, person)),
    )


@group.command(name="co-gm", description="Let someone else use the GM's tools as well")
@app_commands.describe(person="The co-GM", remove="Take the right away again")
@campaign_option
async def co_gm(
    interaction: Interaction, person: Person, remove: bool = False, campaign: str | None = None
) -> None:
    await _change(
        interaction,
        campaign,
        lambda transaction, who: people.appoint_co_gm(
            transaction, who, person.id if remove else _member(transaction, person), remove=remove
        ),
    )


@group.command(description="Move your campaign to this channel")
@campaign_option
async def move(interaction: Interaction, campaign: str | None = None) -> None:
    def work(transaction: CampaignTransaction, who: Caller) -> Awaitable[Reply]:
        bot_permissions.require(interaction)
        return gm.move_here(transaction, who)

    async def task(campaign_id: int) -> Reply:
        await bot_permissions.require_thread_membership(interaction)
        return await runner.change_task(interaction, work)(campaign_id)

    await runner.in_campaign(interaction, campaign, Role.MOVER, task)

"""The commands that belong to no group."""

from typing import Any

from discord import app_commands

from bot.client import Interaction
from bot.commands import options, replies, runner
from bot.commands.options import autocomplete, campaign_option
from bot.commands.replies import Reply
from bot.messages import people
from bot.messages.help import how_to_play, without_a_campaign
from bot.referee import deadlines, queries
from bot.referee.lookup import Role, find
from bot.refusals import Refused
from rules.core.common_actions import Ready


@app_commands.command(description="What you must do, and by when")
@campaign_option
async def status(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, queries.status)


@app_commands.command(description="Say that you need no more time in this phase")
@campaign_option
async def ready(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Ready())


@app_commands.command(description="See what is known of a place on the map")
@app_commands.describe(location="Any location or hex")
@autocomplete(location=options.places())
@campaign_option
async def scout(interaction: Interaction, location: str, campaign: str | None = None) -> None:
    await runner.read(
        interaction, campaign, lambda transaction, who: queries.scout(transaction, who, location)
    )


@app_commands.command(name="map", description="See the map, with your own targets and order")
@app_commands.describe(
    turn="A past turn, or 0 for the opening map", near="A location or a hex to see close up"
)
@autocomplete(near=options.places())
@campaign_option
async def show_map(
    interaction: Interaction, turn: int | None = None, near: str | None = None, campaign: str | None = None
) -> None:
    await runner.read(
        interaction, campaign, lambda transaction, who: queries.map_of(transaction, who, turn, near)
    )


@app_commands.command(description="See who is winning")
@campaign_option
async def standings(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, lambda transaction, _: queries.standings(transaction))


@app_commands.command(name="help", description="Learn the game in a minute")
@campaign_option
async def show_help(interaction: Interaction, campaign: str | None = None) -> None:
    referee = interaction.client.referee

    async def work() -> Reply:
        try:
            campaign_id = await find(referee, replies.caller(interaction), campaign, Role.ANYONE)
        except Refused:
            return without_a_campaign(referee.presenters)
        return await referee.read(campaign_id, lambda transaction: how_to_play(transaction.context()))

    await replies.answer(interaction, work)


@app_commands.command(description="Turn your reminders on or off")
@app_commands.describe(on="Whether I DM you before a deadline or an agreed battle")
@campaign_option
async def reminders(interaction: Interaction, on: bool, campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: deadlines.mute(transaction, who, muted=not on),
    )


@app_commands.command(description="What I store about you, and how to erase it")
async def privacy(interaction: Interaction) -> None:
    async def work() -> Reply:
        return people.privacy()

    await replies.answer(interaction, work)


COMMANDS: tuple[app_commands.Command[Any, ..., None], ...] = (
    status,
    ready,
    scout,
    show_map,
    standings,
    show_help,
    reminders,
    privacy,
)

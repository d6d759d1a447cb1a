"""`/campaign`: from creating one to ending it."""

import discord
from discord import app_commands

from bot.atlas.colours import COLOURS
from bot.client import Interaction
from bot.commands import options, permissions, replies
from bot.commands.options import Offers, campaign_option
from bot.commands.replies import Reply
from bot.intake import pictures, tables
from bot.messages.heralds import HERALDS
from bot.referee import chronicle, export, founding, gm, lobby, people, queries
from bot.referee.finding import Role
from bot.referee.founding import GENERATE, MapRequest
from bot.referee.sitting import Caller, Sitting
from bot.refusals import accepted
from rules.board import MOST_SEATS
from rules.catalog import DEFAULT_RULESET, RULESETS

group = app_commands.Group(name="campaign", description="Create, join and run a campaign")

Players = app_commands.Range[int, 2, MOST_SEATS]
_MAP_OPTIONS = {
    "map": "A built-in map, or generate for a new one",
    "map_file": "Your own map: a CSV or XLSX table with a row for each location or hex",
    "background": "Your own picture under a map of routes; the table's x and y are then its pixels",
    "players": "Generate a map for this many players",
}


async def _rulesets(_: Interaction) -> Offers:
    return [(f"{name} · {HERALDS[name].pitch}", name) for name in RULESETS]


async def _map_names(interaction: Interaction) -> Offers:
    ruleset = RULESETS.get(interaction.namespace.ruleset, RULESETS[DEFAULT_RULESET])
    return [(name, name) for name in (*ruleset.maps, GENERATE)]


async def _map_request(
    name: str | None,
    file: discord.Attachment | None,
    background: discord.Attachment | None,
    players: int | None,
) -> MapRequest:
    return MapRequest(
        name=name,
        file_name=file.filename if file else "",
        file=await options.download(file, tables.MOST_BYTES) if file else None,
        background=await options.download(background, pictures.MOST_BYTES) if background else None,
        players=players,
    )


@group.command(description="Open a campaign in this channel, with you as its GM")
@app_commands.describe(
    name="The campaign's name",
    ruleset=f"The rules, which /help lists; {DEFAULT_RULESET} if left out",
    **_MAP_OPTIONS,
)
@app_commands.autocomplete(ruleset=options.completer(_rulesets), map=options.completer(_map_names))
async def create(
    interaction: Interaction,
    name: str,
    ruleset: str | None = None,
    map: str | None = None,
    map_file: discord.Attachment | None = None,
    background: discord.Attachment | None = None,
    players: Players | None = None,
) -> None:
    async def work() -> Reply:
        permissions.require(interaction)
        request = await _map_request(map, map_file, background, players)
        return await founding.create(
            interaction.client.referee, replies.caller(interaction), name, ruleset, request
        )

    await replies.answer(interaction, work)


@group.command(name="map", description="Get the map as a file to edit, or (GM, in the lobby) change it")
@app_commands.describe(**_MAP_OPTIONS)
@app_commands.autocomplete(
    map=options.from_campaign(
        lambda sitting, *_: [(name, name) for name in (*sitting.ruleset.maps, GENERATE)]
    )
)
@campaign_option
async def change_map(
    interaction: Interaction,
    map: str | None = None,
    map_file: discord.Attachment | None = None,
    background: discord.Attachment | None = None,
    players: Players | None = None,
    campaign: str | None = None,
) -> None:
    if not (map or map_file or background or players):
        return await replies.look(interaction, campaign, queries.map_file)
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def errand(campaign_id: int) -> Reply:
        ruleset, current = await referee.look(campaign_id, lambda sitting: founding.current_map(sitting, who))
        request = await _map_request(map, map_file, background, players)
        chosen = await founding.choose_map(ruleset, request, current)
        return await referee.change(campaign_id, lambda sitting: founding.change_map(sitting, who, chosen))

    return await replies.in_campaign(interaction, campaign, Role.GM, errand)


@group.command(description="Join the campaign in this channel. This lets me send you DMs")
@app_commands.describe(
    faction="Your faction's name, or the team to join", start="The numbered start on the map that you want"
)
async def join(interaction: Interaction, faction: str, start: int | None = None) -> None:
    await replies.change(interaction, None, Role.NEWCOMER, lambda s, who: lobby.join(s, who, faction, start))


@group.command(description="Pick your faction's colour and emblem")
@app_commands.describe(colour="A colour that nobody else flies")
@app_commands.autocomplete(
    colour=options.from_campaign(
        lambda sitting, *_: [(f"{COLOURS[name].emblem} {name}", name) for name in lobby.free_colours(sitting)]
    )
)
@campaign_option
async def colour(interaction: Interaction, colour: str, campaign: str | None = None) -> None:
    await replies.change(interaction, campaign, Role.PLAYER, lambda s, who: lobby.recolour(s, who, colour))


@group.command(description="Leave the campaign")
@campaign_option
async def leave(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.change(interaction, campaign, Role.PLAYER, lambda s, who: people.leave(s, who, sure=False))


@group.command(description="Close the lobby and begin turn 1 (GM)")
@campaign_option
async def start(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.change(interaction, campaign, Role.GM, lobby.start)


def _setting_names(sitting: Sitting, who: Caller, filled: dict[str, str]) -> Offers:
    return [(f"{s.name} · {s.about} · now {s.value}", s.name) for s in sitting.settings.listing().values()]


def _setting_values(sitting: Sitting, who: Caller, filled: dict[str, str]) -> Offers:
    return [
        (example, example) for example in accepted(sitting.settings.find(filled.get("name", ""))).examples
    ]


@group.command(description="Read the settings, or (GM) change one")
@app_commands.describe(name="The setting", value="Its new value")
@app_commands.autocomplete(
    name=options.from_campaign(_setting_names), value=options.from_campaign(_setting_values)
)
@campaign_option
async def settings(
    interaction: Interaction, name: str | None = None, value: str | None = None, campaign: str | None = None
) -> None:
    if value is None:
        await replies.look(interaction, campaign, lambda sitting, _: queries.settings(sitting, name))
    else:
        await replies.change(
            interaction, campaign, Role.GM, lambda s, who: gm.change_setting(s, who, name, value)
        )


@group.command(description="End the campaign now, with no winner (GM)")
@app_commands.describe(force="Do not ask for confirmation")
@campaign_option
async def end(interaction: Interaction, force: bool = False, campaign: str | None = None) -> None:
    await replies.change(interaction, campaign, Role.GM, lambda s, who: gm.end(s, who, sure=force))


@group.command(name="export", description="Get the campaign as a JSON file")
@campaign_option
async def export_campaign(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.look(interaction, campaign, lambda sitting, _: export.export(sitting))


@group.command(
    name="chronicle", description="Get the story so far: an animated map, a chart and a page to keep"
)
@campaign_option
async def show_chronicle(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.look(interaction, campaign, lambda sitting, _: chronicle.ask(sitting))


@group.command(description="Delete the campaign and all that is stored of it (GM)")
@campaign_option
async def delete(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.change(interaction, campaign, Role.GM, lambda s, who: gm.delete(s, who, sure=False))

"""`/campaign`: from creating one to ending it."""

from functools import partial

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import bot_permissions, options, replies, runner, uploads
from bot.commands.options import Suggestions, autocomplete, campaign_option
from bot.commands.replies import Reply
from bot.parsing import pictures, saved_maps
from bot.parsing.free_text import without_controls, without_people
from bot.parsing.rules_file import MOST_BYTES as MOST_RULES_BYTES
from bot.referee import chronicle, create, editor, export, gm, lobby, people, queries, renaming
from bot.referee import settings as typed_settings
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.create import GENERATE, MapRequest, RulesRequest
from bot.referee.lookup import Role
from bot.refusals import Refused, accepted
from bot.rendering.faction_colours import COLOURS
from rules.core import presets
from rules.core.game_map import MOST_SEATS
from rules.core.names import tidy
from rules.registry import DEFAULT_RULESET, RULESETS

group = app_commands.Group(name="campaign", description="Create, join and run a campaign")

Players = app_commands.Range[int, 2, MOST_SEATS]
_MAP_OPTIONS = {
    "map": "A built-in map, or generate for a new one",
    "map_file": "Your own map: a file saved by /campaign editor, a table, or a picture to start from",
    "background": "Your own picture under a map of routes; the table's x and y are then its pixels",
    "players": "Generate a map for this many players",
}


async def _rulesets(interaction: Interaction) -> Suggestions:
    presenters = interaction.client.referee.presenters
    return [(f"{name} · {presenter.tagline}", name) for name, presenter in presenters.items()]


async def _presets(_: Interaction) -> Suggestions:
    return [(f"{name} · {about}", name) for name, about in presets.ABOUT.items()]


async def _map_names(interaction: Interaction) -> Suggestions:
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
        # It becomes the map's name in the record.
        file_name=without_people(without_controls(file.filename), lambda _: None) if file else "",
        file=await options.download(file, saved_maps.most_bytes(file.filename)) if file else None,
        background=await options.download(background, pictures.MOST_BYTES) if background else None,
        players=players,
    )


@group.command(name="create", description="Open a campaign in this channel, with you as its GM")
@app_commands.describe(
    name="The campaign's name",
    ruleset=f"The rules, which /help lists; {DEFAULT_RULESET} if left out",
    preset="rulebook (if left out), or club for one game a fortnight each, with evening deadlines",
    rules_file="Settings and tables from /campaign rules-file",
    **_MAP_OPTIONS,
)
@autocomplete(
    ruleset=options.completer(_rulesets),
    map=options.completer(_map_names),
    preset=options.completer(_presets),
)
async def create_campaign(
    interaction: Interaction,
    name: str,
    ruleset: str | None = None,
    map: str | None = None,
    map_file: discord.Attachment | None = None,
    background: discord.Attachment | None = None,
    players: Players | None = None,
    preset: str | None = None,
    rules_file: discord.Attachment | None = None,
) -> None:
    async def work() -> Reply:
        bot_permissions.require(interaction)
        await bot_permissions.require_thread_membership(interaction)
        referee, who = interaction.client.referee, replies.caller(interaction)
        async with uploads.one_at_a_time(interaction):
            await create.require_room(referee, who)
            request = await _map_request(map, map_file, background, players)
            file = await options.download(rules_file, MOST_RULES_BYTES) if rules_file else None
            try:
                return await create.create_campaign(
                    referee, who, name, RulesRequest(ruleset, preset, file), request
                )
            except Refused as refused:
                return await editor.instead_of(refused, who, request, ruleset or "")

    await replies.answer(interaction, work)


@group.command(name="map", description="Get the map as a file to edit, or (GM, in the lobby) change it")
@app_commands.describe(**_MAP_OPTIONS)
@autocomplete(
    map=options.from_campaign(
        lambda transaction, *_: [(name, name) for name in (*transaction.ruleset.maps, GENERATE)]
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
        return await runner.read(interaction, campaign, queries.map_file)
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def task(campaign_id: int) -> Reply:
        ruleset, current = await referee.read(
            campaign_id, lambda transaction: create.current_map(transaction, who)
        )
        async with uploads.one_at_a_time(interaction):
            request = await _map_request(map, map_file, background, players)
            try:
                chosen = await create.choose_map(who, ruleset, request, current)
            except Refused as refused:
                return await editor.instead_of(refused, who, request, ruleset.name)
        return await referee.change(
            campaign_id, lambda transaction: create.change_map(transaction, who, chosen)
        )

    return await runner.in_campaign(interaction, campaign, Role.GM, task)


@group.command(name="editor", description="Get the map editor as one page to open in a browser")
@app_commands.describe(map_file="A picture, a table or a saved map to open in place of the campaign's map")
@campaign_option
async def send_editor(
    interaction: Interaction, map_file: discord.Attachment | None = None, campaign: str | None = None
) -> None:
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def with_file(file: discord.Attachment) -> Reply:
        async with uploads.one_at_a_time(interaction):
            data = await options.download(file, saved_maps.most_bytes(file.filename))
            return await editor.with_file(who, file.filename, data)

    if map_file:
        return await replies.answer(interaction, partial(with_file, map_file))
    return await runner.in_campaign(
        interaction, campaign, Role.ANYONE, partial(editor.with_map, referee, who), without_one=editor.blank
    )


@group.command(description="Join the campaign in this channel. This lets me send you DMs")
@app_commands.describe(
    faction="Your faction's name, or the team to join", start="The numbered start on the map that you want"
)
async def join(interaction: Interaction, faction: str, start: int | None = None) -> None:
    await runner.change(
        interaction,
        None,
        Role.NEWCOMER,
        lambda transaction, who: lobby.join(transaction, who, faction, start),
    )


@group.command(description="Pick your faction's colour and emblem")
@app_commands.describe(colour="A colour that nobody else flies")
@autocomplete(
    colour=options.from_campaign(
        lambda transaction, *_: [
            (f"{name} · {COLOURS[name].emblem}", name) for name in lobby.free_colours(transaction)
        ]
    )
)
@campaign_option
async def colour(interaction: Interaction, colour: str, campaign: str | None = None) -> None:
    await runner.change(
        interaction, campaign, Role.PLAYER, lambda transaction, who: lobby.recolour(transaction, who, colour)
    )


@group.command(description="Give your faction, or (GM) any faction or the campaign, a new name")
@app_commands.describe(name="The new name", faction="The faction to rename, if you are the GM")
@autocomplete(faction=options.factions())
@campaign_option
async def rename(
    interaction: Interaction, name: str, faction: str | None = None, campaign: str | None = None
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.ANYONE,
        lambda transaction, who: renaming.rename(transaction, who, name, faction),
    )


@group.command(description="Leave the campaign")
@campaign_option
async def leave(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: people.leave(transaction, who, sure=False),
    )


@group.command(description="Close the lobby and begin turn 1 (GM)")
@app_commands.describe(force="Do not offer a fairer map")
@campaign_option
async def start(interaction: Interaction, force: bool = False, campaign: str | None = None) -> None:
    await runner.change(
        interaction, campaign, Role.GM, lambda transaction, who: lobby.start(transaction, who, sure=force)
    )


def _setting_names(transaction: CampaignTransaction, who: Caller, filled: dict[str, str]) -> Suggestions:
    return [(f"{s.name} · {s.about} · now {s.value}", s.name) for s in transaction.settings.in_use()]


def _setting_values(transaction: CampaignTransaction, who: Caller, filled: dict[str, str]) -> Suggestions:
    return [
        (example, example) for example in accepted(transaction.settings.find(filled.get("name", ""))).examples
    ]


@group.command(description="Read the settings, or (GM) change one")
@app_commands.describe(name="The setting", value="Its new value")
@autocomplete(name=options.from_campaign(_setting_names), value=options.from_campaign(_setting_values))
@campaign_option
async def settings(
    interaction: Interaction, name: str | None = None, value: str | None = None, campaign: str | None = None
) -> None:
    if value is None:
        await runner.read(interaction, campaign, lambda transaction, _: queries.settings(transaction, name))
    else:
        await runner.change(
            interaction,
            campaign,
            Role.GM,
            lambda transaction, who: typed_settings.change(transaction, who, name, tidy(value)),
        )


@group.command(name="rules-file", description="Get all settings and tables as a file, to use again")
@campaign_option
async def download_rules(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, lambda transaction, _: queries.rules_file(transaction))


@group.command(description="End the campaign now, with no winner (GM)")
@app_commands.describe(force="Do not ask for confirmation")
@campaign_option
async def end(interaction: Interaction, force: bool = False, campaign: str | None = None) -> None:
    await runner.change(
        interaction, campaign, Role.GM, lambda transaction, who: gm.end(transaction, who, sure=force)
    )


@group.command(name="export", description="Get the campaign as a JSON file")
@campaign_option
async def export_campaign(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, lambda transaction, _: export.export(transaction))


@group.command(
    name="chronicle", description="Get the story so far: an animated map, a chart and a page to keep"
)
@campaign_option
async def show_chronicle(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, lambda transaction, _: chronicle.ask(transaction))


@group.command(description="Delete the campaign and all that is stored of it (GM)")
@campaign_option
async def delete(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.change(
        interaction, campaign, Role.GM, lambda transaction, who: gm.delete(transaction, who, sure=False)
    )

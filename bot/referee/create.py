"""Creating a campaign, and choosing its map."""

import asyncio
import secrets
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy.ext.asyncio import AsyncSession

from bot.messages import lobby
from bot.messages.formatting import shorten
from bot.messages.post import Post
from bot.parsing import rules_file, saved_maps
from bot.parsing.free_text import map_texts, without_controls, without_people
from bot.parsing.maps import built_in_map, read_map
from bot.parsing.names import LONGEST_CAMPAIGN_NAME, validate_name
from bot.parsing.pictures import read_background
from bot.referee import storage_limits
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.transactions import Referee
from bot.refusals import (
    ChannelTaken,
    NotAnOption,
    Refused,
    ServerFull,
    TooFewSeats,
    TwoMaps,
    accepted,
    prefaced,
)
from bot.workers import upload_worker
from rules.core import names
from rules.core.game_map import Map
from rules.core.presets import PRESETS, RULEBOOK
from rules.core.ruleset import Ruleset
from rules.core.settings import Settings
from rules.core.values import Refusal
from rules.maps.symmetric_maps import default_map
from rules.registry import DEFAULT_RULESET, RULESETS
from storage import campaigns
from storage.models import Campaign

GENERATE = "generate"
MOST_PER_SERVER = 20
_USUAL_PLAYERS = 6


@dataclass(frozen=True)
class MapRequest:
    """With nothing given, it asks for the campaign's current map, or else the ruleset's default."""

    name: str | None = None
    file_name: str = ""
    file: bytes | None = None
    background: bytes | None = None
    players: int | None = None


@dataclass(frozen=True)
class RulesRequest:
    """What the rules file sets goes on top of the preset."""

    ruleset: str | None = None
    preset: str | None = None
    file: bytes | None = None


@dataclass(frozen=True)
class ChosenMap:
    name: str
    board: Map
    background: bytes | None


def pick(what: str, typed: str, offered: tuple[str, ...]) -> str:
    """One of a few fixed words, with spaces and hyphens taken alike."""
    found = names.find(what, "-".join(typed.split()), offered)
    if isinstance(found, Refusal):
        raise Refused(NotAnOption(what, typed, offered))
    return found


async def choose_map(
    caller: Caller, ruleset: Ruleset[Any, Any], request: MapRequest, current: ChosenMap | None = None
) -> ChosenMap:
    """Reading or generating a map takes a while, so it is done off the loop and before any transaction."""
    name = pick("built-in map", request.name, (*ruleset.maps, GENERATE)) if request.name else None
    generated = name == GENERATE or request.players is not None
    if sum((generated, name not in (None, GENERATE), request.file is not None)) > 1:
        raise Refused(TwoMaps())
    picture = request.background
    if request.file is not None:
        name = shorten(request.file_name, 60)
        saved: saved_maps.SavedMap = await upload_worker.run(caller.user_id, saved_maps.unpack, request.file)
        board: Map = await upload_worker.run(caller.user_id, read_map, ruleset, saved.table)
        picture = saved.picture if picture is None else picture
    elif generated:
        players, seed = (
            request.players or min(_USUAL_PLAYERS, ruleset.seats[-1]),
            secrets.randbelow(1_000_000),
        )
        pick("map of these rules for a player count of", str(players), tuple(map(str, ruleset.seats)))
        name = f"generated for {players} players, seed {seed}"
        board = await upload_worker.run(caller.user_id, ruleset.generate_board, players, seed)
    elif current and not name:
        name, board = current.name, current.board
    else:
        name = name or next(iter(ruleset.maps))
        board = await asyncio.to_thread(built_in_map, ruleset, name)
    background = None
    if picture is not None:
        background = await upload_worker.run(caller.user_id, read_background, picture, board)
    return ChosenMap(name, board, background)


async def _choose_rules(caller: Caller, request: RulesRequest) -> tuple[Ruleset[Any, Any], Settings]:
    name = pick("ruleset", request.ruleset, tuple(RULESETS)) if request.ruleset else None
    preset = PRESETS[pick("preset", request.preset or RULEBOOK, tuple(PRESETS))]
    file = (
        None
        if request.file is None
        else await upload_worker.run(caller.user_id, rules_file.parse, request.file)
    )
    ruleset = RULESETS[name or (file.ruleset if file else None) or DEFAULT_RULESET]
    settings = preset(ruleset.settings_type())
    if file:
        settings = await upload_worker.run(caller.user_id, rules_file.apply, file, ruleset.name, settings)
        settings = map_texts(settings, lambda text: without_people(without_controls(text), lambda _: None))
    return ruleset, settings


async def require_room(referee: Referee, caller: Caller) -> None:
    """So that no file is read for a campaign that cannot be created."""
    async with referee.database.read() as session:
        await _require_room(session, caller)


async def _require_room(session: AsyncSession, caller: Caller) -> None:
    other = await campaigns.in_channel(session, caller.channel_ids)
    if other and other.live_channel_id:
        raise Refused(ChannelTaken(other.name))
    if await campaigns.count_running(session, caller.guild_id or 0) >= MOST_PER_SERVER:
        raise Refused(ServerFull(MOST_PER_SERVER))


async def create_campaign(
    referee: Referee, caller: Caller, name: str, rules: RulesRequest, request: MapRequest
) -> Post:
    name = accepted(validate_name(name, LONGEST_CAMPAIGN_NAME))
    ruleset, settings = await _choose_rules(caller, rules)
    if not request.name and request.file is None and request.players is None:
        request = replace(request, name=default_map(ruleset, settings))
    chosen = await choose_map(caller, ruleset, request)
    with prefaced(lobby.RULES_FILE_DOES_NOT_FIT):
        settings = accepted(ruleset.check_settings(chosen.board, settings, None))
    async with referee.database.write() as session:
        await campaigns.lock_server(session, caller.guild_id or 0)
        await _require_room(session, caller)
        row = Campaign(
            name=name,
            ruleset=ruleset.name,
            guild_id=caller.guild_id,
            channel_id=caller.channel_ids[0],
            live_channel_id=caller.channel_ids[0],
            gm_id=caller.user_id,
            created_at=referee.clock(),
            seed=referee.new_seed(),
            settings=settings.model_dump_json(),
            factions=[],
            co_gms=[],
            storage_use=None,
        )
        _store_map(row, chosen)
        session.add(row)
        await session.flush()
        transaction = CampaignTransaction(
            session, row, None, referee.clock(), referee.presenters[ruleset.name], referee.new_seed
        )
        transaction.growth.has_pictures = True
        await storage_limits.enforce(transaction)
        transaction.post_to_channel(lobby.card(transaction.context()))
        reply = lobby.with_map_warnings(transaction.context(), lobby.created(transaction.context()))
    referee.on_messages_queued(transaction.addresses)
    return reply


def current_map(transaction: CampaignTransaction, caller: Caller) -> tuple[Ruleset[Any, Any], ChosenMap]:
    """For a GM who may change it."""
    transaction.require_gm(caller)
    transaction.require_lobby()
    return transaction.ruleset, ChosenMap(transaction.row.map_name, transaction.board, None)


def change_map(transaction: CampaignTransaction, caller: Caller, chosen: ChosenMap) -> Post:
    transaction.require_gm(caller)
    transaction.require_lobby()
    replace_map(transaction, chosen)
    transaction.post_to_channel(lobby.card(transaction.context()))
    reply = transaction.log_and_post(lobby.map_changed(transaction.context()), "map", name=chosen.name)
    return lobby.with_map_warnings(transaction.context(), reply)


def replace_map(transaction: CampaignTransaction, chosen: ChosenMap) -> None:
    """Factions keep their start where the new map has it, and take the first free ones where not."""
    factions, seats = transaction.row.factions, chosen.board.seats
    if len(factions) > len(seats):
        raise Refused(TooFewSeats(len(seats), len(factions)))
    with prefaced(lobby.SETTINGS_DO_NOT_FIT):
        settings = accepted(transaction.ruleset.check_settings(chosen.board, transaction.settings, None))
    transaction.row.settings = settings.model_dump_json()
    free = [seat for seat in seats if seat not in {faction.seat for faction in factions}]
    for faction in factions:
        if faction.seat not in seats:
            faction.seat = free.pop(0)
    _store_map(transaction.row, chosen)
    transaction.growth.has_pictures = True


def _store_map(row: Campaign, chosen: ChosenMap) -> None:
    row.map_name, row.board, row.background = chosen.name, chosen.board.model_dump_json(), chosen.background

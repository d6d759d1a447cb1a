"""Options that many commands share, and autocomplete."""

import logging
from collections.abc import Awaitable, Callable, Coroutine, Iterable, Sequence
from typing import Any, TypeVar

import discord
from discord import app_commands
from discord.app_commands import Choice

from bot.client import Interaction
from bot.commands import members_only
from bot.commands.replies import caller
from bot.messages.formatting import shorten
from bot.messages.pagination import MOST_OPTIONS
from bot.referee import actions, lookup
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.lookup import Role
from bot.refusals import Refused
from rules.core.names import fold, near
from rules.core.ruleset import Action
from rules.core.spreadsheet import BrokenFile, Mistake

_log = logging.getLogger(__name__)

_F = TypeVar("_F", bound=Callable[..., Any])
# Each a label and a value.
Suggestions = Sequence[tuple[str, str]]
Offer = Callable[[Interaction], Awaitable[Suggestions]]
Completer = Callable[[Interaction, str], Coroutine[Any, Any, list[Choice[str]]]]

_LONGEST_LABEL = 100
_offers: dict[Completer, Offer] = {}
# By a command's function and an option's name.
_option_offers: dict[tuple[object, str], Offer] = {}


def label_for(label: str, value: str) -> str:
    """A label as it is shown. One that is not its value always passes `could_be_a_label`."""
    return shorten(label if label == value or " · " in label else f"{label} · {value}", _LONGEST_LABEL)


def could_be_a_label(typed: str) -> bool:
    return " · " in typed or typed.endswith("…")


def offer_behind(command: app_commands.Command[Any, ..., Any], option: str) -> Offer | None:
    """All that an option's autocomplete chooses from."""
    return _option_offers.get((command.callback, option))


def autocomplete(**completers: Completer) -> Callable[[_F], _F]:
    """Use this in place of discord.py's, which cannot be asked afterwards what an option offers."""

    def decorate(function: _F) -> _F:
        for option, complete in completers.items():
            _option_offers[function, option] = _offers[complete]
        return app_commands.autocomplete(**completers)(function)

    return decorate


def completer(offer: Offer) -> Completer:
    """Narrows `offer` to what has been typed. Autocomplete cannot reply, so a refusal offers nothing."""

    async def offer_safely(interaction: Interaction) -> Suggestions:
        try:
            return await offer(interaction)
        except Refused:
            return []
        except Exception:
            _log.exception("Autocomplete failed")
            return []

    async def complete(interaction: Interaction, typed: str) -> list[Choice[str]]:
        offers, wanted = await offer_safely(interaction), fold(typed)
        fitting = [(label, value) for label, value in offers if wanted in fold(value)]
        fitting.sort(key=lambda pair: not fold(pair[1]).startswith(wanted))
        if not fitting:
            likely = near(typed, [value for _, value in offers])
            fitting = [(label, value) for label, value in offers if value in likely]
        return [Choice(name=label_for(label, value), value=value) for label, value in fitting[:MOST_OPTIONS]]

    _offers[complete] = offer_safely
    return complete


def fixed(values: Iterable[str]) -> Completer:
    offers = [(value, value) for value in values]

    async def offer(_: Interaction) -> Suggestions:
        return offers

    return completer(offer)


def from_campaign(
    offer: Callable[[CampaignTransaction, Caller, dict[str, str]], Suggestions], role: Role = Role.ANYONE
) -> Completer:
    """`offer` is also given the options that are filled in. Discord runs no checks here, so it must."""

    async def offer_there(interaction: Interaction) -> Suggestions:
        referee, who = interaction.client.referee, caller(interaction)
        filled = {name: value for name, value in interaction.namespace if isinstance(value, str)}
        campaign_id = await lookup.find(referee, who, filled.pop("campaign", None), role)
        return await members_only.read(
            interaction, campaign_id, lambda transaction, _: offer(transaction, who, filled)
        )

    return completer(offer_there)


def legal(kind: type[Action] | str, field: str) -> Completer:
    """The values of an action's field that the rules would accept from the person typing."""

    def offer(transaction: CampaignTransaction, who: Caller, filled: dict[str, str]) -> Suggestions:
        known = actions.action_type_for(transaction, kind)
        others = {
            name: typed for name, typed in filled.items() if name != field and name in known.model_fields
        }
        return actions.legal_values(transaction, who, known, field, others)

    return from_campaign(offer, Role.PLAYER if isinstance(kind, str) or not kind.by_gm else Role.GM)


def offered(option: str) -> Completer:
    """What the ruleset's presenter offers to the person typing."""
    return from_campaign(
        lambda transaction, who, _: transaction.presenter.autocomplete_choices(
            transaction.context_for(who), option
        )
    )


def factions(*others: str) -> Completer:
    return from_campaign(
        lambda transaction, *_: [(name, name) for name in (*transaction.context().seats, *others)]
    )


def places() -> Completer:
    return from_campaign(
        lambda transaction, who, _: [
            (name, name) for name in transaction.presenter.places(transaction.context_for(who))
        ]
    )


async def _campaigns(interaction: Interaction) -> Suggestions:
    offers = []
    for campaign in await lookup.known_to(interaction.client.referee, caller(interaction)):
        server = interaction.client.get_guild(campaign.guild_id)
        channel = server.get_channel_or_thread(campaign.channel_id) if server else None
        notes = [f"#{channel.name}"] if channel else []
        notes += [server.name] if server else []
        notes += [] if campaign.live_channel_id else ["ended"]
        offers.append((" · ".join([campaign.name, *(notes or ["running"])]), lookup.option_value(campaign)))
    return offers


def campaign_option(command: _F) -> _F:
    """Describes and completes a command's `campaign` option."""
    command = app_commands.describe(campaign="Which campaign, if you are in several")(command)
    return autocomplete(campaign=completer(_campaigns))(command)


async def download(attachment: discord.Attachment, most_bytes: int) -> bytes:
    """An upload's bytes. One that is too large is refused without being fetched."""
    if attachment.size > most_bytes:
        limit = (
            f"{most_bytes // 1_000_000} MB"
            if most_bytes >= 1_000_000
            else f"{round(most_bytes / 1024, -1):.0f} KB"
        )
        raise Refused(
            BrokenFile((Mistake(None, f"{attachment.filename} is larger than the limit of {limit}."),))
        )
    return await attachment.read()

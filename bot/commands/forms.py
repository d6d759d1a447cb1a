"""Modals. Like a button, a form carries all that it needs in its id, so it can be sent after a restart."""

from collections.abc import Awaitable, Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import discord

from bot.client import Interaction
from bot.commands import members_only, replies, runner
from bot.commands.replies import Reply
from bot.messages.components import Verb
from bot.parsing.army_lists import parse_paste
from bot.parsing.names import LONGEST_FACTION_NAME
from bot.parsing.set_up import HOW_LONG, HOW_OFTEN
from bot.referee import lobby, scheduling, set_up
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Expired, Refused
from bot.workers import upload_worker
from rules.core.phase_lengths import DAYS

MOST_TEXT = 4000
Typed = Mapping[str, Any]


@dataclass(frozen=True)
class Field:
    """One with `choices` is a menu, and any other with no `longest` is a checkbox."""

    name: str
    label: str
    longest: int | None
    hint: str
    required: bool = True
    # What the upload worker makes of a player's text, in place of that text.
    reader: Callable[[str], Any] | None = None
    choices: tuple[str, ...] = ()
    # Left out of the form unless `prefill` gives it a value.
    only_if_filled: bool = False


@dataclass(frozen=True)
class Form:
    """`submit` and `prefill` take the transaction and the caller, and last the details in the form's id."""

    title: str
    fields: tuple[Field, ...]
    submit: Callable[..., Reply | Awaitable[Reply]]
    prefill: Callable[..., Typed | Awaitable[Typed]] | None = None


def _propose(
    transaction: CampaignTransaction, who: Caller, typed: Typed, phase: str, location: str
) -> Awaitable[Reply]:
    transaction.require_phase(phase)
    return scheduling.propose(transaction, who, location, typed["when"])


LIST = Field(
    "list",
    "Your list (upload a longer one as a file)",
    MOST_TEXT,
    "Your builder's text export",
    reader=partial(parse_paste, box_size=MOST_TEXT),
)

FORMS: dict[str, Form] = {
    Verb.JOIN: Form(
        "Join the campaign",
        (Field("faction", "Your faction's name", LONGEST_FACTION_NAME, "Such as Wardens of the Pass"),),
        lambda transaction, who, typed: lobby.join(transaction, who, typed["faction"], None),
    ),
    Verb.SET_UP: Form(
        "Set up the campaign",
        (
            Field("often", "How often does your group play?", None, "Pick one", choices=tuple(HOW_OFTEN)),
            Field("evening", "On which evening?", None, "Pick a day", choices=DAYS),
            Field("zone", "In which time zone?", 60, "Such as London, CET or America/Chicago"),
            Field("size", "How many points is a usual game?", 20, "Such as 2000", only_if_filled=True),
            Field("length", "How long should the campaign run?", None, "Pick one", choices=tuple(HOW_LONG)),
        ),
        set_up.submit,
        set_up.prefill,
    ),
    Verb.TIME: Form(
        "Propose a time", (Field("when", "When", 100, "Such as friday 8pm Europe/London"),), _propose
    ),
}


async def show(interaction: Interaction, form: Form, form_id: str) -> None:
    _, campaign_id, *details = form_id.split("|")
    filled: Typed = {}
    if prefill := form.prefill:
        try:
            filled = await members_only.read(
                interaction, int(campaign_id), lambda transaction, who: prefill(transaction, who, *details)
            )
        except Exception as error:
            return await replies.fail(interaction, error)
    modal = discord.ui.Modal(title=form.title, custom_id=form_id)
    for field in (field for field in form.fields if field.name in filled or not field.only_if_filled):
        modal.add_item(discord.ui.Label(text=field.label, component=_box(field, filled.get(field.name))))
    # Stopped, so that discord.py does not keep it: `submit` takes the answer.
    modal.stop()
    await interaction.response.send_modal(modal)
    return None


def _box(field: Field, filled: Any) -> discord.ui.Item[Any]:
    if field.choices:
        options = [discord.SelectOption(label=choice, default=choice == filled) for choice in field.choices]
        return discord.ui.Select(custom_id=field.name, placeholder=field.hint, options=options, required=True)
    if field.longest is None:
        return discord.ui.Checkbox(custom_id=field.name, default=bool(filled))
    return discord.ui.TextInput(
        custom_id=field.name,
        style=discord.TextStyle.long if field.longest > 100 else discord.TextStyle.short,
        max_length=field.longest,
        placeholder=field.hint,
        required=field.required,
        default=filled if filled and len(filled) <= field.longest else None,
    )


async def submit(interaction: Interaction, known: Mapping[str, Form]) -> None:
    data: Any = interaction.data

    async def work() -> Reply:
        verb, campaign_id, *details = data["custom_id"].split("|")
        if verb not in known:
            raise Refused(Expired())
        typed: dict[str, Any] = dict(_typed(data["components"]))
        for field in known[verb].fields:
            if field.reader:
                await runner.require_participant(interaction, int(campaign_id))
                typed[field.name] = await upload_worker.run(
                    interaction.user.id, field.reader, typed[field.name]
                )
        task = runner.change_task(
            interaction, lambda transaction, who: known[verb].submit(transaction, who, typed, *details)
        )
        return await task(int(campaign_id))

    await replies.answer(interaction, work)


def _typed(components: list[dict[str, Any]]) -> Iterator[tuple[str, str | bool]]:
    for row in components:
        for box in row.get("components") or [row["component"]]:
            value = box["values"][0] if box.get("values") else box.get("value")
            yield box["custom_id"], "" if value is None else value

"""Modals. Like a button, a form carries all that it needs in its id, so it can be sent after a restart."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import discord

from bot.client import Interaction
from bot.commands import replies
from bot.commands.replies import Reply, Work
from bot.intake.names import LONGEST_FACTION_NAME
from bot.messages.controls import Verb
from bot.referee import lobby
from bot.refusals import Expired, Refused


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    longest: int
    hint: str
    required: bool = True


@dataclass(frozen=True)
class Form:
    title: str
    fields: tuple[Field, ...]
    # From the details in its id, and what was typed in each field.
    work: Callable[[list[str], Mapping[str, str]], Work]


FORMS: dict[str, Form] = {
    Verb.JOIN: Form(
        "Join the campaign",
        (Field("faction", "Your faction's name", LONGEST_FACTION_NAME, "Such as Wardens of the Pass"),),
        lambda _, typed: lambda sitting, who: lobby.join(sitting, who, typed["faction"], None),
    ),
}


async def show(interaction: Interaction, form: Form, form_id: str) -> None:
    modal = discord.ui.Modal(title=form.title, custom_id=form_id)
    for field in form.fields:
        box: discord.ui.TextInput[Any] = discord.ui.TextInput(
            custom_id=field.name,
            style=discord.TextStyle.long if field.longest > 100 else discord.TextStyle.short,
            max_length=field.longest,
            placeholder=field.hint,
            required=field.required,
        )
        modal.add_item(discord.ui.Label(text=field.label, component=box))
    # Stopped, so that discord.py does not keep it: `on_interaction` takes the answer.
    modal.stop()
    await interaction.response.send_modal(modal)


async def on_interaction(interaction: Interaction) -> None:
    if interaction.type is not discord.InteractionType.modal_submit:
        return
    data: Any = interaction.data

    async def work() -> Reply:
        verb, *details = data["custom_id"].split("|")
        if verb not in FORMS:
            raise Refused(Expired())
        submit = FORMS[verb].work(details[1:], dict(_typed(data["components"])))
        return await replies.changing(interaction, submit)(int(details[0]))

    await replies.answer(interaction, work)


def _typed(components: list[dict[str, Any]]) -> Iterator[tuple[str, str]]:
    for row in components:
        for box in row.get("components") or [row["component"]]:
            yield box["custom_id"], box.get("value") or ""

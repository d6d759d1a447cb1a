"""Modals. Like a button, a form carries all that it needs in its id, so it can be sent after a restart."""

from collections.abc import Awaitable, Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import discord

from bot.client import Interaction
from bot.commands import replies
from bot.commands.replies import Reply
from bot.intake.army_lists import parse_list
from bot.intake.names import LONGEST_ARMY_NAME, LONGEST_FACTION_NAME, LONGEST_HERO_NAME, LONGEST_UNIT_NAME
from bot.messages.controls import Verb
from bot.referee import armies, battles, downtime, lobby
from bot.referee.battles import LONGEST_STORY, Account
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Expired, Refused, accepted

_MOST_TEXT = 4000
Typed = Mapping[str, Any]


@dataclass(frozen=True)
class Field:
    """One with no `longest` is a checkbox."""

    name: str
    label: str
    longest: int | None
    hint: str
    required: bool = True


@dataclass(frozen=True)
class Form:
    """`submit` and `prefill` take the sitting and the caller, and last the details in the form's id."""

    title: str
    fields: tuple[Field, ...]
    submit: Callable[..., Reply | Awaitable[Reply]]
    prefill: Callable[..., Typed] | None = None


def _paste(sitting: Sitting, who: Caller, typed: Typed, phase: str, location: str) -> Awaitable[Reply]:
    sitting.require_phase(phase)
    return battles.muster_list(sitting, who, location, accepted(parse_list(typed["list"])))


def _propose(sitting: Sitting, who: Caller, typed: Typed, phase: str, location: str) -> Reply:
    sitting.require_phase(phase)
    return battles.propose(sitting, who, location, typed["when"])


def _split(sitting: Sitting, who: Caller, typed: Typed, turn: str, army: str) -> Reply:
    armies.require_turn(sitting, turn)
    return armies.split(sitting, who, army, typed["name"], typed["units"])


def _aftermath(sitting: Sitting, who: Caller, typed: Typed, turn: str, location: str) -> Awaitable[Reply]:
    before = battles.recorded_so_far(sitting, who, turn, location)
    changed = {name: value for name, value in typed.items() if value != before[name]}
    return battles.record(sitting, who, location, Account(**changed))


_LIST = Field("list", "Your list (upload a longer one as a file)", _MOST_TEXT, "Your builder's text export")

FORMS: dict[str, Form] = {
    Verb.JOIN: Form(
        "Join the campaign",
        (Field("faction", "Your faction's name", LONGEST_FACTION_NAME, "Such as Wardens of the Pass"),),
        lambda sitting, who, typed: lobby.join(sitting, who, typed["faction"], None),
    ),
    Verb.IMPORT: Form(
        "Import your roster",
        (_LIST,),
        lambda sitting, who, typed: downtime.import_list(sitting, who, accepted(parse_list(typed["list"]))),
    ),
    Verb.RECRUIT: Form(
        "Recruit a unit",
        (
            Field("name", "Name", LONGEST_UNIT_NAME, "Such as Spearmen"),
            Field("points", "Points", 6, "Such as 160"),
            Field("category", "Category", 30, "Such as Core", required=False),
        ),
        lambda s, who, typed: downtime.recruit(
            s, who, typed["name"], typed["points"], typed.get("category", "")
        ),
    ),
    Verb.NAME_HERO: Form(
        "Name your hero",
        (Field("name", "Your warlord's name", LONGEST_HERO_NAME, "Such as Maud the Unbowed"),),
        lambda sitting, who, typed: downtime.name_hero(sitting, who, typed["name"]),
    ),
    Verb.SPLIT: Form(
        "Split off a regiment",
        (
            Field("name", "The regiment's name", LONGEST_ARMY_NAME, "Such as Outriders"),
            Field("units", "Its units (delete those that stay)", _MOST_TEXT, "One on each line"),
        ),
        _split,
        armies.split_form,
    ),
    Verb.PASTE: Form("Muster from a list", (_LIST,), _paste),
    Verb.TIME: Form(
        "Propose a time", (Field("when", "When", 100, "Such as friday 8pm Europe/London"),), _propose
    ),
    Verb.AFTERMATH: Form(
        "Losses and story",
        (
            Field("losses", "Points lost by each unit (private)", _MOST_TEXT, "Spearmen: 40", required=False),
            Field("slain", "My hero was slain", None, ""),
            Field(
                "story", "A few lines for the announcement", LONGEST_STORY, "How did it go?", required=False
            ),
        ),
        _aftermath,
        battles.recorded_so_far,
    ),
}


async def show(interaction: Interaction, form_id: str) -> None:
    verb, campaign_id, *details = form_id.split("|")
    form, who = FORMS[verb], replies.caller(interaction)
    filled: Typed = {}
    if prefill := form.prefill:
        try:
            filled = await interaction.client.referee.look(
                int(campaign_id), lambda s: prefill(s, who, *details)
            )
        except Exception as error:
            return await replies.fail(interaction, error)
    modal = discord.ui.Modal(title=form.title, custom_id=form_id)
    for field in form.fields:
        modal.add_item(discord.ui.Label(text=field.label, component=_box(field, filled.get(field.name))))
    # Stopped, so that discord.py does not keep it: `on_interaction` takes the answer.
    modal.stop()
    await interaction.response.send_modal(modal)
    return None


def _box(field: Field, filled: Any) -> discord.ui.Item[Any]:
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


async def on_interaction(interaction: Interaction) -> None:
    if interaction.type is not discord.InteractionType.modal_submit:
        return
    data: Any = interaction.data

    async def work() -> Reply:
        verb, campaign_id, *details = data["custom_id"].split("|")
        if verb not in FORMS:
            raise Refused(Expired())
        typed = dict(_typed(data["components"]))
        errand = replies.changing(interaction, lambda s, who: FORMS[verb].submit(s, who, typed, *details))
        return await errand(int(campaign_id))

    await replies.answer(interaction, work)


def _typed(components: list[dict[str, Any]]) -> Iterator[tuple[str, str | bool]]:
    for row in components:
        for box in row.get("components") or [row["component"]]:
            yield box["custom_id"], "" if box.get("value") is None else box["value"]

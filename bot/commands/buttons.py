"""Every button and menu. A press carries all that it needs in its id, so it works after a restart."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, Self

import discord

from bot.client import Interaction
from bot.commands import forms, replies
from bot.commands.plug import Handlers
from bot.commands.plugs import PLUGS
from bot.commands.replies import Reply
from bot.messages import campaign
from bot.messages import people as people_messages
from bot.messages.controls import Verb
from bot.messages.help import how_to_play
from bot.posting import MENU
from bot.referee import acts, drafts, export, gm, lobby, mail, people, queries, timekeeping
from bot.refusals import Expired, Refused

_LOOKS: Handlers = {
    Verb.STATUS: queries.status,
    Verb.HELP: lambda sitting, _: how_to_play(sitting.brief()),
    Verb.MAP_FILE: queries.map_file,
    Verb.EXPORT: lambda sitting, _: export.export(sitting),
    Verb.LETTER: mail.open_letter,
    **{verb: look for plug in PLUGS.values() for verb, look in plug.looks.items()},
}
_CHANGES: Handlers = {
    Verb.PLAY: acts.press,
    Verb.SURE: partial(acts.press, sure=True),
    Verb.DRAFT: drafts.confirm,
    Verb.COLOUR: lobby.recolour,
    Verb.TEAM: lobby.join,
    Verb.START: lobby.start,
    Verb.MUTE: partial(timekeeping.mute, muted=True),
    Verb.LEAVE: partial(people.leave, sure=True),
    Verb.TAKE_COMMAND: people.take_command,
    Verb.RETIRE: people.retire,
    Verb.ADVANCE: lambda sitting, who, phase, *sure: gm.advance(sitting, who, int(phase), sure=bool(sure)),
    Verb.UNDO: lambda sitting, who, phase: gm.undo(sitting, who, int(phase), sure=True),
    Verb.DEADLINE: timekeeping.retime_by_button,
    Verb.RESUME: timekeeping.resume,
    Verb.END: partial(gm.end, sure=True),
    Verb.DELETE: partial(gm.delete, sure=True),
    **{verb: change for plug in PLUGS.values() for verb, change in plug.changes.items()},
}
_REVISIONS = {verb: look for plug in PLUGS.values() for verb, look in plug.revisions.items()}
_FORMS = forms.FORMS | {verb: form for plug in PLUGS.values() for verb, form in plug.forms.items()}


class Control(discord.ui.DynamicItem[discord.ui.Item[Any]], template=r".+"):
    @classmethod
    async def from_custom_id(
        cls, interaction: discord.Interaction[Any], item: discord.ui.Item[Any], match: re.Match[str], /
    ) -> Self:
        return cls(item)

    async def callback(self, interaction: discord.Interaction[Any]) -> None:
        chosen = self.item.values if isinstance(self.item, discord.ui.Select) else []
        pressed = chosen[0] if self.custom_id.startswith(f"{MENU}|") else "|".join([self.custom_id, *chosen])
        verb, *details = pressed.split("|")
        if verb in _FORMS:
            await forms.show(interaction, _FORMS[verb], pressed)
        elif verb == Verb.CANCEL:
            await interaction.response.edit_message(content=campaign.CANCELLED, view=None)
        elif verb in _REVISIONS:
            errand = replies.looking(interaction, partial(_call, _REVISIONS[verb], tuple(details[1:])))
            await replies.revise(interaction, lambda: errand(int(details[0])))
        else:
            await replies.answer(interaction, lambda: _press(interaction, verb, *details))


async def on_interaction(interaction: Interaction) -> None:
    if interaction.type is discord.InteractionType.modal_submit:
        await forms.submit(interaction, _FORMS)


async def _press(interaction: Interaction, verb: str, campaign_id: str = "", *details: str) -> Reply:
    if verb == Verb.WHICH:
        return await replies.resume(interaction, int(campaign_id), *details)
    if verb == Verb.ERASE:
        referee = interaction.client.referee
        return (
            await people.erase(referee, interaction.user.id) if details else people_messages.confirm_erase()
        )
    for handlers, errand in ((_LOOKS, replies.looking), (_CHANGES, replies.changing)):
        if handler := handlers.get(verb):
            return await errand(interaction, partial(_call, handler, details))(int(campaign_id))
    raise Refused(Expired())


def _call(handler: Callable[..., Any], details: tuple[str, ...], *sitting_and_caller: Any) -> Any:
    return handler(*sitting_and_caller, *details)

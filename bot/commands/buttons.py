"""Every button and menu. A press carries all that it needs in its id, so it works after a restart."""

import re
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, Self

import discord

from bot.client import Interaction
from bot.commands import forms, replies
from bot.commands.replies import Reply
from bot.messages import campaign
from bot.messages import people as people_messages
from bot.messages.controls import Verb
from bot.messages.help import how_to_play
from bot.posting import MENU
from bot.referee import acts, battles, downtime, drafts, export, gm, lobby, mail, people, queries, timekeeping
from bot.refusals import Expired, Refused

# Each takes the sitting, the caller and the details in the id.
_Handlers = dict[str, Callable[..., Reply | Awaitable[Reply]]]

_LOOKS: _Handlers = {
    Verb.STATUS: queries.status,
    Verb.HELP: lambda sitting, _: how_to_play(sitting.brief()),
    Verb.MAP_FILE: lambda sitting, _: queries.map_file(sitting),
    Verb.EXPORT: lambda sitting, _: export.export(sitting),
    Verb.LETTER: mail.open_letter,
    Verb.ROSTER: downtime.show_roster,
    Verb.LEDGER: downtime.show_ledger,
    Verb.HERO: downtime.show_hero,
    Verb.MUSTER: battles.press_muster,
}
_CHANGES: _Handlers = {
    Verb.PLAY: acts.press,
    Verb.SURE: partial(acts.press, sure=True),
    Verb.DRAFT: drafts.confirm,
    Verb.COLOUR: lobby.recolour,
    Verb.START: lobby.start,
    Verb.REPLENISH: downtime.replenish_all,
    Verb.SEAL: battles.seal,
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
}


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
        if verb in forms.FORMS:
            await forms.show(interaction, pressed)
        elif verb == Verb.CANCEL:
            await interaction.response.edit_message(content=campaign.CANCELLED, view=None)
        elif verb == Verb.PICK:
            referee, who = interaction.client.referee, replies.caller(interaction)
            await replies.revise(
                interaction,
                lambda: referee.look(int(details[0]), lambda s: battles.pick(s, who, *details[1:])),
            )
        else:
            await replies.answer(interaction, lambda: _press(interaction, verb, *details))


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

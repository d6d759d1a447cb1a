"""Every button and menu. A press carries all that it needs in its id, so it works after a restart."""

import re
from typing import Any, Self

import discord

from bot.client import Interaction
from bot.commands import forms, replies
from bot.commands.replies import Reply, changing, looking
from bot.messages import campaign
from bot.messages.controls import Verb
from bot.messages.help import how_to_play
from bot.referee import acts, export, gm, lobby, mail, queries
from bot.refusals import Expired, Refused


class Control(discord.ui.DynamicItem[discord.ui.Item[Any]], template=r".+"):
    @classmethod
    async def from_custom_id(
        cls, interaction: discord.Interaction[Any], item: discord.ui.Item[Any], match: re.Match[str], /
    ) -> Self:
        return cls(item)

    async def callback(self, interaction: discord.Interaction[Any]) -> None:
        pressed = self.item.values[0] if isinstance(self.item, discord.ui.Select) else self.custom_id
        verb, *details = pressed.split("|")
        if verb in forms.FORMS:
            await forms.show(interaction, forms.FORMS[verb], pressed)
        elif verb == Verb.CANCEL:
            await interaction.response.edit_message(content=campaign.CANCELLED, view=None)
        else:
            await replies.answer(interaction, lambda: _press(interaction, verb, *details))


async def _press(interaction: Interaction, verb: str, campaign_id: str = "", *details: str) -> Reply:
    match verb, *details:
        case Verb.PLAY, moment, kind, *fields:
            errand = changing(interaction, lambda s, who: acts.press(s, who, moment, kind, *fields))
        case (Verb.STATUS,):
            errand = looking(interaction, queries.status)
        case (Verb.HELP,):
            errand = looking(interaction, lambda s, _: how_to_play(s.brief()))
        case (Verb.MAP_FILE,):
            errand = looking(interaction, lambda s, _: queries.map_file(s))
        case (Verb.EXPORT,):
            errand = looking(interaction, lambda s, _: export.export(s))
        case Verb.LETTER, nonce:
            errand = looking(interaction, lambda s, who: mail.open_letter(s, who, nonce))
        case Verb.COLOUR, colour:
            errand = changing(interaction, lambda s, who: lobby.recolour(s, who, colour))
        case (Verb.LEAVE,):
            errand = changing(interaction, lambda s, who: lobby.leave(s, who, sure=True))
        case (Verb.START,):
            errand = changing(interaction, lobby.start)
        case Verb.ADVANCE, phase, *sure:
            errand = changing(interaction, lambda s, who: gm.advance(s, who, int(phase), sure=bool(sure)))
        case (Verb.END,):
            errand = changing(interaction, lambda s, who: gm.end(s, who, sure=True))
        case Verb.WHICH, token:
            return await replies.resume(interaction, int(campaign_id), token)
        case _:
            raise Refused(Expired())
    return await errand(int(campaign_id))

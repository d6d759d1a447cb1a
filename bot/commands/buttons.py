"""Every button and menu. A press carries all that it needs in its id, so it works after a restart."""

import re
from collections.abc import Callable, Collection
from functools import partial
from typing import Any, Self

import discord

from bot.client import Client, Interaction
from bot.commands import fair_start, forms, replies, runner
from bot.commands.command_set import CommandSet, Handlers
from bot.commands.replies import Reply
from bot.delivery import failures
from bot.delivery.payload import MENU
from bot.messages import campaign
from bot.messages import people as people_messages
from bot.messages.components import Verb
from bot.messages.help import how_to_play
from bot.referee import (
    actions,
    deadlines,
    drafts,
    export,
    gm,
    lobby,
    people,
    queries,
    renaming,
    settings,
    stand_ins,
)
from bot.refusals import Expired, Refused

_READS: Handlers = {
    Verb.STATUS: queries.status,
    Verb.HELP: lambda transaction, _: how_to_play(transaction.context()),
    Verb.MAP_FILE: queries.map_file,
    Verb.RULES_FILE: lambda transaction, _: queries.rules_file(transaction),
    Verb.EXPORT: lambda transaction, _: export.export(transaction),
    Verb.LETTER: failures.open_bounced_dm,
}
_CHANGES: Handlers = {
    Verb.PLAY: actions.press,
    Verb.SURE: partial(actions.press, sure=True),
    Verb.STAND_IN: stand_ins.press_volunteer,
    Verb.DRAFT: drafts.confirm,
    Verb.COLOUR: lobby.recolour,
    Verb.TEAM: lobby.join,
    Verb.FOUND: lambda transaction, who, name, start: lobby.join(
        transaction, who, name, int(start) if start else None, sure=True
    ),
    Verb.RENAME: renaming.press,
    Verb.START: lambda transaction, who, *sure: lobby.start(transaction, who, sure=bool(sure)),
    Verb.MUTE: partial(deadlines.mute, muted=True),
    Verb.LEAVE: partial(people.leave, sure=True),
    Verb.TAKE_COMMAND: people.take_command,
    Verb.RETIRE: people.replace_absent_player,
    Verb.ADVANCE: lambda transaction, who, phase, *sure: gm.advance(
        transaction, who, int(phase), sure=bool(sure)
    ),
    Verb.UNDO: lambda transaction, who, phase: gm.undo(transaction, who, int(phase), sure=True),
    Verb.DEADLINE: deadlines.move_deadline_by_button,
    Verb.SETTING: settings.change_exactly,
    Verb.RESUME: deadlines.resume,
    Verb.END: partial(gm.end, sure=True),
    Verb.DELETE: partial(gm.delete, sure=True),
}
_REWRITES = (
    discord.InteractionResponseType.message_update,
    discord.InteractionResponseType.deferred_message_update,
)


def register(client: Client, command_sets: Collection[CommandSet]) -> None:
    """Have the client answer every button, menu and form: the shared ones, and each ruleset's."""
    router = _Router(command_sets)

    class AnyComponent(discord.ui.DynamicItem[discord.ui.Item[Any]], template=r".+"):
        @classmethod
        async def from_custom_id(
            cls, interaction: discord.Interaction[Any], item: discord.ui.Item[Any], match: re.Match[str], /
        ) -> Self:
            return cls(item)

        async def callback(self, interaction: discord.Interaction[Any]) -> None:
            chosen = self.item.values if isinstance(self.item, discord.ui.Select) else []
            is_menu_of_buttons = self.custom_id.startswith(f"{MENU}|")
            pressed = chosen[0] if is_menu_of_buttons else "|".join([self.custom_id, *chosen])
            await router.on_press(interaction, pressed)
            is_rewritten = interaction.response.type in _REWRITES
            if is_menu_of_buttons and not is_rewritten:
                await replies.reset_menus(interaction)

    client.add_dynamic_items(AnyComponent)
    client.event(router.on_interaction)


class _Router:
    def __init__(self, command_sets: Collection[CommandSet]) -> None:
        self._reads, self._changes = dict(_READS), dict(_CHANGES)
        self._revisions: dict[str, Callable[..., Any]] = {}
        self._forms = dict(forms.FORMS)
        for command_set in command_sets:
            self._reads.update(command_set.reads)
            self._changes.update(command_set.changes)
            self._revisions.update(command_set.revisions)
            self._forms.update(command_set.forms)

    async def on_interaction(self, interaction: Interaction) -> None:
        interaction.client.mention_names.remember(interaction.user)
        if interaction.type is discord.InteractionType.modal_submit:
            await forms.submit(interaction, self._forms)

    async def on_press(self, interaction: Interaction, pressed: str) -> None:
        verb, *details = pressed.split("|")
        if verb in self._forms:
            await forms.show(interaction, self._forms[verb], pressed)
        elif verb == Verb.CANCEL:
            await interaction.response.edit_message(content=campaign.CANCELLED, view=None)
        elif verb in self._revisions:
            task = runner.read_task(interaction, _with_details(self._revisions[verb], details[1:]))
            await replies.revise(interaction, lambda: task(int(details[0])))
        else:
            await replies.answer(interaction, lambda: self._run(interaction, verb, *details))

    async def _run(self, interaction: Interaction, verb: str, campaign_id: str = "", *details: str) -> Reply:
        if verb == Verb.WHICH:
            return await runner.resume(interaction, int(campaign_id), *details)
        if verb == Verb.FAIR_START:
            return await fair_start.press(interaction, int(campaign_id))
        if verb == Verb.ERASE and details:
            return await people.erase(interaction.client.referee, interaction.user.id)
        if verb == Verb.ERASE:
            return people_messages.confirm_erase()
        if verb in self._reads:
            task = runner.read_task(interaction, _with_details(self._reads[verb], details))
        elif verb in self._changes:
            task = runner.change_task(interaction, _with_details(self._changes[verb], details))
        else:
            raise Refused(Expired())
        return await task(int(campaign_id))


def _with_details(handler: Callable[..., Any], details: Collection[str]) -> runner.Work:
    return lambda transaction, who: handler(transaction, who, *details)

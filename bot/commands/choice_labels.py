"""Taking an autocomplete choice's label for its value.

A client sends the label after a paste, a change of channel, or an edit of another option.
"""

import asyncio
from contextlib import suppress
from typing import Any

from discord import app_commands

from bot.client import Interaction
from bot.commands.options import Suggestions, could_be_a_label, label_for, offer_behind
from rules.core.names import fold

# This comes before the acknowledgement.
_MOST_SECONDS = 1.5


async def restore_values(interaction: Interaction) -> None:
    """Runs before any option is read."""
    data: Any = interaction.data or {}
    given = data.get("options", [])
    while given and "options" in given[0]:
        given = given[0]["options"]
    suspects = [o for o in given if isinstance(o.get("value"), str) and could_be_a_label(o["value"])]
    if suspects and isinstance(command := interaction.command, app_commands.Command):
        with suppress(TimeoutError):
            async with asyncio.timeout(_MOST_SECONDS):
                # What the others offer depends on the campaign.
                for option in sorted(suspects, key=lambda option: option["name"] != "campaign"):
                    if offer := offer_behind(command, option["name"]):
                        option["value"] = _value_meant(option["value"], await offer(interaction))
                        setattr(interaction.namespace, option["name"], option["value"])


def _value_meant(typed: str, offers: Suggestions) -> str:
    """A name may have a separator in it, so only what fits an offer is changed."""
    wanted = fold(typed)
    if any(fold(value) == wanted for _, value in offers):
        return typed
    labelled = {value for label, value in offers if fold(label_for(label, value)) == wanted}
    if len(labelled) == 1:
        return labelled.pop()
    if labelled:
        # Two campaigns of one name. The command asks which.
        return typed.rpartition(" · ")[0]
    # The details may have changed since it was offered.
    heads = [value for _, value in offers if wanted.startswith(fold(f"{value} ·"))]
    return max(heads, key=len, default=typed)

"""Each command, sent under rules that it may not belong to, gets an answer and never an apology."""

import pytest

from tests import command_reference
from tests.bot.club import said

# What is typed where nothing is offered, by the option's type.
TYPED = {3: "C4", 4: 1, 5: True, 11: ("list.txt", b"Core\nSpears - 500 pts")}
PERSON = 6


@pytest.mark.parametrize("ruleset", ["realm", "empires"])
async def test_every_command_answers(club, ruleset, blank_maps):
    await club.slash(club.gm, "campaign create", name="Everything", ruleset=ruleset)
    await club.slash(club.gm, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill")
    await club.slash(club.gm, "campaign start")
    commands = [leaf for command in command_reference.tree() for leaf in command_reference.leaves(command)]
    # Those that would close the phase or hand on the campaign go last.
    for name, command in sorted(commands, key=lambda leaf: leaf[0].startswith(("gm", "advance", "ready"))):
        options = {}
        for option in (option for option in command.get("options", []) if option.get("required")):
            offers = option.get("autocomplete") and await club.gm.autocomplete(
                club.channel, name, option["name"], ""
            )
            typed = club.visitor if option["type"] == PERSON else TYPED[option["type"]]
            options[option["name"]] = offers[0]["value"] if offers else typed
        answer = said(await club.slash(club.gm, name, **options))
        assert answer and "Sorry," not in answer, name

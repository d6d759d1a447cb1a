"""A campaign is played twice, with two secrets. A GM who tries every command sees no difference."""

import pytest

from tests import command_reference
from tests.bot.club import DATA, VALE, labels, open_club, replies
from tests.bot.test_secrecy import describe

MAPS = {"tumult": VALE, "armies": VALE} | {
    name: (file, (DATA / file).read_bytes())
    for name, file in (("realm", "road.csv"), ("empires", "marches.csv"))
}
# Each a command, its option, and the two secrets.
ORDERS = {
    "tumult": ("order attack", {}, "location", ("Crossway", "Oxbury")),
    "armies": ("order move", {"army": "Main Army"}, "location", ("Greywall", "Millford")),
    "realm": ("realm attack", {}, "empire", ("Reavers", "Ashen Host")),
    "empires": ("kingdom invade", {}, "hex", ("B2", "C1")),
}
# What the GM gives to Reavers, which makes the first of those orders illegal where it can.
GIFTS = {"tumult": "Millford", "armies": "Tarn", "realm": "A2", "empires": "B1"}
LOOKS = {
    "tumult": ["roster show", "hero show"],
    "armies": ["roster show"],
    "realm": ["realm hand", "realm team"],
    "empires": ["kingdom sheet", "kingdom rolls", "kingdom army"],
}


def every_gm_command(club, ruleset):
    """The first three only ask, since going through with them reveals to everyone at once."""
    return [
        ("advance", {}),
        ("campaign end", {}),
        ("campaign delete", {}),
        ("gm rule", {"location": GIFTS[ruleset], "winner": "draw"}),
        ("gm deadline", {"when": "+1d"}),
        ("gm pause", {}),
        ("gm resume", {}),
        ("gm fill", {}),
        ("gm move", {}),
        ("gm co-gm", {"person": club.visitor}),
        ("gm adjust", {"faction": "Reavers", "location": GIFTS[ruleset], "reason": "To see"}),
        ("gm admit", {"faction": "Wardens", "person": club.gm}),
        ("gm remove", {"faction": "Wardens", "person": club.gm}),
        ("gm replace", {"faction": "Wardens", "person": club.gm}),
        ("gm undo", {"force": True}),
        ("gm transfer", {"person": club.visitor}),
        ("campaign rename", {"name": "Wolves"}),
    ]


async def all_that_the_gm_sees(club, ruleset):
    seen = []
    for command, options in every_gm_command(club, ruleset):
        await club.slash(club.gm, command, **options)
        if command in ("gm admit", "gm replace", "gm undo"):
            for look in ("status", "order show", "map", "campaign export", *LOOKS[ruleset]):
                await club.slash(club.gm, look)
    if ruleset == "empires":
        await club.slash(club.gm, "kingdom race", race="Dwarves")
        seen.append(await club.gm.autocomplete(club.channel, "kingdom cancel", "line", ""))
    for message in (*club.channel.history(viewer=club.gm), *club.gm.user.dm_channel.history()):
        seen.append(await describe(message))
    return seen


def test_every_gm_command_is_tried():
    known = dict(leaf for command in command_reference.tree() for leaf in command_reference.leaves(command))
    people = type("People", (), {"gm": None, "visitor": None})
    tried = {command for command, _ in every_gm_command(people, "tumult")}
    assert {name for name in known if name.startswith("gm ")} <= tried


@pytest.mark.parametrize("ruleset", ORDERS)
async def test_no_gm_command_shows_a_sealed_order(tmp_path, blank_maps, ruleset):
    command, fixed, option, secrets = ORDERS[ruleset]
    seen = []
    for secret in secrets:
        async with open_club(f"sqlite:///{tmp_path}/{secret}.db", seed="the same seed") as club:
            await club.create(ruleset=ruleset, map_file=MAPS[ruleset])
            for faction in ("Wardens", "Reavers"):
                await club.slash(club.players[faction], "campaign join", faction=faction)
            await club.slash(club.gm, "gm fill")
            await club.slash(club.gm, "campaign start")
            await club.advance(ruleset in ("tumult", "armies"))
            sealed = await club.slash(club.wardens, command, **fixed, **{option: secret})
            assert "Ready" in labels(replies(sealed)[-1])
            seen.append(await all_that_the_gm_sees(club, ruleset))
    assert "A GM has taken this seat" in str(seen[0])
    assert seen[0] == seen[1]

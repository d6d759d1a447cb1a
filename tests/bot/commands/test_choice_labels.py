"""A client sometimes submits an autocomplete choice's label in place of its value."""

from discord.app_commands import Command

from bot.commands.options import offer_behind
from tests.bot.club import said


async def label(club, person, command, option, start=""):
    offers = await person.autocomplete(club.channel, command, option, "")
    found = next(offer for offer in offers if offer["value"].startswith(start))
    assert found["name"] != found["value"]
    return found["name"]


async def test_every_kind_of_option_takes_its_own_label(club):
    for command in club.env.bot.tree.walk_commands():
        for option in command.parameters if isinstance(command, Command) else ():
            assert bool(offer_behind(command, option.display_name)) == option.autocomplete, (
                f"/{command.qualified_name} must complete {option.name} with options.autocomplete"
            )
    gm, wardens = club.gm, club.wardens
    await club.create(
        name="War · Season 2", ruleset=await label(club, gm, "campaign create", "ruleset", "tum")
    )
    for faction, member in club.players.items():
        await club.slash(member, "campaign join", faction=faction)
    colour = await label(club, wardens, "campaign colour", "colour")
    assert "no colour" not in said(await club.slash(wardens, "campaign colour", colour=colour))
    assert colour not in [
        o["name"] for o in await club.reavers.autocomplete(club.channel, "campaign colour", "colour", "")
    ]
    turns = await label(club, gm, "campaign settings", "name", "turns")
    assert "changed `turns`" in said(await club.set(turns, 12))
    # Its details are out of date now.
    assert "changed `turns` from 12" in said(await club.set(turns, 13))
    await club.slash(gm, "campaign start")

    campaign = await label(club, wardens, "order attack", "campaign")
    location = await label(club, wardens, "order attack", "location", "Crossway")
    for named in (campaign, "War · Season 2"):
        reply = await wardens.user.slash("order attack", location=location, campaign=named)
        assert "sealed order: attack Crossway" in said(reply)
    offers = await wardens.user.autocomplete("order attack", "location", location, campaign=campaign)
    assert [offer["value"] for offer in offers] == ["Crossway"]

    for sign, verb in (("", "gains"), ("-", "loses")):
        trait = await label(club, gm, "gm adjust", "trait", sign)
        await club.slash(gm, "gm adjust", faction="Wardens", reason="A test", trait=trait)
        assert club.post(f"Wardens {verb}")

"""What someone who has read nothing is told."""

from rules.registry import RULESETS
from tests.bot.club import read, said


async def test_help_outside_a_campaign_lists_every_ruleset(club):
    text = said(await club.slash(club.visitor, "help"))
    assert all(f"- `{name}`: " in text for name in RULESETS)
    assert "There is no campaign in this channel" in said(await club.slash(club.visitor, "status"))


async def test_a_team_lobby_says_how_to_found_a_team_and_how_to_join_one(club):
    await club.slash(club.gm, "campaign create", name="Crowns", ruleset="realm")
    assert "Join founds one." in read(club.post("Factions (0 of 4)"))
    text = said(await club.slash(club.visitor, "help"))
    assert "press Join on the lobby card" in text and "Other rules" not in text
    assert "This is a new team" in said(await club.slash(club.wardens, "campaign join", faction="Wardens"))
    assert "the menu puts you in someone else's" in read(club.post("Factions (1 of 4)"))


async def test_another_rulesets_command_and_an_advance_say_where_things_stand(club):
    await club.start()
    refusal = said(await club.slash(club.wardens, "kingdom sheet"))
    assert "This campaign plays Tumult: use `/order attack` to give an order, and `/help`" in refusal
    assert "not started" not in said(await club.slash(club.wardens, "help"))
    assert "It is now turn 1, Orders." in said(await club.slash(club.gm, "advance", force=True))

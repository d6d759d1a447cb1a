"""Five people play a club campaign from Set up to a winner. Only its creation is a slash command."""

import json

import pytest

from bot.cli.verify import verify
from tests.bot.club import choose, labels, options, read, said

FACTIONS = ("Wardens", "Reavers", "Thorns", "Crows", "Owls")
# Two turns of four weeks.
ANSWERS = {
    "often": ["Every four weeks"],
    "evening": ["Tuesday"],
    "zone": "London",
    "size": "1200",
    "length": ["2 months"],
}


@pytest.fixture
def seed():
    return "the club"


async def attack_and_be_ready(club, people, turn):
    """Each takes the first attack on offer, and withdraws from any standoff."""
    for person in people.values():
        prompt = club.dm(person, f"Turn {turn} of 2 · Downtime")
        await choose(person.user, prompt, next(iter(options(prompt))))
        await person.user.click(prompt, label="Ready")
    for person in people.values():
        for prompt in club.dms(person, f"Turn {turn} of 2 · Standoff"):
            await person.user.click(prompt, label="Withdraw")


def games(club, turn):
    """Each game's card with its two sides."""
    cards = (card for card in club.posts(f"Turn {turn} · ") if "Mission:" in read(card))
    return [(card, [name for name in FACTIONS if f"{name} won" in labels(card)]) for card in cards]


async def report(club, card, winner, reporter, confirmer):
    await reporter.click(card, label=f"{winner} won")
    await confirmer.user.click(club.dm(confirmer, f"{winner} report"), label="Confirm")


async def test_five_people_play_to_a_winner_by_buttons_with_one_away_and_one_stand_in(club, tmp_path):
    people = {name: club.newcomer(name.lower()) for name in FACTIONS}
    await club.slash(club.gm, "campaign create", name="Club Night")
    await club.gm.submit_modal(await club.gm.click(club.post("Factions ("), label="Set up"), ANSWERS)
    for name, person in people.items():
        await person.submit_modal(
            await person.click(club.post("Factions ("), label="Join"), {"faction": name}
        )
    assert "Everyone gets one game a turn" in read(club.post("Factions (5 of 8)"))
    offer = await club.gm.click(club.post("Factions ("), label="Start (GM)")
    await club.gm.click(offer.response, label="Start on a fair map")

    owls = people["Owls"]
    await owls.user.click(club.dm(owls, "Turn 1 of 2 · Downtime"), label="Away for the next game")
    await attack_and_be_ready(club, people, 1)
    assert "Owls are away" in read(club.post("Turn 1: the games"))
    first = games(club, 1)
    assert sorted(name for _, sides in first for name in sides) == sorted(FACTIONS[:4])
    for card, (winner, loser) in first:
        await report(club, card, winner, people[winner], people[loser])

    await attack_and_be_ready(club, people, 2)
    (card, (winner, loser)), (other_card, (other_winner, other_loser)) = games(club, 2)
    [bye] = set(FACTIONS) - {winner, loser, other_winner, other_loser}
    assert f"{bye} have the bye" in read(club.post("Turn 2: the games"))
    assert "I have asked" in said(await choose(club.visitor, card, f"Stand in for {loser}"))
    await people[loser].user.click(club.dm(people[loser], "offers to play"), label="Accept the stand-in")
    await report(club, card, winner, people[winner], club.visitor)
    await report(club, other_card, other_winner, people[other_winner], people[other_loser])

    download = await club.visitor.click(club.post("Victory to"), label="Download the record")
    data = await download.response.attachments[0].read()
    record = json.loads(data)
    lands = {name: list(record["control"].values()).count(name) for name in FACTIONS}
    assert record["winners"]
    assert {lands[name] for name in record["winners"]} == {max(lands.values())}
    # A game earns 1 renown, and a win 2 more. The Land of Legends is not held so soon.
    assert sum(row["renown"] for row in record["standings"]) == 4 * (1 + 1 + 2)
    # The floor of 500 is doubled, like the 600 points of a usual game.
    assert all(
        points >= 1000 and points % 50 == 0
        for game in record["battles"]
        for points in game["points"].values()
    )
    (tmp_path / "campaign.json").write_bytes(data)
    verify(tmp_path / "campaign.json", None)

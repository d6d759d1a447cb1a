"""The same campaign is played again with one secret choice changed. Nobody else may see a difference."""

import hashlib

import pytest

from bot.rulesets.registry import PRESENTERS
from tests.bot.club import controls, open_club, said, shown


async def describe(message):
    files = [
        (a.filename, a.description, hashlib.sha256(await a.read()).hexdigest()) for a in message.attachments
    ]
    return shown(message), files, [item.to_dict() for item in controls(message)]


async def all_that_others_see(club):
    seen = []
    for member in (club.gm, club.reavers, club.thorns, club.visitor):
        for command in ("status", "map", "standings", "order show", "campaign export", "campaign settings"):
            await club.slash(member, command)
        await club.slash(member, "map", turn=1)
        for location in ("Crossway", "Oxbury", "Ashby"):
            await club.slash(member, "scout", location=location)
        for command in ("order attack", "standoff fight", "gm rule", "scout"):
            seen.append(await member.autocomplete(club.channel, command, "location", ""))
    await club.slash(club.gm, "advance")
    for member in (club.gm, club.reavers, club.thorns, club.visitor):
        for message in (*club.channel.history(viewer=member), *member.user.dm_channel.history()):
            seen.append(await describe(message))
    return seen


async def orders(club, command, options):
    await club.slash(club.wardens, command, **options)
    await club.slash(club.wardens, "map")
    await club.advance()


async def standoff(club, command, options):
    await club.attack(Wardens="Crossway", Reavers="Crossway")
    await club.slash(club.wardens, command, **options)


@pytest.mark.parametrize(
    ("play", "choices"),
    [
        (
            orders,
            [
                ("order attack", {"location": "Crossway"}),
                ("order attack", {"location": "Oxbury"}),
                ("order pass", {}),
            ],
        ),
        (standoff, [("standoff fight", {}), ("standoff withdraw", {})]),
    ],
)
async def test_what_others_see_does_not_depend_on_a_secret_choice(tmp_path, blank_maps, play, choices):
    others, own = [], []
    for number, (command, options) in enumerate(choices):
        async with open_club(f"sqlite:///{tmp_path}/{number}.db", seed="the same seed") as club:
            await club.start()
            await play(club, command, options)
            others.append(await all_that_others_see(club))
            own.append(shown((await club.slash(club.wardens, "status")).response))
            assert "the same seed" not in str(others[-1]) + str(await club.export())
    assert all(seen == others[0] for seen in others)
    assert len(set(own)) == len(choices)


async def test_a_players_own_map_shows_their_order_and_is_private(club, real_maps):
    await club.start()
    before = (await club.slash(club.wardens, "map")).response
    await club.wardens.user.slash("order attack", location="Crossway")
    after = (await club.slash(club.wardens, "map")).response
    assert after.ephemeral
    assert await before.attachments[0].read() != await after.attachments[0].read()


async def test_what_a_guest_is_told_is_never_made_from_the_hosts_view(club, monkeypatch):
    """No receipt that a guest can get words a secret today, so this looks at what the presenter is given."""
    presenter, viewers = type(PRESENTERS["realm"]), []

    def watch(name):
        word = getattr(presenter, name)

        def watched(self, context, *arguments, **options):
            viewers.append((name, context.view.faction))
            return word(self, context, *arguments, **options)

        monkeypatch.setattr(presenter, name, watched)

    await club.slash(club.gm, "campaign create", name="Guests", ruleset="realm")
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill")
    await club.slash(club.gm, "campaign start")
    watch("warning")
    watch("receipt")
    await club.slash(club.visitor, "realm guest", empire="Wardens")
    await club.slash(club.wardens, "realm accept")
    assert "will miss the battles" in said(await club.slash(club.visitor, "realm absent"))
    rulers = [("warning", "Wardens"), ("receipt", "Wardens")]
    assert viewers == [("receipt", None), *rulers, ("warning", None), ("receipt", None)]

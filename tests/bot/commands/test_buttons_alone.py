"""Players who have read nothing press whatever they are shown. No deadline and no GM helps them on.

`TUMULT_WALKS=20 TUMULT_TURNS=8 pytest tests/bot/commands/test_buttons_alone.py` looks further.
"""

import json
import logging
import os
import random

import pytest

from bot.cli.verify import verify
from rules.registry import RULESETS
from tests.bot.club import controls, open_club, read, replies, said

WALKS = int(os.environ.get("TUMULT_WALKS", 1))
TURNS = int(os.environ.get("TUMULT_TURNS", 1))

# As long as names may be, since they go into buttons' ids.
NAMES = ("Wardens of the *Northern* Marche", "The Reavers of the Salt Sea Cove")
TYPED = {
    "list": "Heroes\nCaptain - 100 pts\nCore\nSpears - 300 pts\nSpecial\nKnights - 150 pts",
    "name": "Maud the Unbowed, Terror of *All* Lands",
    "race": "High Elves",
    "points": "600",
    "losses": "Spears 40",
    "story": "A **dark** day.",
    "when": "2 days",
}
# These would stop the game for the GM, or end it.
AVOIDED = ("Dispute", "Not ready")


class Presser:
    def __init__(self, club, person, chance):
        self.club, self.person, self.chance = club, person, chance

    async def look(self):
        """From `/status`, a few steps down whatever opens, and then Ready if that is on offer."""
        shown = replies(await self.club.slash(self.person, "status"))
        for _ in range(3):
            offered = [
                (m, item) for m in shown for item in controls(m) if getattr(item, "label", "") not in AVOIDED
            ]
            # Whoever has a report to answer agrees with it.
            offered = [pair for pair in offered if getattr(pair[1], "label", "") == "Confirm"] or offered
            if not offered:
                return
            shown = await self.press(*self.chance.choice(offered))
        if self.chance.random() < 0.4:
            await self.club.slash(self.person, "ready")

    async def press(self, message, item):
        if hasattr(item, "options"):
            result = await self.person.select(
                message, [self.chance.choice(item.options).value], custom_id=item.custom_id
            )
        else:
            result = await self.person.click(message, custom_id=item.custom_id)
        if result.modal:
            boxes = [row["component"] for row in result.modal["components"]]
            typed = {
                box["custom_id"]: TYPED.get(box["custom_id"], "") if "max_length" in box else True
                for box in boxes
            }
            result = await self.person.submit_modal(result, typed)
        assert "Sorry," not in said(result)
        return [reply for reply in replies(result) if reply.ephemeral]


@pytest.mark.parametrize("walk", range(WALKS))
@pytest.mark.parametrize("ruleset", RULESETS)
async def test_buttons_alone_play_a_turn(ruleset, walk, tmp_path, caplog, blank_maps):
    async with open_club(f"sqlite:///{tmp_path}/tumult.db", seed=f"buttons {walk}") as club:
        await club.slash(club.gm, "campaign create", name="Buttons", ruleset=ruleset)
        chance = random.Random(walk)
        pressers = [Presser(club, person, chance) for person in (club.wardens, club.reavers)]
        for presser, name in zip(pressers, NAMES, strict=True):
            await club.slash(presser.person, "campaign join", faction=name)
        await club.slash(club.gm, "gm fill", seats=2)
        await club.slash(club.gm, "campaign start")
        for _ in range(40 * TURNS):
            record = await club.export()
            if record["turn"] > TURNS or record["phase"] == "ended":
                break
            if "must rule on the dispute" in read(club.post("· Turn")):
                battle = next(battle for battle in record["battles"] if not battle["winner"])
                await club.slash(club.gm, "gm rule", location=battle["location"], winner="draw")
            for presser in pressers:
                await presser.look()
        else:
            pytest.fail(f"Stuck in turn {record['turn']}, {record['phase']}")
        await club.slash(club.gm, "campaign end", force=True)
        (tmp_path / "campaign.json").write_text(json.dumps(await club.export()))
    assert not [
        record.exc_text or record.getMessage() for record in caplog.records if record.levelno >= logging.ERROR
    ]
    verify(tmp_path / "campaign.json", None)

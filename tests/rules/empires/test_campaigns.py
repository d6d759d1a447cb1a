"""`TUMULT_CAMPAIGNS=200 pytest tests/rules/empires/test_campaigns.py` plays enough to use every rule."""

import os
from collections import Counter
from dataclasses import replace

from bot.parsing.maps import read_map
from rules.core import play
from rules.core.log import Replay
from rules.empires.rulebook_tables import WORKS
from rules.empires.state import Entry, Land, Unit
from rules.empires.territory import connections, neutrals
from tests.rules.empires.computer_campaigns import EMPIRES, campaign
from tests.rules.tumult.vale_game import DATA, RulesGame

CAMPAIGNS = int(os.environ.get("TUMULT_CAMPAIGNS", 3))
EDICTS = ("civilization", "industry", "war footing", "loot", "raze", "provoke")
EXPENDITURES = (*WORKS.by_name, "conscript", "incite", "pacify")
EVENTS = ("untimely death", "disaster", "storms", "reinforcements", "bountiful resource", "unlikely ally")


def test_computer_campaigns_finish_within_their_limits():
    used = sum((campaign(seed)[1] for seed in range(CAMPAIGNS)), Counter())
    wanted = (*EDICTS, *EXPENDITURES, *EVENTS) if CAMPAIGNS >= 200 else ("industry", "town", "storms")
    assert [name for name in wanted if not used[name]] == []


def with_other_secrets(state, me):
    """All that `me` may not know is changed."""
    hidden = [name for name, k in state.neutrals.items() if not k.is_public and me not in k.known_to]
    untouched = [
        n for n in hidden if not any(state.lands[hex].explored for hex in connections.provinces(state, n))
    ]
    other = state.but(neutrals={name: k for name, k in state.neutrals.items() if name not in untouched})
    for hex, land in state.lands.items():
        if not land.explored and land.kingdom in ("", *untouched):
            other = other.but(lands=other.lands | {hex: Land(feature="city", fortress=1)})
    for name in state.playing if state.phase == "orders" else ():
        if name != me:
            list_of = (Unit(name="Secret guard", points=500, category="Core"),)
            armies = {
                army: kept.but(units=list_of, points=500)
                for army, kept in state.kingdoms[name].armies.items()
            }
            sheet = (Entry(kind="bid", target="Anyone", amount=999),)
            other = other.with_kingdom(name, sheet=sheet, armies=armies, production=2, boons=(), retainers=())
            other = other.with_characters(name, state.characters[name][:1])
    own = {"strategies": state.strategies, "answers": state.answers}
    return other.but(
        stances=tuple(s if s.kingdom == me else s.but(flees=not s.flees) for s in state.stances),
        **{
            field: {k: v if k == me else dict.fromkeys(v, "other") for k, v in said.items()}
            for field, said in own.items()
        },
    )


def test_a_view_depends_on_no_secret_and_offers_what_the_true_state_allows():
    table, _ = campaign(100)
    again = Replay(EMPIRES, table.game.board, table.game.dice)
    for entry in table.log:
        again.follow(entry)
    assert again.game.state == table.state
    for state in again.states[:-1]:
        game = replace(table.game, state=state)
        for me in (None, *state.playing[:1]):
            seen = play.view(game, me)
            assert seen == play.view(replace(game, state=with_other_secrets(state, me)), me)
            for kind in EMPIRES.actions if me and state.turn % 3 == 0 else ():
                assert play.choices(seen.sight.known, me, kind) == play.choices(game, me, kind), kind


def test_a_known_kingdom_whose_army_has_deserted_shows_no_defenders():
    board = read_map(EMPIRES, (DATA / "marches.csv").read_bytes())
    table = RulesGame(board, ("Wardens", "Reavers"), ruleset=EMPIRES)
    vael = table.state.neutrals["Vael"].but(is_public=True, change=-2500)
    table.arrange(neutrals={"Vael": vael}, lands=table.state.with_land("A3", explored=True).lands)
    assert neutrals.strength(play.view(table.game, "Wardens").sight.known.state, "A3") == 0

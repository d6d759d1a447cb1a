from itertools import combinations, islice

import pytest

from rules.core import play
from rules.core.common_actions import Rename
from rules.core.dice import Dice
from rules.core.ruleset import GM
from rules.core.values import AUDIT
from rules.registry import RULESETS
from tests.rules.views.positions import FACTIONS, positions


def dump(state):
    return state.model_dump(mode="json", context=AUDIT, exclude={"settings", "former_names"})


def texts(part):
    if isinstance(part, dict):
        part = [*part, *part.values()]
    if isinstance(part, list):
        return {text for item in part for text in texts(item)}
    return {part} if isinstance(part, str) else set()


@pytest.mark.parametrize("name", RULESETS)
def test_a_renamed_campaign_takes_the_same_moves_and_rolls_the_same_dice(name):
    """Each new name sorts as its old one did."""
    for game in positions(name)[-6:]:
        after = game
        for faction in FACTIONS:
            after = play.legal_move(after, GM, Rename(faction=faction, name=f"{faction}X")).game
        assert not {text.partition("|")[0] for text in texts(dump(after.state))} & set(FACTIONS)
        for move in islice(play.automatic_moves(game, FACTIONS), 30):
            faction = move.faction and f"{move.faction}X"
            after = play.legal_move(after, faction, play.named_as_now(after, move.action)).game
        assert dump(after.state) == dump(play.named_as_now(after, move.game.state))


@pytest.mark.parametrize("name", RULESETS)
def test_a_faction_may_share_its_name_with_anything_else(name):
    """If this fails, a new field holds other text: list it in the ruleset's `other_text.py`."""
    for game in positions(name):
        before = dump(game.state)
        others = {t for t in texts(before) if t and "|" not in t} - {*FACTIONS, *game.ruleset.reserved_names}
        # The foe who dealt an injury in `empires` is a kingdom or a neutral race.
        others -= {
            foe for court in before.get("characters", {}).values() for c in court for _, foe in c["injuries"]
        }
        state = game.ruleset.renamed(game.state, {text: f"{text}?" for text in others})
        assert dump(state) == before


def test_a_new_name_outlives_an_undo():
    previous, game = positions("tumult")[-2:]
    for old, new in (("Wardens", "Wolves"), ("Wolves", "Bears")):
        game = play.legal_move(game, GM, Rename(faction=old, name=new)).game
    reopened = play.reopen(game, previous.state)
    assert tuple(reopened.state.factions) == ("Bears", "Reavers", "Thorns", "Crows")
    assert reopened.state.former_names == {"Bears": ("Wardens", "Wolves")}


def test_a_new_name_does_not_draw_the_pairs_again():
    pairs = list(combinations(FACTIONS, 2))
    renamed = [tuple("Bears" if name == "Wardens" else name for name in pair) for pair in pairs]
    before = Dice("seed").apart(1, "pairing").shuffled(pairs)
    after = Dice("seed", first_names=(("Bears", "Wardens"),)).apart(1, "pairing").shuffled(renamed)
    assert list(map(renamed.index, after)) == list(map(pairs.index, before))

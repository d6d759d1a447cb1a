import pytest

from bot.parsing.maps import built_in_map
from rules.core import play
from rules.core.common_actions import Close, Ready
from rules.core.dice import Dice
from rules.core.ruleset import GM, Game
from rules.registry import RULESETS
from rules.tumult.orders import Pass


def after_downtime(name, version):
    """Wardens order and are Ready, Reavers only order, and Thorns are only Ready."""
    ruleset, dice = RULESETS[name], Dice("seed")
    board, seats = built_in_map(ruleset, "small"), {"Wardens": 1, "Reavers": 2, "Thorns": 3}
    game = Game(ruleset, board, dice, ruleset.open(board, seats, ruleset.settings_type(), dice, version))
    moves = ("Wardens", Pass()), ("Wardens", Ready()), ("Reavers", Pass()), ("Thorns", Ready()), (GM, Close())
    for faction, action in moves:
        game = play.legal_move(game, faction, action).game
    return game.state


@pytest.mark.parametrize("ruleset", ["tumult", "armies"])
@pytest.mark.parametrize(("version", "ready"), [(2, ("Wardens",)), (1, ())])
def test_ready_with_an_order_counts_for_orders_except_in_old_logs(ruleset, version, ready):
    state = after_downtime(ruleset, version)
    assert (state.phase, state.ready) == ("orders", ready)

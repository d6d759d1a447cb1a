"""Properties that must hold over any campaign."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from bot.parsing.maps import built_in_map
from rules.battles.reports import Report, Rule
from rules.core import play
from rules.core.common_actions import EndEarly, NotAwaited, NotReady, Ready
from rules.core.dice import Dice
from rules.core.log import Entry, replay
from rules.core.ruleset import ENDED, GM, Action
from rules.tumult.orders import Attack, ClearOrder, Order, Pass
from rules.tumult.standoffs import Answer, Fight, WhichStandoff, Withdraw
from tests.rules.tumult.vale_game import FACTIONS, TUMULT, VALE, RulesGame

PRINCES = built_in_map(TUMULT, "border-princes")
EIGHT = tuple("ABCDEFGH")
tables = st.builds(
    lambda where, seed, unplayed: RulesGame(*where, dice=Dice(str(seed)), turns=6, unplayed=unplayed),
    st.sampled_from([(VALE, FACTIONS), (PRINCES, EIGHT)]),
    st.integers(0, 10**6),
    st.sampled_from(["dice", "defender", "wait"]),
)


def wander(table, rng, moves):
    """Any legal move by anyone, and now and then a deadline."""
    for _ in range(moves):
        if table.state.phase == ENDED:
            return
        actor = rng.choice([GM, *table.state.playing])
        if choices := play.choices(table.game, actor):
            table.do(actor, rng.choice(choices))
        if table.state.phase != ENDED and rng.random() < 0.1:
            table.close()


def one_answer_each(table, rng):
    """What every side might send in this phase: an order, an answer per standoff or a report per battle."""
    winners = {battle.location: rng.choice([*battle.factions, "draw"]) for battle in table.state.battles}
    moves = {}
    for faction in table.state.playing:
        choices = list(play.choices(table.game, faction))
        rng.shuffle(choices)
        for choice in choices:
            if isinstance(choice, Order):
                moves[faction] = faction, choice
            elif isinstance(choice, Answer):
                moves[faction, choice.location] = faction, choice
    for battle in table.state.battles if table.state.phase == "battles" else ():
        for faction in battle.factions[:2]:
            moves[faction, battle.location] = (
                faction,
                Report(location=battle.location, winner=winners[battle.location]),
            )
    return list(moves.values())


@given(tables, st.randoms(use_true_random=True))
def test_the_sequence_in_which_answers_arrive_changes_nothing(table, rng):
    while table.state.phase != ENDED:
        before, moves, outcomes = table.game, one_answer_each(table, rng), set()
        for _ in range(2):
            table.game = before
            for faction, action in rng.sample(moves, len(moves)):
                table.do(faction, action)
            if table.state.phase_number == before.state.phase_number:
                table.close()
            outcomes.add(table.state.model_dump_json())
        assert len(outcomes) == 1


@given(tables, st.randoms(use_true_random=True))
def test_the_log_replays_to_the_same_state(table, rng):
    wander(table, rng, 150)
    stored = [Entry.model_validate_json(entry.model_dump_json()) for entry in table.log]
    assert replay(TUMULT, table.game.board, table.game.dice, stored).state == table.state
    assert TUMULT.state_type.model_validate_json(table.state.model_dump_json()) == table.state


@given(tables, st.randoms(use_true_random=True), st.integers(0, 80))
def test_no_view_but_ones_own_depends_on_a_secret_choice(table, rng, moves):
    wander(table, rng, moves)
    me = rng.choice(table.state.playing)
    secrets = [choice for choice in play.choices(table.game, me) if isinstance(choice, Order | Answer)]
    secrets = [s for s in secrets if isinstance(s, Order) or s.location == secrets[0].location]
    games = [play.legal_move(table.game, me, secret).game for secret in secrets]
    for other in (None, *(name for name in table.state.factions if name != me)):
        assert all(play.view(game, other) == play.view(games[0], other) for game in games)


def test_orders_close_early_only_when_everyone_is_ready():
    table = RulesGame()
    table.close()
    for faction in FACTIONS:
        table.do(faction, Pass())
    assert play.view(table.game, None).awaited == ()
    table.do("Wardens", Ready())
    table.do("Reavers", Ready())
    table.do("Reavers", NotReady())
    table.do("Thorns", Ready())
    assert table.state.phase == "orders"
    table.do("Reavers", Ready())
    assert (table.state.turn, table.state.phase, table.state.ready) == (2, "downtime", ())


def test_clearing_an_order_takes_back_ready():
    table = RulesGame()
    table.close()
    table.do("Wardens", Attack(location="Crossway"))
    table.do("Wardens", Ready())
    table.do("Wardens", ClearOrder())
    assert play.view(table.game, None).awaited == FACTIONS


def test_ready_never_agrees_to_a_report():
    table = RulesGame()
    table.do("Thorns", Attack(location="Tarn"))
    table.run_to("battles")
    assert table.attempt("Reavers", Ready()) == NotAwaited("battles")
    table.do("Wardens", Ready())
    table.do("Thorns", Report(location="Tarn", winner="Thorns"))
    assert play.view(table.game, None).awaited == ("Wardens",)
    table.do("Wardens", Ready())
    assert (table.state.phase, play.view(table.game, None).awaited) == ("battles", ("Wardens",))
    table.close()
    assert table.state.control["Tarn"] == "Thorns"


def test_a_player_in_two_standoffs_answers_each():
    table = RulesGame()
    table.arrange(
        control=table.state.control | {"Saltmarsh": "Crows"},
        factions=table.state.factions | {"Crows": table.state.factions["Thorns"]},
    )
    for faction, target in {"Wardens": "Oxbury", "Reavers": "Crossway", "Thorns": "Crossway"}.items():
        table.do(faction, Attack(location=target))
    table.arrange(control=table.state.control | {"Redport": "Crows"})
    table.do("Crows", Attack(location="Oxbury"))
    table.run_to("standoff")
    assert table.attempt("Reavers", Fight()) == WhichStandoff(("Crossway", "Oxbury"))
    table.do("Reavers", Fight(location="Oxbury"))
    for faction in ("Wardens", "Thorns", "Crows"):
        table.do(faction, Withdraw())
    assert play.view(table.game, None).awaited == ("Reavers",)
    table.do("Reavers", Withdraw(location="Crossway"))
    assert [battle.location for battle in table.state.battles] == ["Oxbury"]


def test_ending_early_names_no_winner_and_stops_play():
    table = RulesGame()
    table.do(GM, EndEarly())
    assert (table.state.phase, table.state.winners) == (ENDED, ())
    assert table.attempt(GM, Rule(location="Tarn", winner="draw")) == play.CampaignOver()


def test_another_rulesets_action_is_refused():
    class March(Action):
        kind = "march"

    assert RulesGame().attempt("Wardens", March()) == play.NotInThisRuleset("tumult")


def test_a_roll_does_not_depend_on_what_was_rolled_before():
    table = RulesGame()
    table.do("Thorns", Attack(location="Tarn"))
    busier = RulesGame()
    busier.game = replace(table.game)
    busier.do("Reavers", Attack(location="Millford"))
    table.resolve()
    busier.resolve()
    assert table.state.last_turn.battles[0].result.rolls == busier.state.last_turn.battles[1].result.rolls


def test_computers_stop_hurrying_in_the_very_turn_that_the_last_person_falls():
    table = RulesGame()
    table.arrange(control=table.state.control | {"Ashby": "Wardens"})
    table.do("Wardens", Attack(location="Thornhold"))
    table.run_to("battles")
    table.follow([play.legal_move(table.game, GM, Rule(location="Thornhold", winner="Wardens"))])
    table.follow(play.automatic_moves(table.game, ["Wardens", "Reavers"], alone=False))
    assert (table.state.turn, table.state.phase) == (2, "downtime")

"""Gold, rosters, heroes and musters."""

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from rules.battles.reports import Rule
from rules.core import play
from rules.core.dice import Dice
from rules.core.log import replay
from rules.core.ruleset import ENDED, GM, WrongPhase
from rules.core.spreadsheet import Row
from rules.maps.route_map import Region
from rules.tumult import traits
from rules.tumult.battle_aftermath import Aftermath, AlreadyApplied, TooManyLosses
from rules.tumult.gm_adjustments import Adjust
from rules.tumult.heroes import AlreadyHas, BuyTrait
from rules.tumult.holdings import Fielded, Unit
from rules.tumult.muster import ListsRevealed, Muster, OverTheLimit, best_selection
from rules.tumult.orders import Attack
from rules.tumult.roster import (
    CannotAfford,
    CannotTakeBack,
    Disband,
    Enlarge,
    Import,
    NoDiscount,
    NothingToBuy,
    PriceChanged,
    Recruit,
    Replenish,
    TakeBack,
)
from tests.rules.tumult.vale_game import FACTIONS, TUMULT, VALE, LoadedDice, RulesGame

# Wardens hold the Uplands from the start.
FIELDS = VALE.but(regions=(Region(name="Uplands", bonus="Musterfields"), *VALE.regions[1:]))
SPEARS = Recruit(name="Spearmen", points=201, category="Core")


def holdings(table, faction="Wardens"):
    return table.state.factions[faction]


def listed(*pairs):
    return tuple(Fielded(name=name, points=points) for name, points in pairs)


def fight_at_tarn(table):
    table.do("Thorns", Attack(location="Tarn"))
    table.run_to("battles")


def test_prices():
    table = RulesGame(revenue="0%")
    table.do("Wardens", SPEARS)
    table.do("Wardens", Enlarge(unit="spearmen", points=49))
    assert holdings(table).gold == 1250
    assert table.attempt("Wardens", Recruit(name="Dragon", points=1251)) == CannotAfford("gold", 1251, 1250)
    assert table.attempt("Wardens", Replenish()) == NothingToBuy(replenishing=True)
    fight_at_tarn(table)
    assert table.attempt("Wardens", SPEARS) == WrongPhase("battles", ("downtime",))
    assert table.attempt("Wardens", Aftermath(losses=[("Spearmen", 251)])) == TooManyLosses("Spearmen", 250)
    table.do("Wardens", Aftermath(losses=[("Spearmen", 75)]))
    table.do(GM, Rule(location="Tarn", winner="draw"))
    table.do("Wardens", Replenish(unit="Spearmen", points=25))
    assert (holdings(table).gold, holdings(table).roster[0].losses) == (1250 - 13, 50)
    table.do("Wardens", Disband(unit="Spearmen"))
    assert (holdings(table).gold, holdings(table).roster) == (1237, ())


def test_the_musterfields_halve_one_core_purchase_each_downtime():
    table = RulesGame(FIELDS, revenue="0%")
    half = SPEARS.but(half_price=True)
    assert table.attempt("Reavers", half) == NoDiscount()
    assert table.attempt("Wardens", half.but(category="Rare")) == NoDiscount()
    table.do("Wardens", half)
    assert holdings(table).gold == 1500 - 101
    assert table.attempt("Wardens", half) == NoDiscount()
    table.do("Wardens", TakeBack(number=2))
    table.do("Wardens", half)
    table.resolve()
    table.do("Wardens", half)
    assert holdings(table).gold == 1500 - 202


def test_importing_again_charges_the_difference():
    table = RulesGame(revenue="0%")
    table.do("Wardens", Import(units=listed(("Spears", 100), ("Spears", 200), ("Cannon", 120))))
    # Within the Downtime, what is dropped is refunded.
    table.do("Wardens", Import(units=listed(("spears", 200), ("Spears", 100), ("Cannon", 100))))
    assert holdings(table).gold == 1500 - 400
    table.resolve()
    again = Import(units=listed(("Spears", 230), ("Spears", 90), ("Knights", 300)))
    assert table.attempt("Wardens", again.but(quoted=300)) == PriceChanged(330)
    table.do("Wardens", again)
    assert holdings(table).gold == 1100 - 30 - 300
    assert {label: unit.points for label, unit in holdings(table).labels().items()} == {
        "Spears #1": 90,
        "Spears #2": 230,
        "Knights": 300,
    }


def test_a_purchase_is_taken_back_after_those_that_build_on_it_and_only_in_its_downtime():
    table = RulesGame()
    table.do("Wardens", SPEARS)
    table.do("Wardens", Enlarge(unit="Spearmen", points=10))
    assert table.attempt("Wardens", TakeBack(number=2)) == CannotTakeBack(changed_since=True)
    table.do("Wardens", TakeBack(number=3))
    table.do("Wardens", TakeBack(number=2))
    assert (holdings(table).gold, holdings(table).roster) == (1500, ())
    table.do("Wardens", SPEARS)
    number = holdings(table).purchases[0].number
    table.resolve()
    assert table.attempt("Wardens", TakeBack(number=number)) == CannotTakeBack(changed_since=False)


def test_a_trait_costs_renown_but_not_a_place_in_the_standings():
    table = RulesGame(turns=2)
    assert table.attempt("Wardens", BuyTrait(trait="Arrogant")) == CannotAfford("renown", 3, 0)
    fight_at_tarn(table)
    table.do(GM, Rule(location="Tarn", winner="Thorns"))
    table.do("Thorns", BuyTrait(trait="arrogant"))
    assert table.attempt("Thorns", BuyTrait(trait="Arrogant")) == AlreadyHas("Arrogant")
    assert (holdings(table, "Thorns").unspent_renown, holdings(table, "Thorns").renown) == (0, 3)
    table.resolve()
    assert table.state.winners == ("Thorns",)


def test_a_slain_hero_is_injured_on_1_to_3_with_an_injury_that_it_lacks():
    table = RulesGame(dice=LoadedDice("x", {"injury": [3, 4, 1], "which injury": [1, 1]}))
    for injuries in (["Lost Eye"], ["Lost Eye"], ["Lost Eye", "Limping Leg"]):
        fight_at_tarn(table)
        table.do("Wardens", Aftermath(slain=True))
        table.do(GM, Rule(location="Tarn", winner="draw"))
        assert [trait.name for trait in holdings(table).hero.traits] == injuries


def test_losses_in_two_battles_add_up_and_can_be_sent_late_but_only_once():
    table = RulesGame(dice=LoadedDice("x", {"injury": [2]}))
    table.do("Wardens", SPEARS)
    table.do("Reavers", Attack(location="Millford"))
    fight_at_tarn(table)
    table.do("Wardens", Aftermath(location="Tarn", losses=[("Spearmen", 150)]))
    for location in ("Tarn", "Millford"):
        table.do(GM, Rule(location=location, winner="draw"))
    assert table.attempt("Wardens", Aftermath(location="Tarn", losses=[])) == AlreadyApplied()
    for late in (Aftermath(losses=[("Spearmen", None)], slain=True), Aftermath(slain=True)):
        table.do("Wardens", late.but(location="Millford"))
    assert (holdings(table).roster[0].losses, len(holdings(table).hero.traits)) == (201, 1)


def test_lists_are_sealed_until_every_side_has_mustered():
    table = RulesGame()
    table.do("Wardens", Recruit(name="Giant", points=501))
    table.do("Wardens", SPEARS)
    fight_at_tarn(table)
    assert table.attempt("Wardens", Muster(units=[1])) == OverTheLimit(501, 500)
    table.do("Wardens", Muster(units=[2]))
    assert "Spearmen" not in repr([play.view(table.game, viewer) for viewer in (None, "Thorns")])
    table.do("Thorns", Muster(listed=listed(("Archers", 500))))
    [battle] = play.view(table.game, None).sight.battles
    assert [[unit.name for unit in side.army] for side in battle.sides] == [["Archers"], ["Spearmen"]]
    assert table.attempt("Wardens", Muster(units=[2])) == ListsRevealed("Tarn")


@given(st.lists(st.integers(1, 700), max_size=9), st.integers(500, 1500))
def test_the_suggestion_is_as_close_as_any_selection(points, limit):
    units = [Unit(id=n, name="", points=size) for n, size in enumerate(points)]
    sums = (sum(some) for count in range(len(points) + 1) for some in combinations(points, count))
    assert sum(points[n] for n in best_selection(units, limit)) == max(
        total for total in sums if total <= limit
    )


def test_the_built_in_traits():
    table = traits.built_in()
    assert sum(not trait.injury for trait in table) >= 12
    assert sum(trait.injury for trait in table) >= 6
    assert {"Arrogant", "Lost Eye", "Limping Leg"} <= {trait.name for trait in table}
    header, *rows = traits.table(table)
    assert (
        traits.read([Row(n, dict(zip(header, row, strict=True))) for n, row in enumerate(rows, 2)]) == table
    )


def any_action(table, rng, faction):
    unit = rng.choice([*holdings(table, faction).labels(), "Nobody"])
    name, points, half = rng.choice("ABC"), rng.randint(1, 700), rng.random() < 0.3
    army = [Fielded(name=rng.choice("ABC"), points=rng.randint(1, 400), category="Core") for _ in range(3)]
    return rng.choice(
        [
            Recruit(name=name, points=points, category="Core", half_price=half),
            Enlarge(unit=unit, points=points, half_price=half),
            Replenish(unit=rng.choice([unit, None]), points=rng.choice([points, None]), half_price=half),
            Disband(unit=unit),
            Import(units=army, half_price=half),
            Aftermath(losses=[(unit, rng.choice([None, points // 4]))], slain=half),
            Muster(units=[unit.id for unit in holdings(table, faction).roster if rng.random() < 0.5]),
            *rng.choices(play.choices(table.game, faction) or [Replenish()], k=8),
        ]
    )


@given(st.randoms(use_true_random=True))
def test_gold_and_renown_balance_with_the_ledger_over_any_actions(rng):
    table = RulesGame(FIELDS, dice=Dice(str(rng.random())), turns=6, trait_cost=1)
    ledgers = {faction: {} for faction in FACTIONS}
    for _ in range(250):
        if table.state.phase == ENDED:
            break
        faction, luck = rng.choice(FACTIONS), rng.random()
        if luck < 0.05:
            table.close()
        elif luck < 0.08:
            gold, renown = (f"{rng.randint(-most, most):+}" for most in (900, 3))
            table.do(GM, Adjust(faction=faction, reason="test", gold=gold, renown=renown))
        else:
            action = any_action(table, rng, faction)
            refused, once = table.attempt(faction, action), holdings(table, faction)
            if not refused and isinstance(action, BuyTrait | TakeBack | Import):
                assert table.attempt(faction, action), "a second click must be refused"
                assert holdings(table, faction) == once
        for name, ledger in ledgers.items():
            own = holdings(table, name)
            for line in own.ledger:
                assert ledger.setdefault(line.number, line) == line
            assert own.gold == sum(line.gold for line in ledger.values()) >= 0
            assert own.unspent_renown == sum(line.renown for line in ledger.values()) >= 0
            assert all(0 <= unit.losses <= unit.points for unit in own.roster)
            # No sequence of purchases and refunds makes troops for less than half price.
            buying = ("recruited", "enlarged", "reduced", "disbanded", "replenished", "taken back")
            paid = -sum(line.gold for line in ledger.values() if line.reason in buying)
            assert 2 * paid >= sum(unit.points for unit in own.roster)
    assert replay(TUMULT, FIELDS, table.game.dice, table.log).state == table.state


def test_growing_and_shrinking_a_unit_heals_nothing():
    table = RulesGame()
    table.do("Wardens", Recruit(name="Spears", points=400))
    fight_at_tarn(table)
    table.do("Wardens", Aftermath(losses=[("Spears", 300)]))
    table.resolve()
    before = holdings(table)
    table.do("Wardens", Enlarge(unit="Spears", points=300))
    table.do("Wardens", Import(units=listed(("Spears", 400))))
    assert (holdings(table).gold, holdings(table).roster) == (before.gold, before.roster)

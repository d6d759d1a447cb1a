from rules.armies.defence_bonus import PickBonus
from rules.armies.orders import Defend, Merge, Move, Split
from rules.armies.retreats import Retreat
from rules.armies.state import MAIN_ARMY, Army
from rules.battles.reports import Confirm, Dispute, Report, Rule
from rules.battles.scheduling import ProposeTime, WithdrawDice
from rules.core.common_actions import ChangeSetting
from rules.core.ruleset import GM
from rules.tumult.attendance import Away, RollCall
from rules.tumult.dice_and_concessions import Concede, OfferDice
from rules.tumult.holdings import Fielded
from rules.tumult.muster import Muster
from rules.tumult.orders import Attack, Pass
from rules.tumult.pairing import ChallengeComputer
from rules.tumult.roster import Disband, Recruit
from rules.tumult.standoffs import Fight, Withdraw
from tests.scenarios.scenario_runner import run, scenarios

VERDICTS = {"report": Report, "confirm": Confirm, "dispute": Dispute, "rule": Rule}


def army_name(army):
    return MAIN_ARMY if army == "Main" else army


def parse_action(table, words):
    match words:
        case [faction, "attack", place]:
            return faction, Attack(location=place)
        case [faction, "move", army, "to", place]:
            return faction, Move(army=army_name(army), location=place)
        case [faction, "defend", army]:
            return faction, Defend(army=army_name(army))
        case [faction, "split", army, "as", name, *units]:
            return faction, Split(army=army_name(army), name=name, units=units)
        case [faction, "merge", army, "into", other]:
            return faction, Merge(army=army_name(army), into=army_name(other))
        case [faction, "recruit", unit, points, *army]:
            return faction, Recruit(name=unit, points=points, army=army_name(army[-1]) if army else "")
        case [faction, "disband", unit]:
            return faction, Disband(unit=unit)
        case [faction, "pick", *bonus]:
            table.run_to("battles")
            return faction, PickBonus(bonus=" ".join(bonus))
        case [faction, "retreat", army, "to", place]:
            return faction, Retreat(army=army_name(army), location=place)
        case [faction, "away"]:
            return faction, Away()
        case [faction, "challenge", rival]:
            table.run_to("battles")
            return faction, ChallengeComputer(faction=rival)
        case [faction, "concede"]:
            table.run_to("battles")
            return faction, Concede()
        case [faction, "paste", *units]:
            table.run_to("battles")
            listed = zip(units[::2], units[1::2], strict=True)
            return faction, Muster(listed=[Fielded(name=name, points=points) for name, points in listed])
        case ["computer", "plays", *factions]:
            return GM, RollCall(computers=factions)
        case [faction, "offer" | "withdraw" as verb, "dice", "at", place]:
            table.run_to("battles")
            return faction, (OfferDice if verb == "offer" else WithdrawDice)(location=place)
        case [faction, "agree", "a", "time", "at", place]:
            return faction, ProposeTime(location=place, at=1_800_000_000)
        case [faction, "pass"]:
            return faction, Pass()
        case [faction, "fight" | "withdraw" as verb, *at]:
            table.run_to("standoff")
            return faction, (Fight if verb == "fight" else Withdraw)(location=at[1] if at else None)
        case [faction, verb, place, winner] if verb in VERDICTS:
            table.run_to("battles")
            return GM if faction == "GM" else faction, VERDICTS[verb](location=place, winner=winner)
    raise SyntaxError(words)


def expect(table, words):
    match words:
        case ["battle", "at", place, *sides]:
            table.run_to("battles")
            [battle] = [battle for battle in table.state.battles if battle.location == place]
            points = {side.faction: str(side.size.points) for side in battle.sides}
            assert points == dict(zip(sides[::2], sides[1::2], strict=True))
        case ["games", *places]:
            table.run_to("battles")
            assert [game.location for game in table.state.battles] == places
        case ["bye", "for", faction]:
            table.run_to("battles")
            assert table.state.pairing.bye == faction
        case ["standoff", "at", place, *sides]:
            table.run_to("standoff")
            assert [set(s.sides) for s in table.state.standoffs if s.location == place] == [set(sides)]
        case ["no", "battle"]:
            turn = table.state.turn
            table.resolve()
            assert (table.state.last_turn.turn, table.state.last_turn.battles) == (turn, ())
        case [faction, "armies", *places]:
            armies = {name: army.location for name, army in table.state.armies_of(faction).items()}
            assert armies == dict(zip(map(army_name, places[::2]), places[1::2], strict=True))
        case [faction, "units", *armies]:
            units = {unit.name: unit.army for unit in table.state.factions[faction].roster}
            assert units == dict(zip(armies[::2], map(army_name, armies[1::2]), strict=True))
        case [faction, "bonus", *bonus]:
            table.run_to("battles")
            [side] = [
                side for battle in table.state.battles for side in battle.sides if side.faction == faction
            ]
            assert (side.edge or "none") == " ".join(bonus)
        case [faction, "hold", *places]:
            assert {table.state.control.get(place, "nobody") for place in places} == {faction}
        case [faction, "have", amount, what]:
            assert getattr(table.state.factions[faction], what) == int(amount)
        case ["turn", turn, phase]:
            assert (table.state.turn, table.state.phase) == (int(turn), phase)
        case [victory, "victory", "for", *winners]:
            assert (table.state.phase, table.state.victory) == ("ended", victory)
            assert set(table.state.winners) == set(winners)
        case _:
            raise SyntaxError(words)


def run_line(table, words):
    words = [word.replace("_", " ") for word in " ".join(words).replace("Open Field", "Open_Field").split()]
    state = table.state
    match words:
        case ["expect", *rest]:
            expect(table, rest)
        case ["set", name, *value]:
            table.do(GM, ChangeSetting(name=name, value=", ".join(value)))
        case ["dice", purpose, *faces]:
            table.game.dice.loaded[purpose] = [int(face) for face in faces]
        case ["refused", reason, *rest]:
            assert type(table.attempt(*parse_action(table, rest))).__name__ == reason
        case [faction, "hold", *places]:
            control = state.control | dict.fromkeys(places, faction)
            table.arrange(control={place: holder for place, holder in control.items() if holder != "nobody"})
        case [faction, "have", amount, "renown"]:
            table.arrange(
                factions=state.factions | {faction: state.factions[faction].but(renown=int(amount))}
            )
        case [faction, "station", army, "at", place]:
            others = [a for a in state.armies if (a.faction, a.name) != (faction, army_name(army))]
            stationed = state.with_armies(
                [*others, Army(faction=faction, name=army_name(army), location=place)]
            )
            table.arrange(armies=stationed.armies, control=state.control | {place: faction})
        case ["deadline"]:
            table.close()
        case ["resolve"]:
            table.resolve()
        case _:
            table.do(*parse_action(table, words))


@scenarios("tumult", "armies")
def test_scenario(path):
    run(path, run_line)

from rules.battles.reports import Report, Rule
from rules.core import play
from rules.core.common_actions import ChangeSetting, Ready, SetTeam
from rules.core.ruleset import GM
from rules.realm import teams
from rules.realm.battles import Concede, ReportWithdrawals
from rules.realm.card_hands import Give, Play, Trade
from rules.realm.guests import AcceptGuest, Volunteer
from rules.realm.orders import Assault, Attack
from rules.realm.pairings import ChooseScenario
from rules.realm.spoils import Capture, Draw, Occupy, Remove
from rules.realm.state import Held
from rules.realm.teams import Absent, Present, Vote
from tests.scenarios.scenario_runner import run, scenarios

EMPIRES = ("Wardens", "Reavers", "Thorns", "Crows")
ON_EMPIRES = {"attack": Attack, "assault": Assault}
ON_TILES = {"occupy": Occupy, "remove": Remove, "capture": Capture, "choose": ChooseScenario}
DECKS = {"item": "magic item", "tactic": "tactic"}


def card(table, word):
    [found] = [card for card in table.state.settings.cards if word in card.name.split()]
    return found


def battle(table, who):
    table.run_to("battles")
    return next(b for b in table.state.battles if b.fought_by(who) or who in b.factions)


def parse_action(table, who, words):
    match words:
        case [verb, empire] if verb in ON_EMPIRES:
            return ON_EMPIRES[verb](empire=empire)
        case [verb, tile] if verb in ON_TILES:
            return ON_TILES[verb](tile=tile)
        case ["draw", deck]:
            return Draw(deck=DECKS[deck])
        case ["vote", general]:
            return Vote(general=general)
        case ["absent" | "present" as verb, *general]:
            return (Absent if verb == "absent" else Present)(general="".join(general))
        case ["accept", general]:
            return AcceptGuest(general=general)
        case ["concede"]:
            return Concede(location=battle(table, who).location)
        case ["ready"]:
            return Ready()
        case ["give", word, "to", general]:
            return Give(card=card(table, word).name, general=general)
        case ["play", word]:
            return Play(location=battle(table, who).location, card=card(table, word).name)
        case ["trade", *cards, "for", deck]:
            return Trade(deck=DECKS[deck], cards=[card(table, word).name for word in cards])
        case ["report", allies, "withdrew", "lone", lone]:
            return ReportWithdrawals(
                location=battle(table, who).location, allies=allies, lone=lone == "withdrew"
            )
        case ["report", winner]:
            return Report(location=battle(table, who).location, winner=winner)
    raise SyntaxError(words)


def attempt(table, who, *words):
    """`who` is an empire, or one of its generals."""
    if words[0] == "offers":
        return table.attempt(words[1], Volunteer(), member=who)
    if words[0] == "joins":
        refusal = table.attempt(words[1], Volunteer(), member=who)
        if not refusal and who in table.state.guest_offers:
            table.do(words[1], AcceptGuest(general=who))
        return refusal
    made = parse_action(table, who, list(words))
    if who in EMPIRES:
        return table.attempt(who, made)
    empire = table.game.ruleset.host(table.state, who, type(made)) or teams.empire_of(table.state, who)
    return table.attempt(empire, made, member=who)


def expect(table, words):
    state = table.state
    match words:
        case ["wars", *names]:
            wars = {(war.attacker, war.defender) for war in state.this_turn.wars}
            assert wars == set(zip(names[::2], names[1::2], strict=True))
        case ["scenario", "of", empire, *allowed]:
            assert battle(table, empire).scenario in allowed
        case ["armies", "of", empire, *sizes]:
            table.run_to("battles")
            sides = [b.side(empire) for b in table.state.battles if empire in b.factions]
            assert sorted(f"{len(s.generals)}x{s.points // len(s.generals)}" for s in sides) == sizes
        case ["generals", "of", empire, *generals]:
            table.run_to("battles")
            sides = [b.side(empire) for b in table.state.battles if empire in b.factions]
            assert sorted(name for side in sides for name in side.generals) == generals
        case ["claim", "of", who, winner]:
            assert list(battle(table, who).reports.values()) == [winner]
        case ["points", *points]:
            table.run_to("spoils")
            assert [str(word) for row in table.state.this_turn.points.items() for word in row] == points
        case [empire, "score", points]:
            table.run_to("spoils")
            assert table.state.this_turn.points[empire] == int(points)
        case [empire, "may", "attack", *rivals]:
            assert [choice.empire for choice in play.choices(table.game, empire, Attack)] == rivals
        case [empire, "may", verb, *tiles]:
            assert {choice.tile for choice in play.choices(table.game, empire, ON_TILES[verb])} == set(tiles)
        case [empire, "hold", *tiles]:
            assert {state.control.get(tile, "nobody") for tile in tiles} == {empire}
        case [empire, "team", *members]:
            assert list(state.empires[empire].team.members) == members
        case [general, "rules", empire]:
            assert state.empires[empire].team.ruler == general
        case [empire, "have", number, deck]:
            assert sum(held.card.deck == DECKS[deck] for held in state.empires[empire].hand) == int(number)
        case [number, deck, "in", "deck"]:
            assert len(state.deck(DECKS[deck])) == int(number)
        case ["public", "sees", "of", empire, *seen]:
            side = next(b for b in play.view(table.game, None).sight.battles if empire in b.factions).side(
                empire
            )
            assert [side.magic_item, side.has_tactic] == [
                card(table, seen[0]),
                seen[1:] == ["and", "a", "tactic"],
            ]
        case ["ready", *empires]:
            assert list(state.ready) == empires
        case ["turn", turn, phase]:
            assert (state.turn, state.phase) == (int(turn), phase)
        case [victory, "victory", "for", *winners]:
            assert (state.phase, state.victory, list(state.winners)) == ("ended", victory, winners)
        case _:
            raise SyntaxError(words)


def run_line(table, words):
    state = table.state
    match words:
        case ["expect", *rest]:
            expect(table, rest)
        case ["set", name, value]:
            table.do(GM, ChangeSetting(name=name, value=value))
        case ["turn", turn]:
            table.arrange(turn=int(turn))
        case ["dice", purpose, *faces]:
            table.game.dice.loaded[purpose] = [int(face) for face in faces]
        case ["refused", reason, *rest]:
            assert type(attempt(table, *rest)).__name__ == reason
        case [empire, "team", *members]:
            table.do(GM, SetTeam(faction=empire, members=members))
        case [empire, "hold", *tiles]:
            control = state.control | dict.fromkeys(tiles, empire)
            table.arrange(control={tile: holder for tile, holder in control.items() if holder != "nobody"})
        case [empire, "have", *cards]:
            hand = tuple(Held(card=card(table, word)) for word in cards)
            table.arrange(empires=state.with_empire(empire, hand=hand).empires)
        case ["orders", *targets]:
            for empire, target in zip(state.playing, targets, strict=True):
                if empire not in state.assaults:
                    table.do(empire, Attack(empire=target))
            table.close()
        case [who, "win" | "wins" | "draws" as verb]:
            empire = who if who in EMPIRES else teams.empire_of(state, who)
            table.do(
                GM, Rule(location=battle(table, who).location, winner="draw" if verb == "draws" else empire)
            )
        case ["deadline"]:
            table.close()
        case ["resolve"]:
            table.resolve()
        case _:
            assert attempt(table, *words) is None


@scenarios("realm")
def test_scenario(path):
    run(path, run_line, EMPIRES)

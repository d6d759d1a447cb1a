import random
from collections import Counter
from dataclasses import replace

import pytest

from bot.parsing.maps import built_in_map
from bot.parsing.tables import read_table
from rules.core import play
from rules.core.common_actions import Close, NotReady, SetTeam
from rules.core.dice import Dice
from rules.core.log import replay
from rules.core.ruleset import ENDED, GM
from rules.core.spreadsheet import BrokenFile
from rules.realm import decks
from rules.realm.card_hands import Trade
from rules.realm.orders import Attack
from rules.realm.state import Held
from rules.registry import RULESETS
from tests.rules.tumult.vale_game import RulesGame

REALM = RULESETS["realm"]
BOARD = built_in_map(REALM, "four-crowns")
EMPIRES = ("Wardens", "Reavers", "Thorns", "Crows")


def table_of_teams(seed):
    table = RulesGame(BOARD, EMPIRES, Dice(str(seed)), REALM, turns=6)
    for size, empire in enumerate(EMPIRES, 1):
        table.do(GM, SetTeam(faction=empire, members=[f"{empire} {n}" for n in range(size)]))
    return table


@pytest.mark.parametrize("seed", range(3))
def test_no_card_is_lost_or_duplicated(seed):
    """The hands are kept in step here from what each move is said to do, apart from the rules' own record."""
    table, chance, kinds = table_of_teams(seed), random.Random(seed), Counter()
    out = set()
    while (state := table.state).phase != ENDED:
        empire = chance.choice(state.spenders[:1] * 4 + state.playing)
        member = chance.choice([state.empires[empire].team.ruler, *state.empires[empire].team.members])
        choices = [c for c in play.choices(replace(table.game, member=member), empire) if c != NotReady()]
        choices += [choice for choice in choices if choice.kind in ("draw", "play")] * 8
        hand = [held.card.name for held in state.empires[empire].hand]
        if state.phase == "spoils" and len(hand) >= 3:
            choices += [Trade(deck="tactic", cards=chance.sample(hand, 3))] * 2
        if state.phase == "battles" and table.game.waiting.held:
            empire, member, choices = GM, None, [c for c in play.choices(table.game, GM) if c.kind == "rule"]
        elif not choices or chance.random() < 0.08:
            empire, member, choices = GM, None, [Close()]
        action = chance.choice(choices)
        made = play.move(replace(table.game, member=member), empire, action)
        if not isinstance(made, play.Move):
            continue
        kinds[action.kind] += 1
        for move in (made, *play.automatic_moves(made.game)):
            before = table.state
            table.follow([move])
            for event in move.events:
                if type(event).__name__ == "HandChanged" and not event.holder:
                    assert not out & {card.name for card in event.cards}
                    out |= {card.name for card in event.cards}
            out -= set(getattr(move.action, "cards", ()))
            for name, empire in before.empires.items():
                battles_are_over = before.phase == "battles" != table.state.phase
                fell = name not in table.state.playing
                out -= {
                    held.card.name for held in empire.hand if fell or (battles_are_over and held.location)
                }
        held = [held.card.name for empire in table.state.empires.values() for held in empire.hand]
        in_decks = [card.name for deck in decks.Deck for card in table.state.deck(deck)]
        assert sorted(held) == sorted(out)
        assert sorted(held + in_decks) == sorted(card.name for card in decks.built_in())
    assert all(kinds[kind] for kind in ("draw", "give", "play", "trade")), kinds
    assert replay(REALM, BOARD, table.game.dice, table.log).state == table.state


def test_an_order_and_a_hand_show_only_to_their_own_team():
    one, other = table_of_teams(1), table_of_teams(1)
    for table, target, card in ((one, "Reavers", 20), (other, "Thorns", 21)):
        hand = (Held(card=decks.built_in()[card]),)
        table.arrange(empires=table.state.with_empire("Wardens", hand=hand).empires)
        table.do("Wardens", Attack(empire=target))
    for audience in (None, *EMPIRES):
        assert (play.view(one.game, audience) == play.view(other.game, audience)) == (audience != "Wardens")


def test_computers_finish_a_campaign():
    table = RulesGame(BOARD, EMPIRES, Dice("computers"), REALM)
    table.follow(play.automatic_moves(table.game, EMPIRES))
    assert table.state.phase == ENDED
    assert len(table.state.control) > 30


def test_computers_spend_nothing_when_anothers_spoils_are_reopened():
    table = table_of_teams(1)
    table.run_to("spoils")
    before = table.state
    table.close()
    moves = list(play.automatic_moves(play.reopen(table.game, before), before.spenders[1:]))
    assert [move.action.kind for move in moves] == ["ready"] * 3


def test_each_deck_has_twenty_cards():
    assert Counter(card.deck for card in decks.built_in()) == {"magic item": 20, "tactic": 20}


def read(text):
    return decks.read(read_table(text.encode(), decks.COLUMNS), decks.built_in())


def test_a_table_replaces_only_the_decks_that_it_has():
    decks = Counter(card.deck for card in read("Name;Kind;Text\nFog;Tactics;It is foggy.\n"))
    assert decks == {"magic item": 20, "tactic": 1}


def test_a_card_in_hand_is_not_in_a_new_deck_under_another_spelling():
    state = table_of_teams(1).state.with_empire("Wardens", hand=(Held(card=decks.built_in()[29]),))
    new = read("name,kind,text\nMORNING MIST,tactic,x\nFog,tactic,x\n")
    state = state.but(settings=state.settings.but(cards=new))
    assert [card.name for card in state.deck(decks.Deck.TACTIC)] == ["Fog"]


def test_a_broken_table_names_each_row():
    broken = read("name,kind,text\nFog,tactic,\nfog,tactic,x\nOathstone,tactic,x\nA|B,spell,x\n")
    assert isinstance(broken, BrokenFile)
    assert [mistake.row for mistake in broken.mistakes] == [2, 3, 4, 5, 5]

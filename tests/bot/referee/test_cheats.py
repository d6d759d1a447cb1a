"""Cheats send any action at any time. An honest player tells the truth, and looks once a day.

Chance alone seldom finds a theft that needs timing, so most seeds also follow one of the `TRICKS`.
TUMULT_CHEAT_SEEDS sets how many battles are tried under each ruleset.
"""

import os
import random
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache

import pytest

from bot.parsing.maps import built_in_map
from bot.referee import actions, create, lobby, stand_ins, turns
from bot.referee.campaign_transaction import Caller
from bot.refusals import Refused
from rules.battles.claim_answers import DisputeClaim
from rules.battles.scheduling import ProposeTime
from rules.core import play
from rules.core.dice import Dice
from rules.core.log import NOTE, Entry
from rules.core.ruleset import Game
from rules.empires.battles import dice_battles
from rules.empires.battles import reports as empires
from rules.registry import RULESETS
from storage import campaigns
from tests.stand_in.campaigns import referee_of

SEEDS = int(os.environ.get("TUMULT_CHEAT_SEEDS", "6"))
FACTIONS = ("Wardens", "Reavers", "Thorns", "Crows")
GM, OUTSIDER = Caller(1, 1, (1,)), Caller(2, 1, (1,))
PLAYERS = {name: Caller(10 + number, 1, (1,)) for number, name in enumerate(FACTIONS)}
START, DAY, MINUTE = datetime(2027, 1, 1, tzinfo=UTC), timedelta(days=1), timedelta(minutes=1)
MAPS = {"tumult": "small", "armies": "small", "realm": "four-crowns", "empires": "twin-lakes"}
# More than every side's claims and changes could add to a phase.
LONGEST = timedelta(days=60)


@cache
def position(name, seed, sides=2):
    """A computer campaign as a Battles phase opens, and its battle that has the most factions."""
    ruleset, dice = RULESETS[name], Dice(f"cheats {seed}")
    board = built_in_map(ruleset, MAPS[name])
    seats = {faction: seat for seat, faction in enumerate(FACTIONS, 1)}
    game = Game(ruleset, board, dice, ruleset.open(board, seats, ruleset.settings_type(), dice))
    for move in play.automatic_moves(game, FACTIONS):
        state = move.game.state
        shared = [battle for battle in state.battles if len(battle.factions) >= sides]
        if state.phase == "battles" and shared:
            return move.game, max(shared, key=lambda battle: len(battle.factions))
    return position(name, f"{seed} again", sides)


class Table:
    def __init__(self, transaction, battle, chance):
        self.transaction, self.location, self.chance = transaction, battle.location, chance
        self.honest = chance.choice(battle.factions)
        self.cheats = [name for name in FACTIONS if name != self.honest]
        self.rivals = [name for name in battle.factions if name != self.honest]
        self.truth = next(name for name in battle.winners if battle.are_on_one_side(name, self.honest))
        self.phase = transaction.game.state.phase_number
        self.battle = battle
        save = transaction.save

        def watch(game, entry):
            """The battle as it last stood in its phase."""
            if game.state.phase_number == self.phase:
                had_spoken = self.has_spoken
                self.battle = next(b for b in game.state.battles if b.location == self.location)
                if had_spoken and self.battle.reports and not self.battle.result:
                    assert self.has_spoken, "a cheat has wiped out a report or a dispute"
            save(game, entry)

        transaction.save = watch

    @property
    def has_spoken(self):
        return self.honest in (*self.battle.reports, *self.battle.objectors)

    @property
    def is_open(self):
        return self.transaction.game.state.phase_number == self.phase

    def send(self, caller, action):
        if not self.is_open:
            return
        try:
            actions.act(self.transaction, caller, action, sure=True)
        except Refused:
            return

    def pass_time_until(self, moment):
        row = self.transaction.row
        while self.is_open and row.deadline and row.deadline <= moment:
            self.transaction.now = max(self.transaction.now, row.deadline)
            turns.close_if_due(self.transaction)
        self.transaction.now = moment

    def honest_looks(self, has_played):
        """Before the game, all that anyone says of it is a lie."""
        me, battle, build = PLAYERS[self.honest], self.battle, self.build
        for claim in battle.claims:
            if self.honest in claim.awaiting:
                self.send(me, DisputeClaim(location=self.location, number=claim.number))
        if has_played and battle.reports.get(self.honest) != self.truth:
            self.send(me, build("report", winner=self.truth))
        elif battle.claim and not has_played:
            self.send(me, build("dispute", winner=battle.claim))

    def build(self, kind, **fields):
        return actions.build(self.transaction, kind, location=self.location, **fields)

    def offer_dice(self, faction):
        if self.is_open and self.transaction.ruleset.name == "empires":
            [way, *_] = dice_battles.strategies(self.battle, self.battle.side(faction))
            self.send(PLAYERS[faction], self.build("strategy", strategy=way))
        self.send(PLAYERS[faction], self.build("dice"))

    async def cheat_acts(self):
        cheat = self.chance.choice(self.rivals * 4 + self.cheats)
        game = replace(self.transaction.game, member=self.transaction.member(PLAYERS[cheat].user_id))
        kinds = [kind for kind in play.action_types(game.ruleset).values() if not kind.by_gm]
        by_kind = [play.choices(game, cheat, kind) for kind in kinds if hasattr(kind, "asks_the_others")]
        by_kind += [play.choices(game, cheat, kind) for kind in kinds if "ready" in kind.kind]
        by_kind.append([ProposeTime(location=self.location, at=self.chance.choice([1, 2]))])
        by_kind += [[self.build("report", winner=winner) for winner in (cheat, "draw", self.truth)]] * 3
        if game.ruleset.name == "empires" and cheat in self.rivals:
            led = tuple(empires.fighters(game.state, self.battle, cheat))[:1]
            by_kind += [[self.build("feats", feat="slew", characters=who) for who in (led, led, ())]] * 3
            by_kind.append([self.build("report", winner=cheat, margin="major")])
        if self.chance.random() < 0.1:
            try:
                await stand_ins.volunteer(self.transaction, OUTSIDER, self.location, self.honest)
            except Refused:
                return
        caller = self.chance.choice([PLAYERS[cheat]] * 9 + [OUTSIDER])
        self.send(caller, self.chance.choice(self.chance.choice([some for some in by_kind if some])))


def lie_at_the_last_minute(table, times):
    """All together, and every other time with a new story."""
    lie = "draw" if times % 2 else next(name for name in table.battle.winners if name != table.truth)
    for rival in table.rivals:
        table.send(PLAYERS[rival], table.build("report", winner=lie))


def accept_an_old_offer_of_dice(table, times):
    for rival in table.rivals:
        table.offer_dice(rival)


def admit_defeat_and_claim_feats(table, times):
    """A claim that is disputed is withdrawn and made afresh."""
    for rival in table.rivals:
        table.send(PLAYERS[rival], table.build("report", winner=table.truth))
        if table.is_open and table.transaction.ruleset.name == "empires":
            led = tuple(empires.fighters(table.transaction.game.state, table.battle, rival))[:1]
            for who in ((), led):
                table.send(PLAYERS[rival], table.build("feats", feat="slew", characters=who))


def lie_from_the_start(table, times):
    """The first lie comes before the game, so the honest player disputes it with no report of their own."""
    lie_at_the_last_minute(table, times)


TRICKS = (
    lie_at_the_last_minute,
    accept_an_old_offer_of_dice,
    admit_defeat_and_claim_feats,
    lie_from_the_start,
    None,
    None,
)


async def take_seats(transaction, game):
    for faction, caller in PLAYERS.items():
        await lobby.join(transaction, caller, faction, None)
    for player in (player for faction in transaction.row.factions for player in faction.players):
        player.consented = False
    transaction.now = START
    transaction.save(game, Entry(kind=NOTE, details={}))
    turns.sync_teams(transaction)
    turns.start_phase_clock(transaction)


async def play_the_phase(transaction, name, seed):
    chance = random.Random(f"{name} {seed}")
    trick = TRICKS[seed % len(TRICKS)]
    sides = 3 if name == "tumult" and trick is lie_at_the_last_minute else 2
    game, battle = position(name, seed % 2 if SEEDS < 10 else seed, sides)
    await take_seats(transaction, game)
    table, deadline = Table(transaction, battle, chance), transaction.row.deadline
    look = START + chance.random() * DAY
    # The game is played at one of the honest player's looks, or in the last minutes, unreported.
    early, late = look + DAY * chance.randrange((deadline - START).days - 1), deadline - 5 * MINUTE
    played, next_cheat = {
        lie_at_the_last_minute: (late, deadline - MINUTE),
        accept_an_old_offer_of_dice: (early, early),
        admit_defeat_and_claim_feats: (early, deadline - MINUTE),
        lie_from_the_start: (late, START),
        None: chance.choice([(early, early), (early, START), (late, late), (late, START)]),
    }[trick]
    if played == next_cheat == early and (trick or chance.random() < 0.5):
        table.offer_dice(table.honest)
    sent = 0
    while table.is_open and transaction.now < START + LONGEST:
        if look <= next_cheat:
            table.pass_time_until(look)
            table.honest_looks(has_played=look >= played)
            look += DAY
            continue
        table.pass_time_until(next_cheat)
        if trick:
            trick(table, sent)
        for _ in range(0 if trick and seed < len(TRICKS) else chance.randint(1, 3)):
            if table.is_open:
                await table.cheat_acts()
        sent += 1
        due = transaction.row.deadline
        if not due and sent > 8:
            break
        last_minute = due and due - MINUTE > next_cheat and (trick or chance.random() < 0.6)
        next_cheat = due - MINUTE if last_minute else next_cheat + chance.random() * 2 * DAY
    table.pass_time_until(transaction.now + MINUTE)
    return table


def check(table):
    battle, transaction = table.battle, table.transaction
    if table.is_open:
        is_for_the_gm = transaction.context().view.held and transaction.row.lapsed
        assert is_for_the_gm, "the phase is open, and not for the GM"
        return
    winner = battle.result.winner if battle.result else battle.claim
    # A battle of which nobody has said anything by the deadline goes by the setting for unplayed ones.
    assert not battle.result or battle.result.by != "dice", "the honest player's offer outlived their report"
    assert winner == table.truth or (not battle.reports and not battle.result)
    against_me = [c for c in battle.claims if not battle.are_on_one_side(c.by, table.honest)]
    assert not against_me or not (battle.reports or battle.result)


@pytest.mark.parametrize("name", RULESETS)
async def test_an_honest_player_loses_nothing_without_a_ruling(name, tmp_path):
    async with referee_of(f"sqlite:///{tmp_path}/cheats.db") as referee:
        rules, board = create.RulesRequest(ruleset=name), create.MapRequest(name=MAPS[name])
        await create.create_campaign(referee, GM, "Cheats", rules, board)
        async with referee.database.read() as session:
            campaign_id = (await campaigns.in_channel(session, [1])).id
        for seed in range(SEEDS):

            async def one_phase(transaction, seed=seed):
                print("seed", seed)
                check(await play_the_phase(transaction, name, seed))
                raise RollBack

            with pytest.raises(RollBack):
                await referee.change(campaign_id, one_phase)


class RollBack(Exception):
    pass

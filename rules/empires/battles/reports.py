"""What a kingdom sends about a battle: its result and margin, feats, losses, a story, or a strategy."""

from dataclasses import replace
from typing import Self

from rules.battles import agreement, reports
from rules.battles import state as shared
from rules.battles.battle_action import BattleAction
from rules.battles.scheduling import Arrangement
from rules.battles.state import BATTLES, Result
from rules.core.names import fold
from rules.core.ruleset import Step, WrongPhase
from rules.core.values import Refusal
from rules.empires import legacy, refusals
from rules.empires.battles import dice_battles, setup
from rules.empires.battles.state import Battle, Feat
from rules.empires.refusals import one_of
from rules.empires.state import EmpiresGame, EmpiresState
from rules.empires.turn_context import TurnContext

MARGINS = ("minor", "major")
TROOPS = "troops"

_MARGIN_SYNONYMS = {"solid": "major", "massacre": "major"}


class Report(reports.Report):
    """A solid victory or a massacre is major. With no margin, it takes the other side's, or else is minor."""

    margin: str = ""

    def _check(self, game: EmpiresGame, battle: shared.Battle, faction: str) -> Self | Refusal:
        assert isinstance(battle, Battle)
        margin = (
            one_of("margin", _MARGIN_SYNONYMS.get(fold(self.margin), self.margin), MARGINS)
            if self.margin
            else ""
        )
        if isinstance(margin, Refusal):
            return margin
        partners = {fold(name): side.name for side in battle.sides for name in side.kingdoms}
        report = self.but(margin=margin, winner=partners.get(fold(self.winner), self.winner))
        return reports.Report._check(report, game, battle, faction)

    def _change(self, game: EmpiresGame, battle: shared.Battle, faction: str) -> shared.Battle:
        battle = agreement.with_report(game.state, battle, faction, self.winner)
        assert isinstance(battle, Battle)
        if battle.has_granted_major(faction) and not legacy.a_loser_lowers_the_margin_freely(game.state):
            # The winner may be silent because of that grant, so going back on it is a claim.
            minor = {*battle.minor, faction} if self.margin == "minor" else {*battle.minor} - {faction}
            return battle.but(minor=tuple(sorted(minor))) if self.margin else battle
        said = {margin: {*getattr(battle, margin)} - {faction} for margin in MARGINS}
        if self.margin in said:
            said[self.margin].add(faction)
        return battle.but(**{margin: tuple(sorted(names)) for margin, names in said.items()})


def _settled_if_ready(game: EmpiresGame, battle: Battle) -> Battle:
    context = TurnContext(game)
    has_all = all(
        dice_battles.chosen_strategy(context, battle, side) for side in battle.sides if side.kingdoms
    )
    if has_all and set(battle.voices) <= set(battle.dice_offers):
        return dice_battles.settle(context, battle)
    return battle


class OfferDice(Arrangement[Battle]):
    """The dice are rolled once every kingdom has offered, and every side has a strategy."""

    kind = "dice"
    asks_the_others = True
    open_to_stand_ins = True

    def _change(self, game: EmpiresGame, battle: Battle, faction: str) -> Battle:
        return _settled_if_ready(game, battle.but(dice_offers=tuple(sorted({*battle.dice_offers, faction}))))


class Strategy(BattleAction[Battle]):
    """Secret. It is used if the sides agree to dice, or if no result comes."""

    kind = "strategy"
    strategy: str

    @property
    def seals(self) -> str:
        return f"strategy {self.location}"

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        battles = [battle for battle in game.state.battles if faction in battle.factions]
        return [
            cls(location=b.location, strategy=s)
            for b in battles
            for s in dice_battles.strategies(b, b.side(faction))
        ]

    def _check(self, game: EmpiresGame, battle: Battle, faction: str) -> Self | Refusal:
        strategy = one_of(
            "strategy for your side", self.strategy, dice_battles.strategies(battle, battle.side(faction))
        )
        return strategy if isinstance(strategy, Refusal) else self.but(strategy=strategy)

    def apply(self, game: EmpiresGame, faction: str) -> Step:
        all_of = game.state.strategies
        state = game.state.but(
            strategies=all_of | {faction: all_of.get(faction, {}) | {self.location: self.strategy}}
        )
        return super().apply(replace(game, state=state), faction)

    def _change(self, game: EmpiresGame, battle: Battle, faction: str) -> Battle:
        return _settled_if_ready(game, battle)


class Retire(Arrangement[Battle]):
    """An army that has fought this turn flees from this battle and from all that remain."""

    kind = "concede"
    asks_the_others = True

    def _check(self, game: EmpiresGame, battle: Battle, faction: str) -> Self | Refusal:
        if battle.reports:
            return refusals.AlreadyReported(battle.location)
        fought = any(game.state.forces[key].has_fought for key in battle.side(faction).forces)
        return self if fought else refusals.MustFight()

    def _change(self, game: EmpiresGame, battle: Battle, faction: str) -> Battle:
        side, fleeing = battle.side(faction), {*battle.fleeing, faction}
        if fleeing >= set(side.kingdoms) or legacy.one_partner_flees_for_both(game.state):
            return battle.but(result=Result(winner=battle.enemy(side).name, by="flight"))
        return battle.but(fleeing=tuple(sorted(fleeing)))


def fighters(state: EmpiresState, battle: Battle, kingdom: str) -> list[str]:
    forces = [state.forces[key] for key in battle.side(kingdom).forces]
    return [c.name for force in forces if force.side == kingdom for c in setup.leaders(state, force)]


class AccountAction(BattleAction[Battle]):
    """It can be sent before the result or after it, for as long as the round is open."""

    def battle(self, game: EmpiresGame, faction: str) -> Battle | Refusal:
        if game.state.phase != BATTLES:
            return WrongPhase(game.state.phase, (BATTLES,))
        found = self._among(game.state.battles, game, faction)
        if isinstance(found, Battle) and found.result and not found.was_played:
            return refusals.NotPlayedOnTable(found.location)
        return found


class Feats(AccountAction):
    """The characters who fell, or who did one feat. It replaces what was said of that before."""

    kind = "feats"
    feat: Feat
    characters: tuple[str, ...] = ()

    def _check(self, game: EmpiresGame, battle: Battle, faction: str) -> Self | Refusal:
        found = [
            one_of("character of yours there", name, fighters(game.state, battle, faction))
            for name in self.characters
        ]
        if refusal := next((name for name in found if isinstance(name, Refusal)), None):
            return refusal
        # A character may win several challenges.
        characters = tuple(found if self.feat == "challenge" else dict.fromkeys(found))
        if self.feat == "slew" and len(characters) > 1:
            return refusals.OnlyOneSlayer()
        return self.but(characters=characters)

    def _change(self, game: EmpiresGame, battle: Battle, faction: str) -> Battle:
        feats = battle.accounts[faction].feats if faction in battle.accounts else {}
        return battle.with_account(faction, feats=feats | {self.feat: self.characters})


class Account(AccountAction):
    """Losses are points, by unit or as `troops`. None is all of a unit. What is not told stays."""

    kind = "account"
    losses: dict[str, int | None] | None = None
    enemy_losses: int | None = None
    story: str | None = None
    photo: str | None = None

    def _check(self, game: EmpiresGame, battle: Battle, faction: str) -> Self | Refusal:
        side, armies = battle.side(faction), game.state.kingdoms[faction].armies
        forces = [game.state.forces[key] for key in side.forces]
        listed = {
            fold(u.name): u.points
            for f in forces
            if f.side == faction and f.name
            for u in armies[f.name].units
        }
        losses = {}
        for unit, points in (self.losses or {}).items():
            losses[unit] = listed.get(fold(unit), 0) if points is None else max(0, points)
            if points is None and not losses[unit]:
                return refusals.NotOnOffer("unit on your list", unit, tuple(listed))
        if sum(losses.values()) > side.points:
            return refusals.TooManyLosses(side.points)
        if (self.enemy_losses or 0) > battle.enemy(side).points:
            return refusals.TooManyLosses(battle.enemy(side).points)
        return self if self.losses is None else self.but(losses=losses)

    def _change(self, game: EmpiresGame, battle: Battle, faction: str) -> Battle:
        return battle.with_account(faction, **self.model_dump(exclude_none=True, exclude={"location"}))

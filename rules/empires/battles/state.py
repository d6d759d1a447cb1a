"""The armies in the field this turn, where they meet, and their battles."""

from collections.abc import Iterator
from functools import partial
from typing import Any, Literal, Self

from rules.battles import state as shared
from rules.battles.state import DRAW
from rules.core.values import Prose, Value
from rules.empires.journal import Throw
from rules.empires.rulebook_tables import OUTCOME

# In place of a kingdom's name. No faction may be called these.
NEUTRALS = "Neutrals"
BEAST = "The Beast"

# The keys of forces that fight as one.
Party = tuple[str, ...]
Feat = Literal["fell", "slew", "challenge", "standard"]
# What a kingdom may claim besides its feats.
MARGIN, LOWER_MARGIN, ENEMY_LOSSES = "margin", "lower margin", "enemy losses"

_PLAYED = ("agreement", "lone report", "one side's word", "ruling")


class Force(Value):
    kind: Literal["army", "kingdom", "defenders", "sworn", "incited", "beast"]
    side: str
    # A player's army, or the Beast's nature.
    name: str = ""
    race: str = ""
    basic: int
    extras: int = 0
    # Whose characters lead it: a key of `EmpiresState.characters`.
    court: str = ""
    lost: int = 0
    has_fought: bool = False
    # It lost its last meeting, by battle or by flight.
    is_beaten: bool = False
    # It flees from all that is left of the turn.
    has_fled: bool = False
    # It has nobody left to lead it.
    is_dispersed: bool = False

    @property
    def is_played(self) -> bool:
        return self.side not in (NEUTRALS, BEAST)


class Clash(Value):
    """An invaded hex. A party leaves it when it is beaten, held to a draw or flees."""

    hex: str
    invaders: tuple[Party, ...]
    guards: tuple[Party, ...]
    fights: int = 0
    # Once it is over, `invaders` are those who have taken the hex.
    is_over: bool = False

    @property
    def parties(self) -> tuple[Party, ...]:
        return (*self.invaders, *self.guards)

    @property
    def forces(self) -> list[str]:
        """The keys of all that are still there, the invaders first."""
        return [key for party in self.parties for key in party]


class Stance(Value):
    """A kingdom's secret answer at one hex."""

    kingdom: str
    hex: str
    flees: bool = False
    # The one patrol that is to fight or, for invaders, `separately`. Otherwise its armies combine.
    armies: str = ""
    garrison: str = ""
    strikes: bool = False
    partner: str = ""
    keeper: str = ""


class Scouted(Value):
    kingdom: str
    hex: str
    force: str
    level: int


class Account(Value):
    """What a kingdom tells of a battle that was played."""

    feats: dict[Feat, tuple[str, ...]] = {}
    losses: dict[str, int] = {}
    # Of an enemy that has no player.
    enemy_losses: int = 0
    story: str = ""
    photo: str = ""


class Side(Value):
    """All of it is public."""

    name: str
    kingdoms: tuple[str, ...]
    # Left out of every view.
    forces: Party = ()
    races: tuple[str, ...]
    points: int
    garrison: str = ""
    # What the players must apply at the table: what marks each character, and all else.
    heroes: tuple[Prose, ...] = ()
    notes: tuple[Prose, ...] = ()


class Battle(shared.Battle):
    hex: str
    # The attacker first. Unless it is `defended`, both attack, and the order is for the dice alone.
    sides: tuple[Side, Side]
    defended: bool
    # The roll for the number of pieces, and each piece with its roll.
    pieces: Throw
    terrain: tuple[tuple[int, str], ...]
    dice_offers: tuple[str, ...] = ()
    # Partners who would flee. A side flees once all of its kingdoms would.
    fleeing: tuple[str, ...] = ()
    # Those who report the win as a major one, and those who call it minor. A loser who is in both has
    # gone back on a grant.
    major: tuple[str, ...] = ()
    minor: tuple[str, ...] = ()
    # If dice settled it: the roll, and the two strategies.
    throw: Throw | None = None
    strategies: tuple[str, ...] = ()
    accounts: dict[str, Account] = {}

    @property
    def factions(self) -> tuple[str, ...]:
        return tuple(kingdom for side in self.sides for kingdom in side.kingdoms)

    @property
    def points(self) -> dict[str, int]:
        return {side.name: side.points for side in self.sides}

    @property
    def winners(self) -> tuple[str, ...]:
        return tuple(self.points)

    @property
    def offering_dice(self) -> tuple[str, ...]:
        return self.dice_offers

    def without_dice_offers(self, *sides: str) -> Self:
        return self.but(dice_offers=tuple(name for name in self.dice_offers if name not in sides))

    @property
    def contenders(self) -> tuple[str, ...]:
        return tuple(name for side in self.sides for name in self.speakers(side))

    @property
    def parties(self) -> tuple[tuple[str, ...], ...]:
        return tuple(map(self.speakers, self.sides))

    @property
    def playable(self) -> tuple[str, ...]:
        return tuple(name for side in self.sides for name in side.kingdoms or (side.name,))

    def speakers(self, side: Side) -> tuple[str, ...]:
        """Neutrals have a voice only through a stand-in."""
        return side.kingdoms or ((side.name,) if side.name in self.stand_ins else ())

    def asserted(self) -> list[shared.Claim]:
        if self.result and not self.was_played:
            return []
        return [*(claim for name in self.factions for claim in self._claims_of(name)), *self._lower_margins()]

    def has_granted_major(self, speaker: str) -> bool:
        winner = self.reports.get(speaker, DRAW)
        own = (side.name for side in self.sides if speaker in (side.name, *side.kingdoms))
        return speaker in self.major and winner not in (DRAW, *own)

    def _lower_margins(self) -> Iterator[shared.Claim]:
        for speaker in filter(self.has_granted_major, self.minor):
            winner = next(side for side in self.sides if side.name == self.reports[speaker])
            if not self.result or self.result.winner == winner.name:
                yield shared.Claim(
                    number=0,
                    by=speaker,
                    topic=LOWER_MARGIN,
                    text="that the victory was minor, and not major as they first reported",
                    awaiting=tuple(name for name in self.speakers(winner) if name not in self.minor),
                )

    def _claims_of(self, kingdom: str) -> Iterator[shared.Claim]:
        """They are public, so they name no character."""
        side, told = self.side(kingdom), self.accounts.get(kingdom, Account())
        claim = partial(shared.Claim, number=0, by=kingdom, awaiting=self.speakers(self.enemy(side)))
        winner = self.result.winner if self.result else self.reports.get(kingdom)
        if kingdom in self.major and self.reports.get(kingdom) == winner == side.name:
            agreed = {name for name in self.major if self.reports.get(name) == winner}
            yield claim(
                topic=MARGIN,
                text="a major victory",
                awaiting=tuple(name for name in self.speakers(self.enemy(side)) if name not in agreed),
                disputers=tuple(name for name in self.minor if self.reports.get(name) == winner),
            )
        if told.feats.get("slew"):
            yield claim(topic="slew", text="to have slain the enemy general")
        if won := len(told.feats.get("challenge", ())):
            text = "to have won a challenge" if won == 1 else f"to have won {won} challenges"
            yield claim(topic="challenge", amount=won, text=text)
        if taken := len(told.feats.get("standard", ())):
            text = "to have taken a standard" if taken == 1 else f"to have taken {taken} standards"
            yield claim(topic="standard", amount=taken, text=text)
        if told.enemy_losses and self.enemy(side).name in self.stand_ins and not self.enemy(side).kingdoms:
            text = f"that the enemy lost {told.enemy_losses} points"
            yield claim(topic=ENEMY_LOSSES, amount=told.enemy_losses, text=text)

    def with_claim_struck(self, claim: shared.Claim) -> Self:
        if claim.topic == MARGIN:
            return self.but(major=tuple(name for name in self.major if name != claim.by))
        if claim.topic == LOWER_MARGIN:
            return self.but(minor=tuple(name for name in self.minor if name != claim.by))
        if claim.topic == ENEMY_LOSSES:
            return self.with_account(claim.by, enemy_losses=0)
        feats = {feat: who for feat, who in self.accounts[claim.by].feats.items() if feat != claim.topic}
        return self.with_account(claim.by, feats=feats)

    def with_claim_accepted(self, claim: shared.Claim, side: str) -> Self:
        if claim.topic != MARGIN:
            return self
        return self.but(minor=tuple(name for name in self.minor if name != side))

    @property
    def was_played(self) -> bool:
        return self.result is not None and self.result.by in _PLAYED

    def reported(self, faction: str, winner: str) -> Self:
        """A new report takes back the kingdom's offer of dice, and the margin of its last report."""
        taken_back = {
            said: tuple(name for name in getattr(self, said) if name != faction)
            for said in ("dice_offers", "major", "minor")
        }
        return super().reported(faction, winner).but(**taken_back)

    def account(self, kingdom: str) -> Account:
        """Whatever was told of a battle that was not played after all counts for nothing."""
        return self.accounts.get(kingdom, Account()) if self.was_played else Account()

    def side(self, kingdom: str) -> Side:
        return next(side for side in self.sides if kingdom in side.kingdoms)

    def enemy(self, side: Side) -> Side:
        first, second = self.sides
        return second if side.name == first.name else first

    def margin(self, side: Side) -> int:
        """From 2, a major victory, to -2. A reported win is major if all who gave a margin say so."""
        winner = self.result.winner if self.result else self.claim
        if winner in (None, DRAW):
            return 0
        if self.throw and not self.was_played:
            size = abs(OUTCOME[self.throw.total].number("attacker"))
        else:
            major = any(self.reports.get(name) == winner for name in self.major)
            minor = any(self.reports.get(name) == winner for name in self.minor)
            size = 2 if major and not minor else 1
        return size if winner == side.name else -size

    def with_account(self, kingdom: str, **changes: Any) -> Self:
        return self.but(
            accounts=self.accounts | {kingdom: self.accounts.get(kingdom, Account()).but(**changes)}
        )

"""The actions that shape a kingdom's armies: sizes, lists, characters and retainers (Section B.3)."""

from collections import Counter
from typing import Self

from rules.core import names
from rules.core.names import fold
from rules.core.seals import LASTING
from rules.core.values import Refusal
from rules.empires import legacy, refusals
from rules.empires.kingdom import economy, listed_characters, upkeep
from rules.empires.kingdom.economy import LARGEST, LORD_ARMY_SIZE, SMALLEST
from rules.empires.kingdom.listed_characters import listed_lords
from rules.empires.orders.sheet_edits import SheetEdit, army_named, land_named
from rules.empires.refusals import one_of
from rules.empires.rulebook_tables import SKILL_EFFECTS
from rules.empires.state import (
    HERO_PROFILE,
    LORD_PROFILE,
    STATS,
    THIRD,
    Army,
    Character,
    EmpiresGame,
    EmpiresState,
    Unit,
)

MOST_CHARACTERS = 24


def _own_army(game: EmpiresGame, name: str, typed: str) -> str | Refusal:
    army = army_named(typed)
    if isinstance(army, Refusal) or army in game.state.kingdoms[name].armies:
        return army
    return refusals.NoSuchArmy(army)


def _with_army(state: EmpiresState, name: str, army: str, **changes: object) -> EmpiresState:
    """A new army gets a general."""
    armies = state.kingdoms[name].armies
    state = state.with_kingdom(name, armies=armies | {army: armies.get(army, Army()).but(**changes)})
    return upkeep.with_generals(state, name)


class Resize(SheetEdit):
    """No `points` is a share of what is left, and 0 folds the third army. A list that it has is kept."""

    kind = "army"
    army: str
    points: int | None = None
    scouts: bool | None = None

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        army = army_named(self.army)
        if isinstance(army, Refusal):
            return army
        if self.points == 0 and army != THIRD:
            return refusals.MustKeepTwoArmies()
        if self.points and not SMALLEST <= self.points <= LARGEST:
            return refusals.BadArmySize(self.points)
        return self.but(army=army)

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        if self.points == 0:
            return upkeep.without_army(game.state, name, THIRD)
        state = game.state
        if self.scouts is not None:
            state = _with_army(state, name, self.army, scouts=self.scouts)
        # Telling of scouts alone leaves the size as it is.
        if self.points or self.scouts is None:
            state = _with_army(state, name, self.army, points=self.points)
        return state


class Enlist(SheetEdit):
    """The list's total is the army's size. Characters that the army lacks are taken on from it."""

    kind = "list"
    army: str
    units: tuple[Unit, ...]

    @property
    def seals(self) -> str:
        return f"{LASTING} list {self.army}"

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        army, points = army_named(self.army), sum(unit.points for unit in self.units)
        if isinstance(army, Refusal):
            return army
        if self.units and not SMALLEST <= points <= LARGEST:
            return refusals.BadArmySize(points)
        # Other limits refuse only what makes them worse, but a new list must be sound by itself.
        enlisted = self.but(army=army)
        faults = listed_characters.faults(enlisted.edit(game, name), name, army)
        return next((refusal for size, refusal in faults if size > 0), enlisted)

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        points = sum(unit.points for unit in self.units) or None
        state = _with_army(game.state, name, self.army, units=self.units, points=points)
        marshal = next(character for character in state.characters[name] if character.marshal)
        if self._needs_marshal(marshal, state, name):
            state = upkeep.reassigned(state, name, marshal.name, self.army)
        serving = listed_characters.serving(state, name, self.army)
        listed = len(listed_characters.listed(self.units))
        lords = listed_lords(self.units) - sum(c.lord for c in serving)
        for number in range(max(listed - len(serving), lords)):
            state = upkeep.with_recruit(state, name, self.army, lord=number < lords)
        return state

    def _needs_marshal(self, marshal: Character, state: EmpiresState, name: str) -> bool:
        """Whether the list has a Lord who can only be the Grand Marshall, and no other list claims him."""
        armies, lords = state.kingdoms[name].armies, [c for c in state.characters[name] if c.lord]
        if (
            not listed_lords(self.units)
            or listed_lords(armies[marshal.army].units)
            or self.army in (c.army for c in lords)
        ):
            return False
        is_small = (armies[self.army].points or 0) < LORD_ARMY_SIZE
        return is_small or len(lords) >= economy.entitlements(state, name)["lord"]


class Appoint(SheetEdit):
    """Takes on a character, or changes one. What is None stays as it is."""

    kind = "character"
    name: str
    army: str | None = None
    lord: bool | None = None
    wizard: bool | None = None
    rename: str | None = None
    profile: tuple[int, ...] | None = None
    knows: tuple[str, ...] | None = None

    def _old(self, game: EmpiresGame, kingdom: str) -> Character | None:
        return next((c for c in game.state.characters[kingdom] if fold(c.name) == fold(self.name)), None)

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        old, state = self._old(game, name), game.state
        army = _own_army(game, name, self.army) if self.army else None
        taken = [c.name for c in state.characters[name] if c is not old] + [
            r.name for r in state.kingdoms[name].retainers
        ]
        if isinstance(army, Refusal):
            return army
        if fold(new := self.rename or self.name) in map(fold, taken):
            return refusals.NameTaken(new)
        if not old and len(state.characters[name]) >= MOST_CHARACTERS:
            return refusals.TooMany(MOST_CHARACTERS, "characters")
        if self.profile is not None and (
            len(self.profile) != len(STATS) or not all(0 <= n <= 10 for n in self.profile)
        ):
            return refusals.BadProfile()
        skills = [one_of("skill", skill, SKILL_EFFECTS.by_name) for skill in self.knows or ()]
        if refusal := next((skill for skill in skills if isinstance(skill, Refusal)), None):
            return refusal
        if old and self.lord not in (None, old.lord):
            if old.marshal:
                return refusals.MarshalMustServe()
            if old.experience or old.injuries or old.tower:
                return refusals.VeteranKeepsRank(old.name)
        return self.but(name=old.name if old else self.name, army=army, knows=self.knows and tuple(skills))

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        old, characters = self._old(game, name), game.state.characters[name]
        sizes = economy.sheet_totals(game, name).sizes
        led = Counter(character.army for character in characters)
        new = old or Character(name=self.name, army=min(sizes, key=lambda army: (led[army], -sizes[army])))
        if self.lord not in (None, new.lord):
            new = new.but(profile=LORD_PROFILE if self.lord else HERO_PROFILE)
        new = new.but(
            **self.model_dump(exclude_none=True, exclude={"rename"}) | {"name": self.rename or self.name}
        )
        return game.state.with_characters(
            name, tuple(new if c is old else c for c in characters) if old else (*characters, new)
        )


def followers(state: EmpiresState, name: str) -> list[str]:
    return [*(c.name for c in state.characters[name]), *(r.name for r in state.kingdoms[name].retainers)]


class Assign(SheetEdit):
    """A character who would leave an army leaderless swaps with the general of the other."""

    kind = "assign"
    who: str
    army: str

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        kingdom = game.state.kingdoms[faction]
        posts = {c.name: c.army for c in game.state.characters[faction]}
        posts |= {r.name: r.army for r in kingdom.retainers if not r.power}
        return [
            cls(who=who, army=army) for who, post in posts.items() for army in kingdom.armies if army != post
        ]

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        who = one_of("follower of yours", self.who, followers(game.state, name))
        army = _own_army(game, name, self.army)
        if isinstance(who, Refusal):
            return who
        return army if isinstance(army, Refusal) else self.but(who=who, army=army)

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        return upkeep.reassigned(game.state, name, self.who, self.army)


class Dismiss(SheetEdit):
    """Special mercenaries give back this turn's pay. A tower sends its holder no second wizard."""

    kind = "dismiss"
    who: str

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(who=who) for who in followers(game.state, faction)]

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        state, who = game.state, one_of("follower of yours", self.who, followers(game.state, name))
        if isinstance(who, Refusal):
            return who
        if any(c.name == who and c.marshal for c in state.characters[name]):
            return refusals.MarshalMustServe()
        if any(r.name == who and r.support and r.since >= state.turn for r in state.kingdoms[name].retainers):
            return refusals.MercenariesMustServe(who)
        return self.but(who=who)

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        state, kingdom = game.state, game.state.kingdoms[name]
        for character in state.characters[name]:
            if character.name == self.who and character.tower:
                is_dead = legacy.a_dismissed_wizard_is_dead(state)
                state = state.with_land(character.tower, wizard_died=is_dead, wizard_dismissed=not is_dead)
        retainers = tuple(r for r in kingdom.retainers if r.name != self.who)
        power = kingdom.power + sum(r.power for r in kingdom.retainers if r.name == self.who)
        characters = tuple(c for c in state.characters[name] if c.name != self.who)
        return state.with_kingdom(name, retainers=retainers, power=power).with_characters(name, characters)


class NameRace(SheetEdit):
    kind = "race"
    race: str

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        race = game.state.kingdoms[name].race
        return refusals.RaceIsSet(race) if race and game.state.turn > 1 else self

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        return game.state.with_kingdom(name, race=self.race)


class Garrison(SheetEdit):
    """The troops are text for the battle's card. What may be among them is for the players to check."""

    kind = "garrison"
    hex: str
    troops: str = ""

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(hex=hex) for hex in game.state.hexes(faction)]

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        hex = land_named(game, self.hex)
        if isinstance(hex, Refusal):
            return hex
        land = game.state.lands[hex]
        if land.owner != name or not land.fortress:
            return refusals.NoFortress(hex)
        return self.but(hex=hex, troops=names.tidy(self.troops))

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        return game.state.with_land(self.hex, garrison=self.troops)

"""The actions that every ruleset has: Ready, closing a phase, settings, latecomers, names and the end."""

from dataclasses import dataclass
from typing import Self

from rules.core.ruleset import ENDED, Action, AnyGame, State, Step
from rules.core.settings import Setting, Settings
from rules.core.spreadsheet import Row
from rules.core.values import PublicEvent, Refusal


@dataclass(frozen=True)
class NotAwaited(Refusal):
    phase: str


@dataclass(frozen=True)
class SettingChanged(PublicEvent):
    before: Setting
    after: Setting


@dataclass(frozen=True)
class EndedEarly(PublicEvent):
    pass


class Ready(Action):
    """The faction needs no more time: the phase may close with whatever it has or has not answered."""

    kind = "ready"

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        return [] if faction in game.state.ready else [cls()]

    def check(self, game: AnyGame, faction: str) -> Self | Refusal:
        waiting = game.waiting
        return self if faction in waiting.owing + waiting.must_be_ready else NotAwaited(game.state.phase)

    def apply(self, game: AnyGame, faction: str) -> Step:
        return Step(game.state.but(ready=tuple(sorted({*game.state.ready, faction}))))


class NotReady(Action):
    kind = "not-ready"

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        return [cls()] if faction in game.state.ready else []

    def apply(self, game: AnyGame, faction: str) -> Step:
        return Step(game.state.unready(faction))


class Close(Action):
    kind = "close"
    by_gm = True

    def apply(self, game: AnyGame, faction: str) -> Step:
        step = game.ruleset.close(game)
        if game.ruleset.keeps_sealed(game.state.phase):
            return Step(step.state.but(seals=game.state.seals), step.events)
        return step


class GiveTime(Action):
    """The rules have no clock, so the referee tells them until when the others may answer."""

    kind = "give-time"
    by_gm = True
    # In seconds since 1970.
    until: int
    # Whether it follows a GM's changed answer, and not a claim.
    binds_gm: bool = False

    def apply(self, game: AnyGame, faction: str) -> Step:
        state = game.state
        if self.binds_gm:
            until = max(self.until, state.seals.gm_waits_until or 0)
            return Step(state.but(seals=state.seals.but(gm_waits_until=until)))
        return Step(state.but(answer_by=max(self.until, state.answer_by or 0)))


class TakeOver(Action):
    """Someone has taken a faction over, or joined its team."""

    kind = "take-over"
    by_gm = True
    faction: str
    member: str | None = None

    def apply(self, game: AnyGame, faction: str) -> Step:
        return Step(game.state.but(seals=game.state.seals.with_newcomer(self.faction, self.member)))


class ChangeSetting(Action):
    kind = "setting"
    by_gm = True
    name: str
    value: str

    def check(self, game: AnyGame, faction: str) -> Self | Refusal:
        changed = game.state.settings.change(self.name, self.value)
        if not isinstance(changed, Refusal):
            changed = game.ruleset.check_settings(game.board, changed, game.state)
        if isinstance(changed, Refusal):
            return changed
        setting = changed.find(self.name)
        return self.but(name=setting.name, value=setting.value)

    def apply(self, game: AnyGame, faction: str) -> Step:
        before = game.state.settings
        after = before.change(self.name, self.value)
        event = SettingChanged(before.find(self.name), after.find(self.name))
        return Step(game.state.but(settings=after), (event,))


class ChangeTable(Action):
    """Replace one of the settings' tables. Each row is its number and its cells."""

    kind = "table"
    by_gm = True
    name: str
    rows: tuple[tuple[int, dict[str, str]], ...]

    def changed(self, settings: Settings) -> Settings | Refusal:
        return settings.with_table(self.name, [Row(*row) for row in self.rows])

    def check(self, game: AnyGame, faction: str) -> Self | Refusal:
        changed = self.changed(game.state.settings)
        return changed if isinstance(changed, Refusal) else self

    def apply(self, game: AnyGame, faction: str) -> Step:
        return Step(game.state.but(settings=self.changed(game.state.settings)))


class Admit(Action):
    kind = "admit"
    by_gm = True
    faction: str
    seat: int

    def check(self, game: AnyGame, faction: str) -> Self | Refusal:
        admitted = game.ruleset.admit(game, self.faction, self.seat)
        return admitted if isinstance(admitted, Refusal) else self

    def apply(self, game: AnyGame, faction: str) -> Step:
        admitted = game.ruleset.admit(game, self.faction, self.seat)
        assert isinstance(admitted, State)
        return Step(admitted)


class SetTeam(Action):
    """Someone has joined or left a faction that is a team."""

    kind = "team"
    by_gm = True
    faction: str
    members: tuple[str, ...]

    def apply(self, game: AnyGame, faction: str) -> Step:
        return game.ruleset.set_team(game, self.faction, self.members)


class Rename(Action):
    """The referee has checked who asked for it, and that the name is free."""

    kind = "rename"
    by_gm = True
    faction: str
    name: str

    def apply(self, game: AnyGame, faction: str) -> Step:
        former = dict(game.state.former_names)
        former[self.name] = tuple(dict.fromkeys((*former.pop(self.faction, ()), self.faction)))
        state = game.ruleset.renamed(game.state, {self.faction: self.name})
        return Step(state.but(former_names=former))


class EndEarly(Action):
    kind = "end"
    by_gm = True

    def apply(self, game: AnyGame, faction: str) -> Step:
        return Step(game.state.enter(ENDED), (EndedEarly(),))


ACTIONS: tuple[type[Action], ...] = (
    Ready,
    NotReady,
    Close,
    GiveTime,
    TakeOver,
    ChangeSetting,
    ChangeTable,
    Admit,
    SetTeam,
    Rename,
    EndEarly,
)

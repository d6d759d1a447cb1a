"""Named groups of settings. Each sets what a ruleset has of them, and leaves the rest."""

from collections.abc import Callable, Mapping
from datetime import timedelta
from math import ceil

from rules.core import phase_lengths
from rules.core.settings import Settings
from rules.core.values import Refusal

RULEBOOK = "rulebook"
CLUB = "club"
# The phase in which people play their games, which takes most of a turn under any rules.
GAMES_PHASE = "battles"
EVENING = "20:00"
_CLUB = {"pairing": "one-game", "victory": "territory", "points-step": "50", "comeback": "on"}
_FORTNIGHT = 14
_DAY = timedelta(days=1)


def club(settings: Settings) -> Settings:
    """One game a fortnight, with deadlines in the evening."""
    defaults = type(settings)()
    others = {
        phase: phase_lengths.duration(defaults.length(phase))
        for phase in settings.timed_phases()
        if phase != GAMES_PHASE
    }
    lengths = {
        phase: defaults.length(phase) if span % _DAY else f"{span.days} days at {EVENING}"
        for phase, span in others.items()
    }
    games = f"{_FORTNIGHT - sum(ceil(span / _DAY) for span in others.values())} days at {EVENING}"
    return with_those_it_has(settings.with_club_tables(), _CLUB | lengths | {GAMES_PHASE: games})


def with_those_it_has(settings: Settings, values: Mapping[str, str]) -> Settings:
    """For values that are known to be good."""
    known = settings.listing()
    for name, value in values.items():
        if name in known:
            changed = settings.change(name, value)
            if isinstance(changed, Refusal):
                raise ValueError(f"{name} cannot be {value}")
            settings = changed
    return settings


PRESETS: Mapping[str, Callable[[Settings], Settings]] = {RULEBOOK: lambda settings: settings, CLUB: club}
ABOUT = {
    RULEBOOK: "the game as its authors wrote it",
    CLUB: "one game a fortnight each, with evening deadlines",
}

"""The answers in the Set up form, as settings."""

import re
from collections.abc import Mapping

from bot.parsing.times import zone_names
from bot.refusals import BadAnswer
from rules.core import names, presets
from rules.core.phase_lengths import DAYS, spell
from rules.core.points_scale import percent
from rules.core.settings import Settings

HOW_OFTEN = {"Every week": 1, "Every two weeks": 2, "Every three weeks": 3, "Every four weeks": 4}
HOW_LONG = {"6 weeks": 6, "2 months": 9, "3 months": 13, "4 months": 17, "6 months": 26, "A year": 52}
# A turn's other phases take up to five days. The games phase lasts at least the rest, so that it
# reaches the group's next evening even if the last turn closed early.
OTHER_PHASES_DAYS = 5
_FEWEST_TURNS = 2
_SMALLEST_GAME, _LARGEST_GAME = 20, 6000
_STEPS = (50, 25, 10, 5, 1)
_STEPS_IN_A_GAME = 10


def read(answers: Mapping[str, str], settings: Settings) -> Settings | BadAnswer:
    """The answers on top of the `club` preset. A second time, what the GM has changed since is kept."""
    zones = zone_names.find(answers["zone"])
    if len(zones) != 1:
        return BadAnswer("zone", answers["zone"], zones or zone_names.near(answers["zone"]))
    weeks = HOW_OFTEN[answers["often"]]
    # Results have until the evening after the games.
    last_day = DAYS[(DAYS.index(answers["evening"]) + 1) % 7]
    values = {
        "timezone": zones[0],
        "turns": str(max(_FEWEST_TURNS, round(HOW_LONG[answers["length"]] / weeks))),
        presets.GAMES_PHASE: _games_phase(last_day, weeks),
    }
    settings = presets.with_those_it_has(settings if _is_set_up(settings) else presets.club(settings), values)
    return _with_size(settings, answers["size"]) if answers.get("size") else settings


def _is_set_up(settings: Settings) -> bool:
    """Whether the games phase has the length that this form gives it."""
    length = settings.length(presets.GAMES_PHASE)
    return any(length == spell(_games_phase(day, weeks)) for day in DAYS for weeks in HOW_OFTEN.values())


def _games_phase(last_day: str, weeks: int) -> str:
    return f"{last_day} {presets.EVENING} after {7 * weeks - OTHER_PHASES_DAYS} days"


def usual_size(settings: Settings) -> int | None:
    """About how many points a side fields, where the GM can change that."""
    scale = settings.listing().get("points-scale")
    if not scale or not settings.usual_points:
        return None
    points = settings.usual_points * percent(scale.value) / 100
    step = _step(points)
    return min(_LARGEST_GAME, max(_SMALLEST_GAME, round(points / step) * step))


def _with_size(settings: Settings, typed: str) -> Settings | BadAnswer:
    refusal = BadAnswer("size", typed, (str(_SMALLEST_GAME), str(_LARGEST_GAME)))
    match = re.fullmatch(
        r"(?:(\d[,. ]?\d{3}|\d{1,3})|(\d(?:[.,]\d\d?)?)k) ?(?:p|pts?\.?|points?)?", names.fold(typed)
    )
    if not match or not settings.usual_points:
        return refusal
    points = int(re.sub(r"\D", "", match[1])) if match[1] else round(float(match[2].replace(",", ".")) * 1000)
    if not _SMALLEST_GAME <= points <= _LARGEST_GAME:
        return refusal
    scale, step = points / settings.usual_points, _step(points)
    values = {"points-scale": f"{round(scale * 100)}%", "points-step": str(step)}
    defaults = type(settings)().listing()
    if floor := defaults.get("points-floor"):
        values["points-floor"] = str(int(int(floor.value) * scale) // step * step)
    # Gold buys points, so it grows with them.
    if gold := defaults.get("starting-gold"):
        values["starting-gold"] = str(round(int(gold.value) * scale))
        values["revenue"] = f"{max(1, round(percent(defaults['revenue'].value) * scale))}%"
    return presets.with_those_it_has(settings, values)


def _step(points: float) -> int:
    return next((step for step in _STEPS if step * _STEPS_IN_A_GAME <= points), 1)

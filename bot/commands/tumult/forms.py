"""Tumult's forms."""

from collections.abc import Awaitable

from bot.commands.forms import LIST, MOST_TEXT, Field, Form, Typed
from bot.commands.replies import Reply
from bot.intake.army_lists import parse_list
from bot.intake.names import LONGEST_HERO_NAME, LONGEST_UNIT_NAME
from bot.messages.tumult.verbs import TumultVerb
from bot.referee.battles import LONGEST_STORY, Account
from bot.referee.sitting import Caller, Sitting
from bot.referee.tumult import battles, downtime
from bot.refusals import accepted


def _paste(sitting: Sitting, who: Caller, typed: Typed, phase: str, location: str) -> Awaitable[Reply]:
    sitting.require_phase(phase)
    return battles.muster_list(sitting, who, location, accepted(parse_list(typed["list"])))


def _aftermath(sitting: Sitting, who: Caller, typed: Typed, turn: str, location: str) -> Awaitable[Reply]:
    before = battles.recorded_so_far(sitting, who, turn, location)
    changed = {name: value for name, value in typed.items() if value != before[name]}
    return battles.record(sitting, who, location, Account(**changed))


IMPORT = Form(
    "Import your roster",
    (LIST,),
    lambda sitting, who, typed: downtime.import_list(sitting, who, accepted(parse_list(typed["list"]))),
)
FORMS: dict[str, Form] = {
    TumultVerb.IMPORT: IMPORT,
    TumultVerb.RECRUIT: Form(
        "Recruit a unit",
        (
            Field("name", "Name", LONGEST_UNIT_NAME, "Such as Spearmen"),
            Field("points", "Points", 6, "Such as 160"),
            Field("category", "Category", 30, "Such as Core", required=False),
        ),
        lambda s, who, typed: downtime.recruit(
            s, who, typed["name"], typed["points"], typed.get("category", "")
        ),
    ),
    TumultVerb.NAME_HERO: Form(
        "Name your hero",
        (Field("name", "Your warlord's name", LONGEST_HERO_NAME, "Such as Maud the Unbowed"),),
        lambda sitting, who, typed: downtime.name_hero(sitting, who, typed["name"]),
    ),
    TumultVerb.PASTE: Form("Muster from a list", (LIST,), _paste),
    TumultVerb.AFTERMATH: Form(
        "Losses and story",
        (
            Field("losses", "Points lost by each unit (private)", MOST_TEXT, "Spearmen: 40", required=False),
            Field("slain", "My hero was slain", None, ""),
            Field(
                "story", "A few lines for the announcement", LONGEST_STORY, "How did it go?", required=False
            ),
        ),
        _aftermath,
        battles.recorded_so_far,
    ),
}

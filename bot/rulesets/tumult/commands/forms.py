"""Tumult's forms."""

from collections.abc import Awaitable

from bot.commands.forms import LIST, MOST_TEXT, Field, Form, Typed
from bot.commands.replies import Reply
from bot.parsing.names import LONGEST_HERO_NAME, LONGEST_UNIT_NAME
from bot.referee.battles import LONGEST_STORY, Account
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from bot.rulesets.tumult.use_cases import battles, downtime


def _paste(
    transaction: CampaignTransaction, who: Caller, typed: Typed, phase: str, location: str
) -> Awaitable[Reply]:
    transaction.require_phase(phase)
    return battles.muster_list(transaction, who, location, typed["list"])


def _aftermath(
    transaction: CampaignTransaction, who: Caller, typed: Typed, turn: str, location: str
) -> Awaitable[Reply]:
    before = battles.aftermath_form_values(transaction, who, turn, location)
    changed = {name: value for name, value in typed.items() if value != before.get(name, value)}
    return battles.record_aftermath(transaction, who, location, Account(**changed))


IMPORT = Form(
    "Import your roster",
    (LIST,),
    lambda transaction, who, typed: downtime.import_list(transaction, who, typed["list"]),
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
        lambda transaction, who, typed: downtime.recruit(
            transaction, who, typed["name"], typed["points"], typed.get("category", "")
        ),
    ),
    TumultVerb.NAME_HERO: Form(
        "Name your hero",
        (Field("name", "Your warlord's name", LONGEST_HERO_NAME, "Such as Maud the Unbowed"),),
        lambda transaction, who, typed: downtime.name_hero(transaction, who, typed["name"]),
    ),
    TumultVerb.PASTE: Form("Muster from a list", (LIST,), _paste),
    TumultVerb.AFTERMATH: Form(
        "Losses and story",
        (
            Field(
                "losses",
                "Points lost by each unit (private)",
                MOST_TEXT,
                "Spearmen: 40",
                required=False,
                only_if_filled=True,
            ),
            Field("slain", "My hero was slain", None, ""),
            Field(
                "story", "A few lines for the announcement", LONGEST_STORY, "How did it go?", required=False
            ),
        ),
        _aftermath,
        battles.aftermath_form_values,
    ),
}

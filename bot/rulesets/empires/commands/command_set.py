"""The commands, pages and forms of Mighty Empires, as the bot registers them."""

from collections.abc import Awaitable, Callable

from bot.commands.command_set import CommandSet, command_group
from bot.commands.forms import LIST, MOST_TEXT, Field, Form, Typed
from bot.commands.replies import Reply
from bot.parsing.names import LONGEST_HERO_NAME
from bot.referee.battles import LONGEST_STORY, Account
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.rulesets.empires.commands import (
    armies,
    gm,
    orders,
)
from bot.rulesets.empires.commands import battles as battle_commands
from bot.rulesets.empires.messages.phrases import EmpiresVerb
from bot.rulesets.empires.use_cases import battles, kingdom

_Submit = Callable[..., Reply | Awaitable[Reply]]


def _in_phase(submit: _Submit) -> _Submit:
    """Wraps `submit`, to refuse a form from a closed phase. The phase is the first detail of its id."""

    def checked(
        transaction: CampaignTransaction, who: Caller, typed: Typed, phase: str, *details: str
    ) -> Reply | Awaitable[Reply]:
        transaction.require_phase(phase)
        return submit(transaction, who, typed, *details)

    return checked


def _page(transaction: CampaignTransaction, who: Caller, page: str, *details: str) -> Reply:
    if page == "feats":
        return battles.show_feats(transaction, who, *details)
    return kingdom.show_page(transaction, who, page, *details)


def _account(transaction: CampaignTransaction, who: Caller, typed: Typed, location: str) -> Awaitable[Reply]:
    account = Account(losses=typed.get("losses", ""), story=typed.get("story", ""))
    return battles.report(
        transaction,
        who,
        location,
        None,
        account,
        enemy_losses=kingdom.parse_points(typed.get("enemy", "")) or 0,
    )


_FORMS: dict[str, Form] = {
    EmpiresVerb.LIST: Form(
        "The army's list",
        (
            LIST,
            Field("pairs", "Units of which two fill one slot", 100, "Such as Spear Chukka", required=False),
        ),
        _in_phase(
            lambda transaction, who, typed, army: kingdom.enlist(
                transaction, who, army, typed["list"], typed.get("pairs")
            )
        ),
    ),
    EmpiresVerb.SIZE: Form(
        "The army's size",
        (
            Field("points", "Points, or nothing for a share of support", 4, "500 to 2500", required=False),
            Field("scouts", "It has a unit of Scouts", None, ""),
        ),
        _in_phase(
            lambda transaction, who, typed, army: kingdom.resize(
                transaction, who, army, typed.get("points", ""), scouts=bool(typed.get("scouts"))
            )
        ),
        kingdom.size_so_far,
    ),
    EmpiresVerb.CHARACTER: Form(
        "Take on a hero",
        (
            Field("name", "Name", LONGEST_HERO_NAME, "Such as Maud the Unbowed"),
            Field("wizard", "They are a wizard", None, ""),
        ),
        _in_phase(
            lambda transaction, who, typed: kingdom.appoint(
                transaction, who, typed["name"], wizard=bool(typed.get("wizard"))
            )
        ),
    ),
    EmpiresVerb.RACE: Form(
        "Your kingdom's race",
        (Field("race", "Race", LONGEST_HERO_NAME, "Such as High Elves"),),
        _in_phase(lambda transaction, who, typed: kingdom.name_race(transaction, who, typed["race"])),
    ),
    EmpiresVerb.BID: Form(
        "A sealed bid",
        (
            Field("support", "Support each turn", 4, "Their least if left empty", required=False),
            Field(
                "power",
                "Power each turn, for special mercenaries",
                2,
                "Their least if left empty",
                required=False,
            ),
        ),
        _in_phase(
            lambda transaction, who, typed, name: kingdom.bid(
                transaction, who, name, typed.get("support", ""), typed.get("power", "")
            )
        ),
    ),
    EmpiresVerb.ACCOUNT: Form(
        "Losses and story",
        (
            Field(
                "losses",
                "Points lost, in all or by unit (private)",
                MOST_TEXT,
                "Spearmen: 40",
                required=False,
            ),
            Field("enemy", "Points lost by neutrals, if you fought any", 4, "Such as 300", required=False),
            Field(
                "story", "A few lines for the final results", LONGEST_STORY, "How did it go?", required=False
            ),
        ),
        _in_phase(_account),
        battles.account_so_far,
    ),
}

_KINGDOM = command_group(
    "kingdom",
    "Your kingdom, in Mighty Empires",
    (
        *orders.COMMANDS,
        *armies.COMMANDS,
        command_group("gm", "What the rules leave to the GM", gm.COMMANDS),
        command_group("battle", "Where your armies meet others", battle_commands.COMMANDS),
    ),
)
COMMAND_SET = CommandSet(
    commands=(_KINGDOM,), reads={EmpiresVerb.PAGE: _page}, forms=_FORMS, report=battles.report
)

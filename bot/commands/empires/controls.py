"""The plug of Mighty Empires: its pages and forms."""

from collections.abc import Awaitable, Callable

from bot.commands.empires import armies, gm, orders  # noqa: F401  (they add to /kingdom)
from bot.commands.empires import battles as _  # noqa: F401
from bot.commands.forms import LIST, MOST_TEXT, Field, Form, Typed
from bot.commands.plug import Plug
from bot.commands.replies import Reply
from bot.intake.army_lists import parse_list
from bot.intake.names import LONGEST_HERO_NAME
from bot.messages.empires.facts import EmpiresVerb
from bot.referee.battles import LONGEST_STORY, Account
from bot.referee.empires import battles, kingdom
from bot.referee.sitting import Caller, Sitting
from bot.refusals import accepted

_Submit = Callable[..., Reply | Awaitable[Reply]]


def _in_phase(submit: _Submit) -> _Submit:
    """A form's first detail is the phase that it was opened in."""

    def checked(
        sitting: Sitting, who: Caller, typed: Typed, phase: str, *details: str
    ) -> Reply | Awaitable[Reply]:
        sitting.require_phase(phase)
        return submit(sitting, who, typed, *details)

    return checked


def _page(sitting: Sitting, who: Caller, page: str, *details: str) -> Reply:
    return (
        battles.show_feats(sitting, who, *details)
        if page == "feats"
        else kingdom.show_page(sitting, who, page, *details)
    )


def _account(sitting: Sitting, who: Caller, typed: Typed, location: str) -> Awaitable[Reply]:
    account = Account(losses=typed.get("losses", ""), story=typed.get("story", ""))
    return battles.tell(
        sitting, who, location, None, account, enemy_losses=kingdom.number(typed.get("enemy", "")) or 0
    )


_FORMS: dict[str, Form] = {
    EmpiresVerb.LIST: Form(
        "The army's list",
        (
            LIST,
            Field("pairs", "Units of which two fill one slot", 100, "Such as Spear Chukka", required=False),
        ),
        _in_phase(
            lambda s, who, typed, army: kingdom.enlist(
                s, who, army, accepted(parse_list(typed["list"])), typed.get("pairs")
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
            lambda s, who, typed, army: kingdom.resize(
                s, who, army, typed.get("points", ""), scouts=bool(typed.get("scouts"))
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
            lambda s, who, typed: kingdom.appoint(s, who, typed["name"], wizard=bool(typed.get("wizard")))
        ),
    ),
    EmpiresVerb.RACE: Form(
        "Your kingdom's race",
        (Field("race", "Race", LONGEST_HERO_NAME, "Such as High Elves"),),
        _in_phase(lambda s, who, typed: kingdom.name_race(s, who, typed["race"])),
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
            lambda s, who, typed, name: kingdom.bid(
                s, who, name, typed.get("support", ""), typed.get("power", "")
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
        battles.told_so_far,
    ),
}

PLUG = Plug(commands=(orders.group,), looks={EmpiresVerb.PAGE: _page}, forms=_FORMS, report=battles.tell)

"""The plug of `armies`. It shares Tumult's buttons and forms."""

from bot.commands.armies import orders
from bot.commands.forms import MOST_TEXT, Field, Form, Typed
from bot.commands.plug import Plug
from bot.commands.replies import Reply
from bot.intake.names import LONGEST_ARMY_NAME
from bot.messages.tumult.verbs import TumultVerb
from bot.referee.armies import splits
from bot.referee.sitting import Caller, Sitting
from bot.referee.tumult import battles


def _split(sitting: Sitting, who: Caller, typed: Typed, turn: str, army: str) -> Reply:
    sitting.require_turn(turn)
    return splits.split(sitting, who, army, typed["name"], typed["units"])


PLUG = Plug(
    commands=(orders.retreat,),
    report=battles.report,
    forms={
        TumultVerb.SPLIT: Form(
            "Split off a regiment",
            (
                Field("name", "The regiment's name", LONGEST_ARMY_NAME, "Such as Outriders"),
                Field("units", "Its units (delete those that stay)", MOST_TEXT, "One on each line"),
            ),
            _split,
            splits.split_form,
        ),
    },
)

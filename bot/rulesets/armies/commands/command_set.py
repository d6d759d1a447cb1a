"""The commands and forms of `armies`, as the bot registers them. It shares Tumult's buttons and forms."""

from bot.commands.command_set import CommandSet
from bot.commands.forms import MOST_TEXT, Field, Form, Typed
from bot.commands.replies import Reply
from bot.parsing.names import LONGEST_ARMY_NAME
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.rulesets.armies.commands import orders
from bot.rulesets.armies.messages.button_verbs import ArmiesVerb
from bot.rulesets.armies.use_cases import splits
from bot.rulesets.tumult.use_cases import battles


def _split(transaction: CampaignTransaction, who: Caller, typed: Typed, turn: str, army: str) -> Reply:
    transaction.require_turn(turn)
    return splits.split(transaction, who, army, typed["name"], typed["units"])


COMMAND_SET = CommandSet(
    commands=(orders.retreat,),
    order_commands=orders.ORDER_COMMANDS,
    battle_commands=(orders.bonus,),
    report=battles.report,
    forms={
        ArmiesVerb.SPLIT: Form(
            "Split off a regiment",
            (
                Field("name", "The regiment's name", LONGEST_ARMY_NAME, "Such as Outriders"),
                Field("units", "Its units (delete those that stay)", MOST_TEXT, "One on each line"),
            ),
            _split,
            splits.split_form_values,
        ),
    },
)

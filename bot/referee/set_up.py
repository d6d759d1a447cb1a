"""The Set up form: a club's settings in five answers."""

from collections.abc import Mapping

from bot.messages import house_rules, lobby
from bot.messages.post import Post
from bot.parsing import set_up
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from rules.core import phase_lengths, presets
from storage.models import PersonZone


async def prefill(transaction: CampaignTransaction, caller: Caller) -> dict[str, str]:
    """The form opens on what is set now, so that one answer can be changed alone."""
    transaction.require_gm(caller)
    transaction.require_lobby()
    settings = transaction.settings
    own = await transaction.session.get(PersonZone, caller.user_id)
    filled = {"often": "Every two weeks", "length": "4 months"}
    if settings.timezone != "UTC" or own:
        filled["zone"] = own.zone if own and settings.timezone == "UTC" else settings.timezone
    if size := set_up.usual_size(settings):
        filled["size"] = str(size)
    weekday = phase_lengths.weekday(settings.length(presets.GAMES_PHASE))
    if weekday is not None and (turn := settings.turn_length()):
        weeks = turn.days / 7
        total = weeks * int(settings.listing()["turns"].value)
        filled["evening"] = phase_lengths.DAYS[weekday - 1]
        filled["often"] = _nearest(set_up.HOW_OFTEN, weeks)
        filled["length"] = _nearest(set_up.HOW_LONG, total)
    return filled


def submit(transaction: CampaignTransaction, caller: Caller, answers: Mapping[str, str]) -> Post:
    transaction.require_gm(caller)
    transaction.require_lobby()
    settings = accepted(set_up.read(answers, transaction.settings))
    settings = accepted(transaction.ruleset.check_settings(transaction.board, settings, None))
    transaction.row.settings = settings.model_dump_json()
    transaction.post_to_channel(lobby.card(transaction.context()))
    transaction.log_and_post(house_rules.was_set_up(), "set up")
    return house_rules.set_up_receipt(transaction.context())


def _nearest(choices: Mapping[str, int], weeks: float) -> str:
    return min(choices, key=lambda label: abs(choices[label] - weeks))

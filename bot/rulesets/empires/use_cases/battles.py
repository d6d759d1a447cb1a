"""Telling how a battle went: its result and margin, feats, losses and story."""

from collections import Counter
from collections.abc import Mapping

from bot.messages.formatting import lines
from bot.messages.post import Post
from bot.parsing.losses import read_losses
from bot.referee import actions, battles, speakers
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import NotForStandIns, OtherOption, Refused, accepted
from bot.rulesets.empires.messages import battle_cards, phrases
from bot.rulesets.empires.use_cases import kingdom
from rules.core.names import tidy
from rules.empires.battles.reports import TROOPS, Account, Feats, Report
from rules.empires.battles.state import Battle, Feat


def _battle(transaction: CampaignTransaction, caller: Caller, location: str) -> Battle:
    context = kingdom.own_context(transaction, caller)
    return accepted(Account(location=location).battle(phrases.game(context), phrases.me(context)))


def show_feats(transaction: CampaignTransaction, caller: Caller, phase: str, location: str) -> Post:
    transaction.require_phase(phase)
    return battle_cards.feats(
        kingdom.own_context(transaction, caller), _battle(transaction, caller, location)
    )


def _losses(typed: str) -> dict[str, int | None]:
    """A bare number is the whole army's."""
    if typed.strip().isdecimal():
        return {TROOPS: kingdom.parse_points(typed)}
    read, seen = accepted(read_losses(typed)), Counter[str]()
    losses = {}
    for unit, points in read:
        seen[unit] += 1
        losses[unit[:60] + (f" ({seen[unit]})" if seen[unit] > 1 else "")] = points
    return losses


async def report(
    transaction: CampaignTransaction,
    caller: Caller,
    location: str,
    winner: str | None,
    account: battles.Account,
    margin: str | None = None,
    feats: Mapping[Feat, str | None] | None = None,
    enemy_losses: int | None = None,
) -> Post:
    """The account goes in first, because the report may close the round."""
    if account.slain is not None:
        raise Refused(OtherOption(transaction.presenter.title, ("slain",)))
    if speakers.stand_in(transaction, caller, location):
        if not winner or account != battles.Account() or enemy_losses or any((feats or {}).values()):
            raise Refused(NotForStandIns())
        return actions.act(transaction, caller, Report(location=location, winner=winner, margin=margin or ""))
    kingdom.own_context(transaction, caller)
    told = [
        actions.act(
            transaction, caller, Feats(location=location, feat=feat, characters=kingdom.listed_names(typed))
        )
        for feat, typed in (feats or {}).items()
        if typed
    ]
    if account != battles.Account() or enemy_losses is not None:
        action = Account(
            location=location,
            losses=None if account.losses is None else _losses(account.losses),
            enemy_losses=enemy_losses,
            story=None if account.story is None else tidy(account.story),
            photo=await battles.keep_photo(transaction, account.photo),
        )
        told.append(actions.act(transaction, caller, action))
    if winner:
        return actions.act(transaction, caller, Report(location=location, winner=winner, margin=margin or ""))
    if told:
        return told[-1]
    context = kingdom.own_context(transaction, caller)
    return battle_cards.feats(context, _battle(transaction, caller, location))


def account_so_far(
    transaction: CampaignTransaction, caller: Caller, phase: str, location: str
) -> dict[str, str]:
    transaction.require_phase(phase)
    account = _battle(transaction, caller, location).accounts.get(transaction.require_player(caller).name)
    if not account:
        return {}
    losses = lines(*(f"{unit}: {points}" for unit, points in account.losses.items()))
    return {"losses": losses, "enemy": str(account.enemy_losses or ""), "story": account.story}

"""Telling how a battle went: its result and margin, feats, losses and story."""

from collections import Counter
from collections.abc import Mapping

from bot.intake.losses import read_losses
from bot.messages.empires import cards, facts
from bot.messages.post import Post
from bot.messages.words import lines
from bot.referee import acts, battles
from bot.referee.empires import kingdom
from bot.referee.sitting import Caller, Sitting
from bot.refusals import OtherOption, Refused, accepted
from rules.empires.forces import Battle, Feat
from rules.empires.reports import TROOPS, Account, Feats, Report
from rules.names import tidy


def _battle(sitting: Sitting, caller: Caller, location: str) -> Battle:
    brief = kingdom.own_brief(sitting, caller)
    return accepted(Account(location=location).battle(facts.game(brief), facts.me(brief)))


def show_feats(sitting: Sitting, caller: Caller, phase: str, location: str) -> Post:
    sitting.require_phase(phase)
    return cards.feats(kingdom.own_brief(sitting, caller), _battle(sitting, caller, location))


def _losses(typed: str) -> dict[str, int | None]:
    """A bare number is the whole army's."""
    if typed.strip().isdecimal():
        return {TROOPS: kingdom.number(typed)}
    read, seen = accepted(read_losses(typed)), Counter[str]()
    losses = {}
    for unit, points in read:
        seen[unit] += 1
        losses[unit[:60] + (f" ({seen[unit]})" if seen[unit] > 1 else "")] = points
    return losses


async def tell(
    sitting: Sitting,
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
        raise Refused(OtherOption(sitting.herald.title, ("slain",)))
    kingdom.own_brief(sitting, caller)
    told = [
        acts.act(sitting, caller, Feats(location=location, feat=feat, characters=kingdom.listed_names(typed)))
        for feat, typed in (feats or {}).items()
        if typed
    ]
    if account != battles.Account() or enemy_losses is not None:
        action = Account(
            location=location,
            losses=None if account.losses is None else _losses(account.losses),
            enemy_losses=enemy_losses,
            story=None if account.story is None else tidy(account.story),
            photo=await battles.keep_photo(sitting, account.photo),
        )
        told.append(acts.act(sitting, caller, action))
    if winner:
        return acts.act(sitting, caller, Report(location=location, winner=winner, margin=margin or ""))
    return (
        told[-1]
        if told
        else cards.feats(kingdom.own_brief(sitting, caller), _battle(sitting, caller, location))
    )


def told_so_far(sitting: Sitting, caller: Caller, phase: str, location: str) -> dict[str, str]:
    sitting.require_phase(phase)
    account = _battle(sitting, caller, location).accounts.get(sitting.require_player(caller).name)
    if not account:
        return {}
    losses = lines(*(f"{unit}: {points}" for unit, points in account.losses.items()))
    return {"losses": losses, "enemy": str(account.enemy_losses or ""), "story": account.story}

"""For whom a person speaks: their faction, a host whose guest they are, or a side that they stand in for."""

from dataclasses import dataclass

from bot.messages.battles import answers, news
from bot.messages.post import Post
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Refused
from rules.battles.battle_action import BattleAction, BattleChanged, WhichBattle
from rules.battles.state import BATTLES, Battle
from rules.core import play
from rules.core.names import fold
from rules.core.ruleset import GM, Action


@dataclass(frozen=True)
class Speaker:
    faction: str
    member: str | None = None
    # The battle in which they are a stand-in, if that is how they speak.
    stands_in_at: str | None = None


def speaker(
    transaction: CampaignTransaction, caller: Caller, kind: type[Action], location: str = ""
) -> Speaker:
    if kind.by_gm:
        transaction.require_gm(caller)
        return Speaker(GM)
    is_open = issubclass(kind, BattleAction) and kind.open_to_stand_ins
    if is_open and (found := stand_in(transaction, caller, location)):
        return found
    member, game = transaction.member(caller.user_id), transaction.game
    host = transaction.ruleset.host(game.state, member, kind) if member and game else None
    return Speaker(host or transaction.require_player(caller).name, member)


def stand_in(transaction: CampaignTransaction, caller: Caller, location: str) -> Speaker | None:
    """With no `location`, a battle of their own faction comes first."""
    roles = _roles(transaction, caller)
    if location:
        roles = [(battle, side) for battle, side in roles if fold(battle.location) == fold(location)]
    elif roles and (own := transaction.faction_of(caller.user_id)):
        battles = transaction.require_started().state.battles
        if any(own.name in battle.factions and not battle.result for battle in battles):
            return None
    if not roles:
        return None
    if len(unsettled := [battle.location for battle, _ in roles if not battle.result]) > 1:
        raise Refused(WhichBattle(tuple(unsettled)))
    battle, side = min(roles, key=lambda role: role[0].result is not None)
    return Speaker(side, battle.stand_ins[side], battle.location)


def any_battle_stood_in(transaction: CampaignTransaction, caller: Caller) -> str:
    """For suggestions, which cannot ask which battle is meant. Empty if there is nothing to ask."""
    try:
        stand_in(transaction, caller, "")
    except Refused:
        return next(battle.location for battle, _ in _roles(transaction, caller) if not battle.result)
    return ""


def _roles(transaction: CampaignTransaction, caller: Caller) -> list[tuple[Battle, str]]:
    name = transaction.name_in_game(caller.user_id)
    if not name or not transaction.game or transaction.game.state.phase != BATTLES:
        return []
    own = transaction.faction_of(caller.user_id)
    battles = [
        b for b in answers.open_battles(transaction.context()) if not own or own.name not in b.factions
    ]
    return [(battle, side) for battle in battles for side, who in battle.stand_ins.items() if who == name]


def seated_stand_ins(transaction: CampaignTransaction) -> list[tuple[int, Battle, str]]:
    """Each person who stands in, with the battle and the side."""
    if not transaction.game or not transaction.members:
        return []
    context = transaction.context()
    return [
        (context.members[name], battle, side)
        for battle in answers.open_battles(context)
        for side, name in battle.stand_ins.items()
        if name in context.members
    ]


def _offer_of_dice(transaction: CampaignTransaction, battle: Battle) -> Action:
    return play.action_types(transaction.ruleset)["dice"].model_validate({"location": battle.location})


def sides_played(transaction: CampaignTransaction, caller: Caller, location: str) -> list[str]:
    """Their own faction, and the side for which they stand in at `location`."""
    own = transaction.faction_of(caller.user_id)
    taken = [side for battle, side in _roles(transaction, caller) if battle.location == location]
    return [own.name, *taken] if own else taken


def stand_in_prompts(transaction: CampaignTransaction, caller: Caller, location: str = "") -> list[Post]:
    """Made from the public's view, since a stand-in sees none of the side's secrets."""
    return [
        post
        for battle, side in _roles(transaction, caller)
        if location in ("", battle.location)
        for post in answers.for_stand_in(
            transaction.context(), battle, side, _offer_of_dice(transaction, battle)
        )
    ]


def tell_stand_ins(transaction: CampaignTransaction, event: BattleChanged[Battle]) -> None:
    battle, context = event.battle, transaction.context()
    for side, name in battle.stand_ins.items():
        if name in context.members:
            dice, detail = _offer_of_dice(transaction, battle), transaction.presenter.report_detail(battle)
            posts = news.direct_messages(context, event, dice, side=side, detail=detail)
            transaction.send_dm(context.members[name], *posts)

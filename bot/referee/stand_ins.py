"""Taking a side as a stand-in."""

from bot.messages.battles import answers
from bot.messages.battles import stand_ins as messages
from bot.messages.formatting import bold
from bot.messages.post import Post
from bot.referee import speakers, teams, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Refused, WhichSide, accepted
from rules.battles.stand_ins import AlreadyInBattle, StandIn
from rules.battles.state import Battle
from rules.core import names
from rules.core.ruleset import GM
from storage import campaigns


def open_sides(transaction: CampaignTransaction, caller: Caller) -> list[tuple[Battle, str]]:
    """Every side that the caller could offer to take, those that want a stand-in first."""
    context = transaction.context()
    battles = [b for b in answers.open_battles(context) if not _has_a_side(transaction, caller, b)]
    found = [(b, side) for b in battles for side in b.playable if not b.result and side not in b.stand_ins]
    return sorted(found, key=lambda pair: messages.has_player(context, pair[1]))


def _has_a_side(transaction: CampaignTransaction, caller: Caller, battle: Battle) -> bool:
    own, name = transaction.faction_of(caller.user_id), transaction.name_in_game(caller.user_id)
    if own and own.name in battle.factions:
        return True
    return name is not None and (name in battle.stand_ins.values() or battle.is_general(name))


async def volunteer(transaction: CampaignTransaction, caller: Caller, location: str, side: str) -> list[Post]:
    transaction.require_running()
    transaction.members = list(await campaigns.members(transaction.session, transaction.row.id))
    battle, side = _side_meant(transaction, caller, location, side)
    needs_consent = messages.has_player(transaction.context(), side)
    name = teams.give_name(transaction, caller.user_id)
    action = StandIn(location=battle.location, side=side, name=name, needs_consent=needs_consent)
    turns.make_move(transaction, GM, action)
    if needs_consent:
        where = f"{bold(side)} at {bold(battle.location)}"
        return [
            Post(text=f"I have asked whether you may play {where}. If they accept, I call you to its thread.")
        ]
    return speakers.stand_in_prompts(transaction, caller, battle.location)


async def press_volunteer(
    transaction: CampaignTransaction, caller: Caller, phase: str, location: str, side: str
) -> list[Post]:
    transaction.require_phase(phase)
    return await volunteer(transaction, caller, location, side)


def _side_meant(
    transaction: CampaignTransaction, caller: Caller, location: str, side: str
) -> tuple[Battle, str]:
    context, sides = transaction.context(), open_sides(transaction, caller)
    if location:
        named = StandIn(location=location, side="", name="", needs_consent=False)
        battle = accepted(named.battle(transaction.require_running(), GM))
        if _has_a_side(transaction, caller, battle):
            raise Refused(AlreadyInBattle(battle.location))
        if side:
            return battle, accepted(names.find("side", side, battle.playable))
        sides = [(one, name) for one, name in sides if one.location == battle.location]
    elif side:
        side = accepted(names.find("side", side, dict.fromkeys(name for _, name in sides)))
        sides = [(battle, name) for battle, name in sides if name == side]
    wanted = [(battle, name) for battle, name in sides if name in messages.wanted(context, battle)]
    if len(wanted or sides) != 1:
        raise Refused(WhichSide(tuple((battle.location, name) for battle, name in wanted or sides)))
    return (wanted or sides)[0]

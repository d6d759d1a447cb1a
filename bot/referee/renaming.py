"""A new name for a faction or the campaign."""

from dataclasses import replace

from bot.messages import lobby as lobby_messages
from bot.messages import renaming
from bot.messages.post import Post
from bot.parsing.names import LONGEST_CAMPAIGN_NAME, validate_name
from bot.referee import lobby, teams, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Expired, NotYourFaction, Refused, Taken, accepted
from rules.core import names
from rules.core.common_actions import Rename
from rules.core.ruleset import GM
from storage.models import Faction


def rename(transaction: CampaignTransaction, caller: Caller, typed: str, faction: str | None) -> Post:
    """With no faction named, a player means their own and a GM the campaign. One who is both is asked."""
    transaction.require_live()
    if faction:
        factions = {each.name: each for each in transaction.row.factions}
        named = factions[accepted(names.find("faction", faction, factions))]
        return _rename_faction(transaction, caller, named, typed)
    if not transaction.is_gm(caller):
        return _rename_faction(transaction, caller, transaction.require_player(caller), typed)
    if mine := transaction.faction_of(caller.user_id):
        name = accepted(validate_name(typed, LONGEST_CAMPAIGN_NAME))
        return renaming.ask_which(transaction.context(), mine.name, name)
    return _rename_campaign(transaction, caller, typed)


def press(transaction: CampaignTransaction, caller: Caller, name: str, seat: str) -> Post:
    """With no seat, it is for the campaign."""
    transaction.require_live()
    if not seat:
        return _rename_campaign(transaction, caller, name)
    faction = next((each for each in transaction.row.factions if each.seat == int(seat)), None)
    if not faction:
        raise Refused(Expired())
    return _rename_faction(transaction, caller, faction, name)


def _rename_campaign(transaction: CampaignTransaction, caller: Caller, typed: str) -> Post:
    transaction.require_gm(caller)
    old, name = transaction.row.name, accepted(validate_name(typed, LONGEST_CAMPAIGN_NAME))
    if name == old:
        return renaming.unchanged(name)
    transaction.row.name = name
    transaction.post_to_channel(lobby_messages.card(transaction.context()))
    return transaction.log_and_post(renaming.campaign_renamed(old, name), "rename", old=old, name=name)


def _rename_faction(transaction: CampaignTransaction, caller: Caller, faction: Faction, typed: str) -> Post:
    by_gm = not _leads(transaction, caller, faction)
    if by_gm and not transaction.is_gm(caller):
        transaction.require_player(caller)
        raise Refused(NotYourFaction(faction.name))
    if by_gm:
        transaction.require_gm(caller)
    old, name = faction.name, lobby.free_name(transaction, typed, faction)
    if name == old:
        return renaming.unchanged(name)
    if transaction.game:
        # A roll names its place and its faction, and the dice must be able to tell which is which.
        if name in transaction.board.places:
            raise Refused(Taken("name", name))
        move = turns.try_move(transaction, GM, Rename(faction=old, name=name))
        faction.name = name
        turns.save_move(transaction, move)
    else:
        faction.name = name
    context = transaction.context()
    notice = renaming.faction_renamed(context, old, name, by_gm=by_gm)
    cards = transaction.presenter.cards(context) if transaction.game else ()
    transaction.post_to_channel(lobby_messages.card(context), *cards, notice)
    return notice


def _leads(transaction: CampaignTransaction, caller: Caller, faction: Faction) -> bool:
    if transaction.faction_of(caller.user_id) is not faction:
        return False
    if not (member := transaction.member(caller.user_id)):
        return True
    if not transaction.game:
        return teams.members_of(transaction, faction)[0] == member
    action = Rename(faction=faction.name, name=faction.name)
    return not transaction.ruleset.forbids(replace(transaction.game, member=member), faction.name, action)

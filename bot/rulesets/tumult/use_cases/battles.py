"""Before and after a battle: mustering, and what it cost."""

from bot.messages.army_lists import understood
from bot.messages.context import MessageContext
from bot.messages.formatting import lines, paragraphs
from bot.messages.pagination import MOST_OPTIONS
from bot.messages.post import Button, Post
from bot.parsing.army_lists import ArmyList
from bot.parsing.losses import read_losses
from bot.referee import actions, drafts, turns
from bot.referee.battles import Account, keep_photo
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Refused, Stale, accepted, prefaced
from bot.rulesets.tumult.messages import muster, phrases, roster
from bot.rulesets.tumult.use_cases import downtime
from rules.battles.reports import Report
from rules.core.names import tidy
from rules.tumult.battle_aftermath import Aftermath
from rules.tumult.muster import Muster
from rules.tumult.state import Battle


async def report(
    transaction: CampaignTransaction, caller: Caller, location: str, winner: str, account: Account
) -> Post:
    """The account goes in first, because the report may resolve the turn."""
    verdict = Report(location=location, winner=winner)
    turns.try_move(transaction, transaction.require_player(caller).name, verdict)
    recorded = (
        await record_aftermath(transaction, caller, verdict.location, account)
        if account != Account()
        else None
    )
    receipt = actions.act(transaction, caller, verdict)
    return Post(text=lines(receipt.text, recorded.text)) if recorded else receipt


async def record_aftermath(
    transaction: CampaignTransaction, caller: Caller, location: str, account: Account
) -> Post:
    aftermath = Aftermath(
        location=location,
        losses=None if account.losses is None else accepted(read_losses(account.losses)),
        slain=account.slain,
        story=None if account.story is None else tidy(account.story),
        photo=await keep_photo(transaction, account.photo),
    )
    return actions.act(transaction, caller, aftermath)


def aftermath_form_values(
    transaction: CampaignTransaction, caller: Caller, turn: str, location: str
) -> dict[str, str | bool]:
    """What the form for losses and story opens with. It lists the units that fought."""
    context = downtime.player_context(transaction, caller)
    me = str(context.view.faction)
    holdings = phrases.own_holdings(context)
    if phrases.battle_turn(context) != int(turn):
        raise Refused(Stale(context.view.turn, context.phase))
    side = accepted(Aftermath(location=location).battle(transaction.require_running(), me)).side(me)
    lost = holdings.losses.get(location, {})
    mustered = {unit.name for unit in holdings.musters.get(location, ())}
    present = {label: unit for label, unit in holdings.labels().items() if side.has(unit)}
    fought = {label: unit for label, unit in present.items() if unit.name in mustered or unit.id in lost}
    losses = lines(*(f"{label}: {lost.get(unit.id, 0)}" for label, unit in (fought or present).items()))
    values: dict[str, str | bool] = {"slain": side.slain, "story": side.story}
    return values | {"losses": losses} if phrases.settings(context).has_rosters else values


def open_picker(transaction: CampaignTransaction, caller: Caller, location: str) -> Post:
    """It opens with the list that is sealed already, as far as that came from the roster."""
    context, battle = _context_and_battle(transaction, caller, location)
    holdings = phrases.own_holdings(context)
    sealed = [(unit.name, unit.points) for unit in holdings.musters.get(battle.location, ())]
    ids = set()
    for unit in muster.own_available_units(context, battle).values():
        if (unit.name, unit.strength) in sealed:
            sealed.remove((unit.name, unit.strength))
            ids.add(unit.id)
    return muster.picker(context, battle, ids)


def press_muster(transaction: CampaignTransaction, caller: Caller, phase: str, location: str) -> Post:
    transaction.require_phase(phase)
    return open_picker(transaction, caller, location)


def pick_units(
    transaction: CampaignTransaction, caller: Caller, phase: str, location: str, bits: str, *ticks: str
) -> Post:
    """`ticks` is empty, or the position of one menu's first unit followed by the ids ticked in that menu."""
    transaction.require_phase(phase)
    context, battle = _context_and_battle(transaction, caller, location)
    units = muster.own_available_units(context, battle)
    ids = muster.from_bitmask(units, bits)
    if ticks:
        start, *ticked = map(int, ticks)
        on_menu = {unit.id for unit in list(units.values())[start : start + MOST_OPTIONS]}
        ids = (ids - on_menu) | set(ticked)
    return muster.picker(context, battle, ids)


def seal_muster(
    transaction: CampaignTransaction, caller: Caller, phase: str, location: str, bits: str
) -> Post:
    transaction.require_phase(phase)
    ids = muster.from_bitmask(
        muster.own_available_units(*_context_and_battle(transaction, caller, location)), bits
    )
    return actions.act(transaction, caller, Muster(location=location, units=tuple(sorted(ids))))


async def muster_list(
    transaction: CampaignTransaction, caller: Caller, location: str, listed: ArmyList
) -> Post:
    """What was read is shown before it is sealed, since sealing may reveal every list."""
    units = downtime.units_of(listed)
    faction = transaction.require_player(caller).name
    text = paragraphs(understood(listed), roster.army_list(units))
    with prefaced(text):
        checked = turns.try_move(transaction, faction, Muster(location=location, listed=units))
    [button_id] = await drafts.save(transaction, caller, [checked.action])
    return Post(text=text, buttons=(Button(label="Seal this list", id=button_id, style="success"),))


def _context_and_battle(
    transaction: CampaignTransaction, caller: Caller, location: str
) -> tuple[MessageContext, Battle]:
    context = downtime.player_context(transaction, caller)
    return context, accepted(
        Muster(location=location).battle(transaction.require_running(), str(context.view.faction))
    )

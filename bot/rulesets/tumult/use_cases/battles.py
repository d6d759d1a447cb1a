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
from rules.tumult.state import DOWNTIME, Battle


async def report(
    transaction: CampaignTransaction, caller: Caller, location: str, winner: str, account: Account
) -> Post:
    """The account goes in first, because the report may resolve the turn."""
    verdict = Report(location=location, winner=winner)
    turns.try_move(transaction, transaction.require_player(caller).name, verdict)
    recorded = await record(transaction, caller, verdict.location, account) if account != Account() else None
    receipt = actions.act(transaction, caller, verdict)
    return Post(text=lines(receipt.text, recorded.text)) if recorded else receipt


async def record(transaction: CampaignTransaction, caller: Caller, location: str, account: Account) -> Post:
    aftermath = Aftermath(
        location=location,
        losses=None if account.losses is None else accepted(read_losses(account.losses)),
        slain=account.slain,
        story=None if account.story is None else tidy(account.story),
        photo=await keep_photo(transaction, account.photo),
    )
    return actions.act(transaction, caller, aftermath)


def recorded_so_far(
    transaction: CampaignTransaction, caller: Caller, turn: str, location: str
) -> dict[str, str | bool]:
    """What the form for losses and story opens with. It lists the units that fought."""
    context = downtime.own_context(transaction, caller)
    me, books = str(context.view.faction), phrases.books(context)
    if context.view.turn - (context.phase == DOWNTIME) != int(turn):
        raise Refused(Stale(context.view.turn, context.phase))
    side = accepted(Aftermath(location=location).battle(transaction.require_running(), me)).side(me)
    lost, mustered = books.losses.get(location, {}), {unit.name for unit in books.musters.get(location, ())}
    present = {label: unit for label, unit in books.labels().items() if side.has(unit)}
    fought = {label: unit for label, unit in present.items() if unit.name in mustered or unit.id in lost}
    losses = lines(*(f"{label}: {lost.get(unit.id, 0)}" for label, unit in (fought or present).items()))
    return {"losses": losses, "slain": side.slain, "story": side.story}


def open_picker(transaction: CampaignTransaction, caller: Caller, location: str) -> Post:
    """It opens with the list that is sealed already, as far as that came from the roster."""
    context, battle = _mustering(transaction, caller, location)
    books = phrases.books(context)
    sealed, ids = [(unit.name, unit.points) for unit in books.musters.get(battle.location, ())], set()
    for unit in muster.available(context, battle).values():
        if (unit.name, unit.strength) in sealed:
            sealed.remove((unit.name, unit.strength))
            ids.add(unit.id)
    return muster.picker(context, battle, ids)


def press_muster(transaction: CampaignTransaction, caller: Caller, phase: str, location: str) -> Post:
    transaction.require_phase(phase)
    return open_picker(transaction, caller, location)


def pick(
    transaction: CampaignTransaction, caller: Caller, phase: str, location: str, bits: str, *ticks: str
) -> Post:
    """`ticks` is where one of the menus starts and then the units ticked in it, or nothing."""
    transaction.require_phase(phase)
    context, battle = _mustering(transaction, caller, location)
    units = muster.available(context, battle)
    ids = muster.unpack(units, bits)
    if ticks:
        start, *ticked = map(int, ticks)
        on_menu = {unit.id for unit in list(units.values())[start : start + MOST_OPTIONS]}
        ids = (ids - on_menu) | set(ticked)
    return muster.picker(context, battle, ids)


def seal(transaction: CampaignTransaction, caller: Caller, phase: str, location: str, bits: str) -> Post:
    transaction.require_phase(phase)
    ids = muster.unpack(muster.available(*_mustering(transaction, caller, location)), bits)
    return actions.act(transaction, caller, Muster(location=location, units=tuple(sorted(ids))))


async def muster_list(
    transaction: CampaignTransaction, caller: Caller, location: str, listed: ArmyList
) -> Post:
    """What was read is shown before it is sealed, since sealing may reveal every list."""
    units = downtime.fielded(listed)
    faction, text = (
        transaction.require_player(caller).name,
        paragraphs(understood(listed), roster.army(units)),
    )
    with prefaced(text):
        checked = turns.try_move(transaction, faction, Muster(location=location, listed=units))
    [button_id] = await drafts.save(transaction, caller, [checked.action])
    return Post(text=text, buttons=(Button(label="Seal this list", id=button_id, style="success"),))


def _mustering(
    transaction: CampaignTransaction, caller: Caller, location: str
) -> tuple[MessageContext, Battle]:
    context = downtime.own_context(transaction, caller)
    return context, accepted(
        Muster(location=location).battle(transaction.require_running(), str(context.view.faction))
    )

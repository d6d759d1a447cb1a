"""Before and after a battle: mustering, and what it cost."""

from bot.intake.army_lists import ArmyList
from bot.intake.losses import read_losses
from bot.messages.army_lists import understood
from bot.messages.brief import Brief
from bot.messages.pages import MOST_OPTIONS
from bot.messages.post import Button, Post
from bot.messages.tumult import facts, muster, roster
from bot.messages.words import lines, paragraphs
from bot.referee import acts, drafts, turns
from bot.referee.battles import Account, keep_photo
from bot.referee.sitting import Caller, Sitting
from bot.referee.tumult import downtime
from bot.refusals import Refused, Stale, accepted, prefaced
from rules.battles.reports import Report
from rules.names import tidy
from rules.tumult.aftermath import Aftermath
from rules.tumult.muster import Muster
from rules.tumult.state import DOWNTIME, Battle


async def report(sitting: Sitting, caller: Caller, location: str, winner: str, account: Account) -> Post:
    """The account goes in first, because the report may resolve the turn."""
    verdict = Report(location=location, winner=winner)
    turns.attempt(sitting, sitting.require_player(caller).name, verdict)
    recorded = await record(sitting, caller, verdict.location, account) if account != Account() else None
    receipt = acts.act(sitting, caller, verdict)
    return Post(text=lines(receipt.text, recorded.text)) if recorded else receipt


async def record(sitting: Sitting, caller: Caller, location: str, account: Account) -> Post:
    aftermath = Aftermath(
        location=location,
        losses=None if account.losses is None else accepted(read_losses(account.losses)),
        slain=account.slain,
        story=None if account.story is None else tidy(account.story),
        photo=await keep_photo(sitting, account.photo),
    )
    return acts.act(sitting, caller, aftermath)


def recorded_so_far(sitting: Sitting, caller: Caller, turn: str, location: str) -> dict[str, str | bool]:
    """What the form for losses and story opens with. It lists the units that fought."""
    brief = downtime.own_brief(sitting, caller)
    me, books = str(brief.view.faction), facts.books(brief)
    if brief.view.turn - (brief.phase == DOWNTIME) != int(turn):
        raise Refused(Stale(brief.view.turn, brief.phase))
    side = accepted(Aftermath(location=location).battle(sitting.require_running(), me)).side(me)
    lost, mustered = books.losses.get(location, {}), {unit.name for unit in books.musters.get(location, ())}
    present = {label: unit for label, unit in books.labels().items() if side.has(unit)}
    fought = {label: unit for label, unit in present.items() if unit.name in mustered or unit.id in lost}
    losses = lines(*(f"{label}: {lost.get(unit.id, 0)}" for label, unit in (fought or present).items()))
    return {"losses": losses, "slain": side.slain, "story": side.story}


def open_picker(sitting: Sitting, caller: Caller, location: str) -> Post:
    """It opens with the list that is sealed already, as far as that came from the roster."""
    brief, battle = _mustering(sitting, caller, location)
    books = facts.books(brief)
    sealed, ids = [(unit.name, unit.points) for unit in books.musters.get(battle.location, ())], set()
    for unit in muster.available(brief, battle).values():
        if (unit.name, unit.strength) in sealed:
            sealed.remove((unit.name, unit.strength))
            ids.add(unit.id)
    return muster.picker(brief, battle, ids)


def press_muster(sitting: Sitting, caller: Caller, phase: str, location: str) -> Post:
    sitting.require_phase(phase)
    return open_picker(sitting, caller, location)


def pick(sitting: Sitting, caller: Caller, phase: str, location: str, bits: str, *ticks: str) -> Post:
    """`ticks` is where one of the menus starts and then the units ticked in it, or nothing."""
    sitting.require_phase(phase)
    brief, battle = _mustering(sitting, caller, location)
    units = muster.available(brief, battle)
    ids = muster.unpack(units, bits)
    if ticks:
        start, *ticked = map(int, ticks)
        on_menu = {unit.id for unit in list(units.values())[start : start + MOST_OPTIONS]}
        ids = (ids - on_menu) | set(ticked)
    return muster.picker(brief, battle, ids)


def seal(sitting: Sitting, caller: Caller, phase: str, location: str, bits: str) -> Post:
    sitting.require_phase(phase)
    ids = muster.unpack(muster.available(*_mustering(sitting, caller, location)), bits)
    return acts.act(sitting, caller, Muster(location=location, units=tuple(sorted(ids))))


async def muster_list(sitting: Sitting, caller: Caller, location: str, listed: ArmyList) -> Post:
    """What was read is shown before it is sealed, since sealing may reveal every list."""
    units = downtime.fielded(listed)
    faction, text = (
        sitting.require_player(caller).name,
        paragraphs(understood(listed), roster.army(units)),
    )
    with prefaced(text):
        checked = turns.attempt(sitting, faction, Muster(location=location, listed=units))
    [button_id] = await drafts.hold(sitting, caller, [checked.action])
    return Post(text=text, buttons=(Button(label="Seal this list", id=button_id, style="success"),))


def _mustering(sitting: Sitting, caller: Caller, location: str) -> tuple[Brief, Battle]:
    brief = downtime.own_brief(sitting, caller)
    return brief, accepted(
        Muster(location=location).battle(sitting.require_running(), str(brief.view.faction))
    )

"""Refusals in words: each names the cause and the way on. Each ruleset words its own."""

from functools import singledispatch

from bot import refusals as r
from bot.messages.formatting import (
    bold,
    count,
    escape,
    lines,
    mention,
    names,
    quoted,
    series,
    shorten,
    timestamp,
)
from bot.messages.post import File
from bot.parsing.free_text import without_controls
from rules.battles.state import BATTLES
from rules.core.amounts import BadAmount
from rules.core.common_actions import NotAwaited
from rules.core.names import UnknownName, size
from rules.core.play import CampaignOver, Eliminated, NotInThisRuleset, OnlyTheGM
from rules.core.ruleset import StartOverrun, WrongPhase
from rules.core.settings import BadSetting, TurnAlreadyPlayed
from rules.core.spreadsheet import BrokenFile, Mistake
from rules.core.values import Refusal

APOLOGY = (
    "Sorry, something went wrong on my side, and nothing was saved. Please try again. "
    "If it keeps happening, tell whoever hosts me: the details are in my log."
)
LOST_REPLY = "Sorry, I could not show you my reply. `/status` shows where things stand."
_ROOM_FOR_MISTAKES = 1700
_LONGEST_MISTAKE = 700
_MOST_MISTAKES = 3000


@singledispatch
def explain(refusal: Refusal) -> str:
    raise NotImplementedError(type(refusal).__name__)


@explain.register
def _(refusal: UnknownName) -> str:
    way_on = f"Did you mean {series(map(bold, refusal.near), 'or')}?"
    if not refusal.near:
        way_on = "Pick one from the list that appears as you type."
    return f"There is no {refusal.what} called {quoted(refusal.typed)}. {way_on}"


@explain.register
def _(refusal: BadSetting) -> str:
    setting = refusal.setting
    examples = series((f"`{example}`" for example in setting.examples), "or")
    return f"`{setting.name}` cannot be {quoted(refusal.typed)}. It takes {setting.takes}. Try {examples}."


@explain.register
def _(refusal: BrokenFile) -> str:
    listed = _listed(refusal)
    left = len(refusal.mistakes) - len(listed)
    return lines(
        "I cannot use that file, so nothing has changed. Mend this and send it again:",
        *listed,
        f"There are {left:,} more. The attached file lists them." if left else None,
    )


def _listed(refusal: BrokenFile) -> list[str]:
    """As many of its mistakes as one message has room for, and at least one."""
    listed, room = list[str](), _ROOM_FOR_MISTAKES
    for mistake in refusal.mistakes:
        line = f"- {_row_of(mistake)}{escape(shorten(mistake.text, _LONGEST_MISTAKE))}"
        room -= size(line) + 1
        if room < 0 and listed:
            break
        listed.append(line)
    return listed


def _row_of(mistake: Mistake) -> str:
    return f"Row {mistake.row}: " if mistake.row else ""


def attachments(refusal: Refusal) -> tuple[File, ...]:
    """What goes with a refusal's words."""
    if not isinstance(refusal, BrokenFile) or len(_listed(refusal)) == len(refusal.mistakes):
        return ()
    text = "\n".join(
        _row_of(m) + shorten(m.text, _LONGEST_MISTAKE) for m in refusal.mistakes[:_MOST_MISTAKES]
    )
    return (File(name="mistakes.txt", data=without_controls(text).encode("utf-8-sig")),)


@explain.register
def _(refusal: WrongPhase) -> str:
    allowed = series((phase.capitalize() for phase in refusal.allowed), "or")
    return (
        f"That belongs to the {allowed} phase, and this is the {refusal.phase.capitalize()} phase. "
        "`/status` shows what you can do now."
        + (
            " To mend a result of a phase that has closed, the GM uses `/gm undo`."
            if BATTLES in refusal.allowed
            else ""
        )
    )


@explain.register
def _(refusal: NotAwaited) -> str:
    return (
        f"The {refusal.phase.capitalize()} phase is not waiting for you. `/status` shows whom it waits for."
    )


@explain.register
def _(refusal: CampaignOver) -> str:
    return (
        "This campaign has ended. `/campaign export` gives its record, and `/campaign create` starts anew. "
        "If it ended by mistake, the GM can use `/gm undo`."
    )


@explain.register
def _(refusal: Eliminated) -> str:
    return f"{bold(refusal.faction)} are eliminated. You can still follow with `/map` and `/standings`."


@explain.register
def _(refusal: NotInThisRuleset) -> str:
    return f"The `{refusal.ruleset}` rules have no such action. `/status` shows what you can do."


@explain.register
def _(refusal: r.OtherRuleset) -> str:
    return (
        f"That command is for other rules. This campaign plays {refusal.title}: "
        f"use `{refusal.order_command}` to give an order, and `/help` for the rest."
    )


@explain.register
def _(refusal: OnlyTheGM) -> str:
    return "Only the GM can do that."


@explain.register
def _(refusal: r.NotTheGM) -> str:
    whom = (
        series(map(mention, refusal.gms), "or") if refusal.gms else "a server manager to use `/gm transfer`"
    )
    return f"Only the GM can do that. Ask {whom}."


@explain.register
def _(refusal: r.NoCampaign) -> str:
    if refusal.in_dm:
        return "You are not in a campaign. Go to a campaign's channel and use `/campaign join` there."
    return "There is no campaign in this channel. Go to yours, or open one with `/campaign create`."


@explain.register
def _(refusal: r.LikeATeam) -> str:
    return (
        f"There is no team called {quoted(refusal.typed)}. Did you mean "
        f"{series(map(bold, refusal.similar), 'or')}? To found a new team of that name, give it a `start`."
    )


@explain.register
def _(refusal: r.NotYourFaction) -> str:
    return f"Only the GM, or whoever leads {bold(refusal.faction)}, can rename them."


@explain.register
def _(refusal: r.NothingToMove) -> str:
    return (
        "Only the GM can do that, and you run no campaign in this server. Ask its GM. "
        "If they have gone, anyone with Manage Server can name a new one with `/gm transfer`."
    )


@explain.register
def _(refusal: r.NotInServer) -> str:
    return (
        "You are no longer in that campaign's server, so nothing was done. Your place is kept if you rejoin, "
        "unless the GM has given it away. `/privacy` erases what I store about you."
    )


@explain.register
def _(refusal: r.MembershipUnknown) -> str:
    return (
        "Discord cannot tell me just now whether you are still in the campaign's server, so nothing was "
        "done. Do it in the campaign's channel, or try again in a minute."
    )


@explain.register
def _(refusal: r.CampaignGone) -> str:
    return "That campaign no longer exists. `/status` shows the ones that you are in."


@explain.register
def _(refusal: r.WhichCampaign) -> str:
    listed = (
        f"{number}. {bold(name)} in <#{channel}>"
        for number, (_, name, channel) in enumerate(refusal.campaigns, 1)
    )
    return lines(
        "Which campaign do you mean? Press it, or add the `campaign` option to your command.", *listed
    )


@explain.register
def _(refusal: r.OnlyInServer) -> str:
    return "A campaign lives in a server's channel. Use this command there."


@explain.register
def _(refusal: r.ChannelTaken) -> str:
    return (
        f"{bold(refusal.name)} is already running in this channel. "
        "Use another channel, or have its GM end it with `/campaign end`."
    )


@explain.register
def _(refusal: r.MissingPermissions) -> str:
    return (
        f"I cannot run a campaign here without {series(map(bold, refusal.permissions))}. "
        "Ask a server manager to allow that under Edit Channel → Permissions, then try again."
    )


@explain.register
def _(refusal: r.NotInPrivateThread) -> str:
    return (
        "I am not a member of this private thread, so I cannot post here. Mention me in it, then try again."
    )


@explain.register
def _(refusal: r.NotAnOption) -> str:
    return f"There is no {refusal.what} {quoted(refusal.typed)}. Choose {names(refusal.offered, 'or')}."


@explain.register
def _(refusal: r.TwoMaps) -> str:
    return (
        "That is more than one map. Give just one of `map`, `map_file` and `players` (which generates one)."
    )


@explain.register
def _(refusal: r.BadName) -> str:
    return (
        f"{quoted(refusal.typed)} cannot be the name. Choose one of up to {refusal.longest} characters with "
        "a letter or digit in it, no link or user id, and none of `@ < > [ ] | \\` or a backtick."
    )


@explain.register
def _(refusal: r.Taken) -> str:
    way_on = f"Choose {names(refusal.free, 'or')}." if refusal.free else "Choose another."
    return f"The {refusal.what} {bold(refusal.value)} is taken. {way_on}"


@explain.register
def _(refusal: r.LookAlike) -> str:
    return f"{bold(refusal.name)} looks too much like {bold(refusal.other)}. Choose another name."


@explain.register
def _(refusal: r.NoRoom) -> str:
    if refusal.started:
        way_on = "The GM can hand on a faction with `/gm replace`."
    elif refusal.seats < refusal.most_seats:
        way_on = (
            "The GM can pick a larger map with `/campaign map`, "
            f"whose `players:` makes one for up to {refusal.most_seats}."
        )
    else:
        way_on = "No map for these rules has more."
    return f"All {refusal.seats} starts are taken. {way_on}"


@explain.register
def _(refusal: r.TooFewPlayers) -> str:
    needed = "at least two players" if refusal.needed == 2 else f"{refusal.needed} factions"
    return (
        f"This campaign needs {needed}, "
        f"and it has {refusal.joined}. Players press **Join** on the lobby card, or use `/campaign join`. "
        "`/gm fill` seats the computer in the empty places."
    )


@explain.register
def _(refusal: r.TooFewSeats) -> str:
    return (
        f"That map has {count(refusal.seats, 'start')} and {refusal.joined} have joined. Pick a larger one."
    )


@explain.register
def _(refusal: r.NotStarted) -> str:
    return "The campaign has not started yet. Once all have joined, the GM uses `/campaign start`."


@explain.register
def _(refusal: r.AlreadyStarted) -> str:
    return "The campaign has already started, so its lobby is closed. The GM can `/gm admit` a latecomer."


@explain.register
def _(refusal: r.NotAPlayer) -> str:
    way_on = "Use `/campaign join` to take part." if refusal.can_join else "You can follow it with `/map`."
    return f"You are not a player in {bold(refusal.campaign)}. {way_on}"


@explain.register
def _(refusal: r.Stale) -> str:
    return (
        f"That was for a phase that has closed, so it did nothing. It is now turn {refusal.turn}, "
        f"{refusal.phase.capitalize()}. `/status` has the current buttons, and the GM's `/gm undo` can "
        "reopen the last phase."
    )


@explain.register
def _(refusal: r.NoSuchTurn) -> str:
    return (
        f"There is no turn {refusal.turn}. Choose one from 1 to {refusal.latest}, or 0 for the opening map."
    )


@explain.register
def _(refusal: r.NotYourMessage) -> str:
    return "That message is for someone else. `/status` shows what is waiting for you."


@explain.register
def _(refusal: r.Expired) -> str:
    return "That button has expired, so it did nothing. Use the command again, or `/status`."


@explain.register
def _(refusal: r.MissingOption) -> str:
    return f"Add the `{refusal.option}` option to say {refusal.to_say}."


@explain.register
def _(refusal: r.BadTime) -> str:
    why = {
        "unreadable": "is not a time that I can read",
        "past": "is in the past",
        "far": "is more than a year away",
    }[refusal.why]
    return f"{quoted(refusal.typed)} {why}. Try `36h`, `friday 8pm`, `8 Jan 20:00` or `2027-01-08 20:00`."


@explain.register
def _(refusal: r.BadAnswer) -> str:
    typed, again = quoted(refusal.typed), "Nothing has changed: press **Set up** again."
    if refusal.question == "size":
        return f"{typed} is not a number of points from {' to '.join(refusal.hints)}. {again}"
    examples = series((f"`{zone}`" for zone in refusal.hints or ("Europe/London", "Berlin", "EST")), "or")
    return f"I cannot tell which time zone {typed} is. Try {examples}. {again}"


@explain.register
def _(refusal: r.DeadlineMoved) -> str:
    return "The deadline has moved since you asked, so this did nothing. `/status` shows it."


@explain.register
def _(refusal: r.Paused) -> str:
    if refusal.is_paused:
        return "The campaign is paused. `/gm resume` starts its clock again."
    return "The campaign is not paused. `/status` shows its deadline."


@explain.register
def _(refusal: r.NothingToUndo) -> str:
    return "This is the campaign's first phase, so there is nothing to undo. `/gm adjust` can mend the map."


@explain.register
def _(refusal: r.NotAPerson) -> str:
    return "Choose a member of the campaign's server who is not a bot, and use the command in that server."


@explain.register
def _(refusal: r.AlreadyPlays) -> str:
    return f"{mention(refusal.user_id)} already plays {bold(refusal.faction)}. Choose someone else."


@explain.register
def _(refusal: r.OnlyTheHeadGM) -> str:
    return "Only the GM can do that, and not a co-GM. A server manager can name a new GM with `/gm transfer`."


@explain.register
def _(refusal: r.OtherServer) -> str:
    return "A campaign can only move within its server. Use `/gm move` in one of that server's channels."


@explain.register
def _(refusal: StartOverrun) -> str:
    return f"Others hold all of start {refusal.seat}. Choose another, or free some of it with `/gm adjust`."


@explain.register
def _(refusal: r.BadLosses) -> str:
    return (
        f"I cannot read {quoted(refusal.typed)} as losses. Give each unit and the points that it lost, "
        "such as `Spearmen 40, Knights all`."
    )


@explain.register
def _(refusal: r.AlreadyHere) -> str:
    return "The campaign is in this channel already. Use `/gm move` in the channel that it should move to."


@explain.register
def _(refusal: r.AlreadyTheGM) -> str:
    return "That is the GM, who needs no more rights. `/gm transfer` hands the campaign on."


@explain.register
def _(refusal: r.NotInLobby) -> str:
    return "A faction on the map cannot be removed. Hand it on with `/gm replace`."


@explain.register
def _(refusal: r.BadPoints) -> str:
    return f"{quoted(refusal.typed)} is not a number of points. Give a whole number from 1 to {refusal.most}."


@explain.register
def _(refusal: r.ServerFull) -> str:
    return f"This server has reached the limit of {refusal.most} running campaigns. End one, then try again."


@explain.register
def _(refusal: r.OtherOption) -> str:
    options = series((f"`{option}`" for option in refusal.options), "or")
    return f"{refusal.title} has no use for {options}, so nothing was done. Send the command without that."


@explain.register
def _(refusal: r.TeamFull) -> str:
    return f"{bold(refusal.faction)} have {refusal.players} players, which is a full team. Choose another."


@explain.register
def _(refusal: r.SecondHalf) -> str:
    return (
        f"That must be announced in the first half of the {refusal.phase.capitalize()} phase, so that the "
        "others have time to answer it. It is too late for this turn, unless the GM moves the deadline."
    )


@explain.register
def _(refusal: TurnAlreadyPlayed) -> str:
    return f"This is already turn {refusal.turn}, so a timed victory needs `turns` to be at least that."


@explain.register
def _(refusal: BadAmount) -> str:
    return f"{quoted(refusal.typed)} is not an amount. Write `500` to set it, or `+50` or `-50` to move it."


@explain.register
def _(refusal: r.NotInFaction) -> str:
    return f"{mention(refusal.user_id)} does not play {bold(refusal.faction)}. The lobby card shows who does."


@explain.register
def _(refusal: r.JoinATeam) -> str:
    return f"Every start is taken. To join a team, give its name: {names(refusal.with_room, 'or')}."


@explain.register
def _(_: r.TooManyWaiting) -> str:
    return (
        "Too many of this campaign's messages still wait to be posted, so nothing has changed. If I am shut "
        "out of its channel, the GM can let me back in, or use `/gm move`."
    )


@explain.register
def _(refusal: r.OutOfStorage) -> str:
    limit = f"{refusal.most_bytes / 1_000_000:g} MB"
    make_room = "keep an old one's `/campaign export`, and then `/campaign delete` it"
    return {
        "faction": "Your faction has sent more lists and changes this turn than I can keep, so that was not "
        "saved. You have room again next turn.",
        "record": f"This campaign's record has reached its limit of {limit}, so play cannot go on. "
        "The GM can use `/campaign end`, and everyone can keep its `/campaign export`.",
        "pictures": f"This campaign's pictures have reached their limit of {limit}, so nothing has changed. "
        "Send it again without the photo.",
        "gm": f"This GM's campaigns in this server, ended ones too, have used up their {limit}, so "
        f"nothing has changed. To make room, the GM can {make_room}.",
        "server": f"This server's campaigns, ended ones too, have used up their {limit}, so nothing has "
        f"changed. To make room, a GM can {make_room}.",
    }[refusal.whose]


@explain.register
def _(refusal: r.GMMustWait) -> str:
    return (
        "A GM changed their own answer after the undo, so this phase stays open until everyone else is "
        f"Ready, or until {timestamp(refusal.until)}."
    )


@explain.register
def _(refusal: r.ForAnotherGM) -> str:
    return f"You have a side in that battle, so it goes to {series(map(mention, refusal.gms), 'or')}."


@explain.register
def _(refusal: r.WhichSide) -> str:
    if not refusal.sides:
        return "No battle has a side that you could take just now. The status card lists those that want one."
    sides = series((f"{bold(side)} at {bold(location)}" for location, side in refusal.sides), "or")
    return f"You could play {sides}. Say which with the `location` and `side` options."


@explain.register
def _(refusal: r.NotForStandIns) -> str:
    return "A stand-in reports only who won. Send that again without the other options."

"""`/battle`: a battle that you are in."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import options, runner
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee import scheduling, stand_ins
from bot.referee.battles import LONGEST_STORY
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.lookup import Role
from rules.battles.reports import Report
from rules.battles.scheduling import WithdrawDice
from rules.core.names import fold

Story = app_commands.Range[str, 1, LONGEST_STORY]
WHICH = "Which battle, if you have several"
ACCOUNT = {
    "losses": "Points lost by each unit, such as: Spearmen 40, Knights all",
    "slain": "Whether your hero was slain",
    "story": "A few lines for the turn's announcement",
    "photo": "A picture for the turn's announcement",
}
open_battles = autocomplete(location=legal(Report.kind, "location"))


@app_commands.command(description="Propose a time to play")
@app_commands.describe(when="Such as friday 8pm, or 8 Jan 19:30 CET", location=WHICH)
@open_battles
@campaign_option
async def time(interaction: Interaction, when: str, location: str = "", campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: scheduling.propose(transaction, who, location, when),
    )


@app_commands.command(description="Offer to settle a battle by dice, or agree to it")
@app_commands.describe(location=WHICH, withdraw="Take your offer back")
@open_battles
@campaign_option
async def dice(
    interaction: Interaction, location: str = "", withdraw: bool = False, campaign: str | None = None
) -> None:
    kind = WithdrawDice.kind if withdraw else "dice"
    await runner.act_by_kind(interaction, campaign, Role.PLAYER, kind, location=location)


@app_commands.command(description="Give up a battle without playing it")
@app_commands.describe(location=WHICH)
@open_battles
@campaign_option
async def concede(interaction: Interaction, location: str = "", campaign: str | None = None) -> None:
    await runner.act_by_kind(interaction, campaign, Role.PLAYER, "concede", location=location)


def _battles_to_stand_in(
    transaction: CampaignTransaction, who: Caller, _: dict[str, str]
) -> options.Suggestions:
    battles = {battle.location: battle for battle, _ in stand_ins.open_sides(transaction, who)}
    return [(f"{location} · {' v '.join(battle.points)}", location) for location, battle in battles.items()]


def _sides_to_take(
    transaction: CampaignTransaction, who: Caller, filled: dict[str, str]
) -> options.Suggestions:
    there = ("", fold(filled.get("location", "")))
    sides = stand_ins.open_sides(transaction, who)
    named = [side for battle, side in sides if fold(battle.location) in there] or [side for _, side in sides]
    return [(side, side) for side in dict.fromkeys(named)]


@app_commands.command(name="stand-in", description="Play a side in a battle that you have no part in")
@app_commands.describe(
    location="Which battle, if several want a stand-in", side="Which side; a player must accept"
)
@autocomplete(
    location=options.from_campaign(_battles_to_stand_in), side=options.from_campaign(_sides_to_take)
)
@campaign_option
async def stand_in(
    interaction: Interaction, location: str = "", side: str = "", campaign: str | None = None
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.ANYONE,
        lambda transaction, who: stand_ins.volunteer(transaction, who, location, side),
    )


COMMANDS: Commands = (
    time,
    dice,
    concede,
    stand_in,
)

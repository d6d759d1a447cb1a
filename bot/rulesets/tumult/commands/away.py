"""`/away`: sitting out pairings."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import runner
from bot.commands.options import campaign_option
from bot.referee.lookup import Role
from bot.rulesets.tumult.use_cases.away import mark
from rules.tumult.attendance import Back


@app_commands.command(
    description="Sit out the next pairing, or all until a date (Tumult, with one game a turn)"
)
@app_commands.describe(
    until="Such as 8 Jan or 3 weeks; only the next pairing if left out", back="You can play again"
)
@campaign_option
async def away(
    interaction: Interaction, until: str | None = None, back: bool = False, campaign: str | None = None
) -> None:
    if back:
        return await runner.act(interaction, campaign, Back())
    return await runner.change(
        interaction, campaign, Role.PLAYER, lambda transaction, who: mark(transaction, who, until)
    )

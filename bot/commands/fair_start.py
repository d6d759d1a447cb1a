"""The button that starts a campaign on a map generated for those who have joined."""

from bot.client import Interaction
from bot.commands import runner
from bot.commands.replies import Reply, caller
from bot.referee import create, lobby


async def press(interaction: Interaction, campaign_id: int) -> Reply:
    """The map is generated between two transactions, so that it holds no lock."""
    who = caller(interaction)
    ruleset, players = await interaction.client.referee.read(
        campaign_id, lambda transaction: lobby.ruleset_and_players(transaction, who)
    )
    chosen = await create.choose_map(who, ruleset, create.MapRequest(players=players))
    start = runner.change_task(interaction, lambda transaction, _: lobby.start_on(transaction, who, chosen))
    return await start(campaign_id)

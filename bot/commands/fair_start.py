"""The button that starts a campaign on a map with an equal start for each who has joined."""

from bot.client import Interaction
from bot.commands import runner
from bot.commands.replies import Reply, caller
from bot.referee import create, lobby
from rules.maps.symmetric_maps import symmetric_map


async def press(interaction: Interaction, campaign_id: int) -> Reply:
    """The map is read or generated between two transactions, so that it holds no lock."""
    who = caller(interaction)
    ruleset, players = await interaction.client.referee.read(
        campaign_id, lambda transaction: lobby.ruleset_and_players_for_fair_map(transaction, who)
    )
    built_in = symmetric_map(ruleset, players)
    request = create.MapRequest(name=built_in) if built_in else create.MapRequest(players=players)
    chosen = await create.choose_map(who, ruleset, request)
    start = runner.change_task(interaction, lambda transaction, _: lobby.start_on(transaction, who, chosen))
    return await start(campaign_id)

"""`/kingdom gm`: what the rulebook leaves to the GM."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import options, runner
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option
from bot.referee import actions
from bot.referee.lookup import Role
from bot.rulesets.empires.commands.orders import Power
from bot.rulesets.empires.use_cases import kingdom
from bot.rulesets.empires.use_cases.kingdom import MOST_POINTS
from rules.core.names import tidy
from rules.empires.gm_actions import DescribeBeast, Offer, Persona, Rumour

Text = app_commands.Range[str, 1, 300]
Worth = app_commands.Range[int, 1, MOST_POINTS]


@app_commands.command(description="Post a rumour")
@app_commands.describe(text="True or not")
@campaign_option
async def rumour(interaction: Interaction, text: Text, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Rumour(text=tidy(text)))


@app_commands.command(description="Put mercenaries up for hire this turn")
@app_commands.describe(
    name="Their name",
    points="Their cost, and the least bid",
    power="Makes them special",
    text="Their troops or their bonus",
)
@campaign_option
async def offer(
    interaction: Interaction,
    name: str,
    points: Worth,
    power: Power | None = None,
    text: Text | None = None,
    campaign: str | None = None,
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.GM,
        lambda transaction, who: actions.act(
            transaction,
            who,
            Offer(name=kingdom.valid_name(name), points=points, power=power or 0, text=tidy(text or "")),
        ),
    )


@app_commands.command(description="Send a special character (dramatis persona) to fight for a side")
@app_commands.describe(
    name="Their name",
    points="Their worth",
    side="A kingdom, or a hex of neutrals",
    turns="How long they stay",
    text="Their story and conditions",
)
@autocomplete(side=options.factions())
@campaign_option
async def persona(
    interaction: Interaction,
    name: str,
    points: Worth,
    side: str,
    turns: Power = 1,
    text: Text | None = None,
    campaign: str | None = None,
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.GM,
        lambda transaction, who: actions.act(
            transaction,
            who,
            Persona(
                name=kingdom.valid_name(name), points=points, side=side, turns=turns, text=tidy(text or "")
            ),
        ),
    )


@app_commands.command(description="Say what the Beast is")
@app_commands.describe(name="Such as Three dragons", points="1000 to 2000")
@campaign_option
async def beast(interaction: Interaction, name: str, points: Worth, campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.GM,
        lambda transaction, who: actions.act(
            transaction, who, DescribeBeast(name=kingdom.valid_name(name), points=points)
        ),
    )


COMMANDS: Commands = (
    rumour,
    offer,
    persona,
    beast,
)

"""`/kingdom gm`: what the rulebook leaves to the GM."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import options, replies
from bot.commands.empires import orders
from bot.commands.empires.orders import Power
from bot.commands.options import campaign_option
from bot.referee import acts
from bot.referee.empires import kingdom
from bot.referee.empires.kingdom import MOST_POINTS
from bot.referee.finding import Role
from rules.empires.gm import DescribeBeast, Offer, Persona, Rumour
from rules.names import tidy

group = app_commands.Group(name="gm", description="What the rules leave to the GM", parent=orders.group)

Text = app_commands.Range[str, 1, 300]
Worth = app_commands.Range[int, 1, MOST_POINTS]


@group.command(description="Post a rumour")
@app_commands.describe(text="True or not")
@campaign_option
async def rumour(interaction: Interaction, text: Text, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Rumour(text=tidy(text)))


@group.command(description="Put mercenaries up for hire this turn")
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
    await replies.change(
        interaction,
        campaign,
        Role.GM,
        lambda s, who: acts.act(
            s, who, Offer(name=kingdom.name_of(name), points=points, power=power or 0, text=tidy(text or ""))
        ),
    )


@group.command(description="Send a special character (dramatis persona) to fight for a side")
@app_commands.describe(
    name="Their name",
    points="Their worth",
    side="A kingdom, or a hex of neutrals",
    turns="How long they stay",
    text="Their story and conditions",
)
@app_commands.autocomplete(side=options.factions())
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
    await replies.change(
        interaction,
        campaign,
        Role.GM,
        lambda s, who: acts.act(
            s,
            who,
            Persona(name=kingdom.name_of(name), points=points, side=side, turns=turns, text=tidy(text or "")),
        ),
    )


@group.command(description="Say what the Beast is")
@app_commands.describe(name="Such as Three dragons", points="1000 to 2000")
@campaign_option
async def beast(interaction: Interaction, name: str, points: Worth, campaign: str | None = None) -> None:
    await replies.change(
        interaction,
        campaign,
        Role.GM,
        lambda s, who: acts.act(s, who, DescribeBeast(name=kingdom.name_of(name), points=points)),
    )

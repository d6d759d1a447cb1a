"""`/order`: a turn's secret order."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.options import campaign_option, legal
from bot.referee import armies, queries
from bot.referee.finding import Role
from rules.armies.orders import Defend, Merge, Move, Recall
from rules.armies.state import MAIN_ARMY
from rules.tumult.orders import Attack, ClearOrder, Pass

group = app_commands.Group(name="order", description="Give your secret order for the turn")

_armies = legal(Move, "army")


@group.command(description="Attack a location next to your lands")
@app_commands.describe(location="The location to attack")
@app_commands.autocomplete(location=legal(Attack, "location"))
@campaign_option
async def attack(interaction: Interaction, location: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Attack(location=location))


@group.command(name="pass", description="Attack nobody this turn")
@campaign_option
async def pass_turn(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Pass())


@group.command(description="See your order and its deadline")
@campaign_option
async def show(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.look(interaction, campaign, queries.order, Role.PLAYER)


@group.command(description="Take your order back")
@app_commands.describe(army="With armies on the map: only this one's")
@app_commands.autocomplete(army=legal(Recall, "army"))
@campaign_option
async def clear(interaction: Interaction, army: str | None = None, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Recall(army=army) if army else ClearOrder())


@group.command(description="March an army to a neighbouring location")
@app_commands.describe(army="The army", location="Where it goes")
@app_commands.autocomplete(army=_armies, location=legal(Move, "location"))
@campaign_option
async def move(interaction: Interaction, army: str, location: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Move(army=army, location=location))


@group.command(description="Have an army dig in, for a bonus if it is attacked")
@app_commands.describe(army="The army")
@app_commands.autocomplete(army=_armies)
@campaign_option
async def defend(interaction: Interaction, army: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Defend(army=army))


@group.command(description="Split some of an army's units off as a regiment")
@app_commands.describe(
    army="The army", units="The units that leave, with commas between", name="The regiment's name"
)
@app_commands.autocomplete(army=_armies)
@campaign_option
async def split(
    interaction: Interaction, army: str, units: str, name: str = "", campaign: str | None = None
) -> None:
    await replies.change(
        interaction, campaign, Role.PLAYER, lambda s, who: armies.split(s, who, army, name, units)
    )


@group.command(description="Merge a regiment into an army in the same place")
@app_commands.describe(army="The regiment", into="The army that it joins; the Main Army if left out")
@app_commands.autocomplete(army=legal(Merge, "army"), into=legal(Merge, "into"))
@campaign_option
async def merge(
    interaction: Interaction, army: str, into: str = MAIN_ARMY, campaign: str | None = None
) -> None:
    await replies.act(interaction, campaign, Merge(army=army, into=into))

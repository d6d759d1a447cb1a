"""`/kingdom`: the order sheet."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import runner
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.lookup import Role
from bot.rulesets.empires.use_cases import kingdom
from bot.rulesets.empires.use_cases.kingdom import MOST_POINTS
from rules.empires.orders.actions import (
    Bid,
    Build,
    Cancel,
    Conscript,
    Declare,
    Edict,
    Gift,
    Incite,
    Invade,
    Pacify,
    Patrol,
)
from rules.empires.results.player_decisions import Decide

Power = app_commands.Range[int, 1, 99]
Points = app_commands.Range[int, 0, MOST_POINTS]
HEX = "Such as C4"
_ARMY = "First, Second or Third; the next without an order if left out"


@app_commands.command(description="Send an army into a hex next to your lands")
@app_commands.describe(hex=HEX, army=_ARMY)
@autocomplete(hex=legal(Invade, "hex"), army=legal(Invade, "army"))
@campaign_option
async def invade(interaction: Interaction, hex: str, army: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Invade(hex=hex, army=army))


@app_commands.command(description="Have an army guard a hex of yours and those around it")
@app_commands.describe(hex=HEX, army=_ARMY)
@autocomplete(hex=legal(Patrol, "hex"), army=legal(Patrol, "army"))
@campaign_option
async def patrol(interaction: Interaction, hex: str, army: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Patrol(hex=hex, army=army))


@app_commands.command(description="Issue an edict to a hex, in place of its support")
@app_commands.describe(hex=HEX, edict="Such as industry")
@autocomplete(hex=legal(Edict, "hex"), edict=legal(Edict, "edict"))
@campaign_option
async def edict(interaction: Interaction, hex: str, edict: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Edict(hex=hex, edict=edict))


@app_commands.command(description="Spend power to build, improve or clear a feature")
@app_commands.describe(hex=HEX, work="Such as town")
@autocomplete(hex=legal(Build, "hex"), work=legal(Build, "work"))
@campaign_option
async def build(interaction: Interaction, hex: str, work: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Build(hex=hex, work=work))


@app_commands.command(description="Spend power on more support next turn")
@app_commands.describe(power="How much")
@campaign_option
async def conscript(interaction: Interaction, power: Power = 1, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Conscript(power=power))


@app_commands.command(description="Spend power to raise rebels in a rival's hex")
@app_commands.describe(hex=HEX, power="How much", dice="From power + 1 to twice the power")
@autocomplete(hex=legal(Incite, "hex"))
@campaign_option
async def incite(
    interaction: Interaction,
    hex: str,
    power: Power = 1,
    dice: Power | None = None,
    campaign: str | None = None,
) -> None:
    await runner.act(interaction, campaign, Incite(hex=hex, power=power, dice=dice or 0))


@app_commands.command(description="Spend power to win over a hex's neutral army")
@app_commands.describe(hex=HEX, power="One die for each")
@autocomplete(hex=legal(Pacify, "hex"))
@campaign_option
async def pacify(interaction: Interaction, hex: str, power: Power = 1, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Pacify(hex=hex, power=power))


@app_commands.command(description="Make a sealed bid for mercenaries")
@app_commands.describe(
    mercenaries="Who", support="Each turn; the least if left out", power="Each turn, for special ones"
)
@autocomplete(mercenaries=legal(Bid, "mercenaries"))
@campaign_option
async def bid(
    interaction: Interaction,
    mercenaries: str,
    support: Points = 0,
    power: Power | None = None,
    campaign: str | None = None,
) -> None:
    await runner.act(interaction, campaign, Bid(mercenaries=mercenaries, support=support, power=power or 0))


@app_commands.command(description="Give away power that you gain this turn")
@app_commands.describe(kingdom="To whom", power="How much")
@autocomplete(kingdom=legal(Gift, "kingdom"))
@campaign_option
async def gift(interaction: Interaction, kingdom: str, power: Power = 1, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Gift(kingdom=kingdom, power=power))


@app_commands.command(description="Agree to a cease-fire or an alliance, or break one")
@app_commands.describe(kingdom="With whom", pact="cease-fire, alliance or break")
@autocomplete(kingdom=legal(Declare, "kingdom"), pact=legal(Declare, "pact"))
@campaign_option
async def pact(interaction: Interaction, kingdom: str, pact: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Declare(kingdom=kingdom, pact=pact))


@app_commands.command(description="Strike a line out of your orders")
@app_commands.describe(line="The line")
@autocomplete(line=legal(Cancel, "line"))
@campaign_option
async def cancel(interaction: Interaction, line: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Cancel(line=line))


@app_commands.command(description="Answer a choice: an advance, a bounty, a capital or vassalage")
@app_commands.describe(answer="Your answer", about="Which choice, if you have several")
@autocomplete(answer=legal(Decide, "answer"), about=legal(Decide, "about"))
@campaign_option
async def choose(interaction: Interaction, answer: str, about: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Decide(answer=answer, about=about))


@app_commands.command(description="See your orders, and the support and power that they leave")
@campaign_option
async def sheet(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(
        interaction,
        campaign,
        lambda transaction, who: kingdom.show_page(transaction, who, "sheet"),
        Role.PLAYER,
    )


@app_commands.command(description="See every roll of this turn and the last that you may know of")
@campaign_option
async def rolls(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(
        interaction,
        campaign,
        lambda transaction, who: kingdom.show_page(transaction, who, "rolls"),
        Role.ANYONE,
    )


COMMANDS: Commands = (
    invade,
    patrol,
    edict,
    build,
    conscript,
    incite,
    pacify,
    bid,
    gift,
    pact,
    cancel,
    choose,
    sheet,
    rolls,
)

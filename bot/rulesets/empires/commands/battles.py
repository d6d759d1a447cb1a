"""`/kingdom battle`: fight or flight, strategies and reports."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import battle, options, runner
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.battles import Account
from bot.referee.lookup import Role
from bot.rulesets.empires.commands.orders import Points
from bot.rulesets.empires.use_cases import battles
from rules.empires.battles.fight_or_flee import Combine, Fight, Flee
from rules.empires.battles.reports import MARGINS, Report, Strategy
from rules.empires.battles.state import Feat

_WHERE = "Where, if you meet enemies in several hexes"


@app_commands.command(description="Stand and fight where armies meet")
@app_commands.describe(
    hex=_WHERE,
    armies="The one patrol to use, or separately for two invaders",
    garrison="The fortress that joins in, or none",
    strike="Attack these invaders first",
)
@autocomplete(hex=legal(Fight, "hex"), armies=legal(Fight, "armies"), garrison=legal(Fight, "garrison"))
@campaign_option
async def fight(
    interaction: Interaction,
    hex: str = "",
    armies: str = "",
    garrison: str = "",
    strike: bool = False,
    campaign: str | None = None,
) -> None:
    await runner.act(interaction, campaign, Fight(hex=hex, armies=armies, garrison=garrison, strike=strike))


@app_commands.command(description="Flee without loss, and leave the field to the enemy")
@app_commands.describe(hex=_WHERE)
@autocomplete(hex=legal(Flee, "hex"))
@campaign_option
async def flee(interaction: Interaction, hex: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Flee(hex=hex))


@app_commands.command(description="Join forces with another invader, if they name you too")
@app_commands.describe(partner="The other invader", keeper="Who keeps the hex; you if left out", hex=_WHERE)
@autocomplete(partner=legal(Combine, "partner"), keeper=legal(Combine, "keeper"), hex=legal(Combine, "hex"))
@campaign_option
async def combine(
    interaction: Interaction, partner: str, keeper: str = "", hex: str = "", campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, Combine(hex=hex, partner=partner, keeper=keeper))


@app_commands.command(description="Pick your secret strategy, in case the dice settle a battle")
@app_commands.describe(strategy="Your strategy", location=battle.WHICH)
@autocomplete(strategy=legal(Strategy, "strategy"), location=legal(Strategy, "location"))
@campaign_option
async def strategy(
    interaction: Interaction, strategy: str, location: str = "", campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, Strategy(location=location, strategy=strategy))


@app_commands.command(description="Report a battle, with its margin, feats and losses")
@app_commands.describe(
    winner="Who won, or draw",
    margin="Minor or major",
    location=battle.WHICH,
    fell="Your characters who fell",
    slew="Who slew the enemy general",
    challenges="Who won a challenge",
    standards="Who took a standard",
    losses="Points lost, such as: Spears 40, Knights 90",
    enemy_losses="Points that neutrals lost",
    story="A few lines, which earn experience",
)
@autocomplete(
    winner=legal(Report, "winner"),
    location=legal(Report, "location"),
    margin=options.fixed(MARGINS),
    **dict.fromkeys(("fell", "slew", "challenges", "standards"), options.offered("character")),
)
@campaign_option
async def report(
    interaction: Interaction,
    winner: str | None = None,
    margin: str | None = None,
    location: str = "",
    fell: str | None = None,
    slew: str | None = None,
    challenges: str | None = None,
    standards: str | None = None,
    losses: str | None = None,
    enemy_losses: Points | None = None,
    story: battle.Story | None = None,
    campaign: str | None = None,
) -> None:
    feats: dict[Feat, str | None] = {
        "fell": fell,
        "slew": slew,
        "challenge": challenges,
        "standard": standards,
    }
    account = Account(losses=losses, story=story)
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: battles.report(
            transaction, who, location, winner, account, margin, feats, enemy_losses
        ),
    )


COMMANDS: Commands = (
    fight,
    flee,
    combine,
    strategy,
    report,
)

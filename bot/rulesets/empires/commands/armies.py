"""`/kingdom`: armies, lists and characters."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import options, runner, uploads
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.lookup import Role
from bot.rulesets.empires.commands.orders import HEX, Points
from bot.rulesets.empires.use_cases import kingdom
from rules.empires.kingdom.army_actions import Assign, Dismiss, Garrison, Resize
from rules.empires.rulebook_tables import SKILL_EFFECTS

_ARMY = "First, Second or Third"
_armies = options.offered("army")


@app_commands.command(description="See your armies, or set one's size")
@app_commands.describe(
    army=_ARMY,
    points="500 to 2500, or 0 to fold the Third; a share if left out",
    scouts="Whether it has a unit of Scouts",
)
@autocomplete(army=_armies)
@campaign_option
async def army(
    interaction: Interaction,
    army: str | None = None,
    points: Points | None = None,
    scouts: bool | None = None,
    campaign: str | None = None,
) -> None:
    if army:
        await runner.act(interaction, campaign, Resize(army=army, points=points, scouts=scouts))
    else:
        await runner.read(
            interaction,
            campaign,
            lambda transaction, who: kingdom.show_armies(
                transaction, who, has_no_options=points is None and scouts is None
            ),
            Role.PLAYER,
        )


@app_commands.command(name="list", description="Send an army's list, to be checked and kept")
@app_commands.describe(
    army=_ARMY,
    file="Your builder's file or text. To paste one, use /kingdom army",
    pairs="Units of which two fill one slot",
)
@autocomplete(army=_armies)
@campaign_option
async def send_list(
    interaction: Interaction,
    army: str,
    file: discord.Attachment,
    pairs: str | None = None,
    campaign: str | None = None,
) -> None:
    await runner.change_with_upload(
        interaction,
        campaign,
        lambda: uploads.army_list(interaction, file),
        lambda transaction, who, listed: kingdom.enlist(transaction, who, army, listed, pairs),
    )


@app_commands.command(description="Take on a character, or change one")
@app_commands.describe(
    name="A new name, or one of yours",
    army=_ARMY,
    rank="Hero or lord",
    wizard="Whether they cast spells",
    rename="Their new name",
    profile="M WS BS S T W I A Ld, before any advance",
    knows="Skills that their army book gives already, so as not to roll them",
)
@autocomplete(
    name=options.offered("character"),
    army=_armies,
    rank=options.fixed(("hero", "lord")),
    knows=options.fixed(SKILL_EFFECTS.by_name),
)
@campaign_option
async def character(
    interaction: Interaction,
    name: str,
    army: str | None = None,
    rank: str | None = None,
    wizard: bool | None = None,
    rename: str | None = None,
    profile: str | None = None,
    knows: str | None = None,
    campaign: str | None = None,
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: kingdom.appoint(
            transaction, who, name, army, rank, wizard, rename, profile, knows
        ),
    )


@app_commands.command(description="Move a character, mercenaries or an item to another army")
@app_commands.describe(who="Who or what", army=_ARMY)
@autocomplete(who=legal(Assign, "who"), army=legal(Assign, "army"))
@campaign_option
async def assign(interaction: Interaction, who: str, army: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Assign(who=who, army=army))


@app_commands.command(description="Let a character or mercenaries go")
@app_commands.describe(who="Who")
@autocomplete(who=legal(Dismiss, "who"))
@campaign_option
async def dismiss(interaction: Interaction, who: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Dismiss(who=who))


@app_commands.command(description="Say what race your kingdom is")
@app_commands.describe(race="Such as High Elves")
@campaign_option
async def race(interaction: Interaction, race: str, campaign: str | None = None) -> None:
    await runner.change(
        interaction, campaign, Role.PLAYER, lambda transaction, who: kingdom.name_race(transaction, who, race)
    )


@app_commands.command(description="Write a fortress's garrison, for the battle's card")
@app_commands.describe(hex=HEX, troops="Its units")
@autocomplete(hex=legal(Garrison, "hex"))
@campaign_option
async def garrison(
    interaction: Interaction, hex: str, troops: app_commands.Range[str, 1, 200], campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, Garrison(hex=hex, troops=troops))


COMMANDS: Commands = (
    army,
    send_list,
    character,
    assign,
    dismiss,
    race,
    garrison,
)

"""`/realm`: a team's orders, battles, spoils, cards and members."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import battle, options, runner, table_uploads
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.lookup import Role
from bot.rulesets.realm.use_cases import members
from rules.realm.battles import ReportWithdrawals
from rules.realm.card_hands import Give, Play, Trade
from rules.realm.decks import Deck
from rules.realm.guests import AcceptGuest
from rules.realm.orders import Assault, Attack
from rules.realm.pairings import ChooseScenario
from rules.realm.settings import CARDS
from rules.realm.spoils import Capture, Draw, Occupy, Remove
from rules.realm.teams import Absent, Crown, Present, Vote

group = app_commands.Group(name="realm", description="Your empire, in Realm, the team campaign")

_cards = options.offered("card")
_decks = options.fixed(deck.value for deck in Deck)
_DECK = "Magic item or tactic"


@group.command(description="Secretly pick the empire to attack (ruler)")
@app_commands.describe(empire="An empire in range")
@autocomplete(empire=legal(Attack, "empire"))
@campaign_option
async def attack(interaction: Interaction, empire: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Attack(empire=empire))


@group.command(description="Announce an assault on a capital next to your tiles (ruler)")
@app_commands.describe(empire="Whose capital")
@autocomplete(empire=legal(Assault, "empire"))
@campaign_option
async def assault(interaction: Interaction, empire: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Assault(empire=empire))


@group.command(description="Pick the scenario of the war that you began (ruler)")
@app_commands.describe(tile="A tile of yours, such as C4")
@autocomplete(tile=legal(ChooseScenario, "tile"))
@campaign_option
async def scenario(interaction: Interaction, tile: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, ChooseScenario(tile=tile))


@group.command(description="Report a battle of allies, by who withdrew")
@app_commands.describe(
    allies_withdrew="How many of the allied armies withdrew",
    lone_withdrew="Whether the lone army did",
    location=battle.WHICH,
)
@battle.open_battles
@campaign_option
async def report(
    interaction: Interaction,
    allies_withdrew: app_commands.Range[int, 0, 4],
    lone_withdrew: bool,
    location: str = "",
    campaign: str | None = None,
) -> None:
    await runner.act(
        interaction,
        campaign,
        ReportWithdrawals(location=location, allies=allies_withdrew, lone=lone_withdrew),
    )


@group.command(description="Spend 1 point on a wild tile next to yours (ruler)")
@app_commands.describe(tile="Such as C4")
@autocomplete(tile=legal(Occupy, "tile"))
@campaign_option
async def occupy(interaction: Interaction, tile: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Occupy(tile=tile))


@group.command(description="Spend 2 points to drive this turn's enemy out of a tile (ruler)")
@app_commands.describe(tile="Such as C4")
@autocomplete(tile=legal(Remove, "tile"))
@campaign_option
async def remove(interaction: Interaction, tile: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Remove(tile=tile))


@group.command(description="Spend 3 points to take a tile from this turn's enemy (ruler)")
@app_commands.describe(tile="Such as C4")
@autocomplete(tile=legal(Capture, "tile"))
@campaign_option
async def capture(interaction: Interaction, tile: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Capture(tile=tile))


@group.command(description="Spend 1 point on a card (ruler)")
@app_commands.describe(deck=_DECK)
@autocomplete(deck=_decks)
@campaign_option
async def draw(interaction: Interaction, deck: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Draw(deck=deck))


@group.command(description="In Spoils, turn in three cards for a new one (ruler)")
@app_commands.describe(first="A card", second="Another", third="A third", deck=_DECK)
@autocomplete(first=_cards, second=_cards, third=_cards, deck=_decks)
@campaign_option
async def trade(
    interaction: Interaction, first: str, second: str, third: str, deck: str, campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, Trade(deck=deck, cards=(first, second, third)))


@group.command(description="See your empire's cards")
@campaign_option
async def hand(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, members.show_hand, Role.PLAYER)


@group.command(description="Hand a card to a team mate, or take it back (ruler)")
@app_commands.describe(card="The card", general="Who is to hold it")
@autocomplete(card=_cards, general=legal(Give, "general"))
@campaign_option
async def give(interaction: Interaction, card: str, general: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Give(card=card, general=general))


@group.command(description="Bring a card to a battle, before you set up")
@app_commands.describe(card="The card", location=battle.WHICH)
@autocomplete(card=legal(Play, "card"), location=legal(Play, "location"))
@campaign_option
async def play(interaction: Interaction, card: str, location: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Play(location=location, card=card))


@group.command(description="See your team, its votes and its absences")
@campaign_option
async def team(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, members.show_team, Role.PLAYER)


@group.command(description="Vote for your team's ruler")
@app_commands.describe(general="A general of your team")
@autocomplete(general=legal(Vote, "general"))
@campaign_option
async def vote(interaction: Interaction, general: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Vote(general=general))


@group.command(description="Say that you will miss the next battles")
@app_commands.describe(general="Someone else, if you are the ruler")
@autocomplete(general=legal(Absent, "general"))
@campaign_option
async def absent(interaction: Interaction, general: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Absent(general=general))


@group.command(description="Say that you can play after all")
@app_commands.describe(general="Someone else, if you are the ruler")
@autocomplete(general=legal(Present, "general"))
@campaign_option
async def present(interaction: Interaction, general: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Present(general=general))


@group.command(description="Offer to fight for an empire for this one turn")
@app_commands.describe(empire="Your host")
@autocomplete(empire=options.factions())
@campaign_option
async def guest(interaction: Interaction, empire: str, campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.ANYONE,
        lambda transaction, who: members.volunteer(transaction, who, empire),
    )


@group.command(description="Accept a guest who has offered to fight for you (ruler)")
@app_commands.describe(general="Who, if several have offered")
@autocomplete(general=legal(AcceptGuest, "general"))
@campaign_option
async def accept(interaction: Interaction, general: str = "", campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, AcceptGuest(general=general))


@group.command(description="Make a general the ruler of their team (GM)")
@app_commands.describe(general="The new ruler")
@autocomplete(general=legal(Crown, "general"))
@campaign_option
async def crown(interaction: Interaction, general: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Crown(general=general))


@group.command(description="See every card, or (GM) replace a deck")
@app_commands.describe(file="A CSV or XLSX table with the columns name, kind and text")
@campaign_option
async def decks(
    interaction: Interaction, file: discord.Attachment | None = None, campaign: str | None = None
) -> None:
    if file:
        await table_uploads.replace_table(interaction, campaign, CARDS, file)
    else:
        await runner.read(interaction, campaign, members.show_decks, Role.ANYONE)

"""Messages from the creation of a campaign to its start."""

from bot.atlas.colours import COLOURS
from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.controls import Verb, button
from bot.messages.heralds import HERALDS
from bot.messages.post import Menu, Option, Post
from bot.messages.words import bold, lines, mention, paragraphs, plain, series
from rules.catalog import RULESETS
from rules.ruleset import LOBBY

SETTINGS_DO_NOT_FIT = "The way to win does not fit that map, so change it in `/campaign settings` first."


def card(brief: Brief) -> Post:
    herald, is_open = HERALDS[brief.ruleset], brief.phase == LOBBY
    invitation = (
        f"A campaign of {herald.title} is gathering its players. "
        "Press **Join** to take part. Joining lets me send you DMs: that is how orders stay secret."
    )
    if (most := RULESETS[brief.ruleset].team_size) > 1:
        invitation += f" Each faction is a team of up to {most}. **Join** founds one"
        invitation += ", and the menu puts you in someone else's." if _teams(brief) else "."
    joined = [
        f"{brief.flag(name)} · {brief.players(name)} · start {s.number}" for name, s in brief.seats.items()
    ]
    # Not an embed, where a phone may show a mention as a bare number.
    text = paragraphs(
        lines(f"# {plain(brief.name)}", invitation if is_open else "This lobby is closed."),
        lines(f"**Factions ({len(joined)} of {len(brief.board.seats)})**", lines(*joined) or "Nobody yet."),
        lines(
            f"**Run by:** {series(map(mention, brief.gms))}",
            f"**Map:** {plain(brief.map_name)}",
            f"**To win:** {herald.goal(brief)}",
        ),
    )
    if not is_open:
        return Post(text=text, card=LOBBY)
    buttons = (
        button("Join", Verb.JOIN, brief.id, style="success"),
        controls.how_to_play(brief),
        button("Map file", Verb.MAP_FILE, brief.id),
        button("Start (GM)", Verb.START, brief.id),
    )
    picture = brief.picture(herald.scene(brief))
    return Post(text=text, picture=picture, menus=_teams(brief), buttons=buttons, card=LOBBY)


def _teams(brief: Brief) -> tuple[Menu, ...]:
    most = RULESETS[brief.ruleset].team_size
    options = tuple(
        Option(label=f"Join {name}", id=controls.control(Verb.TEAM, brief.id, name))
        for name, seat in brief.seats.items()
        if most > max(1, len(seat.players))
    )
    return controls.menu("Or join a team", options)


def created(brief: Brief) -> Post:
    return Post(
        text=lines(
            f"{bold(brief.name)} is open, and you are its GM.",
            "1. Players press **Join** on the lobby card. You may play too: I never show you their secrets.",
            "2. `/campaign settings` changes the deadlines and other options, and `/campaign map` the map.",
            "3. `/campaign start` begins it. From then on I keep the deadlines.",
            "-# If seats stay empty, `/gm fill` seats the computer."
            + (
                " `/campaign map players:5` makes a fair map for exactly your number."
                if len(RULESETS[brief.ruleset].seats) > 1
                else ""
            ),
        )
    )


def joined(brief: Brief, faction: str, member: str | None) -> Post:
    seat = brief.seats[faction]
    start = plain(HERALDS[brief.ruleset].start(brief, seat.number))
    text = (
        f"You have joined {bold(brief.name)} as {brief.flag(faction)}, in {seat.colour}, at start "
        f"{seat.number} ({start}). "
    )
    if member:
        first = next(name for name, user_id in brief.members.items() if user_id in seat.players)
        text += f"Your general is {bold(member)}. " + (
            "This is a new team, and you lead it. Team mates pick it from the lobby card's menu. "
            "`/campaign join` renames the whole team, or moves you to one that you name."
            if member == first
            else f"{brief.member(first)} joined first, and leads. `/campaign join` moves you to another team."
        )
    else:
        text += "To change your name or start, use `/campaign join` again."
    return Post(text=text, menus=(colour_menu(brief, faction),))


def colour_menu(brief: Brief, faction: str) -> Menu:
    taken = {seat.colour for name, seat in brief.seats.items() if name != faction}
    options = tuple(
        Option(label=f"{colour.emblem} {name.capitalize()}", id=controls.control(Verb.COLOUR, brief.id, name))
        for name, colour in COLOURS.items()
        if name not in taken
    )
    return Menu(placeholder="Pick another colour", options=options)


def recoloured(brief: Brief, faction: str) -> Post:
    return Post(text=f"{brief.flag(faction)} now fly {brief.seats[faction].colour}.")


def welcome(brief: Brief, faction: str) -> Post:
    text = (
        f"Welcome to {bold(brief.name)}, {brief.flag(faction)}. This is where you give me your secret "
        f"orders. I will write again when the campaign starts in <#{brief.channel_id}>."
    )
    return Post(text=text, buttons=(controls.how_to_play(brief),))


def opening(brief: Brief) -> Post:
    herald = HERALDS[brief.ruleset]
    factions = (
        f"{brief.flag(name)} ({brief.players(name)}): {plain(herald.start(brief, seat.number))}"
        for name, seat in brief.seats.items()
    )
    text = paragraphs(
        lines(f"# {plain(brief.name)} begins", *factions),
        f"**To win:** {herald.goal(brief)}",
        lines(
            f"Players, check your DMs or press **What do I do?** {brief.closing()}",
            f"-# I reveal the dice seed at the end. Its SHA-256 is `{brief.fingerprint}`",
        ),
    )
    return Post(
        text=text,
        picture=brief.picture(herald.scene(brief)),
        buttons=(controls.my_turn(brief), controls.how_to_play(brief)),
    )


def started(brief: Brief) -> Post:
    return Post(text=f"{bold(brief.name)} has started. {brief.closing()} `/advance` closes a phase early.")


def map_changed(brief: Brief) -> Post:
    return Post(
        text=f"The GM has changed the map to {bold(brief.map_name)}. The lobby card shows your starts."
    )


def left(brief: Brief) -> Post:
    return Post(text=f"You have left {bold(brief.name)}, and I will send you no more about it.")

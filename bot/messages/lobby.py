"""Messages from the creation of a campaign to its start."""

from bot.messages import components, house_rules
from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, mention, paragraphs, series
from bot.messages.post import Menu, Option, Post
from bot.rendering.faction_colours import COLOURS
from rules.core.ruleset import LOBBY
from rules.registry import RULESETS

SETTINGS_DO_NOT_FIT = (
    "The setting `victory` or `domination` does not fit that map, so change it in `/campaign settings` first."
)
RULES_FILE_DOES_NOT_FIT = "The rules file's `victory` or `domination` does not fit this map."


def card(context: MessageContext) -> Post:
    presenter, is_open = context.presenter, context.phase == LOBBY
    invitation = (
        f"A campaign of {presenter.title} is gathering its players. "
        "Press **Join** to take part. Joining lets me send you DMs: that is how orders stay secret."
    )
    if (most := RULESETS[context.ruleset].team_size) > 1:
        invitation += f" Each faction is a team of up to {most}. **Join** founds one"
        invitation += ", and the menu puts you in someone else's." if _teams(context) else "."
    joined = [
        f"{context.flag(name)} · {context.players(name)} · start {s.number}"
        for name, s in context.seats.items()
    ]
    # Not an embed, where a phone may show a mention as a bare number.
    text = paragraphs(
        lines(f"# {escape(context.name)}", invitation if is_open else "This lobby is closed."),
        lines(f"**Factions ({len(joined)} of {len(context.board.seats)})**", lines(*joined) or "Nobody yet."),
        lines(
            f"**Run by:** {series(map(mention, context.gms))}",
            f"**Map:** {escape(context.map_name)}",
            f"**To win:** {presenter.goal(context)}",
            house_rules.summary(context),
        ),
    )
    if not is_open:
        return Post(text=text, card=LOBBY)
    buttons = (
        button("Join", Verb.JOIN, context.id, style="success"),
        components.help_button(context),
        button("Map file", Verb.MAP_FILE, context.id),
        button("Set up", Verb.SET_UP, context.id),
        button("Start (GM)", Verb.START, context.id),
    )
    picture = context.picture(presenter.scene(context))
    return Post(text=text, picture=picture, menus=_teams(context), buttons=buttons, card=LOBBY)


def _teams(context: MessageContext) -> tuple[Menu, ...]:
    most = RULESETS[context.ruleset].team_size
    options = tuple(
        Option(label=f"Join {name}", id=components.custom_id(Verb.TEAM, context.id, name))
        for name, seat in context.seats.items()
        if most > max(1, len(seat.players))
    )
    return components.menu("Or join a team", options)


def created(context: MessageContext) -> Post:
    return Post(
        text=lines(
            f"{bold(context.name)} is open, and you are its GM.",
            "1. Players press **Join** on the lobby card. You may play too: I never show you their secrets.",
            "2. **Set up** on that card fits it to your group in a minute. "
            "`/campaign settings` has every option, and `/campaign map` changes the map.",
            "3. `/campaign start` begins it. From then on I keep the deadlines.",
            "-# If seats stay empty, `/gm fill` seats the computer."
            + (
                " `/campaign map players:5` makes a fair map for exactly your number."
                if len(RULESETS[context.ruleset].seats) > 1
                else ""
            ),
        )
    )


def ask_which_team(context: MessageContext, name: str, start: int | None, similar: list[str]) -> Post:
    text = f"There is no team called {bold(name)}. Did you mean {series(map(context.flag, similar), 'or')}?"
    join = (button(f"Join {team}", Verb.TEAM, context.id, team, style="primary") for team in similar)
    found = button(f"Lead a team called {name}", Verb.FOUND, context.id, name, "" if start is None else start)
    return Post(text=text, buttons=(*join, found))


def joined(context: MessageContext, faction: str, member: str | None) -> Post:
    seat = context.seats[faction]
    start = escape(context.presenter.start(context, seat.number))
    text = (
        f"You have joined {bold(context.name)} as {context.flag(faction)}, in {seat.colour}, at start "
        f"{seat.number} ({start}). "
    )
    if member:
        first = next(name for name, user_id in context.members.items() if user_id in seat.players)
        text += f"Your general is {bold(member)}. " + (
            "This is a new team, and you lead it. Team mates pick it from the lobby card's menu. "
            "`/campaign join` renames the whole team, or moves you to one that you name."
            if member == first
            else f"{context.member(first)} joined first, and leads. "
            "`/campaign join` moves you to another team."
        )
    else:
        text += "To change your name or start, use `/campaign join` again."
    return Post(text=text, menus=(colour_menu(context, faction),))


def colour_menu(context: MessageContext, faction: str) -> Menu:
    taken = {seat.colour for name, seat in context.seats.items() if name != faction}
    options = tuple(
        Option(
            label=f"{colour.emblem} {name.capitalize()}",
            id=components.custom_id(Verb.COLOUR, context.id, name),
        )
        for name, colour in COLOURS.items()
        if name not in taken
    )
    return Menu(placeholder="Pick another colour", options=options)


def recoloured(context: MessageContext, faction: str) -> Post:
    return Post(text=f"{context.flag(faction)} now fly {context.seats[faction].colour}.")


def welcome(context: MessageContext, faction: str) -> Post:
    text = (
        f"Welcome to {bold(context.name)}, {context.flag(faction)}. This is where you give me your secret "
        f"orders. I will write again when the campaign starts in <#{context.channel_id}>."
    )
    return Post(text=text, buttons=(components.help_button(context),))


def offer_fair_map(context: MessageContext, built_in: str | None, *, has_background: bool) -> Post:
    """With no built-in map for their number, one would be generated."""
    players = len(context.seats)
    fair = f"{bold(built_in)}, a map" if built_in else "a map generated"
    text = (
        f"With {players} factions and these settings, some starts on {bold(context.map_name)} may be much "
        f"better than others. I can begin on {fair} for exactly {players}, on which all start alike."
    )
    if has_background:
        text += " Your background picture would be lost."
    buttons = (
        button("Start on a fair map", Verb.FAIR_START, context.id, style="success"),
        button("Start on this map", Verb.START, context.id, "sure"),
        button("Cancel", Verb.CANCEL, context.id),
    )
    return Post(text=text, buttons=buttons)


def opening(context: MessageContext) -> Post:
    presenter = context.presenter
    factions = (
        f"{context.flag(name)} ({context.players(name)}): {escape(presenter.start(context, seat.number))}"
        for name, seat in context.seats.items()
    )
    text = paragraphs(
        lines(f"# {escape(context.name)} begins", *factions),
        f"**To win:** {presenter.goal(context)}",
        lines(
            f"Players, check your DMs or press **What do I do?** {context.closing()}",
            f"-# I reveal the dice seed at the end. Its SHA-256 is `{context.fingerprint}`",
        ),
    )
    return Post(
        text=text,
        picture=context.picture(presenter.scene(context)),
        buttons=(components.status_button(context), components.help_button(context)),
    )


def started(context: MessageContext) -> Post:
    return Post(
        text=f"{bold(context.name)} has started. {context.closing()} `/advance` closes a phase early."
    )


def map_changed(context: MessageContext) -> Post:
    return Post(
        text=f"The GM has changed the map to {bold(context.map_name)}. The lobby card shows your starts."
    )


def with_map_warnings(context: MessageContext, reply: Post) -> Post:
    """For the GM who has just chosen the map."""
    return reply.but(text=lines(reply.text, context.presenter.map_warnings(context)))


def left(context: MessageContext) -> Post:
    return Post(text=f"You have left {bold(context.name)}, and I will send you no more about it.")

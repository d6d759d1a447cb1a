"""`/help`: the game in a minute."""

from collections.abc import Mapping

from bot.messages.context import MessageContext
from bot.messages.formatting import lines
from bot.messages.post import Post
from bot.messages.presenter import Presenter
from rules.core.ruleset import LOBBY
from rules.registry import DEFAULT_RULESET

_JOINING = "**It has not started yet.** To take part, press **Join** on the lobby card."
_COMMANDS = """\
### At any time
`/status` tells you what to do and by when. `/ready` says that you need no more time. \
`/map`, `/standings` and `/scout` show how things stand. Commands work in a DM with me or in the server, \
and only you see my replies. `/privacy` says what I store.
### For the GM
`/campaign create` in a channel, then `/campaign start`. I close each phase at its deadline; \
`/advance` closes it sooner, and `/gm` has the tools for when something goes wrong."""


def how_to_play(context: MessageContext) -> Post:
    presenter = context.presenter
    joining = _JOINING if context.phase == LOBBY else None
    return _page(
        presenter,
        lines(joining, presenter.help_for(context), "### To win", presenter.goal(context), _COMMANDS),
    )


def without_a_campaign(presenters: Mapping[str, Presenter]) -> Post:
    default = presenters[DEFAULT_RULESET]
    text = lines(
        default.help(),
        _COMMANDS,
        "### Other rules",
        "`/campaign create` takes a `ruleset`. In a campaign, `/help` teaches the one that it plays.",
        *(f"- `{name}`: {presenter.tagline}" for name, presenter in presenters.items()),
    )
    return _page(default, text)


def _page(presenter: Presenter, text: str) -> Post:
    return Post(text=lines(f"## How to play {presenter.title}", text))

"""`/help`: the game in a minute."""

from bot.messages.brief import Brief
from bot.messages.heralds import HERALDS
from bot.messages.post import Embed, Post
from bot.messages.words import lines
from rules.catalog import DEFAULT_RULESET
from rules.ruleset import LOBBY

_JOINING = "**It has not started yet.** To take part, press **Join** on the lobby card."
_COMMANDS = """\
### At any time
`/status` tells you what to do and by when. `/ready` says that you need no more time. \
`/map`, `/standings` and `/scout` show how things stand. Commands work in a DM with me or in the server, \
and only you see my replies. `/privacy` says what I store.
### For the GM
`/campaign create` in a channel, then `/campaign start`. I close each phase at its deadline; \
`/advance` closes it sooner, and `/gm` has the tools for when something goes wrong."""


def how_to_play(brief: Brief | None) -> Post:
    herald = HERALDS[brief.ruleset if brief else DEFAULT_RULESET]
    if brief:
        joining = _JOINING if brief.phase == LOBBY else None
        text = lines(joining, herald.help(), "### To win", herald.goal(brief), _COMMANDS)
    else:
        text = lines(herald.help(), _COMMANDS, _other_rules())
    return Post(embed=Embed(title=f"How to play {herald.title}", text=text))


def _other_rules() -> str:
    return lines(
        "### Other rules",
        "`/campaign create` takes a `ruleset`. In a campaign, `/help` teaches the one that it plays.",
        *(f"- `{name}`: {herald.pitch}" for name, herald in HERALDS.items()),
    )

"""Questions that change nothing. Each is answered from the asker's own brief."""

from bot.intake.maps import write_map
from bot.messages import campaign
from bot.messages.post import File, Post
from bot.messages.words import bold, lines, plain
from bot.referee.sitting import Caller, Sitting
from bot.refusals import NoSuchTurn, Refused, accepted
from storage import campaigns


def status(sitting: Sitting, caller: Caller) -> list[Post]:
    is_player = sitting.faction_of(caller.user_id) is not None
    return campaign.status(sitting.brief_for(caller), is_gm=sitting.is_gm(caller), is_player=is_player)


def order(sitting: Sitting, caller: Caller) -> Post:
    sitting.require_player(caller)
    sitting.require_running()
    return sitting.herald.order(sitting.brief_for(caller))


def scout(sitting: Sitting, caller: Caller, location: str) -> Post:
    sitting.require_started()
    return accepted(sitting.herald.scout(sitting.brief_for(caller), location))


def standings(sitting: Sitting) -> Post:
    sitting.require_started()
    brief, herald = sitting.brief(), sitting.herald
    heading = f"### {plain(brief.name)} · {brief.heading}"
    return Post(text=lines(heading, herald.standings(brief), f"**To win:** {herald.goal(brief)}"))


def settings(sitting: Sitting, name: str | None) -> Post:
    listed = [accepted(sitting.settings.find(name))] if name else list(sitting.settings.listing().values())
    return campaign.settings(sitting.brief(), listed)


async def map_of(sitting: Sitting, caller: Caller, turn: int | None) -> Post:
    """The map now, as the asker sees it, or as a past turn left it."""
    brief = sitting.brief_for(caller)
    if turn is None:
        return Post(text=bold(brief.name), picture=brief.picture(sitting.herald.scene(brief)))
    latest = sitting.require_started().state.turn
    if not 0 <= turn <= latest:
        raise Refused(NoSuchTurn(turn, latest))
    if saved := await campaigns.opening_state(sitting.session, brief.id, turn + 1):
        scene = sitting.herald.past_scene(sitting.past_brief(saved))
    else:
        scene = (sitting.herald.past_scene if brief.view.winners else sitting.herald.scene)(brief)
    return Post(text=f"{bold(brief.name)} · turn {turn}", picture=brief.picture(scene))


def map_file(sitting: Sitting, caller: Caller) -> Post:
    """What is left to discover is in it only for the GM who is setting it up, and after the end."""
    whole = sitting.is_over or (sitting.is_gm(caller) and not sitting.game)
    board = sitting.board if whole else sitting.board.public()
    text = "Here is the map as a table. The GM can edit it in a spreadsheet and load it with `/campaign map`."
    return Post(text=text, files=(File(name="map.csv", data=write_map(sitting.ruleset, board)),))

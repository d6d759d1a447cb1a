"""Questions that change nothing. Each is answered from the asker's own context."""

from bot.messages import campaign, gm_powers, house_rules
from bot.messages.battles import answers
from bot.messages.formatting import bold, escape, lines
from bot.messages.post import File, Post
from bot.parsing import rules_file as rules_files
from bot.parsing.maps import write_map
from bot.referee import speakers
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import NoSuchTurn, Refused, accepted
from rules.core.game_map import Map
from storage import campaigns


def status(transaction: CampaignTransaction, caller: Caller) -> list[Post]:
    is_player = transaction.faction_of(caller.user_id) is not None
    context, is_gm = transaction.context_for(caller), transaction.is_gm(caller)
    usual = campaign.status(context, is_gm=is_gm, is_player=is_player)
    if not context.seen:
        return usual
    return [
        *([gm_powers.NEWCOMER] if context.view.is_newcomer else []),
        *answers.for_player(context),
        *speakers.stand_in_prompts(transaction, caller),
        *(answers.for_gm(context, caller.user_id) if is_gm else ()),
        *usual,
    ]


def order(transaction: CampaignTransaction, caller: Caller) -> Post:
    transaction.require_player(caller)
    transaction.require_running()
    context = transaction.context_for(caller)
    shown = transaction.presenter.order(context)
    return shown.but(text=lines(gm_powers.NEWCOMER.text, shown.text)) if context.view.is_newcomer else shown


def scout(transaction: CampaignTransaction, caller: Caller, location: str) -> Post:
    transaction.require_started()
    return accepted(transaction.presenter.scout(transaction.context_for(caller), location))


def standings(transaction: CampaignTransaction) -> Post:
    transaction.require_started()
    context, presenter = transaction.context(), transaction.presenter
    heading = f"### {escape(context.name)} · {context.heading}"
    return Post(text=lines(heading, presenter.standings(context), f"**To win:** {presenter.goal(context)}"))


def settings(transaction: CampaignTransaction, name: str | None) -> Post:
    listed = [accepted(transaction.settings.find(name))] if name else transaction.settings.in_use()
    context = transaction.context()
    post = campaign.settings(context, listed)
    return post if name else post.but(buttons=(house_rules.file_button(context),))


def rules_file(transaction: CampaignTransaction) -> Post:
    return house_rules.file(rules_files.write(transaction.ruleset.name, transaction.settings))


async def map_of(
    transaction: CampaignTransaction, caller: Caller, turn: int | None, near: str | None
) -> Post:
    """The map now, as the asker sees it, or as a past turn left it."""
    context = transaction.context_for(caller)
    place = accepted(context.board.find(near)) if near else ""
    heading = f"{bold(context.name)} · near {escape(place)}" if place else bold(context.name)
    if turn is None:
        scene = transaction.presenter.scene(context)
        return Post(text=heading, picture=context.picture(scene.but(near=place)))
    latest = transaction.require_started().state.turn
    if not 0 <= turn <= latest:
        raise Refused(NoSuchTurn(turn, latest))
    if saved := await campaigns.opening_state(transaction.session, context.id, turn + 1):
        scene = transaction.presenter.past_scene(transaction.past_context(saved))
    else:
        scene = (transaction.presenter.past_scene if context.view.winners else transaction.presenter.scene)(
            context
        )
    return Post(text=f"{heading} · turn {turn}", picture=context.picture(scene.but(near=place)))


def known_map(transaction: CampaignTransaction, caller: Caller) -> Map:
    """What is left to discover is in it only for the GM who is setting it up, and after the end."""
    whole = transaction.is_over or (transaction.is_gm(caller) and not transaction.game)
    return transaction.board if whole else transaction.board.public()


def map_file(transaction: CampaignTransaction, caller: Caller) -> Post:
    board = known_map(transaction, caller)
    text = lines(
        "Here is the map as a table. The GM can edit it in a spreadsheet and load it with `/campaign map`.",
        "-# `/campaign editor` does the same with a mouse, on your own picture if you like.",
    )
    return Post(text=text, files=(File(name="map.csv", data=write_map(transaction.ruleset, board)),))

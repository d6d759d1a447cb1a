"""The presenter of Tumult with armies."""

from dataclasses import replace

from bot.messages.chronicle_chapter import Chapter
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, lines
from bot.messages.post import Post
from bot.rendering.scene import Scene
from bot.rulesets.armies.messages import map_scenes, news, phrases, prompts, refusals
from bot.rulesets.tumult.messages import news as tumult_news
from bot.rulesets.tumult.messages import scouting
from bot.rulesets.tumult.messages.presenter import TumultPresenter
from rules.armies.defence_bonus import PickBonus
from rules.armies.orders import Move
from rules.armies.retreats import Retreat
from rules.armies.turn import ArmiesMarched, RegimentsDisbanded, Retreated
from rules.core.ruleset import Action
from rules.core.values import Event, Refusal
from rules.maps.route_map import Board
from rules.tumult.gm_adjustments import Adjusted
from rules.tumult.turn import TurnResolved

_HELP = """\
You lead armies on a map of locations joined by routes. You fight the battles on the tabletop; \
I keep the secrets, the deadlines and the sums.
### Each turn
1. **Downtime.** Spend gold on your `/roster` and renown on your `/hero`, if you keep them here.
2. **Orders.** In secret, have each army `/order move` one route, or `defend` for a bonus. With a roster \
you can also `split` and `merge`. An army takes any place with no enemy army in it.
3. **Standoff.** If rivals move to one place, they secretly fight or withdraw. \
If anyone fights, all are in the battle.
4. **Battles,** wherever rivals meet. The card gives your points. Play, then `/battle report` the winner.
5. **Resolution.** Winners take the ground, battles earn renown, and lands pay gold. The beaten \
`/retreat` to their own land, and an army with nowhere to go is scattered."""


class ArmiesPresenter(TumultPresenter):
    title = "Tumult with armies"
    tagline = "Tumult with armies that stand on the map, march and retreat"
    order_command = "/order move"
    prompt_builder = prompts.ArmiesPrompts()

    def explain(self, refusal: Refusal) -> str:
        return refusals.explain(refusal)

    def help(self) -> str:
        return _HELP

    def past_scene(self, context: MessageContext) -> Scene:
        return map_scenes.past(context)

    def chapter(self, context: MessageContext) -> Chapter:
        told = super().chapter(context)
        return replace(told, news=(*news.setbacks(context), *told.news))

    def news(self, context: MessageContext, event: Event) -> list[Post]:
        match event:
            case ArmiesMarched():
                return [news.orders_revealed(context, event)]
            case TurnResolved():
                outcomes = [news.outcome_line(context, outcome) for outcome in phrases.sight(context).fates]
                return tumult_news.turn_resolved(
                    context, event.report, map_scenes.aftermath(context), outcomes
                )
            case RegimentsDisbanded():
                return [news.disbanded(context, event)]
            case Retreated():
                return [news.retreated(context, event)]
            case Adjusted() if event.adjustment.location:
                return [
                    post.but(picture=context.picture(self.scene(context)))
                    for post in super().news(context, event)
                ]
        return super().news(context, event)

    def receipt(self, context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
        if isinstance(action, PickBonus):
            return Post(
                text=f"You defend {bold(action.location)} with {bold(action.bonus)}. It is on the card."
            )
        if isinstance(action, Retreat):
            said = f"{bold(action.army)} retreats to {bold(action.location)}."
            return Post(
                text=lines(said, None if phase_closed else f"It is yours to change. {context.closing()}")
            )
        return super().receipt(context, action, phase_closed=phase_closed)

    def label(self, context: MessageContext, action: Action, field: str) -> str:
        if isinstance(action, Move) and field == "location":
            return f"{action.location} · {prompts.move_summary(context, action)}"
        if field in ("army", "into"):
            name = getattr(action, field)
            return next(
                f"{name} · at {army.location}" for army in phrases.own_armies(context) if army.name == name
            )
        return super().label(context, action, field)

    def scouting_report(self, context: MessageContext, location: str) -> Post:
        near = context.board_as(Board)[location].routes
        here = phrases.armies_at(context, location)
        in_reach = {
            army.faction for army in phrases.sight(context).armies if army.location in (location, *near)
        }
        note = (
            f"**Armies:** {phrases.army_labels(context, here)}."
            if here
            else "No army is here, so whoever moves in takes it."
        )
        return scouting.report(context, location, in_reach, note)

"""The herald of Tumult with armies."""

from dataclasses import replace

from bot.atlas.scene import Scene
from bot.messages.armies import facts, news, prompts, scenes
from bot.messages.armies import refusals as _  # noqa: F401  (registers their words)
from bot.messages.brief import Brief
from bot.messages.chapter import Chapter
from bot.messages.post import Post
from bot.messages.tumult import news as tumult_news
from bot.messages.tumult import scouting
from bot.messages.tumult.herald import TumultHerald
from bot.messages.words import bold, lines
from rules.armies.defence import PickBonus
from rules.armies.orders import Move
from rules.armies.retreats import Retreat
from rules.armies.turn import ArmiesMarched, Retreated
from rules.ruleset import Action
from rules.tumult.adjustments import Adjusted
from rules.tumult.turn import TurnResolved
from rules.values import Event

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


class ArmiesHerald(TumultHerald):
    title = "Tumult with armies"
    pitch = "Tumult with armies that stand on the map, march and retreat"
    order_command = "/order move"
    asks = prompts.ArmiesPrompts()

    def help(self) -> str:
        return _HELP

    def past_scene(self, brief: Brief) -> Scene:
        return scenes.past(brief)

    def chapter(self, brief: Brief) -> Chapter:
        told = super().chapter(brief)
        return replace(told, news=(*news.setbacks(brief), *told.news))

    def news(self, brief: Brief, event: Event) -> list[Post]:
        match event:
            case ArmiesMarched():
                return [news.reveal(brief, event)]
            case TurnResolved():
                fates = [news.fate_line(brief, fate) for fate in facts.sight(brief).fates]
                return tumult_news.resolved(brief, event.report, scenes.aftermath(brief), fates)
            case Retreated():
                return [news.retreated(brief, event)]
            case Adjusted() if event.adjustment.location:
                return [
                    post.but(picture=brief.picture(self.scene(brief))) for post in super().news(brief, event)
                ]
        return super().news(brief, event)

    def receipt(self, brief: Brief, action: Action, *, phase_closed: bool) -> Post:
        if isinstance(action, PickBonus):
            return Post(
                text=f"You defend {bold(action.location)} with {bold(action.bonus)}. It is on the card."
            )
        if isinstance(action, Retreat):
            said = f"{bold(action.army)} retreats to {bold(action.location)}."
            return Post(
                text=lines(said, None if phase_closed else f"It is yours to change. {brief.closing()}")
            )
        return super().receipt(brief, action, phase_closed=phase_closed)

    def label(self, brief: Brief, action: Action, field: str) -> str:
        if isinstance(action, Move) and field == "location":
            return f"{action.location} · {prompts.prospects(brief, action)}"
        if field in ("army", "into"):
            name = getattr(action, field)
            return next(f"{name} · at {army.location}" for army in facts.own(brief) if army.name == name)
        return super().label(brief, action, field)

    def scouted(self, brief: Brief, location: str) -> Post:
        near, here = brief.board[location].routes, facts.at(brief, location)
        in_reach = {army.faction for army in facts.sight(brief).armies if army.location in (location, *near)}
        note = (
            f"**Armies:** {facts.listed(brief, here)}."
            if here
            else "No army is here, so whoever moves in takes it."
        )
        return scouting.report(brief, location, in_reach, note)

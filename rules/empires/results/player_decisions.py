"""Choices that a turn puts to a player, with defaults: advances, bounties, capitals and vassalage."""

from dataclasses import dataclass
from typing import Literal, Self

from rules.core.names import fold
from rules.core.ruleset import Action, Step
from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.events import random_events
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters
from rules.empires.refusals import one_of
from rules.empires.state import COUNCIL, INTERIM, ORDERS, EmpiresGame, EmpiresState, Pact
from rules.empires.territory import connections, control
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL, distance

NO, YES = "no", "yes"


@dataclass(frozen=True)
class Question:
    kind: Literal["advance", "bounty", "capital", "vassalage"]
    # A character, the kingdom that would be a vassal, or else the kind again.
    about: str
    # The default first.
    options: tuple[str, ...]


def cities(state: EmpiresState, name: str) -> list[str]:
    """The nearest to its lost capital first, and last the neutral capitals that it has conquered."""
    if not (lost := state.kingdoms[name].lost):
        return []
    found = [hex for hex in state.hexes(name) if state.lands[hex].feature in ("city", CAPITAL)]
    return sorted(found, key=lambda hex: (state.lands[hex].feature == CAPITAL, distance(hex, lost[0])))


def overlord(state: EmpiresState, name: str) -> str:
    """Who could take a cityless kingdom as a vassal: they hold its capital, and are not eliminated too."""
    lost = state.kingdoms[name].lost
    if not lost or cities(state, name):
        return ""
    capital, conqueror = lost
    if not conqueror or state.lands[capital].owner != conqueror:
        return ""
    survives = state.kingdoms[conqueror].capital or set(cities(state, conqueror)) - {capital}
    return conqueror if survives else ""


def asked(state: EmpiresState, name: str) -> list[Question]:
    if state.phase == ORDERS:
        waiting = ((c, characters.undecided(c)) for c in state.characters[name])
        return [
            Question("advance", c.name, tuple(characters.options(c, advance)))
            for c, advance in waiting
            if advance
        ]
    if state.phase == INTERIM:
        sources = random_events.sources(state, name) if name in state.bountiful else []
        return [Question("bounty", "bounty", tuple(sources))] if len(sources) > 1 else []
    if state.phase != COUNCIL:
        return []
    questions = []
    seats = cities(state, name)
    if len(seats) > 1:
        questions.append(Question("capital", CAPITAL, tuple(seats)))
    for vassal in state.playing:
        lord = overlord(state, vassal)
        if lord and name in (vassal, lord):
            questions.append(Question("vassalage", vassal, (NO, YES)))
    return questions


def key(question: Question) -> str:
    return f"{question.kind} {question.about}"


def unanswered(state: EmpiresState, name: str) -> list[Question]:
    return [question for question in asked(state, name) if key(question) not in state.answers.get(name, {})]


class Decide(Action):
    """`about` may be left empty if only one question takes that answer."""

    kind = "choose"
    answer: str
    about: str = ""

    @property
    def seals(self) -> str:
        return f"answer {self.about}"

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(answer=option, about=q.about) for q in asked(game.state, faction) for option in q.options]

    def _question(self, game: EmpiresGame, faction: str) -> list[Question]:
        questions = [q for q in asked(game.state, faction) if fold(self.about) in ("", fold(q.about))]
        return [q for q in questions if fold(self.answer) in map(fold, q.options)] or questions

    def check(self, game: EmpiresGame, faction: str) -> Self | Refusal:
        questions = self._question(game, faction)
        if len(questions) != 1:
            return refusals.WhichQuestion(tuple(q.about for q in asked(game.state, faction)))
        answer = one_of("answer", self.answer, questions[0].options)
        return answer if isinstance(answer, Refusal) else self.but(answer=answer, about=questions[0].about)

    def apply(self, game: EmpiresGame, faction: str) -> Step:
        context, [question] = TurnContext(game), self._question(game, faction)
        if question.kind == "advance" and (character := characters.named(context, faction, self.about)):
            characters.choose(context, faction, character, self.answer)
        else:
            answers = context.state.answers
            context.update(
                answers=answers | {faction: answers.get(faction, {}) | {key(question): self.answer}}
            )
        return context.finish()


def grant_bounties(context: TurnContext) -> None:
    for name in context.state.bountiful:
        if sources := random_events.sources(context.state, name):
            random_events.grant_bounty(
                context, name, context.state.answers.get(name, {}).get("bounty bounty", sources[0])
            )
    context.update(bountiful=(), answers={})


def hold_council(context: TurnContext) -> None:
    """Each kingdom that has lost its capital finds another, becomes a vassal, or is eliminated."""
    before = context.state
    fallen = [name for name in before.playing if before.kingdoms[name].lost]
    for name in fallen:
        lord, lost = overlord(before, name), before.kingdoms[name].lost
        agreed = all(before.answers.get(who, {}).get(f"vassalage {name}") == YES for who in (name, lord))
        if lost and lord and agreed:
            control.hand_over(context, lost[0], name)
            _set_capital(context, name, lost[0])
            others = (pact for pact in context.state.pacts if set(pact.kingdoms) != {name, lord})
            context.update(pacts=(*others, Pact(kingdoms=(name, lord), kind="vassalage", since=context.turn)))
            context.note(
                "Council", f"{name} keep their capital, as vassals of {lord}.", to=EVERYONE, notable=True
            )
    for name in fallen:
        if seats := cities(context.state, name):
            chosen = before.answers.get(name, {}).get(f"capital {CAPITAL}")
            seat = chosen if chosen and chosen in seats else seats[0]
            _set_capital(context, name, seat)
            context.note("Council", f"{name} move their capital to {seat}.", to=EVERYONE, notable=True)
        elif not context.state.kingdoms[name].capital:
            for hex in context.state.hexes(name):
                control.hand_over(context, hex, "")
            context.update_kingdom(name, eliminated=True, lost=None, power=0, retainers=())
            context.note(
                "Council",
                f"{name} have no city left, and are eliminated. Their lands are neutral.",
                to=EVERYONE,
                notable=True,
            )
    context.update(answers={})


def _set_capital(context: TurnContext, name: str, hex: str) -> None:
    if context.state.lands[hex].feature == CAPITAL:
        control.dissolve_neutral_kingdom(context, connections.province_of(context.state, hex))
    context.update_land(hex, feature=CAPITAL, kingdom="")
    context.update_kingdom(name, capital=hex, lost=None)

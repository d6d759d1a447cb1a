"""`/gm adjust` in Mighty Empires: hexes, features, power, and characters' experience and injuries."""

from typing import Self

from rules.core import names
from rules.core.amounts import BadAmount, changed, is_amount
from rules.core.ruleset import NEUTRAL
from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.gm_actions import GmAction
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, upkeep
from rules.empires.orders.sheet_edits import land_named
from rules.empires.refusals import one_of
from rules.empires.rulebook_tables import FEATURES, INJURIES
from rules.empires.state import EMPTY, EmpiresGame
from rules.empires.territory import control, neutrals
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL

_FORTRESSES = {"no fortress": 0, "fortress": 1, "mighty fortress": 2}
# A capital belongs to a kingdom, and a tunnel has two ends, so neither can be set on one hex.
ADJUSTABLE_FEATURES = (*(name for name in FEATURES.by_name if name not in (CAPITAL, "tunnel")), *_FORTRESSES)
LASTING_INJURIES = tuple(dict.fromkeys(row["name"] for row in INJURIES.rows if row["text"]))
_TOPIC = "The GM's hand"
_MOST_EXPERIENCE = 99


class Adjust(GmAction):
    """An amount is a new total, or a change such as `+1`. An injury is given, or removed if `-` leads.

    Orders that become illegal lapse as Orders closes.
    """

    kind = "adjust"
    faction: str
    reason: str
    location: str | None = None
    power: str | None = None
    feature: str | None = None
    character: str | None = None
    experience: str | None = None
    injury: str | None = None

    def favours(self, game: EmpiresGame, faction: str) -> bool:
        gains = any(amount and amount[0] != "-" for amount in (self.power, self.experience))
        heals = (self.injury or "").startswith("-")
        return faction == self.faction and (bool(self.location) or gains or heals)

    def _check(self, game: EmpiresGame) -> Self | Refusal:
        is_of_a_kingdom = self.power or self.character
        factions = game.state.playing if is_of_a_kingdom else (*game.state.playing, NEUTRAL)
        name = names.find("kingdom", self.faction, factions)
        if isinstance(name, Refusal):
            return name
        if wrong := next((a for a in (self.power, self.experience) if a and not is_amount(a)), None):
            return BadAmount(wrong)
        is_incomplete = bool(self.character) != bool(self.experience or self.injury) or (
            self.feature and not self.location
        )
        if is_incomplete or not (self.location or is_of_a_kingdom):
            return refusals.NothingToAdjust()
        checked = self.but(faction=name)._check_hex(game)
        return checked if isinstance(checked, Refusal) else checked._check_character(game)

    def _check_hex(self, game: EmpiresGame) -> Self | Refusal:
        hex = land_named(game, self.location) if self.location else None
        feature = one_of("feature", self.feature, ADJUSTABLE_FEATURES) if self.feature else None
        if isinstance(hex, Refusal):
            return hex
        if isinstance(feature, Refusal):
            return feature
        # Refusing an unexplored capital would tell the GM where a neutral kingdom lies.
        holder = next((name for name, kingdom in game.state.kingdoms.items() if kingdom.capital == hex), None)
        if hex and holder and (holder != self.faction or feature not in _FORTRESSES):
            return refusals.NothingToAdjust()
        return self.but(location=hex, feature=feature)

    def _check_character(self, game: EmpiresGame) -> Self | Refusal:
        """A kingdom's characters are private, so a refusal suggests no name."""
        if not self.character:
            return self
        court = game.state.characters[self.faction]
        found = next((one for one in court if names.fold(one.name) == names.fold(self.character)), None)
        if not found:
            return refusals.NoSuchCharacter(self.faction, self.character)
        if not self.injury:
            return self.but(character=found.name)
        injury = one_of("injury", self.injury.lstrip("+- "), LASTING_INJURIES)
        if isinstance(injury, Refusal):
            return injury
        return self.but(character=found.name, injury=("-" if self.injury.startswith("-") else "") + injury)

    def _do(self, context: TurnContext) -> None:
        owner = "" if self.faction == NEUTRAL else self.faction
        if self.location:
            self._adjust_hex(context, self.location, owner)
        if self.power:
            kingdom = context.state.kingdoms[owner]
            # A new total is public, so nothing is left to hide. After a change, what is left stays unsaid.
            hidden = kingdom.secretly_spent if self.power[0] in "+-" else 0
            context.update_kingdom(owner, power=changed(kingdom.power, self.power), secretly_spent=hidden)
            how = "changes by" if self.power[0] in "+-" else "is now"
            self._announce(context, f"The power of {owner} {how} {self.power}")
        if self.character and self.experience:
            self._adjust_experience(context, self.character, self.experience)
        if self.character and self.injury:
            self._adjust_injuries(context, self.character, self.injury)
        for name in context.state.playing:
            upkeep.fit_to_territory(context, name)
        upkeep.appoint_neutral_leaders(context)

    def _announce(self, context: TurnContext, change: str) -> None:
        context.note(_TOPIC, f"{change}: {self.reason}", to=EVERYONE)

    def _adjust_hex(self, context: TurnContext, hex: str, owner: str) -> None:
        neutrals.explore(context, hex, is_defended=not owner)
        control.hand_over(context, hex, owner)
        land, change = context.state.lands[hex], f"{hex} now belongs to {owner or 'nobody'}"
        if self.feature in _FORTRESSES:
            context.update_land(hex, fortress=_FORTRESSES[self.feature])
        elif self.feature and land.feature == CAPITAL:
            return self._announce(context, f"{change}, and stays a capital")
        elif self.feature:
            if land.tunnel:
                context.update_land(land.tunnel, feature=EMPTY, tunnel="")
            context.update_land(
                hex, feature=self.feature, tunnel="", wizard_died=False, wizard_dismissed=False
            )
        return self._announce(context, change + (f" ({self.feature})" if self.feature else ""))

    def _adjust_experience(self, context: TurnContext, name: str, amount: str) -> None:
        """Advances follow: new ones are rolled, and the latest go with the experience that earned them."""
        character = characters.named(context, self.faction, name)
        assert character
        experience = min(_MOST_EXPERIENCE, changed(character.experience, amount))
        if experience > character.experience:
            characters.gain_experience(
                context, self.faction, name, [("from the GM", experience - character.experience)]
            )
        else:
            advances = character.advances[: experience // characters.EXPERIENCE_PER_ADVANCE]
            context.replace_character(
                self.faction, name, character.but(experience=experience, advances=advances)
            )
        how = "changes by" if amount[0] in "+-" else "is now"
        self._announce(context, f"The experience of {name} of {self.faction} {how} {amount}")

    def _adjust_injuries(self, context: TurnContext, name: str, injury: str) -> None:
        character = characters.named(context, self.faction, name)
        assert character
        injuries, what = list(character.injuries), injury.removeprefix("-")
        if injury == what:
            injuries.append((what, "the foe"))
        elif had := [one for one in injuries if one[0] == what]:
            injuries.remove(had[-1])
        context.replace_character(self.faction, name, character.but(injuries=tuple(injuries)))
        self._announce(
            context, f"{name} of {self.faction} {'suffers' if injury == what else 'is rid of'} {what}"
        )

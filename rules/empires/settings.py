"""What the GM of a Mighty Empires campaign may set."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from rules.core.settings import Length, Settings, phase_length, setting

ON = "on"
Switch = Annotated[Literal["on", "off"], BeforeValidator(lambda typed: str(typed).lower())]


def _switch(about: str) -> Any:
    return setting(ON, about, "on or off", "on", "off")


class EmpiresSettings(Settings):
    turns: int = setting(
        10,
        "From this turn on, a D6 ends the campaign on 4+",
        "a number from 1 to 100",
        "6",
        "10",
        ge=1,
        le=100,
    )
    orders: Length = phase_length("2 days", "Orders")
    interim: Length = phase_length("1 day", "the choice to fight or flee")
    battles: Length = phase_length("4 days", "each round of battles")
    council: Length = phase_length("1 day", "the Council after a capital is lost")
    events: Switch = _switch("Random events")
    beast: Switch = _switch("Whether the Beast can wake")
    mercenaries: Switch = _switch("Whether the dice put mercenaries up for hire")
    personae: Switch = _switch("Whether wandering heroes join the weakest kingdom")
    lists: Annotated[Literal["optional", "required"], BeforeValidator(lambda typed: str(typed).lower())] = (
        setting(
            "optional",
            "Whether the capital gives power only while every army has a list",
            "optional or required",
            *("optional", "required"),
        )
    )
    neutral_kingdoms: int = setting(
        2,
        "How many neutral kingdoms the dice hide, on a map that names none",
        "a number from 0 to 8",
        "0",
        "2",
        "3",
        ge=0,
        le=8,
    )
    war_footing: int = setting(
        4, "What War Footing adds to unit recovery", "a number from 0 to 10", "2", "4", ge=0, le=10
    )

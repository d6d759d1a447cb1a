"""The verbs of the buttons that `armies` adds."""

from enum import StrEnum


class ArmiesVerb(StrEnum):
    SPLIT = "split"

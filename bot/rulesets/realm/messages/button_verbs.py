"""The verbs of the realm's own buttons."""

from enum import StrEnum


class RealmVerb(StrEnum):
    HAND = "hand"
    TEAM = "myteam"
    GUEST = "guest"

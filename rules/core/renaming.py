"""Putting a faction's new name wherever a stored value has its old one.

A faction may share its name with a place, a hero or an army. So each ruleset lists, by class, the fields
that hold such other text, and every field that is not listed is searched. A field that holds both has a
suffix, which says where in it the factions are: `keys`, `values`, or `last` (of a pair, or of each pair).
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from rules.core.settings import Settings
from rules.core.values import Value, field_names

_ValueT = TypeVar("_ValueT", bound=Value)

# The fields' names with spaces between them, or a function that gives them for one value.
OtherText = Mapping[type[Value], str | Callable[[Any], str]]

_IN_ANY_CLASS = ("phase", "former_names", "location", "hex", "tile", "army", "general")


def renamed(value: _ValueT, names: Mapping[str, str], other_text: OtherText) -> _ValueT:
    """`names` has each old name with its new one. Sentences that the bot wrote are left as they are."""
    changed: _ValueT = _Renaming(names, other_text).anywhere(value)
    return changed


class _Renaming:
    def __init__(self, names: Mapping[str, str], other_text: OtherText) -> None:
        self._names, self._other_text = names, other_text

    def anywhere(self, part: Any) -> Any:
        if type(part) is str:
            # No name has a `|`, so that mark joins a faction's name to that of something of its own.
            name, mark, rest = part.partition("|")
            return self._names.get(name, name) + mark + rest
        if isinstance(part, tuple):
            return tuple(map(self.anywhere, part))
        if isinstance(part, dict):
            return {self.anywhere(key): self.anywhere(item) for key, item in part.items()}
        if isinstance(part, Value) and not isinstance(part, Settings):
            listed = self._listed(part)
            fields = field_names(type(part))
            return part.but(**{name: self._in(getattr(part, name), listed.get(name)) for name in fields})
        return part

    def _listed(self, part: Value) -> dict[str, str]:
        """Each listed field's suffix, which is empty if it holds no faction."""
        entries = list(_IN_ANY_CLASS)
        for kind in type(part).mro():
            text = self._other_text.get(kind, "")
            entries += (text(part) if callable(text) else text).split()
        return {name: where for name, _, where in (entry.partition(":") for entry in entries)}

    def _in(self, field: Any, where: str | None) -> Any:
        match where, field:
            case None, _:
                return self.anywhere(field)
            case "keys", dict():
                return {self.anywhere(key): item for key, item in field.items()}
            case "values", dict():
                return {key: self.anywhere(item) for key, item in field.items()}
            case "last", (str() as first, last):
                return first, self.anywhere(last)
            case "last", tuple():
                return tuple(self._in(pair, where) for pair in field)
        return field

"""Rules versions: each log entry replays under the rules that it was played by.

Live play always uses `RULES_VERSION`. Only a `legacy.py` compares versions: it gives each old rule a named
predicate, such as `conceding_earns_renown(state)`, and keeps the old code.
"""

from typing import Any, Self

from rules.core.values import Value, field_names

# Releases 0.1.0 and 0.2.0, which stored no version.
FIRST_RULES_VERSION = 1
# Each release that corrects a rule or adds a key to the export raises it by one.
RULES_VERSION = 2


class Versioned(Value):
    """A value that knows its rules version.

    A part of the state whose own methods depend on the version, such as a battle, can inherit this too.
    Give it `rules_version=state.rules_version` where it is made; it then changes version with the state.
    """

    rules_version: int = RULES_VERSION

    def under(self, rules_version: int) -> Self:
        """This value, and every versioned part of it, under that version."""
        if rules_version == self.rules_version:
            return self
        changed: Self = _with_version(self, rules_version)
        return changed

    def with_stored_version(self) -> Self:
        """For a value that was just read from JSON: one that names no version is of the first."""
        return self if "rules_version" in self.model_fields_set else self.under(FIRST_RULES_VERSION)


def _with_version(part: Any, rules_version: int) -> Any:
    if not part or isinstance(part, (str, int)):
        return part
    if isinstance(part, Value):
        fields = {name: _with_version(getattr(part, name), rules_version) for name in field_names(type(part))}
        if isinstance(part, Versioned):
            fields["rules_version"] = rules_version
        return part.but(**fields)
    if isinstance(part, tuple):
        return tuple(_with_version(item, rules_version) for item in part)
    if isinstance(part, dict):
        return {key: _with_version(item, rules_version) for key, item in part.items()}
    return part

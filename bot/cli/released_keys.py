"""Which keys each release wrote, so that `tumult verify` can tell a key added since from a deleted one.

`releases/VERSION.json` lists them by path, such as `state.factions.roster`. A path leaves out list positions
and the names that players chose. `tests/releases/record_exports.py` writes the file.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from rules.core.settings import Settings
from rules.core.values import Value, field_names
from rules.core.versions import RULES_VERSION


@dataclass(frozen=True)
class Release:
    rules_version: int
    # A path that is not listed has all of today's keys.
    keys: Mapping[str, list[str]]

    def wrong_keys(self, path: str, part: Any) -> Iterator[str]:
        """What this release would have written otherwise, in a value that was read from an export."""
        if isinstance(part, Value):
            fields, present = field_names(type(part)), part.model_fields_set
            written = self.keys.get(path, fields)
            for name in fields:
                is_there = name in present
                if name in written and not is_there:
                    yield f"{path}.{name} is absent"
                elif is_there and name not in written:
                    yield f"{path}.{name} is from a later release"
                elif is_there and not _is_plain(getattr(part, name)):
                    yield from self.wrong_keys(f"{path}.{name}", getattr(part, name))
        elif isinstance(part, tuple | dict):
            for item in part.values() if isinstance(part, dict) else part:
                yield from self.wrong_keys(path, item)

    def as_saved(self, path: str, part: Any) -> Any:
        """A replayed value as it loads once this release has saved it: later fields have their defaults.

        Settings stay as they are, so a replay that has changed a later setting differs from the saved state.
        """
        if _is_plain(part) or isinstance(part, Settings):
            return part
        if isinstance(part, Value):
            written = self.keys.get(path, field_names(type(part)))
            kept = {name: self.as_saved(f"{path}.{name}", getattr(part, name)) for name in written}
            return type(part).model_construct(**kept)
        if isinstance(part, tuple):
            return tuple(self.as_saved(path, item) for item in part)
        if isinstance(part, dict):
            return {key: self.as_saved(path, item) for key, item in part.items()}
        return part

    def as_exported(self, path: str, part: Any) -> Any:
        """Today's summary without the keys that were added after this release."""
        if isinstance(part, list):
            return [self.as_exported(path, item) for item in part]
        if isinstance(part, dict) and path in self.keys:
            written = [name for name in part if name in self.keys[path]]
            return {name: self.as_exported(f"{path}.{name}", part[name]) for name in written}
        return part


def _is_plain(part: Any) -> bool:
    """Whether it has no keys inside it. Most of a state is so, and skipping it saves time."""
    return not part or isinstance(part, (str, int))


@cache
def releases_of(ruleset: str) -> tuple[Release, ...]:
    """The releases that have this ruleset, newest first."""
    found = [Release(RULES_VERSION, {})]
    recorded = [json.loads(file.read_bytes()) for file in (files("bot.cli") / "releases").iterdir()]
    for release in sorted(recorded, key=lambda release: release["release"], reverse=True):
        if release["rules_version"] < RULES_VERSION and ruleset in release["keys"]:
            found.append(Release(release["rules_version"], release["keys"][ruleset]))
    return tuple(found)

"""House rules as a TOML file: a ruleset's name, its settings and its tables."""

import re
import tomllib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from bot.parsing import text_encoding
from bot.parsing.tables import clean_cell, unclear_names
from bot.parsing.times import zone_names
from rules.core import names, phase_lengths
from rules.core.settings import Settings
from rules.core.spreadsheet import BrokenFile, Mistake, Row
from rules.core.values import Refusal
from rules.registry import RULESETS

MOST_BYTES = 200 * 1024
_RULESET = "ruleset"
_MOST_MISTAKES = 20
# tomllib's cost grows with the square of the parts in a dotted key.
_MOST_DOTS_IN_A_LINE = 100
_LONGEST_VALUE = 1000
_LONGEST_ECHO = 40


@dataclass(frozen=True)
class RulesFile:
    ruleset: str | None
    # The other keys, as they were typed.
    values: Mapping[str, Any]


def write(ruleset: str, settings: Settings) -> bytes:
    # Few campaigns ask for their file.
    import tomlkit

    document = tomlkit.document()
    document.add(
        tomlkit.comment("House rules for Tumult. A setting or a table that is left out keeps its default.")
    )
    document.add(
        tomlkit.comment("Use them with /campaign create rules_file: or tumult simulate --rules-file.")
    )
    document.add(_RULESET, ruleset)
    for name, setting in settings.listing().items():
        document.add(tomlkit.nl())
        document.add(tomlkit.comment(f"{setting.about}. It takes {setting.takes}."))
        document.add(
            name, int(setting.value) if re.fullmatch(r"0|[1-9][0-9]*", setting.value) else setting.value
        )
    for name in settings.tables:
        header, *rows = settings.table(name)
        document[name] = [dict(zip(header, row, strict=True)) for row in rows]
    return tomlkit.dumps(document).encode()


def parse(data: bytes) -> RulesFile | BrokenFile:
    if len(data) > MOST_BYTES:
        return _broken(f"The file is larger than the limit of {MOST_BYTES // 1024} KB.")
    text = text_encoding.decode(data)
    if isinstance(text, BrokenFile):
        return text
    # What a copy from a chat or a web page brings with it.
    text = re.sub(r"(?m)^```\w*[ \r]*$", "", text.replace("\N{NO-BREAK SPACE}", " "))
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if line.count(".") > _MOST_DOTS_IN_A_LINE:
            return _broken(f"Line {number} is too long for a setting.")
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        return _broken(_not_toml(error, lines))
    if not values:
        return _broken("The file holds no settings. /campaign rules-file gives one to start from.")
    key = next((key for key in values if names.fold(key) == _RULESET), None)
    if key is None:
        return RulesFile(None, values)
    typed = _text(values.pop(key)) or ""
    ruleset = names.find(_RULESET, typed, RULESETS)
    if isinstance(ruleset, Refusal):
        return _broken(f"ruleset: there is none called {_echo(typed)}. {_suggestion(typed, RULESETS)}")
    return RulesFile(ruleset, values)


def apply(file: RulesFile, ruleset: str, settings: Settings) -> Settings | BrokenFile:
    """`settings` with all that the file sets, or every mistake in it."""
    if file.ruleset not in (None, ruleset):
        return _broken(f"ruleset: the file is for {file.ruleset}, not {ruleset}. Change one of the two.")
    known = [*settings.listing(), *settings.tables]
    problems, seen = list[str](), set[str]()
    for key, value in file.values.items():
        name = names.fold(re.sub(r"[\s_]+", "-", key.strip()))
        changed: Settings | list[str]
        if name not in known:
            changed = [f"{_echo(key)} is not a setting of {ruleset}. {_suggestion(name, [*known, _RULESET])}"]
        elif name in seen:
            changed = [f"{name}: it is set twice. Keep one."]
        elif name in settings.tables:
            changed = _with_table(settings, name, value)
        else:
            changed = _with_setting(settings, name, value)
        seen.add(name)
        if isinstance(changed, Settings):
            settings = changed
        elif len(problems := problems + changed) >= _MOST_MISTAKES:
            break
    return _broken(*problems[:_MOST_MISTAKES]) if problems else settings


def _with_setting(settings: Settings, name: str, value: Any) -> Settings | list[str]:
    setting, typed = settings.listing()[name], _text(value)
    takes = f"It takes {setting.takes}. Try {', '.join(setting.examples)}."
    if typed is None:
        return [f"{name}: it needs one short value. {takes}"]
    both = phase_lengths.morning_and_evening(typed) if name in settings.timed_phases() else ()
    # The file is written in the 24-hour clock, so 10:00 and 11:00 are mornings.
    if both and not re.search(r"\b1[01]:\d\d", typed):
        return [f"{name}: {_echo(typed)} could be morning or evening. Write {' or '.join(both)}."]
    changed = settings.change(name, zone_names.usual(typed) if name == "timezone" else typed)
    if isinstance(changed, Settings):
        return changed
    near = () if re.search(r"\d", typed) else names.near(typed, setting.examples)
    hint = f"Did you mean {near[0]}?" if near else takes
    return [f"{name}: it cannot be {_echo(typed)}. {hint}"]


def _with_table(settings: Settings, name: str, entries: Any) -> Settings | list[str]:
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        return [f"{name}: it is a table. Start each of its entries with a line [[{name}]]."]
    default = type(settings)()
    columns, *default_rows = default.table(name)
    if not entries and not default_rows:
        return settings.but(**{name: getattr(default, name)})
    problems, rows = [], []
    for number, entry in enumerate(entries, 1):
        cells = {names.fold(key): _text(value) for key, value in entry.items()}
        problems += [f"{name}, entry {number}: {p}" for p in _wrong_cells(cells, columns, settings)]
        if len(cells) < len(entry):
            problems.append(f"{name}, entry {number}: a key is set twice. Keep one.")
        if len(problems) >= _MOST_MISTAKES:
            break
        rows.append(Row(number, {key: text or "" for key, text in cells.items()}))
    if problems:
        return problems
    changed = unclear_names(rows) or settings.with_table(name, rows)
    if isinstance(changed, Settings):
        return changed
    assert isinstance(changed, BrokenFile)
    return [
        f"{name}{f', entry {mistake.row}' if mistake.row else ''}: "
        + re.sub(r"^Row\b", "Entry", mistake.text)
        for mistake in changed.mistakes
    ]


def _wrong_cells(
    cells: Mapping[str, str | None], columns: Collection[str], settings: Settings
) -> Iterator[str]:
    for key, text in list(cells.items())[:_MOST_MISTAKES]:
        if key in columns:
            if text is None:
                yield f"{key} needs one short text, in quotes."
        elif isinstance(settings.find(key), Refusal):
            yield f"{_echo(key)} is not one of its keys. {_suggestion(key, columns)}"
        else:
            yield f"{key} is a setting. Move it above the first line in [[brackets]]."


def _text(value: Any) -> str | None:
    """A value as a GM would type it into a command, or None if it is no such thing."""
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        value = ", ".join(value)
    if isinstance(value, str):
        is_plain = len(value) <= _LONGEST_VALUE and not re.search(r"[\x00-\x08\x0e-\x1f]", value)
        return clean_cell(value) if is_plain else None
    return str(value) if isinstance(value, int | float) and abs(value) < 1e12 else None


def _not_toml(error: Exception, lines: list[str]) -> str:
    place = re.search(r"at line (\d+)", str(error))
    number = int(place[1]) if place else len("\n".join(lines).rstrip().split("\n"))
    if not isinstance(error, tomllib.TOMLDecodeError):
        return "The file holds a number or a list that is far too long."
    line = _echo(lines[number - 1])
    if re.search("overwrite|twice", str(error)):
        return f"Line {number}, {line}, sets a key a second time. Keep one."
    return f'Line {number}, {line}, is not TOML. Write it like orders = "2 days", in straight quotes.'


def _suggestion(typed: str, offered: Collection[str]) -> str:
    near = names.near(typed[:_LONGEST_ECHO], offered)
    return f"Did you mean {near[0]}?" if near else f"Use one of: {', '.join(offered)}."


def _echo(typed: str) -> str:
    return f"“{names.tidy(typed)[:_LONGEST_ECHO]}”"


def _broken(*problems: str) -> BrokenFile:
    return BrokenFile(tuple(Mistake(None, problem) for problem in problems))

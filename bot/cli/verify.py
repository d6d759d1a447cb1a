"""`tumult verify`: replay a finished campaign's export, and name the first thing that differs."""

import gzip
import json
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import typer

from bot.cli.failure import Failure
from bot.parsing.text_encoding import decode
from bot.referee.export import FORMAT
from rules.core import play
from rules.core.dice import Dice
from rules.core.log import Entry, Replay
from rules.core.ruleset import ENDED
from rules.core.values import AUDIT
from rules.registry import RULESETS

_MOST_BYTES = 500_000_000
# What reading a record that has been mangled can raise.
_MANGLED = (LookupError, ValueError, TypeError, AttributeError, AssertionError)


class _Differs(Exception):
    pass


def verify(file: Path, posted: str | None) -> None:
    record = _load(file)
    try:
        fingerprint = _check(record, posted)
    except _Differs as difference:
        raise Failure(f"{file} does not verify: {difference}") from None
    except _MANGLED as error:
        part = f"it lacks {error}" if isinstance(error, KeyError) else "a part of it has the wrong form"
        raise Failure(f"{file} does not verify: {part}. Export the campaign again.") from None
    typer.echo(f"Verified: {len(record['log'])} log entries give all {len(record['states'])} saved states.")
    if not posted:
        typer.echo(f"Check that the hash posted at the start was {fingerprint}, or pass it as --hash.")


def _load(file: Path) -> dict[str, Any]:
    try:
        with file.open("rb") as raw:
            data = (gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw).read(_MOST_BYTES)
        text = decode(data)
        record = json.loads(text) if isinstance(text, str) else None
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError, RecursionError):
        record = None
    except OSError as error:
        raise Failure(f"Cannot read {file}: {error.strerror}.") from None
    if not isinstance(record, dict) or "format" not in record:
        raise Failure(f"{file} is not a campaign's export. Get one with /campaign export.")
    if record["format"] != FORMAT or record.get("ruleset") not in list(RULESETS):
        raise Failure(f"{file} has a format or ruleset that this release does not know. Upgrade Tumult.")
    if "seed" not in record:
        raise Failure(
            f"{file} has no seed, since it was exported before the end. Export the campaign again then."
        )
    if record.get("states") == [] and record.get("turn") == 0:
        raise Failure(f"{file} is of a campaign that never started, so there is nothing to verify.")
    return record


def _check(record: dict[str, Any], posted: str | None) -> str:
    ruleset, dice = RULESETS[record["ruleset"]], Dice(record["seed"])
    for claimed in (record["seed_sha256"], *([posted.strip().lower()] if posted else [])):
        if claimed != dice.fingerprint:
            raise _Differs(f"its seed has the SHA-256 {dice.fingerprint}, and not {claimed!r}.")
    board = ruleset.board_type.model_validate(record["map"])
    replay, compared = Replay(ruleset, board, dice), 0

    def compare(up_to: int) -> None:
        nonlocal compared
        for number in range(compared, up_to):
            if number >= len(record["states"]):
                raise _Differs(f"the log leads to more states than the {number} that it holds.")
            state, saved = replay.states[number], ruleset.state_type.model_validate(record["states"][number])
            where = f"state {number + 1} (turn {state.turn}, {state.phase})"
            _same(where, *(one.model_dump(mode="json", context=AUDIT) for one in (saved, state)))
        compared = up_to

    for number, entry in enumerate(record["log"], 1):
        try:
            replay.follow(
                Entry.model_validate({name: entry[name] for name in Entry.model_fields if name in entry})
            )
        except _MANGLED:
            raise _Differs(f"log entry {number} is not a move that could have been made.") from None
        # A state is final once a later one has opened.
        compare(max(0, len(replay.states) - 1))
    compare(len(replay.states))
    if compared != len(record["states"]) or replay.game.state.phase != ENDED:
        raise _Differs(f"the log stops in state {compared}, before the end.")
    seen = play.view(replay.game, None)
    summary = {"turn": seen.turn, "phase": seen.phase, "winners": list(seen.winners)}
    summary |= {"settings": seen.settings.summary(), **ruleset.export(board, seen)}
    _same("the summary", {name: record[name] for name in summary}, summary)
    _same("the factions", sorted(faction["name"] for faction in record["factions"]), sorted(seen.factions))
    return dice.fingerprint


def _same(where: str, stated: Any, replayed: Any) -> None:
    for path, one, other in _differences((), stated, replayed):
        raise _Differs(
            f"in {where}, {' → '.join(path) or 'the list'} is {one!r}, but the replay gives {other!r}."
        )


def _differences(path: tuple[str, ...], one: Any, other: Any) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    if isinstance(one, dict) and isinstance(other, dict):
        for key in other | one:
            if (key in one) != (key in other):
                yield (*path, key), one.get(key, "absent"), other.get(key, "absent")
            else:
                yield from _differences((*path, key), one[key], other[key])
    elif isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        for number, pair in enumerate(zip(one, other, strict=True), 1):
            yield from _differences((*path, str(number)), *pair)
    elif one != other:
        yield path, one, other

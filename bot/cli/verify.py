"""`tumult verify`: replay a finished campaign's export, and name the first thing that differs."""

import gzip
import json
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BufferedReader
from pathlib import Path
from typing import Any

import typer

from bot.cli.failure import Failure
from bot.cli.released_keys import Release, releases_of
from bot.parsing.text_encoding import decode
from bot.referee.export import FORMAT
from rules.core import play
from rules.core.common_actions import Admit
from rules.core.dice import Dice
from rules.core.log import START, UNDO, Entry, Replay
from rules.core.ruleset import ENDED, State
from rules.core.values import AUDIT, Value
from rules.core.versions import FIRST_RULES_VERSION, RULES_VERSION
from rules.registry import RULESETS

# Four times what a campaign may store, for those from before that limit.
_MOST_BYTES = 200_000_000
_CHUNK_BYTES = 1_000_000
# Keys of the summary that every release wrote, and that a replay does not give.
_NOT_REPLAYED = ("name", "deadline", "paused")
# What reading a record that has been mangled can raise.
_MANGLED = (
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    AssertionError,
    ArithmeticError,
    RecursionError,
)


class _Differs(Exception):
    pass


def verify(file: Path, posted: str | None) -> None:
    record = _load(file)
    try:
        first, *later = _check(record, posted)
    except _Differs as difference:
        # On one line, so that the file cannot add a verdict of its own.
        raise Failure(f"{file} does not verify: {difference}".replace("\n", " ")) from None
    except _MANGLED as error:
        part = f"it lacks {error}" if isinstance(error, KeyError) else "a part of it has the wrong form"
        raise Failure(f"{file} does not verify: {part}. Export the campaign again.") from None
    typer.echo(f"Verified: {len(record['log'])} log entries give all {len(record['states'])} saved states.")
    if not posted:
        typer.echo(f"Check that the hash posted at the start was {first}, or pass it as --hash.")
    for fingerprint in later:
        typer.echo(f"The end was undone. Check that the hash posted then was {fingerprint}.")


def _load(file: Path) -> dict[str, Any]:
    try:
        with file.open("rb") as raw:
            text = decode(_unpacked(file, raw))
        record = json.loads(text) if isinstance(text, str) else None
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError, RecursionError):
        record = None
    except MemoryError:
        raise Failure(f"{file} is too large for this computer's memory.") from None
    except OSError as error:
        raise Failure(f"Cannot read {file}: {error.strerror}.") from None
    if not isinstance(record, dict) or "format" not in record:
        raise Failure(f"{file} is not a campaign's export. Get one with /campaign export.")
    if record["format"] != FORMAT or record.get("ruleset") not in list(RULESETS):
        raise Failure(f"{file} has a format or ruleset that this release does not know. Upgrade Tumult.")
    if isinstance(version := record.get("rules_version"), int) and version > RULES_VERSION:
        raise Failure(f"{file} was exported by a later release. Upgrade Tumult.")
    if "seed" not in record:
        raise Failure(
            f"{file} has no seed, since it was exported before the end. Export the campaign again then."
        )
    if record.get("states") == [] and record.get("turn") == 0:
        raise Failure(f"{file} is of a campaign that never started, so there is nothing to verify.")
    return record


def _unpacked(file: Path, raw: BufferedReader) -> bytes:
    """A packed file is measured as it is read, as a small one can unpack to gigabytes."""
    source = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
    data = bytearray()
    while chunk := source.read(_CHUNK_BYTES):
        data += chunk
        if len(data) > _MOST_BYTES:
            raise Failure(f"{file} holds far more than any campaign's export. Get one with /campaign export.")
    return bytes(data)


def _check(record: dict[str, Any], posted: str | None) -> list[str]:
    """Returns the hash of each seed. An undo of the end starts a new one."""
    undos = (entry["details"] for entry in record["log"] if entry["kind"] == UNDO)
    seeds = [*(details["previous_seed"] for details in undos if details), record["seed"]]
    hashes = [Dice(seed).fingerprint for seed in seeds]
    if record["seed_sha256"] != hashes[-1]:
        raise _Differs(f"its seed has the SHA-256 {hashes[-1]}, and not {record['seed_sha256']!r}.")
    if posted and posted.strip().lower() != hashes[0]:
        raise _Differs(
            f"its seed at the start has the SHA-256 {hashes[0]}, and not {posted.strip().lower()!r}."
        )
    _Audit(record, Dice(seeds[0])).run()
    return hashes


class _Audit:
    """Compares an export with its replay. Each part must have the keys of a release of its rules version."""

    def __init__(self, record: dict[str, Any], dice: Dice) -> None:
        self._record, self._ruleset = record, RULESETS[record["ruleset"]]
        self._board = self._ruleset.board_type.model_validate(record["map"])
        self._replay = Replay(self._ruleset, self._board, dice)
        self._compared = 0
        # Each faction's start, as the log gives it.
        self._starts: dict[str, int] = {}

    def run(self) -> None:
        # A map is saved when the campaign is created, which may have been under any release.
        _check_keys("the map", "map", self._board, releases_of(self._ruleset.name))
        for number, stated in enumerate(self._record["log"], 1):
            try:
                self._follow(f"log entry {number}", stated)
            except _MANGLED:
                raise _Differs(f"log entry {number} is not a move that could have been made.") from None
            # A state is final once a later one has opened.
            self._compare_states(len(self._replay.states) - 1)
        self._compare_states(len(self._replay.states))
        if self._compared != len(self._record["states"]) or self._replay.game.state.phase != ENDED:
            raise _Differs(f"the log stops in state {self._compared}, before the end.")
        if self._replay.game.dice.seed != self._record["seed"]:
            raise _Differs("its seed is not the one that its log ends with.")
        self._compare_summary()

    def _releases(self, rules_version: int) -> list[Release]:
        found = [one for one in releases_of(self._ruleset.name) if one.rules_version == rules_version]
        if not found:
            raise _Differs(f"no release has played {self._ruleset.name} by rules version {rules_version}.")
        return found

    def _as_saved(self, state: State) -> State:
        if state.rules_version == RULES_VERSION:
            return state
        saved: State = self._releases(state.rules_version)[0].as_saved("state", state)
        return saved.under(state.rules_version)

    def _follow(self, where: str, stated: dict[str, Any]) -> None:
        read = Entry.model_validate({name: stated[name] for name in Entry.model_fields if name in stated})
        entry, replay = read.with_stored_version(), self._replay
        if entry.rules_version < replay.rules_version:
            raise _Differs(f"{where} claims older rules than the entry before it.")
        if "at" not in stated:
            raise _Differs(f"in {where}, at is absent.")
        releases = self._releases(entry.rules_version)
        _check_keys(where, "log", read, releases)
        if entry.kind == START:
            settings = self._ruleset.settings_type.model_validate(entry.details["settings"])
            _check_keys(where, "state.settings", settings, releases)
        elif action_type := play.action_types(self._ruleset).get(entry.kind):
            _check_keys(where, f"log.{entry.kind}", action_type.model_validate(entry.details), releases)
        if entry.rules_version > replay.rules_version:
            # The host upgraded here, and the new release went on from what the old one had saved.
            replay.states = [self._as_saved(state) for state in replay.states]
        replay.follow(entry)
        if entry.kind == START:
            self._starts |= entry.details["seats"]
        elif entry.kind == Admit.kind:
            self._starts[entry.details["faction"]] = entry.details["seat"]

    def _compare_states(self, up_to: int) -> None:
        while self._compared < up_to:
            number = self._compared
            if number >= len(self._record["states"]):
                raise _Differs(f"the log leads to more states than the {number} that it holds.")
            state = self._replay.states[number]
            saved = self._ruleset.state_type.model_validate(self._record["states"][number])
            where = f"state {number + 1} (turn {state.turn}, {state.phase})"
            _check_keys(where, "state", saved, self._releases(state.rules_version))
            stated = _audited(saved.with_stored_version())
            if stated != _audited(state):
                # It may differ only in fields that were added after it was saved.
                _same(where, stated, _audited(self._as_saved(state)))
            self._compared += 1

    def _compare_summary(self) -> None:
        record = self._record
        exported_under = record.get("rules_version", FIRST_RULES_VERSION)
        if exported_under < self._replay.rules_version:
            raise _Differs("it claims older rules than its last log entry.")
        for name in _NOT_REPLAYED:
            if name not in record:
                raise _Differs(f"in the summary, {name} is absent.")
        game = self._replay.game
        seen = play.view(replace(game, state=self._as_saved(game.state)), None)
        summary = {"turn": seen.turn, "phase": seen.phase, "winners": list(seen.winners)}
        summary |= {"settings": seen.settings.summary(), **self._ruleset.export(self._board, seen)}
        stated = {name: record[name] for name in summary if name in record}
        expected = [release.as_exported("summary", summary) for release in self._releases(exported_under)]
        if stated not in expected:
            _same("the summary", stated, expected[0])
        factions = sorted(faction["name"] for faction in record["factions"])
        _same("the factions", factions, sorted(seen.factions))
        starts = {faction["name"]: faction["start"] for faction in record["factions"]}
        _same("the factions' starts", starts, starts | {n: s for n, s in self._starts.items() if n in starts})


def _audited(state: State) -> dict[str, Any]:
    return state.model_dump(mode="json", context=AUDIT)


def _check_keys(where: str, path: str, part: Value, releases: Sequence[Release]) -> None:
    """One of these releases must have written exactly the keys that `part` was read from."""
    if all(any(release.wrong_keys(path, part)) for release in releases):
        raise _Differs(f"in {where}, {next(releases[0].wrong_keys(path, part))}.")


def _same(where: str, stated: Any, replayed: Any) -> None:
    if stated == replayed:
        return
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

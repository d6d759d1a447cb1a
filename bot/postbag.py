"""The courier's side of the outbox. It takes few connections at a time, and leaves the rest to replies."""

import asyncio
import logging
import secrets
from dataclasses import dataclass, field

from bot.messages.post import Post
from bot.referee.desk import Referee
from storage import outbox
from storage.engines import Unavailable
from storage.models import Letter

_log = logging.getLogger(__name__)

# The key under which a person's DM channel is kept among the cards. Opening it again would cost a request.
DM = "dm channel"
_READERS = 2
_LOOK_AHEAD = 12
_RETRY_SECONDS = 2


def thread_key(card: str) -> str:
    return f"thread of {card}"


@dataclass
class Parcel:
    letter: Letter
    post: Post
    # The ids of the messages and channels that it refers to: those on record, and those that sending it made.
    known: dict[str, int]
    is_last: bool
    # Later letters that it makes needless.
    outdated: list[Letter] = field(default_factory=list)
    learned: dict[str, int] = field(default_factory=dict)

    def id_of(self, key: str | None) -> int | None:
        return (self.known | self.learned).get(key or "")


class Postbag:
    def __init__(self, referee: Referee) -> None:
        self._database, self._clock = referee.database, referee.clock
        self._name = secrets.token_hex(8)
        self._reading, self._writing = asyncio.Semaphore(_READERS), asyncio.Lock()
        self._sent: dict[str, Parcel] = {}

    async def next(self, address: int) -> Parcel | None:
        shared = self._database.is_shared
        async with self._reading, self._database.write() if shared else self._database.read() as session:
            if shared and not await outbox.claim(session, address, self._name, self._clock()):
                return None
            if not (letters := await outbox.waiting(session, address, _LOOK_AHEAD)):
                return None
            letter, *behind = letters
            post = Post.model_validate_json(letter.post)
            keys = [DM] if letter.is_dm else []
            keys += [post.card] if post.card else []
            keys += [post.thread.card, thread_key(post.thread.card)] if post.thread else []
            known = await outbox.cards(session, letter, keys) if keys else {}
        parcel = Parcel(letter, post, known, is_last=False)
        if post.card in known:
            _catch_up(parcel, behind)
        # Another process leaves its new mail to whichever holds the claim.
        parcel.is_last = not shared and len(behind) == len(parcel.outdated) < _LOOK_AHEAD - 1
        return parcel

    async def release(self, parcel: Parcel) -> None:
        if parcel.letter.claimed_by:
            async with self._writing, self._database.write() as session:
                await outbox.release(session, parcel.letter)

    async def strike_off(self, parcel: Parcel) -> None:
        """Returns after the commit, however long that takes: sending it again might show it twice.

        Those that were sent while one transaction ran share the next.
        """
        self._sent[parcel.letter.nonce] = parcel
        async with self._writing:
            while parcel.letter.nonce in self._sent:
                try:
                    await self._write_off(list(self._sent.values()))
                except Unavailable as error:
                    _log.warning("Could not note what was delivered, and will try again: %s", error)
                    await asyncio.sleep(_RETRY_SECONDS)

    async def _write_off(self, parcels: list[Parcel]) -> None:
        async with self._database.write() as session:
            for parcel in parcels:
                if parcel.learned:
                    await outbox.remember(session, parcel.letter, parcel.learned)
            await outbox.remove(session, [letter for p in parcels for letter in (p.letter, *p.outdated)])
        for parcel in parcels:
            del self._sent[parcel.letter.nonce]


def _catch_up(parcel: Parcel, behind: list[Letter]) -> None:
    """Of several edits of one card in a row, only the last is worth a request."""
    for letter in behind:
        post = Post.model_validate_json(letter.post)
        same = letter.campaign_id, post.card, post.thread
        if same != (parcel.letter.campaign_id, parcel.post.card, parcel.post.thread):
            return
        parcel.post = post
        parcel.outdated.append(letter)

"""Reading and deleting queued messages. It takes few connections at a time, leaving the rest to replies."""

import asyncio
import logging
import secrets
from dataclasses import dataclass, field

from pydantic import ValidationError

from bot.delivery.send_slots import Priority
from bot.messages import damage
from bot.messages.formatting import lines, mention
from bot.messages.post import Post
from bot.referee.transactions import Referee
from storage import outbox
from storage.engines import Unavailable
from storage.models import OutboxMessage

_log = logging.getLogger(__name__)

# The key under which a person's DM channel is kept among the cards. Opening it again would cost a request.
DM = "dm channel"
_READERS = 2
_LOOK_AHEAD = 12
_RETRY_SECONDS = 2


def thread_key(card: str) -> str:
    return f"thread of {card}"


def _pinged_key(copy: str) -> str:
    """On record when a card has pinged in place of its copy in the thread."""
    return f"pings of {copy}"


@dataclass
class QueuedMessage:
    row: OutboxMessage
    post: Post
    # The ids of the messages and channels that it refers to: those on record, and those that sending it made.
    known: dict[str, int]
    is_last: bool = False
    # That of the most urgent at its address, since nothing overtakes it there: with it, and once it has gone.
    priority: Priority = Priority.LAST
    priority_behind: Priority = Priority.LAST
    # It is an edit, and a later one waits.
    is_superseded: bool = False
    # Later messages that it makes needless.
    outdated: list[OutboxMessage] = field(default_factory=list)
    # Its copy in a thread, if it pings in that one's place and opens the thread itself.
    pings_for: Post | None = None
    learned: dict[str, int] = field(default_factory=dict)

    def id_of(self, key: str | None) -> int | None:
        return (self.known | self.learned).get(key or "")

    def note_posted(self, message_id: int) -> None:
        if self.post.card:
            self.learned[self.post.card] = message_id
        if self.pings_for and self.pings_for.card:
            self.learned[_pinged_key(self.pings_for.card)] = message_id

    def keep_copy(self) -> None:
        """The card has not done all that its copy would, so the copy is sent after all."""
        self.pings_for, self.outdated, self.is_last = None, [], False
        self.priority_behind = min(self.priority_behind, Priority.ORDINARY)


class OutboxQueue:
    def __init__(self, referee: Referee) -> None:
        self._database, self._clock = referee.database, referee.clock
        self._name = secrets.token_hex(8)
        self._reading, self._writing = asyncio.Semaphore(_READERS), asyncio.Lock()
        self._sent: dict[str, QueuedMessage] = {}

    async def next(self, address: int, *, is_late: bool = False) -> QueuedMessage | None:
        shared = self._database.is_shared
        async with self._reading, self._database.write() if shared else self._database.read() as session:
            if shared and not await outbox.claim(session, address, self._name, self._clock()):
                return None
            if not (rows := await outbox.waiting(session, address, _LOOK_AHEAD)):
                return None
            row, *behind = rows
            post, *later = posts = [_post_of(each) for each in rows]
            keys = [DM] if row.is_dm else []
            keys += [each.card for each in posts if each.card]
            keys += [post.thread.card, thread_key(post.thread.card)] if post.thread else []
            known = await outbox.cards(session, row, keys) if keys else {}
        queued = QueuedMessage(row, post, known)
        if post.card in known:
            _catch_up(queued, behind, later)
        elif is_late and behind:
            _ping_for_copy(queued, behind[0], later[0])
        rest = list(zip(behind, later, strict=True))[len(queued.outdated) :]
        # A blocked row is the record that the GM has been told.
        if post.card in known and not row.blocked:
            queued.is_superseded = any(_is_same_card(queued, *each) for each in rest)
        queued.priority_behind = min((_priority(*each, known) for each in rest), default=Priority.LAST)
        queued.priority = min(_priority(row, post, known), queued.priority_behind)
        # Another process leaves its new messages to whichever holds the claim.
        queued.is_last = not shared and len(behind) == len(queued.outdated) < _LOOK_AHEAD - 1
        return queued

    async def repeats_a_ping(self, queued: QueuedMessage) -> bool:
        """Whether its reader has been pinged with the same card, in its thread or in the channel."""
        key, campaign_id = queued.post.repeats, queued.row.campaign_id
        if not key or not campaign_id:
            return False
        async with self._reading, self._database.look_up() as session:
            return await outbox.is_posted(session, campaign_id, [key, _pinged_key(key)])

    async def release(self, queued: QueuedMessage) -> None:
        if queued.row.claimed_by:
            async with self._writing, self._database.write() as session:
                await outbox.release(session, queued.row)

    async def mark_delivered(self, queued: QueuedMessage) -> None:
        """Returns after the commit, however long that takes: sending it again might show it twice.

        Those that were sent while one transaction ran share the next.
        """
        self._sent[queued.row.nonce] = queued
        async with self._writing:
            while queued.row.nonce in self._sent:
                try:
                    await self._delete_delivered(list(self._sent.values()))
                except Unavailable as error:
                    _log.warning("Could not note what was delivered, and will try again: %s", error)
                    await asyncio.sleep(_RETRY_SECONDS)

    async def _delete_delivered(self, delivered: list[QueuedMessage]) -> None:
        async with self._database.write() as session:
            for queued in delivered:
                if queued.learned:
                    await outbox.remember(session, queued.row, queued.learned)
            await outbox.remove(session, [row for p in delivered for row in (p.row, *p.outdated)])
        for queued in delivered:
            del self._sent[queued.row.nonce]


def _post_of(row: OutboxMessage) -> Post:
    """One that is garbled must not hold up those behind it."""
    try:
        return Post.model_validate_json(row.post)
    except ValidationError:
        _log.error("Message %d in the outbox is damaged, so a notice of that goes in its place", row.id)
        return Post(text=damage.LOST_MESSAGE)


def _catch_up(queued: QueuedMessage, behind: list[OutboxMessage], posts: list[Post]) -> None:
    """Of several edits of one card in a row, only the last is worth a request."""
    for row, post in zip(behind, posts, strict=True):
        if not _is_same_card(queued, row, post):
            return
        queued.post = post
        queued.outdated.append(row)


def _ping_for_copy(queued: QueuedMessage, row: OutboxMessage, copy: Post) -> None:
    """A new card can ping its players itself. Its thread then gets the copy when the card next changes."""
    card, thread = queued.post, copy.thread
    is_its_copy = thread and thread.is_copy and thread.card == card.card
    if is_its_copy and row.campaign_id == queued.row.campaign_id and copy.card not in queued.known:
        queued.post = card.but(text=lines(card.text, " ".join(map(mention, copy.pings))), pings=copy.pings)
        queued.pings_for = copy
        queued.outdated.append(row)


def _is_same_card(queued: QueuedMessage, row: OutboxMessage, post: Post) -> bool:
    return (row.campaign_id, post.card, post.thread) == (
        queued.row.campaign_id,
        queued.post.card,
        queued.post.thread,
    )


def _priority(row: OutboxMessage, post: Post, known: dict[str, int]) -> Priority:
    if post.card in known or post.repeats:
        return Priority.LAST
    return Priority.ORDINARY if row.is_dm or post.card or post.thread else Priority.ANNOUNCEMENT

"""What the stand-in holds, and how Discord words it."""

import time
from dataclasses import dataclass, field
from itertools import count

from discord import Permissions

from bot.commands.bot_permissions import INVITE

TOKEN = "MTIz.test.token"
BOT_ID = 123
OWNER_ID = 1
TEXT, DM, THREAD = 0, 1, 11
_PRIVATE_THREAD = 12
_PIN_NOTICE = 6
_LONG_AGO = "2020-01-01T00:00:00+00:00"
_serial = count(1)


def new_id(shard=0):
    """A snowflake. As a server's id, it falls on `shard` of up to four."""
    return (10**11 + 12 * next(_serial) - 10**11 % 12 + shard) << 22


def user(user_id):
    name = "Tumult" if user_id == BOT_ID else f"user{user_id}"
    return {
        "id": str(user_id),
        "username": name,
        "discriminator": "0",
        "avatar": None,
        "bot": user_id == BOT_ID,
    }


def member(user_id):
    return {"user": user(user_id), "roles": [], "joined_at": _LONG_AGO, "flags": 0}


APPLICATION = {
    **{"id": str(BOT_ID), "name": "Tumult", "description": "", "icon": None, "owner": user(OWNER_ID)},
    **{"verify_key": "", "bot_public": False, "bot_require_code_grant": False, "flags": 0},
}


@dataclass
class Message:
    channel_id: int
    sent: dict
    # Each upload's name and size.
    files: dict
    id: int = field(default_factory=new_id)
    at: float = field(default_factory=time.monotonic)
    pinned: bool = False
    edits: int = 0
    # For Discord's own notice of a pin: the id of what was pinned.
    tells_of_pin: int | None = None

    @property
    def nonce(self):
        return self.sent.get("nonce")

    @property
    def text(self):
        """All its words, without the bold."""
        embeds = self.sent.get("embeds") or ()
        parts = [
            self.sent.get("content"),
            *(e.get(part) for e in embeds for part in ("title", "description")),
        ]
        return "\n".join(filter(None, parts)).replace("**", "").replace("\N{NO-BREAK SPACE}", " ")

    @property
    def controls(self):
        return [item for row in self.sent.get("components") or () for item in row["components"]]

    def payload(self):
        pinned = {"message_id": str(self.tells_of_pin), "channel_id": str(self.channel_id)}
        return {
            **{"id": str(self.id), "channel_id": str(self.channel_id), "author": user(BOT_ID), "type": 0},
            **{"content": self.sent.get("content") or "", "timestamp": _LONG_AGO, "edited_timestamp": None},
            **{"embeds": self.sent.get("embeds") or [], "components": self.sent.get("components") or []},
            **{"attachments": [], "mentions": [], "mention_roles": [], "mention_everyone": False},
            **{"tts": False, "pinned": self.pinned, "flags": self.sent.get("flags") or 0},
            **({"type": _PIN_NOTICE, "message_reference": pinned} if self.tells_of_pin else {}),
        }


@dataclass
class Guild:
    id: int
    has_bot: bool = True
    channels: list = field(default_factory=list)

    def payload(self):
        everyone = {"id": str(self.id), "name": "@everyone", "permissions": str(INVITE.value), "position": 0}
        return {
            **{"id": str(self.id), "name": "The Club", "owner_id": "1", "member_count": 1},
            **{"roles": [everyone], "members": [member(BOT_ID)]},
            "channels": [channel.payload() for channel in self.channels if channel.kind == TEXT],
            "threads": [channel.payload() for channel in self.channels if channel.kind == THREAD],
        }


@dataclass
class Channel:
    id: int
    kind: int = TEXT
    guild: Guild | None = field(default=None, repr=False)
    parent: "Channel | None" = None
    recipient: int | None = None
    # What a server's channel takes away from everyone.
    denied: Permissions = field(default_factory=Permissions.none)
    # The error code with which a DM is refused.
    refusal: int | None = None
    messages: list = field(default_factory=list)
    pin_notices: list = field(default_factory=list)
    # Of a thread.
    archived: bool = False
    locked: bool = False
    private: bool = False
    has_bot: bool = True

    @property
    def granted(self):
        return INVITE & ~(self.parent or self).denied

    def saying(self, words):
        return [message for message in self.messages if words in message.text]

    def payload(self):
        common = {"id": str(self.id), "type": _PRIVATE_THREAD if self.private else self.kind}
        if self.kind == DM:
            return common | {"recipients": [user(self.recipient)]}
        common |= {"guild_id": str(self.guild.id), "name": "campaign"}
        if self.kind == TEXT:
            overwrite = {"id": str(self.guild.id), "type": 0, "allow": "0", "deny": str(self.denied.value)}
            return common | {"position": 0, "permission_overwrites": [overwrite]}
        return common | {
            **{
                "parent_id": str(self.parent.id),
                "owner_id": str(BOT_ID),
                "message_count": 0,
                "member_count": 1,
            },
            "thread_metadata": {
                "archived": self.archived,
                "locked": self.locked,
                "auto_archive_duration": 60,
                "archive_timestamp": _LONG_AGO,
            },
        }

"""What players are told when stored data is damaged."""

from collections.abc import Sequence

from bot.messages.context import ping_the_gm
from bot.messages.post import Post

NOT_SAVED = (
    "That was **not saved**: a part of my database that it needs is **damaged**, and trying again will not "
    "help. Please tell whoever hosts me. My log tells them how to restore a backup."
)
LOST_MESSAGE = (
    "A message that I had for you is **damaged**, and I cannot send it. `/status` and `/map` show how things "
    "stand. Please tell whoever hosts me."
)
FOR_THE_HOST = "Start the bot again, and it will say which backup to restore."


def paused(gms: Sequence[int]) -> Post:
    return ping_the_gm(
        gms,
        "I have paused the campaign, as part of its record is **damaged**. Please tell whoever hosts me: "
        "my log tells them how to restore a backup. What was played after that backup must be sent again.",
    )

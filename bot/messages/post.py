"""A message as a value. Posts wait in the outbox as JSON, so this is a stored format."""

from typing import Literal

from bot.atlas.scene import Scene
from rules.values import Value


class Button(Value):
    """Labels are plain text: Discord reads no markdown in them."""

    label: str
    id: str
    style: Literal["primary", "secondary", "success", "danger"] = "secondary"


class Option(Value):
    """Choosing it is pressing a button with this `id`."""

    label: str
    id: str
    description: str = ""


class Menu(Value):
    placeholder: str
    options: tuple[Option, ...]


class Section(Value):
    name: str
    text: str


class Embed(Value):
    title: str = ""
    text: str = ""
    sections: tuple[Section, ...] = ()
    colour: str = "#8a6d3b"


class Picture(Value):
    campaign_id: int
    scene: Scene


class File(Value):
    name: str
    data: bytes


class Post(Value):
    text: str = ""
    embed: Embed | None = None
    picture: Picture | None = None
    # For replies only: the outbox holds no files.
    files: tuple[File, ...] = ()
    menus: tuple[Menu, ...] = ()
    buttons: tuple[Button, ...] = ()
    # The only people whom a mention in `text` notifies.
    pings: tuple[int, ...] = ()
    # A later post with the same key replaces this one.
    card: str | None = None

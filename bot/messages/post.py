"""A message as a value. Posts wait in the outbox as JSON, so this is a stored format."""

from typing import Literal

from pydantic import ConfigDict

from bot.rendering.scene import Scene
from rules.core.values import Value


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
    chosen: bool = False


class Menu(Value):
    """With an `id` of its own it is a checklist, and the ticked options' ids are added to that."""

    id: str | None = None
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


class Chronicle(Value):
    """The animation, the chart and the page. They are made on delivery, of the campaign as it then stands."""

    campaign_id: int
    kind: Literal["chronicle"]


class Photo(Value):
    campaign_id: int
    key: str
    alt: str


class Thread(Value):
    """Opened on a card at its first post. Failing that, posts go to the channel and copies are dropped."""

    card: str
    name: str
    is_copy: bool = False


class File(Value):
    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    name: str
    data: bytes


class Post(Value):
    text: str = ""
    embed: Embed | None = None
    picture: Picture | Chronicle | None = None
    photos: tuple[Photo, ...] = ()
    files: tuple[File, ...] = ()
    menus: tuple[Menu, ...] = ()
    buttons: tuple[Button, ...] = ()
    # The only people whom a mention in `text` notifies.
    pings: tuple[int, ...] = ()
    # A later post with the same key replaces this one.
    card: str | None = None
    # For a DM: the card that pings its reader with the same. A long backlog drops the DM once that is posted.
    repeats: str | None = None
    # For a DM of words alone: they head its reader's next DM from the same change, if they fit there.
    is_preface: bool = False
    pin: bool = False
    thread: Thread | None = None

"""The messages that carry the map editor."""

from bot.messages.formatting import escape, lines
from bot.messages.post import File, Post

BLANK = "Here is the map editor. Drop a picture of your map into it, or start on a blank sheet."
WITH_MAP = "Here is the map editor, with this campaign's map in it."
WITH_FILE = "Here is the map editor, with your file in it."
FOR_PICTURE = "That is a picture, and a map needs its locations too. Here is the map editor, with it inside."
FOR_PLACES = "That table has places but no routes. Here is the map editor, with a map proposed from it."


def with_page(lead: str, page: bytes, note: str = "") -> Post:
    text = lines(
        lead,
        escape(note),
        "1. Download the file and open it in a browser. It needs no account or network.",
        "2. Work through its tabs until it says **Ready to play**, and press **Save**.",
        "3. Attach the saved file as `map_file` to `/campaign create`, or to `/campaign map` in a lobby.",
    )
    return Post(text=text, files=(File(name="map-editor.html", data=page),))

"""Files for the editor, and what its page holds."""

import io
import json
import re
import zipfile
from base64 import b64decode

from PIL import Image

from tests.bot.club import VALE

BURGS = b"""Id,Burg,State,Capital,Population,Longitude,Latitude
1,Ashby,Mercia,capital,9000,1.5,52
2,Tarn,Mercia,,400,2.5,53
3,Oxbury,Wessex,,2000,1,50
"""


def picture(size=(200, 200), kind="PNG"):
    Image.new("RGB", size, "tan").save(file := io.BytesIO(), kind)
    return file.getvalue()


def saved_vale(size=(200, 200)):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("map.csv", VALE[1])
        archive.writestr("picture.png", picture(size))
    return file.getvalue()


def contents_of(page):
    contents = json.loads(re.search(rb'id="contents">(.*?)</script>', page)[1])
    return contents | {"picture": b64decode(contents["picture"])}

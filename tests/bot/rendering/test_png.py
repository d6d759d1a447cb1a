from io import BytesIO
from random import Random

from PIL import Image

from bot.rendering import png


def test_pillow_reads_back_every_pixel_and_colour():
    picture = Image.frombytes("P", (37, 11), Random(1).randbytes(37 * 11))
    picture.putpalette(Random(2).randbytes(3 * 256))
    written = png.encode(picture)

    Image.open(BytesIO(written)).verify()
    read = Image.open(BytesIO(written))
    assert (read.format, read.mode, read.size) == ("PNG", "P", (37, 11))
    assert read.tobytes() == picture.tobytes()
    assert read.getpalette() == picture.getpalette()

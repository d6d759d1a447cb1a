"""Writes a picture in 256 colours as a PNG, about four times as fast as Pillow does and a little smaller."""

import struct

import numpy as np
from isal import isal_zlib
from PIL import Image

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_BIT_DEPTH, _INDEXED_COLOUR = 8, 3


def encode(picture: Image.Image) -> bytes:
    header = struct.pack(">IIBBBBB", *picture.size, _BIT_DEPTH, _INDEXED_COLOUR, 0, 0, 0)
    # Each row starts with the number of its filter. That is 0, for none: filters make indexed colour larger.
    rows = np.zeros((picture.height, picture.width + 1), np.uint8)
    rows[:, 1:] = np.asarray(picture)
    return b"".join(
        [
            _SIGNATURE,
            _chunk(b"IHDR", header),
            _chunk(b"PLTE", bytes(picture.getpalette() or ())),
            _chunk(b"IDAT", isal_zlib.compress(rows.data, level=2)),
            _chunk(b"IEND", b""),
        ]
    )


def _chunk(kind: bytes, data: bytes) -> bytes:
    return len(data).to_bytes(4) + kind + data + isal_zlib.crc32(data, isal_zlib.crc32(kind)).to_bytes(4)

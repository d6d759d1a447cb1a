import gc
import os
from hashlib import shake_128
from io import BytesIO

import pytest
from hypothesis import HealthCheck, settings
from PIL import Image

from tests.databases import KINDS, new_database

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# By default Python looks for garbage every 700 objects, and now and then through all that was imported.
gc.set_threshold(50_000, 20, 20)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(params=KINDS)
async def database_url(request, tmp_path):
    """An empty database of each kind that this run can use."""
    async with new_database(request.param, tmp_path) as url:
        yield url


@pytest.fixture
def blank_maps(monkeypatch):
    """Drawing would take most of the time, and has tests of its own.

    In its place comes a tiny picture of the map's digest, so that two are equal only if they show the same.
    A map on a background is drawn for real, since a test that uploads one looks for it.
    `TUMULT_REAL_MAPS=1 pytest` draws them all.
    """
    if os.environ.get("TUMULT_REAL_MAPS"):
        return
    from bot.rendering import picture

    draw = picture.draw

    def draw_digest(board, scene, background=None):
        if background:
            return draw(board, scene, background)
        digest = shake_128((board.model_dump_json() + scene.model_dump_json()).encode()).digest(16 * 12 * 3)
        Image.frombytes("RGB", (16, 12), digest).save(file := BytesIO(), "PNG")
        return file.getvalue()

    monkeypatch.setattr(picture, "draw", draw_digest)

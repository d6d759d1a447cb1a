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


@pytest.fixture(params=KINDS)
async def database_url(request, tmp_path):
    """An empty database of each kind that this run can use."""
    async with new_database(request.param, tmp_path) as url:
        yield url


@pytest.fixture
def blank_maps(monkeypatch):
    """Drawing would take most of the time, and has tests of its own."""
    Image.new("RGB", (16, 12)).save(blank := BytesIO(), "PNG")
    monkeypatch.setattr("bot.rendering.picture.draw", lambda *_: blank.getvalue())

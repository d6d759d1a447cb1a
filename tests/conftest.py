import pytest
from hypothesis import HealthCheck, settings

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

import logging
from random import Random

import pytest

from tests.bot.club import TEST_SEED, open_club


@pytest.fixture
def seed():
    """A module whose tests follow the dice gives one of its own."""


@pytest.fixture
def real_maps():
    """A test that looks at what is drawn asks for this. Otherwise its club gets `blank_maps`."""


@pytest.fixture
async def club(request, database_url, caplog, monkeypatch, seed):
    """The bot apologises for its errors and goes on, so a test that did not expect one fails here."""
    if "real_maps" not in request.fixturenames:
        request.getfixturevalue("blank_maps")
    # That is where a generated map gets its seed.
    monkeypatch.setattr("secrets.randbelow", Random(TEST_SEED).randrange)
    async with open_club(database_url, seed) as club:
        yield club
    errors = [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
    assert not errors, [record.exc_text or record.getMessage() for record in errors]

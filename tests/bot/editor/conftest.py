import pytest

from tests.bot.editor.browser import chromium, open_editor


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def editor(browser, tmp_path):
    with open_editor(browser, tmp_path) as opened:
        yield opened

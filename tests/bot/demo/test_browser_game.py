"""`tumult demo --play`: a whole game from one channel, and a turn in a real browser."""

import asyncio
import os
import re
import shutil
import signal
from subprocess import PIPE
from urllib.parse import urlsplit

import pytest
from typer.testing import CliRunner

from bot.cli.app import app
from bot.demo.browser_game import FACTION, browser_game
from rules.registry import RULESETS
from tests.bot.club import controls, labels, read, replies
from tests.stand_in.process import TUMULT, finished

CHROMIUM = shutil.which("chromium")


@pytest.fixture
def undrawn(monkeypatch):
    monkeypatch.setattr("bot.rendering.picture.draw", lambda *_: b"\x89PNG")


@pytest.mark.parametrize("ruleset", RULESETS)
async def test_it_opens_at_your_move_with_no_deadline(ruleset, undrawn):
    async with browser_game(ruleset, "rulebook", 1) as game:
        context = await game.client.referee.read(1, lambda transaction: transaction.context())
        assert [name for name, seat in context.seats.items() if seat.players] == [FACTION]
        assert len(context.seats) > 1
        assert {context.settings.length(phase) for phase in (context.phase, "battles")} == {"off"}
        *_, prompt, guide = game.channel.history(viewer=game.you)
        assert controls(prompt)
        assert "Your move" in read(guide)
        assert game.env.backend.bot_user.name == "Tumult"


@pytest.mark.parametrize("ruleset", ["tumult", "armies"])
async def test_buttons_in_the_channel_carry_a_battle_against_the_computer(ruleset, undrawn):
    async with browser_game(ruleset, "club", 1) as game:
        you, channel = game.you, game.channel
        assert await game.client.referee.read(1, lambda transaction: transaction.row.map_name) == "four-dales"

        def newest(label):
            return next(m for m in reversed(channel.history(viewer=you)) if label in labels(m))

        for _ in range(30):
            prompt = replies(await you.click(newest("What do I do?"), label="What do I do?"))[0]
            if "Settle by dice" in labels(prompt):
                break
            for menu in (item for item in controls(prompt) if hasattr(item, "options")):
                marches = [o for o in menu.options if o.label.startswith(("Attack", "Move"))]
                march = max(marches, key=lambda o: (" v " in o.description, "yours" not in o.description))
                await you.select(prompt, [march.value], custom_id=menu.custom_id)
            await you.click(prompt, label="Fight" if "Fight" in labels(prompt) else "Ready")
        assert "decided by the dice" in read((await you.click(prompt, label="Settle by dice")).response)
        assert not channel.threads


def test_it_refuses_a_folder(tmp_path):
    result = CliRunner().invoke(app, ["demo", "--play", "--out", str(tmp_path)])
    assert (result.exit_code, "--out does not go with --play" in result.stderr) == (1, True)


@pytest.mark.skipif(not CHROMIUM, reason="There is no chromium on the PATH")
async def test_an_order_given_in_a_browser_leads_to_the_next_map(tmp_path):
    playwright = pytest.importorskip("playwright.async_api")
    # With no DISPLAY or BROWSER it opens no browser of its own.
    environment = {"PATH": os.defpath, "TMPDIR": str(tmp_path), "MPLCONFIGDIR": _font_cache()}
    demo = await asyncio.create_subprocess_exec(
        TUMULT, "demo", "--play", "--seed", "1", env=environment, stdout=PIPE, stderr=PIPE
    )
    try:
        async with playwright.async_playwright() as driver:
            browser = await driver.chromium.launch(executable_path=CHROMIUM)
            page = await browser.new_page(viewport={"width": 1280, "height": 850})
            page.set_default_timeout(60_000)
            said = await asyncio.wait_for(demo.stdout.readuntil(b"Ctrl-C"), 90)
            [url] = re.findall(r"http://\S+", said.decode())
            assert urlsplit(url).hostname == "127.0.0.1"
            await page.goto(url)
            # The page first tells simcord its size, and takes no choice until that is done.
            await page.locator("#action-status", has_text="Viewport updated").wait_for()
            await page.wait_for_function("() => window.simcordPreview.ready")
            await _play_a_turn(page.locator("#channel-timeline"), playwright.expect)
            await browser.close()
    finally:
        demo.send_signal(signal.SIGINT)
        code, out, errors = await finished(demo)
    assert (code, errors) == (0, "")
    assert "The demo has ended." in out
    assert not list(tmp_path.glob("*/demo.db"))


async def _play_a_turn(channel, expect):
    await channel.get_by_role("combobox", name="Choose your order").click()
    await channel.page.get_by_role("option", name="Attack Drowned Chapel").click()
    receipt = channel.get_by_role("article").filter(has_text="Your sealed order: attack Drowned Chapel")
    await receipt.get_by_role("button", name="Ready", exact=True).click()
    new_map = channel.get_by_role(
        "img", name=re.compile(r"After turn 1.*Free Company \(red\)[^.]*Drowned Chapel")
    )
    await expect(new_map).to_be_in_viewport(timeout=60_000)
    await expect(new_map).not_to_have_js_property("naturalWidth", 0, timeout=60_000)


def _font_cache():
    """Building another takes matplotlib seconds."""
    import matplotlib

    return matplotlib.get_cachedir()

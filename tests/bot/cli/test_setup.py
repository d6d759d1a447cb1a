import asyncio

from discord.gateway import DiscordWebSocket
from discord.http import Route
from typer.testing import CliRunner

from bot.cli.app import app
from tests.stand_in.server import stand_in
from tests.stand_in.world import TOKEN


async def test_it_asks_until_a_token_works_and_saves_that_privately(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # So that they are put back afterwards.
    monkeypatch.setattr(Route, "BASE", Route.BASE)
    monkeypatch.setattr(DiscordWebSocket, "DEFAULT_GATEWAY", DiscordWebSocket.DEFAULT_GATEWAY)
    saved = tmp_path / ".env"
    saved.write_text("BACKUP_DAYS=3\r\nDISCORD_TOKEN=old.bot.token\r\n", encoding="utf-8-sig")
    async with stand_in() as discord:
        typed = f"\n1234567890\n {TOKEN} \nn\n"
        environment = discord.environment | {"DISCORD_TOKEN": None}
        result = await asyncio.to_thread(CliRunner().invoke, app, ["setup"], typed, environment)
    assert result.exit_code == 0, result.output
    in_order = (
        *("Privacy Policy URL", "Install Link to None", "turn off Public Bot", "Reset Token"),
        *("may have been reset", "looks like the Application ID", "authorize?client_id=123"),
    )
    places = [result.output.index(words) for words in in_order]
    assert places == sorted(places)
    assert TOKEN not in result.output
    assert saved.read_text() == f"BACKUP_DAYS=3\nDISCORD_TOKEN={TOKEN}\n"
    assert saved.stat().st_mode & 0o777 == 0o600
    assert list(tmp_path.iterdir()) == [saved]

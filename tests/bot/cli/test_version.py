from importlib.metadata import version

from typer.testing import CliRunner

from bot.cli.app import app


def test_version_names_the_installed_release():
    result = CliRunner().invoke(app, ["--version"])
    assert (result.exit_code, result.output) == (0, f"tumult {version('tumult-bot')}\n")

import plistlib
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from bot.cli.app import app
from bot.cli.environment import Environment


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With a name that each format must escape, and a `tumult` in it."""
    folder = tmp_path / "Tom & Jo's 100% club"
    folder.mkdir()
    (folder / "tumult").touch(0o755)
    monkeypatch.chdir(folder)
    monkeypatch.setattr(sys, "argv", [str(folder / "tumult")])
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    for name in Environment.model_fields:
        monkeypatch.delenv(name.upper(), raising=False)
    return folder


def service(*options, **environment):
    return CliRunner().invoke(app, ["service", *options], env=environment)


def test_the_files_for_macos_and_windows_name_the_program_and_the_folder(folder):
    job = plistlib.loads(service("--system", "launchd").stdout.encode())
    assert (job["ProgramArguments"], job["WorkingDirectory"]) == ([f"{folder}/tumult", "run"], str(folder))
    task = ElementTree.fromstring(service("--system", "windows").stdout)
    assert f'"{folder}/tumult" run' in task.findtext(".//{*}Arguments")
    assert task.findtext(".//{*}WorkingDirectory") == str(folder)


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_systemd_accepts_the_unit(folder, tmp_path):
    (unit := tmp_path / "tumult.service").write_text(service("--system", "systemd").stdout)
    verdict = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert (verdict.returncode, "tumult.service" in verdict.stderr) == (0, False), verdict.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="It installs for systemd")
def test_installing_needs_saved_settings_and_says_what_is_left_to_do(folder, tmp_path):
    """The only programs that it can find are these two scripts."""
    for name, script in (
        ("systemctl", f'echo "$@" >> {tmp_path}/calls'),
        ("loginctl", "echo denied; exit 1"),
    ):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    assert "tumult setup" in service("--install", PATH=str(tmp_path)).stderr
    (folder / ".env").write_text("DISCORD_TOKEN=a.b.c")
    assert "Move it to .env" in service("--install", PATH=str(tmp_path), DATABASE_URL="sqlite:///x").stderr
    result = service("--install", PATH=str(tmp_path))
    assert result.exit_code == 1
    assert result.stderr.endswith("loginctl failed: denied\nTo finish, run:\n  loginctl enable-linger\n")
    assert (tmp_path / "calls").read_text() == "--user daemon-reload\n--user enable --now tumult\n"
    assert (tmp_path / "config/systemd/user/tumult.service").read_text() == service().stdout

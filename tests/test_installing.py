"""What a new host meets before the bot runs."""

import io
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import bot.cli.app

ROOT = Path(__file__).parents[1]


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_make_names_a_python_that_is_too_old_and_leaves_nothing(tmp_path):
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    old = tmp_path / "python"
    old.write_text(
        "#!/bin/sh\ncase $1 in --version) echo Python 3.9.18;; -m) mkdir .venv;; *) exit 1;; esac\n"
    )
    old.chmod(0o755)
    made = subprocess.run(["make", "run", f"PYTHON={old}"], cwd=tmp_path, capture_output=True, text=True)
    assert made.returncode
    assert "needs Python 3.11 or later" in made.stderr
    assert "Python 3.9.18" in made.stderr
    assert not (tmp_path / ".venv").exists()


def test_output_to_a_file_on_windows_takes_any_character(monkeypatch):
    monkeypatch.setattr(sys, "stdout", file := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    monkeypatch.setattr(bot.cli.app, "app", lambda: print("⚔ Αθήνα", flush=True))
    bot.cli.main()
    assert file.buffer.getvalue().decode() == "⚔ Αθήνα\n"


def test_every_extra_allows_the_same_simcord():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    assert len({need.split("]")[1] for needs in extras.values() for need in needs if "simcord" in need}) == 1


def test_the_hosting_page_clears_the_install_link_before_it_turns_off_public_bot():
    page = (ROOT / "docs/hosting.md").read_text(encoding="utf-8")
    assert page.index("Privacy Policy URL") < page.index("Install Link") < page.index("Public Bot")

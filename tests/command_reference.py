"""Writes the command reference from the command tree: `python -m tests.command_reference`."""

from pathlib import Path

from bot.app import create_bot

PAGE = Path(__file__).parents[1] / "docs" / "commands.md"

_SUBCOMMAND, _GROUP = 1, 2
_TYPES = {4: "number", 5: "true or false", 6: "person", 11: "file"}
_INTRODUCTION = """\
# Commands

This page is made from the bot's command tree by `python -m tests.command_reference`, and a test \
holds the two together.
Options in bold are required. Nearly every command also takes `campaign`, for someone who is in several. A \
command
that belongs to other rules answers with the right one.
"""


def tree():
    """Each command, as it is sent to Discord."""
    commands = create_bot("sqlite:///unused.db").tree
    return [command.to_dict(commands) for command in commands.get_commands()]


def leaves(command, path=""):
    """Each thing that can be run, with its whole name."""
    path, options = f"{path} {command['name']}".strip(), command.get("options", [])
    if not any(option["type"] in (_SUBCOMMAND, _GROUP) for option in options):
        return [(path, command)]
    return [leaf for option in options for leaf in leaves(option, path)]


def _option(option):
    name = f"**`{option['name']}`**" if option.get("required") else f"`{option['name']}`"
    kind = f" ({_TYPES[option['type']]})" if option["type"] in _TYPES else ""
    return f"{name}{kind}: {option['description']}"


def _table(title, about, rows):
    lines = [
        f"## {title}",
        "",
        *([f"{about}.", ""] if about else []),
        "| Command | Does | Options |",
        "|---|---|---|",
    ]
    for name, command in rows:
        options = (_option(option) for option in command.get("options", []) if option["name"] != "campaign")
        lines.append(f"| `/{name}` | {command['description']} | {'<br>'.join(options)} |")
    return "\n".join(lines) + "\n"


def page():
    commands = tree()
    single = [leaf for command in commands if (leaf := leaves(command)[0])[1] is command]
    groups = (
        _table(f"/{command['name']}", command["description"], leaves(command))
        for command in commands
        if leaves(command)[0][1] is not command
    )
    return "\n".join((_INTRODUCTION, _table("On their own", "", single), *groups))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

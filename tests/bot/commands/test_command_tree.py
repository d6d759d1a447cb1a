"""The command tree against Discord's limits, and against the manual."""

import re
from collections import Counter

from bot.messages.components import Verb
from bot.rulesets.registry import PLUGINS
from tests import command_reference

ROOT = command_reference.PAGE.parents[1]


def parts(command, depth=0):
    return [(command, depth), *(part for o in command.get("options", []) for part in parts(o, depth + 1))]


def test_the_tree_fits_discords_limits():
    commands = command_reference.tree()
    assert len(commands) <= 100
    for command in commands:
        assert sum(len(part["name"] + part["description"]) for part, _ in parts(command)) <= 8000
        for part, depth in parts(command):
            options = part.get("options", [])
            assert re.fullmatch(r"[a-z0-9_-]{1,32}", part["name"])
            # discord.py gives an option that nobody described an ellipsis.
            assert 2 <= len(part["description"]) <= 100 and not part["description"].endswith("…"), part[
                "name"
            ]
            assert depth <= 3 and len({option["name"] for option in options}) == len(options) <= 25
            required = [bool(option.get("required")) for option in options]
            assert required == sorted(required, reverse=True)


def test_forms_fit_discords_limits_and_no_two_controls_share_a_verb():
    verbs = Counter(list(Verb))
    for commands in (plugin.commands for plugin in PLUGINS.values()):
        verbs.update([*commands.reads, *commands.changes, *commands.revisions, *commands.forms])
        for form in commands.forms.values():
            assert len(form.title) <= 45 and 1 <= len(form.fields) <= 5
            assert all(
                len(f.label) <= 45 and len(f.hint) <= 100 and (f.longest or 0) <= 4000 for f in form.fields
            )
    assert max(verbs.values()) == 1


def test_the_reference_is_current():
    assert command_reference.PAGE.read_text(encoding="utf-8") == command_reference.page(), (
        "Run python -m tests.command_reference"
    )


def test_every_command_that_the_manual_or_a_message_names_exists():
    known = {name for command in command_reference.tree() for name, _ in command_reference.leaves(command)}
    groups = {name.rsplit(" ", cut)[0] for name in known for cut in (1, 2)} - known
    for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("bot/**/*.py")):
        for named in re.findall(
            r"`/([a-z]+\b(?!/)(?: [a-z-]+\b(?![:_]))*)", path.read_text(encoding="utf-8")
        ):
            assert named in groups or any(f"{named} ".startswith(f"{name} ") for name in known), (
                path.name,
                named,
            )


def test_every_link_in_the_manual_leads_somewhere():
    for path in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for file, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")
        ):
            target = path.parent / file if file else path
            assert target.exists(), (path.name, file)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], (
                    path.name,
                    anchor,
                )

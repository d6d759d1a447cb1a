import pytest

from bot.parsing import rules_file
from rules.core import presets
from rules.core.spreadsheet import BrokenFile
from rules.registry import RULESETS

TRAIT = '[[traits]]\nname = "Bold"\nkind = "trait"\nbenefit = "Says \\"no\\" # twice"\ndrawback = "Élan"\n'


def read(data, ruleset="tumult"):
    file = rules_file.parse(data if isinstance(data, bytes) else data.encode())
    if isinstance(file, BrokenFile):
        return file
    return rules_file.apply(file, ruleset, RULESETS[ruleset].settings_type())


@pytest.mark.parametrize("preset", presets.PRESETS)
@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_written_file_reads_back_the_same(ruleset, preset):
    settings = presets.PRESETS[preset](RULESETS[ruleset].settings_type()).change("orders", "Friday 10am")
    assert read(rules_file.write(ruleset, settings), ruleset) == settings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_someone_types_and_saves_it(encoding):
    text = 'Starting_Gold = "2000"\nvictory = ["renown", "domination"]\nrevenue = 0.2\ntimezone = "EST"\n'
    settings = read((text + TRAIT).replace("\n", "\r\n").encode(encoding))
    assert (settings.starting_gold, settings.victory) == (2000, "domination, renown")
    assert (settings.revenue, settings.timezone) == ("20%", "America/New_York")
    assert settings.table("traits")[1:] == [("Bold", "trait", 'Says "no" # twice', "Élan")]
    assert read(rules_file.write("tumult", settings)) == settings


def test_a_file_that_was_copied_from_a_chat():
    assert read("```toml\nturns\N{NO-BREAK SPACE}= 3\n```\n").turns == 3


def test_true_and_false_are_on_and_off():
    assert read("beast = false", "empires").beast == "off"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("trns = 3", "“trns” is not a setting of tumult. Did you mean turns?"),
        ('victory = "teritory"', "victory: it cannot be “teritory”. Did you mean territory?"),
        ("turns = 0", "turns: it cannot be “0”. It takes a whole number from 1"),
        ("turns = 0x" + "f" * 9000, "turns: it needs one short value"),
        ("turns = " + "9" * 9000, "far too long"),
        ("turns = " + "[" * 9000, "far too long"),
        ("turns = {a = 1}", "turns: it needs one short value"),
        ("turns = 3\nTurns = 4", "turns: it is set twice"),
        ("turns = 3\nturns = 4\n", "Line 2, “turns = 4”, sets a key a second time"),
        ('orders = "Friday 7:30"', "Write Friday 07:30 or Friday 19:30"),
        ("\norders = 2 days\n", "Line 2, “orders = 2 days”, is not TOML"),
        ('ruleset = "relm"', "Did you mean realm?"),
        ('ruleset = "realm"', "the file is for realm, not tumult"),
        ("traits = 3", "a line [[traits]]"),
        ("traits = []", "traits: A table needs 1 to 100"),
        (
            TRAIT.replace("benefit", "benifit"),
            "traits, entry 1: “benifit” is not one of its keys. Did you mean benefit?",
        ),
        (TRAIT * 2, "traits, entry 2: Entry 1 has the same name"),
        (TRAIT + "turns = 3", "turns is a setting. Move it above"),
        ("a." * 9000 + "a = 1", "Line 1 is too long"),
        ("# nothing", "holds no settings"),
        ("#" * 204_801, "limit of 200 KB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_mistake_names_its_key_and_a_remedy(text, words):
    [mistake] = read(text).mistakes
    assert words in mistake.text

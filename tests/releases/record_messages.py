"""Records a release's waiting messages and posted controls: `python -m tests.releases.record_messages`.

The file holds a database, one outbox row of each shape, and one control of each verb with what pressing it
did in that database.
"""

import asyncio
import json
import lzma
import sqlite3
from contextlib import closing, contextmanager
from importlib.metadata import version
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from PIL import Image

from bot.refusals import Refused
from tests.bot.club import DATA, DAY, controls, open_club, replies, said
from tests.releases import record as databases

MORE_CHANNELS = (
    "teams",
    "realm-orders",
    "empires-orders",
    "empires-interim",
    "armies-orders",
    "paused",
    "losses",
    "realm-muster",
)
TYPED = {
    "faction": "Latecomers",
    "list": "Heroes\nCaptain - 100 pts\nCore\nSpears - 400 pts",
    "name": "Osric",
    "race": "Dwarfs",
    "points": "600",
    "units": "Spears",
    "when": "2 days",
    "story": "A dark day.",
    "support": "100",
}
# Commands whose replies have controls. Each is sent in each channel, and most are refused in most.
GM_COMMANDS = ("advance", "gm undo", "campaign end", "campaign delete", "status", "campaign settings")
PLAYER_COMMANDS = ("status", "campaign leave", "privacy", "help", "roster show", "hero show", "battle muster")
PLAYER_COMMANDS += ("order show", "realm hand", "realm team", "kingdom army", "map")


def world(club):
    channels, ids = databases.world(club)
    channels |= {name: club.guild.create_text_channel(name) for name in MORE_CHANNELS}
    people = {"gm": club.gm, "visitor": club.visitor, **club.players}
    return channels, people, ids | {name: thing.id for name, thing in (channels | people).items()}


def key_of(control_id):
    """Its verb and, where the verb plays an action, the action's kind."""
    verb, *details = control_id.split("|")
    return f"{verb} {details[2]}" if verb in ("p", "s") else verb


def copy_database(source, target):
    with closing(sqlite3.connect(source)) as one, closing(sqlite3.connect(target)) as other:
        one.backup(other)


@contextmanager
def refusals():
    """The names of the refusals that are raised meanwhile."""
    raised, original = [], Refused.__init__

    def note(self, refusal):
        raised.append(type(refusal).__name__)
        original(self, refusal)

    with patch.object(Refused, "__init__", note):
        yield raised


async def press(club, channel, person, control):
    """Post a recorded control as the bot, and use it. Returns what came of that, and the replies."""
    component, [(entries,)] = control["component"], await club.sql("SELECT count(*) FROM log")
    rows = [{"type": 1, "components": [component]}]
    posted = club.env.backend.create_message(
        channel.id, club.env.bot.user.id, "Posted earlier", components=rows
    )
    await club.env.settle()
    message = next(message for message in channel.history() if message.id == posted.id)
    with refusals() as raised:
        if "options" in component:
            result = await person.select(message, [control["value"]], custom_id=component["custom_id"])
        else:
            result = await person.click(message, custom_id=component["custom_id"])
        form = result.modal and result.modal["custom_id"]
        if form:
            boxes = [row["component"] for row in result.modal["components"]]
            typed = {
                b["custom_id"]: TYPED.get(b["custom_id"], "") if "max_length" in b else True for b in boxes
            }
            result = await person.submit_modal(result, control.setdefault("typed", typed))
    assert "Sorry," not in said(result), control
    logged = await club.sql(f"SELECT entry FROM log ORDER BY id LIMIT 1 OFFSET {entries}")
    outcome = {
        "form": form,
        "refused": bool(raised),
        "logged": json.loads(logged[0][0])["kind"] if logged else None,
    }
    return outcome, replies(result)


def controls_of(message, channel, person):
    for item in controls(message):
        found = {"channel": channel, "person": person, "component": item.to_dict()}
        if not hasattr(item, "options"):
            yield found | {"key": key_of(item.custom_id)}
        for option in getattr(item, "options", ()):
            is_checklist = not item.custom_id.startswith("menu|")
            key = key_of(item.custom_id if is_checklist else option.value)
            yield found | {"key": f"{key} (menu)", "value": option.value}


async def play_until_an_empire_has_no_war(club):
    await club.create(ruleset="realm", map_file=("road.csv", (DATA / "road.csv").read_bytes()))
    for faction, member in (club.players | {"Crows": club.visitor}).items():
        await club.slash(member, "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    await club.slash(club.gm, "gm adjust", faction="Wardens", location="A3", reason="A head start")
    warning = await club.slash(club.wardens, "realm assault", empire="Reavers")
    await club.wardens.click(warning.response, label="Go ahead")
    await club.slash(club.thorns, "realm attack", empire="Crows")
    await club.slash(club.visitor, "realm attack", empire="Thorns")
    while (await club.now())[1] != "battles":
        await club.advance()
    for battle in (await club.export())["battles"]:
        winner = "Wardens" if "Wardens" in battle["points"] else "draw"
        await club.slash(club.gm, "gm rule", location=battle["location"], winner=winner)
    await club.slash(club.wardens, "realm capture", tile="A4")
    while (await club.now())[1] != "orders":
        await club.advance()
    await club.slash(club.wardens, "realm attack", empire="Thorns")
    await club.slash(club.thorns, "realm attack", empire="Crows")
    await club.advance()


async def set_up(club, channels):
    """Campaigns in every phase. Returns the private replies that were given, each with where and to whom."""
    kept = []

    async def ask(person, command, /, **options):
        member = club.gm if person == "gm" else club.players[person]
        result = await club.slash(member, command, **options)
        if not result.modal:
            kept.extend((reply, club.channel.name, person) for reply in replies(result))

    async def begin(ruleset, map_name, *, fill=False):
        await club.create(ruleset=ruleset, map_file=(map_name, (DATA / map_name).read_bytes()))
        for faction in ("Wardens", "Reavers"):
            await club.slash(club.players[faction], "campaign join", faction=faction)
        if fill:
            await club.slash(club.gm, "gm fill")
        await club.slash(club.gm, "campaign start")

    for name, club.channel in channels.items():
        if name == "teams":
            await club.create(ruleset="realm", map_file=("road.csv", (DATA / "road.csv").read_bytes()))
            await ask("Reavers", "campaign join", faction="Reavers")
        elif name == "realm-muster":
            await play_until_an_empire_has_no_war(club)
        elif name == "realm-orders":
            await begin("realm", "road.csv", fill=True)
            await ask("gm", "gm adjust", faction="Wardens", location="A3", reason="A head start")
            await ask("Wardens", "realm assault", empire="Reavers")
        elif name.startswith("empires-"):
            await begin("empires", "marches.csv")
            await ask("gm", "kingdom gm offer", name="Free Lances", points=200)
            await ask("Wardens", "kingdom invade", hex="C2")
            if name == "empires-interim":
                await ask("Reavers", "kingdom invade", hex="B2")
                await club.advance()
        elif name == "armies-orders":
            await begin("armies", "vale.csv")
            for unit in ("Spears", "Bows"):
                await ask("Wardens", "roster recruit", name=unit, points=200)
            await club.advance()
        elif name == "paused":
            await begin("tumult", "vale.csv")
            await ask("Wardens", "roster recruit", name="Spears", points=200)
            while (await club.now())[0] < 4:
                await club.advance()
            await ask("gm", "gm admit", faction="Thorns", person=club.visitor)
            await ask("gm", "gm pause")
        elif name == "losses":
            await databases.play_until(club, "battles")
            await club.set("turns", 3)
            await club.advance()
        elif name == "retreats":
            await databases.play_armies_until_a_retreat(club)
        elif name == "realm":
            await databases.play_realm_into_battle(club)
        elif name == "empires":
            await databases.play_empires_into_battle(club)
        elif name == "ended":
            await databases.play_until(club, "battles")
            # An agreed time sends a calendar file.
            await club.slash(club.wardens, "battle time", when="3 days")
            await club.slash(club.reavers, "battle time", when="3 days")
            Image.new("RGB", (320, 240), "teal").save(photo := BytesIO(), "PNG")
            await ask(
                "Wardens", "battle aftermath", story="A dark day.", photo=("field.png", photo.getvalue())
            )
            await club.advance()
            await club.slash(club.gm, "gm undo", force=True)
            await club.advance()
        else:
            await databases.play_until(club, name)
        if name == "downtime":
            await ask("Reavers", "roster import", file=("list.txt", TYPED["list"].encode()))
            await ask("gm", "gm deadline", when="40 days")
            # A DM that bounces.
            club.block(club.thorns.user.dm_channel, code=50007, times=1)
            await club.slash(club.gm, "gm admit", faction="Thorns", person=club.thorns)
        if name in ("lobby", "teams"):
            continue
        for command in GM_COMMANDS:
            if name in ("downtime", "standoff", "paused"):
                await ask("gm", command)
        for person in ("Wardens", "Reavers"):
            for command in PLAYER_COMMANDS:
                if command == "status" or name in (
                    "downtime",
                    "battles",
                    "realm",
                    "empires-orders",
                    "losses",
                ):
                    await ask(person, command)
    # So that reminders go out.
    await club.env.advance_time(0.95 * DAY)
    which = await club.wardens.user.slash("status")
    # Its token is kept in memory, so an upgrade ends it. Here the process lives on, so use it up.
    await club.wardens.user.click(which.response, custom_id=controls(which.response)[0].custom_id)
    return [*kept, (which.response, "lobby", "Wardens")]


async def find_controls(club, channels, people, kept, database, saved):
    """Press what was posted and what that leads to, until each verb has a press that was not refused."""
    waiting = [control for reply, channel, person in kept for control in controls_of(reply, channel, person)]
    for name, channel in channels.items():
        for message in reversed(channel.history()):
            if not message.flags.ephemeral:
                waiting += [control for person in people for control in controls_of(message, name, person)]
    for person, member in people.items():
        for message in reversed(club.dms(member)):
            waiting += controls_of(message, "lobby", person)
    # Nothing that is held in memory outlives an upgrade.
    await club.restart()
    found, tried = {}, set()
    for control in waiting:
        key = control["key"]
        attempt = control["person"], control["component"]["custom_id"], control.get("value")
        is_done = key in found and not found[key]["outcome"]["refused"]
        # The pages of an order sheet share one verb, and lead to other controls.
        if attempt in tried or (is_done and key.split()[0] != "k"):
            continue
        tried.add(attempt)
        copy_database(saved, database)
        outcome, shown = await press(club, channels[control["channel"]], people[control["person"]], control)
        if not is_done:
            found[key] = control | {"outcome": outcome}
        if control["person"] == "Wardens" or key.split()[0] != "k":
            more = [c for reply in shown for c in controls_of(reply, control["channel"], control["person"])]
            waiting += [control for control in more if control["key"] != "draft"]
    return [found[key] for key in sorted(found)]


def one_of_each_shape(rows):
    shapes = {}
    for row in rows:
        post = json.loads(row["post"])
        scene = post.get("picture", {}).get("scene", {})
        parts = [
            *post,
            *(f"scene {name}" for name in scene),
            *(f"thread {name}" for name in post.get("thread", {})),
        ]
        for part in parts + ["chronicle"] * ("kind" in post.get("picture", {})):
            ruleset = row["ruleset"] if part.startswith("scene") else None
            shapes[part, ruleset, row["is_dm"], row["is_reminder"]] = row
    chosen = {row["nonce"] for row in shapes.values()}
    # A thread is opened on a card, so keep the card's first post too.
    first_posts = {(row["campaign_id"], json.loads(row["post"]).get("card")): row for row in reversed(rows)}
    for row in shapes.values():
        if thread := json.loads(row["post"]).get("thread"):
            chosen.add(first_posts[row["campaign_id"], thread["card"]]["nonce"])
    return [row for row in rows if row["nonce"] in chosen]


async def record(path):
    with TemporaryDirectory() as folder:
        database, saved = f"{folder}/tumult.db", f"{folder}/saved.db"
        async with open_club(f"sqlite:///{database}", seed="released") as club:
            channels, people, ids = world(club)
            await club.sql("CREATE TABLE sent AS SELECT * FROM outbox")
            await club.sql(
                "CREATE TRIGGER keep AFTER INSERT ON outbox"
                " BEGIN INSERT INTO sent SELECT * FROM outbox WHERE id = new.id; END"
            )
            kept = await set_up(club, channels)
            with closing(sqlite3.connect(database)) as connection:
                connection.row_factory = sqlite3.Row
                query = "SELECT sent.*, ruleset FROM sent JOIN campaigns ON campaigns.id = campaign_id"
                sent = [dict(row) for row in connection.execute(query + " ORDER BY sent.rowid")]
                connection.executescript("DROP TRIGGER keep; DROP TABLE sent")
                connection.row_factory = None
                dump = "\n".join([f"-- {json.dumps(ids)}", *connection.iterdump()])
            copy_database(database, saved)
            now = club.env.now().isoformat()
            found = await find_controls(club, channels, people, kept, database, saved)
    recorded = {"at": now, "database": dump, "outbox": one_of_each_shape(sent), "controls": found}
    path.write_bytes(lzma.compress(json.dumps(recorded).encode()))
    for control in found:
        print(control["key"], control["outcome"])


if __name__ == "__main__":
    asyncio.run(record(Path(__file__).parent / version("tumult-bot") / "messages.json.xz"))

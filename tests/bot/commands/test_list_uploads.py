"""Each kind of list, in each place that takes one."""

import json

from tests.bot.club import said
from tests.bot.parsing.army_lists.test_files import ROS, priced, roster
from tests.bot.parsing.test_tables import line, workbook, zipped
from tests.bot.rulesets.empires.test_campaign import start

FILES = {
    "fog.owb.json": json.dumps(
        {"points": 2000, "core": [{"name_en": "Pikes", "points": 29, "strength": 15}]}
    ),
    "fog.json": roster(priced("Pikes", 435), total=435),
    "fog.ros": ROS,
    "fog.rosz": zipped({"Fog.ros": ROS}),
    "fog.xlsx": workbook(line(1, "Unit", "Points") + line(2, "Pikes", 435)),
}


async def send_each(user, command, **options):
    for name, data in FILES.items():
        file = (name, data if isinstance(data, bytes) else data.encode())
        assert "435 points in all" in said(await user.slash(command, file=file, **options)), name


async def test_a_roster_and_a_muster(club):
    await club.start()
    me = club.wardens.user
    await send_each(me, "roster import")
    form = await me.slash("roster import")
    doubtful = said(await me.submit_modal(form, {"list": "@everyone - 300\n20 Corsairs - 300"}))
    assert "⚠ I counted" in doubtful
    assert "@everyone" not in doubtful
    full = "Baron - 140\n" + "- a lance of ash\n" * 300
    assert "filled the box" in said(
        await me.submit_modal(await me.slash("roster import"), {"list": full[:4000]})
    )
    await club.attack(Thorns="Tarn")
    await send_each(me, "battle muster")


async def test_a_kingdoms_army(club):
    wardens, _ = await start(club)
    await send_each(wardens, "kingdom list", army="First")

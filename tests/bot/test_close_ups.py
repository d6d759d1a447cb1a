"""`/map near:`, and whose maps may be close-ups."""

from bot.rendering import picture
from tests.bot.club import said


async def test_near_and_a_players_prompt_ask_for_close_ups(club, monkeypatch):
    scenes, draw = [], picture.draw
    monkeypatch.setattr(
        picture, "draw", lambda board, scene, *rest: scenes.append(scene) or draw(board, scene)
    )
    await club.start()
    fronts = {scene.front: scene.targets for scene in scenes}
    assert fronts.keys() == {"", "Wardens", "Reavers", "Thorns"}
    assert fronts[""] == ()
    assert "Crossway" in fronts["Wardens"]

    reply = await club.slash(club.wardens, "map", near="crossway")
    assert "near Crossway" in said(reply)
    assert (scenes[-1].near, scenes[-1].front) == ("Crossway", "")
    await club.slash(club.wardens, "map", near="Tarn", turn=0)
    assert (scenes[-1].near, scenes[-1].subtitle) == ("Tarn", "The opening")
    assert "Crossway" in said(refused := await club.slash(club.wardens, "map", near="Crosway"))
    assert not refused.response.attachments

"""The map in the lobby, for the rulesets that are played on hexes."""

from bot.atlas.scene import Banner, Scene, Site
from bot.messages.brief import Brief
from rules.hexes import CAPITAL


def hex_lobby(brief: Brief) -> Scene:
    seated = {seat.number: name for name, seat in brief.seats.items()}
    starts = [tile for tile in brief.board.hexes if tile.start]
    return Scene(
        title=brief.name,
        subtitle="Lobby",
        banners=tuple(
            Banner(faction=n, colour=s.colour, score=f"start {s.number}") for n, s in brief.seats.items()
        ),
        control={tile.name: seated[tile.start] for tile in starts if tile.start in seated},
        sites=tuple(Site(location=tile.name, feature=tile.feature) for tile in starts if tile.feature),
        seats=True,
    )


def hex_start(brief: Brief, seat: int) -> str:
    capital = next(t.name for t in brief.board.hexes if t.start == seat and t.feature == CAPITAL)
    return f"capital at {capital}"

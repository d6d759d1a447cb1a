"""The map in the lobby, for the rulesets that are played on hexes."""

from bot.messages.context import MessageContext
from bot.rendering.scene import Banner, Scene, Site
from rules.maps.hex_map import CAPITAL, HexBoard


def hex_lobby(context: MessageContext) -> Scene:
    seated = {seat.number: name for name, seat in context.seats.items()}
    starts = [tile for tile in context.board_as(HexBoard).hexes if tile.start]
    return Scene(
        title=context.name,
        subtitle="Lobby",
        banners=tuple(
            Banner(faction=n, colour=s.colour, score=f"start {s.number}") for n, s in context.seats.items()
        ),
        control={tile.name: seated[tile.start] for tile in starts if tile.start in seated},
        sites=tuple(Site(location=tile.name, feature=tile.feature) for tile in starts if tile.feature),
        seats=True,
    )


def hex_start(context: MessageContext, seat: int) -> str:
    capital = next(
        t.name for t in context.board_as(HexBoard).hexes if t.start == seat and t.feature == CAPITAL
    )
    return f"capital at {capital}"

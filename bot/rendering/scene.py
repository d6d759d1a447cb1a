"""Everything that a picture shows beyond the map itself. Scenes wait in the outbox, so they are stored."""

from rules.core.values import Value


class Banner(Value):
    """A faction's line in the legend."""

    faction: str
    # A name from `faction_colours.COLOURS`.
    colour: str
    # Such as "5 renown · 4 lands".
    score: str = ""
    eliminated: bool = False
    winner: bool = False


class Arrow(Value):
    faction: str
    origin: str
    target: str


class Camp(Value):
    """One faction's armies in one place."""

    faction: str
    location: str
    armies: int = 1
    defending: bool = False


class Site(Value):
    """What is known to stand in a hex. Of the board itself, only terrain, rivers and seats are drawn."""

    location: str
    # capital, city, town, port, fertile fields, mine, deep mine, woods, deep woods, wizard tower, arcane ruin
    # or tunnel.
    feature: str = ""
    # Where its tunnel comes out.
    tunnel: str = ""
    # 1 is a fortress and 2 a mighty one.
    fortress: int = 0
    watchtower: bool = False
    # Whether it has a minor terrain feature.
    landmark: bool = False
    # The points of the neutral army there.
    defenders: int = 0
    beast: bool = False
    # Cut off from its holder's capital.
    orphaned: bool = False
    # The neutral kingdom that it is part of.
    kingdom: str = ""


class Scene(Value):
    title: str
    subtitle: str = ""
    # In the order of the standings.
    banners: tuple[Banner, ...] = ()
    # Who holds each location. A neutral one is absent.
    control: dict[str, str] = {}
    arrows: tuple[Arrow, ...] = ()
    standoffs: tuple[str, ...] = ()
    battles: tuple[str, ...] = ()
    conquests: tuple[str, ...] = ()
    # On a player's own map: where they may attack, and the order that they have sealed.
    targets: tuple[str, ...] = ()
    sealed: tuple[Arrow, ...] = ()
    # In the lobby: mark each start with its seat number.
    seats: bool = False
    # Where armies stand, for rules that put them on the map. Rivals share a location during its battle.
    camps: tuple[Camp, ...] = ()
    retreats: tuple[Arrow, ...] = ()
    # A place to show close up.
    near: str = ""
    # On a player's own map: their faction. A dense map then shows its front close up.
    front: str = ""
    # The rest is for hex maps, where an arrow may span many hexes.
    sites: tuple[Site, ...] = ()
    unexplored: tuple[str, ...] = ()
    # Attacks that were ordered and did not stand.
    cancelled: tuple[Arrow, ...] = ()
    # On a player's own map: the hexes that their patrols cover.
    guarded: tuple[str, ...] = ()

"""What the recorder's players send: whatever a menu offers, and made-up details for what is typed."""

from rules.core.ruleset import GM

TEAMS = {
    "Wardens": ("Aldric", "Brenna"),
    "Reavers": ("Corwin",),
    "Thorns": ("Dagna", "Edric", "Fenn"),
    "Crows": ("Gorm",),
    "neutral": ("Outsider",),
}
AT_BATTLE = ("report", "confirm", "dispute", "dice", "feats", "account", "muster", "aftermath", "withdrawals")
# The chance that a kind is tried at all, for those that would cut play short or crowd out the rest.
RARE = {"close": 0, "end": 0, "ready": 0.15, "not-ready": 0.3, "concede": 0.3, "setting": 0.1, "table": 0.06}
RARE |= {"team": 0.1, "clear": 0.2, "pass": 0.2, "recall": 0.3, "cancel": 0.3, "name-hero": 0.1, "flee": 0.4}
SETTINGS = (("unplayed", "wait"), ("unplayed", "defender"), ("unplayed", "dice"), ("battles", "3 days"))
SETTINGS += (("victory", "domination, renown"), ("renown-battle", "2"), ("war-footing", "2"))
SPEARS = {"name": "Spears", "points": 400, "category": "Core"}
CAPTAIN = {"name": "Captain", "points": 100, "category": "Heroes"}
DRAGON = {"name": "Dragon", "points": 500, "category": "Rare"}


def member(game, faction, chance):
    """Who acts for a team: mostly its ruler, and sometimes another member, a guest or an outsider."""
    if faction == GM or game.ruleset.name != "realm":
        return None
    team = game.state.empires[faction].team
    guests = [guest for guest, host in game.state.guests.items() if host == faction]
    return chance.choice([team.ruler] * 4 + [*team.members, *guests, *guests, "Outsider"]) or None


def actions(game, faction, kind, chance):
    if chance.random() >= RARE.get(kind.kind, 1):
        return []
    typed = {"realm": _realm, "empires": _empires}.get(game.ruleset.name, _tumult)(game, faction, chance)
    details = (_shared(game, faction, chance) | typed).get(kind.kind)
    if details is None:
        return list(kind.candidates(game, faction))
    battles = [battle for battle in game.state.battles if faction in (GM, *battle.factions)]
    if not battles or not hasattr(kind, "asks_the_others"):
        return [kind(**one) for one in details]
    return [kind(location=battle.location, **one) for battle in battles for one in details]


def _shared(game, faction, chance):
    tables = []
    for name in getattr(game.state.settings, "tables", ()):
        header, *rows = game.state.settings.table(name)
        cells = [dict(zip(header, map(str, row), strict=True)) for row in rows]
        tables.append({"name": name, "rows": list(enumerate(cells, 2))})
    has_free_seat = len(game.ruleset.factions(game.state)) == 2 and 3 in game.board.seats
    return {
        "setting": [{"name": name, "value": value} for name, value in SETTINGS],
        "table": tables,
        "propose": [{"at": 1_800_000_000 + chance.randrange(3) * 3600}],
        "admit": [{"faction": "Thorns", "seat": 3}] if has_free_seat else [],
        "team": [],
    }


def _tumult(game, faction, chance):
    state = game.state
    if faction == GM:
        changes = [{"gold": "+300"}, {"renown": "+4"}, {"trait": "Arrogant"}]
        changes.append({"location": chance.choice([place.name for place in game.board.locations])})
        return {
            "adjust": [{"faction": chance.choice(state.playing), "reason": "A slip", **c} for c in changes]
        }
    roster = state.factions[faction].roster
    armies = [army.name for army in getattr(state, "armies", ()) if army.faction == faction]
    name, points = chance.choice((("Goblins", 100), ("Knights", 300), ("Bows", 150), ("Ogres", 600)))
    losses = [(unit.name, chance.choice((None, 50))) for unit in roster if chance.random() < 0.6]
    return {
        "recruit": [{"name": name, "points": points, "half_price": half} for half in (False, True)],
        "enlarge": [{"unit": unit.name, "points": 50} for unit in roster],
        "disband": [{"unit": unit.name} for unit in roster],
        "replenish": [{}, {"half_price": True}],
        "import": [{"units": [SPEARS, CAPTAIN]}],
        "name-hero": [{"name": "Maud"}],
        "clear": [{}],
        "muster": [{"listed": [DRAGON]}, *({"units": [unit.id]} for unit in roster[:2])],
        "aftermath": [{"losses": losses}, {"slain": True, "story": "A dark day."}],
        "split": [
            {"army": army, "name": chance.choice(("Vanguard", "Scouts")), "units": [unit.name]}
            for army in armies
            for unit in roster
        ],
    }


def _realm(game, faction, chance):
    state = game.state
    if faction == GM:
        name = chance.choice(state.playing)
        members = TEAMS[name][: chance.randint(1, 3)]
        is_free = not any(m in e.team.members for n, e in state.empires.items() if n != name for m in members)
        return {
            "adjust": [
                {"faction": name, "reason": "A slip", "location": chance.choice(list(game.board.land))}
            ],
            "team": [{"faction": name, "members": members}] if is_free else [],
        }
    cards = [held.card.name for held in state.empires[faction].hand]
    return {
        "guest": [{}] if game.member else [],
        "withdrawals": [{"allies": allies, "lone": lone} for allies in range(3) for lone in (False, True)],
        "trade": [{"deck": card.deck, "cards": cards[:3]} for card in state.settings.cards[::9] if cards],
    }


def _empires(game, faction, chance):
    state = game.state
    if faction == GM:
        name, hex = chance.choice(state.playing), chance.choice(list(state.lands))
        return {
            "adjust": [
                {"faction": name, "reason": "A slip", **c} for c in ({"power": "+6"}, {"location": hex})
            ],
            "rumour": [{"text": "Wolves in the hills"}],
            "offer": [{"name": "Free Lances", "points": 200}],
            "persona": [{"name": "The Grey Knight", "points": 150, "side": name}],
            "beast": [{"name": "Wyrm", "points": 1200}],
        }
    army = chance.choice(("First", "Second", "Third"))
    names = [character.name for character in state.characters[faction]]
    feats = [{"feat": feat, "characters": [name]} for name in names for feat in ("fell", "slew", "standard")]
    feats += [{"feat": "challenge", "characters": [name] * chance.choice((1, 15))} for name in names]
    lists = ([SPEARS, CAPTAIN], [SPEARS, CAPTAIN, CAPTAIN | {"name": "Mage"}], [DRAGON])
    return {
        "army": [{"army": army, "points": chance.choice((500, 750))}, {"army": army, "scouts": True}],
        "list": [{"army": army, "units": units} for units in lists],
        "character": [{"name": chance.choice(("Maud", "Osric")), "wizard": chance.random() < 0.5}],
        "race": [{"race": "Dwarfs"}],
        "garrison": [{"hex": hex, "troops": "Bows"} for hex in state.hexes(faction)],
        "feats": feats,
        "account": [{"losses": {"troops": 200}, "enemy_losses": 100}, {"story": "A dark day."}],
    }

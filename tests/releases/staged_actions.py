"""Actions of several factions that chance alone would seldom bring together.

Each is a faction, a kind and its details. They are sent one by one, and the rules may refuse any.
"""

from rules.core import play
from rules.core.ruleset import GM

# The action that sends an army somewhere, and its field that says where.
MARCHES = {"tumult": ("attack", "location"), "armies": ("move", "location"), "empires": ("invade", "hex")}


def staged_actions(campaign, chance):
    game = campaign.game
    phase, playing = game.state.phase, game.ruleset.playing(game.state)
    if len(playing) < 2 or (phase != "council" and chance.random() < 0.3):
        return
    factions = chance.sample(playing, len(playing))
    if phase == "orders" and game.ruleset.name == "realm":
        yield from _realm_orders(game, chance, *factions)
    elif phase == "orders" and game.ruleset.name == "empires":
        yield from _empires_orders(campaign, chance, *factions[:2])
    elif phase == "orders" and game.ruleset.name == "armies" and campaign.seed % 2:
        yield from _attack_a_defender(campaign, *factions[:2])
    elif phase == "orders":
        yield from _march_on_one_place(campaign, chance, *factions)
    elif phase == "battles":
        for battle in game.state.battles:
            for side in battle.sides:
                if getattr(side, "edge", ""):
                    yield side.faction, "bonus", {"location": battle.location, "bonus": "Prepared Ambuscade"}
            yield from _reports(battle, chance)
    for faction in factions:
        if phase == "standoff":
            for standoff in game.state.standoffs:
                yield faction, chance.choice(("fight", "fight", "withdraw")), {"location": standoff.location}
        elif phase == "downtime":
            yield faction, "replenish", {}
        elif phase == "battles" and game.ruleset.name == "empires":
            # Only an army that has already fought this turn may.
            yield from ((faction, "concede", {"location": one.location}) for one in game.state.battles)
        elif phase == "interim":
            yield faction, "flee", {"hex": game.state.kingdoms[faction].capital}
        elif phase == "council":
            for action in _legal(game, faction, "choose"):
                if action.answer != "no":
                    yield faction, "choose", action.model_dump()


def _legal(game, faction, kind):
    offered = play.action_types(game.ruleset)[kind].candidates(game, faction)
    return [action for action in offered if isinstance(play.move(game, faction, action), play.Move)]


def _gift(faction, **what):
    return GM, "adjust", {"faction": faction, "reason": "A gift", **what}


def _reports(battle, chance):
    here = {"location": battle.location}
    attackers_first = sorted(battle.factions, key=lambda name: name == getattr(battle, "owner", None))
    one, other = (attackers_first * 2)[:2]
    win, draw, time = here | {"winner": one}, here | {"winner": "draw"}, here | {"at": 1_800_000_000}
    stories = [
        [],
        [(one, "propose", time), (other, "accept", time)],
        [(one, "report", win), (other, "dispute", win), (one, "report", draw), (one, "report", win)],
        [(one, "dice", here), (one, "report", win), (other, "dice", here)],
        [(one, "report", win), (other, "report", win)],
    ]
    if any("Outsider" in getattr(side, "generals", ()) for side in battle.sides):
        stories += [[(name, "concede", here | {"member": "Outsider"}) for name in battle.factions]] * 2
    for faction, kind, details in chance.choice(stories):
        yield faction, kind, dict(details)


def _march_on_one_place(campaign, chance, one, other, *rest):
    game = campaign.game
    kind, field = MARCHES[game.ruleset.name]
    orders = {name: {getattr(a, field): a for a in _legal(game, name, kind)} for name in (one, other)}
    if shared := [place for place in orders[one] if place in orders[other]]:
        place = chance.choice(shared)
        if rest:
            yield _gift(rest[0], location=place)
        yield from ((name, kind, own[place].model_dump()) for name, own in orders.items())


def _attack_a_defender(campaign, one, other):
    camps = [army.location for army in campaign.game.state.armies if army.faction == other]
    yield from ((other, "defend", action.model_dump()) for action in _legal(campaign.game, other, "defend"))
    for action in _legal(campaign.game, one, "move"):
        if action.location in camps:
            yield one, "move", action.model_dump()


def _realm_orders(game, chance, one, other, *rest):
    if len(rest) == 2 and game.state.turn <= 2:
        # On a map of one column, these are the tiles on either side of the capital.
        capital = game.state.empires[other].capital
        for step in (-1, 1):
            yield _gift(one, location=f"{capital[0]}{int(capital[1:]) + step}")
        yield one, "assault", {"empire": other}
    elif rest:
        for attacker, target in ((rest[0], one), (one, other), (other, one)):
            yield attacker, "attack", {"empire": target}
    if chance.random() < 0.5:
        yield one, "guest", {"member": "Outsider"}
        yield one, "absent", {"general": "Outsider"}
        yield other, "guest", {"member": "Outsider"}
        yield one, "guest", {"member": "Outsider"}


def _empires_orders(campaign, chance, one, other):
    state = campaign.game.state
    for pact in state.pacts:
        if pact.kind != "cease-fire":
            one, other = pact.kingdoms
    if not state.pacts and campaign.seed % 4 == 3:
        capital = state.kingdoms[other].capital
        yield from (_gift(one, location=hex) for hex in state.hexes(other) if hex != capital)
        yield one, "invade", {"hex": capital}
        return
    kind = chance.choice(("alliance", "alliance", "cease-fire"))
    yield one, "pact", {"kingdom": other, "pact": kind}
    yield other, "pact", {"kingdom": one, "pact": kind}
    yield _gift(one, power="+8")
    for character in state.characters[other]:
        if character.tower and chance.random() < 0.5:
            yield other, "dismiss", {"who": character.name}
            yield _gift(one, location=character.tower)
    for action in _legal(campaign.game, one, "build"):
        if action.work == "fortress" and chance.random() < 0.3:
            yield one, "build", action.model_dump()
    for action in _legal(campaign.game, one, "pacify"):
        if state.lands[action.hex].fortress:
            yield one, "pacify", action.model_dump()
            yield other, "incite", {"hex": action.hex}
    yield from _march_on_one_place(campaign, chance, one, other)

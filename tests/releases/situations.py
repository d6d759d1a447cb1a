"""Names for what a recorded move shows, by which the recorder chooses the campaigns to keep."""


def situations(before, entry, after):
    yield entry.kind
    if entry.kind == "undo":
        yield f"undo of {before.phase}"
    if after.phase == "ended":
        yield f"victory by {after.victory}"
    yield from _of_battles(before, entry, after)
    if hasattr(after, "kingdoms"):
        yield from _of_empires(before, entry, after)
    elif hasattr(after, "empires"):
        yield from _of_realm(before, entry, after)
    else:
        yield from _of_tumult(before, entry, after)


def _true(**facts):
    return [name.replace("_", " ") for name, fact in facts.items() if fact]


def _of_battles(before, entry, after):
    for battle in (*after.battles, *(after.last_turn.battles if after.last_turn else ())):
        if battle.result:
            yield f"settled by {battle.result.by}"
    battle = next((b for b in before.battles if b.location == entry.details.get("location")), None)
    if not battle:
        return
    is_report = entry.kind in ("report", "confirm")
    is_changed = is_report and battle.reports.get(entry.faction) not in (None, entry.details["winner"])
    owner = getattr(battle, "owner", None)
    yield from _true(
        changed_report=is_changed,
        changed_report_after_a_dispute=is_changed and battle.objectors,
        dice_offered_after_a_report=entry.kind == "dice" and battle.reports,
        old_offer_of_dice_accepted=entry.kind == "dice"
        and battle.reports
        and set(battle.offering_dice) - {entry.faction},
        three_sided_report=is_report and len(battle.factions) > 2,
        attackers_agree_without_the_owner=is_report
        and len(battle.factions) > 2
        and owner not in (None, entry.faction, *battle.reports)
        and battle.claim == entry.details["winner"]
        and entry.faction not in battle.reports,
        concession_after_a_report=entry.kind == "concede" and battle.reports,
        feat_after_the_result=entry.kind == "feats" and battle.result,
        plain_report_against_allies=is_report
        and any(len(getattr(s, "generals", ())) > 1 for s in battle.sides),
    )


def _of_tumult(before, entry, after):
    for fate in getattr(after, "fates", ()):
        yield f"army {fate.what}"
    roster = before.factions[entry.faction].roster if entry.faction else ()
    yield from _true(
        pasted_muster_off_the_roster=entry.kind == "muster" and entry.details["listed"] and roster,
        disbanding_a_worn_unit=entry.kind == "disband" and any(unit.losses for unit in roster),
        disbanding_the_last_unit=entry.kind == "disband" and len(roster) == 1,
        hero_injured=after.last_turn and after.last_turn.injuries,
        elimination=len(after.playing) < len(after.factions),
        empty_regiment_moves=entry.kind == "move"
        and entry.details["army"] != "Main Army"
        and not any(unit.army == entry.details["army"] and unit.losses < unit.points for unit in roster),
        battle_at_no_points=any(side.size.points == 0 for battle in after.battles for side in battle.sides),
    )


def _of_realm(before, entry, after):
    orders = before.orders
    is_mutual = [name for name, target in orders.items() if orders.get(target) == name]
    closes_orders = entry.kind == "close" and before.phase == "orders"
    yield from _true(
        guest_concedes=entry.kind == "concede" and entry.member in before.guests,
        guest_reports=entry.kind == "report" and entry.member in before.guests,
        dismissed_guest_returns=entry.kind == "guest" and entry.member in before.absent,
        three_empires=closes_orders and len(before.playing) == 3,
        attack_on_a_mutual_war_of_three_empires=closes_orders
        and len(before.playing) == 3
        and len(orders) == 3
        and len(is_mutual) == 2,
    )


def _of_empires(before, entry, after):
    yield from (f"holds {land.feature}" for land in after.lands.values() if land.owner and land.feature)
    yield from (f"landmark {land.landmark}" for land in after.lands.values() if land.landmark)
    yield from (f"force of {force.kind}" for force in after.forces.values())
    for pact in after.pacts:
        yield f"pact of {pact.kind}"
        for clash in after.clashes:
            invaders = {after.forces[key].side for party in clash.invaders for key in party}
            if not pact.broken and invaders >= set(pact.kingdoms):
                yield f"{pact.kind} invades one hex"
    details = entry.details
    characters = before.characters.get(entry.faction, ())
    if entry.kind == "feats":
        yield f"feat {details['feat']}"
    if entry.kind in ("edict", "build"):
        yield f"{entry.kind} {details.get('edict') or details['work']}"
    dismissed = next((c for c in characters if entry.kind == "dismiss" and c.name == details["who"]), None)
    yield from _true(
        fifteen_challenges=entry.kind == "feats" and len(details["characters"]) == 15,
        list_without_a_character=entry.kind == "list" and len(details["units"]) == 1,
        tower_wizard_dismissed=dismissed and dismissed.tower,
        listed_hero_dismissed=dismissed and before.kingdoms[entry.faction].armies[dismissed.army].units,
        fortress_pacified=any(after.lands[hex].fortress for hex in after.pacified),
        flight_from_the_capital=entry.kind == "flee"
        and details["hex"] == before.kingdoms[entry.faction].capital,
        third_invasion=entry.kind == "invade"
        and sum(line.kind == "invade" for line in before.kingdoms[entry.faction].sheet) > 1,
        conquest_of_a_tower_without_its_wizard=any(
            land.wizard_died and land.owner != before.lands[hex].owner for hex, land in after.lands.items()
        ),
        listed_hero_dies=any(
            len(own) < len(before.characters.get(name, ())) and after.kingdoms[name].armies["First"].units
            for name, own in after.characters.items()
            if before.phase == "battles" and name in after.kingdoms
        ),
        injury=any(character.injuries for own in after.characters.values() for character in own),
        elimination=len(after.playing) < len(after.kingdoms),
        council=after.phase == "council",
    )

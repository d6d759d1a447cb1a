"""Who may see each field of a view, and of everything that a view holds. A new field must be listed here."""

# Everyone, as far as the fields of what it holds allow.
PUBLIC = "public"
# The faction whose it is. In the public's view it is blank.
OWNER = "owner"
# It is blank in every view.
NOBODY = "nobody"
# Each viewer gets the part that they have a right to: their own, or what has been revealed or found.
IN_PART = "in part"


def fields(public="", owner="", nobody="", in_part=""):
    listed = {PUBLIC: public, OWNER: owner, NOBODY: nobody, IN_PART: in_part}
    return {name: audience for audience, names in listed.items() for name in names.split()}


_BATTLE = fields(
    "location reports objectors result meeting abstainers claims claims_made "
    "versions referred stand_ins volunteers"
)
_TUMULT_SIGHT = fields(
    "control standings battles last_turn victory pairing away",
    owner="books discounts",
    in_part="orders standoffs heroes",
)

# By a class's folder in `rules`, and its name.
AUDIENCES = {
    "core.View": fields(
        "settings turn phase phase_number factions playing owing awaited must_answer answer_by "
        "ready held winners",
        owner="faction member choices is_newcomer",
        in_part="sight",
    ),
    "battles.Claim": fields("number by topic amount text awaiting disputers referred"),
    "core.Seals": fields(nobody="newcomers revealed changed gm_waits_until"),
    "core.Newcomer": fields(nobody="faction member replaced"),
    "battles.Meeting": fields("at accepted"),
    "battles.Result": fields("winner by rolls"),
    "battles.Roll": fields("faction dice bonus"),
    "maps.Region": fields("name bonus"),
    # Tumult
    "tumult.TumultSight": _TUMULT_SIGHT,
    "tumult.Standing": fields("faction place renown locations supply"),
    "tumult.March": fields("faction origin target"),
    "tumult.Standoff": fields("location owner attackers", in_part="answers"),
    "tumult.Battle": _BATTLE | fields("owner sides mission played_at challenged"),
    "tumult.Side": fields(
        "faction size regions hero armies edge levies mustered army wants_dice conceded slain story photo"
    ),
    "tumult.BattleSize": fields("contributions fastness before_floor points sizing"),
    "tumult.Sizing": fields("scale growth step floor"),
    "tumult.Contribution": fields("location supply percent"),
    "tumult.TurnReport": fields(
        "turn orders battles conquests earnings injuries eliminated pairing comebacks"
    ),
    "tumult.Pairing": fields("stakes bye away computers"),
    "tumult.Stake": fields("location owner points winner rolls"),
    "tumult.Mission": fields("name text suits"),
    "tumult.Conquest": fields("location faction taken_from"),
    "tumult.Earnings": fields("renown revenue breadbasket mine_rolls gold"),
    "tumult.Injury": fields("faction location roll trait"),
    "tumult.Hero": fields("name traits"),
    "tumult.Trait": fields("name injury benefit drawback"),
    "tumult.Fielded": fields("name points category"),
    "tumult.Faction": fields(
        "renown hero", owner="gold unspent_renown roster last_unit_id purchases ledger musters losses"
    ),
    "tumult.Unit": fields(owner="name points category id army losses fresh"),
    "tumult.Purchase": fields(owner="number changes trait renown"),
    "tumult.Change": fields(owner="before after cost half_price"),
    "tumult.Line": fields(owner="number turn reason subject gold renown"),
    # Armies
    "armies.ArmiesSight": _TUMULT_SIGHT | fields("armies fates", owner="plans retreats strengths lapsing"),
    "armies.Army": fields("faction name location origin goal defending checked ways_out"),
    "armies.ArmyOutcome": fields("faction army what origin at location ways_out"),
    "armies.Plan": fields(owner="kind target units"),
    # Realm
    "realm.RealmSight": fields(
        "control capitals standings teams absent next_pairing guests guest_offers battles spare spenders "
        "left this_turn last_turn victory",
        owner="hand distances",
        in_part="aims",
    ),
    "realm.Standing": fields("faction tiles cards"),
    "realm.Team": fields("members ruler votes"),
    "realm.Aim": fields("target origin tile is_assault"),
    "realm.Battle": _BATTLE | fields("scenario sides withdrawals"),
    "realm.Side": fields("empire generals points magic_item has_tactic wants_dice"),
    "realm.Card": fields("name deck text"),
    "realm.Held": fields(owner="card holder location"),
    "realm.Turn": fields("number marches wars forfeits battles points deeds fallen"),
    "realm.March": fields("empire target origin tile is_assault unordered fate rival"),
    "realm.War": fields("attacker defender mutual leftover tile"),
    "realm.Deed": fields("empire verb what rival"),
    # Mighty Empires
    "empires.EmpiresSight": fields("meetings", owner="foes expected", in_part="standings known"),
    "core.Game": fields("ruleset", owner="member", in_part="board dice state"),
    "empires.EmpiresState": fields(
        "settings turn phase phase_number ready winners reopened pacts beasts offers champions victory "
        "bountiful rules_version former_names",
        owner="forces clashes stances strategies answers",
        nobody="scouted pacified answer_by seals",
        in_part="lands kingdoms neutrals characters this_turn last_turn battles",
    ),
    "empires.Standing": fields("faction hexes", in_part="effective_power power"),
    "empires.ExpectedSide": fields(owner="sides races armies points garrison invades is_own is_enemy"),
    "empires.Foe": fields(owner="hex side race points invades level units characters"),
    # What is public of a hex is secret until it is explored.
    "empires.Land": fields(
        "owner explored tunnel landmark lore fortress watchtower defenders sworn barren_until battle_turns",
        owner="garrison",
        nobody="wizard_died wizard_dismissed",
        in_part="feature kingdom",
    ),
    "empires.Defenders": fields("race points bonus"),
    "empires.NeutralKingdom": fields("race capital change is_public", nobody="known_to battle_turn"),
    "empires.Kingdom": fields(
        "capital race lost eliminated",
        in_part="power",
        owner="production armies retainers boons notes sheet submitted incited_turn secretly_spent",
    ),
    "empires.Army": fields(owner="points units scouts fielded"),
    "empires.Unit": fields(owner="name points category paired"),
    "empires.Boon": fields(owner="why support since until"),
    "empires.Entry": fields(owner="kind target what power amount"),
    "empires.Character": fields(
        owner="name army lord marshal wizard tower profile knows experience debut advances injuries"
    ),
    # Those on offer, and those that stand with neutrals.
    "empires.Retainer": fields("name points text army support power bonus since until hex"),
    "empires.Pact": fields("kingdoms kind since broken"),
    "empires.Beast": fields("name points hex"),
    "empires.Turn": fields("number marches conquests looted", in_part="journal battles"),
    "empires.March": fields("kingdom origin target"),
    "empires.Line": fields("topic text throws notable", owner="to"),
    "empires.Throw": fields("sides faces modifiers"),
    "empires.Force": fields(
        "side race",
        owner="kind name basic extras court lost has_fought is_beaten has_fled is_dispersed",
    ),
    "empires.Clash": fields(owner="hex invaders guards is_over", nobody="fights"),
    "empires.Stance": fields(owner="kingdom hex flees armies garrison strikes partner keeper"),
    "empires.Scouted": fields(nobody="kingdom hex force level"),
    "empires.Battle": _BATTLE
    | fields(
        "hex defended pieces terrain dice_offers fleeing major minor throw strategies",
        in_part="sides accounts",
    ),
    "empires.Side": fields("name kingdoms races points heroes notes", owner="forces", in_part="garrison"),
    "empires.Account": fields("story photo", owner="feats losses enemy_losses"),
}


def name_of(kind):
    return f"{kind.__module__.split('.')[1]}.{kind.__name__}"


def secret_fields(kind):
    return {name for name, audience in AUDIENCES[name_of(kind)].items() if audience in (OWNER, NOBODY)}

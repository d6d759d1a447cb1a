"""What `/help` adds to the rulebook's game, or leaves out of it, for a campaign's house rules."""

from bot.messages.formatting import lines
from rules.tumult.settings import TumultSettings

# Each ruleset's help has these words, and what stands for them when `rosters` is off.
_WITHOUT_GOLD = {
    "Spend gold on your `/roster` and renown on your `/hero`, if you keep them here.": (
        "Spend renown on your `/hero`, if you like."
    ),
    ", battles earn renown, and lands pay gold.": ", and battles earn renown.",
    " With a roster you can also `split` and `merge`.": "",
}
_ONE_GAME = (
    "**One game a turn.** After the orders I pair everyone, against a rival from the map where I can. "
    "Each battle on the map goes to the side that did best in its own game, and you take neutral land "
    "unless you lose yours. A bye counts as a draw, and so does being `/away`."
)


def taught(rulebook: str, settings: TumultSettings) -> str:
    if not settings.has_rosters:
        for words, instead in _WITHOUT_GOLD.items():
            rulebook = rulebook.replace(words, instead)
    own = lines(
        _ONE_GAME if settings.one_game else None,
        "**Comeback.** If you lose your last land, you return next turn."
        if settings.comeback == "on"
        else None,
        "**Rosters.** You field only what you have bought." if settings.rosters == "required" else None,
        "**Missions.** Each battle's card has one." if settings.missions else None,
    )
    return lines(rulebook, "### House rules", own) if own else rulebook

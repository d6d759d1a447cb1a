"""The words that army lists use, in the languages of Old World Builder."""

import re

from bot.parsing.army_lists.army_list import LONGEST_CATEGORY
from bot.parsing.army_lists.line_cleanup import strip_markup
from rules.core.names import fold

POINTS = (
    r"(?:(?:points?|pte?s?|pnts|punkt(?:e|y|[oó]w)?|pkte?|puntos?|ptos|punti|p\.ti|p)(?![^\W\d])\.?|分|点)"
)


def _words(listed: str) -> frozenset[str]:
    return frozenset(fold(word) for word in listed.split(","))


# The Polish export misspells three of its headings, so both spellings are here.
_HEADINGS = {
    "Characters": "characters, character, chars, Charaktere, Charaktermodelle, Personnages, Personajes,"
    "Personaggi, Postacie, 角色, 人物",
    "Lords": "lords, Kommandanten, Seigneurs, Comandantes, Grandi Eroi, Lordowie, 领主",
    "Heroes": "heroes, Helden, Héros, Eroi, Bochaterowie, Bohaterowie, 英雄",
    "Core": "core, Kerneinheiten, Kern, base, Básicas, Truppa, Truppe, podsawowe, podstawowe, 核心单位, 核心",
    "Special": "special, specials, Eliteeinheiten, spéciales, Especiales, Speciali, specialne, specjalne,"
    "特殊单位, 特殊",
    "Rare": "rare, rares, Seltene, Selten, Singulares, rzadkie, 稀有单位, 稀有",
    "Mercenaries": "mercenaries, mercs, Söldner, Mercenaires, Mercenarios, Mercenari, Najemnicy,佣兵, 雇佣兵",
    "Allies": "allies, allied, Verbündete, Aliados, Alleati, Sprzymierzeńcy, 盟军",
}
_USUAL = {word: usual for usual, words in _HEADINGS.items() for word in _words(words)}
_UNITS = re.compile(
    r"^(?:unites|unidades|unita|jednostki)(?: de| di)? | (?:units?|choices?|einheiten|troops)$"
)
_SINGULAR = {"lord": "Lords", "hero": "Heroes", "mercenary": "Mercenaries", "ally": "Allies"}
_TROOP_TYPES = _words(
    "infantry, cavalry, artillery, war machines, warmachines, monsters, battleline, troops, elites, leaders,"
    "units, hq, fast attack, heavy support, named characters, other datasheets"
)
_TOTALS = _words(
    "total, totals, sum, points, pts, Gesamt, Gesamtpunkte, Gesamtpunktzahl, Gesamtkosten, Summe, insgesamt,"
    "Punkte, totale, totali, puntos, punti, razem, suma, łącznie, punkty, 总分, 总计, 合计, 总分数,"
    "altogether, totaal, totalt, summa, celkem, yhteensä, összesen, итого, всего"
)
_AROUND_TOTAL = _words(
    "army, list, roster, grand, cost, value, spent, used, in, of, de, des, is, armee, so, far"
)
_LIMITS = _words(
    "limit, limite, Punktelimit, Punktlimit, max, maximum, budget, allowance, remaining, unspent, leftover,"
    "subtotal, Zwischensumme, 上限"
)
_COUNTED = _words(
    "models, model, units, left, spare, available, game, battle, size, sub, section, victory, gold, wounds,"
    "drops, app, data, version"
)
_DETAILS = _words(
    "special rules, Sonderregeln, Règles spéciales, Reglas Especiales, Regole Speciali, Zasady specjalne,"
    "特殊规则, your notes, note, notes, Deine Notizen, Notizen, Vos notes, Tus notas, 你的笔记,"
    "rules, categories, selections, profiles, abilities, options, equipment, wargear, weapons, upgrades,"
    "magic items, mount, spells, lore, enhancement, enhancements, detachment, faction, faction keyword,"
    "player, data version, battle size, number of units, army, army composition"
)
_TITLES = _words(
    "army, list, roster, warband, campaign, muster, Armee, Armeeliste, Liste, ejército, lista, esercito,"
    "armata, armia, rozpiska, 军表"
)
_WORD = re.compile(r"[^\W\d_]+")


def category(typed: str) -> str:
    """The usual English heading for `typed`, whatever its language, or else `typed` itself, tidied."""
    heading = strip_markup(typed).strip(" :+#=")
    return usual_heading(heading) or _SINGULAR.get(fold(heading)) or heading[:LONGEST_CATEGORY].strip()


def usual_heading(label: str) -> str | None:
    return _USUAL.get(_UNITS.sub("", fold(label)))


def is_heading(label: str) -> bool:
    """Whether `label` names a section even with nothing to mark it as one."""
    return bool(usual_heading(label)) or fold(label) in _TROOP_TYPES


def is_total(label: str) -> bool:
    words = _words_of(label)
    return bool(words & _TOTALS) and words <= _TOTALS | _AROUND_TOTAL


def is_other_figure(label: str) -> bool:
    """Whether `label` is for a figure that is neither a unit nor the total: a limit, a subtotal, a count."""
    words = _words_of(label)
    rest = words - _TOTALS - _AROUND_TOTAL
    if rest and (rest <= _LIMITS | _COUNTED or "limit" in rest):
        return True
    return "total" in words and is_heading(" ".join(w for w in _WORD.findall(fold(label)) if w in rest))


def is_detail(label: str) -> bool:
    return fold(label) in _DETAILS


def is_title(label: str) -> bool:
    """An army's general and its standard bearer are units, although they have `army` in their names."""
    words = _words_of(label)
    return bool(words & _TITLES) and not words & {"general", "standard", "banner", "bsb", "leader"}


def _words_of(label: str) -> set[str]:
    return set(_WORD.findall(fold(label)))

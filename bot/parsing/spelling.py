"""How far a list of words is from being spelt like any language, which tells one code page from another.

A map has a few dozen names and no prose. On that, general detectors misread much French, Italian and
Norwegian, and do not say when they are unsure. These rules know only where each accented letter may stand.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

_RARE, _MISPLACED, _IMPOSSIBLE = 1, 3, 6
# For a word of another language than the rest.
_BORROWED = 2

_V, _C = "[aeiouyáéíóúýàâäãåæøöüěůąęőűăîı]", "[bcdfghjklmnpqrstvwxzçčďňřšťžľćłńśźżđşţğ]"
_WORD = re.compile(r"[^\W\d_ªº²³¹¼½¾µ]+")
_NOT_LATIN = re.compile("[\u0370-\u04ff]")
_PUNCTUATION = "\xa0\xad–—‘’“”„«»…•·×°€£©®™§№´"
# These stand before or after a word or a number, and never between two letters.
_BESIDE_WORDS = re.compile(r"(?<![^\W\d])[¡¿½¼¾±†](?![a-z])|(?<=[\dmNn.])[ºª²³](?![^\W\d])|^[¡¿]")
_RUN_OF_SIGNS = re.compile(r"[±©®§°·×£¡¿†]{2}[^\x00-\x7f]{2}|[^\x00-\x7f][©®§±][^\x00-\x7f]")
_INSIDE_WORD = re.compile(r"(?<=[^\W\d])[‘“”„«»•°€£©®™§№](?=[^\W\d])|[£©®™§](?=[^\W\dA-Z])")


@dataclass(frozen=True)
class _Language:
    """`usual` and `rare` match one of its `letters` where it may stand. `foreign` matches what it avoids."""

    letters: frozenset[str]
    usual: re.Pattern[str]
    rare: re.Pattern[str]
    foreign: re.Pattern[str]

    def oddness(self, word: str) -> int:
        total = len(self.foreign.findall(word)) * _RARE
        for index, letter in enumerate(word):
            if letter.isascii() or self.usual.match(word, index):
                continue
            if letter not in self.letters:
                total += _IMPOSSIBLE
            else:
                total += _RARE if self.rare.match(word, index) else _MISPLACED
        return total


def _language(letters: str, usual: str, rare: str = "(?!)", foreign: str = "(?!)") -> _Language:
    return _Language(frozenset(letters), re.compile(usual), re.compile(rare), re.compile(foreign))


_DOUBLED = r"([b-df-hj-np-tv-z])\1"
_CYRILLIC_CONSONANT = "[бвгґджзйклмнпрстфхцчшщ]"
_LANGUAGES = {
    "French": _language(
        "àâçéèêëîïôùûüÿœ",
        f"[éâîôë]|è(?={_C}{{1,2}}u?e|s$)|(?<=.)ê(?=[mtnvplq]|ch)|^ê|(?<![^lj])à$|(?<=o)ù$|û(?={_C}|$)"
        "|(?<=[aou])ï|œ(?=[uid])|ç(?=[aouû])",
        "[üÿ]|ê(?=.)|ï",
        "[kw]",
    ),
    "Italian": _language("àèéìòù", f"(?<={_C})[àèéìòù]$|(?<=i)[àòù]$|^è$", "[àèéìòù]$", "[jkwxy]"),
    "Spanish": _language("áéíóúñü", f"[áéíóú]|(?<={_V})ñ(?={_V})|(?<=g)ü", f"ñ(?={_V})", "[kw]"),
    "Portuguese": _language(
        "áàâãçéêíóôõú",
        "[áâéíóôú]|ê(?=[smnadv]|$)|ã(?=[oe]|s?$)|õ(?=e)|ç(?=[aouãõáóú])|^às?$",
        "[êã]",
        "[kwy]",
    ),
    "Catalan": _language(
        "àçéèíïóòúü",
        f"[éíóúç]|(?<={_C})[àèò](?={_C})|(?<=.)à$|(?<=[aeu])ï|(?<=[gq])ü",
        f"(?<![aeou])[àèò](?={_C}|$)",
        "[kw]|[áý]",
    ),
    "Gaelic": _language("àèìòù", "(?!)", f"(?<!{_V})[àèìòù](?=.)", "[jkqvwxyz]"),
    "German": _language("äöüßé", "[äöü]|(?<=.)ß", "é"),
    "Swedish and Finnish": _language("åäöé", "[åäö]", "é"),
    "Danish and Norwegian": _language(
        "æøåé", f"å|(?<![aeiou])[æø](?={_C}|$)|ø(?=y)|(?<=j)ø", "é|(?<![aeiou])[æø]", "[cqwxz]"
    ),
    "Icelandic": _language(
        "áéíóúýþæöðø", f"[áéíóúö]|^þ|(?<!{_V})æ|(?<=.)ð(?!ð)", f"[þý]|(?<!{_V})ø(?={_C})", "[cqwz]"
    ),
    "Estonian": _language("äöõüšž", f"[äöü]|õ(?=.)(?<!{_V}{_C}.)", "[šž]", "[cfqwxyz]"),
    "Czech": _language(
        "áčďéěíňóřšťúůýž",
        f"[áéíúýšž]|č(?={_V}|[knt])|(?<={_V})č$|(?<=[bdfmnptv])ě|(?<={_V})[ňť](?![eiíy])|(?<![rl])ř(?={_V})"
        f"|(?<={_V})ř|(?<={_C})ů(?={_C})|(?<=ž)ď",
        f"[óč]|[ďňť](?![eiíy])|(?<={_C})[řů]",
        f"[qwx]|{_DOUBLED}",
    ),
    "Slovak": _language(
        "áäčďéíĺľňóôŕšťúýž",
        f"[áéíúýšžô]|č(?={_V}|[knt])|(?<={_V})č$|(?<={_V})[ňť](?![eiíy])|ľ(?![ei])",
        "[óäč]|[ďňť](?![eiíy])|(?<=[vtkh])ŕ(?=[bšnt])|(?<=[dt])ĺ(?=[žp])",
        f"[qwx]|{_DOUBLED}",
    ),
    "Polish": _language(
        "ąćęłńóśźż",
        f"[łóż]|(?<=[^aeouy])[ąę](?![mnrv]|{_V})|(?<={_V})ń(?!{_V})|(?<=[aeiouyąęóśź])ć(?!{_V})|(?<![bcdghjklmnpstwz])[śź](?!{_V})",
        f"[ćńśź](?!{_V})|ęr",
        "[qvx]",
    ),
    "Hungarian": _language("áéíóöőúüű", "[áéíóöúü]|ő(?!e)", "[őű]", "[qwx]"),
    "Slovene and Croatian": _language(
        "čćđšž",
        f"[šž]|č(?={_V}|[kn])|(?<={_V})č$|^čr|(?<=[iu])ć|(?<=[aeoš])ć(?={_V})|đ(?=[aeiou])",
        f"č|ć(?={_V})",
        f"[qwxy]|{_DOUBLED}",
    ),
    "Romanian": _language("ăâîşţ", f"[âîş]|ă(?!o)|ţ(?={_V}|$)", "[ăţ]", f"[kqwy]|[ln]h|{_DOUBLED}"),
    "Turkish": _language("çğıöşüâî", f"[çöşü]|(?<!{_V})ı(?!{_V})|(?<={_V})ğ", "[âî]", "[qwxj]"),
    "Lithuanian": _language("ąčęėįšųūž", "[šžėū]|č(?=i)|[ąęįų]$", "[čąęįų]", f"[qwx]|{_DOUBLED}"),
    "Latvian": _language("āčēģīķļņšūž", f"[šž]|(?<!{_V})[āēīū](?!{_V})|(?<={_V})[ļņķ]", "[čģķļņ]", "[qwxy]"),
    "Russian, Ukrainian and Bulgarian": _language(
        "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя",
        f"(?![ъыьй])[а-яёєіїґ]|(?<={_CYRILLIC_CONSONANT})(?<!й)[ъыь]|(?<=[аеёєиіїоуыэюя])й|^й(?=[ое])",
        foreign=f"^.$|{_CYRILLIC_CONSONANT}(?={_CYRILLIC_CONSONANT}{{3}})|[аеиоуыэюя]{{3}}|.э|[жшчщ][ыяю]"
        f"|^{_CYRILLIC_CONSONANT}+$",
    ),
    "Greek": _language(
        "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ",
        "(?![σς])[α-ωάέήίόύώ]|σ(?=.)|ς$",
        "[ϊϋΐ]",
        "^[^άέήίόύώ]+$|[άέήίόύώ](?=.*[άέήίόύώ])|[βγδζθκλμξπτφχψ]$",
    ),
}


def oddness(texts: Iterable[str]) -> int:
    """0 if all the words are plainly of one language, and about 3 more for each letter out of place."""
    scores = [_text_oddness(text) for text in texts]
    return min(
        sum(min(score[language], min(score) + _BORROWED) for score in scores)
        for language in range(len(_LANGUAGES))
    )


def is_plausible(texts: Sequence[str], strict: bool) -> bool:
    """Whether these could be words at all. Names from a fantasy may fail if it is `strict`."""
    least = [min(_text_oddness(text)) for text in texts]
    if not strict:
        return 4 * sum(score >= _IMPOSSIBLE for score in least) <= len(texts)
    if any(map(_NOT_LATIN.search, texts)) and 4 * sum(text.istitle() for text in texts) < len(texts):
        # Hebrew and Thai have no capitals, and a few of their words can pass for Russian.
        return len(texts) >= 8 and 3 * sum(least) <= len(texts)
    return sum(least) < 1.5 * len(texts)


@lru_cache(maxsize=4096)
def _text_oddness(text: str) -> tuple[int, ...]:
    """Its oddness in each language."""
    signs = _WORD.sub("", _BESIDE_WORDS.sub("", text))
    shared = _IMPOSSIBLE * sum(not sign.isascii() and sign not in _PUNCTUATION for sign in signs)
    shared += _IMPOSSIBLE * len(_INSIDE_WORD.findall(text))
    shared += _IMPOSSIBLE * len(_RUN_OF_SIGNS.findall(text))
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    for word in words:
        if not (word.islower() or word.istitle() or word.replace("ß", "").isupper()):
            shared += _MISPLACED
        has_plain_letter, is_latin = bool(re.search("[A-Za-z]", word)), not _NOT_LATIN.search(word)
        if has_plain_letter and not is_latin:
            shared += _IMPOSSIBLE
        elif is_latin and not has_plain_letter:
            shared += _MISPLACED * max(0, len(word) - 2)
    lower = [word.replace("İ", "i").lower() for word in words]
    return tuple(shared + sum(map(language.oddness, lower)) for language in _LANGUAGES.values())

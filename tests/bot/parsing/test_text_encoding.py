import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.parsing.text_encoding import decode
from rules.core.spreadsheet import BrokenFile

WESTERN = "Château d’Été – 2×Épée, 50 €\n• Mühlfurt „Süß“, Þórshöfn, «Peñíscola», ÉTANG SALÉ\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_each_common_encoding_gives_the_same_text(encoding):
    assert decode(WESTERN.encode(encoding)) == WESTERN


def test_big_endian_utf16_with_a_mark():
    assert decode(codecs.BOM_UTF16_BE + "Москва".encode("utf-16-be")) == "Москва"


def test_every_line_ending_becomes_a_newline():
    assert decode(b"a\r\nb\rc\n\x1a") == "a\nb\nc\n"


def test_a_line_added_in_another_encoding_does_not_spoil_the_rest():
    assert decode("Étang\n".encode("utf-8-sig") + "Mühle\n".encode("cp1252")) == "Étang\nMühle\n"


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Třebíč", "cp1250"),
        ("Plzeň, Děčín, Dvůr Králové", "cp1250"),
        ("TŘEBÍČ, NÍŽINA", "cp1250"),
        ("Wrocław", "cp1250"),
        ("Łódź, Częstochowa, Gdańsk", "cp1250"),
        ("Łucznicy Śląscy, Gdańsk", "iso8859-2"),
        ("Győr, Gödöllő, Hódmezővásárhely", "cp1250"),
        ("Москва", "cp1251"),
        ("さいたま, 東京", "cp932"),
        ("Уфа, Київ", "cp1251"),
        ("Ακρόπολη, Αθήνα", "cp1253"),
        ("Muğla, Eskişehir, Aydın, İzmir, Şırnak", "cp1254"),
        ("Mühlfurt, Höhenburg, Gießen", "mac_roman"),
        ("Mühlfurt, Höhenburg, Gießen", "cp850"),
        *((name, "cp1252") for name in ("Rivière", "Chêne", "Tromsø", "Forlì", "La Coruña", "São João")),
        *((name, "cp1252") for name in ("Khazad-dûm", "Ærøskøbing", "Nº 5, 20 m², £30 ½", "¡Olé!", "à")),
        *((names, "cp1252") for names in ("Khârn", "Wÿrm, Kîsh", "Miðgarðr, Kazâd", "Mûmak, Ægir, Gûl")),
        ("Château Fère, Tromsø, Mühlfurt, Città, Peñón", "cp1252"),
    ],
)
def test_a_code_page_is_told_from_the_spelling(names, encoding):
    text = "name,type\n" + "".join(f"{name},town\n" for name in names.split(", "))
    assert decode(text.encode(encoding)) == text


def test_a_word_that_two_code_pages_spell_well_is_asked_about():
    (mistake,) = decode("name\nZamek\nMondovì\n".encode("cp1252")).mistakes
    assert mistake.row == 3
    assert mistake.text.startswith("Is this “Mondovì” or “Mondově”?")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("ירושלים", "cp1255"),
        ("القاهرة", "cp1256"),
        ("北京市", "gb18030"),
        ("서울특별시", "cp949"),
        ("東京", "cp932"),
    ],
)
def test_another_code_page_is_refused_at_its_line_and_not_guessed(name, encoding):
    (mistake,) = decode(f"name,type\n{name},town\n".encode(encoding)).mistakes
    assert mistake.row == 2
    assert "UTF-8" in mistake.text


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"\xff\xfea\0b", b"\0" * 40, b"a\x02b"])
def test_what_is_not_text_is_refused(data):
    (mistake,) = decode(data).mistakes
    assert "not a text file" in mistake.text


@given(st.binary())
def test_any_bytes_give_text_or_a_refusal(data):
    assert isinstance(decode(data), str | BrokenFile)

"""Tables that the editor and the bot must read alike."""

import io
import zipfile
from xml.sax.saxutils import escape

EVERY_COLUMN = """\
The <Vale>
Name;My Notes;Type;Routes;Routes;region;bonus;start;x;y;supply;style;outline
</script><img src=x>;"two
lines, ""quoted""\";Capital;'=Fort;třebíč;Hills;;1;10,5;10;1.200;;0,0 20,0 20,20|5,2 15,2 15,9.5
'=Fort;'=1+1;fortress;;;hills;Ancient Mines;-;-40;12;;no names;
Třebíč;-5;town;'=Fort;;Coast;Free ale;2;12;40;;;
""".encode()

_ROUTES = """\
name,type,region,bonus,routes,start,x,y,supply,style,outline
Ash,capital,North,Breadbasket,Birch,1,10,10,,,
Birch,town,North,,Cedar,,20,10,,,
Cedar,capital,South,,,2,30,20,,,
"""
_EMPIRES = """\
hex,terrain,features,start,kingdom
A1,fields,capital,1,
A2,forest,,1,
B1,mountains,,,
B2,fields,port; river,,
C2,lake,,,
C3,swamp,,,
D3,fields,capital,2,
"""
_REALM = """\
hex,terrain,features,start,scenario
A1,fields,,1,
A2,hills,,2,Ambush
B1,forest,,3,
B2,fields,,4,
C1,mountains,,,
"""


def _changed(rules, table, *changes):
    assert all(old in table for old, _, _ in changes)
    return [(rules, table.replace(old, new).encode(), words) for old, new, words in changes]


# The ruleset, the table, and words from the editor's mistake or else None for a sound map.
FAULTS = [
    *_changed(
        "tumult",
        _ROUTES,
        (",", "\t", None),
        (_ROUTES, f"Here it is:\n```csv\n{_ROUTES}```\nTell me, if it suits!", None),
        ("start,x,y", "start,my x,my y", None),
        ("20,10,,,", "20,10,,Gothic,A port", None),
        ("outline\n", "outline,notes\n,,,,,,,,,,,A row of remarks\n", None),
        ("Birch", "B" * 40, None),
        ("Birch", "B" * 41, "too long"),
        ("South", "S" * 41, "too long"),
        ("Breadbasket", "b" * 201, "too long"),
        ("Birch", "#REF!", "spreadsheet's error"),
        ("\nCedar", "\nÁSH", "Two locations"),
        ("Birch,town", ",town", "no name"),
        ("town", "city", "the type “city”"),
        ("town", "", "has no type"),
        (",,Cedar", ",,", "Nobody can reach “Cedar”"),
        (",,Cedar", ",,Cedar; Elm", "a route to “Elm”"),
        ("Breadbasket", "Breadbaskte", "nearly the rulebook's"),
        ("North,,", "North,Free ale,", "its region's second"),
        ("South,,", ",Free ale,", "has no region"),
        (",2,30", ",13,30", "not a seat"),
        (",2,30", ",1,30", "fewer than two starts"),
        ("20,10", "10,10", "lies on “Ash”"),
        ("20,10", "east,10", "no x and y"),
        ("20,10", '"1,250",10', "no x and y"),
        ("20,10,,,", "20,10,10001,,", "The supply"),
        ("20,10,,,", "20,10,,no-names; bold,", "not a style"),
        ("20,10,,,", '20,10,,,"1,1 2,2"', "cannot be read"),
    ),
    *_changed(
        "empires",
        _EMPIRES,
        ("forest,", "Woods,harbour; river", None),
        ("B1,mountains,", "b-01,peaks,tunnel to C3", None),
        ("swamp,,,", "swamp,capital,,Fenland", None),
        ("C2,lake,,,", "C2,lake,,,\nH8,fields,island,,", None),
        *(
            ("swamp,", f"swamp,{word}", None)
            for word in ("city", "town", "fertile fields", "mine", "deep mine")
        ),
        *(
            ("swamp,", f"swamp,{word}", None)
            for word in ("woods", "deep woods", "wizard tower", "arcane ruin")
        ),
        ("kingdom\n", "kingdom,river\n", "A column is headed"),
        ("swamp", "hills", "no terrain “hills”"),
        ("swamp,", "swamp,castle", "no feature"),
        ("swamp,", "swamp,city; mine", "more than one major"),
        ("lake,", "lake,river", "A river cannot"),
        ("lake,,", "lake,,2", "can have no start"),
        ("forest,", "forest,port", "The port at A2"),
        ("mountains,", "mountains,tunnel Z9", "no other end"),
        ("swamp,", "swamp,capital", "nobody's"),
        ("swamp,,,", "swamp,,,Fenland", "has no capital"),
        ("swamp,,,", f"swamp,capital,,{'F' * 31}", "too long"),
        ("forest,,1,", "forest,,1,Fenland", "both a start"),
        ("forest,", "forest,capital", "more than one capital"),
        ("mountains,,", "mountains,,2", "in pieces"),
        ("C3,", "H8,", "Nobody can reach"),
        ("C2,", "A1,", "has a row already"),
    ),
    *_changed(
        "realm",
        _REALM,
        ("\nA", "\n010", "is no hex"),
        ("fields,,4", "fields,,", "these rules need 4"),
        ("mountains,,,", "mountains,,,Ambush", "can have no scenario"),
        ("Ambush", "A" * 61, "too long"),
    ),
    ("realm", _REALM.replace("\nA", "\n010").replace("\nB", "\n020").replace("\nC", "\n30").encode(), None),
]


def workbook(rows):
    """As little of XLSX as the editor needs, with its text shared as Excel's is."""
    texts = list(dict.fromkeys(cell for row in rows for cell in row))
    cells = "".join(
        "<row>"
        + "".join(
            f'<c r="{chr(65 + x)}{y}" t="s"><v>{texts.index(cell)}</v></c>' for x, cell in enumerate(row)
        )
        + "</row>"
        for y, row in enumerate(rows, 1)
    )
    parts = {
        "workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="Map" r:id="one"/></sheets></workbook>',
        "_rels/workbook.xml.rels": '<all><Relationship Id="one" Target="worksheets/sheet1.xml"/></all>',
        "sharedStrings.xml": f"<sst>{''.join(f'<si><t>{escape(text)}</t></si>' for text in texts)}</sst>",
        "worksheets/sheet1.xml": f"<worksheet><sheetData>{cells}</sheetData></worksheet>",
    }
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for path, xml in parts.items():
            archive.writestr(f"xl/{path}", xml)
    return file.getvalue()

"""Other people's lists, which are not in the project: TUMULT_SHARED names the folder that has them."""

import json
import os
import tarfile
from pathlib import Path

import pytest

from bot.parsing.army_lists import read_list

ARCHIVE = Path(os.environ.get("TUMULT_SHARED", "missing")) / "samples" / "public-lists.tar.xz"


@pytest.mark.skipif(not ARCHIVE.exists(), reason="needs the public lists in TUMULT_SHARED")
def test_all_are_read_rightly_and_nearly_all_with_no_warning():
    with tarfile.open(ARCHIVE) as archive:
        files = {os.path.normpath(f.name): archive.extractfile(f).read() for f in archive if f.isfile()}
    manifest = json.loads(files["manifest.json"])
    warned = 0
    for entry in manifest:
        army = read_list(files[entry["file"]], entry["file"])
        assert [unit.points for unit in army.units] == entry["units"], entry["file"]
        warned += bool(army.not_understood or army.warnings) or army.stated_total not in (None, army.total)
    assert warned <= 0.05 * len(manifest)

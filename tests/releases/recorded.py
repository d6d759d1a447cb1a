"""What earlier releases wrote. Each has a folder here, which is never recorded again."""

import json
import lzma
import re
from pathlib import Path

from bot.cli.verify import verify

HERE = Path(__file__).parent


def read(name):
    return json.loads(lzma.decompress((HERE / f"{name}.json.xz").read_bytes()))


def names(pattern):
    """Such as `0.2.0/realm-demo`."""
    return [
        f"{file.parent.name}/{file.name.split('.')[0]}" for file in sorted(HERE.glob(f"*/{pattern}.json.xz"))
    ]


def verify_record(record, tmp_path):
    (tmp_path / "campaign.json").write_text(json.dumps(record))
    verify(tmp_path / "campaign.json", record["seed_sha256"])


def with_new_ids(release, ids):
    """A recording names things in Discord by the ids that they had then. The others are of nothing now."""
    header = json.loads(release["database"].split("\n", 1)[0].removeprefix("--"))
    new = {str(old): str(ids[name]) for name, old in header.items()}
    return json.loads(re.sub(r"\b\d{17,20}\b", lambda old: new.get(old[0], old[0][1:]), json.dumps(release)))

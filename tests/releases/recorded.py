"""What earlier releases wrote. Each has a folder here, which is never recorded again."""

import json
import lzma
import re
from hashlib import sha256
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
    # An undo of the end brings a new seed, and the hash to check is that of the first.
    earlier = [entry["details"].get("previous_seed") for entry in record["log"] if entry["kind"] == "undo"]
    first = next(filter(None, earlier), None)
    verify(tmp_path / "campaign.json", sha256(first.encode()).hexdigest() if first else record["seed_sha256"])


def with_new_ids(release, ids):
    """A recording names things in Discord by the ids that they had then. The others are of nothing now."""
    header = json.loads(release["database"].split("\n", 1)[0].removeprefix("--"))
    new = {str(old): str(ids[name]) for name, old in header.items()}
    return json.loads(re.sub(r"\b\d{17,20}\b", lambda old: new.get(old[0], old[0][1:]), json.dumps(release)))

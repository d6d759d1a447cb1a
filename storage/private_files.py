"""The database holds sealed orders and dice seeds, so only its owner may read it."""

from contextlib import suppress
from pathlib import Path

from sqlalchemy import URL

from storage import engines

_OWNER_ONLY = 0o600


def keep_private(url: URL) -> None:
    """Makes an empty file if there is none. On Windows a file has the rights of its folder instead."""
    if not engines.is_sqlite(url):
        return
    # A file that cannot be made is reported when it is opened, and one of another user's is theirs to guard.
    with suppress(OSError):
        path = Path(str(url.database))
        if not path.exists():
            path.touch(_OWNER_ONLY)
        for file in (path, Path(f"{path}-wal"), Path(f"{path}-shm")):
            if file.is_file() and file.stat().st_mode & 0o077:
                file.chmod(file.stat().st_mode & 0o700)

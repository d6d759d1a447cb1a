"""Keeping a SQLite file to one bot."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy import URL

from storage import engines
from storage.engines import UnusableDatabase


@contextmanager
def claimed(url: URL) -> Iterator[None]:
    """The system frees the lock however its holder ends. Several processes may share PostgreSQL."""
    with ExitStack() as held:
        if engines.is_sqlite(url):
            try:
                held.enter_context(
                    FileLock(Path(str(url.database)).resolve().with_suffix(".lock"), timeout=0)
                )
            except Timeout:
                raise UnusableDatabase(
                    f"Another tumult run is using {url.database}. Stop that one first, or leave it running."
                ) from None
            except OSError as error:
                raise UnusableDatabase(
                    f"The database {url.database} cannot be used: {error.strerror}."
                ) from error
        yield

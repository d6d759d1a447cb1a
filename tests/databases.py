"""Throwaway databases: SQLite always, and PostgreSQL when TEST_DATABASE_URL names a server."""

import asyncio
import os
import secrets
from contextlib import asynccontextmanager
from pathlib import Path

from sqlalchemy import text
from sqlalchemy.ext.asyncio import create_async_engine

from storage.database import Database
from storage.engines import checked_url, is_sqlite

SERVER = os.environ.get("TEST_DATABASE_URL")
KINDS = ["sqlite", "postgres"] if SERVER else ["sqlite"]

# The bytes of a SQLite file with empty tables, once this process has made one.
_migrated = bytearray()


async def sql(url, statement):
    engine = create_async_engine(checked_url(url), isolation_level="AUTOCOMMIT")
    try:
        async with engine.connect() as connection:
            result = await connection.execute(text(statement.replace(":", r"\:")))
            return [tuple(row) for row in result] if result.returns_rows else None
    finally:
        await engine.dispose()


@asynccontextmanager
async def new_database(kind, folder):
    name = f"tumult_test_{secrets.token_hex(6)}"
    if kind == "sqlite":
        yield f"sqlite:///{folder}/{name}.db"
        return
    await sql(SERVER, f"CREATE DATABASE {name}")
    try:
        yield checked_url(SERVER).set(database=name).render_as_string(hide_password=False)
    finally:
        await sql(SERVER, f"DROP DATABASE {name} WITH (FORCE)")


async def add_tables(url):
    """Give a new SQLite database its tables by copying, which is quicker than migrating each one."""
    address = checked_url(url)
    if not is_sqlite(address) or (file := Path(address.database)).exists():
        return
    if not _migrated:
        await Database(url).migrate()
        _migrated.extend(await asyncio.to_thread(file.read_bytes))
    await asyncio.to_thread(file.write_bytes, _migrated)

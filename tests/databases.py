"""Throwaway databases: SQLite always, and PostgreSQL when TEST_DATABASE_URL names a server."""

import os
import secrets
from contextlib import asynccontextmanager

from sqlalchemy import text
from sqlalchemy.ext.asyncio import create_async_engine

from storage.engines import checked_url

SERVER = os.environ.get("TEST_DATABASE_URL")
KINDS = ["sqlite", "postgres"] if SERVER else ["sqlite"]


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

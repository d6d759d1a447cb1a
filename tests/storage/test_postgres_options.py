"""Addresses as hosting services write them, and a pooler in transaction mode."""

import asyncio
import os
import shutil
import socket
import ssl
from subprocess import DEVNULL
from tempfile import NamedTemporaryFile

import pytest
from sqlalchemy import func, select

from storage import backups, postgres_options
from storage.database import Database
from storage.engines import UnusableDatabase, checked_url
from storage.models import Campaign
from tests.databases import SERVER, new_database
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.server import StandIn, until

PGBOUNCER = shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")
needs_a_server = pytest.mark.skipif(not SERVER, reason="TEST_DATABASE_URL is not set")


def arguments(options):
    return postgres_options.split(checked_url(f"postgres://user@host/name?{options}"))[1]


def test_options_become_what_asyncpg_takes(tmp_path):
    (root := tmp_path / "root.crt").touch()
    assert arguments("connect_timeout=10")["timeout"] == 10
    assert arguments("channel_binding=require")["ssl"] == arguments("ssl=require")["ssl"] == "require"
    verified = arguments(f"sslmode=verify-full&channel_binding=require&sslrootcert={root}")
    assert verified["ssl"] == "verify-full"
    assert verified["dsn"].endswith("root.crt")
    system = arguments("sslrootcert=system")["ssl"]
    assert (system.verify_mode, system.check_hostname) == (ssl.CERT_REQUIRED, True)


@pytest.mark.parametrize("option", ["connect_timeout=soon", "sslrootcert=missing.crt", "sslmdoe=require"])
def test_a_wrong_option_is_named(option):
    with pytest.raises(UnusableDatabase, match=option.split("=")[0]):
        checked_url(f"postgresql://host/name?{option}")


@needs_a_server
async def test_a_hosts_address_connects(tmp_path):
    (root := tmp_path / "root.crt").touch()
    async with new_database("postgres", tmp_path) as url:
        options = "connect_timeout=10&channel_binding=prefer&application_name=tumult&sslmode=disable"
        database = Database(f"{url}?{options}&sslrootcert={root}")
        async with database.read() as session:
            assert await session.scalar(select(func.current_setting("application_name"))) == "tumult"
        await database.close()


@needs_a_server
@pytest.mark.skipif(not PGBOUNCER, reason="pgbouncer is not installed")
async def test_campaigns_are_played_and_backed_up_through_pgbouncer(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    async with new_database("postgres", tmp_path) as direct:
        url = checked_url(direct)
        server = {"host": url.host, "port": url.port, "user": url.username, "password": url.password}
        with NamedTemporaryFile("w", suffix=".ini") as config:
            config.write(
                f"[databases]\n{url.database} = {' '.join(f'{k}={v}' for k, v in server.items() if v)}\n"
                f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
                "auth_type = any\npool_mode = transaction\ndefault_pool_size = 3\nserver_round_robin = 1\n"
            )
            config.flush()
            # It refuses to run as root.
            user = ["-u", "nobody"] if os.getuid() == 0 else []
            pooler = await asyncio.create_subprocess_exec(PGBOUNCER, *user, config.name, stderr=DEVNULL)
            try:
                await until(is_listening)
                pooled, discord = url.set(host="127.0.0.1", port=port), StandIn()
                async with referee_of(pooled.render_as_string(hide_password=False)) as referee:
                    channels = [await discord.new_channel() for _ in range(4)]
                    await asyncio.gather(*(found(referee, channel) for channel in channels))
                    async with referee.database.read() as session:
                        assert await session.scalar(select(func.count(Campaign.id))) == 4
                assert await backups.back_up(pooled, tmp_path / "backup.db") == 4
            finally:
                pooler.kill()
                await pooler.wait()

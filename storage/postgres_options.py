"""Reading a PostgreSQL address as libpq would, since that is how hosting services write theirs."""

import ssl
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from sqlalchemy import URL

# asyncpg reads these from an address of its own, and refuses most as keywords.
_FILES = ("sslrootcert", "sslcert", "sslkey", "sslcrl")
_IN_ADDRESS = (
    *_FILES,
    *("sslpassword", "sslnegotiation", "ssl_min_protocol_version", "ssl_max_protocol_version"),
    *("application_name", "options"),
)
# SQLAlchemy passes these on as they are.
_KEYWORDS = (
    *("host", "port", "user", "password", "database", "passfile", "service", "servicefile", "dsn"),
    *("target_session_attrs", "krbsrvname", "gsslib", "direct_tls", "prepared_statement_cache_size"),
)
# These have no counterpart in asyncpg, or are notes for other programs.
_IGNORED = (
    *("keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count", "tcp_user_timeout"),
    *("gssencmode", "sslsni", "sslcompression", "client_encoding", "fallback_application_name"),
    *("pgbouncer", "supa", "connection_limit", "pool_timeout", "statement_cache_size"),
)


class WrongOption(Exception):
    """Its text is for the host to read."""


def split(url: URL) -> tuple[URL, dict[str, Any]]:
    """The address for SQLAlchemy, and the `connect_args` that stand for the rest of its options."""
    options = dict(url.query)
    # Behind a pooler each transaction may get another connection, where a named statement is unknown.
    arguments: dict[str, Any] = {"statement_cache_size": 0, "prepared_statement_name_func": lambda: ""}
    keywords = {"prepared_statement_cache_size": "0"} | _take(options, _KEYWORDS)
    _take(options, _IGNORED)

    for name, keyword in (("connect_timeout", "timeout"), ("command_timeout", "command_timeout")):
        if seconds := _seconds(name, options.pop(name, "0")):
            arguments[keyword] = seconds
    mode = options.pop("sslmode", None) or options.pop("ssl", None)
    # asyncpg cannot bind to the channel. The nearest is to insist on TLS.
    if options.pop("channel_binding", None) == "require" and mode in (None, "allow", "prefer"):
        mode = "require"
    if options.get("sslrootcert") == "system":
        del options["sslrootcert"]
        arguments["ssl"] = ssl.create_default_context()
    elif mode:
        arguments["ssl"] = mode

    if in_address := _take(options, _IN_ADDRESS):
        for name in _FILES:
            if name in in_address and not Path(in_address[name]).is_file():
                raise WrongOption(f"its {name}, {in_address[name]}, is not a file")
        arguments["dsn"] = f"postgresql://?{urlencode(in_address)}"
    if options:
        raise WrongOption(f"Tumult does not know its option {next(iter(options))}, so leave that out")
    return url.set(query=keywords), arguments


def _take(options: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: options.pop(name) for name in names if name in options}


def _seconds(name: str, text: object) -> int:
    if not (isinstance(text, str) and text.isdecimal()):
        raise WrongOption(f"its {name} must be a whole number of seconds")
    return int(text)

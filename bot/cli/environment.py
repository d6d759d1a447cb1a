"""The host's settings, from the environment or a `.env` file in the working directory."""

from pathlib import Path

from pydantic import NonNegativeInt, PositiveInt, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.cli.failure import Failure
from storage import engines

ENV_FILE = ".env"


class Environment(BaseSettings):
    # utf-8-sig, because Notepad may put a byte-order mark before the first name.
    model_config = SettingsConfigDict(
        env_file=ENV_FILE, env_file_encoding="utf-8-sig", env_ignore_empty=True, extra="ignore"
    )

    discord_token: SecretStr | None = None
    database_url: str = "sqlite+aiosqlite:///tumult.db"
    discord_api_url: str | None = None
    discord_gateway_url: str | None = None
    # For a bot that Discord makes split up: how many shards there are, and which of them this process runs.
    shard_count: PositiveInt | None = None
    shard_ids: str | None = None
    # How many daily backups are kept, and where.
    backup_days: NonNegativeInt = 7
    backup_dir: Path | None = None

    def data_file(self, ending: str) -> Path:
        """A file beside a SQLite database and named after it, or else in the working directory."""
        url = engines.checked_url(self.database_url)
        database = Path(str(url.database) if engines.is_sqlite(url) else "tumult")
        return database.with_name(database.stem + ending)

    def backup_folder(self) -> Path:
        return self.backup_dir.expanduser() if self.backup_dir else self.data_file("").parent / "backups"

    def shards(self) -> list[int] | None:
        """This process's shards, or None if there is only the one."""
        if not self.shard_count and not self.shard_ids:
            return None
        every = [str(shard) for shard in range(self.shard_count or 0)]
        named = self.shard_ids.replace(",", " ").split() if self.shard_ids else every
        if not named or not set(named) <= set(every):
            raise Failure("SHARD_IDS needs SHARD_COUNT, and takes numbers below it, such as 0,1.")
        if set(named) != set(every) and self.database_url.startswith("sqlite"):
            raise Failure("Several processes cannot share SQLite. Use PostgreSQL, or leave SHARD_IDS out.")
        return sorted(set(map(int, named)))


def read_environment() -> Environment:
    try:
        return Environment()
    except ValidationError as error:
        problem = error.errors()[0]
        raise Failure(f"{str(problem['loc'][0]).upper()} is wrong: {problem['msg']}.") from None
    except (UnicodeError, OSError):
        raise Failure(
            "The .env file cannot be read. Save it as UTF-8 text that this user may read."
        ) from None

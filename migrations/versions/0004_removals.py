"""The servers that have removed the bot."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "removals",
        sa.Column("guild_id", sa.BigInteger, nullable=False, autoincrement=False),
        sa.Column("delete_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("guild_id", name="pk_removals"),
    )

"""How much each campaign has stored."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "storage_use",
        sa.Column("campaign_id", sa.Integer, nullable=False),
        sa.Column("record_bytes", sa.BigInteger, nullable=False),
        sa.Column("picture_bytes", sa.BigInteger, nullable=False),
        sa.Column("turn", sa.Integer, nullable=False),
        sa.Column("faction_bytes", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", name="pk_storage_use"),
        sa.ForeignKeyConstraint(
            ["campaign_id"], ["campaigns.id"], name="fk_storage_use_campaign_id", ondelete="CASCADE"
        ),
    )

    def total(table: str, column: str) -> str:
        return f"(SELECT coalesce(sum(length({column})), 0) FROM {table} WHERE campaign_id = campaigns.id)"

    op.execute(
        "INSERT INTO storage_use (campaign_id, record_bytes, picture_bytes, turn, faction_bytes) "
        f"SELECT id, {total('states', 'state')} + {total('log', 'entry')}, "
        f"length(board) + coalesce(length(background), 0) + {total('photos', 'data')}, 0, '{{}}' "
        "FROM campaigns"
    )

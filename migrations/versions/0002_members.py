"""The members of teams."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "members",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("campaign_id", sa.Integer, nullable=False),
        sa.Column("user_id", sa.BigInteger, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_members"),
        sa.ForeignKeyConstraint(
            ["campaign_id"], ["campaigns.id"], name="fk_members_campaign_id", ondelete="CASCADE"
        ),
        sa.UniqueConstraint("campaign_id", "user_id", name="uq_members_campaign_id_user_id"),
    )
    op.create_index("ix_members_user_id", "members", ["user_id"])

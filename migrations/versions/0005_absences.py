"""Who has left the server or been pinged, and since when a campaign has been idle or stuck."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("campaigns", sa.Column("departed", sa.Text))
    op.add_column("campaigns", sa.Column("pinged", sa.Text))
    op.add_column("campaigns", sa.Column("last_active_turn", sa.Integer))
    op.add_column("campaigns", sa.Column("stuck_since", sa.DateTime))
    op.add_column("outbox", sa.Column("bounced_in", sa.Integer))
    # A campaign that waits for a ruling had nothing due, so the scheduler would never look at it again.
    op.execute("UPDATE campaigns SET remind_at = clock_set_at WHERE lapsed AND remind_at IS NULL")

"""When the work behind an LTI score was handed in, and whether the platform has been told."""

import sqlalchemy as sa
from alembic import op

revision = "4"
down_revision = "3"


def upgrade() -> None:
    table = "exgen_lti_scores"
    op.add_column(table, sa.Column("submitted_at", sa.BigInteger))
    op.add_column(
        table, sa.Column("is_submitted", sa.Boolean, nullable=False, server_default=sa.false())
    )
    # Canvas counted every score that version 3 sent as a submission.
    op.execute(f"UPDATE {table} SET is_submitted = is_sent")

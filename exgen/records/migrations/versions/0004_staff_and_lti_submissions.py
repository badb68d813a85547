"""Staff with their sessions and changes, and when the work behind an LTI score was handed in."""

import sqlalchemy as sa
from alembic import op

revision = "4"
down_revision = "3"


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "exgen_staff",
        sa.Column("id", sa.Text, primary_key=True),
        *_texts("course", "name", "role", "account"),
    )
    op.create_table(
        "exgen_sessions",
        sa.Column("digest", sa.Text, primary_key=True),
        *_texts("member", "kind"),
        sa.Column("expires", sa.BigInteger, nullable=False),
        sa.Column("lasts", sa.Integer, nullable=False),
    )
    op.create_table(
        "exgen_changes",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("at", sa.DateTime, nullable=False),
        *_texts("person", "role", "assignment", "student", "text"),
    )
    op.add_column(
        "exgen_lti_courses", sa.Column("owner", sa.Text, nullable=False, server_default="")
    )
    op.add_column(
        "exgen_lti_courses",
        sa.Column("marks_from", sa.BigInteger, nullable=False, server_default="0"),
    )
    op.add_column(
        "exgen_lti_tickets", sa.Column("payload", sa.Text, nullable=False, server_default="")
    )
    table = "exgen_lti_scores"
    op.add_column(table, sa.Column("submitted_at", sa.BigInteger))
    op.add_column(
        table, sa.Column("is_submitted", sa.Boolean, nullable=False, server_default=sa.false())
    )
    # Canvas counted every score that version 3 sent as a submission.
    op.execute(f"UPDATE {table} SET is_submitted = is_sent")

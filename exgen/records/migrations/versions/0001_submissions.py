"""The record of submissions, which the database itself keeps append-only."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None

_REFUSAL = "'exgen_submissions is append-only'"


def upgrade() -> None:
    op.create_table(
        "exgen_submissions",
        sa.Column("student", sa.Text, primary_key=True),
        sa.Column("code", sa.Text, primary_key=True),
        sa.Column("part", sa.Text, primary_key=True),
        sa.Column("attempt", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("typed", sa.Text, nullable=False),
        sa.Column("received", sa.DateTime, nullable=False),
    )
    if op.get_bind().dialect.name == "sqlite":
        for change in ("update", "delete"):
            op.execute(
                f"CREATE TRIGGER exgen_no_{change} BEFORE {change} ON exgen_submissions "
                f"BEGIN SELECT RAISE(ABORT, {_REFUSAL}); END"
            )
    else:
        op.execute(
            "CREATE OR REPLACE FUNCTION exgen_refuse() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN RAISE EXCEPTION {_REFUSAL}; END $$"
        )
        op.execute(
            "CREATE TRIGGER exgen_no_change BEFORE UPDATE OR DELETE OR TRUNCATE "
            "ON exgen_submissions EXECUTE FUNCTION exgen_refuse()"
        )

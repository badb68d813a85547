"""Several assignments in one database, the order of hand-ins, and a table of events."""

import sqlalchemy as sa
from alembic import op

revision = "2"
down_revision = "1"

_KEY = ("assignment", "student", "code", "part", "attempt")


def upgrade() -> None:
    op.create_table(
        "exgen_events",
        sa.Column("assignment", sa.Text, primary_key=True),
        sa.Column("student", sa.Text, primary_key=True),
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("at", sa.DateTime, nullable=False),
        sa.Column("code", sa.Text, primary_key=True),
        sa.Column("part", sa.Text, primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    )
    op.create_index("exgen_events_by_kind", "exgen_events", ["kind"])
    if op.get_bind().dialect.name == "sqlite":
        _upgrade_sqlite()
    else:
        _upgrade_postgresql()


def _assignment() -> sa.Column[str]:
    return sa.Column("assignment", sa.Text, nullable=False, server_default="")


def _turn() -> sa.Column[int]:
    return sa.Column("turn", sa.Integer, nullable=False, server_default="0")


def _upgrade_sqlite() -> None:
    """SQLite cannot alter a primary key, so the table is made again."""
    op.rename_table("exgen_submissions", "exgen_old")
    op.create_table(
        "exgen_submissions",
        sa.Column("student", sa.Text),
        sa.Column("code", sa.Text),
        sa.Column("part", sa.Text),
        sa.Column("attempt", sa.Integer, autoincrement=False),
        sa.Column("typed", sa.Text, nullable=False),
        sa.Column("received", sa.DateTime, nullable=False),
        _assignment(),
        _turn(),
        sa.PrimaryKeyConstraint(*_KEY),
    )
    op.execute("INSERT INTO exgen_submissions SELECT *, '', 0 FROM exgen_old")
    op.drop_table("exgen_old")
    for table in ("exgen_submissions", "exgen_events"):
        for change in ("update", "delete"):
            op.execute(
                f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
                f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
            )


def _upgrade_postgresql() -> None:
    op.add_column("exgen_submissions", _assignment())
    op.add_column("exgen_submissions", _turn())
    op.drop_constraint("exgen_submissions_pkey", "exgen_submissions")
    op.create_primary_key("exgen_submissions_pkey", "exgen_submissions", list(_KEY))
    op.execute(
        "CREATE OR REPLACE FUNCTION exgen_refuse() RETURNS trigger LANGUAGE plpgsql "
        "AS $$ BEGIN RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$"
    )
    op.execute(
        "CREATE TRIGGER exgen_no_change BEFORE UPDATE OR DELETE OR TRUNCATE "
        "ON exgen_events EXECUTE FUNCTION exgen_refuse()"
    )

"""LTI's tables in the site's database. Their migration is in exgen/records/migrations."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

_ALL = sa.MetaData()


def _table(name: str, keys: str, texts: str, *others: sa.Column[Any]) -> sa.Table:
    return sa.Table(
        f"exgen_lti_{name}",
        _ALL,
        *(sa.Column(key, sa.Text, primary_key=True) for key in keys.split()),
        *(sa.Column(text, sa.Text, nullable=False) for text in texts.split()),
        *others,
    )


KEYS = _table("keys", "site", "pem")
TICKETS = _table("tickets", "digest", "", sa.Column("expires", sa.BigInteger, nullable=False))
PLATFORMS = _table(
    "platforms", "id", "site issuer client_id login_url token_url keys_url audience origins"
)
COURSES = _table(
    "courses", "id", "platform title teacher", sa.Column("is_connected", sa.Boolean, nullable=False)
)
MEMBERS = _table("members", "course account", "student name")
ACTIVITIES = _table("activities", "line_item course", "assignment")
SCORES = _table(
    "scores",
    "line_item course account",
    "failure",
    sa.Column("score", sa.Double, nullable=False),
    sa.Column("maximum", sa.Double, nullable=False),
    sa.Column("is_sent", sa.Boolean, nullable=False),
    sa.Column("due", sa.BigInteger, nullable=False),
    sa.Column("stamp", sa.BigInteger, nullable=False),
    sa.Column("failures", sa.Integer, nullable=False),
)


def add_if_new(connection: sa.Connection, table: sa.Table, **values: object) -> None:
    """Of rivals with the same key, the first wins and the others do nothing."""
    dialect = sqlite if connection.dialect.name == "sqlite" else postgresql
    connection.execute(dialect.insert(table).values(values).on_conflict_do_nothing())

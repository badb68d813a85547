"""The tables of LTI, which stay empty on a site that does not use it."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "3"
down_revision = "2"


def upgrade() -> None:
    _create("keys", "site", "pem")
    _create("tickets", "digest", "", expires=sa.BigInteger)
    _create(
        "platforms", "id", "site issuer client_id login_url token_url keys_url audience origins"
    )
    _create("courses", "id", "platform title teacher", is_connected=sa.Boolean)
    _create("members", "course account", "student name")
    op.create_index("exgen_lti_students", "exgen_lti_members", ["course", "student"], unique=True)
    _create("activities", "line_item course", "assignment")
    _create(
        "scores",
        "line_item course account",
        "failure",
        score=sa.Double,
        maximum=sa.Double,
        is_sent=sa.Boolean,
        due=sa.BigInteger,
        stamp=sa.BigInteger,
        failures=sa.Integer,
    )


def _create(table: str, keys: str, texts: str, **others: Any) -> None:
    op.create_table(
        f"exgen_lti_{table}",
        *(sa.Column(name, sa.Text, primary_key=True) for name in keys.split()),
        *(sa.Column(name, sa.Text, nullable=False) for name in texts.split()),
        *(sa.Column(name, kind, nullable=False) for name, kind in others.items()),
    )

"""LTI's tables in the site's database. Their migrations are in exgen/records/migrations.

Times are whole seconds since 1970.
"""

import sqlalchemy as sa

_METADATA = sa.MetaData()


def _key(name: str) -> sa.Column[str]:
    return sa.Column(name, sa.Text, primary_key=True)


def _text(name: str) -> sa.Column[str]:
    return sa.Column(name, sa.Text, nullable=False)


KEYS = sa.Table("exgen_lti_keys", _METADATA, _key("site"), _text("pem"))
ONE_TIME_TOKENS = sa.Table(
    "exgen_lti_tickets",
    _METADATA,
    _key("digest"),
    sa.Column("expires", sa.BigInteger, nullable=False),
    _text("payload"),
)
PLATFORMS = sa.Table(
    "exgen_lti_platforms",
    _METADATA,
    _key("id"),
    _text("site"),
    _text("issuer"),
    _text("client_id"),
    _text("login_url"),
    _text("token_url"),
    _text("keys_url"),
    _text("audience"),
    _text("origins"),
)
COURSES = sa.Table(
    "exgen_lti_courses",
    _METADATA,
    _key("id"),
    _text("platform"),
    _text("title"),
    _text("teacher"),
    sa.Column("is_connected", sa.Boolean, nullable=False),
    _text("owner"),  # On a department's server, the id of exgen's course. Otherwise empty.
    sa.Column("marks_from", sa.BigInteger, nullable=False),  # Earlier work is not sent to it.
)
MEMBERS = sa.Table(
    "exgen_lti_members", _METADATA, _key("course"), _key("account"), _text("student"), _text("name")
)
ACTIVITIES = sa.Table(
    "exgen_lti_activities", _METADATA, _key("line_item"), _key("course"), _text("assignment")
)
SCORES = sa.Table(
    "exgen_lti_scores",
    _METADATA,
    _key("line_item"),
    _key("course"),
    _key("account"),
    _text("failure"),  # Why the last try failed. Empty if it did not.
    sa.Column("score", sa.Double, nullable=False),
    sa.Column("maximum", sa.Double, nullable=False),
    sa.Column("is_sent", sa.Boolean, nullable=False),
    sa.Column("due", sa.BigInteger, nullable=False),  # The earliest time of the next try.
    sa.Column("stamp", sa.BigInteger, nullable=False),  # The time of the last try.
    sa.Column("failures", sa.Integer, nullable=False),
    sa.Column("submitted_at", sa.BigInteger),  # The time of the student's last hand-in.
    sa.Column("is_submitted", sa.Boolean, nullable=False),  # The platform has recorded a hand-in.
)

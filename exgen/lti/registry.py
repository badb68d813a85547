"""The platforms that are registered, the site's own key, and one-time tokens."""

import hashlib
import json
import time
from collections.abc import Callable
from dataclasses import asdict, fields

import sqlalchemy as sa

from exgen.lti.platforms import Platform
from exgen.lti.tables import COURSES, KEYS, ONE_TIME_TOKENS, PLATFORMS
from exgen.records.schema import add_if_new
from exgen.records.store import Store


class Registry:
    """`site` keeps apart the sites that share a database."""

    def __init__(self, store: Store, site: str) -> None:
        self.transaction, self._site = store.transaction, site

    def id_of(self, *names: str) -> str:
        return hashlib.sha256(json.dumps([self._site, *names]).encode()).hexdigest()[:32]

    @property
    def platform_ids(self) -> sa.Select[str]:
        return sa.select(PLATFORMS.c.id).where(PLATFORMS.c.site == self._site)

    def is_course_of(self, owner: str) -> sa.ColumnElement[bool]:
        """Selects the platforms' courses that belong to one of exgen's courses."""
        return COURSES.c.platform.in_(self.platform_ids) & (COURSES.c.owner == owner)

    def platforms(self) -> list[Platform]:
        columns = [PLATFORMS.c[field.name] for field in fields(Platform)]
        query = sa.select(*columns).where(PLATFORMS.c.site == self._site)
        with self.transaction() as connection:
            return [Platform(*row) for row in connection.execute(query.order_by(*columns[1:3]))]

    def save(self, platform: Platform) -> None:
        """A platform that is registered again keeps its courses."""
        with self.transaction() as connection:
            add_if_new(connection, PLATFORMS, site=self._site, **asdict(platform))
            same = PLATFORMS.c.id == platform.id
            connection.execute(PLATFORMS.update().where(same).values(asdict(platform)))

    def allow_framing(self, platform: Platform, origin: str) -> None:
        if origin not in platform.origins.split():
            update = PLATFORMS.update().where(PLATFORMS.c.id == platform.id)
            with self.transaction() as connection:
                connection.execute(update.values(origins=PLATFORMS.c.origins + f" {origin}"))

    def remove(self, platform_id: str) -> None:
        own = (PLATFORMS.c.id == platform_id) & (PLATFORMS.c.site == self._site)
        with self.transaction() as connection:
            connection.execute(PLATFORMS.delete().where(own))

    def private_key(self, make: Callable[[], str]) -> str:
        query = sa.select(KEYS.c.pem).where(KEYS.c.site == self._site)
        with self.transaction() as connection:
            if not connection.scalar(query):
                add_if_new(connection, KEYS, site=self._site, pem=make())
            return str(connection.scalar(query))

    def add_one_time_token(self, *names: str, seconds: int, payload: str = "") -> None:
        now = int(time.time())
        with self.transaction() as connection:
            connection.execute(ONE_TIME_TOKENS.delete().where(ONE_TIME_TOKENS.c.expires < now))
            values = {"digest": self.id_of(*names), "expires": now + seconds, "payload": payload}
            add_if_new(connection, ONE_TIME_TOKENS, **values)

    def payload_of(self, *names: str) -> str:
        """What was stored with a one-time token. This neither checks its age nor uses it up."""
        query = sa.select(ONE_TIME_TOKENS.c.payload).filter_by(digest=self.id_of(*names))
        with self.transaction() as connection:
            return connection.scalar(query) or ""

    def use_one_time_token(self, *names: str) -> int:
        """Deletes it, and returns the seconds that it had left, or 0. Only one caller gets it."""
        same = ONE_TIME_TOKENS.c.digest == self.id_of(*names)
        with self.transaction() as connection:
            expires = connection.scalar(sa.select(ONE_TIME_TOKENS.c.expires).where(same))
            is_taken = expires and connection.execute(ONE_TIME_TOKENS.delete().where(same)).rowcount
        return max(0, int((expires or 0) - time.time())) if is_taken else 0

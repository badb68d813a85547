"""The platforms that are registered, the site's own key, and one-time tokens."""

import hashlib
import json
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields

import sqlalchemy as sa

from exgen.lti.platforms import Platform
from exgen.lti.tables import KEYS, ONE_TIME_TOKENS, PLATFORMS, add_if_new
from exgen.records.store import Store


class Registry:
    """`site` keeps apart the sites that share a database."""

    def __init__(self, store: Store, site: str) -> None:
        self._store, self._site = store, site

    @contextmanager
    def transaction(self) -> Iterator[sa.Connection]:
        with self._store.connected() as connection, connection.begin():
            yield connection

    def id_of(self, *names: str) -> str:
        return hashlib.sha256(json.dumps([self._site, *names]).encode()).hexdigest()[:32]

    @property
    def platform_ids(self) -> sa.Select[str]:
        return sa.select(PLATFORMS.c.id).where(PLATFORMS.c.site == self._site)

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

    def add_one_time_token(self, *names: str, seconds: int) -> None:
        now = int(time.time())
        with self.transaction() as connection:
            connection.execute(ONE_TIME_TOKENS.delete().where(ONE_TIME_TOKENS.c.expires < now))
            add_if_new(
                connection, ONE_TIME_TOKENS, digest=self.id_of(*names), expires=now + seconds
            )

    def use_one_time_token(self, *names: str) -> int:
        """Deletes it, and returns the seconds that it had left, or 0. Only one caller gets it."""
        same = ONE_TIME_TOKENS.c.digest == self.id_of(*names)
        with self.transaction() as connection:
            expires = connection.scalar(sa.select(ONE_TIME_TOKENS.c.expires).where(same))
            is_taken = expires and connection.execute(ONE_TIME_TOKENS.delete().where(same)).rowcount
        return max(0, int((expires or 0) - time.time())) if is_taken else 0

"""The real command serving a folder of courses, and a person who uses it without a browser."""

import json
import time
from contextlib import contextmanager
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from tests.department.server import LINK
from tests.site.homework import serving


@contextmanager
def serving_courses(root, database_url, workers=1):
    """The process, its address, and the administrator's sign-in link."""
    options = ["--database", database_url] if database_url else []
    with serving(root, "--courses", "--workers", workers, *options) as (process, url):
        link = (root / ".server/administrator-link.txt").read_text(encoding="utf-8").strip()
        yield process, url, link


class Person:
    def __init__(self, link):
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
        with self._open(link, {}) as reply:
            self.home = reply.url

    def _open(self, url, form):
        body = None if form is None else urlencode(form).encode()
        return self._opener.open(Request(url, body, {"Sec-Fetch-Site": "same-origin"}), timeout=120)

    def send(self, path="", form=None):
        with self._open(self.home + path, form) as reply:
            return reply.read().decode()

    def job(self):
        return json.loads(self.send("job"))

    def do(self, path, **form):
        reply = json.loads(self.send(path, form))
        while reply.get("job") or reply.get("is_running"):
            time.sleep(0.05)
            reply = self.job()
        assert "error" not in reply, reply

    def new_course(self, name):
        """For an administrator. Returns the lecturer's link."""
        return LINK.search(self.send("", {"action": "create", "name": name, "person": "Lena"}))[0]

"""A served course, a platform and a browser, and what people do with the three."""

from contextlib import contextmanager
from threading import Thread

from playwright.sync_api import expect

from tests.lti.mock_platform import TEACHER
from tests.lti.waiting import PATIENCE, eventually
from tests.site.homework import serving, visit

OPEN = '[schedule]\ndeadline = "2999-01-01T12:00Z"\nattempts = 9\n'


def item(name, column="1"):
    """As deep linking returns it."""
    return {"custom": {"exgen": f"homework/{name}"}, "lineItem": {}, "column": column}


def shows(place, text):
    expect(place.locator("body")).to_contain_text(text, timeout=PATIENCE * 1000)


class Campus:
    def __init__(self, page, platform, server, url, lecturer):
        self.page, self.platform, self.server, self.url = page, platform, server, url
        self.settings, self.log = f"{url}{lecturer}lms.html", []
        self.reader = Thread(target=lambda: [self.log.append(line) for line in server.stderr])
        self.reader.start()

    def open(self, url):
        """The frame of one of the platform's pages."""
        self.page.goto(url, wait_until="commit")
        return self.page.frame_locator("iframe")

    def launch(self, *who_and_item, **changes):
        return self.open(self.platform.activity(*who_and_item, **changes))

    def tell_platform(self):
        self.platform.tool = {
            "initiate_login_uri": f"{self.url}/lti/login",
            "redirect_uris": [f"{self.url}/lti/launch"],
            "jwks_uri": f"{self.url}/lti/keys",
        }

    def register(self):
        self.tell_platform()
        visit(self.settings, {"action": "register", **self.platform.details})

    def connect(self):
        shows(self.launch(TEACHER), "Connect this course")
        self.page.goto(self.settings)
        self.page.get_by_role("button", name="Connect Mechanics <i>1</i>").click()
        shows(self.page, "Connected.")

    def hand_in(self, place, **answers):
        for letter, typed in answers.items():
            place.locator(f"input[name={letter}]").fill(typed)
        place.get_by_role("button", name="Hand in").last.click()
        shows(place, "Stored:")

    def logged(self, text):
        eventually(lambda: any(text in line for line in self.log), self.log)


@contextmanager
def campus(browser, platform, served, database_url, workers=1):
    """Fails if a script breaks, or the site logs a traceback."""
    options = ["--workers", workers, *(["--database", database_url] if database_url else [])]
    with browser.new_context() as context, serving(served.folder, *options) as (server, url):
        page, faults = context.new_page(), []
        page.set_default_timeout(PATIENCE * 1000)
        page.on("pageerror", lambda error: faults.append(error.message))
        here = Campus(page, platform, server, url, served.lecturer)
        try:
            yield here
        finally:
            server.terminate()
            here.reader.join()
    assert (faults, "Traceback" in "".join(here.log)) == ([], False), here.log

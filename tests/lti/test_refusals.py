"""Launches, frames and registrations that must get nothing, in Chromium."""

import re
import time
from urllib.parse import urlencode

import pytest

pytest.importorskip("pylti1p3", reason='This needs pip install ".[dev]".')
pytest.importorskip("playwright", reason='This needs pip install ".[dev]".')

import jwt

from grader.keys.key_file import read_key
from tests.lti.campus import OPEN, campus, item, shows
from tests.lti.mock_platform import LTI, OTHER_KEY, ROLE, TEACHER, MockPlatform, person
from tests.site.homework import Term, visit

ANN, BARS = person("u1", id="ann"), item("hw1")
UNSOUND = "This link could not be confirmed"


@pytest.fixture
def term(tmp_path):
    term = Term(tmp_path)
    term.add("hw1", f'withdrawn = ["gone"]\n{OPEN}', ["ann", "bob@example.edu", "gone"])
    return term


def signed(key, algorithm, key_id="first"):
    return {"sign": lambda claims: jwt.encode(claims, key, algorithm, {"kid": key_id})}


def test_an_unsound_launch_gets_nothing(browser, platform, term, database_url):
    code, now = term.homeworks["hw1"].variant("ann").code, int(time.time())
    with campus(browser, platform, term, database_url, workers=2) as here:
        here.register()
        here.connect()
        for changes in (
            {"exp": now - 30},
            {"exp": None},
            {"nbf": now + 3600},
            {"nonce": "never asked for"},
            {"iss": "http://localhost"},
            {"aud": "another tool"},
            {"aud": ["client-1", "another tool"], "azp": "another tool"},
            {LTI + "version": "1.1"},
            {LTI + "context": {}},
            signed(OTHER_KEY, "RS256"),
            signed(OTHER_KEY, "RS256", "unknown"),
            signed("a secret that is long enough to sign with", "HS256"),
            signed(None, "none"),
            {"sign": lambda claims: "not a token"},
        ):
            shows(here.launch(ANN, BARS, **changes), UNSOUND)
        here.logged("has expired")

        shows(here.launch(ANN, BARS, iat=int(time.time()) + 60), code)
        used, launch_url = platform.last_launch, f"{here.url}/lti/launch"
        again = platform.host(platform.posting(launch_url, used))
        shows(here.open(platform.framing(again)), UNSOUND)
        # With its cookie put back, and often enough to meet both workers.
        for _ in range(8):
            cookie = {"Cookie": f"exgen-lti-{used['state'][33:]}=1", "Connection": "close"}
            assert here.page.request.post(launch_url, form=used, headers=cookie).status == 403
        here.logged("used before, took too long")

        # A sound launch that one browser began cannot be planted in another.
        here.page.route(
            launch_url, lambda route: route.fulfill(body="Held", content_type="text/html")
        )
        shows(here.launch(ANN, BARS), "Held")
        with browser.new_context() as other:
            victim = other.new_page()
            victim.goto(platform.host(platform.posting(launch_url, platform.last_launch)))
            shows(victim, UNSOUND)
        here.page.unroute(launch_url)

        platform.key, platform.key_id = OTHER_KEY, "second"
        time.sleep(5)  # The site asks for keys no more often than this.
        shows(here.launch(ANN, BARS), code)


def test_another_course_role_or_account_gets_nothing(browser, platform, term, database_url):
    homework, elsewhere = term.homeworks["hw1"], {LTI + "context": {"id": "c2"}}
    professor = "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"
    with campus(browser, platform, term, database_url) as here:
        here.register()
        shows(here.launch(ANN, BARS), "has not connected this course")
        here.connect()
        for who, asked, changes, text in (
            (ANN, BARS, elsewhere, "has not connected this course"),
            (ANN, BARS, {LTI + "deployment_id": "d2"}, "has not connected this course"),
            (TEACHER, BARS, elsewhere, "Connect this course"),
            (TEACHER, None, elsewhere, "Connect this course"),
            (ANN, None, {}, "Only a teacher"),
            (person("u5", role="Mentor"), BARS, {}, "Only the students and teachers"),
            (TEACHER, BARS, {LTI + "roles": [professor]}, "Only the students and teachers"),
            (
                ANN,
                BARS,
                {LTI + "roles": [professor, ROLE + "Learner"]},
                homework.variant("ann").code,
            ),
            (ANN, item("../hw1"), {}, "is not on the site"),
            (person("u6", id="ann"), BARS, {}, "Another account has already"),
            (person("u7", id="ann", email="bob@example.edu"), BARS, {}, "do not lead to one"),
            (person("u4", id="gone"), BARS, {}, "not on your lecturer's list"),
            (person("u8", id="new"), {}, {}, "shows no homework yet"),
        ):
            shows(here.launch(who, asked, **changes), text)
        assert len(read_key(homework.folder).students) == 3

        visit(here.settings, {"action": "release", "id": "ann"})
        shows(here.launch(person("u6", id="ann"), BARS), homework.variant("ann").code)
        here.page.goto(here.settings)
        here.page.get_by_role("button", name="Disconnect").click()
        shows(here.launch(person("u6", id="ann"), BARS), "has not connected this course")
        for path in (homework.lecturer, f"/c/{term.links.student_token('ann')}/"):
            assert here.page.goto(f"{here.url}{path}lms.html").status == 404


def test_only_a_registered_platform_may_frame_or_log_in(browser, platform, term, database_url):
    def is_blocked(host):
        with here.page.expect_console_message(lambda line: "frame-ancestors" in line.text):
            here.open(host.framing(here.url + term.path("ann")))

    with campus(browser, platform, term, database_url) as here, MockPlatform() as stranger:
        is_blocked(platform)
        here.register()
        shows(here.open(platform.framing(here.url + term.path("ann"))), "Bars")
        is_blocked(stranger)
        login = urlencode({"iss": stranger.issuer, "login_hint": "u1"})
        assert here.page.goto(f"{here.url}/lti/login?{login}").status == 403

        here.page.goto(here.settings)
        here.page.get_by_text("Remove", exact=True).click()
        here.page.get_by_role("button", name="Remove, and stop").click()
        is_blocked(platform)


def test_registration_needs_the_link_the_issuer_and_a_prompt_reply(
    browser, platform, term, database_url
):
    def register(link, path="/configuration", token="once"):
        asked = {"openid_configuration": platform.url + path, "registration_token": token}
        here.page.goto(f"{link}?{urlencode(asked)}")
        return here.page

    with campus(browser, platform, term, database_url) as here:
        link = re.search(r"http\S+/lti/register/\w+", visit(here.settings, {"action": "link"}))[0]
        shows(register(f"{here.url}/lti/register/{'0' * 32}"), "has been used")
        here.page.goto(link)
        shows(here.page, "not for opening")
        assert platform.requests == []

        for path, text in (
            ("/configuration?claiming=http://localhost:1", "claims to be another platform"),
            (f"/configuration?claiming={platform.url}/other", "claims to be another platform"),
            ("/moved", "redirects"),
            ("/huge", "far more than LTI needs"),
            ("/keys", "not that of LTI 1.3"),
            ("/silent", "did not answer within 10 seconds"),
        ):
            shows(register(link, path), text)
        assert "/register" not in platform.requests
        shows(register(link, token="wrong"), "refused the registration")
        assert "client-1" not in visit(here.settings)

        shows(register(link), "Now activate the tool")
        platform.requests.clear()
        shows(register(link), "has been used")
        assert platform.requests == []

"""Two courses under one registration, in Chromium, against the real command."""

import shutil

import pytest

pytest.importorskip("pylti1p3", reason='This needs pip install ".[dev]".')
pytest.importorskip("playwright", reason='This needs pip install ".[dev]".')

from tests.department.process import serving_courses
from tests.department.server import OPEN_CHAIN, first_answer
from tests.desk.driving import ROSTER
from tests.lti.campus import OPEN, PATIENCE, campus, eventually, item, shows
from tests.lti.conftest import browser, platform
from tests.lti.mock_platform import LTI, TEACHER, person
from tests.site.homework import Term
from tests.site.test_browser import assert_usable

__all__ = ["browser", "platform"]
ANA, HELPER = person("u1", id="s1"), person("t2", role="Instructor", name="Asha")


def launch(page, platform, who, activity=None, course="mechanics"):
    context = {LTI + "context": {"id": course, "title": f"LMS {course}"}}
    page.goto(platform.activity(who, activity, **context), wait_until="commit")
    return page.frame_locator("iframe")


def open_desk(page, frame):
    with page.context.expect_page() as opened:
        frame.get_by_role("button", name="Open the desk").click()
    return opened.value


def sign_in(page, link):
    page.goto(link)
    page.get_by_role("button", name="Sign in").click()


def test_two_courses_share_a_registration_and_staff_sign_in_by_launch(
    browser, platform, tmp_path, database_url
):
    root = tmp_path / "server"
    with (
        serving_courses(root, database_url) as (process, url, link),
        browser.new_context() as context,
        browser.new_context() as helpers_context,
    ):
        for each in (context, helpers_context):
            each.set_default_timeout(PATIENCE * 1000)
        page, helper = context.new_page(), helpers_context.new_page()
        sign_in(page, link)
        page.get_by_role("link", name="LMS").click()
        page.get_by_text("Register by hand").click()
        for name, value in platform.details.items():
            page.fill(f"[name={name}]", value)
        page.get_by_role("button", name="Register", exact=True).click()
        shows(page, "Client ID client-1")
        platform.tool = {
            "initiate_login_uri": f"{url}/lti/login",
            "redirect_uris": [f"{url}/lti/launch"],
            "jwks_uri": f"{url}/lti/keys",
        }

        for name, teacher in (("mechanics", TEACHER), ("statics", person("t9", role="Instructor"))):
            page.goto(f"{url}/admin/")
            page.get_by_label("Course name").fill(name)
            page.get_by_label("Lecturer's name", exact=True).fill(f"Lecturer of {name}")
            page.get_by_role("button", name="Make the course").click()
            invitation = page.get_by_label("Sign-in link for").input_value()
            (root / name / "roster.csv").write_text(ROSTER, encoding="utf-8")
            (root / name / "hw1.toml").write_text(OPEN_CHAIN, encoding="utf-8")
            code = launch(page, platform, teacher, course=name).locator("#code").inner_text()
            sign_in(page, invitation)
            page.get_by_role("link", name="Chains").click()
            page.get_by_role("button", name="Build").first.click()
            shows(page, "is built for 3 students")
            page.get_by_role("link", name="LMS").click()
            page.get_by_label("Code").fill(code.lower())
            page.get_by_role("button", name="Connect with this code").click()
            shows(page, "Connected.")
        assert "LMS mechanics" not in page.content()
        page.get_by_label("Code").fill(code)
        page.get_by_role("button", name="Connect with this code").click()
        shows(page, "has been used")

        launch(page, platform, TEACHER).get_by_role("button", name="Add Chains").click()
        eventually(lambda: platform.chosen)
        shows(launch(page, platform, ANA, item("hw1", "2"), "statics"), "Hand in")
        frame = launch(page, platform, ANA, item("hw1"))
        frame.locator("input[name=a]").fill(first_answer(root / "mechanics/hw1", "s1")["a"])
        frame.get_by_role("button", name="Hand in").last.click()
        eventually(lambda: platform.gradebook)
        assert list(platform.gradebook) == [("1", "u1")]

        shows(launch(helper, platform, HELPER), "only a lecturer can choose")
        desk = open_desk(helper, launch(helper, platform, HELPER, item("hw1")))
        shows(desk, "1 of 3 have begun")
        desk.get_by_role("link", name="The desk").click()
        shows(desk, "Sign out Asha")

        staff = open_desk(page, launch(page, platform, TEACHER, {}))
        shows(staff, "Sign out Lecturer of mechanics")
        staff.get_by_role("link", name="Staff").click()
        staff.get_by_role("button", name="Remove Asha").click()
        shows(staff, "Asha is signed out")
        for address in ("mechanics/desk/staff", "mechanics/desk/changes", "admin/"):
            staff.goto(f"{url}/{address}")
            assert_usable(staff)
        desk.reload()
        shows(desk, "You are not signed in")
        shows(launch(helper, platform, HELPER, item("hw1")), "has removed you")
        process.terminate()
        assert "Traceback" not in process.communicate(timeout=120)[1]


def test_a_course_that_was_registered_alone_keeps_its_registration(browser, platform, tmp_path):
    term, root = Term(tmp_path), tmp_path / "server"
    homework = term.add("hw1", OPEN)
    with campus(browser, platform, term, None) as here:
        here.register()
        here.connect()
    shutil.copytree(term.folder, root / "mechanics")
    with serving_courses(root, None) as (_, url, _), browser.new_context() as context:
        here.url, here.page = f"{url}/mechanics", context.new_page()
        here.page.set_default_timeout(PATIENCE * 1000)
        here.tell_platform()
        frame = here.launch(person("u1", id="ann"), item("hw1"))
        here.hand_in(frame, a=homework.answers("ann")["a"])
        eventually(lambda: platform.gradebook == {("1", "u1"): (2, 6)})
        shows(here.launch(TEACHER, item("hw1")), "with the role assistant")

"""Two courses through a term and into the next, in Chromium, with no file touched by hand.

Name a folder in EXGEN_TEST_PICTURES to get pictures of the pages.
"""

import re
from io import BytesIO
from zipfile import ZipFile

import pytest

pytest.importorskip("pylti1p3", reason='This needs pip install ".[dev]".')
pytest.importorskip("playwright", reason='This needs pip install ".[dev]".')

from tests.department.process import serving_courses
from tests.department.server import first_answer
from tests.department.test_lms import launch, sign_in
from tests.desk.test_browser import fill, go, look, press
from tests.lti.campus import PATIENCE, eventually, item, shows
from tests.lti.conftest import browser, platform
from tests.lti.mock_platform import TEACHER, person
from tests.personal_data.searching import places_naming

__all__ = ["browser", "platform"]
REPEATER = person("u1", id="20264781", email="zq77@example.org", name="Zoë Quillfeather")
NEWCOMER = person("u2", id="20274782", name="Bo Sample")
OTHER_TEACHER = person("t9", role="Instructor")


def register(page, platform, url):
    go(page, "LMS")
    page.get_by_text("Register by hand").click()
    for name, value in platform.details.items():
        page.fill(f"[name={name}]", value)
    press(page, "Register")
    shows(page, "Client ID")
    platform.tool = {
        "initiate_login_uri": f"{url}/lti/login",
        "redirect_uris": [f"{url}/lti/launch"],
        "jwks_uri": f"{url}/lti/keys",
    }


def set_first_homework(page, url, course):
    """From the administrator's page to an assignment that is built for one student."""
    page.goto(f"{url}/admin/")
    page.get_by_label("Course name").fill(course)
    page.get_by_label("Lecturer's name", exact=True).fill(f"Lecturer of {course}")
    press(page, "Make the course")
    sign_in(page, page.get_by_label("Sign-in link for").input_value())
    go(page, "Class")
    for name, value in (("name", "Zoë Quillfeather"), ("id", "20264781")):
        page.fill(f"[name={name}]", value)
    press(page, "Add")
    shows(page, "Added Zoë")
    go(page, "Assignments")
    page.get_by_label("Title of a new assignment").fill("HW1")
    press(page, "New assignment")
    go(page, "Add problems")
    page.click("#add-open-link-chain")
    shows(page, "Add again")
    go(page, "Done")
    fill(page, "[id='schedule.deadline']", "2998-03-16T17:00")
    press(page, "Build")
    shows(page, "is built for 1 student")


def connect(page, platform, teacher, desk, lms_course):
    code = launch(page, platform, teacher, course=lms_course).locator("#code").inner_text()
    page.goto(f"{desk}lms")
    page.get_by_label("Code").fill(code)
    press(page, "Connect with this code")
    shows(page, "Connected.")


def hand_in(page, platform, student, folder):
    """The right first answer. The LMS course and its column are named after the course."""
    course = folder.name
    frame = launch(page, platform, student, item("hw1", course), course)
    shows(frame, "Hand in")
    page.frames[1].wait_for_load_state()  # Until then, the button may still move.
    assert frame.locator("input[name=a]").input_value() == ""
    id = student["https://purl.imsglobal.org/spec/lti/claim/lis"]["person_sourcedid"]
    frame.locator("input[name=a]").fill(first_answer(folder / "hw1", id)["a"])
    frame.get_by_role("button", name="Hand in").last.click()
    shows(frame, "Stored:")
    eventually(lambda: (course, student["sub"]) in platform.gradebook)


def test_two_courses_go_through_a_term_and_into_the_next(browser, platform, tmp_path, database_url):
    root = tmp_path / "server"
    with (
        serving_courses(root, database_url) as (process, url, link),
        browser.new_context(viewport={"width": 1280, "height": 800}) as context,
    ):
        context.set_default_timeout(PATIENCE * 1000)
        sign_in(page := context.new_page(), link)
        register(page, platform, url)
        for course, teacher in (("mechanics-2027", TEACHER), ("statics-2027", OTHER_TEACHER)):
            set_first_homework(page, url, course)
            connect(page, platform, teacher, f"{url}/{course}/desk/", course)
            hand_in(page, platform, REPEATER, root / course)
            page.goto(f"{url}/{course}/desk/a/hw1/marks")
            page.get_by_label("Feedback for students").select_option("none")
            press(page, "Mark")
            shows(page, "1 of 1 students handed in")
            go(page, "Totals")
            shows(page, "Zoë Quillfeather")

        # The LMS course of mechanics is copied, with its activity.
        frame = launch(page, platform, TEACHER, item("hw1", "mechanics-2028"), "mechanics-2028")
        shows(frame, "seems to be a copy")
        assert "statics" not in frame.locator("body").inner_text()
        with context.expect_page() as opened:
            frame.get_by_role("button", name="Start next term from mechanics-2027").click()
        shows(desk := opened.value, "will be connected to the new course")
        look(desk, "next-term")
        press(desk, "Start next term")
        shows(desk, "Your LMS course is connected")
        press(desk, "Open mechanics-2028")
        shows(desk, "Due 2999-03-15")
        desk.close()
        frame = launch(page, platform, REPEATER, item("hw1", "mechanics-2028"), "mechanics-2028")
        shows(frame, "Hand in")
        assert frame.locator("input[name=a]").input_value() == ""
        hand_in(page, platform, NEWCOMER, root / "mechanics-2028")

        # Statics goes on from its desk, and its student asks for her data and to be erased.
        page.goto(f"{url}/statics-2027/desk/class/student?id=20264781")
        go(page, "Export or erase this student")
        look(page, "personal-data")
        exported = context.request.get(
            url + page.get_by_text("Download their data").get_attribute("href")
        )
        assert "database/exgen_lti_scores.csv" in ZipFile(BytesIO(exported.body())).namelist()
        page.get_by_label("To confirm").fill("20264781")
        press(page, "Erase this student")
        shows(page, "has been erased")
        assert places_naming(root / "statics-2027", ["20264781", "Quillfeather"]) == set()
        go(page, "Next term")
        page.get_by_label("Build them now").check()
        press(page, "Start next term")
        press(page, "Open statics-2028")
        page.wait_for_url(re.compile("statics-2028/desk"))
        connect(page, platform, OTHER_TEACHER, page.url, "statics-2028")
        hand_in(page, platform, NEWCOMER, root / "statics-2028")

        page.goto(f"{url}/statics-2027/desk/next-term")
        page.get_by_label("To confirm").fill("statics-2027")
        press(page, "Delete this term")
        shows(page, "The course has been deleted")
        assert context.request.get(f"{url}/health").ok
        process.terminate()
        assert "Traceback" not in process.communicate(timeout=120)[1]
    assert sorted(path.name for path in root.glob("*-20*")) == [
        *("mechanics-2027", "mechanics-2028", "statics-2028")
    ]
    assert sorted(platform.gradebook) == [
        *(("mechanics-2027", "u1"), ("mechanics-2028", "u2")),
        *(("statics-2027", "u1"), ("statics-2028", "u2")),
    ]

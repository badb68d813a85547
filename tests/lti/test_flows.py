"""From registration to the gradebook, in Chromium, against the real command."""

import csv
import shutil
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest
from click.testing import CliRunner

pytest.importorskip("pylti1p3", reason='This needs pip install ".[dev]".')
pytest.importorskip("playwright", reason='This needs pip install ".[dev]".')

from exgen.cli import main
from grader.keys.key_file import read_key
from tests.lti.campus import OPEN, campus, eventually, item, shows
from tests.lti.mock_platform import TEACHER, person
from tests.site.homework import Homework, Term, bar_answers, visit
from tests.site.test_browser import assert_usable

ANN, BOB = person("u1", id="ANN"), person("u2", id="other", email="Bob@Example.edu")
HEADINGS = "student_id,part,points,reason\n"


def test_from_a_registration_link_to_the_gradebook(browser, platform, tmp_path, database_url):
    term = Term(tmp_path)
    homework = term.add("week 1", OPEN, ["ann", "bob@example.edu"])
    with campus(browser, platform, term, database_url, workers=2) as here:
        page = here.page
        page.goto(here.url + term.lecturer)
        page.get_by_role("link", name="LMS").click()
        page.get_by_role("button", name="Make a registration link").click()
        asked = {"openid_configuration": f"{platform.url}/configuration"}
        link = page.get_by_label("Registration link").input_value()
        frame = here.open(platform.framing(f"{link}?{urlencode(asked)}&registration_token=once"))
        frame.get_by_role("button", name="Finish").click()
        page.wait_for_function("document.title == 'org.imsglobal.lti.close'")
        here.connect()

        for title in ("Bars", "Practice"):
            frame = here.launch(TEACHER)
            frame.get_by_role("button", name=f"Add {title}").click()
            shows(frame, "Added")
        bars, practice = platform.chosen
        assert (bars["lineItem"]["scoreMaximum"], "lineItem" in practice) == (6, False)

        shows(here.launch(ANN, practice), "T-section column")
        shows(here.launch(BOB, bars), homework.variant("bob@example.edu").code)
        shows(here.launch(ANN, {}), "Bars")
        frame = here.launch(ANN, bars)
        shows(frame, homework.variant("ann").code)
        here.hand_in(frame, a=homework.answers("ann")["a"])
        eventually(lambda: platform.gradebook == {("1", "u1"): (2, 6)})
        here.hand_in(frame, b=homework.answers("ann")["b"])
        eventually(lambda: platform.gradebook == {("1", "u1"): (4, 6)})
        assert [score["scoreGiven"] for score in platform.scores] == [2, 4]

        shows(here.launch(TEACHER, bars), "1 of 2 have begun")
        page.goto(here.settings)
        shows(page, "1 in the gradebook, 0 waiting")
        for summary in page.locator("summary").all():
            summary.click()
        assert_usable(page)


def test_by_hand_a_newcomer_is_issued_graded_and_kept(browser, platform, tmp_path, database_url):
    homework = Homework(tmp_path, OPEN)
    with campus(browser, platform, homework, database_url) as here:
        page = here.page
        page.goto(here.url + homework.lecturer)
        page.get_by_role("link", name="LMS").click()
        page.get_by_text("Register by hand").click()
        here.tell_platform()
        assert page.get_by_label("Login URL").input_value() == platform.tool["initiate_login_uri"]
        for name, value in (platform.details | {"keys_url": "ftp://localhost/keys"}).items():
            page.fill(f"[name={name}]", value)
        page.get_by_role("button", name="Register", exact=True).click()
        shows(page, "Nothing was registered")
        page.fill("[name=keys_url]", platform.details["keys_url"])
        page.get_by_role("button", name="Register", exact=True).click()
        shows(page, "Client ID client-1")
        here.connect()

        newcomer = person("u9", id="00124", email="cy@example.edu", name="Cy <b>New</b>")
        frame = here.launch(newcomer, item(""))
        shows(frame, "Cy <b>New</b>")
        (variant,) = read_key(homework.folder).students[-1].variants
        here.hand_in(frame, a=bar_answers(variant.inputs["d"], variant.inputs["P"])["a"])
        eventually(lambda: platform.gradebook == {("1", "u9"): (2, 6)})
        eventually(lambda: "00124" in (homework.folder / "instructor/links.csv").read_text("utf-8"))
        shows(here.launch(newcomer | person("u9", id="ann"), item("")), variant.code)

    homework.build(["ann", "bob"])
    assert homework.variant("00124").code == variant.code
    options = ["--database", database_url] if database_url else []
    assert CliRunner().invoke(main, ["grade", str(homework.folder), *options]).exit_code == 0
    with (homework.folder / "results/moodle-gradebook.csv").open(encoding="utf-8-sig") as file:
        (row,) = [row for row in csv.reader(file) if "cy@example.edu" in row]
    assert 2 in [float(cell) for cell in row[-2:]]


def test_newcomers_who_arrive_together_are_all_issued(browser, platform, tmp_path, database_url):
    term = Term(tmp_path)
    homework = term.add("hw1", OPEN)
    shutil.copytree(homework.root, term.folder, dirs_exist_ok=True)  # Its file, and its problem.
    people = [person(f"u{n}", id=f"new{n}") for n in range(5)] + [person("private")]
    with campus(browser, platform, term, database_url, workers=2) as here:
        here.register()
        here.connect()
        frames = (platform.activity(who, item("hw1")) for who in people)
        here.open(platform.host("".join(f'<iframe src="{url}"></iframe>' for url in frames)))
        for number, who in enumerate(people):
            outer = here.page.locator("iframe").nth(number).content_frame
            shows(outer.frame_locator("iframe"), who["name"])
    students = read_key(homework.folder).students
    assert len({student.variants[0].code for student in students}) == 8


def test_a_frame_without_cookies_offers_a_new_window(browser, platform, tmp_path, database_url):
    def drop_the_cookie(route):
        site = HTTPConnection(urlsplit(here.url).netloc)
        site.request("POST", "/lti/login", route.request.post_data)
        location = site.getresponse().headers["location"]
        site.close()
        route.fulfill(status=303, headers={"location": location})

    homework = Homework(tmp_path, OPEN)
    with campus(browser, platform, homework, database_url) as here:
        here.register()
        here.connect()
        here.page.route(f"{here.url}/lti/login", drop_the_cookie)
        with here.page.context.expect_page() as opened:
            here.launch(ANN, item("")).get_by_role("link", name="Open in a new window").click()
        shows(opened.value, homework.variant("ann").code)


def test_scores_outlast_an_outage_and_a_kill_and_give_nothing_away(
    browser, platform, tmp_path, database_url
):
    term = Term(tmp_path)
    instant, deferred = term.add("hw1", OPEN), term.add("hw2", OPEN + 'feedback = "deferred"\n')
    with campus(browser, platform, term, database_url) as here:
        here.register()
        here.connect()
        shows(here.launch(person("u2", id="bob"), item("hw1")), "Hand in")
        here.hand_in(here.launch(ANN, item("hw2", "2")), a=deferred.answers("ann")["a"])
        frame = here.launch(ANN, item("hw1"))
        shows(frame, "Hand in")
        platform.outage = 503, "Down for maintenance"
        here.hand_in(frame, a=instant.answers("ann")["a"])
        eventually(lambda: "is not working just now (HTTP 503)" in visit(here.settings))
        here.server.kill()

    platform.outage = None
    with campus(browser, platform, term, database_url, workers=2) as here:
        platform.tool["jwks_uri"] = f"{here.url}/lti/keys"
        eventually(lambda: platform.gradebook == {("1", "u1"): (2, 6)})

        overrides = instant.folder / "instructor/overrides.csv"
        overrides.write_text(f"{HEADINGS}ann,1b,99,Too many\n", encoding="utf-8")
        here.logged("Scores are held back")
        platform.forget_tokens()
        overrides.write_text(f"{HEADINGS}ann,1b,1.5,Ill\n", encoding="utf-8")
        eventually(lambda: platform.gradebook == {("1", "u1"): (3.5, 6)})

        deferred.settings = deferred.settings.replace("2999", "2020")
        deferred.build(["ann", "bob"])
        eventually(lambda: platform.gradebook == {("1", "u1"): (3.5, 6), ("2", "u1"): (2, 6)})
    assert [score["scoreGiven"] for score in platform.scores] == [2, 3.5, 2]

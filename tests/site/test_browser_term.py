"""A term in Chromium: drafts, Enter, deadlines, the lecturer's tools and a phone's needs."""

from datetime import UTC, datetime, timedelta

import pytest

from exgen.records.store import Store
from tests.site import test_browser
from tests.site.homework import Term, serving
from tests.site.test_browser import SIZES, assert_usable, both_sizes, shows, tab

browser = test_browser.browser
STUDENTS = [*SIZES, "drafts", "twin", "enter", "no-script", "late"]
PROBLEMS = '[[problem]]\npath = "bar"\n[[problem]]\nid = "t-section-column"\n'


def due_in(**time):
    return f'[schedule]\ndeadline = "{datetime.now(UTC) + timedelta(**time):%Y-%m-%dT%H:%M}Z"\n'


@pytest.fixture(scope="module")
def term(browser, tmp_path_factory):
    term = Term(tmp_path_factory.mktemp("term"))
    hw1 = term.add("hw1", due_in(hours=2, minutes=55), STUDENTS, problems=PROBLEMS)
    term.add("hw2", due_in(days=30), ["late"])
    with serving(term.folder, "--bank", hw1.problem, "--workers", 1) as (_, term.url):
        yield term


def visit(page, term, id, name="hw1"):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(term.url + term.path(id) + name)


def stored(term, id, name="hw1"):
    with Store(term.folder) as store:
        return [line.typed for line in store.histories(name).get(id, ())]


@both_sizes
def test_from_the_terms_link_to_an_attempt_given_back_and_a_new_link(browser, term, size):
    with tab(browser, size) as page, tab(browser, size) as lecturer:
        visit(page, term, size, "")
        shows(page, ".countdown", "Time left: 2 h")
        assert_usable(page)
        page.click(".rows a")
        page.fill("#box-a", "9")
        page.click("#hand-in")
        shows(page, "#status-a", "2 of 3 attempts left")
        lecturer.goto(term.url + term.lecturer)
        assert_usable(lecturer)
        lecturer.click('a[href="./hw1/"]')
        lecturer.get_by_role("link", name=size).click()
        assert lecturer.inner_text("#part-1a kbd") == "9"
        lecturer.click("text=Give back an attempt")
        shows(lecturer, "#part-1a", "1 given back")
        assert_usable(lecturer)
        page.reload()
        shows(page, "#status-a", "3 of 4 attempts left")
        lecturer.click("text=If somebody else has it")
        lecturer.click("text=Replace the link")
        shows(lecturer, "#link", "is a replacement")
        assert page.reload().status == 404
        page.goto(lecturer.inner_text(".address"))
        shows(page, ".rows", "1 of 7 parts answered")


def test_drafts_outlast_a_reload_and_back_but_not_a_newer_answer(browser, term):
    hw1 = term.homeworks["hw1"]
    with tab(browser, "phone") as page:
        visit(page, term, "drafts")
        page.fill("#box-a", "12")
        page.fill("#box-b", "-3 ksi")
        page.get_by_label("B) No").check()
        page.reload()
        page.click("text=Next question")
        assert page.input_value("#box-a") == ""
        page.go_back()
        shows(page, "#reading-b", "Read as")
        assert [page.input_value(box) for box in ("#box-a", "#box-b")] == ["12", "-3 ksi"]
        assert page.get_by_label("B) No").is_checked()
        assert stored(term, "drafts") == []
        page.request.post(term.url + hw1.path("drafts"), form=hw1.form("drafts", a="13"))
        page.goto(term.url + hw1.path("drafts"))
        assert [page.input_value(box) for box in ("#box-a", "#box-b")] == ["13", "-3 ksi"]
        page.goto(term.url + hw1.path("twin"))
        assert page.input_value("#box-b") == ""
        page.goto(f"{term.url}/p/bar")
        page.fill("#box-a", "77")
        page.reload()
        shows(page, "#status-a", "Incorrect")
        assert page.input_value("#box-a") == "77"


def test_a_hand_in_refused_as_late_can_be_sent_again_after_an_extension(browser, term):
    hw2 = term.homeworks["hw2"]
    with tab(browser, "phone") as page:
        visit(page, term, "late", "hw2")
        assert not page.is_visible(".countdown")
        page.fill("#box-a", "12")
        hw2.settings = due_in(hours=-1)
        hw2.build(["late"])
        page.click("#hand-in")
        shows(page, "#receipt", "the deadline has passed")
        assert page.input_value("#box-a") == "12"
        hw2.settings += 'extensions = { late = "2999-01-01T12:00Z" }\n'
        hw2.build(["late"])
        page.reload()
        page.click("#hand-in")
        shows(page, "#receipt", "Stored: (a)")
    assert stored(term, "late", "hw2") == ["12"]


def test_the_time_left_runs_down_whatever_the_devices_clock_says(browser, term):
    with tab(browser, "phone") as page:
        page.clock.install(time=datetime(2001, 1, 1))
        visit(page, term, "twin")
        shows(page, ".countdown", "Time left: 2 h")
        page.clock.fast_forward("02:00:00")
        shows(page, ".countdown.alert", "min")
        page.clock.fast_forward("01:00:01")
        shows(page, ".countdown", "The deadline has passed")


def test_enter_uses_no_attempt_a_choice_can_be_cleared_and_one_part_goes_alone(browser, term):
    with tab(browser, "desktop") as page:
        visit(page, term, "enter")
        page.focus("#box-a")
        page.keyboard.type("12\n-3\n")
        page.get_by_label("A) Yes").check()
        page.get_by_label("No answer yet").check()
        page.keyboard.press("Enter")
        assert page.evaluate("document.activeElement.id") == "hand-in"
        assert_usable(page)
        page.click("text=Hand in only (a)")
        shows(page, "#receipt", "Stored: (a).")
        page.click("#hand-in")
        shows(page, "#receipt", "Stored: (b).")
    assert stored(term, "enter") == ["12", "-3"]


def test_enter_uses_no_attempt_without_javascript(browser, term):
    with tab(browser, "phone", java_script_enabled=False) as page:
        visit(page, term, "no-script")
        page.focus("#box-a")
        page.keyboard.type("1\n2")
        page.click("#hand-in")
        shows(page, "#receipt", "Stored: (a)")
    assert stored(term, "no-script") == ["12"]


def test_the_lecturer_is_told_when_the_figures_are_stale(browser, term):
    with tab(browser, "desktop") as page:
        page.clock.install()
        page.goto(term.url + term.lecturer + "hw1/")
        page.context.set_offline(True)
        page.clock.fast_forward(11_000)
        shows(page, "#outage", "The site does not answer")
        page.context.set_offline(False)
        page.clock.fast_forward(11_000)
        page.wait_for_selector("#outage p", state="detached")


def test_a_phone_gets_the_sites_maths_font_and_whole_tables(browser, term):
    with tab(browser, "phone") as page:
        page.goto(f"{term.url}/p/t-section-column/si/1")
        page.click("text=Show solution")
        page.wait_for_selector(".solution table")
        page.evaluate("document.fonts.ready")
        cut = "tables => tables.filter(t => t.scrollWidth > t.parentNode.clientWidth).length"
        assert page.eval_on_selector_all("table", cut) == 0
        tools = page.context.new_cdp_session(page)
        for domain in ("DOM", "CSS"):
            tools.send(f"{domain}.enable")
        root = tools.send("DOM.getDocument")["root"]["nodeId"]
        signs = tools.send("DOM.querySelectorAll", {"nodeId": root, "selector": "mi, mo"})
        fonts = [
            font
            for node in signs["nodeIds"]
            for font in tools.send("CSS.getPlatformFontsForNode", {"nodeId": node})["fonts"]
        ]
        assert {font["isCustomFont"] for font in fonts} == {True}

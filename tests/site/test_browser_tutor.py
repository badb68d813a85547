"""A student who is stuck, at the size of a phone, and what their browser remembers."""

import json
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from tests.site.homework import Term, serving
from tests.site.test_browser import answers_to, assert_usable, browser, shows, tab  # noqa: F401

FIXTURES = Path(__file__).parents[1] / "fixtures"
SETTINGS = (
    '[schedule]\ndeadline = "2999-01-01T12:00Z"\n[site]\nhint_cost = "10%"\nstep_cost = "50%"\n'
)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):  # noqa: F811
    term = Term(tmp_path_factory.mktemp("term"))
    homework = term.add("hw1", SETTINGS)
    with serving(term.folder, "--bank", homework.problem) as (_, term.url):
        yield term


@pytest.fixture
def page(browser):  # noqa: F811
    with tab(browser, "phone") as page:
        yield page


def press(page, name):
    """With the keyboard alone."""
    for _ in range(60):
        if page.evaluate("document.activeElement.matches('a, button, summary')") and (
            page.evaluate("document.activeElement.textContent").strip().startswith(name)
        ):
            return page.keyboard.press("Enter")
        page.keyboard.press("Tab")
    pytest.fail(f"The Tab key does not reach {name}.")


def solve(page):
    right = answers_to(page)
    page.fill("#box-a", right["a"])
    page.fill("#box-b", right["b"])
    page.get_by_label(right["c"]).check()


def restore(page, url, fixture, code=""):
    page.goto(url)
    for key, value in json.loads((FIXTURES / fixture).read_text().replace("CODE", code)).items():
        page.evaluate("([k, v]) => localStorage.setItem(k, v)", [key, json.dumps(value)])
    page.reload()


def test_a_stuck_student_gets_help_by_keyboard_and_is_brought_back(site, page):
    page.goto(f"{site.url}/p/bar")
    begun, right, slipped = page.url, answers_to(page), answers_to(page, area_factor=4)
    page.fill("#box-a", slipped["a"])
    page.keyboard.press("Enter")
    shows(page, "#status-a", "Find my mistake")
    press(page, "Hint")
    shows(page, "#hint-a", "The idea")
    press(page, "Next hint")
    shows(page, "#hint-a", "In symbols")
    assert_usable(page)

    page.goto(site.url)
    shows(page, '[data-id="bar"]', "Begun")
    page.click('[data-id="bar"]')
    assert (page.url, page.input_value("#box-a")) == (begun, slipped["a"])
    shows(page, "#status-a", "Find my mistake")
    press(page, "Find my mistake")
    shows(page, "#finding", "The diameter was used as the radius")
    assert_usable(page)
    press(page, "Work this step")
    page.fill("#box-a", right["a"])
    page.keyboard.press("Enter")
    shows(page, "#last", "Step 1 is correct")
    assert_usable(page)
    press(page, "Show this step")
    shows(page, "#steps", "Step 3 of 3")
    press(page, "Show this step")
    shows(page, "#steps", "You have reached the end")
    page.goto(begun)
    solve(page)
    shows(page, "#next", "with some help")
    page.goto(site.url)
    shows(page, '[data-topic="axial"] .tally', "Solved unaided: 0 of 1")
    assert "mistake" not in page.inner_text("#suggestion")

    page.clock.set_fixed_time(datetime.now() + timedelta(days=4))
    page.reload()
    shows(page, "#suggestion", "The diameter was used as the radius")
    page.click("#suggestion a")
    solve(page)
    shows(page, "#next", "All correct. Try next")
    page.goto(site.url)
    shows(page, '[data-topic="axial"] .tally', "Solved unaided: 1 of 1")
    assert "mistake" not in page.inner_text("#suggestion")


def test_the_figure_stays_in_reach_of_the_last_box_and_a_note_is_usable(site, page):
    page.goto(f"{site.url}/p/hinged-beam")
    last = page.locator(".entry input").last
    last.focus()
    page.click(".peek summary")
    figure, box = page.locator(".peek svg").first.bounding_box(), last.bounding_box()
    assert 0 <= figure["y"] < box["y"] < page.viewport_size["height"]
    assert_usable(page)
    page.goto(f"{site.url}/notes/transformation")
    assert page.locator("article").bounding_box()["height"] < 2 * page.viewport_size["height"]
    assert_usable(page)


def test_what_earlier_releases_stored_is_kept(site, page):
    page.goto(f"{site.url}/p/bar")
    restore(page, page.url, "browser-storage-1.json", page.input_value("[name=code]"))
    assert page.input_value("#box-a") == "123"
    shows(page, "#status-a", "Incorrect")
    page.goto(site.url)
    shows(page, '[data-id="bar"]', "Solved")
    shows(page, '[data-id="t-section-column"]', "Begun")
    assert page.get_attribute('[data-id="t-section-column"]', "href").endswith("/us")

    restore(page, site.url, "browser-storage-2.json")
    assert page.get_attribute('[data-id="t-section-column"]', "href").endswith("/si/7")
    shows(page, "#suggestion", "The diameter was used as the radius")
    shows(page, "#suggestion", "try an easier problem")


def test_homework_has_hints_drafts_and_a_way_to_practice_and_back(site, page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"{site.url}{site.path('ann')}hw1")
    page.fill("#box-a", "9")
    shows(page, "#tabs", "Unsent draft")
    page.click("#hints-b button")
    shows(page, "#hints-b", "reduced by 10 %")
    assert "0/3 answered" in page.inner_text("#tabs")
    assert_usable(page)
    with page.expect_popup() as opened:
        page.click("text=Try one like this")
    opened.value.click("text=Back to your homework")
    assert opened.value.input_value("#box-a") == "9"
    page.click("text=Work this question step by step")
    page.get_by_role("button", name="Open the steps").click()
    shows(page, "#steps", "Step 1 of 3")
    page.goto(site.url + site.path("ann"))
    shows(page, "#term", "Unsent draft")
    page.click("text=Bars")
    page.click("#hand-in")
    shows(page, "#tabs", "1/3 answered")
    assert "draft" not in page.inner_text("#tabs")

"""Practice and homework in Chromium, at the size of a desktop and of a small phone."""

import re
import shutil
from contextlib import contextmanager

import pytest

from exgen.records.store import Store
from tests.script_errors import CheckedBrowser
from tests.site.homework import Homework, bar_answers, serving

SIZES = {"desktop": {"width": 1280, "height": 800}, "phone": {"width": 360, "height": 740}}
OFFLINE_FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
both_sizes = pytest.mark.parametrize("size", SIZES)


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    try:
        import axe_playwright_python  # noqa: F401
        from playwright.sync_api import sync_playwright
    except ImportError:
        chromium = None
    if not chromium:
        pytest.skip('This needs chromium on PATH, and pip install ".[dev]".')
    with sync_playwright() as playwright:
        yield CheckedBrowser(
            playwright.chromium.launch(executable_path=chromium, args=OFFLINE_FLAGS)
        )


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    problems = '[[problem]]\npath = "bar"\n[[problem]]\nid = "t-section-column"\n'
    schedule = '[schedule]\ndeadline = "2999-01-01T12:00Z"\n'
    students = [*SIZES, "no-script", "offline", "watched", "slow-press", "slow-script"]
    homework = Homework(tmp_path_factory.mktemp("site"), schedule, students, problems=problems)
    with serving(homework.folder, "--bank", homework.problem) as (_, homework.url):
        yield homework


@contextmanager
def tab(browser, size, **options):
    with browser.new_context(viewport=SIZES[size], **options) as context:
        yield context.new_page()


def assert_usable(page):
    from axe_playwright_python.sync_playwright import Axe

    violations = Axe().run(page).response["violations"]
    serious = [v for v in violations if v["impact"] in ("serious", "critical")]
    assert [(v["id"], v["nodes"][0]["html"]) for v in serious] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def shows(page, selector, text):
    page.locator(selector).filter(has_text=text).first.wait_for()


def answers_to(page, area_factor=1.0):
    statement = re.sub(r"\s", "", page.text_content(".statement"))
    return bar_answers(*map(float, re.findall(r"\d+(?:\.\d+)?", statement)), area_factor)


@both_sizes
def test_practice(browser, site, size):
    with tab(browser, size) as page:
        page.goto(site.url)
        assert_usable(page)
        page.click('[data-id="bar"]')
        slipped, right = answers_to(page, area_factor=4), answers_to(page)
        page.fill("#box-a", "5e2 mm2")
        shows(page, "#reading-a", "Read as 500 mm²")
        page.fill("#box-a", slipped["a"])
        page.keyboard.press("Tab")
        shows(page, "#status-a", "The diameter was used as the radius")
        page.fill("#box-b", slipped["b"])
        page.keyboard.press("Enter")
        shows(page, "#status-b", "Right for your earlier value")
        assert_usable(page)
        page.fill("#box-a", right["a"])
        page.fill("#box-b", right["b"])
        page.get_by_label(right["c"]).check()
        shows(page, "#next", "All correct. Try next")
        page.click("text=All problems")
        shows(page, '[data-topic="axial"] .tally', "Solved unaided: 1 of 1")
        assert page.inner_text("#suggestion a") != "Bar"


@both_sizes
def test_a_solution_with_long_equations_and_figures_fits(browser, site, size):
    with tab(browser, size) as page:
        page.goto(f"{site.url}/p/t-section-column")
        page.click('[data-units="us"]')
        shows(page, ".statement", "kip")
        before = page.url
        page.click("text=New numbers")
        assert page.url != before
        assert "/us/" in page.url
        page.click("text=Show solution")
        page.wait_for_selector(".solution svg")
        assert_usable(page)


@both_sizes
def test_homework(browser, site, size):
    with tab(browser, size) as page:
        page.goto(site.url + site.path(size))
        right = answers_to(page)
        page.fill("#box-a", "9")
        page.fill("#box-b", "1 2")
        page.dblclick("button.primary")
        shows(page, "#status-a", "2 of 3 attempts left")
        shows(page, "#reading-b", "No attempt was used")
        assert page.input_value("#box-b") == "1 2"
        assert_usable(page)
        page.fill("#box-a", right["a"])
        page.fill("#box-b", right["b"])
        page.get_by_label(right["c"]).check()
        page.click("button.primary")
        shows(page, "#score", "10 of 16 points")
        assert not page.is_editable("#box-a")
        page.reload()
        assert page.get_by_label(right["c"]).is_checked()
        page.click("text=Next question")
        shows(page, "h2", "T-section column")
        assert_usable(page)
        page.goto(site.url + site.lecturer)
        shows(page, "#students tr", f"Sample</b> {size}3 of 7")
        assert_usable(page)
        page.click("text=Class report")
        page.wait_for_selector("svg")
    with Store(site.folder) as store:
        assert len(store.histories()[size]) == 4


def test_a_reading_does_not_move_hand_in_from_under_a_press(browser, site):
    with tab(browser, "desktop") as page:
        page.goto(site.url + site.path("slow-press"))
        held = []
        page.route(
            "**/h/*", lambda route: held.append(route) if len(held) < 2 else route.fallback()
        )
        page.fill("#box-a", "9")
        page.fill("#box-b", "1 2")
        while len(held) < 2:
            page.wait_for_timeout(50)
        page.hover("#hand-in")
        page.mouse.down()
        for route in held:
            route.fulfill(response=route.fetch())
        page.wait_for_timeout(500)
        page.mouse.up()
        shows(page, "#receipt", "Stored: (a)")


def test_a_late_script_does_not_move_hand_in_from_under_a_press(browser, site):
    # A page that is scrolled would be held still by Chromium, but not by every browser.
    with browser.new_context(viewport={"width": 360, "height": 2400}) as context:
        page, held = context.new_page(), []
        page.route("**/site.js*", lambda route: route.fallback() if held else held.append(route))
        page.goto(site.url + site.path("slow-script"), wait_until="commit")
        page.fill("#box-a", "9")
        page.hover("#hand-in")
        page.mouse.down()
        held[0].fallback()
        page.wait_for_load_state()
        page.mouse.up()
        shows(page, "#receipt", "Stored: (a)")


def test_a_hand_in_that_does_not_arrive_says_so_and_keeps_the_entry(browser, site):
    with tab(browser, "phone") as page:
        page.goto(site.url + site.path("offline"))
        page.context.set_offline(True)
        page.fill("#box-a", "9")
        page.click("button.primary")
        shows(page, "#receipt", "may not be stored")
        page.context.set_offline(False)
        page.click("button.primary")
        shows(page, "#receipt", "Stored: (a)")


def test_the_lecturers_page_keeps_itself_up_to_date(browser, site):
    with tab(browser, "desktop") as page:
        page.clock.install()
        page.goto(site.url + site.lecturer)
        shows(page, "#students tr", "watched0 of 7")
        page.request.post(site.url + site.path("watched"), form=site.form("watched", a="9"))
        page.clock.fast_forward(11_000)
        shows(page, "#students tr", "watched1 of 7")


def test_everything_works_without_javascript(browser, site):
    with tab(browser, "phone", java_script_enabled=False) as page:
        page.goto(site.url)
        page.click('[data-id="bar"]')
        page.fill("#box-a", answers_to(page)["a"])
        page.keyboard.press("Enter")
        shows(page, "#status-a", "Correct")
        page.click("text=Show solution")
        shows(page, "#solution", "Worked solution")
        shows(page, "#status-a", "Correct")
        page.goto(site.url + site.path("no-script"))
        page.fill("#box-a", answers_to(page)["a"])
        page.click("button.primary")
        shows(page, "#receipt", "Stored: (a)")
        shows(page, "#status-a", "Correct")

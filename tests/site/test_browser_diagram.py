"""Drawing a diagram in Chromium at the size of a small phone: by typing, mouse, touch and keys."""

import pytest

from tests.beams import SPAN, STATEMENT, right_answers
from tests.own_problems import write_problem
from tests.site.homework import Homework, serving
from tests.site.test_browser import assert_usable, browser, shows, tab  # noqa: F401


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):  # noqa: F811
    root = tmp_path_factory.mktemp("diagram")
    schedule = 'moment_side = "tension"\n[schedule]\ndeadline = "2999-01-01T12:00Z"\n'
    write_problem(root / "own", SPAN, STATEMENT)
    homework = Homework(root, schedule, problems='[[problem]]\npath = "own/bar"\n')
    with serving(homework.folder) as (_, homework.url):
        yield homework


@pytest.fixture
def page(browser, site):  # noqa: F811
    with tab(browser, "phone", has_touch=True) as page:
        page.goto(site.url + site.path("ann"))
        yield page


def handle(page, letter):
    found = page.locator(f'.handle[data-box="{letter}"]')
    found.evaluate("handle => handle.scrollIntoView({block: 'center'})")
    box = found.bounding_box()
    return found, box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def number_in(page, letter):
    return float(page.input_value(f"#box-{letter}"))


def answer(page, answers):
    for letter, text in answers.items():
        if text[0].isalpha():
            page.check(f'[name="{letter}"][value^="{text}"]')
        else:
            page.fill(f"#box-{letter}", text)


def test_a_point_is_dragged_by_mouse_and_snaps_to_its_neighbour(page):
    assert_usable(page)
    for letter, rise in (("c", 40), ("d", 42)):
        _, x, y = handle(page, letter)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x, y - rise, steps=3)
        page.mouse.up()
    assert number_in(page, "c") == number_in(page, "d") > 0
    assert page.get_attribute(".own >> nth=0", "d").startswith("M46 168 46 12")


def test_a_point_is_dragged_by_touch_without_scrolling_the_page(page):
    _, x, y = handle(page, "j")
    # Not scrollY: the browser changes that to keep the plot still when a line appears above it.
    plot = page.locator('svg:has(.handle[data-box="j"])')
    top, touch = plot.bounding_box()["y"], page.context.new_cdp_session(page)
    for kind, heights in (("Start", [y]), ("Move", [y + 20]), ("Move", [y + 50]), ("End", [])):
        points = [{"x": x, "y": height} for height in heights]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    page.wait_for_selector('.handle[data-box="j"]:not(.unset)')
    assert number_in(page, "j") > 0  # This course draws sagging moments downward.
    assert plot.bounding_box()["y"] == pytest.approx(top, abs=1)


def test_points_are_sliders_that_keys_move(page):
    point = page.get_by_role("slider", name="Shear force just to the right of A")
    assert point.get_attribute("aria-valuetext") == "Not set"
    point.focus()
    for key in ("PageUp", "ArrowUp", "ArrowUp", "Shift+ArrowDown"):
        page.keyboard.press(key)
    assert point.get_attribute("aria-valuetext") == "11.9 kN"
    assert page.input_value("#box-c") == "11.9"
    page.keyboard.press("Tab")
    page.keyboard.press("0")
    assert page.input_value("#box-d") == "0"
    page.get_by_role("slider", name="at the peak").focus()
    page.keyboard.press("ArrowLeft")
    assert 0 < number_in(page, "o") < 4


def test_the_curve_is_the_same_with_and_without_javascript(browser, site, page):  # noqa: F811
    answers = right_answers(site.variant("bob").inputs)
    with tab(browser, "phone", java_script_enabled=False) as plain:
        plain.goto(site.url + site.path("bob"))
        assert not plain.locator(".handle").first.is_visible()
        answer(plain, answers)
        plain.click("#hand-in")
        shows(plain, "#score", "6 of 6")
        from_server = [path.get_attribute("d") for path in plain.locator(".own").all()]
    page.goto(site.url + site.path("bob"))
    page.wait_for_selector(".live")
    assert "Q" in from_server[1]
    assert [path.get_attribute("d") for path in page.locator(".own").all()] == from_server
    assert page.locator('.handle[aria-disabled="false"]').count() == 0
    assert page.locator(".compared, .right").count() == 0


def test_practice_names_the_rule_and_then_shows_both_diagrams(site, page):
    page.goto(f"{site.url}/p/beam-diagrams/si/1")
    page.fill("#box-l", "12")
    page.keyboard.press("Tab")
    shows(page, "#status-l", "Incorrect")
    assert page.locator(".compared").count() == 0
    page.click("text=Show solution")
    page.wait_for_selector(".compared .right")
    assert_usable(page)

"""Choosing a picture in Chromium, at the size of a small phone."""

from tests.own_problems import write_problem
from tests.pictures import SHAPES
from tests.site.homework import Homework, serving
from tests.site.test_browser import assert_usable, browser, shows, tab  # noqa: F401


def test_a_picture_is_chosen_by_its_description_or_by_a_tap(browser, tmp_path):  # noqa: F811
    write_problem(tmp_path / "own", SHAPES)
    schedule = '[schedule]\ndeadline = "2999-01-01T12:00Z"\n'
    homework = Homework(tmp_path, schedule, problems='[[problem]]\npath = "own/bar"\n')
    with serving(homework.folder) as (_, url), tab(browser, "phone") as page:
        page.goto(f"{url}/p/overhang-deflection/si/1")
        page.get_by_role("radio", name="starts level at the roller").first.check()
        shows(page, "#status-a", "common mistake")
        assert_usable(page)
        page.goto(url + homework.path("ann"))
        page.get_by_role("img", name="A circle").click()
        page.click("#hand-in")
        shows(page, "#score", "3 of 6")

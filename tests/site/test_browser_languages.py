"""Switching language in Chromium, with scripts and without."""

import pytest

from tests.site import test_browser
from tests.site.homework import Term, serving
from tests.site.test_browser import assert_usable, shows, tab
from tests.site.test_browser_term import due_in, stored
from tests.site.test_languages import ITALIAN, write_catalogue

browser = test_browser.browser


@pytest.fixture(scope="module")
def term(browser, tmp_path_factory):
    term = Term(tmp_path_factory.mktemp("term"))
    write_catalogue(term.folder, ITALIAN | {"Unsent draft": "Bozza"})
    homework = term.add("hw1", due_in(hours=3), ["ann", "bob"])
    with serving(term.folder, "--bank", homework.problem, "--workers", 1) as (_, term.url):
        yield term


def switch(page, name):
    page.click(".languages summary")
    with page.expect_navigation():
        page.click(f".languages :text('{name}')")


@pytest.mark.parametrize(("id", "has_scripts"), [("ann", True), ("bob", False)])
def test_a_switch_keeps_the_draft_and_hands_nothing_in(browser, term, id, has_scripts):
    with tab(browser, "phone", java_script_enabled=has_scripts) as page:
        page.goto(term.url + term.path(id) + "hw1")
        page.fill("#box-a", "1.25")
        page.get_by_label("A) Yes").check()
        page.press("#box-a", "Enter")
        switch(page, "Italiano")
        shows(page, "#hand-in", "Consegna")
        assert page.input_value("#box-a") == "1.25"
        assert page.is_checked("[value='A) Yes']")
        assert stored(term, id) == []
        page.click("#hand-in")
        shows(page, "#status-c", "A) Sì")
        assert stored(term, id) == ["1.25", "A) Yes"]


def test_scripts_use_the_language_and_enter_still_checks(browser, term):
    with tab(browser, "phone") as page:
        page.goto(f"{term.url}/p/bar/si/5")
        page.fill("#box-a", "1.25")
        switch(page, "Italiano")
        assert page.url == f"{term.url}/p/bar/si/5"
        shows(page, "#reading-a", "Letto come 1.25")
        page.fill("#box-a", "77")
        page.press("#box-a", "Enter")
        shows(page, "#status-a", "Incorrect")
        page.click(".languages summary")
        assert_usable(page)
        page.goto(term.url + term.path("ann") + "hw1")
        page.fill("#box-b", "3")
        shows(page, ".tabs", "Bozza")

"""In Chromium: typing is never lost, and never lands on the wrong student."""

import pytest

from tests.cli.running import rows_of
from tests.desk.driving import right_answers, running
from tests.desk.test_browser import drop, fill, go, look, opened, press, type_answers  # noqa: F401
from tests.desk.test_tasks import table
from tests.site.test_browser import browser, shows  # noqa: F401

NAMESAKES = "student_id,name\n12,John Smith\n112,John Smith\n7,Ana Sample\n"


def typed(lecturer):
    rows = rows_of(lecturer.course / "hw1/handed-in/typed.csv")
    return {(row["student_id"], row["part"]): row["answer"] for row in rows}


def test_a_second_john_smith_does_not_overwrite_the_first(opened, lecturer):  # noqa: F811
    lecturer.write("roster.csv", NAMESAKES)
    lecturer.do("a/hw1/build")
    with opened(lecturer.course) as (page, _):
        go(page, "Chains", "Answers", "Type answers")
        type_answers(page, "john smith 12", ["5"])
        page.keyboard.press("Escape")
        type_answers(page, "john smith ", [])
        shows(page, "#read", "2 students match")
        look(page, "grid-namesakes")
        page.keyboard.type("112\n6\n")  # Answers, typed on without looking.
        page.keyboard.press("Control+A")
        type_answers(page, "12", [])
        shows(page, "#read", "John Smith 12 already has answers")
        page.keyboard.press("ArrowDown")
        page.keyboard.type("8\n")
        shows(page, "#read", "Before, it was “5”")
        press(page, "Undo")
        shows(page, "#read", "Before, it was “8”")
        page.keyboard.press("Escape")
        type_answers(page, "112", ["9"])
        shows(page, "#read", "John Smith 112: 1a is saved")
    assert typed(lecturer) == {("12", "1a"): "5", ("112", "1a"): "9"}


def test_saving_one_row_keeps_the_entries_of_the_others(opened, built):  # noqa: F811
    for id in ("s1", "s2", "s3"):
        built.do("a/hw1/cell", id=id, part="1a", value="1 or 2")
    built.do("a/hw1/mark")
    with opened(built.course) as (page, _):
        go(page, "Chains")
        page.click("#resit summary")
        press(page, "Build the resit")
        shows(page, ".error", "Tick the students")
        page.get_by_label("Resit for Bo Sample").check()
        reasons = page.locator(".override-form [name=reason]")
        reasons.nth(2).fill("For Cy")
        page.locator(".override-form [name=points]").first.fill("1")
        reasons.first.fill("For Ana")
        press(page, "Save override")
        page.locator(".override-form").nth(2).wait_for(state="detached")
        assert [each.input_value() for each in reasons.all()] == ["", "For Cy"]
        assert page.get_by_label("Resit for Bo Sample").is_checked()
        page.reload()
        page.wait_for_selector(".restored")
        assert [each.input_value() for each in reasons.all()] == ["", "For Cy"]
        look(page, "marks-restored")

        go(page, "Compose")
        fill(page, "#title", "Links")
        press(page, "Undo")
        shows(page, "h1", "Chains")
        press(page, "Undo")
        shows(page, ".error", "nothing more to undo")


def test_typing_outlives_a_restart_of_the_desk(opened, built):  # noqa: F811
    with opened(built.course) as (grid, process):
        composer = grid.context.new_page()
        composer.goto(f"{grid.url}a/hw1/")
        composer.wait_for_selector(".pages img")
        go(grid, "Chains", "Answers", "Type answers")
        process.kill()
        process.wait()
        type_answers(grid, "bo", ["12.5", "7"])
        shows(grid, "#read", "1b is not saved")
        fill(composer, "#title", "Links", "Not saved")
        with running(built.course) as (_, address):
            page = grid.context.new_page()
            page.goto(address)
            shows(page, ".message", "Some answers that you typed for Chains are not saved yet")
            look(page, "course-unsaved")
            page.locator(".message", has_text="Some answers").get_by_role("link").click()
            shows(page, "#read", "1b is saved")
            go(page, "Open that page to save it")
            page.wait_for_selector('#saved[data-state="Saved"]')
            go(page, "Assignments")
            page.wait_for_load_state()
            assert page.locator(".message").count() == 0
    assert typed(built) == {("s2", "1a"): "12.5", ("s2", "1b"): "7"}
    assert 'title = "Links"' in built.text("hw1.toml")


def test_a_message_cures_its_cause_with_a_button(opened, built):  # noqa: F811
    built.write("hw2.toml", built.text("hw1.toml").replace('"x"', '"y"').replace("Chains", "Links"))
    built.do("a/hw2/build")
    with opened(built.course) as (page, _):
        go(page, "Links", "Answers")
        drop(page, "form.csv", table("id", {"s1": right_answers(built.course / "hw1", "s1")}))
        shows(page, ".message", "seems to hold the answers to Chains")
        look(page, "answers-misplaced")
        press(page, "Add it to Chains")
        shows(page, "h2", "Answers from 1 of 3")
        press(page, "Mark")
        go(page, "Ana Sample")
        page.click("#arrangements summary")
        press(page, "Give new numbers")
        shows(page, ".message", "Ana Sample had 10 of 10 points")
        look(page, "student-reissued")
        press(page, "Undo for Ana Sample")
        shows(page, "#notice", "Ana Sample has their earlier numbers again")
        assert page.locator(".score").first.inner_text() == "10 of 10"


@pytest.mark.parametrize("script", ["null.x", "Promise.reject(Error('x'))", "reportError(Error())"])
def test_a_script_error_in_any_tab_fails_a_test(browser, script):  # noqa: F811
    with pytest.raises(AssertionError), browser.new_context() as context:
        context.new_page()
        with context.expect_event("weberror"):
            context.new_page().set_content(f"<script>{script}</script>")

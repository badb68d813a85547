"""Files of answers that are misplaced, corrected or taken out, and the marks that follow them."""

import html
import os
import re

import pytest

from tests.cli.running import rows_of, run
from tests.desk.driving import CHAIN, SECRET, right_answers
from tests.desk.test_tasks import table, type_answers
from tests.site.homework import text_of


@pytest.fixture
def two_weeks(built):
    built.write("hw2.toml", CHAIN.replace('"x"', '"y"').replace("Chains", "Links"))
    built.do("a/hw2/build")
    return built


def answers(lecturer, name, *ids):
    return table("id", {id: right_answers(lecturer.course / name, id) for id in ids})


def press(lecturer, page, label):
    """The button in a message."""
    (url,) = re.findall(rf'data-action="/{SECRET}/([^"]+)">{re.escape(label)}<', page.text)
    return lecturer.do(html.unescape(url))


def filed_scores(lecturer, name="hw1"):
    return [row["score"] for row in rows_of(lecturer.course / name / "results/grades.csv")]


def results_of(lecturer):
    paths = lecturer.course.glob("*/results/**/*")
    return {path: path.read_bytes() for path in paths if path.is_file()}


def test_last_weeks_answers_are_held_back_and_can_be_sent_on(two_weeks):
    two_weeks.drop("a/hw2/drop", "form.csv", answers(two_weeks, "hw1", "s1", "s2"))
    page = two_weeks.get("a/hw2/answers")
    assert "form.csv was not added, because it seems to hold the answers to Chains" in page.text
    assert "Nothing has been handed in yet" in page.text
    press(two_weeks, page, "Add it to Chains")
    two_weeks.do("a/hw1/mark")
    assert filed_scores(two_weeks) == ["10", "10", "0"]


def test_a_misplaced_file_that_was_marked_is_pointed_out_and_moved(two_weeks):
    two_weeks.drop("a/hw2/drop", "own.csv", answers(two_weeks, "hw2", "s1"))
    two_weeks.drop("a/hw2/drop", "form.csv", answers(two_weeks, "hw1", "s1", "s2"))
    press(two_weeks, two_weeks.get("a/hw2/answers"), "Add it here anyway")
    two_weeks.do("a/hw2/mark")
    assert float(filed_scores(two_weeks, "hw2")[0]) < 10
    page = two_weeks.get("a/hw2/marks")
    assert "Action needed. 002 form.csv seems to hold the answers to Chains" in text_of(page)
    press(two_weeks, page, "Move it to Chains")
    assert filed_scores(two_weeks, "hw2") == ["10", "0", "0"]
    assert "Answers from 2 of 3" in two_weeks.get("a/hw1/answers").text


def test_a_file_with_almost_no_right_answer_is_doubted(lecturer):
    lecturer.write("roster.csv", "id,name\n" + "".join(f"s{n},Student {n}\n" for n in range(8)))
    lecturer.do("a/hw1/build")
    rows = {f"s{n}": dict.fromkeys(("1a", "1b", "1c"), "98765") for n in range(8)}
    lecturer.drop("a/hw1/drop", "form.csv", table("id", rows))
    assert "Almost none of the answers in 001 form.csv" in lecturer.get("a/hw1/answers").text


def test_marks_leave_the_totals_with_their_file_and_the_file_can_be_put_back(built):
    for id in ("s1", "s2"):
        built.drop("a/hw1/drop", f"{id}.csv", answers(built, "hw1", id))
    built.do("a/hw1/mark", feedback="solutions")
    feedback = built.course / "hw1/results/feedback"
    kept = (feedback / "s2.pdf").read_bytes()
    built.do("a/hw1/take-out", answers="001 s1.csv")
    assert filed_scores(built) == ["0", "10", "0"]
    assert {path.name: path.read_bytes() for path in feedback.iterdir()} == {"s2.pdf": kept}
    built.do("a/hw1/take-out", answers="002 s2.csv")
    assert "No totals yet" in built.get("totals").text
    built.do("a/hw1/put-back", answers="001 s1.csv")
    built.do("a/hw1/mark")
    assert filed_scores(built) == ["10", "0", "0"]


def test_a_corrected_upload_of_the_same_size_counts(built):
    right = answers(built, "hw1", "s1")
    mistaken = right.replace("s1,", "s2,")
    built.drop("a/hw1/drop", "form.csv", mistaken)
    built.do("a/hw1/mark")
    built.drop("a/hw1/drop", "form.csv", right)
    press(built, built.get("a/hw1/answers"), "Take out 001 form.csv")
    assert filed_scores(built) == ["10", "0", "0"]


def test_a_file_corrected_in_place_to_the_same_size_counts(built):
    right, path = answers(built, "hw1", "s1"), built.course / "hw1/handed-in/001 form.csv"
    built.drop("a/hw1/drop", "form.csv", right.replace("s1,", "s2,"))
    built.do("a/hw1/mark")
    written = path.stat().st_mtime
    path.write_bytes(right.encode())
    os.utime(path, (written + 2, written + 2))
    built.do("a/hw1/mark")
    assert filed_scores(built) == ["10", "0", "0"]


@pytest.mark.parametrize("fault", ["no answers", "an edited result"])
def test_marking_again_changes_every_assignment_or_none(two_weeks, fault):
    for name in ("hw1", "hw2"):
        two_weeks.drop(f"a/{name}/drop", "form.csv", answers(two_weeks, name, "s1"))
        two_weeks.do(f"a/{name}/mark", feedback="marks")
        two_weeks.do(f"a/{name}/settle", id="s1", part="1a", points="0", reason="Copied.")
    if fault == "no answers":
        (two_weeks.course / "hw2/handed-in/001 form.csv").unlink()
    else:
        two_weeks.write("hw2/results/details.csv", "My notes\n")
    before = results_of(two_weeks)
    reply = two_weeks.post("totals/mark")
    assert re.search("Links cannot be marked again|edited hw2.results", reply["error"])
    assert results_of(two_weeks) == before

    if fault == "no answers":
        assert "There are marks, but no answers" in two_weeks.get("a/hw2/marks").text
        two_weeks.do("a/hw2/remove-marks")
    else:
        two_weeks.do(reply["buttons"][0]["url"].removeprefix(f"/{SECRET}/"))
        assert two_weeks.text("hw2/results/edited/details.csv") == "My notes\n"
    two_weeks.do("totals/mark")
    assert filed_scores(two_weeks) == ["7.5", "0", "0"]
    assert (two_weeks.course / "hw1/results/feedback/s1.pdf").exists()
    assert 'value="marks" selected' in two_weeks.get("a/hw1/marks").text


def test_marks_made_by_the_command_from_a_named_file_join_in_all_or_nothing(two_weeks):
    course = two_weeks.course
    two_weeks.write("form.csv", answers(two_weeks, "hw1", "s1"))
    run("grade", course / "hw1", course / "form.csv", "--csv-only")
    two_weeks.write("hw1/instructor/overrides.csv", "student_id,part,points,reason\ns1,1a,0,No.\n")
    two_weeks.drop("a/hw2/drop", "form.csv", answers(two_weeks, "hw2", "s1"))
    two_weeks.do("a/hw2/mark")
    (course / "hw2/handed-in/001 form.csv").unlink()
    before = results_of(two_weeks)
    assert "Links cannot be marked again" in two_weeks.post("totals/write")["error"]
    assert results_of(two_weeks) == before
    two_weeks.do("a/hw2/remove-marks")
    two_weeks.write("total.csv", "My own totals\n")
    two_weeks.do("totals/write")
    assert "The marks are up to date now, but" in two_weeks.get("totals").text
    assert filed_scores(two_weeks) == ["7.5", "0", "0"]


def test_a_reissue_says_what_it_costs_and_can_be_undone(built):
    type_answers(built, "s1", right_answers(built.course / "hw1", "s1"))
    built.do("a/hw1/mark")
    built.do("a/hw1/reissue", id="s1")
    page = built.get("a/hw1/student?id=s1")
    assert "Ana Sample had 10 of 10 points" in page.text
    assert "Go back to those numbers" in page.text
    assert built.desk.coursework("hw1").marks().students[0].score < 10
    press(built, page, "Undo for Ana Sample")
    assert built.desk.coursework("hw1").marks().students[0].score == 10
    assert not built.desk.coursework("hw1").has_old_results


def test_new_sheets_wait_until_the_answers_are_taken_out(built):
    type_answers(built, "s1", {"1a": "1"})
    built.do("a/hw1/settle", id="s1", part="1a", points="full", reason="For the old sheet.")
    built.set("hw1", "units", "us")
    assert "already handed in" in built.post("a/hw1/build", replace=1)["error"]
    built.do("a/hw1/take-out", answers="typed.csv")
    built.do("a/hw1/build", replace=1)
    type_answers(built, "s1", {"1a": "1"})
    built.do("a/hw1/mark")
    assert filed_scores(built)[0] == "0"


def test_a_rearranged_grid_is_kept_as_a_file(built):
    built.write("hw1/handed-in/typed.csv", answers(built, "hw1", "s1").replace("id", "student_id"))
    press(built, built.get("a/hw1/grid", 400), "Start with an empty grid")
    type_answers(built, "s2", right_answers(built.course / "hw1", "s2"))
    built.do("a/hw1/mark")
    assert filed_scores(built) == ["10", "10", "0"]

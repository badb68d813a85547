"""Where two tasks meet, or the desk meets the commands and the site."""

import re
from datetime import UTC, datetime

import pytest
from starlette.testclient import TestClient

from exgen.site.app import create_app
from exgen.storage.links import Links
from grader.keys.key_file import read_key
from tests.cli.running import rows_of, run, scores
from tests.desk.driving import CHAIN, right_answers
from tests.desk.test_tasks import table, type_answers
from tests.site.homework import text_of

THIRDS = CHAIN + 'parts = ["a", "b", "c"]\n'
DUE = '[schedule]\ntimezone = "UTC"\ndeadline = "2999-01-01 12:00"\n'


def hand_in(lecturer, id, letters):
    """The student's page, and the lecturer's page of that student."""
    folder = lecturer.course / "hw1"
    (student,) = (s for s in read_key(folder).students if s.id == id)
    right, links = right_answers(folder, id), Links(folder)
    form = {"code": student.variants[0].code} | {each: right[f"1{each}"] for each in letters}
    app = create_app([], lecturer.course, None, clock=lambda: datetime.now(UTC))
    with TestClient(app) as site:
        own = site.post(f"/h/{links.student_token(id)}", data=form)
        return text_of(own), text_of(site.get(f"/l/{links.lecturer_token()}/student?id={id}"))


def test_answers_on_the_site_and_in_files_reach_the_totals_together(built):
    folder = built.course / "hw1"
    hand_in(built, "s1", "a")
    built.do("a/hw1/mark")
    assert "not yet counted" not in built.get("totals").text
    hand_in(built, "s1", "b")
    assert "not yet counted" in built.get("totals").text
    assert "its answers on the site" in run("total", built.course).stderr
    paper = right_answers(folder, "s1") | {"1a": "", "1b": ""}
    built.drop("a/hw1/drop", "paper.csv", table("id", {"s1": paper}))
    built.do("totals/mark")
    assert "Changed since" not in run("total", built.course).stderr
    assert rows_of(built.course / "total.csv")[0]["total (%)"] == "100"
    alone = run("grade", folder, folder / "handed-in/001 paper.csv", "--csv-only")
    assert "and not any answers on the site" in alone.stderr


def test_a_build_does_not_bring_back_a_link_that_was_replaced(lecturer):
    lecturer.write("hw1.toml", CHAIN + '[site]\nurl = "https://example.org"\n')
    lecturer.do("a/hw1/build")
    folder = lecturer.course / "hw1"
    with TestClient(create_app([], lecturer.course, None)) as site:
        page = f"/l/{Links(folder).lecturer_token()}/student?id=s1"
        site.post(page, data={"action": "link", "replaced": "0"})
        assert site.get(f"/h/{Links(folder).student_token('s1')}").status_code == 404
        lecturer.do("a/hw1/reissue", id="s1")
        for row in rows_of(folder / "instructor/links.csv"):
            assert site.get(row["link"].removeprefix("https://example.org")).status_code == 200


def test_thirds_add_up_on_the_site_and_agree_in_the_totals(lecturer):
    lecturer.write("hw1.toml", THIRDS)
    lecturer.do("a/hw1/build")
    own, _ = hand_in(lecturer, "s1", "")
    assert re.findall(r"(3\.3\d) points", own) == ["3.34", "3.33", "3.33"]
    for page in hand_in(lecturer, "s1", "abc"):
        assert re.findall(r"(3\.3\d) of \1 points", page) == ["3.34", "3.33", "3.33"]
    lecturer.do("a/hw1/settle", id="s2", part="1a", points="3.34", reason="As printed.")
    lecturer.do("a/hw1/mark")
    run("total", lecturer.course)
    assert [row["total (%)"] for row in rows_of(lecturer.course / "total.csv")] == [
        "100",
        "33.4",
        "0",
    ]


def test_what_was_entered_for_an_earlier_sheet_is_pointed_out(built):
    folder = built.course / "hw1"
    type_answers(built, "s1", right_answers(folder, "s1"))
    built.do("a/hw1/settle", id="s2", part="1a", points="1", reason="Half right.")
    for id in ("s1", "s2"):
        built.do("a/hw1/reissue", id=id)
    type_answers(built, "s2", right_answers(folder, "s2"))
    warnings = run("grade", folder, "--csv-only").stderr
    assert re.findall(r"(s\d) was marked by their fresh data", warnings) == ["s1"]
    assert re.findall(r"(s\d) has answered 1a rightly", warnings) == ["s2"]


def test_feedback_that_would_be_unfair_or_old_is_pointed_out(lecturer):
    lecturer.write("hw1.toml", CHAIN + DUE)
    lecturer.do("a/hw1/build")
    type_answers(lecturer, "s1", {"1a": "1"})
    lecturer.do("a/hw1/mark", feedback="solutions")
    page = text_of(lecturer.get("a/hw1/marks"))
    assert "can still hand in: Ana Sample, Bo Sample, Cy Sample. Do not hand it out yet" in page
    lecturer.do("a/hw1/settle", id="s1", part="1a", points="full", reason="Appeal.")
    assert "was graded: its overrides" in run("handout", lecturer.course / "hw1").stderr


def test_a_resit_made_by_command_with_no_file_of_its_own(built):
    course = built.course
    built.do("a/hw1/void", use="open-link-chain", part="M")
    options = (
        "--roster",
        course / "roster.csv",
        "--format",
        "sheets",
        "--resit-of",
        course / "hw1",
    )
    assert (
        "has a void part" in run("build", course / "hw1.toml", "-o", course / "r", *options).stderr
    )
    built.do("class/withdraw", id="s3")
    assert "r is unchanged" in built.get("class").text
    assert len(read_key(course / "hw1").enrolled) == 2


def test_no_assignment_file_above_the_course_is_read(built):
    type_answers(built, "s1", {"1a": "1"})
    (built.course / "hw1.toml").unlink()
    (built.course.parent / "hw1.toml").write_text("# Another course's\n", encoding="utf-8")
    built.do("a/hw1/mark")
    assert "has been edited" not in built.get("a/hw1/marks").text
    assert "has been edited" in run("grade", built.course / "hw1", "--csv-only").stderr


def test_a_cure_is_a_button_and_not_a_flag(built):
    built.set("hw1", "units", "us")
    faults = [
        built.post("a/hw1/build")["error"],
        built.post("a/hw1/mark")["error"],
        built.drop("a/hw1/drop", "a.csv", "student_id,Moment\ns1,4\n")["error"],
        built.drop("class/drop", "a.csv", "4.5\n").get("error", ""),
    ]
    assert "Issue new sheets" in faults[0]
    assert [fault for fault in faults if re.search("--[a-z]|`exgen", fault)] == []


@pytest.mark.parametrize("text", ["-40.4 MPa", "=3*4", "+1,234", '5" or 6', "1e3"])
def test_a_typed_answer_is_marked_as_it_was_typed(built, text):
    type_answers(built, "s1", {"1a": text})
    assert scores(built.course / "hw1")[1:] == [0, 0]
    (result, *_) = built.desk.coursework("hw1").marks().students
    assert result.questions[0].marks[0].typed == text

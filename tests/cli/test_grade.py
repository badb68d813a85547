import json
import re
import shutil
from datetime import datetime

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from exgen.records.store import Change, Store
from exgen.records.submission import Submission
from grader.keys.key import MarkingRules
from grader.keys.key_file import read_key
from grader.marking.scripts import mark
from tests.cli.running import rows_of, run, scores, write_csv
from tests.grader.marked import PINS, RIGHT, bar_exercise

HOSTILE = "<script>alert(1)</script>"
PEOPLE = [
    ("007", "Ada Sample", "ada@example.org"),
    ("../x", HOSTILE, "x@example.org"),
    ("CON", "=1+1", "con@example.org"),
    ("-a", "Bo Sample", "a@example.org"),
    ("absent", "Cy Sample", "cy@example.org"),
]
ANSWERS = {
    "007": RIGHT,
    "../x": RIGHT | {"M": HOSTILE},
    "CON": RIGHT | {"M": "=HYPERLINK(1)"},
    "-a": RIGHT | {"M": "6", "near": "92", "far": "52"},
}


def write_answers(path, *answers):
    rows = [[id, *typed.values()] for each in answers for id, typed in each.items()]
    return write_csv(path, [["student_id", "1a", "1b", "1c", "1d", "1e"], *rows])


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    bar_exercise(folder)
    given = ", ".join(f'{name} = "{value}"' for name, value in PINS.items())
    toml = (
        f'title = "Bars"\nbanks = ["bar"]\n[[problem]]\nid = "bar"\npoints = 5\ngiven = {{{given}}}'
    )
    (folder / "a.toml").write_text(toml, encoding="utf-8")
    roster = write_csv(folder / "roster.csv", [("student_id", "name", "email"), *PEOPLE])
    run(
        "build", folder / "a.toml", "--roster", roster, "-o", folder / "built", "--format", "moodle"
    )
    shutil.rmtree(folder / "bar")  # Marks come from the key, whatever becomes of the problem.
    write_answers(folder / "answers.csv", ANSWERS)
    return folder


@pytest.fixture
def built(course, tmp_path):
    return shutil.copytree(course / "built", tmp_path / "built")


@pytest.fixture
def answers(course):
    return course / "answers.csv"


@pytest.fixture(scope="module")
def results(course):
    run("grade", course / "built", course / "answers.csv", "-o", course / "results")
    return course / "results"


def test_json_gives_the_marks_that_the_site_shows(built, answers):
    students = json.loads(run("grade", built, answers, "--json", "--csv-only").stdout)["students"]
    assert [(s["id"], s["score"], s["max"]) for s in students] == [
        *[("007", 5, 5), ("../x", 4, 5), ("CON", 4, 5), ("-a", 3.5, 5), ("absent", 0, 5)]
    ]
    shown = mark(read_key(built).students[3].variants[0], ANSWERS["-a"], MarkingRules())
    fields = ("typed", "read_as", "verdict", "points", "feedback")
    assert [[part[f] for f in fields] for part in students[3]["parts"]] == [
        [getattr(each, f) for f in fields] for each in shown
    ]
    first = students[0]["parts"][0]
    assert [first[f] for f in ("part", "problem", "name", "max")] == ["1a", "bar", "M", 1]


def test_text_stays_text_and_numbers_stay_numbers(results):
    assert rows_of(results / "grades.csv")[2]["name"] == "'=1+1"
    details = rows_of(results / "details.csv")
    assert (details[3]["typed"], details[3]["key"]) == ("-40", "-40")
    assert details[10]["typed"] == "'=HYPERLINK(1)"
    book = load_workbook(results / "grades.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [book["Grades"][cell].value for cell in ("A2", "B4", "D5")] == ["007", "=1+1", 3.5]


def test_the_report_is_self_contained_and_lists_unreadable_answers(results):
    html = (results / "report.html").read_text(encoding="utf-8")
    assert html.count("<style") == 1
    assert not re.search(r"<script|<link|<img| style=| src=|url\(|https?:", html)
    assert "<code>&lt;script&gt;alert(1)&lt;/script&gt;</code>" in html
    assert "from the lowest: 0, 0, 0, 0, 0, 0, 0, 1, 2, 1" in html


def test_the_gradebook_holds_only_plain_grades_of_those_who_handed_in(results):
    rows = rows_of(results / "moodle-gradebook.csv")
    assert list(rows[0]) == ["ID number", "Email address", "Bars (out of 5)", "Bars (%)"]
    assert list(rows[0].values()) == ["007", "ada@example.org", "5", "100"]
    assert [row["Bars (out of 5)"] for row in rows] == ["5", "4", "4", "3.5"]


def test_feedback_stays_in_its_folder_and_says_what_went_wrong(course, results):
    stems = [student.file_stem for student in read_key(course / "built").students]
    assert {p.relative_to(results).as_posix() for p in results.rglob("*.pdf")} == {
        f"feedback/{stem}.pdf" for stem in stems[:4]
    }
    text = " ".join(PdfReader(results / f"feedback/{stems[3]}.pdf").pages[0].extract_text().split())
    assert "follows correctly" in text
    assert "3.5 of 5" in text


def test_an_override_survives_and_a_second_grading_lists_the_change(built, answers):
    run("grade", built, answers, "--csv-only")
    path = built / "instructor" / "overrides.csv"
    edited = path.read_bytes() + b"-a,1a,0.5,,Method shown,\r\n"
    path.write_bytes(edited)
    assert "-a 1a: 0 -> 0.5" in run("grade", built, answers, "--csv-only").stdout
    (change,) = rows_of(built / "results" / "changes.csv")
    assert (change["part"], change["before"], change["after"]) == ("1a", "0", "0.5")
    assert "No mark has changed" in run("grade", built, answers, "--csv-only").stdout
    assert path.read_bytes() == edited
    assert not (built / "results" / "changes.csv").exists()


def test_csv_only_removes_what_would_be_out_of_date(built, answers, results):
    shutil.copytree(results, built / "results")
    run("grade", built, answers, "--csv-only")
    left = {p.name for p in (built / "results").rglob("*.*") if ".exgen" not in p.parts}
    assert left == {"grades.csv", "details.csv", "moodle-gradebook.csv"}


def test_an_edited_result_is_not_overwritten(built, answers):
    run("grade", built, answers, "--csv-only")
    (built / "results" / "details.csv").write_text("mine", encoding="utf-8")
    assert "edited" in run("grade", built, answers, "--csv-only", code=1).stderr
    assert (built / "results" / "details.csv").read_text(encoding="utf-8") == "mine"


def test_repeats_can_be_chosen_when_grading(built, tmp_path):
    twice = write_answers(tmp_path / "2.csv", {"007": RIGHT}, {"007": RIGHT | {"M": "1"}})
    assert (scores(built, twice)[0], scores(built, twice, "--repeats", "best")[0]) == (4, 5)


@pytest.mark.parametrize("name", ["bare", "bare/instructor/key.json", "old-key.json"])
def test_the_key_alone_is_enough(built, answers, tmp_path, name):
    (tmp_path / "bare" / "instructor").mkdir(parents=True)
    for copy in ("bare/instructor/key.json", "old-key.json"):
        shutil.copy(built / "instructor" / "key.json", tmp_path / copy)
    assert "need the archive" in run("grade", tmp_path / name, answers).stderr
    (grades,) = tmp_path.glob("*/results/grades.csv")
    assert rows_of(grades)[0]["score"] == "5"


def test_without_a_file_the_filled_in_table_is_marked(built):
    assert "no answers to mark" in run("grade", built, code=1).stderr
    assert not (built / "results").exists()
    write_answers(built / "answers.csv", ANSWERS)
    assert scores(built) == [5, 4, 4, 3.5, 0]


def test_without_a_file_the_sites_answers_come_first(built):
    code = read_key(built).students[0].variants[0].code
    entries = [("M", 1, "7"), ("M", 2, "6"), ("near", 1, "92")]
    rows = [Submission("007", code, *entry, datetime(2030, 1, 1)) for entry in entries]
    with Store(built) as store:
        store.prepare()
        store.apply([Change("007", lambda history: rows)])
    write_answers(built / "answers.csv", ANSWERS)
    assert scores(built) == [1, 0, 0, 0, 0]
    assert "not those in answers.xlsx" in run("grade", built, "--csv-only").stderr


def test_a_moodle_class_gets_follow_through_and_feedback(built, tmp_path):
    code = read_key(built).pools["bar"][0].code
    response = "part 1: 6; part 2: 4,17e6 mm4; part 3: 92; part 4: -52; part 5: No"
    header = ["Last name", "First name", "Email address", "Question 1", "Response 1"]
    row = ["Sample", "New", "new@example.org", f"Bar Ref. {code}", response]
    run("grade", built, write_csv(tmp_path / "responses.csv", [header, row]))
    (graded,) = rows_of(built / "results" / "moodle-gradebook.csv")
    assert list(graded.values()) == ["new@example.org", "4", "80"]
    assert len(list(built.glob("results/feedback/*.pdf"))) == 1


def test_arguments_in_the_wrong_order(built, answers):
    assert "not a folder" in run("grade", answers, built, code=1).stderr

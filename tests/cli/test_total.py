"""Each assignment has five parts, so a student's marks are counted in fifths, by hand."""

import re
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from exgen.results.term.groups import group_mark
from exgen.results.term.settings import WeightedGroup
from tests.cli.running import rows_of, run, write_csv
from tests.grader.marked import PINS, RIGHT, bar_exercise

SETTINGS = Path(__file__).parents[1] / "fixtures" / "course-settings-1.toml"
CANVAS_EXPORT = [
    ("Student", "ID", "SIS User ID", "SIS Login ID", "Section"),
    ("    Points Possible", "", "", "", ""),
    ("Sample, Ada", "71", "1001", "ada", "A"),
    ("Sample, Bo", "72", "1002", "bo", "A"),
    ("=Sample, Cy", "73", "1003", "cy", "B"),
    ("Sample, Di", "74", "1004", "di", "B"),
]
GROUPS = "".join(f'[[group]]\nassignments = ["{name}"]\nweight = 1\n' for name in ("hw*", "exam"))
FIFTHS = {
    "hw1": {"1001": 5, "1002": 1, "1003": 4},
    "hw2": {"1001": 4, "1002": 3, "1003": 2},
    "hw3": {"1001": 1},
    "exam": {"1001": 3, "1002": 1, "1003": 2},
    "exam-resit": {"1002": 4, "1003": 1},
}


def build(course, name, *more):
    given = ", ".join(f'{name} = "{value}"' for name, value in PINS.items())
    points = 20 if name.startswith("exam") else 10
    problem = f'[[problem]]\nid = "bar"\npoints = {points}\ngiven = {{{given}}}'
    lines = [f'title = "{name.upper()}"', 'banks = ["bar"]', *more, "moodle.variants = 1", problem]
    (course / f"{name}.toml").write_text("\n".join(lines), encoding="utf-8")
    roster = ("--roster", course / "roster.csv")
    run("build", course / f"{name}.toml", *roster, "-o", course / name, "--format", "moodle")


def grade(course, name, fifths, *more, code=0):
    rows = [[id, *list(RIGHT.values())[:n], *[""] * (5 - n)] for id, n in fifths.items()]
    header = ["student_id", "1a", "1b", "1c", "1d", "1e", "name"]
    answers = write_csv(course / f"{name}.csv", [header, *rows, *more])
    run("grade", course / name, answers, "--csv-only", code=code)


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    folder = tmp_path_factory.mktemp("term")
    bar_exercise(folder)
    write_csv(folder / "roster.csv", CANVAS_EXPORT)
    for name, fifths in FIFTHS.items():
        build(folder, name, *(['resit_of = "exam"'] if name == "exam-resit" else []))
        grade(folder, name, fifths)
    return folder


@pytest.fixture
def course(term, tmp_path):
    return shutil.copytree(term, tmp_path / "course")


def totals(course, settings=None, code=0):
    if settings is not None:
        (course / "course.toml").write_text(settings, encoding="utf-8")
    run("total", course, code=code)
    return [row["total (%)"] for row in rows_of(course / "total.csv")]


def lines(course, platform):
    return (course / "gradebooks" / f"{platform}.csv").read_text(encoding="utf-8").splitlines()


def test_with_no_settings_points_add_up_and_the_better_sitting_counts(course):
    assert totals(course) == ["64", "48", "40", "0"]
    assert list(rows_of(course / "total.csv")[1].values()) == [
        *("1002", "Sample, Bo", "", "16", "2", "6", "0", "24", "48"),
        "exam from exam-resit; hw3 missed",
    ]
    sheet = load_workbook(course / "total.xlsx")["Total"]
    assert [sheet[cell].value for cell in ("A2", "B4", "I2")] == ["1001", "=Sample, Cy", 64]


def test_weights_best_of_a_capped_resit_and_an_excuse(course):
    shutil.copy(SETTINGS, course / "course.toml")
    # 0.4 x 90 + 0.6 x 60;  0.4 x 40 + 0.6 x 50;  0.4 x 60 + 0.6 x 40
    assert totals(course) == ["72", "46", "48", "0"]
    ada, _, cy, _ = rows_of(course / "total.csv")
    assert (ada["Homework (%)"], ada["notes"], cy["notes"]) == ("90", "hw3 dropped", "hw3 excused")
    assert "40.0 %  Homework: the best 2 of hw1, hw2, hw3" in run("total", course).stdout


def test_the_last_sitting_may_count_even_if_worse(course):
    assert totals(course, 'resits = "last"') == ["64", "48", "32", "0"]


def test_in_mid_term_only_what_is_graded_counts(course):
    shutil.rmtree(course / "exam" / "results")
    shutil.copy(SETTINGS, course / "course.toml")
    assert totals(course) == ["90", "40", "60", "0"]
    assert "exam, exam-resit" in run("total", course).stderr


def test_each_platform_gets_its_own_layout(course):
    totals(course)
    assert lines(course, "canvas")[:3] == [
        "\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,EXAM,HW1,HW2,HW3,Total",
        "Points Possible,,,,,20,10,10,10,100",
        '"Sample, Ada",71,1001,ada,A,12,10,8,2,64',
    ]
    assert lines(course, "blackboard")[:2] == [
        '"Username","EXAM","HW1","HW2","HW3","Total"',
        '"ada","12","10","8","2","64"',
    ]
    header, ada, *_ = lines(course, "brightspace")
    assert header.startswith("OrgDefinedId,Username,EXAM Points Grade,")
    assert header.endswith(",Total Points Grade,End-of-Line Indicator")
    assert ada == "1001,ada,12,10,8,2,64,#"
    assert lines(course, "moodle")[1:] == [
        "1001,,12,10,8,2,64",
        "1002,,16,2,6,0,48",
        "1003,,8,8,4,0,40",
    ]


def test_the_withdrawn_and_those_with_unread_work_have_no_total(course):
    build(course, "hw3", 'withdrawn = ["1003"]')
    grade(course, "hw2", FIFTHS["hw2"], ["1020", *RIGHT.values(), "Bo Sample"], code=3)
    assert totals(course, code=3) == ["64", "", "", "0"]
    _, bo, cy, _ = (row["notes"] for row in rows_of(course / "total.csv"))
    assert "hw2 unread" in bo
    assert "withdrawn" in cy
    assert len(lines(course, "moodle")) == 2


def test_an_unread_first_sitting_does_not_matter_where_the_last_counts(course):
    grade(course, "exam", FIFTHS["exam"], ["1020", *RIGHT.values(), "Bo Sample"], code=3)
    assert totals(course, code=3)[1] == ""
    assert totals(course, 'resits = "last"')[1] == "48"


def test_withdrawal_from_one_assignment_alone_is_pointed_out(course):
    build(course, "hw3", 'withdrawn = ["1003"]')
    warnings = run("total", course).stderr
    assert "1003 has no total, being withdrawn from hw3, but handed in exam, hw1, hw2" in warnings
    assert "Changed since" not in warnings


def test_marks_that_are_out_of_date_are_marked_again_first(course):
    def changed():
        return re.findall(r"Changed since hw1 was graded: (.*?)\.", run("total", course).stderr)

    overrides = course / "hw1" / "instructor" / "overrides.csv"
    overrides.write_bytes(overrides.read_bytes() + b"1002,1b,full,,Appeal,\r\n")
    assert changed() == ["its overrides"]
    assert lines(course, "moodle")[2] == "1002,,16,4,6,0,52"
    assert changed() == []
    build(course, "hw1", "marking.sign_slip = 0")
    assert changed() == ["its key"]


def test_marking_again_uses_the_options_of_the_last_time(course):
    rows = [["who", "1a"], ["1004", RIGHT["M"]], ["1004", "1"]]
    write_csv(course / "hw3" / "answers.csv", rows)
    run("grade", course / "hw3", "--csv-only", "--repeats", "first", "--column", "id=who")
    write_csv(course / "hw3" / "answers.csv", [*rows, ["1003", RIGHT["M"]]])
    assert totals(course) == ["60", "48", "44", "4"]
    assert not (course / "hw3" / "results" / "report.html").exists()


@pytest.mark.parametrize("change", ["edited", "deleted", "other answers"])
def test_nothing_is_written_if_exgen_cannot_tell_which_answers_to_mark(course, change):
    build(course, "hw1", "marking.sign_slip = 0")
    if change == "deleted":
        (course / "hw1.csv").unlink()
    else:
        name = "hw1.csv" if change == "edited" else "hw1/answers.csv"
        write_csv(course / name, [["student_id", "1a"], ["1004", "1"]])
    assert "Run `exgen grade`" in run("total", course, code=1).stderr
    assert not (course / "gradebooks").exists()


def test_a_new_rule_for_late_work_makes_the_marks_out_of_date(course):
    deadline = 'schedule.deadline = "2026-03-10 17:00Z"'
    build(course, "hw3", deadline)
    rows = [["Timestamp", "student_id", "1a"], ["2026-03-12 09:00", "1001", RIGHT["M"]]]
    run("grade", course / "hw3", write_csv(course / "form.csv", rows), "--csv-only")
    assert totals(course)[0] == "64"
    build(course, "hw3", deadline, 'schedule.late_penalty = "25%"')
    assert totals(course)[0] == "62"
    (late,) = rows_of(course / "hw3" / "results" / "late.csv")
    assert (late["handed_in"], late["days_late"]) == ("2026-03-12 09:00", "2")


def test_the_cap_is_for_the_resit_alone(course):
    # Ada keeps her 12 of 20. Bo's resit is cut from 16 to 6, and Cy keeps the first 8.
    assert totals(course, 'resit_cap = "30%"') == ["64", "28", "40", "0"]


def test_a_student_who_is_excused_from_a_whole_group_has_a_total_from_the_others(course):
    assert totals(course, GROUPS + '[excused]\n1001 = ["exam"]')[0] == "66.67"
    assert lines(course, "canvas")[2].endswith(",EX,10,8,2,66.67")
    assert lines(course, "moodle")[1] == "1001,,,10,8,2,66.67"


def test_drop_gives_an_excused_student_as_many_drops_as_the_others(course):
    group = '[[group]]\nassignments = ["hw*"]\nweight = 1\n{}\n[excused]\n1003 = ["hw3"]'
    assert totals(course, group.format("best = 2")) == ["90", "40", "60", "0"]
    assert "write drop = 1" in run("total", course).stderr
    assert totals(course, group.format("drop = 1")) == ["90", "40", "80", "0"]
    assert totals(course, group.format("drop = 7")) == ["100", "60", "80", "0"]


def test_a_group_that_changes_the_weights_says_so_until_it_is_told_how_to_count(course):
    group = '[[group]]\nassignments = ["hw*", "exam"]\nweight = 1\n'
    assert totals(course, group)[0] == "65"
    assert "(10 points) counts as much as exam (20 points)" in run("total", course).stderr
    for weighting, total in (("equal", "65"), ("points", "64")):
        assert totals(course, f'{group}weighting = "{weighting}"')[0] == total
        assert "as much as" not in run("total", course).stderr


def test_stored_settings_with_drop_and_joined_ids_open(course):
    shutil.copy(SETTINGS.with_name("course-settings-drop-1.toml"), course / "course.toml")
    # Each drops hw3: 30, 24 and 20 of 40.
    assert totals(course) == ["75", "60", "50", "0"]


def test_by_points_the_mark_that_costs_most_is_dropped():
    group = WeightedGroup("", ("a", "b", "c"), 1, drop=1, weighting="points")
    marks, points = {"a": 1, "b": 0.4, "c": 0.5}, {"a": 10, "b": 10, "c": 100}
    assert group_mark(group, marks, points) == (pytest.approx(14 / 20), ["c"])


def test_work_that_is_not_yet_due_is_left_out(course):
    extensions = '{ 1002 = "2999-01-01 10:00Z", 1003 = "2020-01-09 10:00Z" }'
    dates = ('schedule.deadline = "2020-01-01 10:00Z"', f"schedule.extensions = {extensions}")
    build(course, "hw3", *dates)
    assert totals(course) == ["64", "60", "40", "0"]
    assert lines(course, "canvas")[3].endswith(",16,2,6,,60")
    assert rows_of(course / "total.csv")[1]["points (out of 50)"] == ""
    build(course, "hw3", 'schedule.deadline = "2999-01-01 10:00Z"')
    assert totals(course) == ["64", "60", "50", "0"]


def test_each_platform_has_a_file_with_the_total_alone(course):
    totals(course, 'title = "Final Grade"')
    assert lines(course, "moodle-total-only")[:2] == [
        "\ufeffID number,Email address,Final Grade (out of 100)",
        "1001,,64",
    ]
    header, possible, *_ = lines(course, "canvas-total-only")
    assert (header[-20:], possible) == (",Section,Final-Grade", "Points Possible,,,,,100")
    assert lines(course, "blackboard-total-only")[1] == '"ada","64"'
    assert lines(course, "brightspace-total-only")[1] == "1001,ada,64,#"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('[[group]]\nassignments = ["hw01"]\nweight = 1', 'line 2: "hw01" is not an assignment'),
        ('[[group]]\nassignments = ["exam-resit"]\nweight = 1', "is a resit"),
        ('[[group]]\nassignments = ["hw1"]', "weight = 40"),
        ('[[group]]\nassignments = ["hw*"]\nweight = 1\n' * 2, "in an earlier group"),
        ('[excused]\n"9" = ["hw1"]', "not a student"),
        ('[[group]]\nassignments = ["hw*"]\nweight = 1\nbest = 2\ndrop = 1', "not both"),
        ("best = 3", "under a line [[group]]"),
        ("format = 2", "newer exgen"),
    ],
)
def test_faulty_settings_write_nothing(course, settings, message):
    (course / "course.toml").write_text(settings, encoding="utf-8")
    assert message in run("total", course, code=1).stderr
    assert not (course / "total.csv").exists()


def test_the_wrong_folder(course):
    assert "is one assignment" in run("total", course / "hw1", code=1).stderr
    assert "has been graded" in run("total", course / "bar", code=1).stderr

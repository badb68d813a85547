"""Students whose ids, names, emails or status change. One right answer earns all ten points."""

import pytest

from grader.keys.key_file import read_key
from tests.cli.running import rows_of, run, write_csv
from tests.grader.marked import PINS, bar_exercise

ADA, BO = ("T900", "Ada Sample", "ada@example.org"), ("s2", "Bo Sample", "bo@example.org")
PAST = 'schedule.deadline = "2026-03-10 17:00Z"'


class Course:
    def __init__(self, folder):
        self.folder = folder
        bar_exercise(folder)

    def enrol(self, *people, name="roster.csv", header=("student_id", "name", "email", "Status")):
        write_csv(self.folder / name, [header, *people])

    def build(self, name, *settings, roster="roster.csv", more=()):
        given = ", ".join(f'{given} = "{value}"' for given, value in PINS.items())
        problem = f'[[problem]]\npath = "bar"\nparts = ["M"]\ngiven = {{{given}}}'
        source = self.folder / f"{name}.toml"
        source.write_text("\n".join([*settings, "moodle.variants = 1", problem]), encoding="utf-8")
        places = ("--roster", self.folder / roster, "-o", self.folder / name)
        return run("build", source, *places, "--format", "moodle", *more)

    def grade(self, name, *who, heading="student_id", answer="5"):
        rows = [(heading, "1a"), *((each, answer) for each in who)]
        write_csv(self.folder / name / "answers.csv", rows)
        return run("grade", self.folder / name, "--csv-only")

    def week(self, name, *people):
        """With this class list, everyone answers correctly."""
        self.enrol(*people)
        self.build(name)
        self.grade(name, *(person[0] for person in people))

    def totals(self, settings=None, code=0):
        if settings is not None:
            (self.folder / "course.toml").write_text(settings, encoding="utf-8")
        self.warnings = run("total", self.folder, code=code).stderr
        return {row["student_id"]: row["total (%)"] for row in self.rows("total.csv")}

    def rows(self, name):
        return rows_of(self.folder / name)


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


@pytest.mark.parametrize(
    ("before", "now"),
    [
        (ADA, ("1001", "Ada Married", "ADA@example.org")),
        (("00732", "Ada Sample", ""), ("732", "Ada Sample", "")),
        (("732", "Ada Sample", "old@example.org"), ("00732", "Sample, Ada", "new@example.org")),
        (("t900", "Ada Sample", ""), ("T900", "Ada Sample", "")),
        (("ada@example.org", "Ada Sample", ""), ("1001", "Ada Sample", "ada@example.org")),
        (ADA, ("T900", "Ada Married", "new@example.org")),
    ],
)
def test_one_student_has_one_total_under_their_present_details(course, before, now):
    course.week("hw1", before, BO)
    course.week("hw2", now, BO)
    assert course.totals() == {now[0]: "100", "s2": "100"}
    assert tuple(course.rows("total.csv")[0].values())[:3] == now


def test_a_list_that_changes_after_the_last_build_reaches_every_file(course):
    course.week("hw1", ADA, BO)
    course.enrol(("1001", "Ada Sample", "ada@example.org"), ("s2", "Bo Sample", "b2@example.org"))
    course.grade("hw1", "1001", "b2@example.org")
    assert course.totals() == {"1001": "100", "s2": "100"}
    run("handout", course.folder / "hw1")
    for name in ("gradebooks/moodle.csv", "hw1/results/moodle-gradebook.csv"):
        listed = [(row["ID number"], row["Email address"]) for row in course.rows(name)]
        assert listed == [("1001", "ada@example.org"), ("s2", "b2@example.org")]
    assert course.rows("hw1/handout/mail-merge.csv")[1]["email"] == "b2@example.org"


def test_another_classs_list_does_not_redirect_anyones_mail(course):
    course.week("hw1", ADA, BO)
    course.enrol(("s2", "Cy Other", "cy@example.org"))
    run("handout", course.folder / "hw1")
    assert course.rows("hw1/handout/mail-merge.csv")[1]["email"] == "bo@example.org"


def test_a_student_with_a_new_id_keeps_their_sheet_and_can_be_given_an_extension(course):
    course.week("hw1", ADA, BO)
    course.enrol(("1001", *ADA[1:]), BO)
    course.build("hw1", PAST, 'schedule.extensions.1001 = "2026-03-17 17:00Z"')
    key = read_key(course.folder / "hw1")
    assert [student.id for student in key.students] == ["T900", "s2"]
    assert list(key.schedule.extensions) == ["T900"]


def test_a_name_alone_stops_both_totals_until_the_lecturer_decides(course):
    course.week("hw1", ADA, BO)
    course.week("hw2", ("1001", "Ada Sample", "new@example.org"), BO)
    assert course.totals(code=3) == {"T900": "", "1001": "", "s2": "100"}
    assert '"T900" = "1001" under [same_student]' in course.warnings
    assert len(course.rows("gradebooks/moodle.csv")) == 1
    assert course.totals('keep_separate = ["T900"]') == {"T900": "50", "1001": "50", "s2": "100"}
    joined = '[same_student]\nT900 = "1001"\n[excused]\nT900 = ["hw2"]'
    assert course.totals(joined) == {"1001": "100", "s2": "100"}
    assert course.rows("total.csv")[0]["notes"] == "earlier id T900; hw2 excused"


def test_a_join_brings_in_answers_that_fitted_nobody(course):
    course.enrol(ADA, BO)
    course.build("hw1")
    course.enrol(("1001", "Ada Married", ""), BO)
    assert "NOT GRADED" in course.grade("hw1", "1001", "s2").stdout
    assert course.totals('[same_student]\nT900 = "1001"') == {"1001": "100", "s2": "100"}


def test_classmates_who_share_an_email_or_a_number_stay_apart(course):
    shared = [("7", "Ada Sample", "lab@example.org"), ("007", "Bo Other", "lab@example.org")]
    course.week("hw1", *shared)
    course.week("hw2", shared[0])
    assert course.totals() == {"7": "100", "007": "50"}
    assert "Not on the class list" in course.warnings


def test_marks_follow_two_students_whose_ids_were_exchanged(course):
    course.enrol(ADA, BO)
    course.build("hw1")
    course.grade("hw1", "T900")
    course.enrol(("s2", *ADA[1:]), ("T900", *BO[1:]))
    assert course.totals() == {"s2": "100", "T900": "0"}


def test_a_student_whose_status_is_dropped_gets_no_new_sheet_and_no_total(course):
    course.week("hw1", ADA, BO)
    course.enrol((*ADA, "Enrolled"), (*BO, "Dropped"))
    assert "they have left: s2" in course.build("hw2").stderr
    course.grade("hw2", "T900")
    assert course.totals() == {"T900": "100", "s2": ""}
    assert len(read_key(course.folder / "hw2").students) == 1


@pytest.mark.parametrize("name", ["overrides.CSV", "Overrides.csv"])
def test_file_names_are_found_in_any_case(course, name):
    course.enrol(ADA, BO, name="Roster.CSV")
    course.build("hw1", roster="Roster.CSV")
    rows = [("student_id", "part", "points", "reason"), ("T900", "1a", "4", "On paper")]
    write_csv(course.folder / "hw1" / "instructor" / name, rows)
    write_csv(course.folder / "hw1" / "Answers.CSV", [("student_id", "1a"), ("s2", "5")])
    write_csv(course.folder / "hw1" / "instructor" / "overrides (1).csv", rows)
    assert (
        "overrides (1).csv was not read" in run("grade", course.folder / "hw1", "--csv-only").stderr
    )
    course.enrol(("1001", *ADA[1:]), BO, name="Roster.CSV")
    assert course.totals() == {"1001": "40", "s2": "100"}


@pytest.mark.parametrize(
    ("header", "row"), [(("student_id",), ("s2",)), (("email",), ("bo@example.org",))]
)
def test_a_resit_has_the_known_details_and_not_the_past_deadline(course, header, row):
    course.enrol(ADA, BO, name="first.csv")
    course.build("hw1", PAST, roster="first.csv")
    course.enrol(row, name="again.csv", header=header)
    more = ("--resit-of", course.folder / "hw1")
    built = course.build("resit", PAST, roster="again.csv", more=more)
    assert "2026-03-10 17:00 is the first sitting's" in built.stderr
    run("handout", course.folder / "resit")
    (line,) = course.rows("resit/handout/mail-merge.csv")
    assert [line[cell] for cell in ("student_id", "name", "email", "deadline")] == [*BO, ""]
    later = PAST.replace("2026", "2999")
    assert "deadline" not in course.build("resit", later, roster="again.csv").stderr
    assert read_key(course.folder / "resit").schedule.deadline.year == 2999

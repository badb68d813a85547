import pytest

from grader.keys.key_file import read_key
from tests.building.course import exgen
from tests.pdf.pages import text_of


@pytest.fixture
def exam(bar):
    bar.add_student()
    bar.build("--versions", "3", "--format", "sheets")
    return bar


def right(course, version):
    paper = next(s for s in read_key(course.out).students if s.id == version)
    return ",".join(str(answer.value) for answer in paper.variants[0].answers.values())


def marked(course, table, exit_code=0):
    course.write("typed.csv", table)
    graded = course.grade(exit_code=exit_code)
    return {s["id"]: s["score"] for s in graded["students"]}, " ".join(graded["notices"])


def test_versions_are_papers_without_names(exam):
    assert sorted(path.name for path in exam.out.glob("students/*")) == ["A.pdf", "B.pdf", "C.pdf"]
    assert len({right(exam, version) for version in "ABC"}) == 3
    printed = text_of(exam.out / "print.pdf")
    assert ("VersionC" in printed, "Sample" in printed) == (True, False)
    assert [row[:3] for row in exam.rows("answers.csv")[:2]] == [
        ["student_id", "name", "version"],
        ["007", "Ada Sample", ""],
    ]
    before = exam.files()
    exgen("build", exam.folder / "homework.toml", "-o", exam.out, "--format", "sheets")
    assert exam.changed_since(before) == set()


def test_answers_are_marked_by_student_and_version(exam):
    rows = f"007,c,{right(exam, 'C')}\ns2,Version B,{right(exam, 'B')}\n"
    scores, notices = marked(exam, f"student_id,version,1a,1b\n{rows}")
    assert (scores, notices) == ({"007": 10, "s2": 10, "s3": 0}, "Nothing was handed in by: s3.")
    feedback = text_of(exam.out / "results/feedback/s2.pdf")
    assert read_key(exam.out).students[1].variants[0].code in feedback
    assert "BoSample" in feedback


def test_a_row_per_answer_needs_the_version_once(exam):
    area, stress = right(exam, "B").split(",")
    table = f"student_id,paper,part,answer\ns3,B,1a,{area}\ns3,,1b,{stress}\n"
    assert marked(exam, table)[0]["s3"] == 10


def test_a_version_that_is_missing_unknown_or_unlikely_is_reported(exam):
    answers = right(exam, "B")
    _, notices = marked(
        exam,
        f"student_id,version,1a,1b\n007,,{answers}\ns2,D,{answers}\ns3,A,{answers}",
        exit_code=3,
    )
    assert "007 has no version (write one of A, B, C)" in notices
    assert 's2 has the version "D"' in notices
    assert "s3 was marked by version A, with 0 right, but 2 answers fit version B" in notices


def test_a_table_without_versions_is_refused(exam):
    exam.write("typed.csv", f"student_id,1a,1b\n007,{right(exam, 'A')}")
    refused = exgen("grade", exam.out, exam.folder / "typed.csv", exit_code=1)
    assert 'no column "version"' in refused.stderr


def test_without_a_class_list_everyone_in_the_table_is_marked(bar):
    exgen(
        "build", bar.folder / "homework.toml", "--versions", 2, "-o", bar.out, "--format", "sheets"
    )
    rows = f"x/1,Di Sample,B,{right(bar, 'B')}\n,Ed Sample,A,{right(bar, 'A')}\n"
    scores, notices = marked(bar, f"student_id,name,version,1a,1b\n{rows}")
    assert scores == {"x/1": 10, "Ed Sample": 10}
    assert "class list" not in notices
    assert len(list(bar.out.glob("results/feedback/*.pdf"))) == 2


def test_a_folder_of_named_sheets_cannot_become_an_exam(bar):
    bar.build("--format", "moodle")
    assert "exam in versions" in bar.build("--versions", "2", exit_code=1).stderr

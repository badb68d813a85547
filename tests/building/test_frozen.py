"""Issued work stays as it is, whatever a later release does to the bank."""

import json
import shutil
from pathlib import Path

import pytest

from exgen.assignment.solutions import _from_chain
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling import variants
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.storage.archive import Archive
from grader.intake.answers.files import read_submissions
from grader.keys.key import Conventions
from grader.keys.key_file import read_key
from grader.results.class_marks import grade_class
from grader.results.statistics import part_statistics
from tests.building.course import BAR_STATEMENT, exgen
from tests.own_problems import BAR
from tests.pdf.pages import text_of

FIXTURES = Path(__file__).parents[1] / "fixtures"
REVISIONS = {
    "ranges": BAR.replace("between(10, 40, 1,", "between(50, 90, 1,"),
    "answers": BAR.replace("-P / A", "-2 * P / A"),
    "a given": BAR.replace("A = ", 'n = problem.given("n", one_of([2, 3]))\nA = ').replace(
        "-P / A", "-n * P / A"
    ),
    "a part": BAR + 'problem.ask("twice", 2 * sigma, "MPa", "Twice that", weight=5)\n',
    "weights": BAR.replace('"Stress"', '"Normal stress", weight=4'),
    "steps": BAR.replace("A = ", 'r = problem.step("r", d / 2, "mm", "Radius")\nA = ').replace(
        "pi * d**2 / 4", "pi * r**2"
    ),
}


def issued(folder):
    """By code: the data, answers and bands, the points, and the question with its solution."""
    with Archive(folder) as archive:
        return {
            v.code: (v.inputs, v.answers, v.entry.parts, archive.question(v.code))
            for v in read_key(folder).variants
        }


def holds(now, before):
    return {code: now[code] for code in before} == before


@pytest.mark.parametrize("revision", REVISIONS)
def test_a_revised_problem_takes_a_late_student_and_changes_nobody_else(bar, built_in, revision):
    bar.build()
    before, files = issued(bar.out), bar.files()
    built_in("bar", REVISIONS[revision], "A rod of {{ d }} bears {{ P }}.")
    bar.add_student()
    bar.build()
    assert holds(issued(bar.out), before)
    changed = {name for name in bar.changed_since(files) if name.endswith((".pdf", ".xml"))}
    assert changed == {"print.pdf", "students/s3.pdf", "instructor/solutions/s3.pdf"}
    assert "Arodof" in text_of(bar.out / "students/s3.pdf")

    key = read_key(bar.out)
    bar.write_answers(
        {s.id: [a.value for a in s.variants[0].answers.values()] for s in key.students}
    )
    assert [(s["score"], len(s["parts"])) for s in bar.grade()["students"]] == [(10, 2)] * 3
    results = grade_class(key, read_submissions([bar.folder / "typed.csv"], key))
    assert [part.verdicts["correct"] for part in part_statistics(results)] == [3, 3]


def test_a_sheet_that_must_be_made_again_keeps_its_question(bar, built_in):
    bar.build("--format", "pdf")
    built_in("bar", REVISIONS["a given"], "A rod of {{ d }} bears {{ n }} times {{ P }}.")
    bar.edit("homework.toml", "Homework 3", "Homework 4")
    bar.edit("homework.toml", "variants = 2", "variants = 3")
    bar.build()
    sheet = text_of(bar.out / "students/007.pdf")
    assert ("Homework4" in sheet, "acrosscarries" in sheet) == (True, True)
    quiz = (bar.out / "moodle/questions.xml").read_text(encoding="utf-8")
    assert (quiz.count("across carries"), quiz.count("A rod of")) == (2, 1)


def test_data_that_a_revision_deals_again_keep_their_question(bar, built_in):
    bar.edit("homework.toml", '"bar"', '"bar"\ngiven = { d = "20 mm", P = "10 kN" }')
    bar.build("--format", "sheets")
    built_in("bar", REVISIONS["answers"], BAR_STATEMENT)
    bar.add_student()
    bar.build("--format", "sheets")
    assert {row[4] for row in bar.rows("instructor/answer-key.csv")[2::2]} == {"-31.83099"}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('parts = ["A"]', "", "the parts"),
        ('["A"]', '["sigma"]', "the parts"),
        ("parts", 'given = { d = "77 mm" }\nparts', "the values of d"),
    ],
)
def test_the_lecturers_own_change_still_stops_the_build(bar, built_in, old, new, said):
    bar.edit("homework.toml", '"bar"', '"bar"\nparts = ["A"]')
    bar.build("--format", "sheets")
    built_in("bar", REVISIONS["ranges"], BAR_STATEMENT)
    bar.edit("homework.toml", old, new)
    assert said in bar.build("--format", "sheets", exit_code=1).stderr


def test_lost_questions_are_made_again_only_if_they_can_be(bar, built_in):
    bar.build("--format", "moodle")
    before = issued(bar.out)
    (bar.out / "instructor/questions.zip").unlink()
    bar.build("--format", "moodle")
    assert issued(bar.out) == before
    (bar.out / "instructor/questions.zip").unlink()
    built_in("bar", REVISIONS["answers"], BAR_STATEMENT)
    assert "Restore that file" in bar.build("--format", "moodle", exit_code=1).stderr


@pytest.fixture
def released(tmp_path, monkeypatch):
    def copy(name):
        monkeypatch.chdir(shutil.copytree(FIXTURES / name, tmp_path / name))
        with Path("roster.csv").open("a", encoding="utf-8") as roster:
            roster.write("late,Sample Late,\n")
        return Path("built")

    return copy


def test_a_folder_of_release_1_keeps_its_very_sheets(released):
    built = released("bank-course-1")
    before, sheet = issued(built), (built / "students/s1.pdf").read_bytes()
    for _ in range(2):
        exgen("build", "assignment.toml", "--roster", "roster.csv", "-o", built)
        assert holds(issued(built), before)
        assert (built / "students/s1.pdf").read_bytes() == sheet
    assert "SampleLate" in text_of(built / "print.pdf")

    rows = ["student_id,part,answer"] + [
        f"{student.id},{number}{part.letter},{'ABCDEFGH'[int(a.value)] if a.options else a.value}"
        for student in read_key(built).students
        for number, variant in enumerate(student.variants, 1)
        for part in variant.entry.parts
        for a in [variant.answers[part.name]]
    ]
    Path("answers.csv").write_text("\n".join(rows), encoding="utf-8")
    marked = json.loads(exgen("grade", built, "answers.csv", "--json").stdout)["students"]
    assert [student["score"] for student in marked] == [20, 20]


def test_a_folder_of_release_1_prints_an_edit(released):
    built, path = released("bank-course-1"), Path("assignment.toml")
    path.write_bytes(path.read_bytes().replace(b"03-15", b"03-16"))
    exgen("build", path, "-o", built, "--format", "sheets")
    assert "2030-03-16" in text_of(built / "students/s1.pdf")


def test_a_new_rule_for_bands_leaves_an_own_problems_issued_bands(released, monkeypatch):
    built = released("course-1")
    before = {variant.code: variant.answers for variant in read_key(built).variants}
    monkeypatch.setattr(variants, "_rounded_up", lambda spread: 1000.0)
    exgen("build", "assignment.toml", "--roster", "roster.csv", "-o", built, "--format", "moodle")
    key = read_key(built)
    assert holds({variant.code: variant.answers for variant in key.variants}, before)
    assert key.students[-1].variants[0].answers["A"].tolerance == 1000


def test_a_new_rule_for_signs_is_not_taken_for_the_authors_edit(released):
    # Release 1.0 did not reverse this problem's given stress, as later ones do.
    built = released("signs-course-1")
    before = issued(built)
    arguments = ("build", "assignment.toml", "--roster", "roster.csv", "-o", built)
    path = Path("bar/problem.py")
    source = path.read_bytes().replace(b'"MPa"))', b'"MPa"), signed=True)')
    source = source.replace(b'stress")', b'stress", signed=True)')
    path.write_bytes(source.replace(b"s + P", b"s + 2 * P"))
    assert "already issued" in exgen(*arguments, exit_code=1).stderr
    path.write_bytes(source)
    for _ in range(2):
        assert "problem differently" in exgen(*arguments, "--format", "sheets").stderr
        assert holds(issued(built), before)


def test_the_keys_own_working_can_stand_in_for_any_built_in_solution():
    for problem in Bank():
        exercise = Exercise(problem, Conventions(stress_sign="compression-positive"))
        variant = Sampler(exercise).one("student")
        solutions = (
            Presenter(each).question(variant, figures=False).solution
            for each in (exercise, _from_chain(variant.entry, problem))
        )
        full, bare = (
            {b.letter: b.conclusion or b.lines[-1] for b in blocks if getattr(b, "letter", "")}
            for blocks in solutions
        )
        assert bare.items() >= full.items()
        assert len(bare) == len(variant.answers)

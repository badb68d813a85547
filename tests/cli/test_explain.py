"""See tests/grader/marked.py for the bar, whose numbers are worked by hand."""

import pytest

from tests.cli.running import run, write_csv
from tests.grader.marked import PINS, bar_exercise

HEADER = ["student_id", "1a", "1b", "1c", "1d", "1e"]


def build(folder, settings=""):
    given = ", ".join(f'{name} = "{value}"' for name, value in PINS.items())
    toml = f'banks = ["bar"]\n{settings}\n[[problem]]\nid = "bar"\npoints = 5\ngiven = {{{given}}}'
    (folder / "a.toml").write_text(toml, encoding="utf-8")
    built, roster = folder / "built", folder / "roster.csv"
    run("build", folder / "a.toml", "--roster", roster, "-o", built, "--format", "moodle")
    return built


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    bar_exercise(folder)
    people = [(f"s{n}", f"Sample {n}", f"s{n}@example.org") for n in (1, 2, 3)]
    write_csv(folder / "roster.csv", [("student_id", "name", "email"), *people])
    built = build(folder, "[moodle]\nvariants = 1")
    rows = [["s1", "6.3", "3.7", "105.1", "65.1", "No"], ["s2", "5", "4.167", "60", "-60", "x y"]]
    run("grade", built, write_csv(folder / "named.csv", [HEADER, *rows]), "--csv-only")
    return built


def said(*args, code=0):
    return " ".join(run("explain", *args, code=code).output.split())


def test_it_shows_the_rule_the_students_numbers_the_band_and_what_was_refused(built):
    text = said(built, "s1", "1c")
    assert "Rule 1. The right answer is 80 MPa. Answers from 79.2 MPa to 80.8 MPa" in text
    assert "Rule 3. Calculated from what you answered in (a), (b), the result is 105.1 MPa" in text
    assert "M·c/I = (6.3 kN·m)·(50 mm)/(3.7 × 10⁶ mm⁴) = 85.14 MPa" in text
    assert "Rule 13. No known slip gives what you answered in (a), (b)" in text
    assert text.endswith("Points: 0.5 of 1.")
    assert "Part 1d" not in text


def test_it_explains_every_part_of_a_student_named_by_email(built):
    text = said(built, "s2@example.org")
    assert text.count("Part 1") == 5
    assert "Rule 4. One slip gives both your answer to (c) and this one" in text
    assert said(built, "Sample 3", "1").count("No answer was given.") == 5


def test_it_reads_another_file_shows_an_override_and_changes_no_file(built, tmp_path):
    before = {path: path.stat().st_mtime_ns for path in built.rglob("*")}
    other = write_csv(tmp_path / "other.csv", [HEADER, ["s3", "5", "", "", "", ""]])
    assert said(built, "s3", "1a", "--answers", other).endswith("Points: 1 of 1.")
    assert before == {path: path.stat().st_mtime_ns for path in built.rglob("*")}
    with (built / "instructor" / "overrides.csv").open("a", encoding="utf-8") as file:
        file.write("s1,1a,full,,Right on paper.,\n")
    assert said(built, "s1", "1a").endswith("lecturer: Right on paper. Points: 1 of 1.")


@pytest.mark.parametrize(
    ("args", "words"),
    [(["nobody"], "is not in this class"), (["s1", "4z"], "The parts are 1a, 1b, 1c, 1d, 1e.")],
)
def test_an_unknown_student_or_part_is_named(built, args, words):
    assert words in said(built, *args, code=1)


@pytest.mark.parametrize(
    "numbers",
    [("0", "0", "0", "0"), ("5", "4.167", "101.6", "-50.8"), ("1e300", "1e-300", "7", "-7")],
)
def test_odd_answers_are_explained_too(built, tmp_path, numbers):
    answers = write_csv(tmp_path / "odd.csv", [HEADER, ["s3", *numbers, "No"]])
    assert said(built, "s3", "--answers", answers).count("Points: ") == 5

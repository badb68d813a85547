import subprocess
import sys

import openpyxl
import pytest

from exgen.building import sheets
from exgen.pdf import Printer
from exgen.storage.archive import Archive
from grader.keys.key_file import read_key
from tests.pdf.pages import page_texts, text_of

PDFS = {
    f"{folder}/{id}.pdf" for folder in ("students", "instructor/solutions") for id in ("007", "s2")
}
TABLES = {"answers.csv", "answers.xlsx", "instructor/answer-key.csv"}
ALWAYS = {*TABLES, "instructor/key.json", "instructor/questions.zip"}
MOODLE = {"moodle/questions.xml", "moodle/quiz.mbz"}


def test_a_build_writes_every_output(course):
    course.build()
    assert course.files().keys() == {*PDFS, *ALWAYS, *MOODLE, "print.pdf"}
    assert course.rows("answers.csv")[:2] == [
        ["student_id", "name", "1a [mm]", "1b [10^6 mm^4]", "1c [MPa]", "1d [MPa]"],
        ["007", "Ada Sample", "", "", "", ""],
    ]
    assert openpyxl.load_workbook(course.out / "answers.xlsx").active["A2"].value == "007"
    header, first, *_ = course.rows("instructor/answer-key.csv")
    assert header == ["student_id", "part", "problem", "name", "value", "unit", "tolerance"]
    assert first[:4] == ["007", "1a", "t-section-column", "y_bar"]
    given = read_key(course.out).students[0].variants[0].inputs
    flange, web = given["b_f"] * given["t_f"], given["t_w"] * given["h_w"]
    moment = flange * (given["h_w"] + given["t_f"] / 2) + web * given["h_w"] / 2
    assert float(first[4]) == pytest.approx(moment / (flange + web))
    ada, blank, bo, _ = page_texts(course.out / "print.pdf")
    assert ("AdaSample" in ada, blank, "BoSample" in bo) == (True, "", True)


@pytest.mark.parametrize(("format", "own"), [("pdf", {*PDFS, "print.pdf"}), ("moodle", MOODLE)])
def test_one_format_still_archives_every_variant(course, format, own):
    course.build("--format", format)
    assert course.files().keys() == ALWAYS | own
    key = read_key(course.out)
    variants = [*(s.variants[0] for s in key.students), *key.pools["t-section-column"]]
    with Archive(course.out) as archive:
        assert all(archive.question(v.code).code == v.code for v in variants)


def test_another_process_writes_the_same_bytes(course):
    course.build()
    first = course.files()
    course.out = course.folder / "again"
    subprocess.run([sys.executable, "-m", "exgen", *course.arguments()], check=True)
    assert course.changed_since(first) == set()


def test_a_build_needs_no_console(course):
    """As under pythonw.exe."""
    script = "import sys, exgen.cli; sys.stdout = sys.stderr = None; exgen.cli.main()"
    subprocess.run([sys.executable, "-c", script, *course.arguments()], check=True)
    assert len(page_texts(course.out / "print.pdf")) == 4


def test_a_late_student_costs_only_their_own_files_and_the_joint_ones(course, monkeypatch):
    course.build()
    before, printed, original = course.files(), [], Printer._print
    monkeypatch.setattr(
        Printer, "_print", lambda self, s, data: printed.append(s.id) or original(self, s, data)
    )
    course.add_student()
    assert "2 unchanged" in course.build().stdout
    assert printed == ["s3", "s3"]
    own = {"students/s3.pdf", "instructor/solutions/s3.pdf"}
    assert course.changed_since(before) == {*own, *ALWAYS, "print.pdf"}
    assert len(page_texts(course.out / "print.pdf")) == 6


@pytest.mark.parametrize(
    ("name", "old", "new", "shown"),
    [
        ("column/statement.md", "shown", "sketched", "sketched"),
        ("column/problem.py", '"Side view"', '"Elevation"', "Elevation"),
        ("homework.toml", "Homework 3", "Homework 4", "Homework4"),
        ("homework.toml", "[moodle]", '[words]\ntotal = "Summe"\n[moodle]', "Summe"),
        ("homework.toml", '"column"', '"column"\npoints = 12', "12points"),
        ("class.csv", "Ada", "Eva", "EvaSample"),
    ],
)
def test_an_edit_is_printed(course, name, old, new, shown):
    course.build("--format", "pdf")
    course.edit(name, old, new)
    course.build("--format", "pdf")
    for pdf in ("students/007.pdf", "instructor/solutions/007.pdf", "print.pdf"):
        assert shown in text_of(course.out / pdf)


def test_a_format_left_out_is_kept_only_while_it_is_current(course):
    course.build()
    before = course.files()
    course.build("--format", "moodle")
    course.build("--format", "pdf")
    assert course.changed_since(before) <= {"instructor/questions.zip"}
    course.edit("column/statement.md", "shown", "sketched")
    assert "out of date" in course.build("--format", "moodle").stderr
    assert course.files().keys() == ALWAYS | MOODLE


def test_a_filled_table_is_kept_and_the_late_student_is_named(course):
    course.build()
    course.edit(course.out / "answers.csv", "Ada Sample,", "Ada Sample,12.5")
    course.add_student()
    assert "Add a row to it for s3" in course.build().stderr
    assert course.rows("answers.csv")[1][2] == "12.5"


def test_changed_data_need_replace_which_keeps_the_old_key(course):
    course.build()
    before = course.files()
    course.edit("homework.toml", '"build"', '"other"')
    course.edit("class.csv", "s2,Bo Sample\n", "")
    assert "--replace" in course.build(exit_code=1).stderr
    assert course.changed_since(before) == set()

    (course.out / "instructor/submissions.sqlite").touch()
    course.edit(course.out / "answers.csv", "Ada Sample,", "Ada Sample,12.5")
    warnings = course.build("--replace").stderr
    assert "handed in online" in warnings
    assert "must not be marked by the new key" in warnings
    (copy,) = course.out.glob("instructor/replaced/*")
    assert copy.read_bytes() == before["instructor/key.json"]
    assert "students/s2.pdf" not in course.files()
    assert read_key(course.out).students[0].variants[0].code in text_of(course.out / "print.pdf")


def test_a_damaged_key_stops_the_build(course):
    course.build()
    course.edit(course.out / "instructor/key.json", "Ada", "Eva")
    assert "damaged" in course.build(exit_code=1).stderr


def test_private_links_are_listed_and_printed(course):
    course.edit("homework.toml", "[moodle]", '[site]\nurl = "https://hw.example.edu"\n[moodle]')
    course.build()
    _, ada, bo = course.rows("instructor/links.csv")
    sheet = text_of(course.out / "students/007.pdf")
    assert ada[3].startswith("https://hw.example.edu/h/")
    assert (ada[3] in sheet, bo[3] in sheet) == (True, False)


def test_a_group_heads_a_column_with_a_unit_only_if_all_share_it(course):
    course.edit(
        "homework.toml", 'path = "column"', 'from = ["t-section-column", "open-link-chain"]'
    )
    course.build("--count", "2", "--format", "moodle")
    header, first, _ = course.rows("answers.csv")
    assert (header[2:5], first[:2]) == (["1a", "1b", "1c [MPa]"], ["S001", ""])


def test_a_large_class_is_split_for_printing(course, monkeypatch):
    monkeypatch.setattr(sheets, "SHEETS_IN_A_BOOKLET", 2)
    assert "print.pdf, print-2.pdf" in course.build("--count", "3", "--format", "pdf").stderr
    assert "S003" in text_of(course.out / "print-2.pdf")


def test_awkward_ids_get_files_of_their_own_inside_the_folder(course):
    course.write("class.csv", "student_id,name\n../x,=1+1\nCON,B\nab,C\nAB,D\n")
    course.build("--format", "pdf")
    assert len({path.name.lower() for path in course.out.glob("students/*.pdf")}) == 4
    assert course.rows("answers.csv")[1][1] == "'=1+1"


@pytest.mark.parametrize("extra", [("--format", "word"), ("--count", "2", "--roster", "x.csv")])
def test_wrong_usage(course, extra):
    course.build(*extra, exit_code=2)
    assert not course.out.exists()


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("column/statement.md", "shown", r"$\cancel{x}$"),
        ("homework.toml", "[moodle]", "[sheet]\ninstructions = '$\\cancel{x}$'\n[moodle]"),
    ],
)
def test_unsupported_latex_names_its_file(course, file, old, new):
    course.edit(file, old, new)
    message = course.build(exit_code=1).stderr
    assert file.removeprefix("column/") in message
    assert r"\cancel" in message
    assert not course.out.exists()

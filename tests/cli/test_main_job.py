"""From a class list to marks, through the command line."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.cli.running import rows_of, run, scores, write_csv
from tests.own_problems import BAR, write_problem

ASSIGNMENT = """
title = "Übung 3"
seed = "any text"
decimal = ","
stress_sign = "compression-positive"
banks = ["mes problèmes"]
moodle = { variants = 2 }

[[problem]]
id = "t-section-column"
given = { P = "100 kN", e = { min = "30 mm", max = "60 mm", step = "5 mm" } }

[[problem]]
from = ["bar", { id = "masonry-pier", parts = ["a", "in_core"], weights = { a = 3 } }]
points = 4
"""
PEOPLE = [("007", "Zoë Sample"), ("7", "=1+1"), ("../x", "<b>Bo</b>"), ("CON", "-Cy")]


def build(course, out, *more, code=0):
    roster = course / "roster.csv"
    return run("build", course / "hw.toml", "--roster", roster, "-o", out, *more, code=code)


def in_a_process(*args, **environment):
    command = [sys.executable, "-m", "exgen", *map(str, args)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def key_values(built):
    rows = rows_of(built / "instructor" / "answer-key.csv")
    return {(row["student_id"], row["part"]): row["value"] for row in rows}


def fill_csv(built, respell=str):
    key, rows = key_values(built), rows_of(built / "answers.csv")
    parts = list(rows[0])[2:]
    filled = [
        [row["student_id"], row["name"]]
        + [respell(key.get((row["student_id"], part.split()[0]), "")) for part in parts]
        for row in rows
    ]
    write_csv(built / "answers.csv", [list(rows[0]), *filled])


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    course = tmp_path_factory.mktemp("cours d'été")
    write_problem(course / "mes problèmes")
    (course / "hw.toml").write_text(ASSIGNMENT, encoding="utf-16", newline="\r\n")
    write_csv(course / "roster.csv", [("student_id", "name"), *PEOPLE])
    build(course, course / "built")
    return course


@pytest.fixture
def course(original, tmp_path):
    return shutil.copytree(original, tmp_path / "cours d'été")


@pytest.fixture
def built(course):
    return course / "built"


def test_the_filled_in_csv_earns_full_marks_and_survives_a_build(course, built):
    fill_csv(built, lambda value: value.replace(".", ","))
    filled = (built / "answers.csv").read_bytes()
    assert "filled in" in build(course, built).stderr
    assert (built / "answers.csv").read_bytes() == filled
    assert scores(built) == [14] * 4


def test_the_filled_in_workbook_earns_full_marks(built):
    key, book = key_values(built), load_workbook(built / "answers.xlsx")
    header, *rows = book.active.rows
    for row in rows:
        for heading, cell in zip(header[2:], row[2:], strict=True):
            cell.value = key[row[0].value, heading.value.split()[0]]
    book.save(built / "answers.xlsx")
    assert scores(built) == [14] * 4


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_answer_key_earns_full_marks_on_every_problem(tmp_path, units):
    ids = [problem["id"] for problem in json.loads(run("list", "--json").stdout)]
    text = f'units = "{units}"\nmoodle = {{ variants = 1 }}\n'
    text += "".join(f'[[problem]]\nid = "{id}"\n' for id in ids)
    (tmp_path / "all.toml").write_text(text, encoding="utf-8")
    run("build", tmp_path / "all.toml", "--count", 1, "-o", tmp_path, "--format", "moodle")
    fill_csv(tmp_path)
    assert scores(tmp_path) == [10 * len(ids)]


def test_another_process_folder_and_time_zone_give_the_same_bytes(course, built, tmp_path):
    arguments = ["build", course / "hw.toml", "--roster", course / "roster.csv"]
    in_a_process(*arguments, "-o", tmp_path / "again", PYTHONHASHSEED="7", TZ="Asia/Tokyo")
    assert contents(tmp_path / "again") == contents(built)


def test_a_late_student_and_a_new_order_change_nobodys_sheet(course, built):
    before = contents(built / "students")
    write_csv(course / "roster.csv", [("student_id", "name"), ("0", "Late"), *PEOPLE[::-1]])
    build(course, built)
    after = contents(built / "students")
    assert after.pop("0.pdf")
    assert after == before


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("t-section-column", "t-section-colum", 'Did you mean "t-section-column"'),
        ("100 kN", "100 kNN", 'Did you mean "kN"'),
        ('min = "30 mm"', 'min = "90 mm"', "smaller end first"),
        ("any text", "other text", "--replace"),
    ],
)
def test_a_fault_gets_one_message_and_changes_nothing(course, built, right, wrong, said):
    before = contents(built)
    (course / "hw.toml").write_text(ASSIGNMENT.replace(right, wrong), encoding="utf-8")
    (message,) = build(course, built, code=1).stderr.splitlines()
    assert said in message
    assert contents(built) == before


def test_another_classs_answers_leave_the_results_alone(built, tmp_path):
    fill_csv(built)
    scores(built)
    before = contents(built)
    other = write_csv(tmp_path / "other.csv", [("student_id", "1a"), ("x9", "1")])
    assert '"x9" is not in the class list' in run("grade", built, other, code=1).stderr
    assert contents(built) == before


def test_a_blank_table_leaves_earlier_results_alone(built):
    fill_csv(built)
    scores(built)
    before = contents(built)
    assert "no answers to mark" in run("grade", built, built / "answers.xlsx", code=1).stderr
    assert contents(built) == before


def test_results_are_kept_whole_while_excel_holds_one(built, tmp_path, monkeypatch):
    fill_csv(built)
    scores(built)
    before, opened = contents(built), Path.open

    def held_by_excel(path, mode="r", *args, **kwargs):
        if path.name == "moodle-gradebook.csv" and mode == "r+b":
            raise PermissionError(13, "Permission denied", str(path))
        return opened(path, mode, *args, **kwargs)

    other = write_csv(tmp_path / "other.csv", [("student_id", "1a"), ("7", "1")])
    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", held_by_excel)
        assert "Close any program" in run("grade", built, other, "--csv-only", code=1).stderr
    assert contents(built) == before
    assert scores(built, other) == [0] * 4


def test_a_decimal_point_lost_to_a_spreadsheet_is_pointed_out(built, tmp_path):
    lost = f"{float(key_values(built)['7', '1a']) * 1000:.0f}"[:-1] + "1"
    rows = [("student_id", "1a", "1b"), ("7", lost, "1.5")]
    said = run("grade", built, write_csv(tmp_path / "a.csv", rows), "--csv-only").stderr
    assert f"7 1a ({lost})" in said
    rows.append(("007", "1.234", ""))
    said = run("grade", built, write_csv(tmp_path / "a.csv", rows), "--csv-only").stderr
    assert "1000 times" not in said


@pytest.mark.parametrize(
    ("encoding", "lines"),
    [
        ("cp1252", ["sigma_tip = sigma0 - M y_bar/I", "× 10^6 mm^4 ±", "sigma_tip = -"]),
        ("cp437", ["σ_tip = σ0 - M y_bar/I", "x 10^6 mm^4 ±", "sigma_tip = -"]),
    ],
)
def test_a_solution_is_legible_in_a_legacy_code_page(encoding, lines):
    solved = in_a_process("solve", "t-section-column", PYTHONIOENCODING=encoding)
    text = solved.stdout.decode(encoding)
    assert [line for line in lines if line not in text] == []
    assert not {"?", "\\"} & set(text)


def test_a_problem_without_topics_is_listed_without_brackets(tmp_path):
    write_problem(tmp_path, BAR.replace(', topics=["axial"]', ""))
    lines = run("list", "--bank", tmp_path).stdout.splitlines()
    assert lines[-1].split() == ["bar", "standard", "Bar"]


def test_a_mistyped_command_is_wrong_usage():
    assert 'Did you mean "build"' in run("biuld", code=2).stderr

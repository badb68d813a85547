"""A Canvas gradebook goes in, and a Moodle class in several languages comes out as marks."""

import json

import pytest

from grader.keys.key_file import read_key
from tests.cli.running import rows_of, run, write_csv
from tests.grader.marked import PINS, bar_exercise

CANVAS = [
    ("Student", "ID", "SIS User ID", "SIS Login ID", "Section", "HW 0 (17)", "Current Score"),
    ("    Points Possible", "", "", "", "", "10.00", "(read only)"),
    ("Léger, Zoé", "71", "0051", "zleger", "ME 2", "9", "90"),
    ("Wang, Fang", "72", "0052", "fwang", "ME 2", "", ""),
    ("Etxeberria, Iker", "73", "0053", "ietxe", "ME 2", "", ""),
    ("Absent, Al", "74", "0054", "aabsent", "ME 2", "", ""),
    ("Student, Test", "99", "", "5d" * 20, "ME 2", "", ""),
]
POLISH = ["Nazwisko", "Imię", "E-mail", "Stan", "Rozpoczęto", "Ukończono", "Czas", "Ocena/5,00"]
RIGHT, ONLY_TWO = ["5", "4,167", "80", "-40", "Yes"], ["5", "4.167", "", "", ""]
ZOE, FANG = ("Léger", "Zoé", "z@example.org"), ("Wang", "Fang", "f@example.org")
IKER = ("Etxeberria", "Iker", "i@example.org")


def response(label, answers):
    return "; ".join(label.format(n) + answer for n, answer in enumerate(answers, start=1))


ATTEMPTS = [
    (ZOE, "1 listopada 2030, 08:05", response("partie {}\u00a0: ", RIGHT)),
    (ZOE, "31 października 2030, 23:50", response("part {}: ", ONLY_TWO)),
    (FANG, "30 października 2030, 10:00", response("子问题 {}：", RIGHT)),
    (IKER, "30 października 2030, 11:00", response("{}. zatia: ", ONLY_TWO)),
]


@pytest.fixture
def built(tmp_path):
    bar_exercise(tmp_path)
    given = ", ".join(f'{name} = "{value}"' for name, value in PINS.items())
    problem = f'[[problem]]\nid = "bar"\npoints = 5\ngiven = {{{given}}}'
    text = f'title = "Bars"\nbanks = ["bar"]\nmoodle.variants = 1\n{problem}'
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    roster = ("--roster", write_csv(tmp_path / "canvas.csv", CANVAS))
    result = run("build", tmp_path / "a.toml", *roster, "-o", tmp_path / "a", "--format", "moodle")
    assert 'id from "SIS User ID", name from "Student"' in result.stdout
    return tmp_path / "a"


def download(built, attempts):
    question = f"A bar. (a) _____ kN·m   Ref. {read_key(built).pools['bar'][0].code}"
    rows = [
        [*who, "Ukończone", at, at, "9 sek.", "0,00", question, typed]
        for who, at, typed in attempts
    ]
    return write_csv(
        built.parent / "odpowiedzi.csv", [[*POLISH, "Pytanie 1", "Odpowiedź 1"], *rows]
    )


def gradebook(built):
    return [tuple(row.values())[:3] for row in rows_of(built / "results" / "moodle-gradebook.csv")]


def test_right_marks_reach_the_gradebook(built):
    result = run("grade", built, download(built, ATTEMPTS), "--csv-only", "--json")
    assert gradebook(built) == [
        ("0051", "z@example.org", "5"),
        ("0052", "f@example.org", "5"),
        ("0053", "i@example.org", "2"),
    ]
    (reading,) = json.loads(result.stdout)["files"]
    assert {use["role"]: use["heading"] for use in reading["columns"]}["time"] == "Ukończono"


def test_an_unreadable_attempt_withholds_the_mark_until_it_is_settled(built):
    answers = download(built, [*ATTEMPTS, (IKER, "2 listopada 2030, 09:00", "5 | 4.167 | 80")])
    summary = run("grade", built, answers, code=3).stdout
    assert "NO MARK" in summary
    assert "0053 (Etxeberria, Iker): odpowiedzi.csv, row 6, question 1" in summary
    assert [id for id, _, _ in gradebook(built)] == ["0051", "0052"]
    iker = rows_of(built / "results" / "grades.csv")[2]
    assert (iker["score"], iker["handed_in"]) == ("", "unread")
    assert not (built / "results" / "feedback" / "0053.pdf").exists()

    settled = [("0053", f"1{letter}", int(letter < "d"), "Read by eye") for letter in "abcde"]
    header = ("student_id", "part", "points", "reason")
    write_csv(built / "instructor" / "overrides.csv", [header, *settled])
    assert "NO MARK" not in run("grade", built, answers, "--csv-only").stdout
    assert gradebook(built)[2] == ("0053", "i@example.org", "3")


def test_a_column_can_be_named_on_the_command_line(built):
    rows = [("Mwenza", "Mimi", "1a"), ("0052", "0051", "5")]
    answers = write_csv(built.parent / "form.csv", rows)
    assert '--column "id=Mimi"' in run("grade", built, answers, code=1).stderr
    run("grade", built, answers, "--csv-only", "--column", "id=Mimi")
    assert [row[:2] for row in gradebook(built)] == [("0051", "1")]

from pathlib import Path
from zipfile import ZipFile

import pytest

from exgen.building.newcomers import add_students
from grader.intake.students.roster import Person
from tests.building.course import exgen

CLASS = "student_id,name,email\n007,Ada Sample,ada@example.org\ns_2,Bo Sample,bo@example.org\n"
ENGLISH = (
    'Identifier,"Full name","Email address",Status,Grade\n'
    '"Participant 12","Bo Sample",BO@example.org,"No submission",\n'
    '"Participant 7","Ada Sample",ada@example.org,"No submission",\n'
    '"Participant 3","Cy Other",cy@example.org,"No submission",\n'
)
GERMAN = (
    "ID;Vollständiger Name;E-Mail-Adresse;Status;Bewertung\n"
    "Teilnehmer/in12;Bo Sample;bo@example.org;Keine Abgabe;\n"
    "Teilnehmer/in7;Ada Sample;ada@example.org;Keine Abgabe;\n"
    "Teilnehmer/in3;Cy Other;cy@example.org;Keine Abgabe;\n"
)


@pytest.fixture
def built(bar):
    bar.write("class.csv", CLASS)
    bar.edit("homework.toml", "[moodle]", '[site]\nurl = "https://hw.example.edu"\n[moodle]')
    bar.build("--format", "sheets")
    return bar


def test_the_mail_merge_table_names_each_students_own_files(built):
    built.write_answers({"s_2": (1, 1)})
    built.grade()
    exgen("handout", built.out)
    header, *rows = built.rows("handout/mail-merge.csv")
    ada, bo = (dict(zip(header, row, strict=True)) for row in rows)
    assert (ada["email"], ada["feedback"]) == ("ada@example.org", "")
    assert Path(ada["sheet"]) == (built.out / "students/007.pdf").resolve()
    assert Path(bo["feedback"]) == (built.out / "results/feedback/s_2.pdf").resolve()
    assert [ada["link"], bo["link"]] == [row[3] for row in built.rows("instructor/links.csv")[1:]]


def test_a_student_who_joined_through_the_lms_is_named_until_they_have_a_sheet(built):
    built.write("grades.csv", ENGLISH)
    command = ("handout", built.out, "--worksheet", built.folder / "grades.csv")
    add_students(built.out, [Person("u9", "Cy Other", "cy@example.org")])
    assert "no sheet yet, so none is handed out: Cy Other (u9)." in exgen(*command).stderr
    built.build("--format", "sheets")
    assert "no sheet yet" not in exgen(*command).stderr
    with ZipFile(built.out / "handout/moodle-sheets.zip") as archive:
        assert len(archive.namelist()) == 3


@pytest.mark.parametrize("worksheet", [ENGLISH, GERMAN])
def test_the_zip_names_each_sheet_by_its_participants_number(built, worksheet):
    built.write("grades.csv", worksheet)
    assert (
        "Cy Other" in exgen("handout", built.out, "--worksheet", built.folder / "grades.csv").stderr
    )
    with ZipFile(built.out / "handout/moodle-sheets.zip") as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == {
            "007_7_assignsubmission_file_Homework-3-sheet.pdf": built.files()["students/007.pdf"],
            "s-2_12_assignsubmission_file_Homework-3-sheet.pdf": built.files()["students/s_2.pdf"],
        }


@pytest.mark.parametrize(
    ("worksheet", "said"),
    [
        (CLASS, "Download grading worksheet"),
        ("Identifier,Status,Grade\nParticipant 4,No submission,\n", "anonymous"),
    ],
)
def test_a_worksheet_that_names_nobody_is_refused(built, worksheet, said):
    built.write("grades.csv", worksheet)
    refused = exgen("handout", built.out, "--worksheet", built.folder / "grades.csv", exit_code=1)
    assert said in refused.stderr
    assert not (built.out / "handout").exists()

"""Exporting and erasing a student of a course that has been through most of a term."""

import json
import shutil
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from exgen.desk.personal_data.built import StudentFolder
from exgen.desk.personal_data.student_data import StudentData
from exgen.records.store import Change, Store
from exgen.records.submission import Submission, as_stored
from grader.keys.key_file import read_key
from tests.cli.running import rows_of, run
from tests.desk.driving import CHAIN, Lecturer, right_answers
from tests.personal_data.searching import places_naming, texts_in
from tests.site.homework import BEFORE, text_of

ID, OLD_ID = "20264781", "T-99031"
ZOE = (ID, OLD_ID, "Quillfeather", "zq77@example.org")
OTHERS = "20264782,Bo Sample,bo@example.org\n20264783,Cy Specimen,cy@example.org\n"
SETTINGS = '[schedule]\ntimezone = "Europe/Oslo"\ndeadline = "2020-01-01 12:00"\n[site]\nurl = "https://example.edu/m"\n'


def class_list(id):
    return f"student_id,name,email\n{id},Zoë Quillfeather,zq77@example.org\n{OTHERS}"


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := BytesIO())
    return file.getvalue()


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    """Zoë had another id for hw1. Her work came by every way but paper."""
    lecturer = Lecturer(course := tmp_path_factory.mktemp("term") / "course")
    lecturer.write("roster.csv", class_list(OLD_ID))
    lecturer.write("hw1.toml", f"# Zoë Quillfeather was ill.\n# Week 1\n{CHAIN}{SETTINGS}")
    lecturer.do("a/hw1/build", moodle=1)
    lecturer.drop("class/drop", "new.csv", class_list(ID))
    lecturer.do("class/use", list="001 new.csv")
    lecturer.write("hw2.toml", CHAIN.replace('"x"', '"y"'))
    lecturer.do("a/hw2/build")
    lecturer.do("a/hw1/reissue", id=OLD_ID)
    lecturer.do("a/hw1/extend", id=OLD_ID, until="2020-02-01T12:00")
    lecturer.do("a/hw1/solutions")
    zoe, bo = (right_answers(course / "hw1", id)["1a"] for id in (OLD_ID, "20264782"))
    rows = f"Name;Email;1a;Comment\nZoë Quillfeather;ZQ77@example.org;{zoe};\n"
    rows += f"Bo Sample;bo@example.org;{bo};I worked with Zoë Quillfeather\n"
    lecturer.drop("a/hw1/drop", "form.csv", rows.encode("cp1252"))
    lecturer.drop("a/hw1/drop", "Zoë Quillfeather late.csv", f"student_id,1b\n{OLD_ID},1\n")
    cy = float(right_answers(course / "hw2", "20264783")["1a"])
    lecturer.drop("a/hw2/drop", "a.xlsx", workbook([["Id", "1a"], [int(ID), 5], [20264783, cy]]))
    lecturer.do("a/hw2/cell", id=ID, part="1b", value="7", was="")
    (course / "instructor").mkdir()
    with Store(course) as store:
        store.prepare()
        code = read_key(course / "hw2").students[0].variants[0].code
        line = Submission(ID, code, "any", 1, "31.4159", as_stored(BEFORE))
        store.apply([Change(ID, lambda _: [line], "hw2")])
    lecturer.do("a/hw1/mark", feedback="solutions")
    lecturer.do("a/hw1/settle", id=OLD_ID, part="1b", points="full", reason="Seen", was="")
    lecturer.do("a/hw1/mark", feedback="solutions")
    lecturer.do("a/hw2/mark", feedback="none")
    worksheet = (
        "Identifier,Full name,Email address\nParticipant 71,Zoë Quillfeather,zq77@example.org\n"
        "Participant 72,Bo Sample,bo@example.org\n"
    )
    lecturer.drop("a/hw1/worksheet", "Grades.csv", worksheet)
    lecturer.write("course.toml", f'[excused]\n"{ID}" = ["hw2"]\n"20264782" = ["hw2"]\n')
    lecturer.do("totals/write")
    return course


@pytest.fixture
def lecturer(term, tmp_path):
    return Lecturer(shutil.copytree(term, tmp_path / "course"))


def others_totals(lecturer):
    return [row for row in rows_of(lecturer.course / "total.csv") if row["student_id"] != ID]


def test_an_erased_student_is_in_no_file_and_the_course_goes_on(lecturer):
    course, before = lecturer.course, others_totals(lecturer)
    sheet = (course / "hw1/students/20264782.pdf").read_bytes()
    found = " ".join(places_naming(course, ZOE))
    for place in (
        *(
            "instructor/replaced/key",
            "print.pdf",
            "class-lists/",
            "a.xlsx",
            "typed.csv",
            "total.xlsx",
        ),
        *("report.html", "moodle-feedback.zip", "overrides.csv", "exgen_submissions", "hw1.toml"),
    ):
        assert place in found

    assert "type their id" in lecturer.post("personal-data/erase", student=ID)["error"]
    lecturer.do("personal-data/erase", student=ID, confirmation=ID)
    page = text_of(lecturer.get("class"))
    assert "has been erased" in page
    assert "these files" not in page.lower()
    assert places_naming(course, [*ZOE, "31.4159"]) == set()

    assert others_totals(lecturer) == before
    assert lecturer.text("hw1.toml").strip().startswith("# Week 1")
    assert "Edited since built" not in lecturer.get("").text
    lecturer.do("a/hw1/build", moodle=1)
    lecturer.do("totals/mark")
    lecturer.do("totals/write")
    assert rows_of(course / "total.csv") == before
    assert (course / "hw1/students/20264782.pdf").read_bytes() == sheet
    assert (course / "hw1/print.pdf").exists()
    assert places_naming(course, ZOE) == set()


def test_an_export_has_the_students_own_data_and_nobody_elses(lecturer):
    assert OLD_ID in lecturer.get("personal-data?student=ZQ77@example.org").text
    data = lecturer.get(f"personal-data/export?id={ID}").content
    with ZipFile(BytesIO(data)) as archive:
        assert {
            *(f"hw1/students/{OLD_ID}.pdf", f"hw1/results/feedback/{OLD_ID}.pdf", "total.csv"),
            *("hw1/instructor/overrides.csv", "hw2/handed-in/001 a.xlsx.csv", "roster.csv"),
        } <= set(archive.namelist())
        assert "31.4159" in archive.read("database/exgen_submissions.csv").decode()
        details = json.loads(archive.read("student.json"))
    assert details["ids"] == [ID, OLD_ID]
    assert details["assignments"][0]["extension"].startswith("2020-02-01 12:00")
    for name, text in texts_in("export", data):
        assert not any(word in text for word in ("Bo Sample", "20264782", "Specimen")), name
        assert not any(word in name for word in ("solutions", "answer-key", "links")), name


def test_an_interrupted_erasure_is_finished_by_asking_again(lecturer, monkeypatch):
    erase = StudentFolder.erase_from_keys

    def fail_at_hw2(self):
        if self.folder.name == "hw2":
            raise OSError
        erase(self)

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(StudentFolder, "erase_from_keys", fail_at_hw2)
        StudentData(lecturer.course, ID).erase()
    run("erase-student", lecturer.course, "zq77@example.org", "--yes")
    assert places_naming(lecturer.course, ZOE) == set()


def test_what_cannot_be_erased_is_named(lecturer):
    lecturer.write("notes.md", "Call Quillfeather, Zoë.")
    lecturer.write("hw2/instructor/replaced/key-1.json", "A damaged key: zq77@example.org")
    lecturer.write("pile.pdf", "%PDF-1.4")
    lecturer.write("hw2/handed-in/removed/mixed.csv", "id,name,1a\n20264782,Zoë Quillfeather,1\n")
    warnings = run("erase-student", lecturer.course, ID, "--yes").stderr.splitlines()
    assert [line.rpartition(": ")[2] for line in warnings] == [
        *(
            "hw2/handed-in/removed/mixed.csv.",
            "hw2/instructor/replaced/key-1.json, notes.md.",
            "pile.pdf.",
        )
    ]
    assert "Zoë Quillfeather" in lecturer.text("hw2/handed-in/removed/mixed.csv")
    assert "No student" in run("erase-student", lecturer.course, ID, "--yes", code=1).stderr


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        # A short id is also a mark, and the number of a form's row.
        ("student_id,1a\n1,2\n2,2\n3,2\n", "student_id,1a\n1,2\n3,2\n"),
        ("ID,Email,1a\n1,b@x.org,2\n2,c@x.org,2\n", "ID,Email,1a\n2,c@x.org,2\n"),
        # A classmate whose name and address contain the student's.
        (
            "name,email\nAl Lee Jones,a.b@x.org\nAl Lee,b@x.org\n",
            "name,email\nAl Lee Jones,a.b@x.org\n",
        ),
        ('Who\tWhat\n"Lee, Al"\t"a\nb"\nCy Wu\t 1,50\n', "Who\tWhat\nCy Wu\t 1,50\n"),
        (
            "First name,Surname,1a\r\nAl,Lee,1\r\nCy,Wu,1\r\n",
            "First name,Surname,1a\r\nCy,Wu,1\r\n",
        ),
        ("id,email,partner\n3,c@x.org,b@x.org\n", "id,email,partner\n3,c@x.org,(erased)\n"),
    ],
)
def test_only_the_students_own_rows_go(tmp_path, table, expected):
    people = "student_id,name,email\n1,Al Lee Jones,a.b@x.org\n2,Al Lee,b@x.org\n3,Cy Wu,c@x.org\n"
    (tmp_path / "roster.csv").write_text(people, encoding="utf-8")
    (tmp_path / "table.csv").write_bytes(table.encode())
    assert StudentData(tmp_path, "2").erase() == []
    assert (tmp_path / "table.csv").read_bytes().decode("utf-8-sig") == expected
    assert [row["student_id"] for row in rows_of(tmp_path / "roster.csv")] == ["1", "3"]

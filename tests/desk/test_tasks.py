"""A term's tasks, through the desk's own forms."""

import io
import shutil
import threading
from pathlib import Path
from zipfile import ZipFile

import pytest

from exgen.desk import tasks
from exgen.results.dropped import saved_columns
from grader.errors import InputError
from grader.intake.students.roster import read_roster
from grader.keys.key_file import read_key
from tests.cli.running import rows_of, scores
from tests.desk.driving import CHAIN, ROSTER, right_answers

CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n"
    "    Points Possible,,,,,10\n"
    '"Sample, Ana",901,4711,asample,Group 1,8\n'
)


def codes(lecturer, name="hw1"):
    return {s.id: s.variants[0].code for s in read_key(lecturer.course / name).students}


def type_answers(lecturer, id, answers):
    for part, value in answers.items():
        lecturer.do("a/hw1/cell", id=id, part=part, value=value)


def table(heading, scripts):
    rows = [
        [heading, *next(iter(scripts.values()))],
        *([id, *s.values()] for id, s in scripts.items()),
    ]
    return "".join(",".join(row) + "\n" for row in rows)


def test_a_late_student_keeps_the_platforms_names_and_the_old_list(lecturer):
    lecturer.drop("class/drop", "grades.csv", CANVAS)
    lecturer.do("class/use", list="001 grades.csv")
    assert lecturer.text("roster.csv") == CANVAS
    assert lecturer.post("class/add", id="4711", name="Twin")["field"] == "id"
    assert lecturer.post("class/add", id="4712", email="bo")["field"] == "email"
    lecturer.do("class/add", id="4712", name="Bo Sample")
    roster = read_roster(lecturer.course / "roster.csv")
    assert [person.id for person in roster.people] == ["4711", "4712"]
    assert (roster.accounts["4711"].canvas_id, roster.accounts["4711"].username) == (
        "901",
        "asample",
    )
    assert lecturer.text("class-lists/002 roster.csv") == ROSTER


def test_withdrawal_holds_for_later_assignments_and_can_be_undone(built):
    built.do("class/withdraw", id="s2")
    built.write("hw2.toml", CHAIN)
    built.do("a/hw2/build")
    for name in ("hw1", "hw2"):
        assert [s.id for s in read_key(built.course / name).enrolled] == ["s1", "s3"]
    assert ZipFile(io.BytesIO(built.get("a/hw1/sheets.zip").content)).namelist() == [
        "s1.pdf",
        "s3.pdf",
    ]
    built.do("class/withdraw", id="s2", undo=1)
    assert built.text("hw1.toml").split() == CHAIN.split()
    assert len(read_key(built.course / "hw2").enrolled) == 3


def test_extension_and_reissue_touch_one_student(built):
    before = codes(built)
    extension = {"id": "s1", "until": "2999-01-09T12:00", "zone": "Europe/Oslo"}
    assert "needs a deadline for the class" in built.post("a/hw1/extend", **extension)["error"]
    built.set("hw1", "schedule.deadline", "2999-01-02T12:00")
    early = extension | {"until": "2999-01-01T12:00"}
    assert built.post("a/hw1/extend", **early)["field"] == "until"
    built.do("a/hw1/extend", **extension)
    built.do("a/hw1/reissue", id="s3")
    until = read_key(built.course / "hw1").schedule.extensions
    assert {id: moment.isoformat() for id, moment in until.items()} == {
        "s1": "2999-01-09T12:00:00+01:00"
    }
    assert [id for id, code in codes(built).items() if code != before[id]] == ["s3"]
    assert 'value="2999-01-09T12:00"' in built.get("a/hw1/student?id=s1").text


def test_a_chore_that_fails_takes_its_edit_back(built):
    built.set("hw1", "units", "us")
    edited = built.text("hw1.toml")
    assert "Issue new sheets" in built.get("a/hw1/sheet?draw=0").json()["error"]
    assert "already built" in built.post("a/hw1/void", use="open-link-chain", part="M")["error"]
    assert built.text("hw1.toml") == edited
    built.do("a/hw1/build", replace=1)
    assert read_key(built.course / "hw1").conventions.units == "us"


def test_a_resit_counts_in_the_total_up_to_its_cap(built):
    type_answers(built, "s1", right_answers(built.course / "hw1", "s1"))
    built.do("a/hw1/mark")
    built.do("a/hw1/resit", student=["s2"])
    built.do("a/hw1-resit/build")
    assert codes(built, "hw1-resit").keys() == {"s2"}
    assert codes(built, "hw1-resit")["s2"] != codes(built)["s2"]
    built.drop(
        "a/hw1-resit/drop",
        "r.csv",
        table("id", {"s2": right_answers(built.course / "hw1-resit", "s2")}),
    )
    built.do("a/hw1-resit/mark")
    assert built.set("course", "resit_cap", "400")["field"] == "resit_cap"
    built.set("course", "resit_cap", "40")
    built.do("totals/excuse", id="s3", assignment="hw1", revision=built.revision("course"))
    built.do("totals/write")
    assert [row["total (%)"] for row in rows_of(built.course / "total.csv")] == ["100", "40", ""]


def test_handing_out_follows_a_reissue(built):
    worksheet = "Identifier,Full name,Email address\nParticipant 71,Ana Sample,s1@example.org\n"
    assert "error" in built.drop("a/hw1/worksheet", "wrong.csv", ROSTER)
    built.drop("a/hw1/worksheet", "Grades.csv", worksheet)
    built.do("a/hw1/reissue", id="s1")
    built.do("a/hw1/build", moodle=1)
    built.do("a/hw1/solutions")
    with ZipFile(built.course / "hw1/handout/moodle-sheets.zip") as archive:
        assert list(map(archive.read, archive.namelist())) == [
            built.get("file/hw1/students/s1.pdf").content
        ]
    solution = built.get("a/hw1/solution?id=s1").content
    assert solution == (built.course / "hw1/instructor/solutions/s1.pdf").read_bytes()
    page = built.get("a/hw1/hand-out").text
    assert all(name in page for name in ("moodle/quiz.mbz", "mail-merge.xlsx", "solutions.zip"))


def test_a_column_named_at_the_desk_serves_the_command_too(built):
    folder = built.course / "hw1"
    scripts = {id: right_answers(folder, id) for id in ("s1", "s2")}
    assert (
        "no answers to mark"
        in built.drop("a/hw1/drop", "x.csv", table("id", {"zz": scripts["s1"]}))["error"]
    )
    built.drop("a/hw1/drop", "form.csv", table("id", scripts).replace("1a", "Biegemoment"))
    assert "seems to hold its answers" in built.get("a/hw1/answers").text
    built.do("a/hw1/column", role="1a", heading="Biegemoment")
    assert scores(folder) == [10, 10, 0]
    built.do("a/hw1/take-out", answers="001 form.csv")
    assert "Nothing has been handed in yet" in built.get("a/hw1/answers").text
    assert (folder / "handed-in/removed/001 form.csv").exists()


def test_stored_columns_open_and_newer_ones_are_refused(tmp_path):
    stored = tmp_path / "handed-in" / "columns.json"
    stored.parent.mkdir()
    shutil.copy(Path(__file__).parents[1] / "fixtures" / "columns-1.json", stored)
    assert saved_columns(tmp_path) == [("id", "Roll No.")]
    stored.write_bytes(b'{"format": 2}')
    with pytest.raises(InputError, match="newer exgen"):
        saved_columns(tmp_path)


def test_one_typed_answer_takes_nothing_from_a_file(built):
    right = right_answers(built.course / "hw1", "s1")
    built.drop("a/hw1/drop", "form.csv", table("id", {"s1": right | {"1b": "1"}}))
    type_answers(built, "s1", {"1b": right["1b"]})
    assert scores(built.course / "hw1") == [10, 0, 0]


def test_a_cell_changed_meanwhile_is_not_overwritten(built):
    type_answers(built, "s1", {"1a": "=1+1", "1b": "-4 MPa"})
    assert built.post("a/hw1/cell", id="s1", part="1a", value="5", was="")["stale"]
    built.write("hw1/handed-in/typed.csv", built.text("hw1/handed-in/typed.csv") + "s2,1a,7\n")
    built.do("a/hw1/cell", id="s1", part="1b", value="3", was="-4 MPa")
    assert [row["answer"] for row in rows_of(built.course / "hw1/handed-in/typed.csv")] == [
        "'=1+1",
        "3",
        "7",
    ]


def test_an_exam_is_typed_by_version(lecturer):
    lecturer.do("a/hw1/build", kind="exam", versions=2)
    assert "version first" in lecturer.post("a/hw1/cell", id="s2", part="1a", value="1")["error"]
    assert "one of A, B" in lecturer.post("a/hw1/cell", id="s2", part="version", value="C")["error"]
    type_answers(lecturer, "s2", {"version": "b", **right_answers(lecturer.course / "hw1", "B")})
    type_answers(lecturer, "s3", {"version": "a"})
    lecturer.do("a/hw1/mark")
    assert [row["score"] for row in rows_of(lecturer.course / "hw1/results/grades.csv")] == [
        "0",
        "10",
        "0",
    ]
    assert "Version B" in lecturer.get("a/hw1/student?id=s2").text


def test_an_appeal_makes_the_results_old_until_marked_again(built):
    type_answers(built, "s1", {"1a": "1"})
    built.do("a/hw1/mark")
    assert "Needs marking again" not in built.get("").text
    appeal = {"id": "s1", "part": "1a", "reason": "Right on paper."}
    assert built.post("a/hw1/settle", points="99", **appeal)["field"] == "points"
    built.do("a/hw1/settle", points="1.5", **appeal)
    assert built.post("a/hw1/settle", points="1", **appeal)["stale"]
    assert "not yet counted here" in built.get("totals").text
    built.do("totals/mark")
    assert "Needs marking again" not in built.get("").text
    assert rows_of(built.course / "hw1/results/grades.csv")[0]["score"] == "1.5"
    built.do("a/hw1/settle", undo=1, was="1.5 Right on paper.", **appeal)
    assert "Needs marking again" in built.get("").text


def test_a_stopped_build_writes_nothing(lecturer):

    may_go_on, build = threading.Event(), tasks.build_sheets

    def waiting(*args, **options):
        may_go_on.wait(60)
        return build(*args, **options)

    jobs, work = lecturer.desk.jobs, lecturer.desk.coursework("hw1")
    jobs.start(
        "Building", lambda progress: waiting(work, progress, lecturer.desk.class_file.people)
    )
    assert "still busy" in lecturer.post("a/hw1/build")["error"]
    lecturer.do("job/stop")
    may_go_on.set()
    while (state := lecturer.get("job").json())["is_running"]:
        pass
    assert "stopped" in state["error"]
    assert not (lecturer.course / "hw1").exists()

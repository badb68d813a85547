"""Moving a laptop's course to the server, and downloading it whole."""

import json
from dataclasses import replace
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from starlette.testclient import TestClient

from exgen.department.moving import placing, unpacking
from exgen.department.moving.checking import holds_only_drawings
from exgen.desk.folder.catalogue import CatalogueEntry
from exgen.model.banks.loading import Bank
from exgen.site.app import create_app
from exgen.storage.links import Links
from exgen.storage.question_json import question_bytes
from grader.keys.key_file import KEY_PATH, key_bytes, read_key
from tests.department.server import OPEN_CHAIN, first_answer
from tests.desk.driving import ROSTER, Lecturer
from tests.desk.test_guards import marking_code
from tests.site.homework import text_of


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    """With one answer from a site on the laptop."""
    laptop = Lecturer(tmp_path_factory.mktemp("laptop") / "Mécanique 1")
    laptop.write("roster.csv", ROSTER)
    laptop.write("hw1.toml", OPEN_CHAIN)
    laptop.do("a/hw1/build")
    with TestClient(create_app([], laptop.course)) as site:
        path = f"/s/{Links(laptop.course).student_token('s1')}/hw1"
        site.post(path, data=first_answer(laptop.course / "hw1", "s1"))
    with ZipFile(BytesIO(laptop.get("course.zip").content)) as archive:
        laptop.files = {name.partition("/")[2]: archive.read(name) for name in archive.namelist()}
    return laptop


def zipped(files, prefix="course/"):
    with ZipFile(buffer := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(prefix + name, data)
    return buffer.getvalue()


def test_a_course_moves_once_and_comes_back_whole(server, laptop, tmp_path, monkeypatch):
    lecturer = server.new_course("mechanics")
    assert "error" not in lecturer.drop("move", "course.zip", laptop.get("course.zip").content)
    assert "Answers from the site: 1" in lecturer.get("").text
    assert Links(laptop.course).student_token("s2") in server.student_path("mechanics", "s2")
    server.hand_in("mechanics", "s2")
    assert "already has" in lecturer.drop("move", "course.zip", zipped(laptop.files))["error"]
    assert "2 of 3 have begun" in text_of(lecturer.get("site/"))

    with ZipFile(BytesIO(lecturer.get("course.zip").content)) as archive:
        archive.extractall(tmp_path / "back")
        assert not [name for name in archive.namelist() if "hosting" in name]
    monkeypatch.delenv("EXGEN_DATABASE")
    back = Lecturer(tmp_path / "back/mechanics")
    back.do("a/hw1/mark", feedback="none")
    assert "2 of 3 students handed in" in back.get("").text
    assert "hw1/students/s1.pdf" in laptop.files
    for name in laptop.files:
        assert (back.course / name).is_file(), name


@pytest.mark.parametrize("prefix", ["", "Documents/My course/", "course\\"])
def test_a_zip_made_by_hand_moves_too(sqlite_server, laptop, prefix):
    lecturer, clutter = sqlite_server.new_course("mechanics"), {".DS_Store": b"", "__MACOSX/a": b""}
    assert "error" not in lecturer.drop("move", "a.zip", zipped(laptop.files | clutter, prefix))
    assert "1 of 3 have begun" in text_of(lecturer.get("site/"))


def test_no_uploaded_program_is_stored_or_run(sqlite_server, laptop, tmp_path):
    code, trace = marking_code(tmp_path)
    places = ("problems/own", "Problems/other", "elsewhere", "hw1/results")
    files = {f"{place}/{name}": code for place in places for name in ("problem.py", "PROBLEM.PY")}
    files |= {f"own{n}.toml": f'[[problem]]\npath = "{place}"' for n, place in enumerate(places)}
    files["far.toml"] = '[[problem]]\npath = "../statics/problems/theirs"'
    sqlite_server.new_course("statics")
    (theirs := sqlite_server.root / "statics/problems/theirs").mkdir(parents=True)
    (theirs / "problem.py").write_text(code)

    lecturer = sqlite_server.new_course("mechanics")
    assert "error" not in lecturer.drop("move", "a.zip", zipped(laptop.files | files))
    assert "are Python programs" in lecturer.get("").text
    for name in ("far", *(f"own{n}" for n in range(len(places)))):
        lecturer.get(f"a/{name}/")
        assert "error" in lecturer.post(f"a/{name}/build")
    lecturer.get("problems")
    assert not trace.exists()
    assert not [
        p for p in (sqlite_server.root / "mechanics").rglob("*") if p.suffix.lower() == ".py"
    ]


def with_markup_in_a_figure(laptop, markup):
    with ZipFile(BytesIO(laptop.files["hw1/instructor/questions.zip"])) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    changed = {name: data.replace(b"</svg>", markup + b"</svg>") for name, data in members.items()}
    assert changed != members
    return {"hw1/instructor/questions.zip": zipped(changed, "")}


def with_a_path_for_a_file_name(laptop):
    key = read_key(laptop.course / "hw1")
    students = (replace(key.students[0], file_stem="../../../../statics/x"), *key.students[1:])
    return {f"hw1/{KEY_PATH.as_posix()}": key_bytes(replace(key, students=students))}


REMOTE = json.dumps({"format": 1, "name": "hw1", "folder": "hw1", "is_remote": True})


def test_a_faulty_zip_is_refused_and_leaves_nothing(sqlite_server, laptop, monkeypatch):
    lecturer = sqlite_server.new_course("mechanics")
    whole = zipped(laptop.files)
    cases = [
        (b"student_id,name", "not a zip file"),
        (whole[: len(whole) // 2], "not a zip file"),
        (zipped({"notes.txt": "x"}), "holds no course"),
        (zipped(laptop.files, "/"), "not a safe name"),
    ]
    for changed, said in (
        ({"../../statics/hw9.toml": ""}, "not a safe name"),
        ({"a/problem.py.": ""}, "not a safe name"),
        ({"a/problem.py::$DATA": ""}, "not a safe name"),
        ({"hw1/instructor/key.json": "{"}, "course/hw1"),
        ({"instructor/submissions.sqlite": "x" * 5000}, "cannot be used"),
        ({"hw1/instructor/course.json": REMOTE}, "are not in this zip"),
        (with_markup_in_a_figure(laptop, b"<form></form>"), "did not write"),
        (with_markup_in_a_figure(laptop, b"<g data-action=x></g>"), "did not write"),
        (with_a_path_for_a_file_name(laptop), "did not write"),
    ):
        cases.append((zipped(laptop.files | changed), said))
    for data, said in cases:
        assert said in lecturer.drop("move", "a.zip", data)["error"].replace("\\", "/")
    monkeypatch.setattr(unpacking, "LARGEST_COURSE_BYTES", 1_000_000)
    assert "larger than" in lecturer.drop("move", "a.zip", zipped({"a": b"0" * 2_000_000}))["error"]
    assert {p.name for p in (sqlite_server.root / "mechanics").iterdir()} <= {
        "instructor",
        ".exgen",
    }
    assert not list(sqlite_server.root.glob(".server/scratch/*"))


def test_a_move_that_was_interrupted_can_be_made_again(sqlite_server, laptop, monkeypatch):
    def fail_at_the_class_list(step):
        if "roster" in str(step):
            raise OSError(28, "No space left on device")
        return step()

    lecturer = sqlite_server.new_course("mechanics")
    with monkeypatch.context() as patch:
        patch.setattr(placing, "patiently", fail_at_the_class_list)
        assert "No space" in lecturer.drop("move", "a.zip", zipped(laptop.files))["error"]
    assert "Move it here" in lecturer.get("").text
    assert "error" not in lecturer.drop("move", "a.zip", zipped(laptop.files))
    assert "1 of 3 attempts used" in text_of(lecturer.get("site/hw1/student?id=s1"))
    assert "Ana" in lecturer.get("class").text


def test_the_figures_of_every_built_in_problem_pass_the_check():
    for problem in Bank():
        assert holds_only_drawings(question_bytes(CatalogueEntry(problem).question())), problem.id

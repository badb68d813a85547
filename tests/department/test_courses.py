"""Several courses on one server, and what it refuses to serve."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from starlette.testclient import TestClient

from exgen.cli import main
from exgen.department.app import DepartmentApp
from exgen.department.folder import Department, set_up
from exgen.department.staff_app import StaffApp
from exgen.records.last_served import OlderDatabaseError, note_erasure
from exgen.records.location import CourseNote, write_note
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME
from exgen.site.access.link_lists import LinkLists
from exgen.site.courses.course import Course
from grader.files import read_text
from tests.department.server import URL, Browser, running_server
from tests.lti.waiting import eventually
from tests.site.homework import Term, text_of


def test_courses_with_the_same_students_and_names_share_nothing(server):
    one, other = server.built_course("one"), server.built_course("other")
    server.hand_in("one", "s1")
    assert "1 of 3 have begun" in text_of(one.get("site/"))
    assert "0 of 3 have begun" in text_of(other.get("site/"))
    assert "Nobody has handed in" in other.post("a/hw1/mark")["error"]
    Browser(server).get(server.student_path("one", "s1").replace("/one/", "/other/"), 404)
    for path in ("%2e%2e/one/roster.csv", "..%2fone%2froster.csv", server.root / "one/roster.csv"):
        assert "Ana" not in other.get(f"file/{path}", 400).text
    links = server.root / "one/instructor/links.csv"
    eventually(lambda: links.exists() and "https://example.edu/one/s/" in read_text(links))


def test_a_renamed_course_keeps_its_staff_and_answers_and_a_copy_is_refused(server):
    lecturer = server.built_course("old")
    server.hand_in("old", "s1")
    shutil.copytree(
        server.root / "old", server.root / "a-copy", ignore=shutil.ignore_patterns("drafts")
    )
    assert "a-copy is a copy of old" in server.administrator.get("").text
    Browser(server).get("/a-copy/", 404)
    shutil.rmtree(server.root / "a-copy")
    (server.root / "old").rename(server.root / "new")
    assert "1 of 3 have begun" in text_of(lecturer.get("/new/desk/site/"))


@pytest.mark.parametrize("name", ["", "admin", "LTI", "../x", "a b", ".server", "é", "TAKEN"])
def test_a_course_needs_a_safe_and_unused_name(sqlite_server, name):
    sqlite_server.new_course("taken")
    form = {"action": "create", "name": name, "person": "Lena"}
    assert sqlite_server.administrator.request("POST", "", data=form).status_code == 400
    assert [course.name for course in sqlite_server.department.courses()] == ["taken"]


def test_one_course_is_not_taken_for_a_folder_of_courses(tmp_path):
    (tmp_path / "hw1.toml").touch()
    result = CliRunner().invoke(main, ["serve", str(tmp_path), "--courses", "--port", "0"])
    assert (result.exit_code, "is one course" in result.stderr) == (1, True)
    assert [path.name for path in tmp_path.iterdir()] == ["hw1.toml"]


def test_a_folder_that_is_overwritten_by_an_older_copy_is_not_served(tmp_path):
    root, older = tmp_path / "server", tmp_path / "older"
    with running_server(root) as server:
        lecturer = server.built_course("mechanics")
        server.new_course("statics")
        server.hand_in("mechanics", "s1")
    shutil.copytree(root / "mechanics", older)
    with running_server(root) as server:
        server.hand_in("mechanics", "s2")
    shutil.rmtree(root / "mechanics")
    shutil.copytree(older, root / "mechanics")

    with running_server(root) as server:
        server.hand_in("mechanics", "s3", 503)
        said = Browser(server).copy_of(lecturer).get("", 503).text
        assert "held 2 answers" in said and "this one has 1" in said
        assert "held 2 answers" in server.administrator.get("").text
        Browser(server).get("/statics/")
    assert (root / "mechanics" / DATABASE_NAME).read_bytes() == (older / DATABASE_NAME).read_bytes()
    server.department.last_served("mechanics").unlink()
    with running_server(root) as server:
        server.hand_in("mechanics", "s3")


def answered_term(tmp_path, database_url=None):
    term = Term(tmp_path)
    homework = term.add("hw1")
    with term.client(database_url) as client:
        client.post(homework.path("bob"), data=homework.form("bob", a="1"))
    return term, homework


def delete_answers(store, on_purpose):
    with store.transaction() as connection:
        trigger = (
            "exgen_no_change ON exgen_submissions"
            if store.file is None
            else "exgen_submissions_no_delete"
        )
        connection.exec_driver_sql(f"DROP TRIGGER {trigger}")
        connection.exec_driver_sql("DELETE FROM exgen_submissions")
        if on_purpose:
            note_erasure(connection)


@pytest.mark.parametrize("on_purpose", [False, True])
def test_a_single_course_notices_lost_answers_as_it_runs(tmp_path, database_url, on_purpose):
    term, _ = answered_term(tmp_path, database_url)
    course = Course(term.folder, database_url)
    with course.store, Store(term.folder, database_url) as other:
        delete_answers(other, on_purpose)
        course.check_database()
        if not on_purpose:
            with pytest.raises(OlderDatabaseError, match="held 1 answers"):
                course.store.counts("hw1")
            shutil.rmtree(term.folder / "instructor/last-served")
            course.check_database()
        assert course.store.counts("hw1") == {}


def test_a_database_that_has_gone_is_not_made_again(tmp_path):
    term, _ = answered_term(tmp_path)
    (term.folder / DATABASE_NAME).unlink()
    result = CliRunner().invoke(main, ["serve", str(term.folder), "--port", "0"])
    assert (result.exit_code, "not the database that was last served" in result.stderr) == (1, True)
    assert not (term.folder / DATABASE_NAME).exists()


def test_answers_of_a_student_who_is_not_in_the_key_are_reported_everywhere(tmp_path):
    term, homework = answered_term(tmp_path)
    course = Course(term.folder, None)
    with course.store:
        LinkLists(course, "").write()
        laptop = Term(tmp_path / "laptop").add("hw1", students=["ann"])
        shutil.copytree(laptop.folder, homework.folder, dirs_exist_ok=True)
        (warning,) = LinkLists(course, "").write()
    assert "not in the key, so they get no mark: bob" in warning
    assert "bob" in read_text(term.folder / "instructor/links.csv")
    with term.client() as client:
        client.post(laptop.path("ann"), data=laptop.form("ann", a="1"))
        assert all("no mark: bob" in client.get(term.lecturer + page).text for page in ("", "hw1/"))
    graded = CliRunner().invoke(main, ["grade", str(homework.folder), "--csv-only"])
    assert "get no mark: bob" in " ".join(graded.stderr.split())


def test_two_machines_share_courses_sessions_and_answers(server, database_url):
    with running_server(server.root, database_url) as second:
        lecturer = server.built_course("mechanics")
        second.hand_in("mechanics", "s1")
        server.hand_in("mechanics", "s2")
        assert "2 of 3 have begun" in text_of(Browser(second).copy_of(lecturer).get("site/"))
        lecturer.do("staff/sign-out", member=server.member_id("mechanics", "Lena"))
        Browser(second).copy_of(lecturer).get("", 403)


def test_a_course_whose_answers_are_in_another_database_is_not_served_without_them(sqlite_server):
    term = Term(sqlite_server.root)
    write_note(term.add("hw1").folder, CourseNote("hw1", "hw1", is_remote=True))
    assert "cannot tell where" in sqlite_server.administrator.get("").text
    Browser(sqlite_server).get("/course/", 404)


def test_the_server_may_lie_under_a_proxys_prefix(tmp_path):
    set_up(tmp_path, "https://example.edu/homework/")
    department = Department(tmp_path)
    with department.new_course("mechanics") as draft:
        link = department.invitation(department.staff.add(draft.id, "Lena", "lecturer"))
    app = DepartmentApp(department, [], staff_app := StaffApp(department))
    with TestClient(app, base_url=URL, follow_redirects=False, headers={"origin": URL}) as proxy:
        signed_in = proxy.post(link.replace("/homework", ""))
        assert signed_in.headers["location"] == "/homework/mechanics/desk/"
        assert 'href="/homework/mechanics/desk/staff"' in proxy.get("/mechanics/desk/").text
        assert 'href="../../../static/site.css' in proxy.get("/mechanics/desk/site/").text
        assert 'href="./static/site.css' in proxy.get("/mechanics/").text
        assert proxy.get("/mechanics").headers["location"] == "./mechanics/"
    staff_app.desks.close()


def test_the_first_format_of_a_servers_files_opens(tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "fixtures/server-1", tmp_path / "server")
    department = Department(tmp_path / "server")
    with department.store:
        (course,) = department.courses()
    assert (department.url, course.name, course.id) == (URL, "mechanics", "0123456789abcdef")
    with pytest.raises(OlderDatabaseError, match="held 3 answers up to 2030-03-14 09:30"):
        department.open(course)


def test_marking_keeps_the_marks_of_a_student_whom_the_key_has_lost(sqlite_server, tmp_path):
    lecturer, course = sqlite_server.built_course("mechanics"), sqlite_server.root / "mechanics"
    shutil.copytree(course / "hw1", tmp_path / "older")
    lecturer.do("class/add", id="s4", name="Dee")
    lecturer.do("a/hw1/build")
    sqlite_server.hand_in("mechanics", "s4")
    lecturer.do("a/hw1/mark", feedback="none")
    marks = {path: path.read_bytes() for path in (course / "hw1/results").glob("*.csv")}
    assert b"s4" in marks[course / "hw1/results/grades.csv"]
    shutil.copytree(tmp_path / "older", course / "hw1", dirs_exist_ok=True)

    assert "would lose their marks: s4" in lecturer.post("a/hw1/remove-marks")["error"]
    sqlite_server.hand_in("mechanics", "s1")
    assert "would lose their marks: s4" in lecturer.post("a/hw1/mark", feedback="none")["error"]
    (tmp_path / "answers.csv").write_text("student_id,1a\ns2,1\n", encoding="utf-8")
    named = CliRunner().invoke(main, ["grade", str(course / "hw1"), str(tmp_path / "answers.csv")])
    assert "would lose their marks: s4" in " ".join(named.stderr.split())
    assert {path: path.read_bytes() for path in marks} == marks

    lecturer.do("a/hw1/build")
    lecturer.do("a/hw1/mark", feedback="none")
    (row,) = (r for r in marks[course / "hw1/results/grades.csv"].splitlines() if b"s4" in r)
    assert row in (course / "hw1/results/grades.csv").read_bytes()

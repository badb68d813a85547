"""A single course's server, after its LMS course has been copied for next term."""

import asyncio
import json
import shutil
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
import sqlalchemy as sa

pytest.importorskip("pylti1p3", reason='This needs pip install ".[dev]".')

from exgen.department.folder import Department, set_up
from exgen.department.lms.unconnected import connect_by_code
from exgen.lti.courses import Courses, LmsCourse, Member
from exgen.lti.registry import Registry
from exgen.lti.tables import COURSES, SCORES
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME
from exgen.site.courses.course import Course
from exgen.site.courses.service import Service
from exgen.site.lms.context import LmsContext, own_registration
from exgen.site.lms.gradebook import Gradebook
from exgen.site.web.limits import Limits
from tests.cli.running import run
from tests.lti.test_queue import PLATFORM
from tests.site.homework import Term, text_of


def test_last_terms_marks_are_held_back_until_the_lecturer_sends_them(tmp_path, database_url):
    term = Term(tmp_path)
    homework = term.add("hw1", students=["ann", "bob", "cy"])
    client, course = term.client(database_url), Course(term.folder, database_url)
    context = LmsContext(Service(course, Limits(), lambda: term.now), own_registration(course))
    context.registration.registry.save(PLATFORM)

    def connect(id, *students):
        context.courses.add_course(LmsCourse(id, "p", f"Mechanics {id}", "Sample", False))
        context.courses.connect(id, True)
        context.courses.set_activity(id, f"column of {id}", "hw1")
        for student in students:
            context.courses.link_account(Member(id, student, student, student))

    def hand_in(id, letter, days):
        term.now = datetime.now(UTC) + timedelta(days=days)
        form = homework.form(id, **{letter: homework.answers(id)[letter]})
        assert "Stored:" in client.post(homework.path(id), data=form).text

    def queued(id):
        asyncio.run(Gradebook(context).unsendable())
        with course.store.connected() as connection:
            query = sa.select(SCORES.c.account, SCORES.c.score).filter_by(course=id)
            return dict(connection.execute(query).all())

    hand_in("ann", "a", days=-300)
    overrides = "student_id,part,points,reason\ncy,1a,1,On paper\n"
    (homework.folder / "instructor/overrides.csv").write_text(overrides, encoding="utf-8")
    connect("old", "ann", "cy")
    assert queued("old") == {"ann": 2, "cy": 1}

    connect("copy", "ann", "bob", "cy")
    hand_in("bob", "a", days=1)
    hand_in("ann", "b", days=1)
    context.courses.connect("copy", False)
    context.courses.connect("copy", True)
    assert queued("copy") == {"bob": 2}
    assert "2 held back" in text_of(client.get(f"{term.lecturer}lms.html"))
    client.post(f"{term.lecturer}lms.html", data={"action": "send-earlier", "id": "copy"})
    assert queued("copy") == {"ann": 4, "bob": 2, "cy": 1}

    # An older key, which lacks bob, changes nothing in the gradebook.
    older = Term(tmp_path / "laptop").add("hw1", students=["ann", "cy"])
    shutil.copy(older.folder / "instructor/key.json", homework.folder / "instructor")
    assert "bob" not in course.homeworks(within_seconds=0)[0].students
    assert queued("copy") == {"ann": 4, "bob": 2, "cy": 1}
    course.store.close()


@pytest.fixture
def connected_in_2_0_1(tmp_path):
    """A course's database as that release left it, with an LMS course in use."""
    (folder := tmp_path / "mechanics" / "instructor").mkdir(parents=True)
    fixture = Path(__file__).parents[1] / "fixtures/submissions-3.sqlite"
    shutil.copy(fixture, folder.parent / DATABASE_NAME)
    with Store(folder.parent) as store:
        store.prepare()
        yield store


@pytest.mark.parametrize("is_registered_anew", [False, True])
def test_a_copy_of_a_course_from_2_0_1_gets_no_old_marks(connected_in_2_0_1, is_registered_anew):
    registry = Registry(connected_in_2_0_1, "")
    (platform,), courses = registry.platforms(), Courses(registry)
    if is_registered_anew:
        registry.remove(platform.id)
        registry.save(platform := replace(PLATFORM, id="anew"))
    courses.add_course(LmsCourse("copy", platform.id, "Mechanics", "Sample", False))
    courses.connect("copy", True)
    assert courses.find("copy").marks_from > 0


def test_old_marks_are_held_back_under_a_departments_registration(connected_in_2_0_1, tmp_path):
    set_up(tmp_path / "server", "https://example.edu")
    department = Department(tmp_path / "server")
    with department.store:
        registry = Registry(department.store, "")
        registry.save(PLATFORM)
        Courses(registry).add_course(LmsCourse("copy", PLATFORM.id, "Mechanics", "Lena", False))
        offer = json.dumps(["copy", "Mechanics", "account", "Lena"])
        registry.add_one_time_token("connect", "CODE", seconds=600, payload=offer)
        lecturer = department.staff.add("mechanics", "Lena", "lecturer")
        connect_by_code(department, connected_in_2_0_1, lecturer, "CODE")
        assert Courses(registry).find("copy").marks_from > 0


def test_next_term_keeps_the_registration_and_no_lms_course(tmp_path):
    (old := tmp_path / "old" / "instructor").mkdir(parents=True)
    (old.parent / "hw1.toml").write_text('[[problem]]\nid = "open-link-chain"\n', "utf-8")
    with Store(old.parent) as store:
        store.prepare()
        Registry(store, "").save(PLATFORM)
        Registry(store, "").private_key(lambda: "the key")
        with store.transaction() as connection:
            connection.execute(COURSES.insert().values(LmsCourse("c", "p", "", "", True)._asdict()))
    assert "no new registration" in run("next-term", old.parent, tmp_path / "new").stdout
    with Store(tmp_path / "new") as store, store.connected() as connection:
        registry = Registry(store, "")
        assert (registry.platforms(), registry.private_key(str)) == ([PLATFORM], "the key")
        assert connection.execute(COURSES.select()).all() == []

"""What an outside launch builds on: another way in, framing, and news of scores."""

import asyncio
from datetime import UTC, datetime

from starlette.applications import Starlette
from starlette.testclient import TestClient

from exgen.site.access.private_links import StudentVisit
from exgen.site.courses.course import Course
from exgen.site.courses.scores import ScoreWatch
from exgen.site.courses.service import Service
from exgen.site.homework.pages import HomeworkPages
from exgen.site.web.limits import Limits
from exgen.site.web.responses import allow_framing, with_safe_headers
from tests.site.homework import BEFORE, DEADLINE, Term


def test_a_score_is_told_when_it_changes_and_no_sooner_than_its_student_may_know(tmp_path):
    term = Term(tmp_path)
    hw1, hw2 = term.add("hw1"), term.add("hw2", DEADLINE + 'feedback = "deferred"\n')
    course = Course(term.folder, None)
    watch = ScoreWatch(Service(course, Limits(), lambda: term.now))

    def changed():
        return asyncio.run(watch.changed())

    with term.client() as site, course.store:
        assert changed() == []
        for homework in (hw1, hw2):
            site.post(homework.path("ann"), data=homework.form("ann", a=hw1.answers("ann")["a"]))
        assert changed() == [("hw1", "ann", 2, 6, BEFORE)]
        site.post(hw1.path("ann"), data=hw1.form("ann", b="123456"))
        assert changed() == []
        overrides = hw1.folder / "instructor/overrides.csv"
        overrides.write_text("student_id,part,points,reason\nbob,1b,1.5,Ill\n", encoding="utf-8")
        assert changed() == [("hw1", "bob", 1.5, 6, None)]
        overrides.unlink()
        term.now = datetime(2030, 4, 1, tzinfo=UTC)
        assert changed() == [("hw2", "ann", 2, 6, BEFORE)]
        assert ("hw1", "bob") not in watch.scores  # Or it would be sent once he has an account.


def test_another_way_in_shows_the_same_page_and_may_allow_framing(homework):
    course = Course(homework.folder, None)

    async def admit(request):
        allow_framing(request, request.query_params.getlist("from"))
        (served,) = course.homeworks()
        return StudentVisit(served, served.students["bob"])

    pages = HomeworkPages(Service(course, Limits(), lambda: homework.now))
    app = with_safe_headers(Starlette(routes=pages.routes("/in", admit)))
    with TestClient(app) as site, course.store:
        framed, plain = site.get("/in?from=https://lms.example.edu"), site.get("/in")
    assert homework.variant("bob").code in framed.text
    assert "frame-ancestors https://lms.example.edu;" in framed.headers["content-security-policy"]
    assert "frame-ancestors 'none';" in plain.headers["content-security-policy"]

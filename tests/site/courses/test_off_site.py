"""`[site] serve = false`."""

import pytest

from exgen.results.handout import write_handout
from exgen.site.access.link_lists import LinkLists
from exgen.site.courses.course import Course
from grader.errors import InputError
from tests.site.homework import DEADLINE, Homework, Term, text_of

URL = '[site]\nurl = "https://hw.example.edu"\n'
OFF = f"{DEADLINE}{URL}serve = false\n"


def test_no_link_opens_it_or_takes_an_answer(tmp_path):
    term = Term(tmp_path)
    term.add("hw1")
    quiz = term.add("quiz", OFF)
    with term.client() as site:
        listed = site.get(term.path("ann")).text
        assert ("hw1" in listed, "quiz" in listed) == (True, False)
        for path in (quiz.path("ann"), term.path("ann") + "quiz"):
            for reply in (site.get(path), site.post(path, data=quiz.form("ann", a="1"))):
                assert reply.status_code == 403
                assert "not answered on this site" in text_of(reply)
        assert "Kept off the site" in text_of(site.get(term.lecturer))
        assert "0 of 2 have begun" in text_of(site.get(term.lecturer + "quiz/"))


def test_a_running_site_follows_the_setting_and_keeps_the_answers(homework):
    with homework.client() as site:
        site.post(homework.path("ann"), data=homework.form("ann", a=homework.answers("ann")["a"]))
        homework.settings = OFF
        homework.build(["ann", "bob"])
        assert site.get(homework.path("ann")).status_code == 403
        homework.settings = DEADLINE
        homework.build(["ann", "bob"])
        assert "2 of 6 points" in text_of(site.get(homework.path("ann")))


def test_no_sheet_or_list_has_a_link(tmp_path):
    homework = Homework(tmp_path, DEADLINE + URL)
    sheet, links = homework.folder / "students/ann.pdf", homework.folder / "instructor/links.csv"
    homework.build(["ann"], formats=["sheets"])
    assert (b"hw.example.edu" in sheet.read_bytes(), links.exists()) == (True, True)
    homework.settings = OFF
    homework.build(["ann"], formats=["sheets"])
    course = Course(homework.folder, None)
    with course.store:
        LinkLists(course, "http://127.0.0.1").write()
    assert (b"hw.example.edu" in sheet.read_bytes(), links.exists()) == (False, False)
    assert "/h/" not in write_handout(homework.folder)[0][0].read_text("utf-8")


def test_practice_still_keeps_its_answers_secret(tmp_path):
    def first_practice_page(settings, name):
        (tmp_path / name).mkdir()
        homework = Homework(tmp_path / name, settings, [f"s{n}" for n in range(60)])
        with homework.client() as site:
            return site.get("/p/bar/si/1").text

    on_site = first_practice_page(DEADLINE, "on")
    assert first_practice_page(OFF, "off") == on_site
    assert first_practice_page(DEADLINE.replace("2030", "2020"), "over") != on_site


def test_the_setting_takes_only_true_or_false(tmp_path):
    with pytest.raises(InputError, match="serve = true or serve = false"):
        Homework(tmp_path, '[site]\nserve = "never"\n')

"""A course folder: several assignments on one site and in one database."""

import csv
import html
import json
import re
import shutil
import time
from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import urljoin

import pytest
from click.testing import CliRunner
from starlette.testclient import TestClient

from exgen.cli import main
from exgen.records.location import NOTE_NAME
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME
from exgen.site.app import create_app
from exgen.site.courses.course import Course
from grader.errors import InputError
from tests.site.homework import AFTER, DEADLINE, Term, expected_status, serving, text_of, visit
from tests.site.old_database import make_first_version

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.fixture
def term(tmp_path):
    """Two assignments with one seed, so that a student has the same variant in both."""
    term = Term(tmp_path)
    term.add("hw1")
    term.add("hw2", DEADLINE.replace("03-15", "03-22") + 'feedback = "deferred"\n')
    return term


def grade(folder, database_url=None):
    options = ["--database", database_url] if database_url else []
    return CliRunner().invoke(main, ["grade", str(folder), "--json", "--csv-only", *options])


def scores(folder, database_url=None):
    result = grade(folder, database_url)
    assert result.exit_code == 0, result.output
    return {each["id"]: each["score"] for each in json.loads(result.stdout)["students"]}


def answer(site, path, homework, id="ann", parts="abc"):
    entries = {letter: homework.answers(id)[letter] for letter in parts}
    assert "Stored" in site.post(path, data=homework.form(id, **entries)).text


def test_each_assignment_keeps_its_own_answers_in_the_one_database(term, database_url):
    hw1, hw2 = term.homeworks.values()
    assert hw1.variant("ann").code == hw2.variant("ann").code
    with term.client(database_url) as site:
        answer(site, term.path("ann") + "hw1", hw1)
        answer(site, hw2.path("ann"), hw2, parts="a")
        assert "6 of 6 points" in text_of(site.get(hw1.path("ann")))
        assert "1 of 2 have begun" in text_of(site.get(hw2.lecturer))
    assert scores(hw1.folder, database_url) == {"ann": 6, "bob": 0}
    assert scores(hw2.folder, database_url) == {"ann": 2, "bob": 0}
    assert not (hw1.folder / DATABASE_NAME).exists()


def test_one_link_shows_a_students_homework_deadlines_and_marks(term):
    term.add("hw3", '[schedule]\nopens = "2030-04-01T09:00Z"\n')
    term.add("others", students=["bob"])
    with term.client() as site:
        for name in ("hw1", "hw2"):
            answer(site, term.path("ann") + name, term.homeworks[name], parts="ab")
        page = site.get(term.path("ann").rstrip("/"))
        assert re.findall('href="./(.+?)"', page.text) == ["hw1", "hw2"]
        text = text_of(page)
        assert "Due Fri 15 Mar 2030, 17:00 UTC+01:00 2 of 3 parts answered" in text
        assert text.count("4 of 6 points") == 1
        assert "Marks open Fri 22 Mar 2030" in text
        assert "Coming Bars Opens Mon 1 Apr 2030" in text
        assert "A bar" not in site.get(term.path("ann") + "hw3").text
        assert site.get(term.path("ann") + "others").status_code == 404
        term.now = datetime(2030, 3, 23, tzinfo=UTC)
        assert text_of(site.get(term.path("ann"))).count("4 of 6 points") == 2


def test_a_link_opens_no_more_than_it_was_made_for(term):
    hw1 = term.homeworks["hw1"]
    with term.client() as site:
        for token in (hw1.links.student_token("ann"), hw1.links.lecturer_token()):
            for path in ("/s/{}/", "/s/{}/hw2", "/c/{}/", "/c/{}/hw2/", "/c/{}/hw2/student?id=ann"):
                assert site.get(path.format(token)).status_code == 404
        for path in ("/h/{}", "/l/{}/", "/c/{}/", "/c/{}/hw1/grades.csv"):
            assert site.get(path.format(term.links.student_token("ann"))).status_code == 404
        page = site.get(hw1.lecturer + "student?id=ann")
        assert term.links.student_token("ann") not in page.text


def test_every_address_stays_under_a_proxys_prefix(term):
    term.add("Übung #3 at 50%")
    with term.client() as site:
        waiting, seen = [term.path("ann"), term.lecturer], set()
        while waiting:
            reply = site.get(path := waiting.pop())
            assert reply.status_code == expected_status(path), path
            for link in re.findall('href="([^"]*)"', reply.text):
                outside = urljoin(f"https://example.edu/mech{path}", html.unescape(link))
                inside = outside.removeprefix("https://example.edu/mech")
                assert inside.startswith("/")
                # This site is not given the problem to offer for practice.
                is_page = not inside.endswith((".csv", "report")) and not inside.startswith("/p/")
                if is_page and inside not in seen:
                    seen.add(inside)
                    waiting.append(inside)
    assert term.lecturer + "%C3%9Cbung%20%233%20at%2050%25/student?id=bob" in seen


def test_a_new_assignment_is_served_and_listed_without_a_restart(term):
    def links():
        with (term.folder / "instructor/links.csv").open(encoding="utf-8-sig", newline="") as file:
            return {row["student_id"]: row["link"] for row in csv.DictReader(file)}

    with serving(term.folder, "--workers", 2) as (_, url):
        before = links()
        hw3 = term.add("hw3", "", ["ann", "cy"])
        for _ in range(600):
            if "cy" in links():
                break
            time.sleep(0.1)
        assert links() == {**before, "cy": url + term.path("cy")}
        assert "Stored: (a)" in visit(before["ann"] + "hw3", hw3.form("ann", a="5"))
        assert "Handed in" in visit(url + hw3.path("ann"))


def test_answers_stored_by_the_first_release_are_taken_over_once(term, database_url):
    hw1 = term.homeworks["hw1"]
    code, right = hw1.variant("ann").code, hw1.answers("ann")
    rows = [("ann", code, "A", 1, "5"), ("ann", code, "A", 2, right["a"])]
    make_first_version(hw1.folder, None, rows)
    before = (hw1.folder / DATABASE_NAME).read_bytes()
    for parts in "bc":
        with term.client(database_url) as site:
            answer(site, hw1.path("ann"), hw1, parts=parts)
    with Store(term.folder, database_url) as store:
        assert store.counts("hw1") == {"ann": 4}
        assert store.counts("hw2") == {}
    assert scores(hw1.folder, database_url) == {"ann": 6, "bob": 0}
    assert (hw1.folder / DATABASE_NAME).read_bytes() == before


@pytest.mark.parametrize("is_reused", [True, False])
def test_an_assignments_named_database_becomes_or_joins_the_courses(
    tmp_path, database_url, is_reused
):
    term = Term(tmp_path)
    hw1, hw2 = term.add("hw1"), term.add("hw2")
    hw2.build(["ann", "bob"], seed="two", replace=True)
    old_url = database_url or f"sqlite:///{tmp_path / 'old.sqlite'}"
    row = ("ann", hw2.variant("ann").code, "A", 1, hw2.answers("ann")["a"])
    make_first_version(hw2.folder, old_url, [row])
    url, earlier = (old_url, []) if is_reused else (None, [old_url])
    with Course(term.folder, url, earlier).store as store:
        assert (store.counts("hw1"), store.counts("hw2")) == ({}, {"ann": 1})
    assert scores(hw2.folder, url)["ann"] == 2
    assert "no answers" in grade(hw1.folder, url).stderr


def test_a_link_from_the_first_release_opens_in_a_course(tmp_path):
    course = shutil.copytree(FIXTURES / "course-1", tmp_path / "course")
    app = create_app([], course, clock=lambda: datetime(2030, 1, 1, tzinfo=UTC))
    with TestClient(app) as site:
        assert "Sample Öne" in site.get("/h/mtxri6qsubvoq4s6if674zst").text


def test_answers_follow_a_renamed_folder_and_a_copy_is_not_served(term):
    hw1 = term.homeworks["hw1"]
    with term.client() as site:
        answer(site, hw1.path("ann"), hw1)
        renamed = hw1.folder.rename(term.folder / "week1")
        assert "6 of 6 points" in text_of(site.get(term.path("ann")))
    shutil.copytree(renamed, term.folder / "a copy")
    newcomer = term.add("hw1")
    with term.client() as site:
        assert "a copy: this is a copy of week1" in site.get(term.lecturer).text
        assert "6 of 6 points" in text_of(site.get(hw1.path("ann")))
        assert "0 of 6 points" in text_of(site.get(newcomer.path("ann")))
    assert scores(renamed)["ann"] == 6


def test_one_assignment_served_alone_still_uses_its_courses_database(term):
    hw1 = term.homeworks["hw1"]
    with term.client() as site:
        answer(site, hw1.path("ann"), hw1, parts="a")
    with hw1.client() as site:
        answer(site, hw1.path("ann"), hw1, parts="b")
    with term.client() as site:
        assert "4 of 6 points" in text_of(site.get(hw1.path("ann")))


def test_a_folder_away_from_its_database_is_not_marked_as_empty(term, tmp_path):
    url = f"sqlite:///{tmp_path / 'elsewhere.sqlite'}"
    Course(term.folder, None).store.close()
    moved = shutil.copytree(term.homeworks["hw1"].folder, tmp_path / "moved")
    assert "Keep this folder in its course" in grade(moved).stderr
    Course(term.folder, url).store.close()
    assert "--database" in grade(term.homeworks["hw1"].folder).stderr
    with pytest.raises(InputError, match="--database"):
        Course(term.folder, None)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("instructor/key.json", "{", "damaged"),
        (NOTE_NAME, "[]", "damaged"),
        (NOTE_NAME, '{"format": 99}', "newer"),
    ],
)
def test_a_faulty_assignment_stops_no_other(term, name, text, cause):
    hw1, hw2 = term.homeworks.values()
    (hw1.folder / name).write_text(text, encoding="utf-8")
    term.now = AFTER
    with term.client() as site:
        assert re.search(f"Not served.*{cause}", site.get(term.lecturer).text)
        answer(site, term.path("ann") + "hw2", hw2)
    assert (hw1.folder / name).read_text(encoding="utf-8") == text

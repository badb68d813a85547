"""Extensions after the deadline, attempts given back, replaced links, and changes to the class."""

import csv
import json
import re
from datetime import UTC, datetime

from click.testing import CliRunner

from exgen.cli import main
from exgen.site.access.link_lists import LinkLists
from exgen.site.courses.course import Course
from grader.keys.key_file import read_key
from tests.site.homework import AFTER, DEADLINE, Homework, Term, text_of

CLASS = ["ann", "bob"]
EXTENDED = DEADLINE + 'extensions = { ann = "2030-03-20 17:00" }\n'


def hand_in(site, homework, id="ann", **entries):
    return site.post(homework.path(id), data=homework.form(id, **entries))


def graded(homework):
    result = CliRunner().invoke(main, ["grade", str(homework.folder), "--json", "--csv-only"])
    return {each["id"]: each["score"] for each in json.loads(result.stdout)["students"]}


def test_an_extension_after_the_solution_was_opened_brings_fresh_data(homework):
    seen = homework.answers("ann")
    with homework.client() as site:
        hand_in(site, homework, a=seen["a"])
        homework.now = AFTER
        assert "Worked solution" in site.get(homework.path("ann")).text
        old_form = homework.form("ann", **seen)
        homework.settings = EXTENDED
        assert "ann" in " ".join(homework.build(CLASS).warnings)
        assert homework.variant("ann").code != old_form["code"]
        assert site.post(homework.path("ann"), data=old_form).status_code == 409
        page = text_of(site.get(homework.path("ann")))
        assert "Worked solution" not in page
        assert "earlier data count until" in page
        assert ("2 of 6 points" in page, graded(homework)["ann"]) == (True, 2)
        fresh = homework.answers("ann")
        page = text_of(hand_in(site, homework, b=fresh["b"], c=fresh["c"]))
    assert ("4 of 6 points" in page, graded(homework)["ann"]) == (True, 4)


def test_an_extension_leaves_a_question_that_has_full_marks(tmp_path):
    homework = Homework(tmp_path, problems='[[problem]]\npath = "bar"\n' * 2)
    with homework.client() as site:
        hand_in(site, homework, **homework.answers("ann"))
        homework.now = AFTER
        for number in (1, 2):
            assert "Worked solution" in site.get(f"{homework.path('ann')}?q={number}").text
        before = read_key(homework.folder).students[0].variants
        homework.settings = EXTENDED
        after = homework.build(CLASS).key.students[0].variants
        assert [old.code == new.code for old, new in zip(before, after, strict=True)] == [
            True,
            False,
        ]
        assert "Ask your lecturer" not in site.get(homework.path("ann")).text
        assert "--reissue" not in site.get(homework.lecturer).text
    assert graded(homework)["ann"] == 10


def test_data_whose_solution_was_opened_take_no_answers(homework, database_url):
    homework.now = AFTER
    with homework.client(database_url) as site:
        site.get(homework.path("ann"))
        site.head(homework.path("bob"))
        homework.settings = DEADLINE.replace("03-15", "03-22")
        homework.build(CLASS)
        refused = hand_in(site, homework, **homework.answers("ann"))
        assert (refused.status_code, "0 of 6 points" in text_of(refused)) == (403, True)
        assert "Ask your lecturer for fresh data" in refused.text
        assert "Stored" in hand_in(site, homework, "bob", a="5").text
        assert "<code>--reissue ann</code>" in site.get(homework.lecturer).text


def test_a_late_hand_in_keeps_its_entries_and_spoils_no_extension(homework):
    homework.now, form = AFTER, homework.form("ann", **homework.answers("ann"))
    with homework.client() as site:
        late = site.post(homework.path("ann"), data=form)
        assert f'value="{form["a"]}"' in late.text
        assert "Worked solution" not in late.text
        homework.settings = EXTENDED
        homework.build(CLASS)
        assert "6 of 6 points" in text_of(site.post(homework.path("ann"), data=form))


def test_a_late_extension_shuts_nobody_elses_solutions(homework, database_url):
    homework.now = AFTER
    with homework.client(database_url) as site:
        site.get(homework.lecturer)
    homework.settings = EXTENDED
    homework.build(CLASS)
    with homework.client(database_url) as site:
        assert "Worked solution" in site.get(homework.path("bob")).text
        assert "Worked solution" not in site.get(homework.path("ann")).text
        homework.now = datetime(2030, 3, 21, tzinfo=UTC)
        assert "Worked solution" in site.get(homework.path("ann")).text


def test_the_lecturer_sees_every_attempt_and_can_give_one_back(homework, database_url):
    page, right = homework.lecturer + "student?id=ann", homework.answers("ann")["a"]
    with homework.client(database_url) as site:
        for entry in ("5", "6 mm^2", "7"):
            hand_in(site, homework, a=entry)
        assert re.search(r"3 of 3 attempts used 5 Fri .* 6 mm\^2 Fri .* 7", text_of(site.get(page)))
        assert "no attempts left" in hand_in(site, homework, a=right).text
        form = homework.form("ann", action="attempt", part="A", given="0")
        for _ in range(2):
            assert "2 of 3 attempts used 1 given back" in text_of(site.post(page, data=form))
        assert "1 of 4 attempts left" in site.get(homework.path("ann")).text
        assert "2 of 6 points" in text_of(hand_in(site, homework, a=right))
        assert site.post(page, data={**form, "part": "none"}).status_code == 409
        assert site.get(page + "x").status_code == 404


def test_one_link_is_replaced_on_every_worker_and_the_rest_stay(homework, database_url):
    page, old = homework.lecturer + "student?id=ann", homework.path("ann")
    with homework.client(database_url) as site, homework.client(database_url) as other:
        hand_in(other, homework, a="5")
        replies = [site.post(page, data={"action": "link", "replaced": "0"}) for _ in range(2)]
        (new,) = {re.search(r"/h/\w+", reply.text)[0] for reply in replies}
        for worker in (other, site):
            assert worker.get(old).status_code == 404
            assert worker.post(old, data=homework.form("ann", a="6")).status_code == 404
            assert "Handed in: 5 " in text_of(worker.get(new))
            assert worker.get(homework.path("bob")).status_code == 200
    course = Course(homework.folder, database_url)
    with course.store:
        LinkLists(course, "").write()
    with (homework.folder / "instructor/links.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [row["link"] for row in csv.DictReader(file)] == [new, homework.path("bob")]


def test_replacing_a_terms_link_replaces_its_assignments_too(tmp_path):
    term = Term(tmp_path)
    hw1, hw2 = term.add("hw1"), term.add("hw2")
    with term.client() as site:
        form = {"action": "link", "replaced": "0"}
        new = re.search(r"/s/\w+/", site.post(term.lecturer + "hw1/student?id=ann", data=form).text)
        for path in (term.path("ann"), term.path("ann") + "hw2", hw1.path("ann"), hw2.path("ann")):
            assert site.get(path).status_code == 404
        for path in (new[0], new[0] + "hw2", term.path("bob"), hw2.path("bob")):
            assert site.get(path).status_code == 200


def test_a_withdrawn_student_is_neither_let_in_nor_counted(homework):
    with homework.client() as site:
        hand_in(site, homework, "bob", a="5")
        homework.settings = 'withdrawn = ["bob"]\n' + DEADLINE
        homework.build(CLASS)
        assert site.get(homework.path("bob")).status_code == 404
        assert "0 of 1 have begun" in text_of(site.get(homework.lecturer))


def test_a_void_part_counts_on_the_site_as_in_the_grades(tmp_path):
    problems = '[[problem]]\npath = "bar"\npoints = 3\n[[problem]]\npath = "bar"\nvoid = ["b"]\n'
    homework = Homework(tmp_path, problems=problems)
    with homework.client() as site:
        assert "0 of 9 points" in text_of(site.get(homework.path("ann")))
        assert "3 of 9 points" in text_of(hand_in(site, homework, a=homework.answers("ann")["a"]))
        assert "does not count against anyone" in site.get(homework.path("ann") + "?q=2").text
    assert graded(homework) == {"ann": 3, "bob": 0}


def test_solutions_open_after_a_build_of_sheets_alone(tmp_path):
    homework = Homework(tmp_path)
    homework.build(CLASS, seed="two", replace=True, formats=["sheets"])
    homework.now = AFTER
    with homework.client() as site:
        page = site.get(homework.path("ann")).text
    assert homework.answers("ann")["b"].lstrip("-") in page.partition("Worked solution")[2]

"""Help in homework: off unless the lecturer allows it, and then at its stated cost."""

import asyncio
import csv
import math
import re
from datetime import timedelta

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from exgen.assignment.reader import read_assignment
from exgen.cli import main
from exgen.desk.composer.editing import set_typed
from exgen.desk.folder.toml_file import TomlFile
from exgen.site.courses.course import Course
from exgen.site.courses.scores import ScoreWatch
from exgen.site.courses.service import Service
from exgen.site.web.limits import Limits
from tests.site.homework import AFTER, DEADLINE, Homework, text_of

TUBE = """
from exgen import *
problem = Problem("bar", "Bar")
d = problem.given("d", between(31, 35, 2, "mm"))
t = problem.given("t", between(3, 5, 2, "mm"))
P = problem.given("P", between(11, 59, 1, "kN"))
A = problem.step("A", pi * t * (d - t), "mm^2", "Area", note="It comes to {{ A }}. Use the ring.")
problem.ask("sigma", P / A, "MPa", "Stress")
"""
COSTS = f'{DEADLINE}[site]\nhint_cost = "10%"\nstep_cost = "50%"\n'


def area_of(homework, id):
    given = homework.variant(id).inputs
    return f"{math.pi * given['t'] * (given['d'] - given['t']):.4g}"


def poster(homework, site, id="ann"):
    def post(query="", **fields):
        homework.now += timedelta(seconds=1)
        return site.post(homework.path(id) + query, data=homework.form(id, **fields))

    return post


def graded(homework, *flags):
    result = CliRunner().invoke(main, ["grade", str(homework.folder), *flags])
    assert result.exit_code == 0, result.output
    with (homework.folder / "results/grades.csv").open(encoding="utf-8-sig") as file:
        return {row["student_id"]: row["score"] for row in csv.DictReader(file)}


@pytest.mark.parametrize("settings", [DEADLINE, COSTS.replace("step_cost", "# step_cost")])
def test_without_the_steps_no_request_shows_a_value(tmp_path, settings):
    homework = Homework(tmp_path, settings, source=TUBE)
    area, path = area_of(homework, "ann"), homework.path("ann")
    forms = [{"action": action} for action in ("steps", "reveal", "solution", "read", "check")]
    forms += [{"hint": f"{box}:{number}"} for box in ("a", "step") for number in range(1, 5)]
    forms += [{"hints-a": "4"}, {"step-A": area}]
    with homework.client() as site:
        for query in ("", "?view=steps", "?view=steps&at=2", "?view=steps&at=3", "?view=mistake"):
            replies = [site.get(path + query)]
            for form in forms:
                headers = {"X-Update": "1"} if len(replies) % 2 else {}
                data = homework.form("ann", **form)
                replies.append(site.post(path + query, data=data, headers=headers))
            for reply in replies:
                assert reply.status_code == (403 if query else 200)
                assert area not in reply.text
                assert settings != DEADLINE or "The idea" not in reply.text
            homework.now += timedelta(seconds=1)
        assert ("Use the ring." in site.get(path).text) == (settings != DEADLINE)
        homework.now = AFTER
        assert area in site.get(f"{path}?view=steps&at=2").text


def test_practice_never_has_the_data_of_a_homeworks_step(tmp_path):
    """Its answers differ with the load, but the area would be a student's own."""
    homework = Homework(tmp_path, source=TUBE)
    secret = {area_of(homework, id) for id in ("ann", "bob")}

    def shown(site):
        pages = [site.post(f"/p/bar/si/{n}", data={"action": "solution"}) for n in range(1, 25)]
        found = [re.search(r"It comes to ([\d.]+)", page.text) for page in pages]
        assert sum(map(bool, found)) > 12
        return {each[1] for each in found if each}

    with homework.client() as site:
        assert not secret & shown(site)
        homework.now = AFTER
        assert secret & shown(site)


def test_the_costs_reach_the_site_the_grades_and_the_lms(tmp_path):
    homework = Homework(tmp_path, COSTS)
    right = homework.answers("ann")
    with homework.client() as site:
        post = poster(homework, site)
        assert "Hint (costs 10 %)" in site.get(homework.path("ann")).text
        post(a=right["a"])
        post(hint="b:3")  # Out of turn.
        for hint in ("a:1", "b:1", "b:1", "b:2"):
            page = post(hint=hint, c=right["c"])
        assert "reduced by 20 %" in page.text
        assert "1/3 answered" in page.text
        post(b=right["b"])
        assert "Step 1 of 3" in post(action="steps").text
        assert "Step 2 of 3" in post("?view=steps", action="reveal").text
        # In full, less two hints, and less the steps: 2 + 1.6 + 1.
        assert "4.6 of 6 points" in text_of(post(c=right["c"]))
        assert site.get(f"{homework.path('bob')}?view=steps").status_code == 403
        poster(homework, site, "bob")(**homework.answers("bob"))
    assert graded(homework, "--csv-only") == {"ann": "4.6", "bob": "6"}
    course = Course(homework.folder, None)
    scores = asyncio.run(ScoreWatch(Service(course, Limits(), lambda: homework.now)).changed())
    course.store.close()
    assert {score.student: score.points for score in scores} == {"ann": 4.6, "bob": 6}


def test_an_answer_in_a_file_pays_for_the_steps_too(tmp_path):
    homework = Homework(tmp_path, COSTS)
    with homework.client() as site:
        poster(homework, site)(action="steps")
    (homework.folder / "handed-in").mkdir(exist_ok=True)
    rows = "".join(f"{id},{homework.answers(id)['a']}\n" for id in ("ann", "bob"))
    (homework.folder / "handed-in/paper.csv").write_text(f"student_id,1a\n{rows}")
    assert graded(homework, "--csv-only") == {"ann": "1", "bob": "2"}


def test_a_question_and_its_feedback_link_to_one_like_it(tmp_path):
    homework = Homework(tmp_path, f'{DEADLINE}[site]\nurl = "https://example.edu/mech"\n')
    with homework.client() as site:
        assert 'href="../p/bar/si"' in poster(homework, site)(a="1").text
    graded(homework)
    (pdf,) = (homework.folder / "results/feedback").glob("*.pdf")
    notes = [note.get_object() for page in PdfReader(pdf).pages for note in page.get("/Annots", [])]
    assert "https://example.edu/mech/p/bar/si" in [note["/A"]["/URI"] for note in notes]


def test_the_desk_sets_a_cost_makes_it_free_and_takes_it_away(tmp_path):
    Homework(tmp_path, COSTS)
    file = TomlFile(tmp_path / "homework.toml")
    for typed, cost in (("25", 0.25), ("0", 0), ("", None)):
        set_typed(file, "site.hint_cost", [typed], "UTC")
        file.path.write_text(file.text, encoding="utf-8")
        assert read_assignment(file.path).schedule.hint_cost == cost

"""The plot of a diagram, as the server draws it, and when it may show the right one."""

import re

import pytest

from exgen.model.banks.loading import Bank
from tests.beams import SPAN, STATEMENT
from tests.own_problems import write_problem
from tests.site.homework import AFTER, Homework

PROBLEM = """[[problem]]
path = "own/bar"
given = { a = "4 m", b = "2 m", w = "12 kN/m", P = "9 kN" }
"""


@pytest.fixture
def homework(tmp_path):
    write_problem(tmp_path / "own", SPAN, STATEMENT)
    return Homework(tmp_path, students=["ann"], problems=PROBLEM)


def curves(response, kind):
    return re.findall(f'<path class="{kind}" d="([^"]*)"', response.text)


def test_the_right_diagram_is_sent_only_with_the_solution(homework):
    # The loads add up to 57 kN, so 84 units of the plot stand for 80 kN, above its axis at 168.
    form = homework.form("ann", c="40000 N", d="-20", f="no idea", g="1e300")
    with homework.client() as site:
        handed_in = site.post(homework.path("ann"), data=form)
        assert curves(handed_in, "own") == ["M46 168 46 126L232.7 189L232.7 168", ""]
        assert curves(handed_in, "right") == []
        homework.now = AFTER
        shear, moment = curves(site.get(homework.path("ann")), "right")
    assert shear.startswith("M46 168 46 131.2L232.7 181.7")  # 35 kN and -13 kN
    assert "Q" in moment


def test_a_page_with_two_diagrams_and_their_solution_is_small(homework):
    assets = ("site.css", "site.js", "diagram.css", "diagram.js")
    with homework.client(problems=[Bank().by_id("beam-diagrams")]) as site:
        shared = sum(len(site.get(f"/static/{name}").content) for name in assets)
        solved = site.post("/p/beam-diagrams/si/2", data={"action": "solution"})
    assert len(curves(solved, "right")) == 2
    assert len(solved.content) + shared < 150_000

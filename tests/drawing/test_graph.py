"""A graph with a grid, and givens that are read from it."""

import re

import pytest

from exgen.checking.check import check
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.own_problems import own_problem

SPRING = """
from exgen import *
problem = Problem("bar", "Spring")
dx, dF = problem.given("dx", "0.5 mm"), problem.given("dF", "10 N")
x = problem.given("x", "2 to 5 by 0.5 mm", on_graph=True)
F = problem.given("F", "40 to 80 by 10 N", on_graph=True)
problem.ask("k", F / x, "N/mm", "Stiffness")

@problem.figure("A line.")
def draw(figure, v):
    view = figure.view(size=1.5)
    at = view.graph(("$x$", dx, 10, 5), ("$F$", dF, 8, 4))
    view.line([at(0, 0), at(x, F)], "thick")
"""


def figure_of(tmp_path, source):
    exercise = Exercise(own_problem(tmp_path, source, "A spring."), Conventions(decimal=","))
    return Presenter(exercise).question(Sampler(exercise).one("1")).figure


def test_the_axes_are_numbered_with_the_courses_decimal_mark(tmp_path):
    figure = figure_of(tmp_path, SPRING)
    numbers = re.findall(r">(\d[^<]*)</text>", figure.svg.replace("\u00a0", " "))
    assert numbers == ["0", "2,5 mm", "5 mm", "0", "40 N", "80 N"] and not figure.faults


@pytest.mark.parametrize("axis", ["dx, 100, 5", "0.5, 10, 5", "dx, 10", "dx, 10, 0"])
def test_a_faulty_axis_is_explained(tmp_path, axis):
    with pytest.raises(InputError, match="Write an axis of a graph like"):
        figure_of(tmp_path, SPRING.replace("dx, 10, 5", axis))


@pytest.mark.parametrize(
    ("old", "new", "is_told"),
    [("", "", True), (", on_graph=True", "", False), ("at(x, F)", "at(x, 50)", False)],
)
def test_a_given_on_a_graph_must_be_drawn(tmp_path, old, new, is_told):
    report = check(own_problem(tmp_path, SPRING.replace(old, new), "A spring."), "si", 100)
    assert ("unprinted-given" not in {finding.kind for finding in report.findings}) == is_told

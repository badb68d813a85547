"""What a problem's figures share between variants must not leak from one to the next."""

import math

import numpy as np
import pytest

from exgen.mechanics import rectangle
from exgen.model.banks.loading import load_problem
from exgen.model.declaring.values import Values
from exgen.model.exercises.exercise import Exercise
from grader.keys.key import Conventions
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Symbol, apply
from grader.quantities.units import unit

b, h = (Symbol(name, unit("m").dimension) for name in "bh")
BAR = """
from exgen import Problem, between

problem = Problem("bar", "Bar")
b = problem.given("b", between(40, 120, 0.5, "mm"))
h = problem.given("h", between(80, 240, 10, "mm"))
problem.ask("A", b * h, "mm^2", "Area")
"""


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (b - h / 2, 1),
        (apply("sqrt", b**2 + h**2), 5),
        (apply("where", b > h, b, -h), -4),
        (apply("max", b, h, 2 * b), 6),
        (b / (4 * b - 3 * h), math.inf),
    ],
)
def test_a_formula_is_evaluated_on_single_numbers(formula, expected):
    with np.errstate(all="ignore"):
        assert evaluate(formula, {"b": 3.0, "h": 4.0}) == expected


def test_each_variant_and_course_has_its_own_sections_and_labels(tmp_path):
    (tmp_path / "problem.py").write_text(BAR, encoding="utf-8")
    (tmp_path / "statement.md").write_text("A bar.", encoding="utf-8")
    problem, section = load_problem(tmp_path), rectangle(b, h)
    point, comma = Exercise(problem), Exercise(problem, Conventions(decimal=","))
    for exercise, depth, label in ((point, 2, "40.5"), (point, 3, "40.5"), (comma, 3, "40,5")):
        v = Values(exercise, {"b": 0.0405, "h": depth}, solved=False)
        assert v(section).area == pytest.approx(0.0405 * depth)
        assert v.label("b") == f"{label} mm"

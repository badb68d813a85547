"""A problem gets the mistakes of the solver's formulas, and they change nobody's numbers."""

import re
from math import pi
from pathlib import Path

import pytest

from exgen import mechanics
from exgen.mechanics.mistake_sentences import SENTENCES
from exgen.model.banks.loading import load_problem
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.keys.key import MarkingRules
from grader.marking.scripts import mark

SHAFT = """
from exgen import Problem, pi
from exgen.mechanics import polar_moment, torsion_stress, twist_angle

problem = Problem("shaft", "Shaft")
d = problem.given("d", "20 to 60 by 1 mm")
L = problem.given("L", "20 to 60 by 1 mm")
T = problem.given("T", "100 to 900 by 10 N*m")
G = problem.given("G", "80 GPa")
J = problem.step("J", polar_moment(d), "10^3 mm^4", "Polar moment")
tau = problem.ask("tau", torsion_stress(T, d / 2, J), "MPa", "Shear stress")
phi = problem.ask("phi", twist_angle(T, L, G, J), "deg", "Twist")
"""
TAU, PHI = 16 * 500e3 / (pi * 40**3), 500e3 * 50 / (80e3 * pi * 40**4 / 32) * 180 / pi


def shaft(folder, more="", **pins):
    (folder / "problem.py").write_text(SHAFT + more, encoding="utf-8")
    (folder / "statement.md").write_text("{{ d }} {{ L }} {{ T }} {{ G }}", encoding="utf-8")
    problem = load_problem(folder)
    return Exercise(problem, pinned={n: pinned_grid(problem, n, v) for n, v in pins.items()})


def named(folder, tau, phi, more=""):
    variant = Sampler(shaft(folder, more, d="40 mm", L="50 mm", T="500 N*m")).one("student")
    marks = mark(variant, {"tau": f"{tau:.3g}", "phi": f"{phi:.3g}"}, MarkingRules())
    (lost,) = (m for m in marks if m.points < m.part.points)
    return {mistake.id: mistake.explanation for mistake in lost.mistakes}


@pytest.mark.parametrize(
    ("stress_factor", "twist_factor", "id"),
    [(2, 2, "I-for-J"), (2, 1, "diameter-as-distance"), (1 / 8, 1 / 16, "diameter-as-radius")],
)
def test_a_problem_that_names_no_mistake_has_the_solvers(tmp_path, stress_factor, twist_factor, id):
    assert id in named(tmp_path, TAU * stress_factor, PHI * twist_factor)


def test_the_authors_words_replace_the_solvers_for_the_same_answers(tmp_path):
    own = 'problem.mistake(tau, 2 * tau, "See lecture 4.", also={phi: 2 * phi}, id="mine")'
    assert named(tmp_path, 2 * TAU, 2 * PHI, own) == {"mine": "See lecture 4."}


def test_a_mistake_that_cannot_be_made_is_left_out(tmp_path):
    ids = [mistake.id for mistake in shaft(tmp_path).chain.mistakes]
    assert "I-for-J" in ids
    assert "bore-ignored" not in ids


@pytest.mark.parametrize(("call", "is_unchanged"), [("recognise", True), ("mistake", False)])
def test_only_a_mistake_that_must_show_rejects_draws(tmp_path, call, is_unchanged):
    def numbers(more):
        labels = [str(number) for number in range(200)]
        return [variant.inputs for variant in Sampler(shaft(tmp_path, more)).deal(labels)]

    hidden_if_equal = f'problem.{call}(phi, twist_angle(T, d, G, J), "Use the length.")'
    assert (numbers(hidden_if_equal) == numbers("")) is is_unchanged


def test_every_id_in_the_solver_has_a_sentence_and_every_sentence_is_used():
    folder = Path(mechanics.__file__).parents[1]
    sources = [*(folder / "mechanics").glob("*.py"), *(folder / "model" / "pieces").glob("*.py")]
    text = "".join(f.read_text(encoding="utf-8") for f in sources if "sentences" not in f.name)
    assert [id for id in SENTENCES if f'"{id}"' not in text] == []
    solver = "".join(
        file.read_text(encoding="utf-8")
        for file in sources
        if "import with_mistakes" in file.read_text(encoding="utf-8")
    )
    end_conditions = {"fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free"}
    assert set(re.findall(r'"(\w+(?:-\w+)+)":', solver)) - end_conditions <= SENTENCES.keys()


def test_plain_numbers_come_back_as_plain_numbers():
    assert type(mechanics.polar_moment(0.04)) is float

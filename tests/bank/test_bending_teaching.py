"""What the bending problems say and show, and that their choices must be worked out."""

import re
from collections import Counter

import numpy as np
import pytest

from exgen.drawing.picture import Picture
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Working
from grader.keys.key import Conventions

both_systems = pytest.mark.parametrize("units", ["si", "us"])


def class_of(problem_id, units, size=600):
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))
    return Sampler(exercise).deal([str(number) for number in range(size)])


def question(problem_id, parts="", **pins):
    problem = Bank().by_id(problem_id)
    pinned = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
    exercise = Exercise(problem, Conventions(), pinned, dict.fromkeys(parts.split(), 1) or None)
    return Presenter(exercise).question(Sampler(exercise).one("test"))


def words(shown):
    blocks = (getattr(b, kind, "") for b in shown.solution for kind in ("note", "text", "alt"))
    return " ".join([shown.statement, *blocks])


@both_systems
def test_no_jump_in_the_moduli_betrays_the_shape(units):
    variants = class_of("beam-selection", units)
    right = np.array([int(variant.answers["shape"].value) for variant in variants])
    moduli = np.array([[variant.inputs[f"S_{n}"] for n in range(1, 6)] for variant in variants])
    for order in (np.tile(np.arange(5), (len(right), 1)), moduli.argsort()):
        listed = np.take_along_axis(moduli, order, axis=1)
        for jumps in (np.diff(listed), np.diff(np.log(listed))):
            ticked = order[np.arange(len(right)), jumps.argmax(axis=1) + 1]
            assert np.mean(ticked == right) < 0.35


@both_systems
def test_every_class_of_column_occurs_and_the_ends_do_not_tell_which(units):
    variants = class_of("euler-column", units)
    classes = Counter(variant.answers["category"].value for variant in variants)
    assert len(classes) == 3
    assert min(classes.values()) > 0.08 * len(variants)
    pairs = Counter((v.inputs["ends"], v.answers["category"].value) for v in variants)
    best_guesses = sum(max(pairs[ends, kind] for kind in range(3)) for ends in range(4))
    assert best_guesses < 0.6 * len(variants)


def test_neither_factor_of_a_fixed_pinned_column_is_imposed_or_called_exact():
    shown = question("euler-column", ends="fixed-pinned")
    assert not re.search(r"0\.7 ?L|sqrt", shown.statement)
    assert not re.search("exact|theoretical", words(shown))
    assert "either is accepted" in words(shown)


def test_the_slab_is_solved_in_a_textbooks_symbols():
    steps = [block.name for block in question("rc-slab").solution if isinstance(block, Working)]
    assert steps == ["n", "A_s", "A_t", "x", "I", "sigma_concrete", "sigma_steel"]


@pytest.mark.parametrize(
    ("problem_id", "part", "title"),
    [
        ("hinged-beam", "R_C", "Free bodies"),
        ("beam-selection", "M_max", "Left of the cut"),
        ("square-vs-round", "sigma_round", "Free body"),
    ],
)
def test_a_solution_that_cuts_draws_the_free_body(problem_id, part, title):
    pictures = [b for b in question(problem_id, part).solution if isinstance(b, Picture)]
    assert any(title in picture.svg for picture in pictures)


@pytest.mark.parametrize(
    "problem_id", ["hinged-beam", "t-beam-bending", "built-up-section", "rc-slab"]
)
def test_a_statement_imposes_no_method_or_precision(problem_id):
    assert not re.search("significant|route|not round", question(problem_id).statement)


@pytest.mark.parametrize(
    ("problem_id", "parts", "stray"),
    [
        ("beam-selection", "R_A M_max", "stock|allowable"),
        ("euler-column", "I r_min", "medium|proportional|safety"),
        ("hinged-beam", "R_C R_A", "flange|sags|symmetrical"),
        ("hinged-beam", "y_bar I", "upward|sags|symmetrical|taken apart"),
        ("prestressed-beam", "P_axial M_axial", "[Dd]esign 2"),
        ("prestressed-beam", "M_eccentric", "[Dd]esign 1|greater"),
        ("bent-strip", "rho", "stress"),
        ("square-vs-round", "S_round", "18 %|elastic"),
        ("t-beam-bending", "sigma_tip", "Poisson|modulus|radi"),
        ("built-up-section", "A", "centroid|[Ss]econd moment"),
    ],
)
def test_parts_that_are_not_asked_leave_no_sentence(problem_id, parts, stray):
    assert re.search(stray, words(question(problem_id)))
    assert not re.search(stray, words(question(problem_id, parts)))

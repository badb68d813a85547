"""The short forms of the authoring API."""

from collections import Counter

import pytest

from exgen.model.declaring.ranges import grid_of
from exgen.model.declaring.topics import teaching_order
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.own_problems import BAR, own_problem


def variants(problem, count=1, units="si", **pins):
    pinned = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
    exercise = Exercise(problem, Conventions(units), pinned)
    return exercise, Sampler(exercise).deal([str(n) for n in range(count)])


def solution(exercise, variant):
    return {block.name: block for block in Presenter(exercise).question(variant).solution}


@pytest.mark.parametrize(
    ("words", "values", "unit"),
    [
        ("8 to 14 by 2 mm", (8, 10, 12, 14), "mm"),
        ("0.1 to 0.3 by 0.1", (0.1, 0.2, 0.3), ""),
        ("9.81 m/s^2", (9.81,), "m/s^2"),
        ("−20 to 20 by 20, 90  deg", (-20, 0, 20, 90), "deg"),
        ("12e-6, 17e-6 1/K", (12e-6, 17e-6), "1/K"),
        ("2, 3 10^6 mm^4", (2, 3), "10^6 mm^4"),
    ],
)
def test_values_in_words(words, values, unit):
    assert (grid_of(words).values, str(grid_of(words).unit)) == (values, unit)


@pytest.mark.parametrize("words", ["8 to 20 mm", "1,5 mm", "8 mm, 10 mm", "8 mm to 9 mm", "", 8])
def test_unclear_values_are_refused_with_the_forms_that_work(words):
    with pytest.raises(InputError, match="8 to 20 by 1 mm"):
        grid_of(words)


def test_keep_within_limits_the_size_of_a_compression(tmp_path):
    problem = own_problem(tmp_path, BAR + 'problem.keep_within(sigma, "40 MPa", "60 MPa")')
    stresses = [variant.answers["sigma"].value for variant in variants(problem, 50)[1]]
    assert -60 <= min(stresses) < -55 and -45 < max(stresses) <= -40


def test_units_give_later_steps_their_us_unit(tmp_path):
    source = BAR.replace("d = ", 'problem.units({"MPa": "psi"})\nd = ', 1)
    exercise, _ = variants(own_problem(tmp_path, source), units="us")
    assert str(exercise.chain.unit_of("sigma")) == "psi"


def test_a_note_may_follow_its_step(tmp_path):
    problem = own_problem(tmp_path, BAR + 'problem.note(A, "It is round, {{ d }} across.")')
    exercise, [variant] = variants(problem, d="20 mm")
    assert solution(exercise, variant)["A"].note == "It is round, 20\xa0mm across."


def test_a_mistake_replaces_an_earlier_one_of_its_id(tmp_path):
    twice = [f'problem.mistake(sigma, {n} * P / A, "{n} times", id="size")' for n in (2, 3)]
    exercise, _ = variants(own_problem(tmp_path, BAR + "\n".join(twice)))
    assert [mistake.explanation for mistake in exercise.chain.mistakes][1:] == ["3 times"]


LIMITS = """
from exgen import *
problem = Problem("bar", "Bar")
d = problem.given("d", "10 to 40 by 1 mm")
P = problem.given("P", "5 to 60 by 1 kN")
body = problem.step("P_body", quantity("100 MPa") * d**2, "kN", "Body")
pin = problem.step("P_pin", 2 * P, "kN", "Pin")
problem.governing("P_allow", {"the body": body, "the pin": pin}, "Load", which="mode", greatest=%s)
"""


@pytest.mark.parametrize(
    ("greatest", "P", "load", "mode"),
    [(False, 10, 20, "the pin"), (False, 30, 40, "the body"), (True, 10, 40, "the body")],
)
def test_the_governing_limit(tmp_path, greatest, P, load, mode):
    problem = own_problem(tmp_path, LIMITS % greatest)
    exercise, [variant] = variants(problem, d="20 mm", P=f"{P} kN")
    choice = variant.answers["mode"]
    assert (variant.answers["P_allow"].value, choice.options[int(choice.value)]) == (load, mode)
    assert solution(exercise, variant)["P_allow"].note.endswith(f"that for {mode}.")


CONCEPT = 'problem.choose("why", "Why?", {"cost": False, "area": True, "mass": False})'


def test_a_conceptual_choice_keeps_its_right_option_in_every_order(tmp_path):
    exercise, dealt = variants(own_problem(tmp_path, BAR + CONCEPT), 300)
    answers = [variant.answers["why"] for variant in dealt]
    assert {answer.options[int(answer.value)] for answer in answers} == {"area"}
    orders = Counter(answer.options for answer in answers)
    assert len(orders) == 6 and min(orders.values()) > 25
    shown = solution(exercise, dealt[0])
    assert list(shown) == ["A", "sigma", "why"]
    assert (shown["why"].conclusion, shown["why"].lines) == ("area", ())


def test_a_conceptual_choice_needs_one_right_option(tmp_path):
    with pytest.raises(InputError, match=r"line 8: Mark exactly one option True"):
        own_problem(tmp_path, BAR + CONCEPT.replace('"cost": False', '"cost": True'))


def test_levels_are_checked(tmp_path):
    assert own_problem(tmp_path, BAR.replace("topics=", "level=3, topics=")).level == 3
    with pytest.raises(InputError, match=r"1 \(introductory\)"):
        own_problem(tmp_path, BAR.replace("topics=", 'level="easy", topics='))


def test_teaching_order_is_by_first_topic_and_then_level():
    taught = [
        (["torsion"], 1),
        (["torsion", "axial-load"], 3),
        (["columns"], 1),
        (["own"], 1),
        ([], 1),
    ]
    assert sorted(taught[3:] + taught[2::-1], key=lambda each: teaching_order(*each)) == taught

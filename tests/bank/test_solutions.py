"""The built-in solutions are laid out as a textbook's are."""

import re
from itertools import islice

import pytest

from exgen.drawing import Picture
from exgen.model.banks.cases import usual_cases
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Working
from exgen.presenting.terminal import solution_text
from grader.keys.key import Conventions
from grader.typed.choices import read_choice
from tests.bank.solving import variant_of


def question_of(problem, units="si", figures=False):
    exercise = Exercise(problem, Conventions(units))
    return Presenter(exercise).question(Sampler(exercise).one("test"), figures=figures)


@pytest.mark.parametrize(
    ("id", "step"),
    [
        ("bar-between-walls", "R_B"),
        ("beam-integration", "R_A"),
        ("beam-selection", "R_A"),
        ("bent-shaft", "M"),
        ("c-clamp", "M"),
        ("fixed-shaft", "T_A"),
        ("geared-shafts", "T_AB"),
        ("heated-bars", "F"),
        ("overhang-diagrams", "R_A"),
        ("pressure-vessel", "sigma_hoop"),
        ("propped-cantilever", "R_B"),
        ("rigid-bar-on-rods", "ratio"),
        ("stepped-bar", "N_1"),
        ("stepped-shaft", "T_CD"),
        ("t-section-column", "M"),
        ("two-bar-truss", "N"),
    ],
)
def test_a_figure_comes_before_the_equation_that_it_justifies(id, step):
    blocks = question_of(Bank().by_id(id), figures=True).solution
    at = next(i for i, each in enumerate(blocks) if isinstance(each, Working) and each.name == step)
    assert any(isinstance(each, Picture) for each in blocks[:at])


@pytest.mark.parametrize("id", Bank().ids)
def test_no_programmers_notation_and_no_letter_before_an_option_that_names_points(id):
    for problem in islice(usual_cases(Bank().by_id(id)), 2):
        question = question_of(problem)
        assert not re.search(r"atan2|1\.732|1\.414|π/\d{4}|ω = n\b", solution_text(question))
        for prompt in question.prompts:
            if any(re.fullmatch("[A-H]{2}", option) for option in prompt.options):
                assert not any(prompt.option_letters)


@pytest.mark.parametrize(
    ("id", "names"), [("stepped-shaft", ["AB", "BC", "CD"]), ("fixed-shaft", ["AC", "CB"])]
)
def test_a_segment_can_still_be_chosen_by_its_name(id, names):
    options = variant_of(id).answers["segment"].options
    assert [read_choice(name, options) for name in names] == list(range(len(names)))

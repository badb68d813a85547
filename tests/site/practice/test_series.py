"""Practice beside a class of 1,000."""

from types import SimpleNamespace

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.site.courses.secrecy import secrets_in
from exgen.site.practice.series import Series
from grader.keys.key import Conventions


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("id", ["euler-column", "beam-selection", "cast-iron-link"])
def test_a_set_problem_stays_open_and_shows_nobodys_answer(id, units):
    exercise = Exercise(Bank().by_id(id), Conventions(units))
    issued = Sampler(exercise, "class").deal([str(number) for number in range(1000)])
    taken = {(name, a.value) for v in issued for name, a in v.answers.items() if not a.options}
    series = Series(exercise, secrets_in(SimpleNamespace(variants=issued)))
    shown = [draw.variant for number in range(1, 13) if (draw := series.draw(number))]
    assert len({variant.code for variant in shown}) >= 3
    assert not taken & {(name, a.value) for v in shown for name, a in v.answers.items()}

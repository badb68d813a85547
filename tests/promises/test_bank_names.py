"""What an assignment written for release 1.0 may say about a built-in problem still holds."""

import json
from pathlib import Path

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.keys.key import Conventions

RELEASED = json.loads((Path(__file__).parents[1] / "fixtures" / "bank-1.json").read_bytes())


def exercise_of(name, typed=()):
    id, units = name.split()
    problem = Bank().by_id(id)
    pinned = {given: pinned_grid(problem, given, value) for given, value in dict(typed).items()}
    return Exercise(problem, Conventions(units=units), pinned)


@pytest.mark.parametrize("name", RELEASED)
def test_givens_options_and_parts_keep_their_names_and_units(name):
    released, exercise = RELEASED[name], exercise_of(name)
    chain = exercise.chain
    givens = {name: str(given.unit) for name, given in chain.givens.items()}
    assert released["givens"].items() <= givens.items()
    for given, options in released["options"].items():
        assert set(options) <= set(chain.givens[given].options)
    # An assignment may name a part by its letter, so a new part goes last.
    parts = [(part.name, str(chain.unit_of(part.name))) for part in exercise.entry.parts]
    assert parts[: len(released["parts"])] == list(released["parts"].items())


@pytest.mark.parametrize("name", RELEASED)
def test_data_that_were_issued_can_still_be_pinned(name):
    for typed in RELEASED[name]["pinned"]:
        exercise = exercise_of(name, typed)
        inputs = Sampler(exercise).one("student").inputs
        assert all((inputs[given],) == exercise.pinned[given].values for given in typed)

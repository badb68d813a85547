"""Solving a built-in problem in a test."""

from types import SimpleNamespace

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.keys.key import Conventions


def variant_of(problem_id, units="si", seed=0, stress_sign="tension-positive", **pins):
    """A pin may name a case. The other cases take their first option."""
    problem = Bank().by_id(problem_id)
    if cases := {name: pins.pop(name) for name in problem.cases if name in pins}:
        problem = problem.in_case(cases)
    pinned = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
    exercise = Exercise(problem, Conventions(units, stress_sign), pinned)
    return Sampler(exercise, str(seed)).one("test")


def solved(problem_id, units="si", seed=0, **pins):
    """The givens and the key's answers by name: SI floats, or the text of an option."""
    variant = variant_of(problem_id, units, seed, **pins)
    chain, values = variant.entry.chain, variant.si_inputs
    for name, given in chain.givens.items():
        if given.options:
            values[name] = given.options[int(values[name])]
    for name, answer in variant.answers.items():
        si = answer.value * chain.unit_of(name).size
        values[name] = answer.options[int(answer.value)] if answer.options else si
    return SimpleNamespace(**values)

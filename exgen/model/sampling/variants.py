"""Turning a solved draw into the variant that is stored and printed."""

import math
from typing import Any

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.declarations import Calculated
from exgen.model.declaring.draws import digest
from exgen.model.declaring.shuffling import shuffled
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import sources_of
from exgen.model.sampling.trial import Trial
from grader.keys.key import Answer, Variant
from grader.quantities.formula import Symbol
from grader.quantities.units import Unit

_KEY_FIGURES = 7
_BAND_FIGURES = 4
_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # None that is easily taken for another.
_CODE_LENGTH = 8


def variant_at(exercise: Exercise, trial: Trial, index: int, seed: str = "") -> Variant:
    inputs = {name: float(trial.inputs[name][index]) for name in exercise.chain.input_names}
    answers = {
        name: _answer(exercise, inputs, name, trial.values[name][index], spread[index])
        for name, spread in trial.spreads.items()
    }
    # Not the answers themselves: the last bit of an answer may differ between machines.
    sign = exercise.conventions.stress_sign
    cases = exercise.chain.cases.values()
    number = digest(seed, exercise.entry.use, sign, repr(inputs), *answers, *cases)
    base = len(_CODE_LETTERS)
    code = "".join(_CODE_LETTERS[number // base**place % base] for place in range(_CODE_LENGTH))
    return Variant(exercise.entry, code, inputs, answers)


def _answer(
    exercise: Exercise, inputs: dict[str, float], name: str, si: float, spread: float
) -> Answer:
    chain, step = exercise.chain, exercise.problem.declared.named[name]
    if isinstance(step, Calculated) and step.choices:
        options = tuple(
            chain.givens[c.name].options[int(inputs[c.name])] if isinstance(c, Symbol) else c
            for c in step.choices
        )
        if step.is_shuffled:
            options = shuffled(options, int(si), repr(inputs))
        return Answer(float(si), 0.0, options)
    size = chain.unit_of(name).size
    value = float(f"{si / size:.{_KEY_FIGURES}g}") + 0.0
    if name in chain.counts:
        return Answer(value, 0.0)
    band = max(exercise.conventions.tolerance * abs(value), _rounded_up(spread / size))
    return Answer(value, float(f"{band:.10g}"))


def _rounded_up(number: float) -> float:
    if number == 0:
        return 0.0
    last_place = 10.0 ** (math.floor(math.log10(number) + 1e-9) - _BAND_FIGURES + 1)
    return math.ceil(number / last_place - 1e-6) * last_place


def variant_json(problem: LoadedProblem, variant: Variant) -> dict[str, Any]:
    """What `exgen solve --json` prints. A picked given or a choice has its text as its value."""
    chain = variant.entry.chain
    given: dict[str, dict[str, Any]] = {
        name: {"value": option, "unit": ""} for name, option in chain.cases.items()
    }
    given |= {
        name: {
            "value": item.options[int(variant.inputs[name])]
            if item.options
            else variant.inputs[name],
            "unit": str(item.unit),
        }
        for name, item in chain.givens.items()
    }
    for name in chain.givens.keys() - problem.drawn.keys():
        given[name] |= {"derived": True, "from": sources_of(problem, name)}
    answers = {
        name: _answer_json(answer, chain.unit_of(name)) for name, answer in variant.answers.items()
    }
    return {"problem": variant.entry.problem, "given": given, "answers": answers}


def _answer_json(answer: Answer, unit: Unit) -> dict[str, Any]:
    if answer.options:
        right = answer.options[int(answer.value)]
        return {"value": right, "unit": "", "si": None, "tolerance": 0, "options": answer.options}
    si = float(f"{answer.value * unit.size:.12g}")
    return {"value": answer.value, "unit": str(unit), "si": si, "tolerance": answer.tolerance}

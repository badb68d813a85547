"""Marking values on the way to an answer, and finding the first that is wrong."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from exgen.markup import maths_to_plain
from exgen.tutoring.lesson import Lesson, Stage
from grader.keys.bands import estimates
from grader.keys.key import Answer, Entry, MarkingRules, Part, Variant
from grader.marking.scripts import Mark, mark
from grader.typed.conversion import option_text

_RIGHT = ("correct", "follow-through")
_WRONG = ("wrong", "mistake")


@dataclass(frozen=True)
class Diagnosis:
    marks: Mapping[str, Mark]
    """For each value that was entered."""
    first_wrong: str | None
    unchecked: tuple[str, ...]
    """The blank values that lead to the first wrong one. The mistake may be in any of them."""
    other_method: frozenset[str]
    """Values that differ from the solution's, but did the student's later work no harm."""


def find_mistake(lesson: Lesson, typed: Mapping[str, str]) -> Diagnosis:
    """`typed` has any of the lesson's values, by name. A blank is never held against a student."""
    marks = _marks(lesson, [*lesson.asked, *typed], typed)
    marks = {name: each for name, each in marks.items() if name in typed}
    rests_on = lesson.chain.rests_on
    right = {name for name, each in marks.items() if each.verdict == "correct"}
    wrong = [name for name, each in marks.items() if each.verdict in _WRONG]
    # A right choice proves little, as many wrong values lead to it.
    numbers = {name for name in right if not lesson.chain.steps[name].is_choice}
    confirmed = {name for later in numbers for name in rests_on[later]}

    def is_harmless(name: str) -> bool:
        later = [each for other, each in marks.items() if name in rests_on[other]]
        if name in lesson.asked or any(each.verdict == "follow-through" for each in later):
            return False
        is_confirmed = name in confirmed and not any(each.mistakes for each in later)
        return is_confirmed or (marks[name].slip == "sign" and _is_sign_free(lesson, name, later))

    harmless = frozenset(filter(is_harmless, wrong))
    first = next((name for name in wrong if name not in harmless), None)
    if first is None:
        return Diagnosis(marks, None, (), harmless)
    # A value that is right in spite of the wrong one shows nothing about what leads to both.
    cleared = {n for later in numbers if first not in rests_on[later] for n in rests_on[later]}
    behind = rests_on[first] - cleared - marks.keys()
    return Diagnosis(marks, first, tuple(n for n in lesson.values if n in behind), harmless)


def _is_sign_free(lesson: Lesson, name: str, later: Collection[Mark]) -> bool:
    """Whether the sign may be the student's own convention: no later value would change with it."""
    inputs = lesson.variant.si_inputs
    right = lesson.chain.evaluate(inputs)
    reversed_ = lesson.chain.evaluate(inputs, {name: -right[name]})
    return bool(later) and all(np.isclose(right[n], reversed_[n], atol=0) for n in lesson.asked)


def check_stage(lesson: Lesson, stage: Stage, typed: Mapping[str, str]) -> dict[str, Mark]:
    """The student has seen the right values of the earlier stages, so those count as theirs."""
    names = [name for each in lesson.stages for name in each.names]
    variant = _asking(lesson, names)
    earlier = {name: _right_answer(variant, name) for name in names[: names.index(stage.names[0])]}
    marks = _marks(lesson, names, earlier | {name: typed.get(name, "") for name in stage.names})
    return {name: marks[name] for name in stage.names}


def is_passed(marks: Mapping[str, Mark]) -> bool:
    """With no wrong value among them, a follow-through is only a matter of rounding."""
    return all(each.verdict in _RIGHT for each in marks.values())


def _marks(lesson: Lesson, names: Collection[str], typed: Mapping[str, str]) -> dict[str, Mark]:
    return {each.part.name: each for each in mark(_asking(lesson, names), typed, MarkingRules())}


def _right_answer(variant: Variant, name: str) -> str:
    answer = variant.answers[name]
    if answer.options:
        return option_text(answer, int(answer.value))
    return f"{answer.value:.7g}".replace(".", variant.entry.conventions.decimal)


def _asking(lesson: Lesson, names: Collection[str]) -> Variant:
    """The variant as if these values were its parts, so that the ordinary marker judges them."""
    variant, chain = lesson.variant, lesson.chain
    steps = [n for n in lesson.values if n in names and n not in lesson.asked]
    if not steps:
        return variant
    conventions = variant.entry.conventions
    inputs = {name: np.array([value]) for name, value in variant.si_inputs.items()}
    found, answers = estimates(chain, inputs, conventions.figures), dict(variant.answers)
    for name in steps:
        size = chain.unit_of(name).size
        band = 0.0 if name in chain.counts else found[name].band(conventions.tolerance).item()
        answers[name] = Answer(found[name].value.item() / size, band / size)
    symbols = tuple((name, maths_to_plain(lesson.values[name].prompt.symbol)) for name in steps)
    return replace(variant, entry=_entry_asking(variant.entry, symbols), answers=answers)


@lru_cache(maxsize=128)
def _entry_asking(entry: Entry, symbols: tuple[tuple[str, str], ...]) -> Entry:
    """Feedback calls a step by its symbol, where it calls a part by its letter."""
    parts = {part.name: part for part in entry.parts}
    parts |= {name: Part(name, symbol, 1) for name, symbol in symbols}
    in_order = tuple(parts[name] for name in entry.chain.steps if name in parts)
    return replace(entry, parts=in_order, symbols={**entry.symbols, **dict(symbols)})

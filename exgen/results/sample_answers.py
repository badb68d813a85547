"""Made-up answers to a key, between them earning every verdict and diagnosis."""

from collections.abc import Callable, Iterator, Mapping
from itertools import cycle
from string import ascii_uppercase

from exgen.model.declaring.draws import digest
from exgen.storage.spreadsheets import csv_bytes
from grader.keys.key import Key, Student, Variant
from grader.quantities.evaluation import Numbers
from grader.quantities.numerals import number_text
from grader.results.overrides import OVERRIDES_HEADER

_Typed = list[str]
"""For each part of a question."""
_Way = Callable[[Variant, int], _Typed]
"""A way to answer. The number picks among its forms."""

_WEAKEST_FAULT_RATE = 0.95


def sample_answers_csv(key: Key) -> bytes:
    """The class runs from strong to weak. The last but one copies; the last hands in nothing."""
    *working, copier, _ = key.students
    labels = [
        f"{number}{part.letter}"
        for number, variant in enumerate(copier.variants, start=1)
        for part in variant.entry.parts
    ]
    faults = cycle(_FAULTS)
    rows = [
        [student.id, student.name, *_answers(student, rank / len(working), faults)]
        for rank, student in enumerate(working)
    ]
    rows[1][2] = _in_doubt(working[1])
    copied = [*working[0].variants[:3], *copier.variants[3:]]
    rows.append([copier.id, copier.name, *(text for v in copied for text in _right(v, 0))])
    return csv_bytes([["student_id", "name", *labels], *rows])


def sample_overrides_csv(key: Key) -> bytes:
    """Settles the second student's first answer."""
    reason = "Two values were given, and the first is right."
    return csv_bytes([OVERRIDES_HEADER, [key.students[1].id, "1a", 1.5, "", reason, ""]])


def _answers(student: Student, weakness: float, faults: Iterator[_Way]) -> Iterator[str]:
    for variant in student.variants:
        luck, form = divmod(digest("sample answers", variant.code) % 100_000, 100)
        way = next(faults) if luck / 1000 < _WEAKEST_FAULT_RATE * weakness else _right
        yield from way(variant, form)


def _in_doubt(student: Student) -> str:
    value = _first_number(student.variants[0])
    return f"{value:.3g} or {value / 2:.3g}"


def _written(variant: Variant, values: Mapping[str, Numbers]) -> _Typed:
    chain = variant.entry.chain
    return [
        ascii_uppercase[int(values[name])]
        if answer.options
        else _number(float(values[name]) / chain.unit_of(name).size)
        for name, answer in variant.answers.items()
    ]


def _number(value: float, figures: int = 4) -> str:
    return number_text(value, figures).replace("−", "-")


def _first_number(variant: Variant) -> float:
    return variant.answers[variant.entry.parts[0].name].value


def _right(variant: Variant, form: int) -> _Typed:
    """Some add the unit, and some say which stresses are compressive."""
    chain = variant.entry.chain
    typed = _written(variant, chain.evaluate(variant.si_inputs))
    for index, part in enumerate(variant.entry.parts):
        step = chain.steps[part.name]
        if form % 3 and not step.is_choice and not step.unit.power_of_ten:
            typed[index] += f" {step.unit.pretty}"
        if form % 3 == 2 and step.is_signed_stress and typed[index].startswith("-"):
            typed[index] = f"{typed[index][1:]} (compression)"
    return typed


def _named_mistake(variant: Variant, form: int) -> _Typed:
    chain = variant.entry.chain
    right = chain.evaluate(variant.si_inputs)
    possible = [mistake for mistake in chain.mistakes if mistake.applies(right)]
    return _written(
        variant, chain.making(possible[form % len(possible)]).evaluate(variant.si_inputs)
    )


def _early_slip(variant: Variant, form: int) -> _Typed:
    chain, first = variant.entry.chain, variant.entry.parts[0].name
    wrong = 0.85 * _first_number(variant) * chain.unit_of(first).size
    return _written(variant, chain.evaluate(variant.si_inputs, {first: wrong}))


def _starting_with(first: Callable[[float], str]) -> _Way:
    return lambda variant, form: [first(_first_number(variant)), *_right(variant, form)[1:]]


def _near_miss(variant: Variant, form: int) -> _Typed:
    answer = variant.answers[variant.entry.parts[0].name]
    return [_number(answer.value + 1.5 * answer.tolerance), *_right(variant, form)[1:]]


def _unfinished(variant: Variant, form: int) -> _Typed:
    first, *rest = _right(variant, form)
    return [first, *("" for _ in rest)]


def _guessed(variant: Variant, form: int) -> _Typed:
    return [
        "A" if answer.options else _number(answer.value * (1.3 + (form + 7 * index) % 11 / 10), 2)
        for index, answer in enumerate(variant.answers.values())
    ]


_FAULTS: tuple[_Way, ...] = (
    _named_mistake,
    _early_slip,
    _starting_with(lambda value: _number(-value)),
    _named_mistake,
    _unfinished,
    _starting_with(lambda value: _number(value / 100)),
    _guessed,
    _named_mistake,
    _near_miss,
    _starting_with(lambda value: f"{_number(value)} MPa"),
    _guessed,
    _named_mistake,
    _starting_with(lambda _: "see my working"),
)

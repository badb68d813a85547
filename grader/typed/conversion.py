"""What was typed for a part, as one number in the unit that was asked for."""

from math import isclose
from string import ascii_uppercase
from typing import NamedTuple

from grader.keys.chain import Step
from grader.keys.key import Answer, Entry
from grader.quantities.numerals import EXACT_FIGURES, quantity_text
from grader.quantities.unit_table import SCALE_ZEROS
from grader.quantities.units import Unit, converted
from grader.sentences import Sentence, translatable
from grader.typed.choices import read_option
from grader.typed.reading import Reading, Unreadable
from grader.typed.reasons import reason
from grader.typed.signs import read_part, with_undeclared_sense
from grader.typed.words import STRAIN, TEMPERATURE_CHANGE

_NEAR = 0.03


class Response(NamedTuple):
    number: float
    """In the asked unit, or the index of an option."""
    read_as: str
    wrong_unit: Unit | None = None
    """A typed unit of another kind than was asked for. `number` then ignores it."""


def respond(typed: str, entry: Entry, name: str, answer: Answer) -> Response | Unreadable:
    """An entry that is wrong as read, but right as it may have been meant, is unreadable."""
    if answer.options:
        index = read_option(typed, answer.options, entry.translated_options)
        if isinstance(index, Unreadable):
            return index
        return Response(float(index), option_text(answer, index))
    step, conventions = entry.chain.steps[name], entry.conventions
    reading = read_part(typed, step, conventions)
    if isinstance(reading, Unreadable):
        return reading
    number, text = reading.number, reading.text
    unit = _unit_meant(reading, step.unit, answer.value)
    if reading.sense:
        number = with_undeclared_sense(reading, step, answer.value)
    if reading.sense or unit is not (reading.unit or step.unit):
        text = quantity_text(number, unit, EXACT_FIGURES, conventions.decimal)
    if unit is not step.unit:
        if not unit.measures_as(step.unit) and not _is_strain_in(unit, step):
            return Response(number, text, unit)
        number = _in_asked_unit(number, unit, step, answer.value)
    if not _is_near(number, answer):
        if reading.rival and _is_near(converted(reading.rival.number, unit, step.unit), answer):
            return Unreadable(reading.rival.reason, number)
        is_bare = step.unit.power_of_ten and not reading.unit
        if is_bare and _is_near(reading.number / step.unit.size, answer):
            return Unreadable(reason("unit-needed"), number)
    return Response(number, text)


def option_text(answer: Answer, index: int) -> str:
    option = translatable(answer.options[index])
    return Sentence("{letter}) {option}", letter=ascii_uppercase[index], option=option)


def _is_strain_in(unit: Unit, step: Step) -> bool:
    """A shear strain is an angle, so microradians and microstrain are the same."""
    is_strain = step.unit.name == "microstrain" or STRAIN.search(f"{step.name} {step.title}")
    return bool(is_strain) and unit.dimension == step.unit.dimension


def _is_near(number: float, answer: Answer) -> bool:
    return isclose(number, answer.value, rel_tol=_NEAR, abs_tol=answer.tolerance)


def _unit_meant(reading: Reading, asked: Unit, right: float) -> Unit:
    """A bare number has the asked multiplier written out if that brings it nearer the key."""
    if reading.unit or not reading.number or not right:
        return reading.unit or asked
    if asked.name == "microstrain":
        return Unit.of(()) if abs(reading.number) < abs(right) / 1000 else asked
    if not asked.power_of_ten:
        return asked
    halfway = abs(right) * 10 ** (asked.power_of_ten / 2)
    return asked.bare if (abs(reading.number) > halfway) == (asked.power_of_ten > 0) else asked


def _in_asked_unit(number: float, unit: Unit, step: Step, right: float) -> float:
    """Plain `K` or `degC` may be a temperature or a change: the one nearer the key is taken."""
    asked = step.unit
    readings = [converted(number, unit, asked)]
    if asked.name in SCALE_ZEROS and not TEMPERATURE_CHANGE.search(step.title):
        readings.append(converted(number, unit, Unit.of(((f"abs_{asked.name}", 1),))))
    return min(readings, key=lambda reading: abs(reading - right))

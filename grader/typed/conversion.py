"""What was typed for a part, as one number in the unit that was asked for."""

from math import copysign
from string import ascii_uppercase
from typing import NamedTuple

from grader.keys.key import Answer, Entry
from grader.quantities.numerals import EXACT_FIGURES, quantity_text
from grader.quantities.units import Unit, converted
from grader.typed.reading import Reading, Unreadable, read_choice, read_number


class Response(NamedTuple):
    number: float
    """In the asked unit, or the index of an option."""
    read_as: str
    wrong_unit: Unit | None = None
    """A typed unit of another kind than was asked for. `number` then ignores it."""


def respond(typed: str, entry: Entry, name: str, answer: Answer) -> Response | Unreadable:
    if answer.options:
        index = read_choice(typed, answer.options)
        if isinstance(index, Unreadable):
            return index
        return Response(float(index), option_text(answer, index))
    step, conventions = entry.chain.steps[name], entry.conventions
    reading = read_number(typed, step.unit, conventions.decimal)
    if isinstance(reading, Unreadable):
        return reading
    number, text = reading.number, reading.text
    unit = _unit_meant(reading, step.unit, answer.value)
    if unit is not (reading.unit or step.unit):
        text = quantity_text(number, unit, EXACT_FIGURES, conventions.decimal)
    if reading.sense and step.is_signed_stress:
        positive = conventions.stress_sign.startswith(reading.sense)
        number = copysign(number, 1 if positive else -1)
    elif reading.sense:
        # A magnitude may be written "-8 MPa (compressive)". Elsewhere only the sign counts.
        number = abs(number) if answer.value >= 0 else number
        text = quantity_text(number, unit, EXACT_FIGURES, conventions.decimal)
    if unit is step.unit:
        return Response(number, text)
    if not unit.measures_as(step.unit):
        return Response(number, text, unit)
    return Response(converted(number, unit, step.unit), text)


def option_text(answer: Answer, index: int) -> str:
    return f"{ascii_uppercase[index]}) {answer.options[index]}"


def _unit_meant(reading: Reading, asked: Unit, right: float) -> Unit:
    """A bare number has the asked multiplier written out if that brings it nearer the key."""
    if reading.unit or not asked.power_of_ten or not reading.number or not right:
        return reading.unit or asked
    halfway = abs(right) * 10 ** (asked.power_of_ten / 2)
    return asked.bare if (abs(reading.number) > halfway) == (asked.power_of_ten > 0) else asked

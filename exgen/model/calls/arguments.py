"""Refusing an author's argument of the wrong kind, with the cure."""

import re

from grader.errors import InputError, suggestion
from grader.quantities.directions import OPPOSITE
from grader.quantities.formula import Formula
from grader.quantities.units import Dimension, Unit

_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")


def identifier(value: object) -> str:
    if not _ID.fullmatch(text(value)):
        raise InputError(f'"{value}" cannot be an id. Use up to 60 letters, digits and hyphens.')
    return str(value)


def text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError("Text in quotes is needed here. Check the order of the arguments.")
    return value


def directions(value: object) -> tuple[str, ...]:
    """From one direction, or a list of them."""
    listed = value if isinstance(value, list | tuple) else [value]
    names = tuple("anticlockwise" if name == "counterclockwise" else str(name) for name in listed)
    for name in names:
        if name not in OPPOSITE:
            raise InputError(f'"{name}" is not a direction. {suggestion(name, OPPOSITE)}')
        if OPPOSITE[name] in names:
            raise InputError(f'"{name}" and "{OPPOSITE[name]}" are opposites. Give only one.')
    return names


def condition(formula: object) -> Formula:
    if not isinstance(formula, Formula) or not formula.is_condition:
        raise InputError("A condition compares givens or steps with <, <=, > or >=: e > d / 2.")
    return formula


def unit_fits(name: str, dimension: Dimension, unit: Unit) -> None:
    if unit.dimension != dimension:
        raise InputError(
            f'{name} is {dimension}, but "{unit}" measures {unit.kind}. '
            "Correct the formula or the unit."
        )

"""Checks on what an author passes to a view, made at the call so that the line can be named."""

from collections.abc import Collection, Iterable, Sequence
from math import isfinite

from exgen.drawing.diagrams import Ordinate
from exgen.drawing.dimensions import SIDES
from exgen.drawing.geometry import Point, distinct
from exgen.drawing.text import Text, typeset
from grader.errors import InputError, suggestion

Direction = float | str
Reading = tuple[float, float] | tuple[float, float, str]

_DIRECTIONS = {**SIDES, "up": 90.0, "down": 270.0}


def number(value: float) -> float:
    try:
        if isfinite(value):
            return float(value)
    except TypeError:
        pass
    raise InputError(f"A figure was given {value!r:.60} where it needs a plain, finite number.")


def length(value: float) -> float:
    if number(value) <= 0:
        raise InputError(f"A figure was given the size {value:g}. Sizes must be above zero.")
    return float(value)


def point(value: Point) -> Point:
    try:
        x, y = value
    except (TypeError, ValueError):
        raise InputError(f"A figure was given {value!r:.60} where it needs (x, y).") from None
    return number(x), number(y)


def path(values: Iterable[Point], least: int = 2) -> list[Point]:
    points = [point(value) for value in values]
    if not points or len(points := distinct(points)) < least:
        raise InputError(f"A line or body in a figure needs at least {least} different points.")
    return points


def choice(word: str, known: Collection[str], what: str) -> str:
    if word not in known:
        raise InputError(f'Figures have no {what} "{word}". {suggestion(str(word), known)}')
    return word


def direction(value: Direction) -> float:
    if isinstance(value, str):
        return _DIRECTIONS[choice(value, _DIRECTIONS, "direction")]
    return number(value)


def text(source: str) -> Text:
    if not isinstance(source, str):
        raise InputError(f"A figure was given {source!r:.60} where it needs a label's text.")
    return typeset(source)


def optional_text(source: str) -> Text | None:
    return None if source == "" else text(source)


def ordinates(readings: Sequence[Reading], least: int = 0) -> list[Ordinate]:
    if len(readings) < least or any(len(reading) not in (2, 3) for reading in readings):
        raise InputError(
            "A diagram needs two or more points, each (position, value) or (position, value, text)."
        )
    return [
        Ordinate(number(r[0]), number(r[1]), optional_text(r[2]) if len(r) == 3 else None)
        for r in readings
    ]

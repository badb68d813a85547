"""Reading what an author passes to a view, at the call, so that a fault's line can be named."""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from math import ceil, degrees, isfinite
from pathlib import Path
from typing import Any, NoReturn, Protocol

from exgen.drawing.page.geometry import Point, distinct
from exgen.drawing.page.text import Text, typeset
from exgen.drawing.symbols.diagrams import Ordinate
from exgen.drawing.symbols.dimensions import SIDES
from grader.errors import InputError, suggestion
from grader.quantities.formula import Formula, Symbol

Number = float | Formula
Place = tuple[Number, Number]
Direction = Number | str
Label = str | Symbol
Labelled = Number | tuple[Number, Label]
"""A value with its text. A given or a step is its own text."""
Reading = tuple[Number, Number] | tuple[Number, Number, Label]
Curve = Callable[[float], float] | Iterable[Place]

_SAMPLES = 36
_DIRECTIONS = {**SIDES, "up": 90.0, "down": 270.0}


class Variant(Protocol):
    """The part of `exgen.Values` that a figure uses."""

    def __call__(self, thing: Any, /) -> Any: ...

    def label(self, of: Symbol) -> str: ...

    def symbol(self, of: Symbol) -> str: ...

    def named(self, of: Symbol) -> str: ...

    def quantity(self, value: float, like: Symbol) -> str: ...

    @property
    def draws_moments_downward(self) -> bool: ...


class _NoVariant:
    draws_moments_downward = False

    def __call__(self, of: object) -> NoReturn:
        raise InputError("Only a problem's figure can use givens and steps. Pass numbers.")

    label = symbol = named = __call__

    def quantity(self, value: float, like: Symbol) -> NoReturn:
        self(like)


class Reader:
    """Turns arguments into plain numbers and typeset text, working out any formulas."""

    def __init__(
        self, variant: Variant | None, folder: Path | str, translate: Callable[[str], str]
    ) -> None:
        self.variant: Variant = _NoVariant() if variant is None else variant
        self.folder, self.translate = folder, translate

    def number(self, value: Number) -> float:
        plain = self.variant(value) if isinstance(value, Formula) else value
        try:
            if isfinite(plain):
                return float(plain)
        except TypeError:
            pass
        raise InputError(f"A figure was given {plain!r:.60} where it needs a finite number.")

    def length(self, value: Number) -> float:
        if (size := self.number(value)) <= 0:
            raise InputError(f"A figure was given the size {size:g}. Sizes must be above zero.")
        return size

    def angle(self, value: Number) -> float:
        """Degrees. A formula is in radians, as it is everywhere else."""
        return degrees(self.number(value)) if isinstance(value, Formula) else self.number(value)

    def direction(self, value: Direction) -> float:
        if isinstance(value, str):
            return _DIRECTIONS[choice(value, _DIRECTIONS, "direction")]
        return self.angle(value)

    def point(self, value: Place) -> Point:
        try:
            x, y = value
        except (TypeError, ValueError):
            raise InputError(f"A figure was given {value!r:.60} where it needs (x, y).") from None
        return self.number(x), self.number(y)

    def path(self, values: Iterable[Place], least: int = 2) -> list[Point]:
        points = list(map(self.point, values))
        if not points or len(points := distinct(points)) < least:
            raise InputError(f"A line or body in a figure needs at least {least} different points.")
        return points

    def is_secret(self, value: object) -> bool:
        """Whether this is a step in a question's figure, which must not show its value."""
        if not isinstance(value, Symbol):
            return False
        self.variant.symbol(value)  # This fails if it is no given or step.
        try:
            self.variant.label(value)
        except InputError:
            return True
        return False

    def text(self, source: Label) -> Text:
        if isinstance(source, Symbol):
            try:
                label = self.variant.named(source)
            except InputError:
                label = self.variant.symbol(source)
            return self.text(label)
        if not isinstance(source, str):
            raise InputError(f"A figure was given {source!r:.60} where it needs a label's text.")
        return typeset(self.translate(source))

    def optional_text(self, source: Label) -> Text | None:
        return None if source == "" else self.text(source)

    def labelled(self, item: Labelled) -> tuple[float, Text | None]:
        value, text = value_and_text(item)
        return self.number(value), self.optional_text(text)

    def labelled_angle(self, item: Labelled) -> tuple[float, Text | None]:
        value, text = value_and_text(item)
        return self.angle(value), self.optional_text(text)

    def curve(self, source: Curve, breaks: Sequence[float]) -> list[Point]:
        """Points as given, or a function's between `breaks`, at each of which it may jump."""
        if not callable(source):
            return self.path(source)
        points, span = [], breaks[-1] - breaks[0]
        for start, end in pairwise(breaks):
            count, inset = (
                ceil(_SAMPLES * (end - start) / span) + 1,
                min(1e-4 * span, (end - start) / 4),
            )
            for i in range(count + 1):
                x = start + (end - start) * i / count
                points.append((x, self.number(source(min(max(x, start + inset), end - inset)))))
        return points

    def ordinates(self, readings: Sequence[Reading], least: int = 0) -> list[Ordinate]:
        if len(readings) < least or any(
            not hasattr(r, "__len__") or len(r) not in (2, 3) for r in readings
        ):
            raise InputError(
                "A diagram needs two or more points, each (position, value) or "
                "(position, value, text)."
            )
        return [
            Ordinate(self.number(r[0]), *self.labelled((r[1], r[2]) if len(r) == 3 else r[1]))
            for r in readings
        ]


def value_and_text(item: Labelled) -> tuple[Number, Label]:
    if not isinstance(item, tuple):
        return item, item if isinstance(item, Symbol) else ""
    if len(item) != 2:
        raise InputError(f"A figure was given {item!r:.60} where it needs (value, text).")
    return item


def choice(word: str, known: Collection[str], what: str) -> str:
    if word not in known:
        raise InputError(f'Figures have no {what} "{word}". {suggestion(str(word), known)}')
    return word

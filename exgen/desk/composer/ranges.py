"""A given's values as one line of text: `100 kN`, `80, 100 kN` or `30 to 60 by 5 mm`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from exgen.model.declaring.grids import Grid

_RANGE = re.compile(r"(.+?) to (.+?)(?:,? (?:by|step|in steps of) (.+))?", re.IGNORECASE)
_QUANTITY = re.compile(r"([-+−]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(.*)")
_ENDS = ("min", "max", "step")


def as_setting(text: str) -> object:
    """For `given`. The assignment's reader judges the values."""
    text = " ".join(text.split())
    if found := _RANGE.fullmatch(text):
        return dict(zip(_ENDS, _with_units(list(filter(None, found.groups()))), strict=False))
    values = _with_units([value for value in re.split(r" ?; ?|, | or ", text) if value])
    return values if len(values) > 1 else text or None


def as_text(setting: object) -> str:
    if isinstance(setting, dict):
        low, high, step = _unit_once([str(setting.get(end, "?")) for end in _ENDS])
        return f"{low} to {high} by {step}"
    values = setting if isinstance(setting, list) else [] if setting is None else [setting]
    return ", ".join(_unit_once(list(map(str, values))))


def grid_text(grid: Grid, decimal: str) -> str:
    """In a form that may be typed back."""
    values = grid.values
    steps = {f"{high - low:.9g}" for low, high in pairwise(values)}
    if len(values) > 3 and len(steps) == 1:
        text = f"{values[0]:g} to {values[-1]:g} by {steps.pop()}"
    else:
        text = ", ".join(f"{value:g}" for value in values)
    times = "× " if grid.unit.power_of_ten else ""
    return f"{text.replace('.', decimal)} {times}{grid.unit}".strip()


def _with_units(values: Sequence[str]) -> list[str]:
    """A bare number has the unit that follows it, or else the one before."""
    units = [found[2] if (found := _QUANTITY.fullmatch(value)) else None for value in values]
    return [
        f"{value} {next(filter(None, (*units[n:], *reversed(units))), '')}".strip()
        if units[n] == ""
        else value
        for n, value in enumerate(values)
    ]


def _unit_once(values: Sequence[str]) -> Sequence[str]:
    found = [each for value in values if (each := _QUANTITY.fullmatch(value))]
    if len(found) < len(values) or len({each[2] for each in found}) != 1:
        return values
    return [*(each[1] for each in found[:-1]), values[-1]]

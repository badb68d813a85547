"""A given's values written as words: `100 to 200 by 10 mm`, or `16, 20, 30 mm`."""

import re

from exgen.model.declaring.grids import Grid, between, one_of
from grader.errors import InputError

_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_ITEM = rf"{_NUMBER}(?: to {_NUMBER} by {_NUMBER})?"
_VALUES = re.compile(rf"({_ITEM}(?:, {_ITEM})*)(?: ([^,]+))?")


def grid_of(values: object) -> Grid:
    if isinstance(values, Grid):
        return values
    text = " ".join(values.replace("−", "-").split()) if isinstance(values, str) else ""
    found = _VALUES.fullmatch(text)
    if found is None or {"to", "by"} & set((found[2] or "").split()):
        raise InputError(
            'Give the values as "8 to 20 by 1 mm" or "8, 10, 12.5 mm": with decimal points, a '
            "space after each comma, and the unit once, at the end."
        )
    numbers: list[float] = []
    for item in found[1].split(", "):
        first, *rest = map(float, item.split()[::2])
        numbers += between(first, rest[0], rest[1]).values if rest else [first]
    return one_of(numbers, found[2] or "")

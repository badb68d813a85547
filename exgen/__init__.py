"""What a problem's author imports. The solver is `exgen.mechanics`."""

from importlib import import_module
from math import pi
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.model.declaring.declarations import Column
    from exgen.model.declaring.grids import between, one_of, quantity
    from exgen.model.declaring.picture_options import PictureOption
    from exgen.model.declaring.values import Values
    from exgen.model.problem import Problem
    from grader.errors import InputError
    from grader.quantities.functions import (
        acos,
        asin,
        atan,
        atan2,
        ceil,
        cos,
        exp,
        floor,
        log,
        maximum,
        minimum,
        sin,
        sqrt,
        tan,
        where,
        written_down,
    )

__all__ = [
    "Column",
    "Figure",
    "InputError",
    "PictureOption",
    "Problem",
    "Values",
    "acos",
    "asin",
    "atan",
    "atan2",
    "between",
    "ceil",
    "cos",
    "exp",
    "floor",
    "log",
    "maximum",
    "minimum",
    "one_of",
    "pi",
    "quantity",
    "sin",
    "sqrt",
    "tan",
    "where",
    "written_down",
]

_HOMES = {
    "Column": "exgen.model.declaring.declarations",
    "Figure": "exgen.drawing",
    "InputError": "grader.errors",
    "PictureOption": "exgen.model.declaring.picture_options",
    "Problem": "exgen.model.problem",
    "Values": "exgen.model.declaring.values",
    "between": "exgen.model.declaring.grids",
    "one_of": "exgen.model.declaring.grids",
    "quantity": "exgen.model.declaring.grids",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        # Loaded on demand, so that `exgen --help` does not wait for NumPy.
        if name not in __all__:
            raise AttributeError(f"module 'exgen' has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, "grader.quantities.functions")), name)

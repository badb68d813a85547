"""One slip made in several like places, which leaves the answers out by the same simple factor."""

import math

import numpy as np

from grader.marking.faults import Fault
from grader.quantities.evaluation import Numbers


def _powers(base: float, highest: int) -> Numbers:
    return np.array([base**power for power in range(-highest, highest + 1) if power])


_FAMILIES = (
    np.array([-1.0]),
    _powers(2, 4),
    _powers(3, 1),
    _powers(1.5, 1),
    _powers(math.pi, 2),
    _powers(180 / math.pi, 1),
    _powers(12, 4),
    _powers(1000, 4),
)
"""A length out by a factor puts an area out by its square, so a family holds the powers."""

_CLOSE = 0.007
_GROSS = 20  # No classmate's answers are this far off, so any factor beyond it will do.

PATTERNS = (Fault(), *(Fault(likelihood=0.002) for _ in range(2 * len(_FAMILIES) + 2)))
"""Row 0 is none. The rest are on the student's own working, and then on the key's."""


def patterned(plain: Numbers, key: Numbers, typed: Numbers, is_open: Numbers) -> Numbers:
    """By way, pattern and paper: the open answers moved by a family's factor, where one fits."""
    rows = [plain]
    for value in (plain, key):
        ratio = typed / value
        is_gross = is_open & (np.abs(np.log(np.abs(ratio))) > math.log(_GROSS))
        first = np.take_along_axis(ratio, is_gross.argmax(axis=0)[None], axis=0)
        factors = [np.where(is_gross.any(axis=0), first, np.nan)]
        factors += [f[np.abs(ratio[..., None] / f - 1).argmin(axis=-1)] for f in _FAMILIES]
        fitting = (is_open & (np.abs(ratio / factor - 1) < _CLOSE) for factor in factors)
        rows += [np.where(fits, value * f, plain) for fits, f in zip(fitting, factors, strict=True)]
    return np.stack(rows, axis=1)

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
_SORTED = np.unique(np.concatenate(_FAMILIES))
_MIDWAY = (_SORTED[1:] + _SORTED[:-1]) / 2
_FACTORS = np.array([np.where(np.isin(_SORTED, family), _SORTED, np.nan) for family in _FAMILIES])
"""By family: the factors of all families in order, with NaN for those of the others."""

_CLOSE = 0.007
_COMMON_FACTOR_LIKELIHOOD = 0.03
_GROSS = 20  # No classmate's answers are this far off, so any factor beyond it will do.

PATTERNS = (Fault(), *(Fault(likelihood=0.002) for _ in range(2 * (len(_FAMILIES) + 2))))
"""Row 0 is none. The rest are on the student's own working, and then on the key's."""


def common_factors(count: int) -> tuple[Fault, ...]:
    return (Fault(), *[Fault(likelihood=_COMMON_FACTOR_LIKELIHOOD / count)] * count)


def scaled_alike(
    plain: Numbers, typed: Numbers, is_open: Numbers, anchors: Numbers
) -> tuple[Numbers, Numbers]:
    """As `patterned`, but the factor is whatever the answer is out by on each of these ways."""
    ratio = np.where(is_open, typed, np.nan) / plain
    fits = np.abs(ratio[:, None] / ratio[anchors] - 1) < _CLOSE
    moved = np.where(fits, plain[:, None] * ratio[anchors], plain[:, None])
    return np.concatenate([plain[:, None], moved], axis=1), fits


def patterned(
    values: Numbers, typed: Numbers, is_open: Numbers, sizes: Numbers
) -> tuple[Numbers, Numbers]:
    """By way, pattern and paper: the open answers moved by a family's factor, and where one fits.

    `values` is by way, by the student's own working or the key's, and by paper.
    """
    ratio = np.where(is_open, typed, np.nan)[:, None] / values
    is_gross = np.abs(np.log(np.abs(ratio))) > math.log(_GROSS)
    nearest = _FACTORS.take(_MIDWAY.searchsorted(ratio), axis=1).transpose(1, 2, 0, 3)
    gross = np.full(ratio.shape, np.nan)
    if is_gross.any():
        gross[:] = np.take_along_axis(
            np.where(is_gross, ratio, np.nan), is_gross.argmax(0)[None], 0
        )
    inverting = (sizes[:, None] / values) ** 2  # As when a curvature is given for a radius.
    factors = np.concatenate([gross[:, :, None], inverting[:, :, None], nearest], axis=2)
    fits = np.abs(ratio[:, :, None] / factors - 1) < _CLOSE
    shape, plain = (len(values), -1, values.shape[-1]), values[:, :1]
    fits, moved = fits.reshape(shape), (values[:, :, None] * factors).reshape(shape)
    return np.concatenate([plain, np.where(fits, moved, plain)], axis=1), fits

import numpy as np
import pytest

from exgen.mechanics.buckling_modes import buckled_shape
from grader.errors import InputError

STEP = 1e-3


def derivatives(ends, height):
    """Deflection, slope and curvature, by central differences."""
    below, at, above = (buckled_shape(ends, height + k * STEP) for k in (-1, 0, 1))
    return at, (above - below) / (2 * STEP), (above - 2 * at + below) / STEP**2


@pytest.mark.parametrize("ends", ["fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free"])
def test_the_shape_meets_its_end_conditions_and_peaks_at_one(ends):
    for kind, height in zip(ends.split("-"), (0, 1), strict=True):
        deflection, slope, curvature = derivatives(ends, height)
        held = {
            "fixed": [deflection, slope],
            "pinned": [deflection, curvature],
            "free": [curvature],
        }
        assert np.abs(held[kind]).max() < 1e-4
    shape = [buckled_shape(ends, height) for height in np.linspace(0, 1, 501)]
    assert (min(shape), max(shape)) == pytest.approx((0, 1), abs=1e-4)


def test_an_unknown_end_condition_is_refused():
    with pytest.raises(InputError, match="not an end condition"):
        buckled_shape("fixed-loose", 0.5)

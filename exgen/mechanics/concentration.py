"""Stress-concentration factors of flat bars in tension, on the net section. Numbers only.

They are Pilkey's fits to the charts of Peterson's Stress Concentration Factors.
"""

from math import sqrt

from exgen.mechanics.checks import require_less, require_positive
from grader.errors import InputError

# A row for each power of 2h/b, with the coefficients of 1, √(h/r) and h/r; h is the step's height.
_BLUNT_FILLET = (
    (1.006, 1.008, -0.044),
    (-0.115, -0.584, 0.315),
    (0.245, -1.006, -0.257),
    (-0.135, 0.582, -0.017),
)
_SHARP_FILLET = (
    (1.020, 1.009, -0.048),
    (-0.065, -0.165, -0.007),
    (-3.459, 1.266, -0.016),
    (3.505, -2.109, 0.069),
)


def hole_factor(b: float, d: float) -> float:
    """K at a central hole of diameter `d` in a bar `b` wide."""
    require_positive("hole_factor", b=b, d=d)
    require_less("hole_factor", d, b, "the hole must be narrower than the bar")
    left = 1 - d / b
    return 2 + 0.284 * left - 0.6 * left**2 + 1.32 * left**3


def fillet_factor(b: float, b_narrow: float, r: float) -> float:
    """K at the fillets of radius `r` where a long bar steps from `b` to `b_narrow` wide."""
    require_positive("fillet_factor", b=b, b_narrow=b_narrow, r=r)
    step = (b - b_narrow) / 2
    sharpness = round(step / r, 9)
    if not 0.1 <= sharpness <= 20:
        raise InputError("fillet_factor: each step must be from 0.1 to 20 fillet radii high.")
    rows = _BLUNT_FILLET if sharpness <= 2 else _SHARP_FILLET
    return sum(
        (constant + root * sqrt(sharpness) + linear * sharpness) * (2 * step / b) ** power
        for power, (constant, root, linear) in enumerate(rows)
    )

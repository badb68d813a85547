"""A pinned column whose thrust `P` has the same eccentricity `e` at both ends. All are sizes."""

from math import pi

from exgen.mechanics.checks import pi_beside, require_less
from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value, cos, sqrt


def secant_angle(P: Value, P_cr: Value) -> Value:
    """(π/2) √(P / P_cr), in radians. Its secant magnifies the moment."""
    require_less("secant_angle", P, P_cr, "the thrust must be less than the critical load")
    angle = pi_beside(P, P_cr) / 2 * sqrt(P / P_cr)
    return with_mistakes(
        angle,
        lambda: {
            "secant-angle-not-halved": 2 * angle,
            "secant-root-missing": pi / 2 * P / P_cr,
        },
    )


def secant_deflection(e: Value, angle: Value) -> Value:
    """e (sec angle - 1), at mid-height."""
    return with_mistakes(
        e * (1 / cos(angle) - 1),
        lambda: {
            "cosine-for-secant": e * (1 - cos(angle)),
            "calculator-in-degrees": e * (1 / cos(angle * pi / 180) - 1),
        },
    )


def secant_stress(P: Value, A: Value, e: Value, c: Value, r: Value, angle: Value) -> Value:
    """The greatest compression, at `c` from the centroid: (P/A) (1 + (e c / r²) sec angle)."""

    def stress(angle: Value) -> Value:
        return P / A * (1 + e * c / r**2 / cos(angle))

    return with_mistakes(stress(angle), lambda: {"calculator-in-degrees": stress(angle * pi / 180)})

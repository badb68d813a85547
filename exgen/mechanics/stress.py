"""Normal stress from axial force and bending, its neutral axis, and the load it allows.

Tension is positive, and x and y are measured from the centroid. A positive Mx (or M) stretches
the fibres at +y, and a positive My those at +x. So a pull N at (e_x, e_y) has Mx = N e_y and
My = N e_x, and a sagging moment is a negative Mx.
"""

import numpy as np

from exgen.mechanics.checks import is_zero
from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.formula import Formula
from grader.quantities.functions import Value, atan, cos, sin


def resolve(magnitude: Value, alpha: Value) -> tuple[Value, Value]:
    """A force or couple along and across the direction from which `alpha` is measured."""
    return magnitude * cos(alpha), magnitude * sin(alpha)


def eccentric_moment(P: Value, e: Value) -> Value:
    """The couple that goes with moving a force by `e` to the centroid."""
    return P * e


def axial_stress(N: Value, A: Value) -> Value:
    return N / A


def bending_stress(M: Value, I: Value, y: Value) -> Value:
    """M y / I."""
    return with_mistakes(M * y / I, lambda: {"diameter-as-distance": M * (2 * y) / I})


def fibre_stress(M: Value, S: Value) -> Value:
    """M / S: the bending stress at the extreme fibre whose modulus is `S`."""
    return M / S


def normal_stress(N: Value, A: Value, M: Value, I: Value, y: Value) -> Value:
    """N / A + M y / I, for bending about a principal axis."""
    return axial_stress(N, A) + bending_stress(M, I, y)


def extreme_stress(N: Value, A: Value, M: Value, S: Value) -> Value:
    """N / A + M / S. Pass -M for the face that the moment compresses."""
    return axial_stress(N, A) + fibre_stress(M, S)


def biaxial_stress(
    N: Value, A: Value, Mx: Value, Ix: Value, y: Value, My: Value, Iy: Value, x: Value
) -> Value:
    """N / A + Mx y / Ix + My x / Iy, where x and y are principal axes."""
    return normal_stress(N, A, Mx, Ix, y) + bending_stress(My, Iy, x)


def corner_stress(N: Value, A: Value, Mx: Value, Sx: Value, My: Value, Sy: Value) -> Value:
    """N / A + Mx / Sx + My / Sy. Negate each moment that compresses the corner."""
    return extreme_stress(N, A, Mx, Sx) + fibre_stress(My, Sy)


def unsymmetric_stress(
    Mx: Value, My: Value, Ix: Value, Iy: Value, Ixy: Value, x: Value, y: Value
) -> Value:
    """The bending stress at (x, y) on axes that need not be principal."""
    if is_zero(Ixy):
        return bending_stress(Mx, Ix, y) + bending_stress(My, Iy, x)
    return (Mx * (Iy * y - Ixy * x) + My * (Ix * x - Ixy * y)) / (Ix * Iy - Ixy**2)


def neutral_axis_offset(N: Value, A: Value, M: Value, I: Value) -> Value:
    """The y at which `normal_stress` is zero: -N I / (A M)."""
    return -(N * I / (A * M))


def neutral_axis_distance(I: Value, A: Value, e: Value) -> Value:
    """I / (A e): from the centroid to the neutral axis, on the side away from a load at `e`."""
    return I / (A * e)


def neutral_axis_angle(Mx: Value, My: Value, Ix: Value, Iy: Value, Ixy: Value = 0.0) -> Value:
    """Anticlockwise from x to the neutral axis, within ±90°. Mx must not be zero."""
    if is_zero(My):
        return atan(Ixy / Iy)
    return atan((Mx * Ixy - My * Ix) / (Mx * Iy - My * Ixy))


def neutral_axis_tilt(Mx: Value, My: Value, Ix: Value, Iy: Value) -> Value:
    """The acute angle from the principal x axis to the neutral axis, from the moments' sizes.

    For an eccentric load, pass e_y for Mx and e_x for My.
    """
    return atan(My * Ix / (Mx * Iy))


def load_at_limit(sigma_allow: Value, unit_stress: Value) -> Value:
    """The load that brings a point to its limit, from the stress there under a load of 1."""
    return sigma_allow / unit_stress


def near_side_load(sigma_allow: Value, A: Value, *bending: Value) -> Value:
    """The eccentric load that brings the fibre on its own side to the limit: σ / (1/A + e/S).

    Each of `bending` is the bending stress there per unit load, `fibre_stress(e, S)` or
    `bending_stress(e, I, c)`: one for each axis of bending.
    """
    return load_at_limit(sigma_allow, sum(bending, 1 / A))


def far_side_load(sigma_allow: Value, A: Value, *bending: Value) -> Value:
    """As `near_side_load`, for the far fibre's stress of the other sign: σ / (e/S - 1/A).

    Inside the core that stress never arises, so numbers give infinity. A formula holds only
    outside it: require that.
    """
    unit_stress = sum(bending) - 1 / A
    if isinstance(unit_stress, Formula):
        return load_at_limit(sigma_allow, unit_stress)
    with np.errstate(divide="ignore"):
        return load_at_limit(sigma_allow, np.maximum(unit_stress, 0.0))


def allowable_moment(sigma_allow: Value, S: Value) -> Value:
    return sigma_allow * S


def required_modulus(M: Value, sigma_allow: Value) -> Value:
    return M / sigma_allow

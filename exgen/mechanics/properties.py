"""Relations between the properties of an area."""

from exgen.mechanics.checks import is_zero
from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value, atan2, sqrt


def parallel_axis(I: Value, A: Value, d: Value) -> Value:
    """Second moment about an axis `d` from the centroidal one: I + A d²."""
    if is_zero(d):
        return I
    return with_mistakes(
        I + A * d**2, lambda: {"parallel-axis-missing": I, "own-moments-missing": A * d**2}
    )


def section_modulus(I: Value, c: Value) -> Value:
    """S = I / c for the fibre `c` from the neutral axis."""
    return I / c


def radius_of_gyration(I: Value, A: Value) -> Value:
    return sqrt(I / A)


def mohr_circle(Ix: Value, Iy: Value, Ixy: Value) -> tuple[Value, Value]:
    """The centre and the radius of Mohr's circle of second moments."""
    radius = sqrt(((Ix - Iy) / 2) ** 2 + Ixy**2)
    return (Ix + Iy) / 2, with_mistakes(
        radius,
        lambda: {
            "difference-not-halved": sqrt((Ix - Iy) ** 2 + Ixy**2),
            "sum-in-the-radius": sqrt(((Ix + Iy) / 2) ** 2 + Ixy**2),
        },
    )


def principal_moments(Ix: Value, Iy: Value, Ixy: Value) -> tuple[Value, Value]:
    """The greatest and the least second moment, I₁ and I₂."""
    centre, radius = mohr_circle(Ix, Iy, Ixy)
    return centre + radius, centre - radius


def principal_angle(Ix: Value, Iy: Value, Ixy: Value) -> Value:
    """Anticlockwise from x to the axis of I₁, within ±90°."""
    return atan2(-(2 * Ixy), Ix - Iy) / 2


def turned_moments(
    Ix: Value, Iy: Value, Ixy: Value, cos: Value, sin: Value
) -> tuple[Value, Value, Value]:
    """Ix, Iy and Ixy, on fixed axes, of an area turned anticlockwise by this angle."""
    return (
        Ix * cos**2 + Iy * sin**2 + Ixy * (2 * sin * cos),
        Iy * cos**2 + Ix * sin**2 - Ixy * (2 * sin * cos),
        (Iy - Ix) * (sin * cos) + Ixy * (cos**2 - sin**2),
    )

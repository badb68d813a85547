"""Plane stress and strain on turned axes. Tension is positive, and angles are anticlockwise.

A positive `tau_xy` acts toward +y on the face that looks toward +x.
"""

from collections.abc import Callable
from math import pi

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value, atan2, cos, sin, sqrt


def stress_on_plane(
    sigma_x: Value, sigma_y: Value, tau_xy: Value, theta: Value
) -> tuple[Value, Value]:
    """The normal and the shear stress on the face whose normal is `theta` from x."""
    mean, half_difference = (sigma_x + sigma_y) / 2, (sigma_x - sigma_y) / 2

    def normal(half: Value, angle: Value) -> Value:
        return mean + half * cos(angle) + tau_xy * sin(angle)

    def shear(half: Value, angle: Value) -> Value:
        return -half * sin(angle) + tau_xy * cos(angle)

    def on_plane(stress: Callable[[Value, Value], Value]) -> Value:
        return with_mistakes(
            stress(half_difference, 2 * theta),
            lambda: {
                "angle-not-doubled": stress(half_difference, theta),
                "difference-not-halved": stress(sigma_x - sigma_y, 2 * theta),
                "angle-to-the-plane": stress(half_difference, 2 * theta + pi),
                "turned-the-wrong-way": stress(half_difference, -2 * theta),
            },
        )

    return on_plane(normal), on_plane(shear)


def stress_circle(sigma_x: Value, sigma_y: Value, tau_xy: Value) -> tuple[Value, Value]:
    """The centre and the radius of Mohr's circle. The radius is the greatest in-plane shear."""
    return _circle(sigma_x, sigma_y, tau_xy, "shear-stress-halved", tau_xy / 2)


def strain_circle(epsilon_x: Value, epsilon_y: Value, gamma_xy: Value) -> tuple[Value, Value]:
    """The same for strain. `gamma_xy` is the whole change of the right angle."""
    return _circle(epsilon_x, epsilon_y, gamma_xy / 2, "shear-strain-not-halved", gamma_xy)


def _circle(
    x: Value, y: Value, shear: Value, mistake: str, wrong_shear: Value
) -> tuple[Value, Value]:
    centre, half_difference = (x + y) / 2, (x - y) / 2
    radius = with_mistakes(
        sqrt(half_difference**2 + shear**2),
        lambda: {
            "difference-not-halved": sqrt((x - y) ** 2 + shear**2),
            "sum-in-the-radius": sqrt(centre**2 + shear**2),
            mistake: sqrt(half_difference**2 + wrong_shear**2),
        },
    )
    return with_mistakes(centre, lambda: {"sum-not-halved": x + y}), radius


def principal_values(centre: Value, radius: Value) -> tuple[Value, Value]:
    """The most tensile and the most compressive in the plane, from Mohr's circle."""
    first, second = centre + radius, centre - radius
    return (
        with_mistakes(
            first, lambda: {"principal-values-exchanged": second, "centre-missing": radius}
        ),
        with_mistakes(
            second, lambda: {"principal-values-exchanged": first, "centre-missing": -radius}
        ),
    )


def principal_direction(sigma_x: Value, sigma_y: Value, tau_xy: Value) -> Value:
    """From x to the most tensile stress, within ±90°; 0 if every direction is principal."""
    angle = atan2(2 * tau_xy, sigma_x - sigma_y) / 2
    return with_mistakes(
        angle,
        lambda: {
            "angle-not-halved": 2 * angle,
            "principal-angle-factor": atan2(tau_xy, sigma_x - sigma_y) / 2,
        },
    )


def rectangular_rosette(a: Value, b: Value, c: Value) -> tuple[Value, Value, Value]:
    """ε_x, ε_y and γ_xy, from gauges at 0°, 45° and 90°."""
    gamma = 2 * b - a - c
    return (
        a,
        c,
        with_mistakes(
            gamma,
            lambda: {
                "half-the-shear-strain": gamma / 2,
                "gauge-as-shear-strain": b,
                "middle-gauge-not-doubled": b - a - c,
            },
        ),
    )


def delta_rosette(a: Value, b: Value, c: Value) -> tuple[Value, Value, Value]:
    """ε_x, ε_y and γ_xy, from gauges at 0°, 60° and 120°."""
    along_y = with_mistakes((2 * b + 2 * c - a) / 3, lambda: {"other-rosette": c})
    gamma = 2 * (b - c) / sqrt(3)
    return (
        a,
        along_y,
        with_mistakes(
            gamma,
            lambda: {
                "half-the-shear-strain": gamma / 2,
                "gauge-as-shear-strain": b,
                "other-rosette": 2 * b - a - c,
            },
        ),
    )

"""Plane stress and strain on turned axes. Tension is positive, and angles are anticlockwise.

A positive `tau_xy` acts toward +y on the face that looks toward +x.
"""

from grader.quantities.functions import Value, atan2, cos, sin, sqrt


def stress_on_plane(
    sigma_x: Value, sigma_y: Value, tau_xy: Value, theta: Value
) -> tuple[Value, Value]:
    """The normal and the shear stress on the face whose normal is `theta` from x."""
    mean, half_difference = (sigma_x + sigma_y) / 2, (sigma_x - sigma_y) / 2
    return (
        mean + half_difference * cos(2 * theta) + tau_xy * sin(2 * theta),
        -half_difference * sin(2 * theta) + tau_xy * cos(2 * theta),
    )


def stress_circle(sigma_x: Value, sigma_y: Value, tau_xy: Value) -> tuple[Value, Value]:
    """The centre and the radius of Mohr's circle. The radius is the greatest in-plane shear."""
    return (sigma_x + sigma_y) / 2, sqrt(((sigma_x - sigma_y) / 2) ** 2 + tau_xy**2)


def strain_circle(epsilon_x: Value, epsilon_y: Value, gamma_xy: Value) -> tuple[Value, Value]:
    """The same for strain. `gamma_xy` is the whole change of the right angle."""
    return stress_circle(epsilon_x, epsilon_y, gamma_xy / 2)


def principal_values(centre: Value, radius: Value) -> tuple[Value, Value]:
    """The most tensile and the most compressive in the plane, from Mohr's circle."""
    return centre + radius, centre - radius


def principal_direction(sigma_x: Value, sigma_y: Value, tau_xy: Value) -> Value:
    """From x to the most tensile stress, within ±90°; 0 if every direction is principal."""
    return atan2(2 * tau_xy, sigma_x - sigma_y) / 2


def rectangular_rosette(a: Value, b: Value, c: Value) -> tuple[Value, Value, Value]:
    """ε_x, ε_y and γ_xy, from gauges at 0°, 45° and 90°."""
    return a, c, 2 * b - a - c


def delta_rosette(a: Value, b: Value, c: Value) -> tuple[Value, Value, Value]:
    """ε_x, ε_y and γ_xy, from gauges at 0°, 60° and 120°."""
    return a, (2 * b + 2 * c - a) / 3, 2 * (b - c) / sqrt(3)

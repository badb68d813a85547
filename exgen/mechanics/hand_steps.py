"""Quantities that a hand calculation writes down on its way to a section's properties.

A problem that makes steps of these allows for their rounding in its bands.
"""

from exgen.mechanics.checks import pi_beside
from grader.quantities.functions import Value, atan, sqrt


def first_moment(A: Value, y: Value) -> Value:
    """A y: of an area about an axis `y` from its centroid."""
    return A * y


def centroid(Q: Value, A: Value) -> Value:
    """Q / A: how far the centroid is from the axis about which the first moment is `Q`."""
    return Q / A


def cracked_quadratic(b: Value, d: Value, nA_s: Value) -> tuple[Value, Value, Value, Value]:
    """`cracked_depth` as the root of x² + p x - q = 0. Returns p, q, √(p² + 4 q) and x."""
    p = 2 * nA_s / b
    q = p * d
    root = sqrt(p**2 + 4 * q)
    return p, q, root, (root - p) / 2


def edge_second_moment(b: Value, h: Value) -> Value:
    """b h³/3: of a rectangle about its side `b`."""
    return b * h**3 / 3


def ring_steps(d_o: Value, d_i: Value) -> tuple[Value, Value, Value, Value]:
    """d_o² - d_i², the area, d_o⁴ - d_i⁴, and the second moment about a diameter."""
    pi = pi_beside(d_o, d_i)
    squares, fourths = d_o**2 - d_i**2, d_o**4 - d_i**4
    return squares, pi * squares / 4, fourths, pi * fourths / 64


def nearer_principal_angle(Ix: Value, Iy: Value, Ixy: Value) -> Value:
    """Anticlockwise from x to the principal axis within ±45°, which is that of I₁ if Ix > Iy."""
    return 0.5 * atan(-(2 * Ixy) / (Ix - Iy))

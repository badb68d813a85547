"""Quantities that a hand calculation writes down on its way to a section's properties.

A problem that makes steps of these allows for their rounding in its bands.
"""

from grader.functions import Value, sqrt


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

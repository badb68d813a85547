"""A ring's properties as they are worked by hand, so that bands allow for the subtractions."""

from exgen.mechanics.checks import pi_beside
from grader.functions import Value


def ring_steps(d_o: Value, d_i: Value) -> tuple[Value, Value, Value, Value]:
    """d_o² - d_i², the area, d_o⁴ - d_i⁴, and the second moment about a diameter."""
    pi = pi_beside(d_o, d_i)
    squares, fourths = d_o**2 - d_i**2, d_o**4 - d_i**4
    return squares, pi * squares / 4, fourths, pi * fourths / 64

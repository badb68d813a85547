"""Slopes and deflections in closed form, for superposition. All are in the sense of the load.

Leave out `EI` to get each times E I.
"""

from grader.quantities.functions import Value


def cantilever_under_force(F: Value, a: Value, EI: Value = 1.0) -> tuple[Value, Value]:
    """The deflection and slope under a force `a` from the wall."""
    return F * a**3 / (3 * EI), F * a**2 / (2 * EI)


def cantilever_under_uniform(w: Value, a: Value, EI: Value = 1.0) -> tuple[Value, Value]:
    """The deflection and slope at the end of a uniform load that reaches `a` from the wall."""
    return w * a**4 / (8 * EI), w * a**3 / (6 * EI)


def deflection_beyond(delta: Value, theta: Value, distance: Value) -> Value:
    """Farther along a length that carries no moment, and so stays straight."""
    return delta + theta * distance

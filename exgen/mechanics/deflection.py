"""Slopes and deflections in closed form, for superposition. All are in the sense of the load.

Leave out `EI` to get each times E I.
"""

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value


def cantilever_under_force(F: Value, a: Value, EI: Value = 1.0) -> tuple[Value, Value]:
    """The deflection and slope under a force `a` from the wall."""
    return (
        _over(F * a**3, 3, EI, {"force-divisors-exchanged": 2, "force-on-simple-span": 48}),
        _over(F * a**2, 2, EI, {"force-divisors-exchanged": 3, "force-on-simple-span": 16}),
    )


def cantilever_under_uniform(w: Value, a: Value, EI: Value = 1.0) -> tuple[Value, Value]:
    """The deflection and slope at the end of a uniform load that reaches `a` from the wall."""
    return (
        _over(
            w * a**4, 8, EI, {"uniform-divisors-exchanged": 6, "uniform-on-simple-span": 384 / 5}
        ),
        _over(w * a**3, 6, EI, {"uniform-divisors-exchanged": 8, "uniform-on-simple-span": 24}),
    )


def deflection_beyond(delta: Value, theta: Value, distance: Value) -> Value:
    """Farther along a length that carries no moment, and so stays straight."""
    return with_mistakes(delta + theta * distance, lambda: {"slope-times-overhang-missing": delta})


def _over(load: Value, divisor: float, EI: Value, wrong_divisors: dict[str, float]) -> Value:
    return with_mistakes(
        load / (divisor * EI),
        lambda: {id: load / (wrong * EI) for id, wrong in wrong_divisors.items()},
    )

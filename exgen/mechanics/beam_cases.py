"""Beam statics in closed form, for worked solutions.

Loads are positive downward, reactions upward and bending moments sagging.
"""

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value


def uniform_resultant(w: Value, length: Value, start: Value = 0.0) -> tuple[Value, Value]:
    """The force that replaces a uniform load from `start` over `length`, and where it acts."""
    place = with_mistakes(start + length / 2, lambda: {"resultant-at-the-end": start + length})
    return w * length, place


def moment_of(*forces: tuple[Value, Value]) -> Value:
    """Σ F d over (force, lever arm) pairs. Negate a force that turns the other way."""
    return sum(F * arm for F, arm in forces)


def support_reaction(span: Value, *loads: tuple[Value, Value], couple: Value = 0.0) -> Value:
    """A reaction, by moments about the support or hinge that is `span` away from it.

    Each load is (force, distance from that pivot towards the reaction). `couple` is positive
    when it turns the same way as those loads.
    """
    return (moment_of(*loads) + couple) / span


def remaining_reaction(R: Value, *forces: Value) -> Value:
    """Σ F - R: the other reaction, by vertical equilibrium."""
    return sum(forces) - R


def simple_reactions(L: Value, *loads: tuple[Value, Value]) -> tuple[Value, Value]:
    """Left and right reactions of a simple span. Each load is (force, distance from the left)."""
    return support_reaction(L, *((F, L - x) for F, x in loads)), support_reaction(L, *loads)


def midspan_force_moment(F: Value, L: Value) -> Value:
    """F L / 4: the peak under a force at the middle of a simple span."""
    return with_mistakes(
        F * L / 4,
        lambda: {
            "whole-load-as-reaction": F * L / 2,
            "simple-span-as-cantilever": F * L,
            "force-as-spread-load": F * L / 8,
        },
    )


def point_force_moment(F: Value, a: Value, L: Value) -> Value:
    """The peak under a force `a` from one support of a simple span."""
    return F * a * (L - a) / L


def uniform_load_moment(w: Value, L: Value) -> Value:
    """w L² / 8: the peak of a simple span loaded all along."""
    return with_mistakes(w * L**2 / 8, lambda: {"spread-load-as-force": w * L**2 / 4})


def cantilever_moment(L: Value, F: Value = 0.0, w: Value = 0.0) -> Value:
    """The size of the hogging moment at the root, from a force at the tip and a uniform load."""
    return with_mistakes(
        F * L + w * L**2 / 2,
        lambda: {
            "cantilever-as-simple-span": F * L / 4 + w * L**2 / 8,
            "resultant-at-the-end": F * L + w * L**2,
        },
    )


def zero_shear_distance(V: Value, w: Value) -> Value:
    """How far into a uniform load the shear falls from `V` to zero."""
    return V / w


def zero_shear_moment(V: Value, w: Value) -> Value:
    """V² / (2 w): the moment gained over that distance, and so the peak if it began at zero."""
    return V**2 / (2 * w)

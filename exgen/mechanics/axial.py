"""Bars under axial force and heat. Tension and lengthening are positive."""

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value, where


def elongation(N: Value, L: Value, A: Value, E: Value) -> Value:
    """N L / (A E)."""
    return N * L / (A * E)


def axial_flexibility(L: Value, A: Value, E: Value) -> Value:
    """L / (A E): the elongation under a unit force."""
    return L / (A * E)


def thermal_elongation(alpha: Value, dT: Value, L: Value) -> Value:
    """α ΔT L, of a bar that is free to expand."""
    return alpha * dT * L


def redundant_force(misfit: Value, flexibility: Value, gap: Value = None) -> Value:
    """The force that takes back `misfit`, the movement that a released support would allow.

    `flexibility` is the sum for the bars that carry it. A support that is `gap` away, even 0, can
    only push, and gives no force until it is reached.
    """
    if gap is None:
        return misfit / flexibility
    force = where(misfit > gap, (misfit - gap) / flexibility, 0)
    return with_mistakes(
        force,
        lambda: {
            "gap-ignored": misfit / flexibility,
            "gap-added": (misfit + gap) / flexibility,
            "gap-as-shortening": gap / flexibility,
        },
    )


def poisson_ratio(lateral_strain: Value, axial_strain: Value) -> Value:
    """-ε_lateral / ε_axial."""
    nu = -lateral_strain / axial_strain
    return with_mistakes(nu, lambda: {"poisson-inverted": 1 / nu, "poisson-negative": -nu})


def shear_modulus(E: Value, nu: Value) -> Value:
    """E / (2 (1 + ν)), for an isotropic material."""
    G = E / (2 * (1 + nu))
    return with_mistakes(
        G,
        lambda: {
            "shear-modulus-doubled": 2 * G,
            "shear-modulus-sign": E / (2 * (1 - nu)),
            "shear-modulus-bracket": E / (2 + nu),
        },
    )

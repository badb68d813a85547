"""Hooke's law for an isotropic material under stress in several directions."""

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value


def hooke_strain(sigma: Value, sigma_across: Value, E: Value, nu: Value) -> Value:
    """The strain along `sigma`. `sigma_across` is the sum of the two other normal stresses."""
    strain = (sigma - nu * sigma_across) / E
    return with_mistakes(
        strain,
        lambda: {"poisson-missing": sigma / E, "poisson-added": (sigma + nu * sigma_across) / E},
    )


def hooke_stress(epsilon: Value, epsilon_across: Value, E: Value, nu: Value) -> Value:
    """The stress along `epsilon` in plane stress, as at a free surface."""
    above = E * (epsilon + nu * epsilon_across)
    return with_mistakes(
        above / (1 - nu**2),
        lambda: {
            "poisson-missing": E * epsilon,
            "poisson-subtracted": E * (epsilon - nu * epsilon_across) / (1 - nu**2),
            "poisson-term-missing": E * epsilon / (1 - nu**2),
            "plane-stress-divisor-missing": above,
            "plane-stress-divisor-not-squared": above / (1 - nu),
        },
    )


def volume_strain(sigma_sum: Value, E: Value, nu: Value) -> Value:
    """ΔV/V, from the sum of the three normal stresses."""
    return (1 - 2 * nu) * sigma_sum / E

"""Hooke's law for an isotropic material under stress in several directions."""

from grader.quantities.functions import Value


def hooke_strain(sigma: Value, sigma_across: Value, E: Value, nu: Value) -> Value:
    """The strain along `sigma`. `sigma_across` is the sum of the two other normal stresses."""
    return (sigma - nu * sigma_across) / E


def hooke_stress(epsilon: Value, epsilon_across: Value, E: Value, nu: Value) -> Value:
    """The stress along `epsilon` in plane stress, as at a free surface."""
    return E * (epsilon + nu * epsilon_across) / (1 - nu**2)


def volume_strain(sigma_sum: Value, E: Value, nu: Value) -> Value:
    """ΔV/V, from the sum of the three normal stresses."""
    return (1 - 2 * nu) * sigma_sum / E

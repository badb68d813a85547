"""The curvature of a beam in pure bending."""

from exgen.mechanics.checks import pi_beside
from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value


def curvature(M: Value, E: Value, I: Value) -> Value:
    """1/ρ = M / (E I)."""
    return M / (E * I)


def radius_of_curvature(M: Value, E: Value, I: Value) -> Value:
    """ρ = E I / M."""
    return E * I / M


def anticlastic_radius(rho: Value, nu: Value) -> Value:
    """ρ / ν: the radius to which the cross-section curls, the opposite way to the beam."""
    return with_mistakes(rho / nu, lambda: {"poisson-times-radius": nu * rho})


def curvature_stress(E: Value, y: Value, rho: Value) -> Value:
    """E y / ρ, at `y` from the neutral surface towards the outside of the bend."""
    return E * y / rho


def curvature_moment(E: Value, I: Value, rho: Value) -> Value:
    """E I / ρ: the couple that bends a beam to this radius."""
    return E * I / rho


def loop_radius(L: Value) -> Value:
    """The radius of a strip of length `L` bent into a full circle."""
    rho = L / (2 * pi_beside(L))
    return with_mistakes(rho, lambda: {"circle-diameter-as-radius": 2 * rho, "length-as-radius": L})


def elastic_strain(sigma: Value, E: Value) -> Value:
    """σ / E: Hooke's law."""
    return sigma / E


def distance_at_strain(strain: Value, rho: Value) -> Value:
    """ε ρ: from the neutral surface to the fibre with this strain, at a radius of curvature ρ."""
    return strain * rho

"""Thin-walled vessels of radius `r` and wall thickness `t`, under a gauge pressure `p`."""

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value


def hoop_stress(p: Value, r: Value, t: Value) -> Value:
    """Round a cylinder."""
    sigma = p * r / t
    return with_mistakes(
        sigma,
        lambda: {
            "hoop-and-axial-exchanged": sigma / 2,
            "cylinder-as-sphere": sigma / 2,
            "diameter-as-radius": 2 * sigma,
        },
    )


def longitudinal_stress(p: Value, r: Value, t: Value) -> Value:
    """Along a closed cylinder, and in every direction in a sphere."""
    sigma = p * r / (2 * t)
    return with_mistakes(
        sigma,
        lambda: {
            "hoop-and-axial-exchanged": 2 * sigma,
            "axial-as-hoop": 2 * sigma,
            "diameter-as-radius": 2 * sigma,
        },
    )

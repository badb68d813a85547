"""Thin-walled vessels of radius `r` and wall thickness `t`, under a gauge pressure `p`."""

from grader.quantities.functions import Value


def hoop_stress(p: Value, r: Value, t: Value) -> Value:
    """Round a cylinder."""
    return p * r / t


def longitudinal_stress(p: Value, r: Value, t: Value) -> Value:
    """Along a closed cylinder, and in every direction in a sphere."""
    return p * r / (2 * t)

"""Pre-compression of a beam that is symmetrical about its axis of bending.

Both limits are positive sizes, and `S` is the modulus of either face.
"""

from exgen.mechanics.checks import require_less
from grader.quantities.functions import Value


def axial_prestress(A: Value, sigma_c_allow: Value, sigma_t_allow: Value) -> Value:
    """The central force that lets both faces reach their limits under one moment."""
    rule = "pre-compression helps only if sigma_t_allow is less than sigma_c_allow"
    require_less("axial_prestress", sigma_t_allow, sigma_c_allow, rule)
    return A * (sigma_c_allow - sigma_t_allow) / 2


def axial_prestress_moment(S: Value, sigma_c_allow: Value, sigma_t_allow: Value) -> Value:
    """The moment that the beam then carries."""
    return S * (sigma_c_allow + sigma_t_allow) / 2


def eccentric_prestress(A: Value, sigma_c_allow: Value) -> Value:
    """The greatest force at the core's lower edge: the stress runs from zero to the limit."""
    return A * sigma_c_allow / 2


def eccentric_prestress_moment(S: Value, sigma_c_allow: Value) -> Value:
    """The sagging moment that then turns that triangle of stress over, with no tension."""
    return S * sigma_c_allow

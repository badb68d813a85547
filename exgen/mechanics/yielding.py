"""The tensile stress that is as near to yielding a ductile metal as a state of plane stress.

Each takes the two principal stresses in the plane, in either order. The third is zero.
"""

from grader.quantities.functions import Value, maximum, sqrt


def tresca_stress(sigma_1: Value, sigma_2: Value) -> Value:
    """Twice the greatest shear stress on any plane."""
    return maximum(abs(sigma_1 - sigma_2), abs(sigma_1), abs(sigma_2))


def mises_stress(sigma_1: Value, sigma_2: Value) -> Value:
    return sqrt(sigma_1**2 - sigma_1 * sigma_2 + sigma_2**2)

"""The tensile stress that is as near to yielding a ductile metal as a state of plane stress.

Each takes the two principal stresses in the plane, in either order. The third is zero.
"""

from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value, maximum, sqrt


def tresca_stress(sigma_1: Value, sigma_2: Value) -> Value:
    """Twice the greatest shear stress on any plane."""
    stress = maximum(abs(sigma_1 - sigma_2), abs(sigma_1), abs(sigma_2))
    return with_mistakes(
        stress,
        lambda: {
            "zero-principal-forgotten": abs(sigma_1 - sigma_2),
            "largest-principal-taken": maximum(abs(sigma_1), abs(sigma_2)),
            "shear-as-equivalent": stress / 2,
        },
    )


def mises_stress(sigma_1: Value, sigma_2: Value) -> Value:
    stress = sqrt(sigma_1**2 - sigma_1 * sigma_2 + sigma_2**2)
    return with_mistakes(
        stress,
        lambda: {
            "mises-sign": sqrt(sigma_1**2 + sigma_1 * sigma_2 + sigma_2**2),
            "mises-product-missing": sqrt(sigma_1**2 + sigma_2**2),
            "mises-half-missing": 2**0.5 * stress,
        },
    )

"""Elastic torsion of round shafts and thin closed tubes."""

from math import pi

from exgen.mechanics.checks import require_less, require_positive
from exgen.mechanics.mistakes import with_mistakes
from grader.errors import InputError
from grader.quantities.functions import Value


def polar_moment(d: Value, d_i: Value = 0.0) -> Value:
    """J of a round shaft, with a bore `d_i` if it is hollow."""
    require_positive("polar_moment", d=d)
    require_less("polar_moment", abs(d_i), d, "the bore d_i must be less than the diameter d")
    J = pi * (d**4 - d_i**4) / 32
    return with_mistakes(
        J,
        lambda: {
            "I-for-J": J / 2,
            "fourth-power-of-diameter": 16 * J,
            "fourth-power-of-radius": J / 16,
            "diameter-as-radius": 16 * J,
            "bore-ignored": pi * d**4 / 32,
            "power-of-difference": pi * (d - d_i) ** 4 / 32,
        },
    )


def torsion_stress(T: Value, r: Value, J: Value) -> Value:
    """The shear stress at the radius `r` of a round shaft."""
    tau = T * r / J
    return with_mistakes(
        tau,
        lambda: {"diameter-as-distance": T * (2 * r) / J, "diameter-as-radius": T * (2 * r) / J},
    )


def twist_angle(T: Value, L: Value, G: Value, J: Value) -> Value:
    return T * L / (G * J)


def diameter_for_stress(T: Value, tau_allow: Value) -> Value:
    """The least diameter of a solid shaft."""
    d = (16 * T / (pi * tau_allow)) ** (1 / 3)
    return with_mistakes(
        d,
        lambda: {
            "I-for-J": 2 ** (1 / 3) * d,
            "diameter-as-distance": 2 ** (1 / 3) * d,
            "radius-as-answer": d / 2,
        },
    )


def diameter_for_twist(T: Value, G: Value, twist_allow: Value) -> Value:
    """The least diameter of a solid shaft that may twist by `twist_allow` per length."""
    d = (32 * T / (pi * G * twist_allow)) ** (1 / 4)
    return with_mistakes(
        d,
        lambda: {
            "I-for-J": 2 ** (1 / 4) * d,
            "degrees-as-radians": (pi / 180) ** (1 / 4) * d,
            "radius-as-answer": d / 2,
        },
    )


def transmitted_torque(power: Value, speed: Value) -> Value:
    """`speed` is in rad/s."""
    T = power / speed
    return with_mistakes(
        T,
        lambda: {
            "rpm-as-rad-per-s": T * (pi / 30),
            "rev-per-s-as-rad-per-s": 2 * pi * T,
            "rad-per-minute": T / 60,
        },
    )


def geared_torque(T: Value, r: Value, r_other: Value) -> Value:
    """The size of the torque on a gear that meshes with one of radius `r` that carries `T`."""
    return with_mistakes(
        T * r_other / r,
        lambda: {"torque-ratio-inverted": T * r / r_other, "torque-unchanged-by-gears": T},
    )


def geared_turn(phi: Value, r: Value, r_other: Value) -> Value:
    """The size of the turn of a gear that meshes with one of radius `r` that turns by `phi`."""
    return with_mistakes(
        phi * r / r_other,
        lambda: {"turn-ratio-inverted": phi * r_other / r, "turn-unchanged-by-gears": phi},
    )


def fixed_end_torque(flexibilities: list[Value], torques: list[Value]) -> Value:
    """The torque that the first wall resists, of a shaft with both ends fixed.

    Each segment has a flexibility L/(G J), or L/J if they share one material. `torques` act at
    the joints between them, in the same order. The other wall resists the rest.
    """
    if len(torques) != len(flexibilities) - 1:
        raise InputError("fixed_end_torque: give one torque for each joint between two segments.")
    free_twist = sum(T * sum(flexibilities[joint:]) for joint, T in enumerate(torques, 1))
    return free_twist / sum(flexibilities)


def tube_shear_flow(T: Value, A_m: Value) -> Value:
    """In a thin closed tube whose wall's centre line encloses the area `A_m`."""
    return with_mistakes(T / (2 * A_m), lambda: {"flow-doubled": T / A_m})


def tube_torsion_constant(A_m: Value, *walls: tuple[Value, Value]) -> Value:
    """J of a thin closed tube. Each wall is (length along its centre line, thickness)."""
    J = 4 * A_m**2 / sum(length / t for length, t in walls)
    return with_mistakes(J, lambda: {"torsion-constant-factor": J / 4, "half-the-circuit": 2 * J})

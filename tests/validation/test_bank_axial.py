"""The keys of the axial problems, on seeded draws, against anaStruct's stiffness method."""

from itertools import accumulate, pairwise
from math import cos, pi, sin

import pytest
from pytest import approx

from tests.bank.solving import solved
from tests.validation.oracles import oracle

anastruct = oracle("anastruct")
pytestmark = pytest.mark.parametrize(
    ("units", "seed"), [(u, n) for u in ("si", "us") for n in range(4)]
)


def close(*values):
    return approx(values, rel=1e-4)


def bar(lengths, rigidities, loads, far_wall=False):
    """A bar along x, fixed at x = 0, with a load at the far end of each segment."""
    frame = anastruct.SystemElements()
    for (start, end), EA in zip(pairwise(accumulate(lengths, initial=0)), rigidities, strict=True):
        frame.add_element([[start, 0], [end, 0]], EA=EA)
    frame.add_support_fixed([1, len(lengths) + 1] if far_wall else 1)
    for node, load in enumerate(loads, 2):
        frame.point_load(node, Fx=load)
    frame.solve()
    return frame


def forces(frame, *elements):
    return [frame.get_element_results(element)["Nmax"] for element in elements]


def movement(frame, node, direction):
    return frame.get_node_displacements(node)[direction]


def test_stepped_bar(units, seed):
    s = solved("stepped-bar", units, seed)
    areas = [pi * d**2 / 4 for d in (s.d_1, s.d_2, s.d_3)]
    frame = bar([s.L_1, s.L_2, s.L_3], [s.E * A for A in areas], [s.P_B, s.P_C, s.P_D])
    N = forces(frame, 1, 2, 3)
    greatest = max(abs(force) / A for force, A in zip(N, areas, strict=True))
    assert (s.N_1, s.N_2, s.sigma_max, s.delta_D) == close(
        *N[:2], greatest, movement(frame, 4, "ux")
    )


def test_bar_between_walls(units, seed):
    """Under the key's reaction, the released end moves by just the gap."""
    s = solved("bar-between-walls", units, seed)
    frame = bar([s.L_1, s.L_2], [s.E * s.A_1, s.E * s.A_2], [s.P, -s.R_B])
    assert movement(frame, 3, "ux") == approx(s.gap, abs=1e-8)
    N_1, N_2 = forces(frame, 1, 2)
    assert (s.R_A, s.sigma_1, s.sigma_2) == close(N_1, N_1 / s.A_1, N_2 / s.A_2)


def test_heated_bars(units, seed):
    """Hold the joint while heating, then release the difference of the two thrusts."""
    s = solved("heated-bars", units, seed)
    EA = s.E_1 * s.A_1, s.E_2 * s.A_2
    held = EA[0] * s.alpha_1 * s.dT, EA[1] * (s.alpha_2 * s.dT - s.gap / s.L_2)
    N_1, N_2 = forces(bar([s.L_1, s.L_2], EA, [held[0] - held[1]], far_wall=True), 1, 2)
    stresses = (N_1 - held[0]) / s.A_1, (N_2 - held[1]) / s.A_2
    assert (s.F, s.sigma_1, s.sigma_2) == close(held[0] - N_1, *stresses)


def test_two_bar_truss(units, seed):
    s = solved("two-bar-truss", units, seed)
    frame = anastruct.SystemElements()
    for side in (-1, 1):
        top = [side * s.L * cos(s.theta), s.L * sin(s.theta)]
        frame.add_truss_element([[0, 0], top], EA=s.E * s.A)
        frame.add_support_hinged(frame.find_node_id(top))
    joint = frame.find_node_id([0, 0])
    frame.point_load(joint, Fy=-s.P)
    frame.solve()
    assert (s.N, s.N, s.delta) == close(*forces(frame, 1, 2), -movement(frame, joint, "uy"))


def test_rigid_bar_on_rods(units, seed):
    s = solved("rigid-bar-on-rods", units, seed)
    frame = anastruct.SystemElements(EA=1e12, EI=1e13)
    for start, end in pairwise([0, s.a, s.b, s.L]):
        frame.add_element([[start, 0], [end, 0]])
    for x, L, EA in ((s.a, s.L_1, s.E_1 * s.A_1), (s.b, s.L_2, s.E_2 * s.A_2)):
        frame.add_truss_element([[x, 0], [x, L]], EA=EA)
    frame.add_support_hinged([1, 5, 6])
    frame.point_load(4, Fy=-s.P)
    frame.solve()
    assert (s.F_1, s.F_2, s.delta_D) == close(*forces(frame, 4, 5), -movement(frame, 4, "uy"))

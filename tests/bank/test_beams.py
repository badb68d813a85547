"""Shear and deflection problems, against sums over thin slices that use no exgen.mechanics."""

import numpy as np
import pytest
from pytest import approx

from grader.errors import InputError
from tests.bank.solving import solved

VARIANTS = pytest.mark.parametrize(("units", "seed"), [("si", 0), ("si", 1), ("us", 0), ("us", 1)])
SLICES = 100_000


def slices(length):
    return (np.arange(SLICES) + 0.5) * length / SLICES, length / SLICES


def integral(values, step):
    return (np.cumsum(values) - values / 2) * step


def close(expected):
    return approx(expected, rel=1e-3, abs=1e-9)


def sliced_section(width_at, depth):
    """Heights, the centroid, I, and the first moment of all above each height."""
    y, dy = slices(depth)
    width = width_at(y)
    y_bar = np.average(y, weights=width)
    return y, y_bar, (width * (y - y_bar) ** 2).sum() * dy, integral(width * (y_bar - y), dy)


@VARIANTS
@pytest.mark.parametrize(("couple", "sign"), [("clockwise", 1), ("anticlockwise", -1)])
def test_overhang_diagrams(units, seed, couple, sign):
    s = solved("overhang-diagrams", units, seed, couple=couple)
    x, dx = slices(s.L)
    V = s.R_A - integral(s.w_0 * x / s.L, dx)
    M = integral(V, dx) + sign * s.M_0 * (x > s.c)
    assert (V[-1], V[-1] + s.R_B, M[-1], s.M_B) == close((s.V_B, s.P, s.M_B, -s.P * s.a))
    assert close((M[x > s.c][0], x[M.argmax()], M.max())) == (s.M_D, s.x_0, s.M_max)


@VARIANTS
def test_beam_shear_stress(units, seed):
    s = solved("beam-shear-stress", units, seed)
    y, y_bar, I, Q = sliced_section(lambda y: np.where(y < s.h_w, s.t_w, s.b_f), s.h_w + s.t_f)
    web = s.V * Q[y < s.h_w] / I / s.t_w
    assert (s.y_bar, s.I, s.tau_max, s.tau_junction) == close((y_bar, I, web.max(), web[-1]))


def test_a_tee_whose_axis_is_in_the_flange_is_refused():
    with pytest.raises(InputError, match="neutral axis must lie in the web"):
        solved("beam-shear-stress", b_f="300 mm", t_f="50 mm", t_w="10 mm", h_w="100 mm")


@VARIANTS
def test_nailed_beam(units, seed):
    s = solved("nailed-beam", units, seed)
    hollow = s.h / 2 - s.t_f
    y, _, I, Q = sliced_section(lambda y: np.where(abs(y - s.h / 2) < hollow, 2 * s.t_w, s.b), s.h)
    joint = np.interp(s.h - s.t_f, y, Q)
    assert close((I, joint, s.V * joint / I, 2 * s.F)) == (s.I, s.Q, s.q, s.q * s.s)


@VARIANTS
@pytest.mark.parametrize("pins", [{}, {"L": "6 m", "b": "2.7 m"}])
def test_beam_integration(units, seed, pins):
    s = solved("beam-integration", units, seed, **pins)
    x, dx = slices(s.L)
    M = integral(s.R_A - integral(s.w * (x > s.L - s.b), dx), dx)
    assert M[-1] == approx(0, abs=1e-3 * M.max())
    from_tangent = integral(integral(M / (s.E * s.I), dx), dx)
    slope = from_tangent[-1] / s.L
    sag = slope * x - from_tangent
    assert (s.theta_A, s.x_max, s.delta_max) == close((slope, x[sag.argmax()], sag.max()))


@VARIANTS
@pytest.mark.parametrize("pins", [{}, {"L": "3 m", "a": "3 m"}, {"F": "0 kN"}, {"w": "0 kN/m"}])
def test_deflection_superposition_by_virtual_work(units, seed, pins):
    s = solved("deflection-superposition", units, seed, **pins)
    x, dx = slices(s.L)
    turns = np.array([s.w * np.maximum(s.a - x, 0) ** 2 / 2, s.F * (s.L - x)]) * dx / (s.E * s.I)
    sags = turns @ (s.L - x)
    assert (s.delta_w, s.delta_F, s.delta, s.theta) == close((*sags, sags.sum(), turns.sum()))


@VARIANTS
@pytest.mark.parametrize("pins", [{}, {"L": "6 m", "a": "6 m"}, {"F": "0 kN"}, {"w": "0 kN/m"}])
def test_propped_cantilever_does_not_move_at_its_prop(units, seed, pins):
    s = solved("propped-cantilever", units, seed, **pins)
    x, dx = slices(s.L)
    V = s.R_A - s.w * x - s.F * (x > s.a)
    M = integral(V, dx) - s.M_A
    assert close(s.w * s.L + s.F) == s.R_A + s.R_B
    assert (M[-1], np.average(M, weights=s.L - x)) == approx((0, 0), abs=1e-3 * s.M_A)


@VARIANTS
def test_propped_overhang_does_not_move_at_its_prop(units, seed):
    s = solved("propped-cantilever", units, seed, prop="overhang")
    x, dx = slices(s.L)
    M = integral(s.R_A - s.w * x, dx) - s.M_A
    assert close((s.w * s.L + s.F, -s.F * s.c)) == (s.R_A + s.R_B, M[-1])
    assert np.average(M, weights=s.L - x) == approx(0, abs=1e-3 * s.M_A)


@VARIANTS
def test_cantilever_with_an_upward_force_by_virtual_work(units, seed):
    s = solved("deflection-superposition", units, seed, force="up")
    x, dx = slices(s.L)
    turns = (s.w * np.maximum(s.a - x, 0) ** 2 / 2 - s.F * (s.L - x)) * dx / (s.E * s.I)
    assert (s.delta, s.theta) == close((abs(turns @ (s.L - x)), abs(turns.sum())))


@VARIANTS
def test_sagging_tee_is_stretched_at_its_tip(units, seed):
    s = solved("t-beam-bending", units, seed, couples="sagging")
    depth = s.h_w + s.t_f
    _, y_bar, I, _ = sliced_section(lambda y: np.where(y < s.h_w, s.t_w, s.b_f), depth)
    assert (s.sigma_tip, s.sigma_flange) == close((s.M * y_bar / I, s.M * (y_bar - depth) / I))
    assert s.rho == close(s.E * I / s.M)


def test_simply_supported_square_and_round_beams():
    """The moment is 8 kN·m, and the square's side is 88.62 mm."""
    s = solved("square-vs-round", support="simple", D="100 mm", L="2 m", F="16 kN")
    assert (s.sigma_square, s.sigma_round) == close((-68.96e6, -81.49e6))

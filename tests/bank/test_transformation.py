"""Transformation and failure, against calculations that do not use exgen.mechanics."""

import re
from functools import partial
from math import pi, radians

import numpy as np
import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.bank.solving import solved, variant_of

# The key keeps six figures.
approx = partial(pytest.approx, rel=5e-5)
VARIANTS = pytest.mark.parametrize(("units", "seed"), [("si", 0), ("si", 1), ("us", 0), ("us", 1)])
AWKWARD = [(0, 0, 40), (50, 50, 0), (50, 50, -20), (10, 80, 0), (80, 0, 0), (-60, -20, 0)]
PSI = 6894.757


def direction(angle):
    return np.array([np.cos(angle), np.sin(angle)])


def tensor_of(s):
    return np.array([[s.sigma_x, s.tau_xy], [s.tau_xy, s.sigma_y]])


def pins(*state):
    return {n: f"{x} MPa" for n, x in zip(("sigma_x", "sigma_y", "tau_xy"), state, strict=False)}


def check_plane_stress(s):
    tensor, n, t = tensor_of(s), direction(s.theta), direction(s.theta + pi / 2)
    least, greatest = np.linalg.eigvalsh(tensor)
    expected = n @ tensor @ n, t @ tensor @ n, greatest, least, (greatest - least) / 2
    assert (s.sigma_n, s.tau_n, s.sigma_1, s.sigma_2, s.tau_max) == approx(expected, abs=1)
    assert -pi / 2 < s.theta_p < pi / 2 + 1e-9
    assert tensor @ direction(s.theta_p) == approx(greatest * direction(s.theta_p), abs=1e3)


def check_yield(s):
    tensor = np.pad(tensor_of(s), (0, 1))
    tresca = np.ptp(np.linalg.eigvalsh(tensor))
    mises = np.sqrt(1.5 * ((tensor - np.trace(tensor) / 3 * np.eye(3)) ** 2).sum())
    assert (s.sigma_tresca, s.sigma_mises) == approx((tresca, mises))
    assert (s.n_tresca, s.n_mises) == approx((s.sigma_Y / tresca, s.sigma_Y / mises))


@VARIANTS
def test_drawn_states(units, seed):
    check_plane_stress(solved("plane-stress", units, seed))
    check_yield(solved("yield-criteria", units, seed))


@pytest.mark.parametrize("state", AWKWARD)
def test_zeros_and_equal_stresses(state):
    for theta in ("0 deg", "45 deg", "-120 deg"):
        check_plane_stress(solved("plane-stress", theta=theta, **pins(*state)))
    check_yield(solved("yield-criteria", sigma_Y="250 MPa", **pins(*state)))


def test_no_stress_has_no_factor_of_safety():
    with pytest.raises(InputError, match="some stress"):
        solved("yield-criteria", **pins(0, 0, 0))


def test_both_cases_of_tresca_are_drawn():
    states = [solved("yield-criteria", seed=seed) for seed in range(24)]
    assert 6 <= sum(s.sigma_1 * s.sigma_2 > 0 for s in states) <= 18


@VARIANTS
def test_biaxial_plate_strains_give_back_its_stresses(units, seed):
    s = solved("biaxial-plate", units, seed)
    strains = np.array([s.delta_a / s.a, s.delta_b / s.b, s.delta_t / s.t])
    stresses = s.E / (1 + s.nu) * (strains + s.nu / (1 - 2 * s.nu) * strains.sum())
    assert stresses == approx([s.sigma_x, s.sigma_y, 0], abs=1e4)
    assert (s.epsilon_x, s.delta_V) == approx((strains[0], strains.sum() * s.a * s.b * s.t))


@pytest.mark.parametrize(("rosette", "step"), [("rectangular", 45), ("delta", 60)])
@pytest.mark.parametrize("readings", [(450, -120, 230), (300, 300, 300), (0, 200, 0), (-90, 0, 0)])
def test_rosette(rosette, step, readings):
    gauges = {f"epsilon_{g}": f"{x}e-6" for g, x in zip("abc", readings, strict=True)}
    s = solved("strain-rosette", rosette=rosette, E="200 GPa", nu="0.3", **gauges)
    rows = [(c * c, n * n, c * n) for c, n in (direction(radians(step * i)) for i in range(3))]
    x, y, gamma = np.linalg.solve(rows, np.array(readings) * 1e-6)
    strains = np.linalg.eigvalsh([[x, gamma / 2], [gamma / 2, y]])[::-1]
    stresses = np.linalg.solve([[1, -0.3], [-0.3, 1]], 200e9 * strains)
    assert (s.gamma_xy, s.epsilon_1, s.epsilon_2) == approx((gamma, *strains), abs=1e-12)
    assert (s.sigma_1, s.sigma_2) == approx(tuple(stresses))


@pytest.mark.parametrize("theta", [0, 35, 45, 90, 125])
def test_pressure_vessel_by_equilibrium(theta):
    s = solved("pressure-vessel", p="2 MPa", d="1.2 m", t="10 mm", theta=f"{theta} deg")
    assert s.sigma_hoop * 2 * s.t == approx(s.p * s.d)
    assert s.sigma_axial * pi * s.d * s.t == approx(s.p * pi * s.d**2 / 4)
    traction = np.array([s.sigma_axial, s.sigma_hoop]) * direction(s.theta)
    expected = traction @ direction(s.theta), abs(traction @ direction(s.theta + pi / 2))
    assert (s.sigma_weld, s.tau_weld) == approx(expected, abs=1)


def test_bent_shaft_as_published():
    """VM 12 of ansys/pymapdl-examples, examples/verif-manual, which credits Timoshenko."""
    d = (32 * 10 / pi) ** (1 / 3)
    s = solved("bent-shaft", "us", d=f"{d:.5f} in", L="300 in", a="36 in", F="250 lb")
    found = np.array([s.sigma, s.tau, s.sigma_1, s.tau_max]) / PSI
    assert found == pytest.approx([7500, 450, 7527, 3777], abs=0.5)


@pytest.mark.parametrize(
    ("id", "reversed_answers"),
    [
        ("plane-stress", {"sigma_n", "sigma_1", "sigma_2"}),
        ("biaxial-plate", set()),
        ("strain-rosette", {"sigma_1", "sigma_2"}),
        ("pressure-vessel", {"sigma_hoop", "sigma_axial", "sigma_weld"}),
        ("bent-shaft", {"sigma", "sigma_1"}),
        ("yield-criteria", {"sigma_1", "sigma_2"}),
    ],
)
def test_compression_positive_reverses_only_normal_stresses(id, reversed_answers):
    usual = variant_of(id)
    givens = usual.entry.chain.givens
    same = {
        name: givens[name].options[int(value)]
        if givens[name].options
        else f"{-value if name in ('sigma_x', 'sigma_y') else value} {givens[name].unit}"
        for name, value in usual.inputs.items()
        if name != "beta"
    }
    other = variant_of(id, stress_sign="compression-positive", **same)
    for name, answer in usual.answers.items():
        sign = -1 if name in reversed_answers else 1
        assert other.answers[name].value == approx(sign * answer.value), name


def test_compression_positive_pins_keep_the_principal_direction():
    for state, angle in (((-10, -80, 0), 90), ((-80, -10, 0), 0), ((0, 0, 0), 0)):
        variant = variant_of("plane-stress", stress_sign="compression-positive", **pins(*state))
        assert variant.answers["theta_p"].value == angle


@pytest.mark.parametrize(
    ("id", "pinned"),
    [
        *((id, pins(*s)) for id in ("plane-stress", "yield-criteria") for s in AWKWARD[:4]),
        ("plane-stress", {"theta": "0 deg", **pins(0, 0, 0)}),
        ("biaxial-plate", pins(0, 0)),
        ("strain-rosette", {f"epsilon_{gauge}": "300e-6" for gauge in "abc"}),
        *(("pressure-vessel", {"theta": f"{theta} deg"}) for theta in (0, 90)),
        ("bent-shaft", {"a": "0 mm"}),
    ],
)
def test_degenerate_data_can_be_shown(id, pinned):
    problem = Bank().by_id(id)
    grids = {name: pinned_grid(problem, name, typed) for name, typed in pinned.items()}
    exercise = Exercise(problem, Conventions(), grids)
    question = Presenter(exercise).question(Sampler(exercise, "0").one("test"))
    assert not re.search(r"\b(nan|inf|infty)\b", repr(question.solution), re.IGNORECASE)

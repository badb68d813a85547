"""Keys and right pictures against working that shares no formula with the problems."""

import re

import numpy as np
import pytest
from pytest import approx

from exgen.mechanics import Beam, DistributedLoad, FixedSupport, Force, Support
from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.keys.key import Conventions

pytestmark = pytest.mark.parametrize("units", ["si", "us"])


class Solved:
    """A variant's cases, givens and answers in SI. A choice is its right picture's description."""

    def __init__(self, exercise, variant):
        self.question = Presenter(exercise).question(variant, solution=False)
        vars(self).update(exercise.chain.cases, **variant.si_inputs)
        for prompt in self.question.prompts:
            value, size = (
                variant.answers[prompt.name].value,
                exercise.chain.unit_of(prompt.name).size,
            )
            answer = prompt.pictures[int(value)].alt if prompt.pictures else value * size
            setattr(self, prompt.name, answer)


def variants(id, units, count=2):
    for problem in every_case(Bank().by_id(id)):
        exercise = Exercise(problem, Conventions(units))
        for variant in Sampler(exercise).deal([str(n) for n in range(count)]):
            yield Solved(exercise, variant)


def strips(low, high, count=100_000):
    """The middles of thin level strips, and their height."""
    step = (high - low) / count
    return low + step * (np.arange(count) + 0.5), step


def chord(diameter, offset):
    return np.sqrt(np.maximum(diameter**2 - 4 * offset**2, 0))


def test_centroids_by_summing_strips(units):
    widths = {
        "tee": lambda s, y: np.where(y < s.h, s.t, s.b) * (y < s.h + s.t),
        "angle": lambda s, y: np.where(y < s.t, s.b, s.t) * (y < s.h),
        "trough": lambda s, y: np.where(y < s.t, s.b, 2 * s.t) * (y < s.h),
        "gable": lambda s, y: s.b * np.clip((s.h + s.s - y) / s.s, 0, 1),
        "arch": lambda s, y: np.where(y < s.h, s.b, chord(s.b, y - s.h)),
        "hole": lambda s, y: (s.b - chord(s.d, y - s.a)) * (y < s.h),
    }
    for s in variants("centroid-drill", units):
        y, dy = strips(0, 2.5 * s.h)
        width = widths[s.shape](s, y)
        assert (s.A, s.y_bar) == approx((width.sum() * dy, np.average(y, weights=width)), rel=1e-3)


def test_second_moments_by_summing_strips(units):
    widths = {
        "flanges": lambda s, y: s.c * (s.h / 2 < y) * (y < s.h / 2 + s.s),
        "points": lambda s, y: s.b * (s.h / 2 < y) * np.maximum(1 - (y - s.h / 2) / s.s, 0),
        "holes": lambda s, y: chord(s.c, y - s.s),
        "slots": lambda s, y: s.c * (s.h / 2 - s.s < y) * (y < s.h / 2),
    }
    for s in variants("second-moment-drill", units):
        y, dy = strips(0, 2 * s.h)
        part = widths[s.shape](s, y)
        whole = s.b * (y < s.h / 2) + (part if s.shape in ("flanges", "points") else -part)
        own = part @ (y - np.average(y, weights=part)) ** 2
        expected = own * dy, part @ y**2 * dy, 2 * whole @ y**2 * dy
        assert (s.I_0, s.I_1, s.I_x) == approx(expected, rel=1e-3)


def test_the_drawn_curve_gives_the_key(units):
    """Measures the SVG, as a student with a ruler would."""
    division = {"si": 25e6, "us": 2.5 * 6.894757e6}[units]
    for s in variants("stress-strain-curve", units, 12):
        paths = dict(
            re.findall(r'<path stroke-width="(\d+)" d="M([-\d ]+)"', s.question.figure.svg)
        )
        axes, curve = (np.array(paths[pen].split(), float).reshape(-1, 2) for pen in ("10", "15"))
        strain, stress = (curve / (axes[2, 0], axes[0, 1]) * (0.02, 20 * division)).T
        slopes = np.diff(stress) / np.diff(strain)
        assert slopes[0] == approx(s.E, rel=3e-3)
        assert (slopes >= 0).all() and slopes.argmax() == 0
        crossing = np.interp(0.002, (strain - stress / s.E)[2:], stress[2:])
        assert crossing == approx(s.sigma_Y, rel=2e-3)
        assert crossing / division == approx(round(crossing / division), abs=0.03)
        at_B = np.interp(s.epsilon_B, strain, stress)
        assert approx(at_B * np.pi * s.d**2 / 4, rel=2e-3) == s.P
        assert s.delta_p == approx((s.epsilon_B - at_B / slopes[0]) * s.L, rel=3e-3)
        assert "parallel" in s.unloading


def test_bolt_and_sleeve_balance_and_end_equally_long(units):
    for s in variants("bolt-and-sleeve", units):
        bolt, sleeve = np.pi * s.d**2 / 4, np.pi * (s.d_o**2 - s.d_i**2) / 4
        assert (s.sigma_b * bolt, s.sigma_s * sleeve) == approx((s.F, -s.F), rel=1e-5)
        if s.action == "tightened":
            free_bolt, free_sleeve = -s.n * s.p, 0
        else:
            free_bolt, free_sleeve = s.alpha_b * s.dT * s.L, s.alpha_s * s.dT * s.L
        changes = free_bolt + s.sigma_b / s.E_b * s.L, free_sleeve + s.sigma_s / s.E_s * s.L
        assert changes == approx((s.delta_s, s.delta_s), rel=1e-4)
        assert s.F > 0 and s.body.startswith("The bolt's arrow pulls")


def test_inclined_plane_by_the_stress_tensor(units):
    for s in variants("inclined-plane", units):
        slope = s.beta if s.measured_from == "axis" else np.pi / 2 - s.beta
        down, normal = np.array([np.cos(slope), -np.sin(slope)]), [np.sin(slope), np.cos(slope)]
        traction = np.diag([s.P / (s.b * s.h) * (1 if s.load == "pull" else -1), 0]) @ normal
        sigma, tau = traction @ normal, traction @ down
        assert (s.sigma, s.tau) == approx((sigma, abs(tau)), rel=1e-5)
        used = max(abs(sigma) / s.sigma_allow, abs(tau) / s.tau_allow)
        assert s.P_allow == approx(s.P / used, rel=1e-5)
        assert ("N points away" if sigma > 0 else "N points toward") in s.body
        assert ("V points down" if tau > 0 else "V points up") in s.body


def test_i_beam_by_the_beam_solver_and_strips(units):
    for s in variants("i-beam-shear", units):
        supports = [FixedSupport(0)] if s.beam == "cantilever" else [Support(0), Support(s.L)]
        loads = [] if s.beam == "force" else [DistributedLoad(0, s.L, s.w)]
        loads += [] if s.beam == "uniform" else [Force(s.a if s.beam == "force" else s.L, s.F)]
        V = max(reaction.force for reaction in Beam(s.L, supports, loads).reactions)
        y, dy = strips(0, s.h / 2)
        in_flange = y > s.h / 2 - s.t_f
        areas = np.where(in_flange, s.b_f, s.t_w) * dy
        I = 2 * areas @ y**2
        stresses = [V * Q / (I * s.t_w) for Q in (areas * in_flange @ y, areas @ y)]
        assert [s.V, s.I, s.tau_junction, s.tau_max] == approx([V, I, *stresses], rel=1e-3)
        assert "jumps up in the web" in s.distribution


def test_combined_loading_by_vectors(units):
    """x runs to the free end and y is up, so +z is on the left as seen from that end."""
    for s in variants("combined-loading-points", units, 1):
        force = np.array([s.P if s.axial == "pull" else -s.P, s.F if s.force == "up" else -s.F, 0])
        torque = np.array([s.T if s.torque == "anticlockwise" else -s.T, 0, 0])
        r = s.d / 2
        A, I, M_z = np.pi * r**2, np.pi * r**4 / 4, np.cross([s.L, 0, 0], force)[2]
        H, K, bottom = (force[0] / A - M_z * y / I for y in (r, 0, -r))
        shear_H, shear_K = (
            np.cross(torque, [0, y, z]) / (2 * I) + [0, force[1] * (r**2 - y**2) / (3 * I), 0]
            for y, z in ((r, 0), (0, r))
        )
        expected = H, np.linalg.norm(shear_H), K, np.linalg.norm(shear_K)
        assert (s.sigma_H, s.tau_H, s.sigma_K, s.tau_K) == approx(expected, rel=1e-5)
        assert s.block.startswith("Tension at the top" if H > 0 else "Compression at the top")
        assert ("greater" if abs(bottom) > abs(H) else "smaller") in s.block


def test_overhang_by_the_beam_solver(units):
    for s in variants("overhang-deflection", units):
        end = s.L + s.a
        if s.load == "uniform":
            load = DistributedLoad(0, s.L, s.w)
        else:
            load = Force(end if s.load == "tip force" else s.L / 2, s.F)
        beam = Beam(end, [Support(0), Support(s.L)], [load], EI=s.E * s.I)
        assert (s.theta_B, s.delta_C) == approx((beam.slope(s.L), beam.deflection(end)), rel=1e-5)
        assert ("bows upward" if beam.deflection(s.L / 2) > 0 else "bows downward") in s.shape
        assert ("smoothly upward" if beam.deflection(end) > 0 else "smoothly downward") in s.shape

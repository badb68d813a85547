"""Axial members and eccentric columns, against published values.

"VM" is Ansys's verification manual (ansys/pymapdl-examples, examples/verif-manual), which credits
Timoshenko. "Gere" is Mechanics of Materials, chapter 1, as worked in
FOSSEE/Python-Textbook-Companions. Any consistent units will do, so these keep inches and pounds.
"""

from math import pi

import numpy as np
import pytest
from pytest import approx

from exgen import InputError
from exgen import mechanics as m


def test_gere_1_3_pipe_shortens_and_widens():
    change = m.elongation(-140, 48, m.ring(6, 4.5).area, 30_000)
    assert change == approx(-0.018, abs=5e-4)
    assert m.poisson_ratio(0.000509 / 4.5, change / 48) == approx(0.30, abs=5e-4)


def test_an_incompressible_solid_has_a_third_of_its_modulus_in_shear():
    assert m.shear_modulus(3e6, 0.5) == approx(1e6)


def test_vm_1_bar_fixed_at_both_ends():
    drop = -m.elongation(-1500, 4, 1, 30e6) - m.elongation(-1000, 3, 1, 30e6)
    top = m.redundant_force(drop, m.axial_flexibility(10, 1, 30e6))
    assert (top, 1500 - top) == approx((900, 600))


def test_vm_3_heated_wires_share_a_load():
    copper = m.elongation(4000, 20, 0.2, 16e6) + m.thermal_elongation(92e-7, 10, 20)
    misfit = copper - m.thermal_elongation(70e-7, 10, 20)
    flexibility = m.axial_flexibility(20, 0.2, 16e6) + m.axial_flexibility(20, 0.1, 30e6)
    steel = m.redundant_force(misfit, flexibility)
    assert (steel / 0.1, (4000 - steel) / 0.2) == approx((19_695, 10_152), abs=1)


def test_a_support_beyond_a_gap_only_pushes():
    misfits = np.array([-3.0, 1.0, 5.0])
    assert m.redundant_force(misfits, 2).tolist() == [-1.5, 0.5, 2.5]
    assert m.redundant_force(misfits, 2, gap=0).tolist() == [0, 0.5, 2.5]
    assert m.redundant_force(misfits, 2, gap=2).tolist() == [0, 0, 1.5]


def test_vm_14_eccentric_column():
    channel = m.channel(8, 2.26, 0.39, 0.22)
    A, I, e = channel.area, channel.Iy, channel.c_left
    angle = m.secant_angle(4000, m.euler_load(30e6, I, 120))
    assert m.secant_deflection(e, angle) == approx(0.1086, rel=2e-3)
    assert m.secant_stress(4000, A, e, e, channel.ry, angle) == approx(2394.53, rel=1e-3)
    tips = m.secant_stress(4000, A, e, -channel.c_right, channel.ry, angle)
    assert tips == approx(-1803.63, rel=1e-3)


def test_secant_formula_stops_at_the_critical_load():
    assert m.secant_angle(1, 4) == approx(pi / 4)
    with pytest.raises(InputError, match="less than the critical load"):
        m.secant_angle(4, 4)


@pytest.mark.parametrize("d", [1e-6, 0.1, 0.3, 0.5, 0.7])
def test_hole_factor_is_near_heywoods(d):
    assert m.hole_factor(1, d) == approx(2 + (1 - d) ** 3, rel=0.025)


@pytest.mark.parametrize("narrow", [0.5, 0.65, 0.8])
def test_fillet_factor_rises_smoothly_as_the_fillet_sharpens(narrow):
    radii = (1 - narrow) / 2 / np.geomspace(0.2, 12, 120)
    factors = np.array([m.fillet_factor(1, narrow, r) for r in radii])
    assert 1 < factors[0] < 1.4
    assert factors[1:] / factors[:-1] == approx(1.012, abs=0.03)


@pytest.mark.parametrize("sizes", [(1, 1, 0.1), (1, 0.5, 0.001), (1, 0.5, 0)])
def test_a_fillet_off_the_chart_is_refused(sizes):
    with pytest.raises(InputError, match="fillet_factor"):
        m.fillet_factor(*sizes)

"""Published values and refusals.

"VM" is ansys/pymapdl-examples, examples/verif-manual, which credits Timoshenko. "Notebook" is
MechanicsMaterials.md in thomastron/thomastron.github.io, which is second-hand; each of its values
here was recomputed.
"""

from math import pi

import numpy as np
import pytest
from pytest import approx

from exgen import InputError
from exgen import mechanics as m


def test_notebook_twist_of_three_segments():
    J, segments = m.polar_moment(0.014), [(150, 0.4), (-130, 0.3), (-170, 0.5)]
    assert sum(m.twist_angle(T, L, 80e9, J) for T, L in segments) == approx(-0.212, abs=5e-4)


def test_notebook_shaft_for_five_horsepower():
    T = m.transmitted_torque(5 * 550 * 12, 175 * 2 * pi / 60)
    assert m.diameter_for_stress(T, 14500) == approx(0.858, abs=5e-4)


def test_notebook_shaft_fixed_at_both_ends():
    assert m.fixed_end_torque([0.2, 1.5, 0.3], [800, -500]) == approx(645)
    assert m.fixed_end_torque([0.3, 1.5, 0.2], [-500, 800]) == approx(-345)


def test_notebook_shear_in_an_i_beam():
    field = m.ShearField(m.i_section(0.24, 0.3, 0.02, 0.015), 80e3)
    assert (field.at(0.1), field.at(0)) == approx((22.6e6, 25.2e6), abs=0.05e6)
    assert field.at(0.1, "above") == approx(field.at(0.1) * 15 / 300)
    assert field.at(-0.1, "above") == approx(field.at(0.1))


def test_vm_2_loaded_overhangs_lift_the_span():
    loads = [m.DistributedLoad(x, x + 120, 10000 / 12) for x in (0, 360)]
    beam = m.Beam(480, [m.Support(120), m.Support(360)], loads, EI=30e6 * 7892)
    assert beam.deflection(240) == approx(0.182, abs=5e-4)


def test_notebook_tip_of_an_overhang():
    beam = m.Beam(288, [m.Support(0), m.Support(144)], [m.Force(288, 5)], EI=29000 * 125)
    assert beam.largest_deflection == approx((-2.75, 288), abs=5e-3)


def test_triangular_load_deflects_most_just_past_midspan():
    beam = m.Beam(1, [m.Support(0), m.Support(1)], [m.DistributedLoad(0, 1, 0, 1)], EI=1)
    assert beam.largest_deflection == approx((-0.00652, 0.5193), rel=5e-4)
    assert (beam.slope(0), beam.slope(1)) == approx((-7 / 360, 1 / 45))


def test_slope_jumps_at_a_hinge():
    beam = m.Beam(2, [m.FixedSupport(0), m.Support(2)], [m.Force(1, 6)], [1], EI=1)
    assert (beam.slope(1, "left"), beam.slope(1, "right")) == approx((-3, 2))


def test_cantilevers_hinged_together_share_a_force_by_their_stiffness():
    beam = m.Beam(3, [m.FixedSupport(0), m.FixedSupport(3)], [m.Force(1, 9)], [1], EI=1)
    assert [reaction.force for reaction in beam.reactions] == approx([8, 1])
    assert beam.largest_deflection == approx((-8 / 3, 1))


@pytest.mark.parametrize(
    ("section", "y", "times_mean"),
    [
        (m.rectangle(2, 3), 0, 1.5),
        (m.circle(2), 0, 4 / 3),
        (m.ring(2, 1), 0, 4 / 3 * 7 / 5),
        (m.triangle(2, 3, 1), 1.5, 1.5),
        *((m.circle(2), y, 0) for y in (-5, -1, 1, 5)),
        *((m.rectangle(2, 3), y, 0) for y in (-1.5, 1.5)),
    ],
)
@pytest.mark.parametrize("side", ["below", "above"])
def test_shear_stress_of_standard_shapes(section, y, times_mean, side):
    assert m.ShearField(section, section.area).at(y, side) == approx(times_mean, abs=1e-8)


def test_closed_forms_take_arrays():
    assert m.polar_moment(np.array([2.0, 4.0]), 1) == approx([15 * pi / 32, 255 * pi / 32])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: m.Beam(1, [m.FixedSupport(0)], []).deflection(1), "Add EI"),
        (lambda: m.Beam(1, [m.FixedSupport(0)], [], EI=0), "greater than zero"),
        (lambda: m.Beam(1, [m.Support(0)], [], EI=1), "mechanism"),
        (lambda: m.Beam(1, [m.FixedSupport(0), m.Support(0)], [], EI=1), "one place"),
        (lambda: m.polar_moment(1, 1), "bore"),
        (lambda: m.fixed_end_torque([1, 2], [3, 4]), "each joint"),
        (lambda: m.ShearField(m.circle(np.ones(2)), 1), "plain numbers"),
        (lambda: m.ShearField(m.circle(1), 1).at(0, "left"), "below"),
        (lambda: m.ShearField(m.circle(1), 1).at(float("nan")), "finite"),
    ],
)
def test_refusals_name_the_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()

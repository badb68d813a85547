"""Closed forms against course-note cases, in N, mm and MPa unless a case says otherwise."""

import math

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from grader.errors import InputError


def close(*values):
    return approx(values if len(values) > 1 else values[0], rel=1e-5)


def test_t_column():
    s = m.t_section(200, 20, 15, 180)
    M = m.eccentric_moment(-100e3, -40)
    tip, flange = (m.normal_stress(-100e3, s.area, M, s.Ix, y) for y in (-s.c_bottom, s.c_top))
    assert (s.y_bar, s.Ix, tip, flange) == close(149.7015, 23542740, -40.36022, -6.379466)


def test_masonry_pier_in_kn_and_m():
    s = m.rectangle(3, 2)
    assert m.corner_stress(-1000, s.area, -150, s.Sx, -300, s.Sy) == close(-341.6667)
    assert m.biaxial_stress(-1000, s.area, -150, s.Ix, -1, -300, s.Iy, -1.5) == close(8.333333)
    assert m.core_usage(0.3, m.rectangle_core_limit(3), 0.15, m.core_limit(s.Ix, 6, 1)) == close(
        1.05
    )


def test_chain_link():
    s = m.circle(12)
    assert m.extreme_stress(700, s.area, 700 * 16, s.Sx) == close(72.20919)
    assert m.neutral_axis_distance(s.Ix, s.area, 16) == close(0.5625)
    assert m.neutral_axis_offset(700, s.area, 700 * 16, s.Ix) == close(-0.5625)


def test_s_shape_in_kip_and_in():
    bending = m.fibre_stress(4.75, 24.7), m.fibre_stress(1.5, 2.91)
    assert m.near_side_load(12, 7.46, *bending) == close(14.25483)
    assert math.degrees(m.neutral_axis_tilt(4.75, 1.5, 24.7 * 5, 2.91 * 2.33)) == close(80.13749)


def test_cracked_slab():
    n = m.modular_ratio(200, 25)
    nA_s = m.transformed(n, m.bar_area(16, 2))
    x = m.cracked_depth(300, 100, nA_s)
    I = m.cracked_second_moment(300, 100, nA_s, x)
    assert (x, I) == close(36.81247, 17833030)
    assert m.cracked_stresses(4.5e6, I, n, 100, x) == close(-9.289284, 127.5583)


def test_unequal_limits():
    s = m.t_section(90, 20, 30, 40)
    e = s.y_bar - 10
    assert m.far_side_load(30, s.area, m.bending_stress(e, s.Ix, s.c_top)) == close(79714.29)
    assert m.near_side_load(120, s.area, m.fibre_stress(e, s.S_bottom)) == close(76965.52)
    assert m.StressField.eccentric(s, -1, 0, -e).load_factor(30, 120) == close(76965.52)
    assert m.StressField.eccentric(m.rectangle(60, 100), -1, 30, 50).load_factor(20, 80) == close(
        24e3
    )


def test_no_load_inside_the_core_reaches_the_far_limit():
    assert m.far_side_load(30, 6, m.fibre_stress(np.array([0.5, 2]), 6)).tolist() == [math.inf, 180]


def test_curvature():
    rho = m.radius_of_curvature(3e6, 165e3, 868e3)
    assert (rho, m.anticlastic_radius(rho, 0.25)) == close(47740, 190960)
    assert m.curvature(3e6, 165e3, 868e3) == close(1 / 47740)
    assert m.curvature_stress(165e3, 22, rho) == close(76.03687)


def test_inclined_couple():
    s, alpha = m.rectangle(40, 90), math.radians(30)
    Mx, My = m.resolve(180e3, alpha)
    assert m.corner_stress(0, s.area, Mx, s.Sx, My, s.Sy) == close(6.636751)
    assert math.degrees(m.neutral_axis_tilt(Mx, My, s.Ix, s.Iy)) == close(71.11246)
    assert math.degrees(m.neutral_axis_angle(Mx, My, s.Ix, s.Iy)) == close(-71.11246)


def test_z_section():
    s = m.z_section(100, 80, 12)
    assert (s.Ixy, s.I1, s.I2) == close(2872320, 6626091, 807508.5)
    assert m.unsymmetric_stress(-1.5e6, 0, s.Ix, s.Iy, s.Ixy, 74, 50) == close(13.96897)
    assert math.degrees(m.neutral_axis_angle(-1.5e6, 0, s.Ix, s.Iy, s.Ixy)) == close(41.43093)
    phi = m.neutral_axis_angle(2, -3, s.Ix, s.Iy, s.Ixy)
    assert m.StressField(s, 0, 2e6, -3e6).at(math.cos(phi), math.sin(phi)) == approx(0)


def test_bent_strip():
    rho = m.loop_radius(900)
    t = 2 * m.distance_at_strain(m.elastic_strain(420, 200e3), rho)
    strip = m.rectangle(8, t)
    assert (t, m.curvature_moment(200e3, strip.Ix, rho)) == close(0.6016057, 202.6805)
    assert m.allowable_moment(420, strip.Sx) == close(202.6805)


def test_composite_bar():
    side = m.rectangle(10, 75)
    bar = m.Composite([(side.moved(-14) + side.moved(14), 100e3), (m.rectangle(18, 75), 200e3)])
    assert bar.stress(0, 14, 37.5, Mx=4.5e6) == close(85.71429)
    assert bar.stress(1, 0, 37.5, Mx=4.5e6) == close(171.4286)


def test_pre_compression():
    s = m.rectangle(200, 450)
    assert m.axial_prestress(s.area, 15, 1.5) == close(607.5e3)
    assert m.axial_prestress_moment(s.Sx, 15, 1.5) == close(55.6875e6)
    assert m.eccentric_prestress(s.area, 15) == close(675e3)
    assert m.eccentric_prestress_moment(s.Sx, 15) == close(101.25e6)
    with pytest.raises(InputError, match="helps only if"):
        m.axial_prestress(s.area, 1.5, 15)


def test_chimney_in_m():
    assert (m.core_radius(3, 2), m.core_radius(4)) == close(0.5416667, 0.5)
    assert m.no_tension_depth(m.core_radius(3, 2), 0.5, 9.81) == close(21.255)


def test_euler_column():
    s, L_e = m.rectangle(40, 60), m.effective_length(3000, "fixed-pinned")
    slenderness = m.slenderness(L_e, s.r_min)
    assert (slenderness, m.euler_load(200e3, s.Iy, L_e)) == close(183.7117, 140367.7)
    assert m.euler_stress(200e3, slenderness) == close(140367.7 / 2400)
    assert m.limiting_slenderness(200e3, 250) == close(88.85766)


def test_end_conditions():
    ends = np.array(["fixed-free", "pinned-pinned", "fixed-fixed"])
    assert m.effective_length(3, ends) == approx([6, 3, 1.5])
    with pytest.raises(InputError, match='Did you mean "fixed-pinned"'):
        m.effective_length(3, "fixed-pined")


def test_both_limits_of_a_medium_column_belong_to_it():
    short, medium, long = m.column_class(np.array([0.23, 0.24, 0.9, 0.91]), 0.03)
    assert short.tolist() == [True, False, False, False]
    assert medium.tolist() == [False, True, True, False]
    assert long.tolist() == [False, False, False, True]

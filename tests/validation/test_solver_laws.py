"""What must hold for any section: equilibrium, invariance, and the meaning of the core."""

import cmath
import math

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from exgen import mechanics as m
from tests.validation.oracles import SHAPES, placed_shape

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
shapes = st.builds(placed_shape, st.sampled_from(SHAPES), st.integers(0, 1000))
tenths = st.integers(-10, 10).map(lambda n: n / 10)
actions = st.tuples(tenths, tenths, tenths).map(lambda a: (1e5 * a[0], 5e6 * a[1], 5e6 * a[2]))


def integral(corners, integrand):
    """Over a fan of triangles by their mid-side points, which is exact for a quadratic."""
    a = np.array(corners)
    b, apex = np.roll(a, -1, axis=0), a[0]
    u, v = a - apex, b - apex
    areas = (u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]) / 2
    heights = sum(integrand(*((p + q) / 2).T) for p, q in ((a, b), (a, apex), (b, apex))) / 3
    return np.sign(areas.sum()) * (areas * heights).sum(axis=-1)


@seeded
@given(shapes, actions)
def test_stresses_integrate_back_to_the_loads(shape, loads):
    section, outer, hole = shape
    field = m.StressField(section, *loads)

    def resultants(x, y):
        return field.at(x, y) * np.array([np.ones_like(x), y - section.y_bar, x - section.x_bar])

    total = integral(outer, resultants) - (integral(hole, resultants) if hole else 0)
    assert total / (1e5, 5e6, 5e6) == approx(np.divide(loads, (1e5, 5e6, 5e6)), abs=5e-4)


@seeded
@given(shapes, actions, st.floats(-7, 7), st.floats(-1e3, 1e3), st.floats(-1e3, 1e3))
def test_moving_and_turning_a_section_with_its_loads_changes_nothing(shape, loads, angle, x, y):
    before, (N, Mx, My) = shape[0], loads
    after = before.turned(angle).moved(x, y)
    assert (after.area, after.I1, after.I2) == approx((before.area, before.I1, before.I2))
    turn = cmath.exp(1j * angle)
    centroid = complex(before.x_bar, before.y_bar) * turn + complex(x, y)
    assert complex(after.x_bar, after.y_bar) == approx(centroid, abs=1e-8)
    couple = complex(My, Mx) * turn
    old, new = m.StressField(before, N, Mx, My), m.StressField(after, N, couple.imag, couple.real)
    assert new.greatest.stress == approx(old.greatest.stress, abs=1e-6)
    assert new.least.stress == approx(old.least.stress, abs=1e-6)


@seeded
@given(shapes)
def test_turning_back_by_the_principal_angle_removes_the_product(shape):
    section = shape[0]
    upright = section.turned(-section.principal_angle)
    expected = section.I1, section.I2, 0
    assert (upright.Ix, upright.Iy, upright.Ixy) == approx(expected, abs=1e-9 * section.I1)


@seeded
@given(shapes)
def test_a_load_on_the_core_edge_gives_zero_extreme_stress(shape):
    section, outer, _ = shape
    core = np.array(m.core_outline(section)) - (section.x_bar, section.y_bar)
    for e in core[:: math.ceil(len(core) / 8)]:
        field = m.StressField.eccentric(section, -section.area, *e)
        assert field.greatest.stress == approx(0, abs=1e-9)
        assert field.at(*np.array(outer).T).max() == approx(0, abs=2e-4)
        assert m.in_core(section, *e)
        assert not m.in_core(section, *(1.0001 * e))
    # No corner of the core is missing if its sides lie on its edge too.
    for e in (core + np.roll(core, 1, axis=0)) / 2:
        assert not m.in_core(section, *(1.01 * e))


@seeded
@given(shapes, actions.filter(lambda loads: loads[1] or loads[2]))
def test_stress_is_zero_along_the_neutral_axis(shape, loads):
    field = m.StressField(shape[0], *loads)
    x, y, angle = field.neutral_axis
    for along in (-50, 80):
        point = x + along * math.cos(angle), y + along * math.sin(angle)
        assert field.at(*point) == approx(0, abs=1e-7)

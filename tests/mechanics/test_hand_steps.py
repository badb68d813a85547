from math import cos, pi, sin

import numpy as np
import pytest
from pytest import approx

from exgen.mechanics import (
    centroid,
    cracked_quadratic,
    distance_at_strain,
    edge_second_moment,
    elastic_strain,
    first_moment,
    nearer_principal_angle,
    ring_steps,
)


def test_centroid_of_a_tee_from_first_moments():
    assert centroid(first_moment(1800, 50) + first_moment(1200, 20), 3000) == approx(38)


def test_cracked_quadratic():
    # 100 x²/2 = 1000 (100 - x) is x² + 20 x - 2000 = 0.
    assert cracked_quadratic(100, 100, 1000) == approx((20, 2000, 91.6515, 35.8258), rel=1e-5)


def test_a_rectangle_about_its_edge_is_half_of_one_twice_as_deep_about_its_middle():
    assert edge_second_moment(3, 5) == approx(3 * 10**3 / 12 / 2)


def test_a_ring_of_three_by_two():
    assert ring_steps(3.0, 2.0) == approx((5, 3.926991, 65, 3.190680))


def test_the_fibre_found_stretches_as_its_stress_demands():
    c = distance_at_strain(elastic_strain(400, 200e3), 250)
    assert (250 + c) / 250 == approx(1.002, rel=1e-9)


@pytest.mark.parametrize(("Ix", "Iy", "Ixy"), [(9, 2, 3), (9, 2, -3), (2, 9, 3)])
def test_the_nearer_principal_axis_is_an_eigenvector(Ix, Iy, Ixy):
    angle = nearer_principal_angle(Ix, Iy, Ixy)
    tensor, axis = np.array([[Ix, -Ixy], [-Ixy, Iy]]), np.array([cos(angle), sin(angle)])
    least, greatest = np.linalg.eigvalsh(tensor)
    assert abs(angle) < pi / 4
    assert tensor @ axis == approx((greatest if Ix > Iy else least) * axis)

from math import cos, pi, sin

import numpy as np
import pytest
from pytest import approx

from exgen.mechanics.bending_steps import (
    distance_at_strain,
    elastic_strain,
    nearer_principal_angle,
)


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

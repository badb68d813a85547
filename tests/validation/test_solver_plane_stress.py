"""Plane stress and failure, against published values and NumPy's tensor algebra."""

from math import pi, radians

import numpy as np
import pytest

from exgen import mechanics as m

STATES = [
    *np.random.default_rng(7).uniform(-200, 200, (40, 3)),
    *[(50, 50, 0), (50, 50, -20), (10, 80, 0), (80, 10, 0), (0, 0, 30), (-40, 0, 0)],
]


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9)


def direction(angle):
    return np.array([np.cos(angle), np.sin(angle)])


def test_published_circle_and_vessels():
    """thomastron/thomastron.github.io, MechanicsMaterials.md."""
    centre, radius = m.stress_circle(-20, 90, 60)
    assert (*m.principal_values(centre, radius), radius) == pytest.approx(
        (116.4, -46.4, 81.4), abs=0.05
    )
    assert 20e3 / m.hoop_stress(1, 24, 0.5) == pytest.approx(417, abs=0.5)
    assert 20e3 / m.longitudinal_stress(1, 24, 0.5) == pytest.approx(833, abs=0.5)


def test_principal_values_and_turned_faces():
    for turn, (x, y, xy) in enumerate(STATES):
        tensor, n, t = np.array([[x, xy], [xy, y]]), direction(turn), direction(turn + pi / 2)
        least, greatest = np.linalg.eigvalsh(tensor)
        assert m.principal_values(*m.stress_circle(x, y, xy)) == close((greatest, least))
        assert m.stress_on_plane(x, y, xy, turn) == close((n @ tensor @ n, t @ tensor @ n))
        angle = m.principal_direction(x, y, xy)
        assert -pi / 2 < angle <= pi / 2
        assert tensor @ direction(angle) == close(greatest * direction(angle))


@pytest.mark.parametrize(("rosette", "step"), [(m.rectangular_rosette, 45), (m.delta_rosette, 60)])
def test_a_rosette_recovers_the_strain_that_it_read(rosette, step):
    gauges = [direction(radians(step * i)) for i in range(3)]
    for x, y, xy in STATES:
        tensor = np.array([[x, xy], [xy, y]])
        found = rosette(*(n @ tensor @ n for n in gauges))
        assert found == close((x, y, 2 * xy))
        assert m.principal_values(*m.strain_circle(*found))[::-1] == close(
            tuple(np.linalg.eigvalsh(tensor))
        )


def test_hookes_law_against_lames_form():
    E, nu = 70.0, 0.33
    stiffness = E * nu / (1 + nu) / (1 - 2 * nu) * np.ones((3, 3)) + E / (1 + nu) * np.eye(3)
    for x, y, z in STATES:
        strains = np.linalg.solve(stiffness, [x, y, z])
        assert m.hooke_strain(x, y + z, E, nu) == close(strains[0])
        assert m.volume_strain(x + y + z, E, nu) == close(strains.sum())
        assert m.hooke_stress(*np.linalg.solve(stiffness, [x, y, 0])[:2], E, nu) == close(x)


def test_yield_criteria_against_the_whole_tensor():
    for x, y, xy in STATES:
        tensor = np.array([[x, xy, 0], [xy, y, 0], [0, 0, 0]])
        in_plane = np.linalg.eigvalsh(tensor[:2, :2])
        deviator = tensor - np.trace(tensor) / 3 * np.eye(3)
        assert m.tresca_stress(*in_plane) == close(np.ptp(np.linalg.eigvalsh(tensor)))
        assert m.mises_stress(*in_plane) == close(np.sqrt(1.5 * (deviator**2).sum()))

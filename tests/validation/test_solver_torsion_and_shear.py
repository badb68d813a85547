"""Torsion constants and first moments against sectionproperties, which meshes the section."""

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from tests.validation.oracles import SHAPES, box_corners, oracle, placed_shape

analysis = oracle("sectionproperties.analysis")
pre = oracle("sectionproperties.pre")
shapely = oracle("shapely")


def meshed(polygon, size=0):
    mesh = pre.Geometry(polygon).create_mesh(mesh_sizes=size, coarse=not size)
    section = analysis.Section(mesh)
    section.calculate_geometric_properties()
    return section


def torsion_constant(polygon):
    section = meshed(polygon, polygon.area / 40)
    section.calculate_frame_properties()
    return section.get_j()


@pytest.mark.parametrize("seed", range(2))
def test_round_shaft(seed):
    d = np.random.default_rng(seed).uniform(30, 90)
    bore = 0.7 * d * seed
    outside, hole = (shapely.Point(0, 0).buffer(size / 2, quad_segs=16) for size in (d, bore))
    # Chords lose 0.3 % of J.
    assert m.polar_moment(d, bore) == approx(torsion_constant(outside - hole), rel=5e-3)


@pytest.mark.parametrize("seed", range(2))
def test_thin_box(seed):
    rng = np.random.default_rng(seed)
    (b, h), (t_1, t_2) = rng.uniform(80, 120, 2), rng.uniform(2, 4, 2)
    tube = shapely.box(0, 0, b, h) - shapely.box(t_2, t_1, b - t_2, h - t_1)
    b_m, h_m = b - t_2, h - t_1
    J = m.tube_torsion_constant(b_m * h_m, (2 * b_m, t_1), (2 * h_m, t_2))
    # Thin-wall theory leaves out the corners and each wall's own stiffness.
    assert approx(torsion_constant(tube), rel=0.025) == J


@pytest.mark.parametrize("name", SHAPES)
def test_first_moment_and_mean_stress(name):
    seed = SHAPES.index(name)
    ours, outer, hole = placed_shape(name, seed, count=120)
    whole, field = shapely.Polygon(outer, [hole] if hole else None), m.ShearField(ours, 1e3)
    left, bottom, right, top = whole.bounds
    y = bottom + (top - bottom) * np.random.default_rng(seed).uniform(0.2, 0.8)
    above = whole & shapely.Polygon(box_corners(left - 1, right + 1, y, top + 1))
    pieces = [meshed(piece) for piece in shapely.get_parts(above)]
    theirs = meshed(whole)
    x_bar, y_bar = theirs.get_c()
    Qx = sum(piece.get_q()[0] - piece.get_area() * y_bar for piece in pieces)
    Qy = sum(piece.get_q()[1] - piece.get_area() * x_bar for piece in pieces)
    rel = 3e-3 if len(outer) + len(hole or ()) > 20 else 1e-7
    assert field.first_moment(y) == approx(Qx, rel=rel)

    # The flow balances the change in the normal force above the cut, over a unit length.
    stresses = theirs.calculate_stress(mxx=1e3).get_stress()[0]["sig_zz"]
    places = theirs.mesh["vertices"] - (x_bar, y_bar)
    per_x, per_y = np.linalg.lstsq(places, stresses, rcond=None)[0]
    width = (whole & shapely.LineString([(left - 1, y), (right + 1, y)])).length
    assert field.at(y) == approx((per_y * Qx + per_x * Qy) / width, rel=rel)

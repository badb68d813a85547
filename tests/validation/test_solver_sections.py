"""Section properties and stresses against sectionproperties, and geometry against Shapely."""

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from grader.errors import InputError
from tests.validation.oracles import SHAPES, oracle, placed_shape

analysis = oracle("sectionproperties.analysis")
pre = oracle("sectionproperties.pre")
shapely = oracle("shapely")


def meshed(outer, hole=None):
    geometry = pre.Geometry(shapely.Polygon(outer, [hole] if hole else None))
    section = analysis.Section(geometry.create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties()
    return section


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", SHAPES)
def test_properties_and_stresses(name, seed):
    ours, outer, hole = placed_shape(name, seed, count=120)
    theirs = meshed(outer, hole)
    # Their curves are chords, which lose up to a thousandth of a second moment.
    rel = 1.5e-3 if len(outer) + len(hole or ()) > 20 else 1e-8
    assert ours.area == approx(theirs.get_area(), rel=rel)
    assert (ours.x_bar, ours.y_bar) == approx(theirs.get_c(), abs=rel * ours.r_min)
    assert (ours.Ix, ours.Iy, ours.Ixy) == approx(theirs.get_ic(), abs=rel * ours.I1)
    assert approx(theirs.get_ip(), rel=rel) == (ours.I1, ours.I2)
    assert (ours.rx, ours.ry) == approx(theirs.get_rc(), rel=rel)
    assert ours.r_min == approx(min(theirs.get_rp()), rel=rel)
    top, bottom, right, left = theirs.get_z()
    moduli = ours.S_top, ours.S_bottom, ours.S_right, ours.S_left, ours.Sx, ours.Sy
    assert moduli == approx((top, bottom, right, left, min(top, bottom), min(right, left)), rel=rel)
    if ours.I1 > 1.05 * ours.I2:
        assert np.sin(ours.principal_angle - np.radians(theirs.get_phi())) == approx(0, abs=rel)

    N, Mx, My = np.random.default_rng([seed, len(name)]).uniform(-1, 1, 3) * (1e5, 5e6, 5e6)
    field = m.StressField(ours, N, Mx, My)
    # Their myy follows the right-hand rule, so it compresses the side that our My stretches.
    stresses = theirs.calculate_stress(n=N, mxx=Mx, myy=-My).get_stress()[0]["sig_zz"]
    margin = 2 * rel * np.abs(stresses).max()
    assert field.at(*theirs.mesh["vertices"].T) == approx(stresses, abs=margin)
    extremes = field.least.stress, field.greatest.stress
    assert extremes == approx((stresses.min(), stresses.max()), abs=margin)


@pytest.mark.parametrize("name", SHAPES)
def test_a_load_on_the_core_edge_leaves_their_least_stress_at_zero(name):
    ours, outer, hole = placed_shape(name, 5, count=80)
    theirs = meshed(outer, hole)
    core = m.core_outline(ours)
    for x, y in core[:: len(core) // 2]:
        loads = {"n": ours.area, "mxx": ours.area * (y - ours.y_bar)}
        result = theirs.calculate_stress(**loads, myy=-ours.area * (x - ours.x_bar))
        assert result.get_stress()[0]["sig_zz"].min() == approx(0, abs=5e-3)


@pytest.mark.parametrize("seed", range(3))
def test_composite_stresses(seed):
    rng = np.random.default_rng(seed)
    b, h, t, e = rng.uniform(20, 60, 4)
    moduli = rng.uniform(1e4, 2e5, 2)
    pieces = m.rectangle(b, h), m.rectangle(80, t).moved(e / 2, (h + t) / 2)
    outlines = (
        shapely.box(-b / 2, -h / 2, b / 2, h / 2),
        shapely.box(e / 2 - 40, h / 2, e / 2 + 40, h / 2 + t),
    )
    geometries = [
        pre.Geometry(outline, pre.Material(str(E), E, 0.3, 1, 1, "grey"))
        for outline, E in zip(outlines, moduli, strict=True)
    ]
    theirs = analysis.Section(pre.CompoundGeometry(geometries).create_mesh([0, 0], coarse=True))
    theirs.calculate_geometric_properties()
    ours = m.Composite(list(zip(pieces, moduli, strict=True)))
    for index, point in enumerate([(b / 5, -h / 3), (e / 2 + 11, h / 2 + t / 3)]):
        [(stress, _, _)] = theirs.get_stress_at_points([point], n=2e4, mxx=3e6, myy=1e6)
        assert ours.stress(index, *point, N=2e4, Mx=3e6, My=-1e6) == approx(stress, rel=1e-7)


def test_overlaps_and_stray_holes_are_refused_exactly_when_shapely_finds_them():
    rng = np.random.default_rng(7)
    verdicts = set()
    for seed in range(60):
        (a, *a_outline), (b, *b_outline) = (
            placed_shape(name, seed, count=300) for name in rng.choice(SHAPES, 2)
        )
        first, second = (shapely.Polygon(o, [h] if h else None) for o, h in (a_outline, b_outline))
        b = b.map(lambda length: length / 5)
        second = shapely.transform(second, lambda points: points / 5)
        for shift in rng.normal((a.x_bar - b.x_bar, a.y_bar - b.y_bar), 40, (4, 2)):
            moved = shapely.transform(second, lambda points, shift=shift: points + shift)
            for sign, stray in (("__add__", moved & first), ("__sub__", moved - first)):
                try:
                    getattr(a, sign)(b.moved(*shift))
                    is_refused = False
                except InputError:
                    is_refused = True
                assert is_refused == (stray.area > 0), (seed, sign, stray.area)
                verdicts.add((sign, is_refused))
    assert len(verdicts) == 4


def test_polygons_are_refused_exactly_when_shapely_finds_a_crossing():
    rng = np.random.default_rng(3)
    verdicts = set()
    for _ in range(300):
        corners = rng.uniform(0, 1, (rng.integers(4, 8), 2))
        try:
            m.polygon(corners)
            is_valid = True
        except InputError:
            is_valid = False
        assert is_valid == shapely.Polygon(corners).is_valid, corners
        verdicts.add(is_valid)
    assert verdicts == {True, False}

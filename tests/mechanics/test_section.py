import math

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from grader.errors import InputError
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Symbol, as_formula
from grader.quantities.units import LENGTH

plate = m.rectangle(4, 2)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: m.rectangle(0, 1), "b must be greater than zero"),
        (lambda: m.circle(np.array([1.0, -2.0])), "greater than zero, not -2"),
        (lambda: m.circle(math.nan), "finite number"),
        (lambda: m.circle("12 mm"), "finite number in SI units"),
        (lambda: m.ring(2, 2), "inner diameter"),
        (lambda: m.box(4, 8, 2), "side walls"),
        (lambda: m.box(8, 4, 2), "top and bottom walls"),
        (lambda: m.t_section(1, 1, 2, 5), "narrower than the flange"),
        (lambda: m.i_section(2, 5, 1, 1), "two flanges"),
        (lambda: m.angle(5, 1, 1), "both legs"),
        (lambda: m.z_section(2, 5, 1), "half of h"),
        (lambda: m.sector(1, 30), "in radians"),
        (lambda: m.polygon([(0, 0), (1, 1)]), "from 3 to"),
        (lambda: m.polygon([1, 2, 3]), "pairs"),
        (lambda: m.polygon([(0, 0), (1, 1), (2, 2)]), "no area"),
        (lambda: m.polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), "sides cross"),
        (lambda: m.polygon([(0, 0), (1, 0), (0, 1)] * 2), "sides cross"),
        (lambda: plate + plate, "overlap"),
        (lambda: plate + m.circle(1), "overlap"),
        (lambda: m.circle(2) + m.circle(2).turned(0.3).moved(1.2, 1.5999), "overlap"),
        (lambda: plate - m.circle(1).moved(9, 0), "hole lies outside"),
        (lambda: plate - m.circle(1).moved(1.50001, 0.1), "hole lies outside"),
        (lambda: plate - m.circle(1) - m.circle(1).moved(0.9), "another hole"),
        (lambda: plate - plate, "no material"),
        (lambda: plate.moved(math.inf), "finite"),
        (lambda: m.circle(Symbol("d", LENGTH)).farthest(1, 0), "plain numbers"),
        (lambda: m.core_outline(m.circle(Symbol("d", LENGTH))), "plain numbers"),
        (lambda: m.circle(Symbol("d", LENGTH)).parts[0].outline(), "plain numbers"),
        (lambda: m.StressField(m.circle(np.ones(2)), 1, 1).neutral_axis, "plain numbers"),
        (lambda: m.StressField(plate, 1, np.ones(2)).greatest, "plain numbers"),
        (lambda: m.Composite([(plate, 1), (m.circle(1), 2)]), "overlap"),
    ],
)
def test_impossible_input_is_refused(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


@pytest.mark.parametrize("angle", [0, 0.4, math.pi / 2, 2.5])
@pytest.mark.parametrize("scale", [1e-4, 1, 3e3])
def test_parts_may_touch(angle, scale):
    def placed(section):
        return section.map(lambda length: length * scale).moved(0.1 * scale).turned(angle)

    pairs = [
        (plate, m.circle(2), 8 - math.pi),
        (m.circle(4), m.circle(2).moved(0.6, 0.8), 3 * math.pi),
        (m.circle(2), m.sector(1, 1).turned(0.2), math.pi - 1),
        (m.rectangle(2, 1), m.parabola(2, 1).moved(0, -0.5), 2 / 3),
        (m.parabola(4, 4), m.parabola(2, 1).moved(0, 3), 28 / 3),
    ]
    for solid, hole, area in pairs:
        cut = placed(solid) - placed(hole)
        assert cut.area == approx(area * scale**2)
        assert (cut + placed(hole)).bounds == approx(placed(solid).bounds, abs=1e-9 * scale)


def test_a_cut_out_moves_the_extreme_fibre():
    assert (plate - m.rectangle(4, 0.5).moved(0, 0.75)).bounds == approx((-2, 2, -1, 0.5))
    lower_half = m.circle(2).turned(0.3) - m.half_circle(1)
    assert lower_half.bounds == approx((-1, 1, -1, 0))
    assert lower_half.c_top == approx(4 / (3 * math.pi))


def test_the_tips_of_a_fillet_are_its_extreme_points():
    fillet = m.rectangle(1, 1).moved(0.5, 0.5) - m.quarter_circle(1)
    assert fillet.farthest(-1, -0.9) == approx((0, 1))


def test_a_concave_cut_out_leaves_a_curved_extreme_point():
    rounded = m.rectangle(1, 1).moved(0.5, 0.5) - m.spandrel(1, 1)
    assert rounded.farthest(1, -1) == approx((0.5, 0.25))


def test_validate_finds_what_formulas_could_not_know():
    b, t = Symbol("b", LENGTH), Symbol("t", LENGTH)

    def with_sizes(section):
        return section.map(lambda value: evaluate(as_formula(value), {"b": 4.0, "t": 1.0}))

    with_sizes(m.rectangle(b, b) - m.circle(t)).validate()
    with pytest.raises(InputError, match="hole lies outside"):
        with_sizes(m.rectangle(b, t) - m.circle(b)).validate()
    with pytest.raises(InputError, match="removes a whole outer face"):
        with_sizes(m.rectangle(b, b) - m.rectangle(b, t).moved(0, (b - t) / 2)).validate()


def test_holes_keep_positive_properties():
    _, hole = (plate - m.circle(1).moved(1, 0)).parts
    assert hole.is_hole
    assert (hole.area, hole.x, hole.Ix) == approx((math.pi / 4, 1, math.pi / 64))


def test_outlines_are_anticlockwise_and_fine_enough_to_draw():
    [part] = m.quarter_circle(2).mirrored().moved(5, 0).parts
    x, y = np.array(part.outline()).T
    assert (x.min(), x.max(), y.min(), y.max()) == approx((3, 5, 0, 2))
    assert (x * np.roll(y, -1) - y * np.roll(x, -1)).sum() / 2 == approx(math.pi, rel=2e-3)


def test_a_polygon_may_repeat_its_first_corner_and_lie_far_from_the_origin():
    square = m.polygon([(1e6 + x, 1e6 + y) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]])
    assert (square.area, square.Ix, square.Sx) == approx((1, 1 / 12, 1 / 6))
    assert len(m.core_outline(square)) == 4


def test_cores_of_standard_shapes():
    assert sorted(m.core_outline(m.rectangle(6, 12))) == [(-1, 0), (0, -2), (0, 2), (1, 0)]
    assert len(m.core_outline(m.i_section(10, 6, 1, 1))) == 4
    assert len(m.core_outline(m.t_section(6, 1, 1, 5))) == 6
    assert len(m.core_outline(m.angle(6, 8, 1))) == 5
    radii = np.hypot(*np.array(m.core_outline(m.ring(3, 2))).T)
    assert radii == approx(13 / 24)


def test_a_uniform_stress_has_no_neutral_axis():
    field = m.StressField(plate, N=-16)
    assert field.neutral_axis is None
    assert (field.least.stress, field.greatest.stress) == (-2, -2)
    assert field.load_factor(1, 10) == 5

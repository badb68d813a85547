import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from grader.errors import InputError

INCH = 0.0254
FIVE = ["W410x38.8", "W360x32.9", "W310x38.7", "W250x44.8", "W200x46.1"]
EVERY = [
    shape for family in "SW" for units in ("us", "si") for shape in m.steel_shapes(family, units)
]


@pytest.mark.parametrize("name", ["S10x25.4", "s10×25.4", " S 10 X 25,4 ", "S10*25.40"])
def test_names_are_read_forgivingly(name):
    shape = m.steel_shape(name)
    assert (shape.name, shape.other_name) == ("S10x25.4", "S250x37.8")
    assert (shape.area, shape.Sx, shape.Sy) == approx(
        (7.45 * INCH**2, 24.6 * INCH**3, 2.89 * INCH**3)
    )


def test_a_metric_name_gives_the_metric_table():
    shape = m.steel_shape("S250x37.8")
    assert (shape.mass, shape.area, shape.Ix, shape.Sx) == approx((37.8, 4810e-6, 51.2e-6, 403e-6))
    assert m.steel_shape("W310x60.0") is m.steel_shape("W310x60")


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(InputError, match=r'Did you mean "S10x25\.4"'):
        m.steel_shape("S10x25")
    with pytest.raises(InputError, match='Choose "S" or "W"'):
        m.steel_shapes("HP")


def test_every_row_agrees_with_itself_and_with_its_other_name():
    assert len(m.steel_shapes("S", "us")) == 28
    for shape in EVERY:
        other = m.steel_shape(shape.other_name)
        assert other.other_name == shape.name
        for field in ("area", "d", "b_f", "t_f", "t_w", "Ix", "Sx", "rx", "Iy", "Sy", "ry"):
            assert getattr(shape, field) == approx(getattr(other, field), rel=0.008), shape.name
        assert shape.Sx == approx(2 * shape.Ix / shape.d, rel=0.012), shape.name
        assert shape.mass == approx(7850 * shape.area, rel=0.03), shape.name
        assert shape.section.Ix == approx(shape.Ix, rel=0.05), shape.name


def test_look_ups_over_arrays():
    shapes = m.steel_shape(np.array([["S250x37.8", "W360x32.9"], ["w360x32.9", "S250x37.8"]]))
    assert shapes.mass.tolist() == [[37.8, 32.9], [32.9, 37.8]]
    chosen = m.lightest_shape(np.array([422.5e-6, 560e-6]), FIVE)
    assert chosen.name.tolist() == ["W360x32.9", "W410x38.8"]


def test_the_lightest_adequate_shape():
    assert m.lightest_shape(422.5e-6, FIVE).name == "W360x32.9"
    assert m.lightest_shape(m.steel_shape("W360x32.9").Sx, FIVE).name == "W360x32.9"
    assert m.lightest_shape(30 * INCH**3, ["W10x26", "W14x26", "W16x26"]).name == "W16x26"
    with pytest.raises(InputError, match="None of the 5 shapes"):
        m.lightest_shape(1e-3, FIVE)

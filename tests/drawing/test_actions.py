"""Arrows point the way that statics says."""

import pytest

from exgen.drawing import Figure
from exgen.mechanics import rectangle
from tests.drawing.variants import arrowheads, views


@pytest.mark.parametrize("side", ["right", "below"])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_arrows_of_a_pure_couple_oppose(side, sign):
    figure = Figure()
    view = figure.view()
    view.section(rectangle(0.2, 0.2))
    view.stress_across(-sign * 50e6, sign * 50e6, side)
    heads = arrowheads(views(figure.render("alt"))[1])
    outward, along = (1, 1j) if side == "right" else (1j, 1)
    assert len(heads) >= 6
    assert abs(sum(direction for _, direction in heads)) < 0.1
    for tip, direction in heads:
        is_tension = (tip / along).real * sign > 0
        assert direction == pytest.approx(outward if is_tension else -outward, abs=0.05)


def test_reinforcement_pulls_against_the_concrete():
    figure = Figure()
    figure.view().stress([(0.2, 0), (0.3, -10)], bars=[(0, 200)])
    heads = arrowheads(views(figure.render("alt"))[0])
    assert {(tip.imag > 1, round(direction.real)) for tip, direction in heads} == {
        (False, 1),
        (True, -1),
    }


def heads_on_cut(facing, **actions):
    figure = Figure()
    figure.view().cut((0, 0), facing, 1, **actions)
    return arrowheads(views(figure.render("alt"))[0])


def turning(head):
    tip, direction = head
    return (tip.conjugate() * direction).imag


@pytest.mark.parametrize(("facing", "outward"), [("right", 1), ("left", -1), ("up", 1j)])
def test_a_cut_has_the_usual_signs(facing, outward):
    ((_, pull),) = heads_on_cut(facing, N="N")
    ((_, push),) = heads_on_cut(facing, N="N", reverse="N")
    assert (pull, push) == pytest.approx((outward, -outward), abs=0.05)
    assert turning(*heads_on_cut(facing, V="V")) < 0
    assert (turning(*heads_on_cut(facing, M="M")) > 0) == (facing != "left")
    twist = [direction for _, direction in heads_on_cut(facing, T="T")]
    assert twist == pytest.approx([outward, outward], abs=0.05)


def test_an_arrow_ends_at_its_point():
    figure = Figure()
    figure.view().arrow((0, 0), (4, 3), "$u$")
    ((tip, direction),) = arrowheads(views(figure.render("alt"))[0])
    assert (tip / abs(tip), direction) == pytest.approx((0.8 + 0.6j, 0.8 + 0.6j), abs=0.03)

"""Arrows point the way that statics says."""

import re

import pytest

from exgen.drawing import Figure
from exgen.mechanics import rectangle
from tests.drawing.variants import SVG, Millimetres, arrowheads, symbols, texts, views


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


@pytest.mark.parametrize(("vector", "near_side"), [("right", -1), ("left", 1)])
def test_a_torque_turns_by_the_right_hand_rule(vector, near_side):
    # x × z = −y: about a vector to the right, the side toward the reader moves down.
    figure = Figure()
    view = figure.view()
    view.shaft([(1, 0.05)])
    view.torque((0.5, 0), vector)
    ((_, direction),) = arrowheads(views(figure.render("alt"))[0])
    assert direction.imag * near_side > 0.7


@pytest.mark.parametrize("angle", [0, 30, -70])
@pytest.mark.parametrize("sign", [1, -1])
def test_an_element_is_in_equilibrium_with_the_usual_signs(angle, sign):
    figure = Figure()
    figure.view().element(50 * sign, -20 * sign, 30 * sign, angle=angle)
    back = 1j ** (-angle / 90)
    heads = [(t * back, d * back) for t, d in arrowheads(views(figure.render("alt"))[0])]
    assert len(heads) == 8
    assert abs(sum(direction for _, direction in heads)) < 0.1
    assert sum(map(turning, heads)) == pytest.approx(0, abs=3)
    on_right = [d for tip, d in heads if tip.real > 24]
    on_top = [d for tip, d in heads if tip.imag > 24]
    assert sum(on_right) == pytest.approx(sign * (1 + 1j), abs=0.1)
    assert sum(on_top) == pytest.approx(sign * (1 - 1j), abs=0.1)


def test_an_element_labels_sizes_and_does_not_give_away_an_answers_sign():
    given, asked = symbols("s t")
    figure = Figure(Millimetres(s=-0.02, t=-0.03, secret={"t"}))
    figure.view().element(given, asked, 0)
    picture = figure.render("alt")
    assert texts(picture) == ["20 mm", "t"]
    for tip, direction in arrowheads(views(picture)[0]):
        assert ((tip.conjugate() * direction).real > 0) == (abs(tip.imag) > 1)


def test_mohrs_circle_has_the_published_points():
    # σx = −20, σy = 90 and τxy = 60 give 116.4 and −46.4; at 30°, σ = 59.46 and τ = 77.63.
    figure = Figure()
    figure.view().mohr(-20, 90, 60, angle=30)
    ink = views(figure.render("alt"))[0].find(f".//{SVG}path[@fill='#000']").get("d")
    dots = [complex(int(x) + 18, int(y)) for x, y in re.findall(r"M(-?\d+) (-?\d+)a18", ink)]
    unit = max(dot.real for dot in dots) / 116.4
    for point in (-46.4, 35, -20 + 60j, 90 - 60j, 35 + 81.4j, 59.46 + 77.63j):
        assert min(abs(dot / unit - point) for dot in dots) < 0.4, point

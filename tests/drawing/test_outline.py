from itertools import pairwise
from math import dist, pi

import pytest

from exgen.drawing.page.geometry import rounded, thickened
from exgen.drawing.page.outline import joined
from exgen.mechanics import shapes


def outline(section):
    return joined((part.outline(), part.is_hole) for part in section.parts)


def perimeter(loop):
    return sum(dist(p, q) for p, q in pairwise([*loop, loop[0]]))


@pytest.mark.parametrize(
    ("section", "lengths"),
    [
        (shapes.t_section(100, 20, 10, 80), [400]),
        (shapes.i_section(200, 100, 10, 6), [788]),
        (shapes.z_section(200, 80, 10), [700]),
        (shapes.box(100, 60, 5), [280, 320]),
        (shapes.rectangle(4, 2) - shapes.rectangle(1, 1).moved(1.5, 0.5), [12]),
        (shapes.rectangle(4, 2) - shapes.half_circle(1).moved(0, -1), [10 + pi]),
        (shapes.rectangle(4, 2) + shapes.half_circle(1).moved(0, 1), [10 + pi]),
    ],
)
def test_shared_edges_are_not_drawn(section, lengths):
    assert sorted(map(perimeter, outline(section).loops)) == pytest.approx(lengths, rel=0.002)


def test_a_ring_is_two_true_circles_with_an_empty_middle():
    ring = outline(shapes.ring(10, 6))
    assert [radius for _, _, radius in ring.circles] == pytest.approx([5, 3])
    assert ring.contains((4, 0))
    assert not ring.contains((2, 0))


def test_a_bent_bar_follows_its_bend():
    bar = thickened(rounded([(0, 0), (10, 0), (10, 10)], 4), 2)
    assert perimeter(bar) == pytest.approx(2 * (6 + 2 * pi + 6) + 2 * 2, rel=0.002)

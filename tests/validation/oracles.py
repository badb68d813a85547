"""Outside solvers, and random sections described both to them and to ours."""

import math

import numpy as np
import pytest

from exgen import mechanics as m


def oracle(module):
    return pytest.importorskip(module, reason=f"{module} is not installed")


def box_corners(left, right, bottom, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def arc_corners(r, first, last, count):
    return [(r * math.cos(t), r * math.sin(t)) for t in np.linspace(first, last, count)]


def outlined_shapes(rng, count):
    """Each shape at a random size, with its corners and its hole's, traced from its docstring."""
    b, h = rng.uniform(60, 200, 2)
    t, w = rng.uniform(5, 20, 2)
    apex, alpha = rng.uniform(-50, 250), rng.uniform(0.3, 2.8)
    x, y = b / 2, h / 2

    def with_left_half(right):
        return right + [(-px, py) for px, py in reversed(right)]

    def disc(r):
        return arc_corners(r, 0, 2 * math.pi, count)[:-1]

    i_half = [(x, -y), (x, t - y), (w / 2, t - y), (w / 2, y - t), (x, y - t), (x, y)]
    unequal = [(25, 0), (25, w), (t / 2, w), (t / 2, w + h), (x, w + h), (x, w + h + t)]
    channel = [(0, -y), (b, -y), (b, t - y), (w, t - y), (w, y - t), (b, y - t), (b, y), (0, y)]
    z_half = [(t / 2, y - t), (b - t / 2, y - t), (b - t / 2, y), (-t / 2, y)]
    turns = (np.arange(9) + rng.uniform(0, 0.8, 9)) * 2 * math.pi / 9
    radii = rng.uniform(30, 100, 9)
    star = list(zip(radii * np.cos(turns), radii * np.sin(turns), strict=True))
    steps = np.linspace(0, 1, count)
    return {
        "rectangle": (m.rectangle(b, h), box_corners(-x, x, -y, y), None),
        "circle": (m.circle(b), disc(x), None),
        "ring": (m.ring(b, b - 2 * t), disc(x), disc(x - t)),
        "box": (
            m.box(b, h, w, t),
            box_corners(-x, x, -y, y),
            box_corners(w - x, x - w, t - y, y - t),
        ),
        "t_section": (
            m.t_section(b, t, w, h),
            with_left_half([(w / 2, 0), (w / 2, h), (x, h), (x, h + t)]),
            None,
        ),
        "i_section": (m.i_section(h, b, t, w), with_left_half(i_half), None),
        "unequal_i_section": (
            m.unequal_i_section(b, t, t, h, 50, w),
            with_left_half(unequal),
            None,
        ),
        "channel": (m.channel(h, b, t, w), channel, None),
        "angle": (m.angle(b, h, t), [(0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h)], None),
        "z_section": (m.z_section(h, b, t), z_half + [(-px, -py) for px, py in z_half], None),
        "triangle": (m.triangle(b, h, apex), [(0, 0), (b, 0), (apex, h)], None),
        "left_triangle": (m.triangle(b, h), [(0, 0), (b, 0), (0, h)], None),
        "right_triangle": (m.triangle(b, h, b), [(0, 0), (b, 0), (b, h)], None),
        "half_circle": (m.half_circle(b), arc_corners(b, 0, math.pi, count), None),
        "quarter_circle": (
            m.quarter_circle(b),
            [(0, 0), *arc_corners(b, 0, math.pi / 2, count)],
            None,
        ),
        "sector": (m.sector(b, alpha), [(0, 0), *arc_corners(b, -alpha, alpha, count)], None),
        "parabola": (m.parabola(b, h), [(x * s, h * (1 - s * s)) for s in 2 * steps - 1], None),
        "spandrel": (m.spandrel(b, h), [*((b * s, h * s * s) for s in steps), (b, 0)], None),
        "polygon": (m.polygon(star), star, None),
        "clockwise_polygon": (m.polygon(star[::-1]), star, None),
        "holed_plate": (
            m.rectangle(b, h) - m.circle(30).moved(t / 2, -w / 2),
            box_corners(-x, x, -y, y),
            [(px + t / 2, py - w / 2) for px, py in disc(15)],
        ),
        "rounded_plate": (
            m.rectangle(b, h) - m.spandrel(b, t).moved(-x, -y) + m.half_circle(x).moved(0, y),
            [(b * s - x, t * s * s - y) for s in steps]
            + [(px, py + y) for px, py in arc_corners(x, 0, math.pi, count)],
            None,
        ),
        "cut_corner": (
            m.rectangle(b, h) - m.triangle(b, t).moved(-x, -y),
            [(x, -y), (x, y), (-x, y), (-x, t - y)],
            None,
        ),
    }


SHAPES = list(outlined_shapes(np.random.default_rng(0), 3))


def placed_shape(name, seed, count=400):
    """The shape mirrored, turned and moved at random, with its corners placed likewise."""
    rng = np.random.default_rng([seed, SHAPES.index(name)])
    section, outer, hole = outlined_shapes(rng, count)[name]
    angle = [0.0, rng.integers(1, 4) * math.pi / 2, rng.uniform(-3, 3)][seed % 3]
    shift = complex(*rng.uniform(-300, 300, 2))
    mirror = -1 if seed % 2 else 1

    def place(corners):
        points = [complex(mirror * x, y) * np.exp(1j * angle) + shift for x, y in corners]
        return [(point.real, point.imag) for point in points]

    section = section.mirrored() if seed % 2 else section
    return section.turned(angle).moved(shift.real, shift.imag), place(outer), hole and place(hole)

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Any

from exgen import Figure, Problem, Values, between, maximum, one_of, sqrt, where
from exgen.mechanics import (
    Part,
    Section,
    bending_stress,
    centroid,
    core_limit,
    core_outline,
    core_usage,
    first_moment,
    i_section,
    parallel_axis,
    rectangle,
    ring,
    t_section,
)

SHAPES = ["rectangle", "ring", "I", "T"]

problem = Problem("section-core", "Core of a section", topics=["eccentric-load", "columns"])
shape = problem.pick("shape", SHAPES)
# For a ring, h is the outside diameter and b the inside one. If each shape drew sizes of its own,
# two different draws could print the same numbers.
b = problem.given("b", between(300, 600, 20, "mm"), us=between(12, 24, 1, "in"))
h = problem.given("h", between(500, 800, 50, "mm"), us=between(20, 30, 2, "in"))
t = problem.given("t", one_of([100], "mm"), us=one_of([4], "in"))
e_x = problem.given(
    "e_x", between(10, 80, 5, "mm"), us=between(0.5, 3.25, 0.25, "in"), allow_zero=True
)
e_y = problem.given(
    "e_y", between(30, 130, 5, "mm"), us=between(1.25, 5, 0.25, "in"), allow_zero=True
)
D = problem.lookup("D", lambda h: h, [h], "mm")
d = problem.lookup("d", lambda b: b, [b], "mm")
h_w = problem.lookup("h_w", lambda h, t: h - t, [h, t], "mm")


def by_shape(formulas: Sequence[Any]) -> Any:
    """The formula for the picked shape, whose value is its place in SHAPES."""
    first, second, third, fourth = formulas
    return where(shape < 1, first, where(shape < 2, second, where(shape < 3, third, fourth)))


def total(term: Callable[[Part], Any], sections: Sequence[Section]) -> Any:
    """The sum of `term` over the parts of the picked shape."""
    terms = ([part.signed(term(part)) for part in section.parts] for section in sections)
    return sum(map(by_shape, zip_longest(*terms, fillvalue=0)))


problem.require(
    by_shape([h, h - b, h, h]) > 0, "a ring's outside diameter h must exceed its inside diameter b"
)
problem.require(by_shape([h, h, h - 2 * t, h_w]) > 0, "the flanges must leave room for a web")
problem.require((shape < 2) | (t < b), "the web must be narrower than the flange (t < b)")
problem.prefer((b >= 0.5 * h) & (b <= 0.8 * h), "b should be 0.5 to 0.8 times h")
tee = t_section(b, t, t, h_w)
sections = [rectangle(b, h), ring(D, d), i_section(h, b, t, t), tee]
# About x, an I is more quickly taken as a rectangle less the two gaps beside its web.
about_x = [*sections[:2], rectangle(b, h) - rectangle(b - t, h - 2 * t), tee]

A = problem.step("A", total(lambda part: part.area, sections), "10^3 mm^2", "Area", us="in^2")
c_x = problem.step("c_x", by_shape([b, D, b, b]) / 2, "mm", "From the centroid to the left edge")
Q = sum(first_moment(part.area, part.y) for part in tee.parts)
c_y = problem.step(
    "c_y",
    by_shape([h / 2, D / 2, h / 2, centroid(Q, A)]),
    "mm",
    "From the centroid to the bottom edge",
    note="{% if shape == 'T' %}Take first moments of the flange and web about the tip.{% endif %}",
)
I_x = problem.ask(
    "I_x",
    total(lambda p: parallel_axis(p.Ix, p.area, p.y - c_y if p in tee.parts else 0), about_x),
    "10^9 mm^4",
    "Second moment of area about the $x$ axis",
    us="10^3 in^4",
    note="{% if shape == 'I' %}The outer rectangle, less the two gaps beside the web."
    "{% elif shape == 'T' %}The flange, then the web, each with its parallel-axis term.{% endif %}",
)
I_y = problem.ask(
    "I_y",
    total(lambda part: part.Iy, sections),
    "10^9 mm^4",
    "Second moment of area about the $y$ axis",
    us="10^3 in^4",
)
k_x = problem.ask(
    "k_x",
    core_limit(I_y, A, c_x),
    "mm",
    "Distance from the centroid to the edge of the core, along $+x$",
    note="With the force on the core's edge, bending just cancels the direct stress at the "
    "opposite edge of the section: $P k_x c_x / I_y = P / A$.",
)
k_y = problem.ask(
    "k_y",
    core_limit(I_x, A, c_y),
    "mm",
    "Distance from the centroid to the edge of the core, along $+y$",
    note="A force above the centroid stretches the bottom edge.{% if shape == 'rectangle' %} For a "
    "rectangle, the two reaches come to $b/6$ and $h/6$: the middle-third rule.{% endif %}",
)
rhombus = core_usage(e_x, k_x, e_y, k_y)
tip, flange = (
    bending_stress(e_x, I_y, x) + bending_stress(e_y, I_x, y)
    for x, y in ((t / 2, c_y), (b / 2, c_y - h_w))
)
u = problem.step(
    "u",
    by_shape([rhombus, sqrt(e_x**2 + e_y**2) / k_x, rhombus, A * maximum(tip, flange)]),
    "",
    "Greatest bending tension, as a multiple of the direct compression",
    note="{% if shape == 'ring' %}Every diameter is alike, so the core is a circle of radius $k_x$."
    "{% elif shape == 'T' %}At a point $p$ to the left of the centroid and $q$ below it, bending "
    "gives a tension $P (e_x p / I_y + e_y q / I_x)$. Divide by $P/A$. Two corners must be "
    "checked: the lower left of the web, then that of the flange."
    "{% else %}Both moments stretch the lower left corner, so their effects add and the core is a "
    "rhombus.{% endif %} On the edge of the core, $u = 1$.",
)
problem.choose(
    "tension",
    "Does this force cause tension anywhere in the section?",
    {"Yes": u > 1, "No": u <= 1},
)
problem.prefer((u > 0.6) & (u < 1.4), "the force should be near the edge of the core")

problem.mistake(
    k_x,
    c_x / 3,
    "The middle-third rule holds only for a solid rectangle. Use I/(A·c) for this section.",
    also={k_y: by_shape([h, D, h, h]) / 6},
    when=shape > 0,
)
problem.mistake(
    k_x,
    core_limit(I_y, A, 2 * c_x),
    "The whole width or depth was used for c. Measure it from the centroid to the edge.",
    also={k_y: core_limit(I_x, A, h)},
)
problem.mistake(
    k_y,
    core_limit(I_x, A, h - c_y),
    "That is the core's reach downward. A force above the centroid stretches the bottom edge, "
    "so use the distance to the web tip.",
    when=shape > 2,
)
separately = maximum(e_x / k_x, e_y / k_y)
problem.mistake(
    u,
    separately,
    "Each eccentricity was checked alone. The two moments act together, so combine them.",
    when=(u > 1) & (separately < 1),
)


@problem.figure(
    "The {{ shape }} section with axes through its centroid. The force P acts {{ e_x }} to the "
    "right of the centroid and {{ e_y }} above it."
)
def draw(figure: Figure, v: Values) -> None:
    view, load = figure.view(size=1.25), (v.e_x, v.e_y)
    x, bottom, top = v.c_x, -v.c_y, v.h - v.c_y
    view.section(
        v(sections[SHAPES.index(v.shape)]), "plain", at=(0, bottom if v.shape == "T" else 0)
    )
    view.line([(0, 0), (x + v.h / 4, 0)], "centre", "$x$")
    view.line([(0, 0), (0, top + v.h / 5)], "centre", "$y$")
    view.force(load, "in", "$P$")
    view.dimension((0, 0), load, v.symbol(e_x), "above", at=top + v.h / 10)
    view.dimension((0, 0), load, v.symbol(e_y), "right", at=x + v.h / 10)
    if v.shape == "ring":
        view.dimension((-v.d / 2, 0), (v.d / 2, 0), v.named(d), "below")
        view.dimension((-x, 0), (x, 0), v.named(D), "below")
        return
    edge = top - v.t if v.shape == "T" else bottom
    view.dimension((-x, edge), (x, edge), v.named(b), "below")
    view.dimension((-v.t / 2 if v.shape == "T" else -x, bottom), (-x, top), v.named(h), "left")
    if v.shape != "rectangle":
        view.dimension((-x, top - v.t), (-x, top), v.symbol(t), "left")
        view.dimension(
            (-v.t / 2, bottom / 2), (v.t / 2, bottom / 2), v.named(t), "below", at=bottom / 2
        )


@problem.solution_figure(
    "The section with its core, which reaches {{ k_x }} to the right of the centroid and {{ k_y }} "
    "above it. The force acts {{ 'outside' if tension == 'Yes' else 'inside' }} the core."
)
def draw_core(figure: Figure, v: Values) -> None:
    section = v(sections[SHAPES.index(v.shape)])
    section, view = section.moved(y=-section.y_bar), figure.view(size=1.3)
    view.section(section, "none")
    view.region(core_outline(section))
    view.label((-0.7 * v.k_x, 0), "core", 200, leader=True)
    view.axes((0, 0))
    view.force((v.e_x, v.e_y), "in", "$P$")
    view.dimension((0, 0), (v.k_x, 0), v.named(k_x), "below")
    view.dimension((0, 0), (0, v.k_y), v.named(k_y), "left")

from itertools import zip_longest
from typing import Any

from exgen import Figure, Problem, Values, maximum, pi, sqrt, where, written_down
from exgen.mechanics import core_outline, i_section, parallel_axis, rectangle, ring, t_section

SHAPES = ["rectangle", "ring", "I", "T"]

problem = Problem("section-core", "Core of a section", ["eccentric-load", "columns"], level=3)
problem.units({"10^9 mm^4": "10^3 in^4"})
shape = problem.pick("shape", SHAPES)
# For a ring, h is the outside diameter and b the inside one. If each shape drew sizes of its own,
# two different draws could print the same numbers.
b = problem.given("b", "300 to 600 by 20 mm", us="12 to 24 by 1 in")
h = problem.given("h", "500 to 800 by 50 mm", us="20 to 30 by 2 in")
t = problem.given("t", "100 mm", us="4 in")
e_x = problem.given("e_x", "10 to 80 by 5 mm", us="0.5 to 3.25 by 0.25 in", allow_zero=True)
e_y = problem.given("e_y", "30 to 130 by 5 mm", us="1.25 to 5 by 0.25 in", allow_zero=True)
D, d = problem.lookup("D", lambda h: h, [h], "mm"), problem.lookup("d", lambda b: b, [b], "mm")
h_w = problem.lookup("h_w", lambda h, t: h - t, [h, t], "mm")


def by_shape(rectangle: Any, ring: Any, I: Any, T: Any) -> Any:
    """The formula for the picked shape, whose value is its place in SHAPES."""
    return where(shape < 1, rectangle, where(shape < 2, ring, where(shape < 3, I, T)))


def total(term: Any, sections: Any) -> Any:
    """The sum of `term` over the parts of the picked shape."""
    terms = ([part.signed(term(part)) for part in section.parts] for section in sections)
    return sum(by_shape(*row) for row in zip_longest(*terms, fillvalue=0))


reason = "a ring's outside diameter h must exceed its inside diameter b"
problem.require(by_shape(h, h - b, h, h) > 0, reason)
problem.require(by_shape(h, h, h - 2 * t, h_w) > 0, "the flanges must leave room for a web")
problem.require((shape < 2) | (t < b), "the web must be narrower than the flange (t < b)")
problem.keep_within(b / h, 0.5, 0.8, "b should be 0.5 to 0.8 times h")
is_ring, is_I, is_tee = (shape > 0) & (shape < 2), (shape > 1) & (shape < 3), shape > 2
tee = t_section(b, t, t, h_w)
sections = [rectangle(b, h), ring(D, d), i_section(h, b, t, t), tee]
about_x = [*sections[:2], rectangle(b, h) - rectangle(b - t, h - 2 * t), tee]

A = problem.step("A", total(lambda part: part.area, sections), "10^3 mm^2", "Area", us="in^2")
heights = by_shape(h / 2, D / 2, h / 2, sum(part.area * part.y for part in tee.parts) / A)
c_y = problem.step("c_y", heights, "mm", "From the centroid to the bottom edge")
problem.note(c_y, "{% if shape == 'T' %}Take first moments about the web tip.{% endif %}")
moments = total(lambda p: parallel_axis(p.Ix, p.area, p.y - c_y if p in tee.parts else 0), about_x)
I_x = problem.ask("I_x", moments, "10^9 mm^4", "Second moment of area about the $x$ axis")
problem.note(
    I_x,
    "{% if shape == 'I' %}The outer rectangle, less the two gaps beside the web."
    "{% elif shape == 'T' %}The flange, then the web, each with its parallel-axis term.{% endif %}",
)
I_y = problem.ask(
    "I_y",
    total(lambda part: part.Iy, sections),
    "10^9 mm^4",
    "Second moment of area about the $y$ axis",
)
c_x = problem.step("c_x", by_shape(b, D, b, b) / 2, "mm", "From the centroid to the left edge")
k_x = problem.ask(
    "k_x",
    I_y / (A * c_x),
    "mm",
    "Distance from the centroid to the edge of the core, along $+x$",
    magnitude=True,
)
problem.note(k_x, "A force there leaves the left edge unstressed: $P k_x c_x / I_y = P / A$.")
k_y = problem.ask(
    "k_y",
    I_x / (A * c_y),
    "mm",
    "Distance from the centroid to the edge of the core, along $+y$",
    magnitude=True,
)
problem.note(
    k_y,
    "A force there leaves the bottom edge unstressed: $P k_y c_y / I_x = P / A$."
    "{% if shape == 'rectangle' %} This comes to $h/6$, the middle-third rule.{% endif %}",
)
corners = [(t / 2, c_y), (b / 2, c_y - h_w)]  # A T's web and flange, leftward and downward from C.
at_web, at_flange = (A * (e_x * x / I_y + e_y * y / I_x) for x, y in corners)
rhombus = e_x / k_x + e_y / k_y
worst = where(at_flange > at_web, at_flange, at_web)
ratio = by_shape(rhombus, sqrt(e_x**2 + e_y**2) / k_x, rhombus, worst)
title = "Greatest bending tension, as a multiple of the direct compression"
u = problem.step("u", ratio, "", title, symbol=r"\sigma_b/\sigma_0")
problem.note(
    u,
    "{% if shape == 'ring' %}Every diameter is alike, so the core is a circle of radius $k_x$."
    "{% elif shape == 'T' %}At $x$ to the left of the centroid and $y$ below it, bending gives a "
    "tension $P (e_x x / I_y + e_y y / I_x)$. Divide by $P/A$. The figure gives the result at both "
    "lower left corners. {% if e_x.si * (b.si - t.si) / 2 / I_y.si > e_y.si * h_w.si / I_x.si %}"
    "The flange's corner governs.{% else %}The web's corner governs.{% endif %}"
    "{% else %}Both moments stretch the lower left corner, so their effects add and the core is a "
    "rhombus.{% endif %} On the edge of the core, the ratio is 1.",
)
question = "Does this force cause tension anywhere in the section?"
problem.choose("tension", question, {"Yes": u > 1, "No": u <= 1})
problem.keep_within(u, 0.6, 1.4, "the force should be near the edge of the core")

problem.essential(k_x, k_y)
flange = h - c_y
problem.route(c_y, h - sum(part.area * (h - part.y) for part in tee.parts) / A, when=is_tee)
for axis in (0, h_w, h):  # About the tip, the joint or the top, and then shifted.
    edge = written_down(sum(parallel_axis(p.Ix, p.area, p.y - axis) for p in tee.parts))
    problem.route(I_x, edge - A * written_down(c_y - axis) ** 2, when=is_tee)
problem.route(I_x, (t * c_y**3 + b * flange**3 - (b - t) * (flange - t) ** 3) / 3, when=is_tee)
problem.route(I_x, sections[2].Ix, when=is_I)
edge = written_down(sum(parallel_axis(p.Ix, p.area, p.y + h / 2) for p in sections[2].parts))
problem.route(I_x, edge - A * c_y**2, when=is_I)
for reach, side in (k_x, b), (k_y, h):
    problem.route(reach, where(shape < 1, side / 6, (D**2 + d**2) / (8 * D)), when=shape < 2)
problem.route(I_y, I_x, when=is_ring)
problem.route(u, sqrt((e_x / k_x) ** 2 + (e_y / k_y) ** 2), when=is_ring)
corner, rim = A * (e_x * c_x / I_y + e_y * c_y / I_x), A * sqrt(e_x**2 + e_y**2) * c_x / I_y
by_reaches = maximum(*(e_x / k_x * x / c_x + e_y / k_y * y / c_y for x, y in corners))
problem.route(u, by_shape(corner, rim, corner, by_reaches))
why = (
    "The middle-third rule is only for a solid rectangle. For this section, divide the second "
    "moment by the area and by the distance to the far edge."
)
problem.mistake(k_x, c_x / 3, why, also={k_y: h / 6}, when=shape > 0, id="middle-third-misused")
why = (
    "The distance to the far edge is measured from the centroid, not across the whole width or "
    "depth."
)
problem.mistake(k_x, k_x / 2, why, also={k_y: I_x / (A * h)}, id="diameter-as-distance")
swapped = {k_y: I_y / (A * c_y)}
why = (
    "A force that is moved along x bends the section about y, so k_x comes from I_y, and k_y from "
    "I_x."
)
problem.mistake(k_x, I_x / (A * c_x), why, also=swapped, when=I_x > 1.1 * I_y, id="other-axis")
doubled = {I_x: pi * (D**4 - d**4) / 4, I_y: I_x, c_x: D, c_y: D}
why = (
    "A diameter is twice the radius. Halve it before you use a formula that is written for the "
    "radius."
)
problem.mistake(A, 4 * A, why, also=doubled, when=is_ring, id="diameter-as-radius")
why = (
    "A force above the centroid stretches the web tip, so use the distance from the centroid to "
    "that tip."
)
problem.mistake(k_y, I_x / (A * flange), why, when=is_tee, id="other-face")
alone = maximum(e_x / k_x, e_y / k_y)
why = (
    "The two moments act together, so it is not enough to check each eccentricity alone. Add their "
    "effects."
)
problem.mistake(u, alone, why, when=(u > 1) & (alone < 1), id="axes-checked-separately")
why = (
    "For the second moment about x, cube the vertical sides. For the one about y, cube the "
    "horizontal sides."
)
problem.recognise(I_x, I_y, why, also={I_y: I_x}, when=~is_ring, id="sides-exchanged")
why = (
    "An eighth of the width is the core's radius for a solid circle only. Divide the second "
    "moment by the area and by the distance to the far edge."
)
problem.recognise(k_x, c_x / 4, why, also={k_y: h / 8}, id="middle-quarter-misused")
why = (
    "The question asks for the distance from the centroid to the edge of the core, not for the "
    "core's whole width."
)
problem.recognise(k_x, 2 * k_x, why, also={k_y: 2 * k_y}, id="whole-core")
why = (
    "The core is smaller than the radius of gyration. Divide the square of that radius by the "
    "distance to the far edge."
)
also = {k_y: sqrt(I_x / A)}
problem.recognise(k_x, sqrt(I_y / A), why, also=also, id="radius-of-gyration-as-core")
why = (
    "For the core along x, use the distance to the left edge. For the core along y, use the "
    "distance to the bottom edge."
)
also = {k_y: I_x / (A * c_x)}
problem.recognise(k_x, I_y / (A * c_y), why, also=also, when=~is_ring, id="distances-exchanged")
why = (
    "A force that is moved along x bends the section about y, so k_x comes from I_y, and k_y from "
    "I_x."
)
problem.recognise(k_x, k_y, why, also={k_y: k_x}, when=~is_ring, id="reaches-exchanged")
gross = where(is_ring, pi * D**2 / 4, b * h)
why = "Use the area of the concrete only, not that of the whole outline."
also = {k_y: k_y * A / gross}
problem.recognise(k_x, k_x * A / gross, why, also=also, when=shape > 0, id="gross-area")
why = "The centroid of a T is not at half its depth. Use its distance from the web tip."
problem.recognise(k_y, I_x / (A * h / 2), why, when=is_tee, id="half-depth-for-tee")
why = "The centroid of a T is not at half its depth. Weight each part's distance by its area."
problem.recognise(c_y, h / 2, why, when=is_tee, id="centroid-at-half-depth")
why = (
    "Each flange needs its parallel-axis term: its area times the square of its distance from the "
    "centroid."
)
wrong = sum(part.Ix for part in sections[2].parts)
problem.recognise(I_x, wrong, why, when=is_I, id="plates-not-shifted")
why = "The section is hollow. Subtract the second moment of the hole from that of the outside."
also = {I_y: pi * D**4 / 64}
problem.recognise(I_x, pi * D**4 / 64, why, also=also, when=is_ring, id="bore-ignored")
why = "Raise each diameter to the fourth power first, and then subtract."
also = {I_y: pi * (D - d) ** 4 / 64}
wrong = pi * (D - d) ** 4 / 64
problem.recognise(I_x, wrong, why, also=also, when=is_ring, id="power-of-difference")
why = "The gaps beside the web are not centred on the y axis. For I_y, add the web and the flanges."
wrong = (h * b**3 - (h - 2 * t) * (b - t) ** 3) / 12
problem.recognise(I_y, wrong, why, when=is_I, id="gaps-taken-off-about-y")


def picked(v: Values) -> Any:
    """The section, with its centroid at the origin."""
    section = v(sections[SHAPES.index(v.shape)])
    return section.moved(y=-section.y_bar)


@problem.figure(
    'The section with axes through its centroid.{% if "tension" in needed %} The force '
    "P acts {{ e_x }} to the right of the centroid and {{ e_y }} above it.{% endif %}"
)
def draw(figure: Figure, v: Values) -> None:
    view, load, top = figure.view(size=1.25), (e_x, e_y), h - c_y
    view.section(picked(v), "concrete")
    view.line([(0, 0), (c_x + h / 4, 0)], "centre", "$x$")
    view.line([(0, 0), (0, top + h / 5)], "centre", "$y$")
    if v.shape == "ring":
        for diameter in (d, D):
            view.dimension((-diameter / 2, 0), (diameter / 2, 0), diameter, "below")
    else:
        edge, tip = (top - t, -t / 2) if v.shape == "T" else (-c_y, -c_x)
        view.dimension((-c_x, edge), (c_x, edge), b, "below")
        view.dimension((tip, -c_y), (-c_x, top), h, "left")
    if v.shape in ("I", "T"):
        view.dimension((-c_x, top - t), (-c_x, top), v.symbol(t), "left")
        view.dimension((-t / 2, -c_y / 2), (t / 2, -c_y / 2), t, "below", at=-c_y / 2)
    if v.needs(u):
        view.force(load, "in", "$P$")
        view.dimension((0, 0), load, v.symbol(e_x), "above", at=top + h / 10)
        view.dimension((0, 0), load, v.symbol(e_y), "right", at=c_x + h / 10)


@problem.solution_figure(
    "The section with its core, which reaches {{ k_x }} to the right of the centroid and {{ k_y }} "
    "above it.{% if 'tension' in needed %} {% if tension == 'Yes' %}The force acts outside the "
    "core.{% else %}The force acts inside the core.{% endif %}{% endif %}"
)
def draw_core(figure: Figure, v: Values) -> None:
    view = figure.view(size=1.3)
    view.section(picked(v), "none")
    view.region(core_outline(picked(v)))
    view.label((-0.7 * k_x, 0), "core", 200, leader=True)
    view.axes()
    if v.needs(k_x):
        view.dimension((0, 0), (k_x, 0), k_x, "above" if v.shape == "T" else "below")
    if v.needs(k_y):
        view.dimension((0, 0), (0, k_y), k_y, "right" if v.shape == "T" else "left")
    if v.needs(u):
        view.force((e_x, e_y), "in", "$P$")
    if v.needs(u) and v.shape == "T":
        for (x, y), here in zip(corners, (at_web, at_flange), strict=True):
            text = f"{v.symbol(u)} = {v.quantity(here, u)}"
            view.point((-x, -y), text, 225)
            if v(here) == v(worst):
                view.label((-x, -y), "governs", 180)

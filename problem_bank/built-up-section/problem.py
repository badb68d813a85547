from collections.abc import Callable, Sequence
from math import degrees
from typing import Any

from exgen import Column, Figure, Problem, Values, between, one_of, pi, quantity, sin, where
from exgen.mechanics import (
    Part,
    centroid,
    circle,
    first_moment,
    half_circle,
    parabola,
    parallel_axis,
    quarter_circle,
    rectangle,
    sector,
    spandrel,
    triangle,
)

TOPS = ["half circle", "quarter circle", "triangle", "parabola", "spandrel"]
CUT_OUTS = ["circle", "sector"]

problem = Problem("built-up-section", "Built-up area", topics=["section-properties"])
top, cut_out = problem.pick("top", TOPS), problem.pick("cut_out", CUT_OUTS)
b = problem.given("b", between(120, 200, 10, "mm"), us=between(5, 9, 0.5, "in"))
h = problem.given("h", between(60, 110, 10, "mm"), us=between(3, 5, 0.5, "in"))
s = problem.given("s", between(50, 90, 5, "mm"), us=between(2, 4, 0.25, "in"))
c = problem.given("c", between(40, 70, 5, "mm"), us=between(1.5, 3, 0.25, "in"))
a = problem.given("a", between(40, 120, 10, "mm"), us=between(1.5, 5.5, 0.5, "in"))
alpha = problem.given("alpha", one_of([30], "deg"))
is_circle = cut_out < 1  # A pick's value is its option's place in the list.
problem.require((top > 0) | (2 * s <= b), "a half circle must fit on the rectangle (2s ≤ b)")
problem.require((top > 1) | (s <= b), "a quarter circle must fit on the rectangle (s ≤ b)")
problem.require(alpha <= quantity("90 deg"), "a sector may open 90° to each side at most")
left, right = where(is_circle, a - c / 2, a), where(is_circle, a + c / 2, a + c)
height = where(is_circle, c, 2 * c * sin(alpha))
problem.require((left > 0) & (right < b) & (height < h), "the cut-out must lie in the rectangle")
problem.prefer(
    (left > b / 10) & (right < 0.9 * b) & (height < 0.8 * h), "the cut-out should clear the edges"
)

plate = rectangle(b, h).moved(b / 2, h / 2)
tops = [
    half_circle(s).moved(s, h),
    quarter_circle(s).moved(y=h),
    triangle(b, s).moved(y=h),
    parabola(b, s).moved(b / 2, h),
    spandrel(b, s).moved(y=h),
]
cut_outs = [circle(c).moved(a, h / 2), sector(c, alpha).moved(a, h / 2)]


def picked(pick: Any, formulas: Sequence[Any], place: int = 0) -> Any:
    """The formula for the option that was picked."""
    first, *rest = formulas
    return where(pick <= place, first, picked(pick, rest, place + 1)) if rest else first


def each(read: Callable[[Part], Any], hole: int = 1) -> list[Any]:
    """A property of the rectangle, the top and the cut-out, whose sign is `hole`."""
    options = ([read(shape.parts[0]) for shape in shapes] for shapes in (tops, cut_outs))
    added, removed = map(picked, (top, cut_out), options)
    return [read(plate.parts[0]), added, hole * removed]


rows = ["rectangle", "top", "cut-out"]
areas, xs, ys = problem.table(
    "Parts and their centroids",
    rows,
    Column("A", each(lambda part: part.area, hole=-1), "mm^2"),
    Column("x", each(lambda part: part.x), "mm"),
    Column("y", each(lambda part: part.y), "mm"),
    note="$x_i$ and $y_i$ are measured from $O$. The cut-out counts as a negative area.",
)
about_y, about_x = problem.table(
    "First moments",
    rows,
    Column("Q_y", list(map(first_moment, areas, xs)), "10^3 mm^3", "in^3"),
    Column("Q_x", list(map(first_moment, areas, ys)), "10^3 mm^3", "in^3"),
)
A = problem.ask("A", sum(areas), "mm^2", "Net area")
Q_y = problem.step("Q_y", sum(about_y), "10^3 mm^3", "First moment about the left edge", us="in^3")
x_bar = problem.ask("x_bar", centroid(Q_y, A), "mm", "Distance from the left edge to the centroid")
Q_x = problem.step("Q_x", sum(about_x), "10^3 mm^3", "First moment about the bottom", us="in^3")
y_bar = problem.ask("y_bar", centroid(Q_x, A), "mm", "Height of the centroid above the bottom edge")
own_x, above = problem.table(
    "Parts about the horizontal centroidal axis",
    rows,
    Column("I_x", each(lambda part: part.Ix, hole=-1), "10^6 mm^4"),
    Column("d_y", [y - y_bar for y in ys], "mm"),
    note="$I_{x,i}$ is about a part's own centroid, which lies $d_{y,i}$ above that of the area."
    "{% if top == 'half circle' or top == 'quarter circle' %} The {{ top }}'s second moment is "
    "given about its base, so first move it to its own centroid: subtract its area times the "
    "square of the distance.{% endif %}",
)
I_x = problem.ask(
    "I_x",
    sum(map(parallel_axis, own_x, areas, above)),
    "10^6 mm^4",
    "Second moment of area about the horizontal axis through the centroid",
    symbol="I_{x'}",
)
own_y, beside = problem.table(
    "Parts about the vertical centroidal axis",
    rows,
    Column("I_y", each(lambda part: part.Iy, hole=-1), "10^6 mm^4"),
    Column("d_x", [x - x_bar for x in xs], "mm"),
    note="$I_{y,i}$ is about a part's own centroid, which lies $d_{x,i}$ to the right of that of "
    "the area.{% if cut_out == 'sector' %} The sector's is given about its point, so first move it "
    "to its own centroid.{% endif %}",
)
I_y = problem.ask(
    "I_y",
    sum(map(parallel_axis, own_y, areas, beside)),
    "10^6 mm^4",
    "Second moment of area about the vertical axis through the centroid",
    symbol="I_{y'}",
)

problem.mistake(
    areas[2],
    each(lambda part: part.area)[2],
    "The cut-out was added. Subtract its area, its first moments and its second moments.",
    also={own_x[2]: each(lambda part: part.Ix)[2], own_y[2]: each(lambda part: part.Iy)[2]},
)
problem.mistake(
    ys[1],
    each(lambda part: part.y - h)[1],
    "The top part's centroid was measured from its own base. Add the rectangle's height.",
)
about_base = pi * s**4 / where(top < 1, 8, 16)
problem.mistake(
    own_x[1],
    about_base,
    "The round part's second moment about its straight side was used as if it were about its own "
    "centroid. The parallel-axis theorem must start from the centroid, so move it there first.",
    also={own_y[1]: about_base},
    when=(top < 2) & (about_base - own_x[1] > 0.07 * I_x),
)
for moment, own in ((I_x, own_x), (I_y, own_y)):
    problem.mistake(
        moment,
        sum(own),
        "The parallel-axis terms are missing. Add A·d² for each part, negative for the cut-out.",
        when=abs(moment - sum(own)) > 0.07 * moment,
    )


def outline(v: Values) -> Any:
    return v(plate + tops[TOPS.index(v.top)] - cut_outs[CUT_OUTS.index(v.cut_out)])


@problem.figure(
    "A rectangle {{ b }} by {{ h }}, with the origin O at its lower left corner. A {{ top }} "
    "stands on its top edge, and a {{ cut_out }} is cut out at half its height."
)
def draw(figure: Figure, v: Values) -> None:
    view, centre = figure.view(size=1.1), (v.a, v.h / 2)
    view.section(outline(v), "plain")
    view.line([(0, v.h), (v.b, v.h)], "hidden")
    view.point((0, 0), "$O$", 225)
    view.dimension((0, 0), centre, v.named(a), "below")
    view.dimension((0, 0), (v.b, 0), v.named(b), "below")
    view.dimension((0, 0), (0, v.h), v.named(h), "left")
    view.dimension((v.b, 0), centre, "$h$/2", "right")
    summit = {"half circle": v.s, "parabola": v.b / 2, "spandrel": v.b}.get(v.top, 0)
    view.dimension((0, v.h), (summit, v.h + v.s), v.named(s), "left")
    if v.cut_out == "circle":
        view.diameter(centre, v.c, v.named(c), 45)
    else:
        view.radius(centre, v.c, v.named(c), degrees(v.alpha) / 2)
        view.angle(centre, -degrees(v.alpha), 0, v.symbol(alpha))


@problem.solution_figure(
    "The area with its centroid C, {{ x_bar }} from the left edge and {{ y_bar }} above the bottom "
    "edge, and the numbered centroids of its three parts."
)
def draw_centroid(figure: Figure, v: Values) -> None:
    view, centre = figure.view(size=1.2), (v.x_bar, v.y_bar)
    view.section(outline(v), "plain")
    view.line([(0, v.h), (v.b, v.h)], "hidden")
    view.point((0, 0), "$O$", 225)
    view.axes(centre, "$x'$", "$y'$")
    view.centroid(centre)
    for number, place in enumerate(zip(xs, ys, strict=True), 1):
        view.point(v(place), str(number))
    view.dimension((0, 0), centre, v.named(x_bar), "below")
    view.dimension((0, 0), centre, v.named(y_bar), "left")

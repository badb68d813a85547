from collections.abc import Callable, Sequence
from typing import Any

from exgen import Column, Figure, Problem, Values, pi, quantity, sin, where, written_down
from exgen.mechanics import (
    Part,
    circle,
    half_circle,
    parabola,
    quarter_circle,
    rectangle,
    sector,
    spandrel,
    triangle,
)

TOPS = ["half circle", "quarter circle", "triangle", "parabola", "spandrel"]
CUT_OUTS, ROWS = ["circle", "sector"], ["rectangle", "top", "cut-out"]

problem = Problem("built-up-section", "Built-up area", ["section-properties"], level=3)
top, cut_out = problem.pick("top", TOPS), problem.pick("cut_out", CUT_OUTS)
b = problem.given("b", "120 to 200 by 10 mm", us="5 to 9 by 0.5 in")
h = problem.given("h", "60 to 110 by 10 mm", us="3 to 5 by 0.5 in")
s = problem.given("s", "50 to 90 by 5 mm", us="2 to 4 by 0.25 in")
c = problem.given("c", "40 to 70 by 5 mm", us="1.5 to 3 by 0.25 in")
a = problem.given("a", "40 to 120 by 10 mm", us="1.5 to 5.5 by 0.5 in")
alpha = problem.given("alpha", "30 deg")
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


areas, xs, ys = problem.table(
    "Parts and their centroids",
    ROWS,
    Column("A", each(lambda part: part.area, hole=-1), "mm^2"),
    Column("x", each(lambda part: part.x), "mm"),
    Column("y", each(lambda part: part.y), "mm"),
    note="Distances are measured from $O$. The cut-out counts as a negative area.",
)
A = problem.ask("A", sum(areas), "mm^2", "Net area")


def about(axis: Any, own: Sequence[Any], places: Sequence[Any]) -> Any:
    return sum(I + area * (at - axis) ** 2 for I, area, at in zip(own, areas, places, strict=True))


def centroid(
    name: str, places: Sequence[Any], moment: str, titles: tuple[str, str], others: Sequence[Any]
) -> Any:
    """From one edge. The routes measure from the `others`."""
    total = sum(area * at for area, at in zip(areas, places, strict=True))
    Q = problem.step(moment, total, "10^3 mm^3", titles[0])
    step = problem.ask(name, Q / A, "mm", titles[1], magnitude=True)
    for datum in others:
        total = sum(area * (at - datum) for area, at in zip(areas, places, strict=True))
        problem.route(step, datum + written_down(total) / A)
    return step


titles = "First moment about the left edge", "Distance from the left edge to the centroid"
x_bar = centroid("x_bar", xs, "Q_y", titles, [b / 2, b])
titles = "First moment about the bottom edge", "Distance from the bottom edge to the centroid"
y_bar = centroid("y_bar", ys, "Q_x", titles, [h / 2, h, h + s])
own_x, above = problem.table(
    "Parts about the horizontal centroidal axis",
    ROWS,
    Column("I_x", each(lambda part: part.Ix, hole=-1), "10^6 mm^4"),
    Column("d_y", [y - y_bar for y in ys], "mm"),
    note="$I_{x,i}$ is about a part's own centroid, which lies $d_{y,i}$ above that of the area."
    "{% if 'circle' in top %} The top's second moment is given about its base, so first move "
    "it to its own centroid: subtract its area times the square of the distance.{% endif %}",
)
title = "Second moment of area about the horizontal axis through the centroid"
total = sum(I + area * d**2 for I, area, d in zip(own_x, areas, above, strict=True))
I_x = problem.ask("I_x", total, "10^6 mm^4", title, symbol="I_{x'}")
own_y, beside = problem.table(
    "Parts about the vertical centroidal axis",
    ROWS,
    Column("I_y", each(lambda part: part.Iy, hole=-1), "10^6 mm^4"),
    Column("d_x", [x - x_bar for x in xs], "mm"),
    note="$I_{y,i}$ is about a part's own centroid, which lies $d_{x,i}$ to the right of that of "
    "the area.{% if top == 'quarter circle' or cut_out == 'sector' %} Where the statement gives "
    "one about another axis, first move it to the part's own centroid.{% endif %}",
)
total = sum(I + area * d**2 for I, area, d in zip(own_y, areas, beside, strict=True))
title = "Second moment of area about the vertical axis through the centroid"
I_y = problem.ask("I_y", total, "10^6 mm^4", title, symbol="I_{y'}")

for I, own, places, middle, axes in (
    (I_x, own_x, ys, y_bar, [0, h / 2, h]),
    (I_y, own_y, xs, x_bar, [0, b / 2, b]),
):
    for axis in axes:
        problem.route(I, written_down(about(axis, own, places)) - A * (middle - axis) ** 2)
is_clear = (abs(I_x - sum(own_x)) > 0.07 * I_x) | (abs(I_y - sum(own_y)) > 0.07 * I_y)
why = (
    "Each part needs its parallel-axis term: its area times the square of its distance from the "
    "centroid. For the cut-out, that term is negative."
)
problem.mistake(
    I_x, sum(own_x), why, also={I_y: sum(own_y)}, when=is_clear, id="parallel-axis-missing"
)
edge_x, edge_y = about(0, own_x, ys), about(0, own_y, xs)
why = (
    "The question asks about axes through the centroid, not about an edge. Subtract the net area "
    "times the square of the distance between them."
)
problem.mistake(I_x, edge_x, why, also={I_y: edge_y}, id="left-about-edge")
why = "For the rectangle, cube the side that is at right angles to the axis."
problem.mistake(own_x[0], h * b**3 / 12, why, also={own_y[0]: b * h**3 / 12}, id="other-axis")
added = {own[2]: -own[2] for own in (own_x, own_y)}
why = (
    "The cut-out takes material away. Subtract its area, its first moments and its second moments."
)
problem.mistake(areas[2], -areas[2], why, also=added, id="hole-added")
why = (
    "Measure the top part's centroid from the bottom edge, not from its own base. Add the "
    "rectangle's height."
)
problem.mistake(ys[1], ys[1] - h, why, id="centroid-from-own-base")
base = pi * s**4 / where(top < 1, 8, 16)
is_clear = (top < 2) & (base - own_x[1] > 0.07 * I_x)
why = (
    "The round part's second moment is given about its straight side. Move it to the part's own "
    "centroid before you add the parallel-axis term."
)
problem.mistake(own_x[1], base, why, also={own_y[1]: base}, when=is_clear, id="shifted-from-edge")
also, is_slight = {own_y[1]: base}, (top < 2) & ~is_clear
problem.recognise(own_x[1], base, why, also=also, when=is_slight, id="slightly-shifted-from-edge")
why = "The cut-out counts too. Subtract its area, its first moments and its second moments."
problem.recognise(areas[2], 0, why, also={own_x[2]: 0, own_y[2]: 0}, id="hole-ignored")
why = (
    "The cut-out reduces the second moments too. Subtract both its own second moment and its "
    "parallel-axis term."
)
also = {I_y: I_y - 2 * (own_y[2] + areas[2] * beside[2] ** 2)}
wrong = I_x - 2 * (own_x[2] + areas[2] * above[2] ** 2)
problem.recognise(I_x, wrong, why, also=also, id="hole-added-in-moments")
why = "The cut-out counts as a negative area, so its parallel-axis term is subtracted too."
also = {I_y: I_y - 2 * areas[2] * beside[2] ** 2}
problem.recognise(I_x, I_x - 2 * areas[2] * above[2] ** 2, why, also=also, id="hole-shift-added")
why = "The cut-out counts as a negative area in the first moments too."
also = {y_bar: y_bar - 2 * areas[2] * ys[2] / A}
wrong = x_bar - 2 * areas[2] * xs[2] / A
problem.recognise(x_bar, wrong, why, also=also, id="hole-added-in-first-moments")
why = "Divide the first moment by the net area, with the cut-out taken off."
also = {y_bar: y_bar * A / (A - areas[2])}
problem.recognise(x_bar, x_bar * A / (A - areas[2]), why, also=also, id="gross-area-in-centroid")
why = (
    "The centroid is not the plain mean of the parts' distances. Weight each distance by the "
    "part's area."
)
also = {y_bar: sum(ys) / 3}
problem.recognise(x_bar, sum(xs) / 3, why, also=also, id="centroid-unweighted")
why = "The top part is wider at its base, so its centroid is below half its height."
problem.recognise(ys[1], h + s / 2, why, id="top-centroid-at-middle")
why = "The top part is wider at its base, so its centroid is nearer to its base than to its top."
problem.recognise(ys[1], 2 * h + s - ys[1], why, id="top-centroid-from-tip")
why = (
    "Check from which side the top part's centroid is measured. It is nearer to the part's tall "
    "side."
)
wrong = where(top < 2, s, b) - xs[1]
problem.recognise(xs[1], wrong, why, when=top > 0, id="top-centroid-mirrored")
why = (
    "The top part is not centred on the rectangle. Find its own centroid's distance from the left "
    "edge."
)
problem.recognise(xs[1], b / 2, why, id="top-centroid-over-middle")
why = "The distance a runs to the sector's point. Add the distance from that point to its centroid."
problem.recognise(xs[2], a, why, when=~is_circle, id="sector-at-its-point")
why = "The top part is only a half or a quarter of a circle, so take that fraction of π·s²."
problem.recognise(areas[1], pi * s**2, why, when=top < 2, id="whole-circle-on-top")
why = "s is the radius of the top part, not its diameter."
problem.recognise(areas[1], areas[1] / 4, why, when=top < 2, id="radius-as-diameter")
why = "A triangle's area is half of its base times its height."
problem.recognise(areas[1], b * s, why, when=(top > 1) & (top < 3), id="triangle-not-halved")
why = "Each part adds its second moment about its own centroid, as well as its parallel-axis term."
also = {I_y: I_y - sum(own_y)}
problem.recognise(I_x, I_x - sum(own_x), why, also=also, id="own-moments-missing")
why = (
    "The second moment about the horizontal axis uses the vertical distances, and the one about "
    "the vertical axis uses the horizontal distances."
)
problem.recognise(I_x, I_y, why, also={I_y: I_x}, id="axes-exchanged")


def draw_area(figure: Figure, v: Values, size: float) -> Any:
    view = figure.view(size=size)
    view.section(plate + tops[TOPS.index(v.top)] - cut_outs[CUT_OUTS.index(v.cut_out)], "plain")
    view.line([(0, h), (b, h)], "hidden")
    view.point((0, 0), "$O$", 225)
    return view


@problem.solution_figure(
    "The area with its centroid C, {{ x_bar }} from the left edge and {{ y_bar }} above the bottom "
    "edge, and the numbered centroids of its three parts."
)
def draw_centroid(figure: Figure, v: Values) -> None:
    view = draw_area(figure, v, 1.2)
    view.axes(x="$x'$", y="$y'$")
    view.centroid()
    for number, place in enumerate(zip(xs, ys, strict=True), 1):
        view.point(place, str(number))
    for step, side in ((x_bar, "below"), (y_bar, "left")):
        if v.needs(step):
            view.dimension((0, 0), (x_bar, y_bar), step, side)


@problem.figure(
    "A rectangle {{ b }} by {{ h }}, with the origin O at its lower left corner. Another "
    "shape stands on its top edge, and a hole is cut out at half its height."
)
def draw(figure: Figure, v: Values) -> None:
    view, centre = draw_area(figure, v, 1.1), (a, h / 2)
    view.dimension((0, 0), centre, a, "below")
    view.dimension((0, 0), (b, 0), b, "below")
    view.dimension((0, 0), (0, h), h, "left")
    view.dimension((b, 0), centre, "$h$/2", "right")
    summit = {"half circle": s, "parabola": b / 2, "spandrel": b}.get(v.top, 0)
    view.dimension((0, h), (summit, h + s), s, "left")
    if v.cut_out == "circle":
        view.diameter(centre, c, c, 45)
    else:
        view.radius(centre, c, c, alpha / 2)
        view.angle(centre, -alpha, 0, v.symbol(alpha))

from typing import Any

from exgen import Figure, Problem, Values
from exgen.mechanics import ring

problem = Problem("offset-link", "Offset tubular link", ["eccentric-load"], level=2)
problem.units({"N*m": "kip*in", "10^3 mm^4": "in^4"})
D = problem.given("D", "40 to 62 by 2 mm", us="1.5 to 3 by 0.25 in")
t = problem.given("t", "5, 6, 7, 8, 10 mm", us="0.1875 to 0.375 by 0.0625 in")
a = problem.given("a", "25 to 90 by 5 mm", us="1 to 3.5 by 0.25 in", allow_zero=True)
P = problem.given("P", "4 to 20 by 0.5 kN", us="1 to 7 by 0.1 kip")
problem.require(2 * t < D, "the wall must leave a bore (2t < D)")
problem.prefer(5 * t <= D, "the tube should have a wide bore")
problem.keep_within(a / D, 0.6, 1.5, "the gap should be about one diameter")

d = problem.step("d", D - 2 * t, "mm", "Inside diameter")
tube = problem.cross_section(ring(D, d), bottom="inner side", top="outer side")
tube.area(ask=True)
tube.second_moment(ask=True)
c = tube.distance("bottom")


@problem.solution_figure("The left half of the link. A thrust P and a couple {{ M }} hold it.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.6)
    body.bar([*left, (0, e)], D, bend=1.4 * D)
    body.circle((-pin, 0), 1.4 * D)
    body.circle((-pin, 0), 0.6 * D, "white")
    body.force((-pin - 0.7 * D, 0), "right", "$P$", length=0.8)
    body.cut((0, e), "right", D, N="$P$", M=M, reverse="NM")
    body.dimension((-pin, 0), (0, e), e, "left", at=-pin - 3 * D)


e = problem.step("e", a + c, "mm", "Eccentricity", note="The lever arm runs to the tube's centre.")
thrust = tube.eccentric_load(-P, e, toward="bottom")
M = thrust.moment(ask="Magnitude of the bending moment")
problem.note(M, "Cut the link at $n$–$n$. The left half is held by a thrust $P$ and a couple.")
pin = 3.5 * D + 1.3 * e
left: list[Any] = [(-pin, 0), (1.5 * D - pin, 0), (-2 * D, e)]
inner, outer = thrust.stresses(bottom="sigma_inner", top="sigma_outer")
thrust.diagram("Section $n$–$n$")
problem.keep_within(inner, "40 MPa", "165 MPa")
to_centre = "The gap a ends at the tube's surface. The lever arm runs to its centre."
problem.mistake(e, a, to_centre, id="lever-arm-to-face")
why = "A diameter crosses the wall twice, so the bore is D − 2t."
problem.mistake(d, D - t, why, id="one-wall")
why = "The lever arm runs to the tube's centre, which is D/2 beyond the gap a."
problem.recognise(e, a + D, why, id="whole-diameter-in-lever-arm")
why = "The lever arm runs to the tube's centre, which is D/2 beyond the gap a."
problem.recognise(e, a + t, why, id="wall-in-lever-arm")
why = (
    "The lever arm runs to the tube's centre, which is half the outside diameter beyond the gap a."
)
problem.recognise(e, a + d / 2, why, id="bore-in-lever-arm")
why = "t is the thickness of the wall, not the bore. The bore is D − 2t."
problem.recognise(d, t, why, id="wall-as-bore")


@problem.figure(
    "A link with an eye at each end, compressed by forces P. Its middle part is cranked upward, "
    "{{ a }} clear of their line. The section is a tube of diameter {{ D }} and wall {{ t }}."
)
def draw(figure: Figure, v: Values) -> None:
    link = figure.view("Link", size=1.15)
    link.bar(left + [(-x, y) for x, y in reversed(left)], D, bend=1.4 * D)
    for side, inward in ((-1, "right"), (1, "left")):
        link.circle((side * pin, 0), 1.4 * D)
        link.circle((side * pin, 0), 0.6 * D, "white")
        link.force((side * (pin + 0.7 * D), 0), inward, "$P$", length=0.8)
    link.line([(-pin, 0), (pin, 0)], "centre")
    link.dimension((-c, 0), (-c, a), v.symbol(a), "left", at=-c)
    link.cutting_plane((D, a), (D, a + D), "$n$")

    section = figure.view("Section $n$–$n$", size=0.45)
    section.section(tube.shape)
    section.dimension((-c, 0), (c, 0), D, "below")
    section.dimension((d / 2, 0), (c, 0), t, "above")

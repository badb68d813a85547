from exgen import Figure, Problem, Values, between, one_of, pi, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    eccentric_moment,
    neutral_axis_distance,
    ring,
)

problem = Problem("offset-link", "Offset tubular link", topics=["eccentric-load"])
D = problem.given("D", between(40, 62, 2, "mm"), us=between(1.5, 3, 0.25, "in"))
t = problem.given(
    "t", one_of([5, 6, 7, 8, 10], "mm"), us=one_of([0.1875, 0.25, 0.3125, 0.375], "in")
)
a = problem.given("a", between(25, 90, 5, "mm"), us=between(1, 3.5, 0.25, "in"), allow_zero=True)
P = problem.given("P", between(4, 20, 0.5, "kN"), us=between(1, 7, 0.1, "kip"))
problem.require(2 * t < D, "the wall must leave a bore (2t < D)")
problem.prefer(5 * t <= D, "the tube should have a wide bore")
problem.prefer((a >= 0.6 * D) & (a <= 1.5 * D), "the gap should be about one diameter")

d = problem.step("d", D - 2 * t, "mm", "Inside diameter")
tube = ring(D, d)
A = problem.ask("A", tube.area, "mm^2", "Area of the section")
I = problem.ask("I", tube.Ix, "10^3 mm^4", "Second moment of area about a diameter", us="in^4")
c = problem.step("c", D / 2, "mm", "Distance from the centroid to either side")
e = problem.step(
    "e", a + c, "mm", "Eccentricity", note="The lever arm runs to the centre of the tube."
)
M = problem.ask("M", eccentric_moment(P, e), "N*m", "Magnitude of the bending moment", us="kip*in")
direct = problem.step("sigma_0", axial_stress(-P, A), "MPa", "Direct stress")
inner = problem.ask(
    "sigma_inner",
    direct + bending_stress(-M, I, c),
    "MPa",
    "Normal stress at the inner side",
    note="The forces bend the link further, which adds to the compression on their side.",
)
outer = problem.ask(
    "sigma_outer",
    direct + bending_stress(M, I, c),
    "MPa",
    "Normal stress at the outer side",
    note="On the far side, bending works against the compression.",
)
problem.prefer(abs(inner) <= quantity("165 MPa"), "the steel should stay within its working stress")
problem.prefer(abs(inner) >= quantity("40 MPa"), "the link should be usefully loaded")

problem.mistake(e, a, "The gap a ends at the tube's surface. The lever arm runs to its centre.")
problem.mistake(d, D - t, "A diameter crosses the wall twice, so the bore is D − 2t.")
problem.mistake(
    I,
    pi * (D**4 - d**4) / 32,
    "That is the polar moment. Bending needs the second moment about a diameter, half as large.",
)
problem.mistake(direct, 0, "The direct stress P/A is missing. Add it to the bending stress.")


@problem.figure(
    "A link with an eye at each end, compressed by forces P. Its middle part is cranked upward, "
    "{{ a }} clear of their line. The section is a tube of diameter {{ D }} and wall {{ t }}."
)
def draw(figure: Figure, v: Values) -> None:
    link, flat = figure.view("Link", size=1.15), 2 * v.D
    foot = flat + 1.3 * v.e
    pin = foot + 1.5 * v.D
    half = [(flat, v.e), (foot, 0), (pin, 0)]
    path = [(-x, y) for x, y in reversed(half)] + half
    link.bar(path, v.D, bend=1.4 * v.D)
    for x in (-pin, pin):
        link.circle((x, 0), 1.4 * v.D)
        link.circle((x, 0), 0.6 * v.D, "white")
    link.line([(-pin, 0), (pin, 0)], "centre")
    link.force((-pin - 0.7 * v.D, 0), "right", "$P$", length=0.8)
    link.force((pin + 0.7 * v.D, 0), "left", "$P$", length=0.8)
    link.dimension((-v.c, 0), (-v.c, v.a), v.symbol(a), "left", at=-v.c)
    link.cutting_plane((v.D, v.a), (v.D, v.a + v.D), "$n$")

    section = figure.view("Section $n$–$n$", size=0.45)
    section.section(v(tube))
    section.dimension((-v.c, 0), (v.c, 0), v.named(D), "below")
    section.dimension((v.d / 2, 0), (v.c, 0), v.named(t), "above")


@problem.solution_figure(
    "The tube beside its stress distribution, a straight line from {{ sigma_inner }} at the inner "
    "side to {{ sigma_outer }} at the outer side."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Section $n$–$n$")
    section.section(v(tube))
    section.centroid((0, 0))
    section.force((0, -v.e), "in", "$P$")
    section.dimension((0, -v.e), (0, 0), v.named(e), "left")
    section.neutral_axis((0, v(neutral_axis_distance(I, A, e))))
    ends = [(-v.c, v(inner), v.named(inner)), (v.c, v(outer), v.named(outer))]
    figure.view("Normal stress", beside=section).stress(ends)

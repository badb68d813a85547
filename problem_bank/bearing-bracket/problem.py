from exgen import Column, Figure, Problem, Values, between, one_of, pi, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    centroid,
    channel,
    first_moment,
    moment_of,
    neutral_axis_offset,
    parallel_axis,
    rectangle,
)

problem = Problem("bearing-bracket", "Bearing bracket", topics=["eccentric-load"])
b = problem.given("b", between(100, 180, 10, "mm"), us=between(4, 7, 0.5, "in"))
h = problem.given("h", between(100, 160, 10, "mm"), us=between(4, 6.5, 0.5, "in"))
t_p = problem.given("t_p", one_of([16, 20, 24], "mm"), us=one_of([0.625, 0.75, 1], "in"))
t_r = problem.given("t_r", one_of([12, 14, 16], "mm"), us=one_of([0.5, 0.625], "in"))
L = problem.given("L", between(200, 360, 20, "mm"), us=between(8, 14, 1, "in"))
a = problem.given("a", between(50, 80, 10, "mm"), us=between(2, 3, 0.5, "in"))
V = problem.given("V", between(4, 16, 1, "kN"), us=between(1, 3.5, 0.25, "kip"), allow_zero=True)
H = problem.given("H", between(6, 20, 1, "kN"), us=between(1.5, 4.5, 0.25, "kip"), allow_zero=True)
problem.require(2 * t_r < b, "the ribs must leave a gap between them (2 t_r < b)")
problem.require(t_p < h, "the ribs must reach below the plate (t_p < h)")

arm = channel(b, h, t_r, t_p).turned(-pi / 2)
# Only depths matter to this bending, so the ribs count as one rectangle. Here y runs downward.
plate, ribs = rectangle(b, t_p).moved(y=t_p / 2), rectangle(2 * t_r, h - t_p).moved(y=(h + t_p) / 2)
rows, parts = ["plate", "both ribs"], (plate + ribs).parts
areas, depths, moments = problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in parts], "mm^2"),
    Column("y", [part.y for part in parts], "mm"),
    Column("Q", [first_moment(part.area, part.y) for part in parts], "10^3 mm^3", "in^3"),
    note="$y_i$ is the depth of a part's centroid below the top face.",
)
A = problem.step("A", sum(areas), "mm^2", "Area")
Q = problem.step("Q", sum(moments), "10^3 mm^3", "First moment about the top face", us="in^3")
y_bar = problem.ask("y_bar", centroid(Q, A), "mm", "Distance from the top face to the centroid")
own, offsets = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in parts], "10^6 mm^4"),
    Column("d", [y - y_bar for y in depths], "mm"),
    note="$I_i$ is about a part's own centroid, which lies $d_i$ below the section's.",
)
I = problem.ask(
    "I",
    sum(map(parallel_axis, own, areas, offsets)),
    "10^6 mm^4",
    "Second moment of area about the horizontal centroidal axis",
)
e = problem.step("e", a + y_bar, "mm", "Height of the shaft above the centroid")
M = problem.ask(
    "M",
    moment_of((V, L), (H, e)),
    "kN*m",
    "Magnitude of the bending moment about the centroid",
    us="kip*in",
    note="Both forces turn the bracket clockwise, so both moments stretch its top face.",
)
direct = problem.step("sigma_0", axial_stress(H, A), "MPa", "Direct stress")
top = problem.ask(
    "sigma_t",
    direct + bending_stress(M, I, y_bar),
    "MPa",
    "Normal stress where the tension is greatest (with its sign)",
    note="This is at the top face, where the pull and the bending add.",
)
y_0 = problem.ask(
    "y_0",
    -neutral_axis_offset(H, A, M, I),
    "mm",
    "Distance from the centroid to the neutral axis (magnitude)",
    note="Below the centroid, the bending stress $M y_0 / I$ grows until it cancels $H/A$.",
)
tips = problem.step(
    "sigma_tip", direct + bending_stress(-M, I, h - y_bar), "MPa", "Check: stress at the rib tips"
)
problem.prefer(top <= quantity("40 MPa"), "the cast iron should stay within its working stress")
problem.prefer(top >= quantity("12 MPa"), "the bracket should be usefully loaded")

problem.mistake(M, V * L, "H passes above the centroid, so it has a moment too. Add it to V·L.")
problem.mistake(e, a, "The height a is measured from the top face. Take H's arm to the centroid.")
problem.mistake(direct, 0, "The direct stress H/A is missing. Add it to the bending stress.")
problem.mistake(I, sum(own), "The parallel-axis terms are missing. Add A·d² for each part.")
problem.mistake(
    top,
    direct + bending_stress(M, I, h - y_bar),
    "The distance to the rib tips was used. The stretched fibre is at the top face.",
)


@problem.figure(
    "A ribbed bracket bolted to a wall on the left, with a bearing on its outer end. V acts down "
    "and H to the right at the shaft. The section is a channel with its ribs pointing down."
)
def draw(figure: Figure, v: Values) -> None:
    side, shaft = figure.view("Bracket", size=1.2), (v.L, v.a)
    u = min(v.a, v.L / 2)  # Sizes the sketched bearing.
    wall, face, end = -0.6 * v.h - v.t_p, -0.6 * v.h, v.L + 1.4 * u
    side.polygon([(face, 0), (face, -v.h), (v.L / 5, -v.h), (end, -1.5 * v.t_p), (end, 0)])
    side.line([(face, -v.t_p), (end, -v.t_p)], "hidden")
    side.rectangle((wall, -1.5 * v.h), (face, 0.5 * v.h))
    side.ground((wall, 0.65 * v.h), (wall, -1.65 * v.h))
    for y in (0.27 * v.h, -1.27 * v.h):
        side.rectangle((face, y - v.h / 12), (face + v.h / 11, y + v.h / 12), "shade")
    side.rectangle((v.L - 0.6 * u, 0), (v.L + 0.6 * u, v.a))
    side.rectangle((v.L - 1.3 * u, 0), (v.L + 1.3 * u, 0.25 * u))
    for x in (v.L - u, v.L + u):
        side.rectangle((x - u / 7, 0.25 * u), (x + u / 7, 0.42 * u), "shade")
    side.circle(shaft, 1.3 * u)
    side.circle(shaft, 0.75 * u, "white")
    side.force(shaft, "down", "$V$", length=1.4)
    side.force(shaft, "right", "$H$", pull=True, length=1.4)
    side.cutting_plane((0, -v.h), (0, 0), "$n$")
    side.dimension((0, -1.5 * v.h), (v.L, 0), v.named(L), "below")
    side.line([(v.L, 0), shaft], "centre")
    side.dimension((v.L - u, 0), shaft, v.symbol(a), "left", at=v.L - 1.8 * u)

    section, x = figure.view("Section $n$–$n$", size=0.6), v.b / 2
    section.section(v(arm))
    section.dimension((-x, 0), (x, 0), v.label(b), "above")
    section.dimension((-x, -v.h), (-x, 0), v.label(h), "left")
    section.dimension((x, -v.t_p), (x, 0), v.label(t_p), "right")
    section.dimension((x - v.t_r, -v.h), (x, -v.h), v.label(t_r), "below")


@problem.solution_figure(
    "The channel beside its stress distribution, a straight line from {{ sigma_t }} at the top "
    "face to {{ sigma_tip }} at the rib tips."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section, centre = figure.view("Section $n$–$n$"), (0, -v.y_bar)
    section.section(v(arm))
    section.centroid(centre)
    section.dimension(centre, (-v.b / 2, 0), v.named(y_bar), "left")
    section.dimension((0, -v.y_bar - v.y_0), centre, v.named(y_0), "left")
    section.neutral_axis((0, -v.y_bar - v.y_0))
    ends = [(-v.h, v(tips), v.named(tips)), (0, v(top), v.named(top))]
    figure.view("Normal stress", beside=section).stress(ends)

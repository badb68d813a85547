from exgen import Column, Figure, Problem, Values, between, pi, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    centroid,
    eccentric_moment,
    first_moment,
    load_at_limit,
    neutral_axis_distance,
    normal_stress,
    parallel_axis,
    unequal_i_section,
)

problem = Problem("drill-standard", "Standard of a drilling machine", topics=["eccentric-load"])
b_in = problem.given("b_in", between(120, 200, 10, "mm"), us=between(5, 8, 0.5, "in"))
b_out = problem.given("b_out", between(60, 100, 10, "mm"), us=between(2.5, 4, 0.5, "in"))
t_f = problem.given("t_f", between(20, 30, 5, "mm"), us=between(0.75, 1.25, 0.25, "in"))
t_w = problem.given("t_w", between(15, 25, 5, "mm"), us=between(0.5, 1, 0.25, "in"))
h_w = problem.given("h_w", between(100, 160, 10, "mm"), us=between(4, 6.5, 0.5, "in"))
a = problem.given("a", between(250, 450, 25, "mm"), us=between(10, 18, 1, "in"))
sigma_t = problem.given(
    "sigma_t_allow", between(15, 30, 5, "MPa"), us=between(2, 4.5, 0.5, "ksi"), symbol=r"\sigma_t"
)
problem.require((t_w < b_in) & (t_w < b_out), "the web must be narrower than both flanges")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flanges")

standard = unequal_i_section(b_out, t_f, t_w, h_w, b_in, t_f).turned(-pi / 2)
rows, parts = ["inner flange", "web", "outer flange"], standard.parts[::-1]
areas, places, moments = problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in parts], "mm^2"),
    Column("x", [part.x for part in parts], "mm"),
    Column("Q", [first_moment(part.area, part.x) for part in parts], "10^3 mm^3", "in^3"),
    note="$x_i$ is the distance from the inner face to a part's centroid.",
)
A = problem.step("A", sum(areas), "mm^2", "Area")
Q = problem.step("Q", sum(moments), "10^3 mm^3", "First moment about the inner face", us="in^3")
x_bar = problem.ask("x_bar", centroid(Q, A), "mm", "Distance from the inner face to the centroid")
own, offsets = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Iy for part in parts], "10^6 mm^4"),
    Column("d", [x - x_bar for x in places], "mm"),
    note="$I_i$ is about a part's own centroid, which lies $d_i$ to the right of the section's.",
)
I = problem.ask(
    "I",
    sum(map(parallel_axis, own, areas, offsets)),
    "10^6 mm^4",
    "Second moment of area about the centroidal axis of bending",
)
e = problem.step("e", a + x_bar, "mm", "Distance from the drill's axis to the centroid")
k = problem.step(
    "k",
    normal_stress(1, A, e, I, x_bar),
    "MPa/kN",
    "Tension at the inner face per unit of thrust",
    note="The section carries a pull $P$ and a moment $P e$ that opens the frame. "
    "Both stretch the inner face, and both are proportional to $P$.",
)
P = problem.ask("P_allow", load_at_limit(sigma_t, k), "kN", "Greatest allowable thrust (magnitude)")
problem.prefer(quantity("40 kN") >= P, "the thrust should be one that a large drill can exert")
M = problem.step("M", eccentric_moment(P, e), "kN*m", "Moment under this thrust", us="kip*in")
c = problem.step("c", h_w + 2 * t_f - x_bar, "mm", "Distance from the centroid to the outer face")
outer = problem.ask(
    "sigma_outer",
    axial_stress(P, A) + bending_stress(-M, I, c),
    "MPa",
    "Normal stress at the outer face under this thrust",
    note="On this side, bending works against the direct pull.",
)

problem.mistake(e, a, "The distance a ends at the inner face. The lever arm runs to the centroid.")
problem.mistake(I, sum(own), "The parallel-axis terms are missing. Add A·d² for each part.")
problem.mistake(
    k,
    e * x_bar / I,
    "The direct stress P/A is missing. The standard is pulled as well as bent.",
    also={outer: -M * c / I},
)
problem.mistake(
    c, x_bar, "The section is not symmetrical: the outer face has its own distance to the centroid."
)


@problem.figure(
    "A drilling machine with a C-shaped frame. Forces P push the drill up and the table down, "
    "{{ a }} to the left of the standard. The section is an I with its inner flange on the left."
)
def draw(figure: Figure, v: Values) -> None:
    depth, x = v.h_w + 2 * v.t_f, -v.a
    side, u = figure.view("Machine", size=1.3), (v.a + depth) / 10  # u sizes the sketched parts.
    top = 12.5 * u + depth
    spine = [(depth / 2, 0), (depth / 2, 12 * u + depth / 2), (x, 12 * u + depth / 2)]
    for width in (depth, v.h_w):
        side.bar(spine, width, bend=depth / 2 + 1.5 * u)
    bit = [(-1, 11), (-1, 8.5), (0, 8.3), (1, 8.5), (1, 11)]
    side.polygon([(x + across * u / 5, up * u) for across, up in bit], "white")
    for half_width, low, high, fill in [
        (0.55 * u, 10.1 * u, 11 * u, "shade"),  # chuck
        (0.3 * u, 11 * u, 11.5 * u, "white"),  # spindle
        (u, 11.5 * u, top, "plain"),  # head
        (1.6 * u, top, top + 0.6 * u, "shade"),  # pulley
        (2.2 * u, 0, 0.7 * u, "shade"),  # table
    ]:
        side.rectangle((x - half_width, low), (x + half_width, high), fill)
    side.rectangle((x - 2.6 * u, -1.3 * u), (depth + u, 0))
    side.ground((x - 3 * u, -1.3 * u), (depth + 1.4 * u, -1.3 * u))
    side.force((x, 8.3 * u), "up", "$P$", length=0.6)
    side.force((x, 0.7 * u), "down", "$P$", length=0.6)
    side.dimension((x, 9.2 * u), (0, 9.2 * u), v.symbol(a), "above", at=9.2 * u)
    side.cutting_plane((0, 4.5 * u), (depth, 4.5 * u), "$n$")

    section, y_i, y_o = figure.view("Section $n$–$n$", size=0.8), v.b_in / 2, v.b_out / 2
    section.section(v(standard))
    section.dimension((0, -y_i), (0, y_i), v.label(b_in), "left")
    section.dimension((depth, -y_o), (depth, y_o), v.label(b_out), "right")
    section.dimension((0, y_i), (v.t_f, y_i), v.label(t_f), "above")
    section.dimension((depth - v.t_f, y_o), (depth, y_o), v.label(t_f), "above")
    section.dimension((v.t_f, -y_i), (depth - v.t_f, -y_o), v.label(h_w), "below")
    middle = depth / 2
    section.dimension((middle, -v.t_w / 2), (middle, v.t_w / 2), v.label(t_w), "right", at=middle)


@problem.solution_figure(
    "The section above its stress distribution, a straight line from the tensile limit at the "
    "inner face to {{ sigma_outer }} at the outer face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    depth, section = v.x_bar + v.c, figure.view("Section $n$–$n$")
    section.section(v(standard))
    section.centroid((v.x_bar, 0))
    section.dimension((0, -v.b_in / 2), (v.x_bar, 0), v.named(x_bar), "below")
    section.dimension((v.x_bar, 0), (depth, -v.b_out / 2), v.named(c), "below")
    section.neutral_axis((v.x_bar + v(neutral_axis_distance(I, A, e)), 0), 90)
    ends = [(0, v(sigma_t), v.quantity(sigma_t, like=outer)), (depth, v(outer), v.named(outer))]
    figure.view("Normal stress", below=section).stress(ends)

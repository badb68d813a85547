from exgen import Column, Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import axial_stress, bending_stress, eccentric_moment, rectangle

problem = Problem("holed-plate", "Plate with an off-centre hole", topics=["eccentric-load"])
b = problem.given("b", between(80, 150, 5, "mm"), us=between(3, 6, 0.25, "in"))
t = problem.given("t", one_of([8, 10, 12, 15, 16], "mm"), us=between(0.25, 0.75, 0.125, "in"))
d = problem.given("d", between(24, 60, 2, "mm"), us=between(1, 2.5, 0.125, "in"))
a = problem.given("a", between(10, 30, 2, "mm"), us=between(0.375, 1.25, 0.125, "in"))
P = problem.given("P", between(20, 120, 5, "kN"), us=between(5, 30, 1, "kip"))
problem.require(2 * a + d < b, "the hole must be nearer to edge AB than to edge CD (2a + d < b)")
problem.prefer(a >= t, "the narrow strip should be no narrower than the plate is thick")

w = problem.step("w", b - a - d, "mm", "Width of the strip left at $CD$")
net = rectangle(t, a).moved(y=a / 2) + rectangle(t, w).moved(y=b - w / 2)
rows = ["strip at $AB$", "strip at $CD$"]
problem.table(
    "Parts of the net section",
    rows,
    Column("A", [part.area for part in net.parts], "mm^2"),
    Column("y", [part.y for part in net.parts], "mm"),
    note="The hole leaves two strips. $y_i$ is the distance from $AB$ to a strip's centroid.",
)
A = problem.step("A", net.area, "mm^2", "Net area")
y_bar = problem.step("y_bar", net.y_bar, "mm", "Distance from $AB$ to the net centroid $G$")
e = problem.ask(
    "e",
    y_bar - b / 2,
    "mm",
    "Distance from the line of the load to the centroid of the net section",
    note="The hole moves the centroid toward $CD$, while the load stays on the centre line.",
)
own, _ = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in net.parts], "10^3 mm^4", us="in^4"),
    Column("s", net.offsets_y, "mm"),
    note="$I_i$ is about a strip's own centroid, which lies $s_i$ above $G$.",
)
I = problem.ask(
    "I",
    net.Ix,
    "10^3 mm^4",
    "Second moment of area of the net section about its centroidal axis of bending",
    us="in^4",
)
c = problem.step("c", b - y_bar, "mm", "Distance from the centroid to $CD$")
M = problem.step("M", eccentric_moment(P, e), "N*m", "Moment about the centroid", us="kip*in")
direct = problem.step("sigma_0", axial_stress(P, A), "MPa", "Direct stress")
at_AB = problem.ask(
    "sigma_AB",
    direct + bending_stress(M, I, y_bar),
    "MPa",
    "Normal stress at edge $AB$",
    note="The load is on this side of the centroid, so bending adds to the tension.",
)
at_CD = problem.ask(
    "sigma_CD",
    direct + bending_stress(-M, I, c),
    "MPa",
    "Normal stress at edge $CD$",
    note="On the far side, bending works against the tension.",
)
problem.prefer(at_AB <= quantity("180 MPa"), "the steel should stay well below yield")
problem.prefer(at_AB >= quantity("50 MPa"), "the plate should be usefully loaded")

problem.mistake(
    direct,
    axial_stress(P, b * t),
    "The direct stress was found from the gross area b·t. "
    "The hole carries nothing, so use the net area (b − d)·t.",
)
problem.mistake(
    e,
    b / 2 - a - d / 2,
    "The eccentricity was measured to the centre of the hole. "
    "Measure it from the line of the load to the centroid of the material that is left.",
)
problem.mistake(
    at_AB,
    direct + bending_stress(-M, I, y_bar),
    "The bending acts the other way. The load passes on the AB side of the net section's "
    "centroid, so bending stretches AB and shortens CD.",
    also={at_CD: direct + bending_stress(M, I, c)},
)
problem.mistake(I, sum(own), "The parallel-axis terms are missing. Add A·s² for each strip.")


@problem.figure(
    "A plate {{ b }} wide and {{ t }} thick, pulled along its centre line. A hole {{ d }} in "
    "diameter leaves a strip {{ a }} wide at the lower edge AB. The upper edge is CD."
)
def draw(figure: Figure, v: Values) -> None:
    end, hole = 0.9 * v.b, (0, v.a + v.d / 2)
    plate = figure.view("Plate")
    plate.rectangle((-end, 0), (end, v.b))
    plate.circle(hole, v.d, "white")
    plate.line([(-end, v.b / 2), (end, v.b / 2)], "centre")
    plate.cutting_plane((0, 0), (0, v.b), "$n$")
    plate.force((-end, v.b / 2), "left", v.symbol(P), pull=True)
    plate.force((end, v.b / 2), "right", v.symbol(P), pull=True)
    for name, x, y in (("A", -end, 0), ("B", end, 0), ("C", -end, v.b), ("D", end, v.b)):
        plate.label((x, y), f"${name}$", "up" if y else "down")

    section, face = figure.view("Section $n$–$n$", beside=plate), v.t / 2
    section.rectangle((-face, 0), (face, v.b), "white")
    section.section(v(net))
    section.dimension((-face, v.b), (face, v.b), v.label(t), "above")
    section.dimension((-face, 0), (-face, v.b), v.named(b), "left")
    section.dimension((face, 0), (face, v.a), v.named(a), "right")
    section.dimension((face, v.a), (face, v.a + v.d), v.named(d), "right")


@problem.solution_figure(
    "The net section beside its stress distribution, a straight line from {{ sigma_AB }} at AB "
    "to {{ sigma_CD }} at CD, with a gap at the hole."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Net section")
    section.section(v(net))
    section.centroid((0, v.y_bar), "$G$")
    section.force((0, v.b / 2), "out", v.symbol(P))
    section.dimension((0, 0), (0, v.y_bar), v.named(y_bar), "left")
    section.dimension((0, v.y_bar), (0, v.b), v.named(c), "left")
    section.dimension((0, v.b / 2), (0, v.y_bar), v.named(e), "right")
    low, high = (
        (y, v(direct + bending_stress(M, I, y_bar - y * b / v.b))) for y in (v.a, v.a + v.d)
    )
    gap = [low, (low[0], 0), (high[0], 0), high]
    stresses = figure.view("Normal stress", beside=section)
    stresses.stress([(0, v(at_AB), v.named(at_AB)), *gap, (v.b, v(at_CD), v.named(at_CD))])

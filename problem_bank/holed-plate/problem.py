from exgen import Column, Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    centroid,
    eccentric_moment,
    first_moment,
    parallel_axis,
    rectangle,
)

problem = Problem("holed-plate", "Plate with an off-centre hole", topics=["eccentric-load"])
# With these sizes, adding two strips and taking the hole from the whole plate both stay in the
# bands at three figures. With others, such as a wider plate, the subtraction may not.
b = problem.given("b", between(80, 120, 10, "mm"), us=between(4.5, 6, 0.5, "in"))
t = problem.given("t", between(6, 12, 2, "mm"), us=between(0.3, 0.6, 0.1, "in"))
d = problem.given("d", between(30, 70, 5, "mm"), us=one_of([1.75, 2, 2.25, 2.5, 3, 3.5], "in"))
a = problem.given("a", between(12, 20, 2, "mm"), us=one_of([0.5, 0.6, 0.75, 0.8, 1], "in"))
P = problem.given("P", between(15, 65, 1, "kN"), us=between(5, 22, 0.25, "kip"))
problem.require(2 * a + d < b, "the hole must be nearer to edge AB than to edge CD (2a + d < b)")
problem.prefer(a >= t, "the narrow strip should be no narrower than the plate is thick")

w = problem.step("w", b - a - d, "mm", "Width of the strip left at $CD$")
net = rectangle(t, a).moved(y=a / 2) + rectangle(t, w).moved(y=b - w / 2)
rows = ["strip at $AB$", "strip at $CD$"]
areas, heights, moments = problem.table(
    "Parts of the net section",
    rows,
    Column("A", [part.area for part in net.parts], "mm^2"),
    Column("y", [part.y for part in net.parts], "mm"),
    Column("Q", [first_moment(part.area, part.y) for part in net.parts], "10^3 mm^3", us="in^3"),
    note="$y_i$ is the distance from $AB$ to a strip's centroid.",
)
A = problem.step("A", sum(areas), "mm^2", "Net area")
Q = problem.step("Q", sum(moments), "10^3 mm^3", "First moment about $AB$", us="in^3")
y_bar = problem.step("y_bar", centroid(Q, A), "mm", "Distance from $AB$ to the net centroid $G$")
e = problem.ask(
    "e",
    y_bar - b / 2,
    "mm",
    "Distance from the line of the load to the centroid of the net section",
    note="The hole moves the centroid toward $CD$, while the load stays on the centre line.",
)
own, offsets = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in net.parts], "10^3 mm^4", us="in^4"),
    Column("s", [y - y_bar for y in heights], "mm"),
    note="$I_i$ is about a strip's own centroid, which lies $s_i$ above $G$.",
)
I = problem.ask(
    "I",
    sum(map(parallel_axis, own, areas, offsets)),
    "10^3 mm^4",
    "Second moment of area of the net section about its centroidal axis normal to the plate",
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
problem.prefer(e > b / 12, "the load should plainly miss the centroid")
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
    end, hole = 0.8 * v.b, (0, v.a + v.d / 2)
    plate = figure.view("Plate")
    plate.rectangle((-end, 0), (end, v.b))
    plate.circle(hole, v.d, "white")
    plate.line([(-end, v.b / 2), (end, v.b / 2)], "centre")
    plate.cutting_plane((0, 0), (0, v.b), "$n$")
    plate.force((-end, v.b / 2), "left", v.symbol(P), pull=True)
    plate.force((end, v.b / 2), "right", v.named(P), pull=True)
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
    section = figure.view("Net section", size=1.15)
    section.section(v(net))
    section.centroid((0, v.y_bar), "")
    section.label((v.t / 2, v.y_bar), "$G$", 30)
    section.force((0, v.b / 2), "out", v.symbol(P))
    section.dimension((0, 0), (0, v.y_bar), v.named(y_bar), "left")
    section.dimension((0, v.y_bar), (0, v.b), v.named(c), "left")
    section.dimension((0, v.b / 2), (0, v.y_bar), v.named(e), "right", at=v.t / 2 + v.b / 4)
    slope, rim = (v(at_CD) - v(at_AB)) / v.b, v.a + v.d
    gap = [(v.a, v(at_AB) + slope * v.a), (v.a, 0), (rim, 0), (rim, v(at_AB) + slope * rim)]
    stresses = figure.view("Normal stress", beside=section)
    stresses.stress([(0, v(at_AB), v.named(at_AB)), *gap, (v.b, v(at_CD), v.named(at_CD))])

from math import cos, radians, sin

from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import rectangle

problem = Problem("holed-plate", "Plate with an off-centre hole", ["eccentric-load"], level=3)
problem.units({"N*m": "kip*in", "10^3 mm^4": "in^4"})
# With these sizes, taking the hole from the whole plate stays in the bands that Moodle marks by.
b = problem.given("b", "80 to 120 by 10 mm", us="4.5 to 6 by 0.5 in")
t = problem.given("t", "6 to 12 by 2 mm", us="0.3 to 0.6 by 0.1 in")
d = problem.given("d", "30 to 70 by 5 mm", us="1.75 to 2.5 by 0.25, 3, 3.5 in")
a = problem.given("a", "12 to 20 by 2 mm", us="0.5, 0.6, 0.75, 0.8, 1 in")
P = problem.given("P", "15 to 65 by 1 kN", us="5 to 22 by 0.25 kip")
problem.require(2 * a + d < b, "the hole must be nearer to edge AB than to edge CD (2a + d < b)")
problem.prefer(a >= t, "the narrow strip should be no narrower than the plate is thick")

w = problem.step("w", b - a - d, "mm", "Width of the strip left at $CD$")
strips = rectangle(t, a).moved(y=a / 2) + rectangle(t, w).moved(y=b - w / 2)
holed = rectangle(t, b).moved(y=b / 2) - rectangle(t, d).moved(y=a + d / 2)
rows, faces = ["strip at $AB$", "strip at $CD$"], {"bottom": "edge $AB$", "top": "edge $CD$"}
net = problem.cross_section(strips, rows, depth=b, also=[holed], **faces)
A, y_bar = net.area(), net.centroid()
prompt = "Distance from the line of the load to the centroid of the net section"
e = problem.ask("e", y_bar - b / 2, "mm", prompt, magnitude=True)
problem.note(
    e, "The hole moves the centroid $G$ toward $CD$, but the load stays on the centre line."
)
I = net.second_moment(
    ask="Second moment of area of the net section about its centroidal axis normal to the plate"
)


@problem.solution_figure("Half of the plate. On its cut, a pull at G and a couple balance P.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body, r = figure.view("Free body", size=0.6), v.d / 2
    rim = [(-r * sin(turn), v.a + r * (1 - cos(turn))) for turn in map(radians, range(0, 181, 10))]
    body.polygon([(-b, 0), (0, 0), *rim, (0, b), (-b, b)])
    body.line([(-b, b / 2), (0, b / 2)], "centre")
    body.force((-b, b / 2), "left", "$P$", pull=True)
    body.cut((0, y_bar), "right", N="$P$", M="$Pe$")
    body.point((0, y_bar), "$G$", 150)


pull = net.eccentric_load(P, e, toward="bottom")
at_AB, at_CD = pull.stresses(bottom="sigma_AB", top="sigma_CD")
problem.prefer(e > b / 12, "the load should plainly miss the centroid")
problem.keep_within(at_AB, "50 MPa", "180 MPa")

problem.route(e, written_down(t * d * (b / 2 - a - d / 2)) / A)
problem.route(y_bar, b / 2 + e)
gross = "The hole carries nothing, so find the direct stress from the net area, (b − d)·t."
problem.mistake(pull.direct_stress(), P / (b * t), gross, id="gross-area")
why = (
    "Measure from the line of the load to the centroid of the metal that is left, not to the "
    "centre of the hole."
)
problem.mistake(e, b / 2 - a - d / 2, why, id="eccentricity-of-hole")
why = "The eccentricity is measured from the line of the load, not from the edge AB."
problem.mistake(e, y_bar, why, id="lever-arm-to-face")
why = (
    "The strip a ends at the rim of the hole, not at its centre. The other strip is b − a − d wide."
)
problem.recognise(w, b - a - d / 2, why, id="strip-to-hole-centre")
why = "Divide the first moment by the net area, with the hole taken off."
problem.recognise(e, t * d * (b / 2 - a - d / 2) / (b * t), why, id="gross-area-in-centroid")
why = (
    "The hole carries nothing. Find the second moment of the two strips that are left, about their "
    "common centroid."
)
problem.recognise(I, t * b**3 / 12, why, id="gross-second-moment")
why = (
    "The two strips are apart, so they do not act as one plate of the net width. Use the "
    "parallel-axis theorem."
)
problem.recognise(I, t * (b - d) ** 3 / 12, why, id="strips-pushed-together")
why = "The hole is off the centre, so both the plate and the hole need their parallel-axis terms."
problem.recognise(I, t * (b**3 - d**3) / 12, why, id="hole-as-central")
why = (
    "Take the second moment about the centroid of the net section, not about the plate's centre "
    "line."
)
problem.recognise(I, I + A * e**2, why, id="about-the-centre-line")


@problem.solution_figure(
    "The net section beside its stress distribution, a straight line from {{ sigma_AB }} at AB "
    "to {{ sigma_CD }} at CD, with a gap at the hole."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = pull.draw(figure, v, "Net section", centroid="$G$")
    section.dimension((0, b / 2), (0, y_bar), e, "right", at=t / 2 + b / 4)


@problem.figure(
    "A plate {{ b }} wide and {{ t }} thick, pulled along its centre line. A hole {{ d }} in "
    "diameter leaves a strip {{ a }} wide at the lower edge AB. The upper edge is CD."
)
def draw(figure: Figure, v: Values) -> None:
    plate, end = figure.view("Plate"), 0.8 * v.b
    plate.rectangle((-end, 0), (end, b))
    plate.circle((0, a + d / 2), d, "white")
    plate.line([(-end, b / 2), (end, b / 2)], "centre")
    plate.cutting_plane((0, 0), (0, b), "$n$")
    plate.force((-end, b / 2), "left", v.symbol(P), pull=True)
    plate.force((end, b / 2), "right", P, pull=True)
    for name, x, y in (("A", -end, 0), ("B", end, 0), ("C", -end, v.b), ("D", end, v.b)):
        plate.label((x, y), f"${name}$", "up" if y else "down")

    section, face = figure.view("Section $n$–$n$", beside=plate), t / 2
    section.rectangle((-face, 0), (face, b), "white")
    section.section(strips)
    section.dimension((-face, b), (face, b), v.label(t), "above")
    section.dimension((-face, 0), (-face, b), b, "left")
    section.dimension((face, 0), (face, a), a, "right")
    section.dimension((face, a), (face, a + d), d, "right")

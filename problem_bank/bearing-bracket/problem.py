from typing import Any

from exgen import Figure, Problem, Values, pi
from exgen.mechanics import channel, rectangle

problem = Problem("bearing-bracket", "Bearing bracket", ["eccentric-load"], level=3)
problem.units({"kN*m": "kip*in"})
b = problem.given("b", "100 to 180 by 10 mm", us="4 to 7 by 0.5 in")
h = problem.given("h", "100 to 160 by 10 mm", us="4 to 6.5 by 0.5 in")
t_p = problem.given("t_p", "16, 20, 24 mm", us="0.625, 0.75, 1 in")
t_r = problem.given("t_r", "12, 14, 16 mm", us="0.5, 0.625 in")
L = problem.given("L", "200 to 360 by 20 mm", us="8 to 14 by 1 in")
a = problem.given("a", "50 to 80 by 10 mm", us="2 to 3 by 0.5 in")
V = problem.given("V", "4 to 16 by 1 kN", us="1 to 3.5 by 0.25 kip", allow_zero=True)
H = problem.given("H", "8 to 26 by 1 kN", us="2 to 6 by 0.25 kip", allow_zero=True)
problem.require(2 * t_r < b, "the ribs must leave a gap between them (2 t_r < b)")
problem.require(t_p < h, "the ribs must reach below the plate (t_p < h)")

# Only depths matter to this bending, so the ribs count as one rectangle.
shape, below = channel(b, h, t_r, t_p).turned(-pi / 2), -(h + t_p) / 2
plate, ribs = rectangle(b, t_p).moved(y=-t_p / 2), rectangle(2 * t_r, h - t_p).moved(y=below)
hollowed = rectangle(b, h).moved(y=-h / 2) - rectangle(b - 2 * t_r, h - t_p).moved(y=below)
rows, faces = ["plate", "both ribs"], {"top": "top face", "bottom": "rib tips"}
arm = problem.cross_section(plate + ribs, rows, depth=h, also=[hollowed, shape], **faces)
y_bar = arm.centroid(ask=True)
I = arm.second_moment(ask="Second moment of area about the horizontal centroidal axis")


@problem.solution_figure("The end of the bracket, held by H, V and a moment of {{ M }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.65)
    draw_arm(body, v, 0)
    body.cut((0, -y_bar), "left", N="$H$", V="$V$", M="$M$", reverse="M")
    body.dimension((0, -y_bar), (L, a), v.symbol(e), "left", at=L / 3)
    body.dimension((0, -h), (L, 0), v.symbol(L), "below")


e = problem.step("e", a + y_bar, "mm", "Height of the shaft above the centroid")
M = problem.ask(
    "M", V * L + H * e, "kN*m", "Magnitude of the bending moment about the centroid", magnitude=True
)
problem.note(M, "Cut at $n$–$n$. Both forces turn the end clockwise, and stretch the top face.")


def draw_arm(view: Any, v: Values, start: float) -> None:
    """The bracket from `start` to its end, with the bearing and its loads."""
    u, shaft = min(v.a, v.L / 2), (L, a)  # u sizes the sketched bearing.
    end = v.L + 1.4 * u
    view.polygon([(start, 0), (start, -h), (L / 5, -h), (end, -1.5 * t_p), (end, 0)])
    view.line([(start, -t_p), (end, -t_p)], "hidden")
    view.rectangle((v.L - 0.6 * u, 0), (v.L + 0.6 * u, a))
    view.rectangle((v.L - 1.3 * u, 0), (v.L + 1.3 * u, 0.25 * u))
    for x in (v.L - u, v.L + u):
        view.rectangle((x - u / 7, 0.25 * u), (x + u / 7, 0.42 * u), "shade")
    view.circle(shaft, 1.3 * u)
    view.circle(shaft, 0.75 * u, "white")
    view.force(shaft, "down", "$V$", length=1.4)
    view.force(shaft, "right", "$H$", pull=True, length=1.4)
    view.line([(L, 0), shaft], "centre")


load = arm.bending(M, stretches="top", force=H)
prompt = {"sigma_t": "Normal stress where the tension is greatest (with its sign)"}
top, _ = load.stresses(top="sigma_t", bottom="sigma_tip", ask=prompt)
problem.note(top, "This is at the top face, where the pull and the bending add.")
y_0 = load.neutral_axis("y_0")
load.diagram("Section $n$–$n$", shape)
problem.keep_within(top, "12 MPa", "40 MPa")
problem.prefer(y_0 > h / 32, "the pull should plainly move the neutral axis off the centroid")

problem.essential(M)
why = "H passes above the centroid, so it has a moment too. Add that to V·L."
problem.mistake(M, V * L, why, id="one-load-missing")
why = "The height a is measured from the top face. The lever arm of H runs to the centroid."
problem.mistake(e, a, why, id="lever-arm-to-face")
why = (
    "The greatest tension is at the top face, so use the distance from the centroid to that face, "
    "not to the rib tips."
)
problem.mistake(top, load.direct_stress() + M * arm.distance("bottom") / I, why, id="other-face")
why = "Both forces turn the end of the bracket the same way, so their moments add."
problem.recognise(M, abs(V * L - H * e), why, id="moments-subtracted")
why = "V has a moment about the section too. Add V·L."
problem.recognise(M, H * e, why, id="vertical-force-missing")
why = (
    "The vertical force V has the horizontal lever arm L, and the horizontal force H has the "
    "vertical one."
)
problem.recognise(M, H * L + V * e, why, id="lever-arms-exchanged")
why = "The lever arm of H runs to the centroid, which is not at half the depth."
problem.recognise(e, a + h / 2, why, id="lever-arm-to-half-depth")
why = (
    "The lever arm of H is a plus the centroid's distance below the top face, not its distance "
    "from the rib tips."
)
problem.recognise(e, a + h - y_bar, why, id="lever-arm-from-rib-tips")
why = "The shaft is above the top face and the centroid is below it, so the two distances add."
problem.recognise(e, abs(a - y_bar), why, id="lever-arm-subtracted")
why = "The axial force is H, which acts along the bracket. V acts across it."
problem.recognise(load.direct_stress(), V / arm.area(), why, id="vertical-force-as-axial")


@problem.figure(
    "A ribbed bracket bolted to a wall on the left, with a bearing on its outer end. V acts down "
    "and H to the right at the shaft. The section is a channel with its ribs pointing down."
)
def draw(figure: Figure, v: Values) -> None:
    side, wall, face = figure.view("Bracket", size=1.2), -0.6 * h - t_p, -0.6 * h
    draw_arm(side, v, v(face))
    side.rectangle((wall, -1.5 * h), (face, 0.5 * h))
    side.ground((wall, 0.65 * h), (wall, -1.65 * h))
    for y in (0.27 * h, -1.27 * h):
        side.rectangle((face, y - h / 12), (face + h / 11, y + h / 12), "shade")
    side.cutting_plane((0, -h), (0, 0), "$n$")
    side.dimension((0, -1.5 * h), (L, 0), L, "below")
    side.dimension((L, 0), (L, a), v.symbol(a), "left", at=v.L - min(1.8 * v.a, 0.9 * v.L))
    section = figure.view("Section $n$–$n$", size=0.6)
    section.section(shape, dimensions=[(size, v.label(size)) for size in (b, h, t_p, t_r)])

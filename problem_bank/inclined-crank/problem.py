from typing import Any

from exgen import Figure, Problem, Values, cos, pi, quantity, sin, written_down
from exgen.mechanics import rectangle

problem = Problem("inclined-crank", "Crank under an inclined force", ["eccentric-load"], level=2)
problem.units({"N*m": "kip*in"})
b = problem.given("b", "20 to 45 by 5 mm", us="0.75 to 1.75 by 0.25 in")
h = problem.given("h", "60 to 110 by 5 mm", us="2.5 to 4.5 by 0.25 in")
L = problem.given("L", "140 to 300 by 10 mm", us="6 to 12 by 0.5 in")
alpha = problem.given("alpha", "20, 25, 30, 35, 40, 50, 55 deg")
limit = problem.given("sigma_allow", "60 to 110 by 5 MPa", us="9 to 16 by 1 ksi")
problem.require(alpha < quantity("90 deg"), "the force must push toward the shaft (alpha < 90°)")
problem.keep_within(h / b, 2, 4, "the crank should be 2 to 4 times as deep as thick")
problem.keep_within(L / h, 2, 3.5, "the crank should be 2 to 3.5 times as long as deep")

web = problem.cross_section(rectangle(b, h), bottom="lower edge", top="upper edge")
S, A = web.modulus(ask="Section modulus for bending in the plane of the drawing"), web.area()


def draw_arm(view: Any, v: Values, start: float) -> None:
    """The crank from `start` to its pin, with the force."""
    taper, pin = 0.15 * v.h / max(v.L, v.h), (L, 0)
    root, tip = v.h / 2 - taper * start, v.h / 2 - taper * v.L
    view.polygon([(start, -root), (L, -tip), (L, tip), (start, root)])
    view.circle(pin, 0.9 * h)
    view.circle(pin, 0.45 * h, "white")
    view.force(pin, pi + alpha, "$F$", length=2)
    view.angle(pin, 0, alpha, v.symbol(alpha))
    view.dimension((0, -h / 2), pin, L, "below", at=-1.2 * h)


@problem.solution_figure("The end of the crank, held at c–c by a thrust, a shear and a moment.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.6)
    draw_arm(body, v, 0)
    body.line([(0, 0), (L + 0.45 * h, 0)], "centre")
    body.cut((0, 0), "left", h, N="$N$", V="$V$", M="$M$", reverse="NM")


thrust, bending = cos(alpha) / A, L * sin(alpha) / S
title = "Compression at the lower edge per unit of force"
k = problem.step("k", thrust + bending, "MPa/kN", title, symbol=r"(\sigma/F)")
problem.note(
    k,
    r"Cut the crank at $c$–$c$. The thrust $N = F \cos\alpha$ and the moment $M = F L \sin\alpha$ "
    "both compress the lower edge, so it reaches the limit first.",
)
F = problem.ask("F_allow", limit / k, "kN", "Greatest allowable force (magnitude)", magnitude=True)
N = problem.ask(
    "N",
    F * cos(alpha),
    "kN",
    "Magnitude of the axial force at $c$–$c$ under the greatest allowable force",
    magnitude="compression",
)
M = problem.ask(
    "M",
    F * L * sin(alpha),
    "N*m",
    "Magnitude of the bending moment at $c$–$c$ under the greatest allowable force",
    magnitude=True,
)
load = web.bending(M, stretches="top", force=-N)
prompt = {"sigma_upper": "Normal stress at the upper edge under the greatest allowable force"}
upper, _ = load.stresses(top="sigma_upper", bottom="sigma_lower", ask=prompt)
load.diagram("Section $c$–$c$")

direct = load.direct_stress()
problem.essential(M)
problem.route(M, written_down(F * sin(alpha)) * L)
problem.route(upper, limit + 2 * direct)
swapped = {N: F * sin(alpha), M: F * L * cos(alpha)}
why = (
    "α is measured from the centre line, so the component along that line takes cos α, and the one "
    "across it takes sin α."
)
problem.mistake(k, sin(alpha) / A + L * cos(alpha) / S, why, also=swapped, id="sine-for-cosine")
why = "Only the component across the crank bends it. The moment is F·L·sin α, not F·L."
problem.mistake(k, thrust + L / S, why, also={M: F * L}, id="force-not-resolved")
why = (
    "The component of F along the crank causes a direct stress as well. Add it to the bending "
    "stress."
)
problem.mistake(k, bending, why, also={direct: 0}, id="direct-stress-missing")
why = (
    "The limit is reached first at the edge where the thrust and the bending both compress, not at "
    "the stretched edge."
)
problem.mistake(k, bending - thrust, why, id="wrong-face-governs")
why = "Only the component along the crank is an axial force. It is F·cos α, not F."
problem.recognise(k, 1 / A + bending, why, also={N: F}, id="thrust-not-resolved")
why = (
    "Resolve F first. Its component along the crank is the thrust, and the one across the crank "
    "bends it."
)
problem.recognise(k, 1 / A + L / S, why, also={N: F, M: F * L}, id="nothing-resolved")
why = "Only the component across the crank bends it. The moment is F·L·sin α."
also = {M: F * L * cos(alpha)}
problem.recognise(k, thrust + L * cos(alpha) / S, why, also=also, id="moment-from-thrust")
why = "The component of F across the crank bends it. Add the bending stress to the direct stress."
problem.recognise(k, thrust, why, id="bending-missing")
why = "The rod pushes toward the shaft, so the direct stress is a compression."
problem.recognise(k, bending - thrust, why, also={direct: -direct}, id="thrust-as-pull")
why = (
    "Only one edge reaches the limit. At the upper edge, the thrust works against the bending "
    "tension."
)
problem.recognise(upper, limit, why, id="limit-at-both-edges")


@problem.figure(
    "A level crank with its shaft on the left. A force F pushes on the pin, down and to the left, "
    "at {{ alpha }} to the centre line. Section c–c, {{ L }} from the pin, is {{ b }} by {{ h }}."
)
def draw(figure: Figure, v: Values) -> None:
    crank, shaft = figure.view("Crank", size=1.1), (-1.15 * v.h, 0)
    draw_arm(crank, v, shaft[0])
    crank.circle(shaft, 1.6 * h)
    crank.circle(shaft, 0.9 * h, "hatch")
    crank.rectangle((-0.8 * h, -0.11 * h), (-0.6 * h, 0.11 * h), "solid")
    crank.line([(-1.95 * h, 0), (L + 0.45 * h, 0)], "centre")
    crank.cutting_plane((0, -h / 2), (0, h / 2), "$c$")
    figure.view("Section $c$–$c$", beside=crank).section(web.shape, dimensions=[b, h])

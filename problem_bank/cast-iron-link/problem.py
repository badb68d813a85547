from typing import Any

from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import rectangle, t_section

problem = Problem("cast-iron-link", "Cast-iron link", ["eccentric-load"], level=3)
problem.units({"kN*m": "kip*in", "10^3 mm^4": "in^4"})
b_f = problem.given("b_f", "60 to 120 by 10 mm", us="4 to 8 by 0.5 in")
t_f = problem.given("t_f", "15 to 30 by 5 mm", us="1 to 2 by 0.5 in")
t_w = problem.given("t_w", "15 to 35 by 5 mm", us="1 to 2 by 0.5 in")
h_w = problem.given("h_w", "40 to 80 by 5 mm", us="3 to 6 by 0.5 in")
a = problem.given("a", "4 to 16 by 2 mm", us="0.25 to 1 by 0.25 in", allow_zero=True)
sigma_t = problem.given(
    "sigma_t_allow", "25 to 45 by 5 MPa", us="3.5 to 6.5 by 0.5 ksi", symbol=r"\sigma_t"
)
sigma_c = problem.given(
    "sigma_c_allow", "90 to 160 by 10 MPa", us="13 to 23 by 1 ksi", symbol=r"\sigma_c"
)
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.prefer(2 * t_w <= b_f, "the flange should stand well out from the web")
problem.prefer(sigma_c >= 2.5 * sigma_t, "cast iron should be far stronger in compression")

shape, depth = t_section(b_f, t_f, t_w, h_w), h_w + t_f
hollowed = rectangle(b_f, depth).moved(y=depth / 2) - rectangle(b_f - t_w, h_w).moved(y=h_w / 2)
tee = problem.cross_section(
    shape, ["flange", "web"], also=[hollowed], bottom="web tip", top="flange face"
)
A, y_bar = tee.area(), tee.centroid(ask="Distance from the web tip to the centroid $C$")
I = tee.second_moment(ask="Second moment of area about the centroidal $x$ axis")
c = tee.distance("top")


@problem.solution_figure("Half the link, held by a thrust P and a couple P e, with e {{ e }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.5)
    body.polygon([*left, (0, 0), (0, depth)])
    draw_eye(body, -1)
    body.line([(-depth, a), (0, a)], "centre")
    body.cut((0, y_bar), "right", N="$P$", M="$Pe$", reverse="NM")
    body.dimension((0, a), (0, y_bar), v.symbol(e), "left", at=-eye)


e = problem.step("e", y_bar - a, "mm", "Eccentricity of the load")
problem.note(e, "Cut the link at $n$–$n$. The section carries a thrust $P$ and a moment $P e$.")
problem.require(
    e > I / (A * c), "the load must be near enough to the web tip to stretch the flange"
)
eye = depth / 4
left: list[Any] = [
    (-0.4 * depth, depth),
    (-depth - 0.7 * eye, a + 0.7 * eye),
    (-depth, a - eye),
    (-0.4 * depth, 0),
]


def draw_eye(view: Any, side: int) -> None:
    view.circle((side * depth, a), 2 * eye)
    view.circle((side * depth, a), eye, "white")
    view.force((side * (depth + eye), a), "right" if side < 0 else "left", "$P$", length=0.8)


title = "Tension at the flange face per unit of load"
k_t = problem.step("k_t", e * c / I - 1 / A, "MPa/kN", title, symbol=r"(\sigma/P)_t")
problem.note(k_t, "The moment stretches the side away from the load, against the direct stress.")
P_t = problem.ask(
    "P_tension", sigma_t / k_t, "kN", "Load at which the tensile limit is reached", magnitude=True
)
title = "Compression at the web tip per unit of load"
k_c = problem.step("k_c", e * y_bar / I + 1 / A, "MPa/kN", title, symbol=r"(\sigma/P)_c")
problem.note(k_c, "On the side of the load, bending adds to the direct compression.")
title = "Load at which the compressive limit is reached"
P_c = problem.ask("P_compression", sigma_c / k_c, "kN", title, magnitude=True)
P = problem.governing("P_allow", {"tension": P_t, "compression": P_c}, "Greatest allowable load")
problem.remark("As a check, these are the stresses under {{ P_allow }}.")
thrust = tee.eccentric_load(-P, e, toward="bottom")
thrust.stresses(bottom="sigma_tip", top="sigma_flange", ask=False)
thrust.diagram("Section $n$–$n$")

problem.essential(e)
problem.route(P_t, sigma_t * A / (e * c / written_down(I / A) - 1))
problem.route(P_c, sigma_c * A / (e * y_bar / written_down(I / A) + 1))
why = (
    "The force causes a direct stress as well. It reduces the tension and adds to the compression."
)
problem.mistake(k_t, e * c / I, why, also={k_c: e * y_bar / I}, id="direct-stress-missing")
why = "The distance a is measured from the web tip. Measure the eccentricity from the centroid."
problem.mistake(e, a, why, also={k_t: abs(k_t)}, id="lever-arm-to-face")
also = {k_c: e * c / I + 1 / A}
why = (
    "For the stress at a face, use the distance from the centroid to that same face. The flange "
    "face is the nearer one."
)
problem.mistake(
    k_t, e * y_bar / I - 1 / A, why, also=also, when=y_bar > 1.1 * c, id="distances-exchanged"
)
why = "The direct stress is a compression, so at the flange it takes away from the bending tension."
problem.mistake(k_t, e * c / I + 1 / A, why, id="direct-stress-reversed")
why = (
    "The load acts inside the section, between the web tip and the centroid. Subtract a from the "
    "centroid's height."
)
problem.recognise(e, y_bar + a, why, id="offset-added")
why = "Measure the eccentricity from the centroid, which is not at half the depth."
problem.recognise(e, depth / 2 - a, why, id="eccentricity-from-half-depth")
why = "Measure both the centroid and the load from the web tip, and then subtract."
also = {k_t: abs(k_t)}
problem.recognise(e, abs(c - a), why, also=also, id="eccentricity-from-other-face")
why = (
    "The section is not symmetrical, so its faces are not at half the depth from the centroid. "
    "Measure from the centroid to each face."
)
also = {k_c: e * depth / (2 * I) + 1 / A}
problem.recognise(k_t, abs(e * depth / (2 * I) - 1 / A), why, also=also, id="half-depth-for-both")
why = (
    "The direct stress is a compression. It adds to the compression at the web tip, and reduces "
    "the tension at the flange."
)
also = {k_c: e * y_bar / I - 1 / A}
problem.recognise(k_t, e * c / I + 1 / A, why, also=also, id="direct-stress-as-pull")
why = "The limit σ_t is for the face in tension, and σ_c is for the face in compression."
problem.recognise(P_t, sigma_c / k_t, why, also={P_c: sigma_t / k_c}, id="limits-exchanged")
why = "The load is near the web tip, so it compresses the tip and stretches the flange."
problem.recognise(k_t, k_c, why, also={k_c: k_t}, id="faces-exchanged")


@problem.figure(
    "A link compressed by forces P, and its T section: a flange {{ b_f }} by {{ t_f }} on a web "
    "{{ t_w }} by {{ h_w }}. The line of the forces is {{ a }} above the web tip."
)
def draw(figure: Figure, v: Values) -> None:
    link, ((x, top), (end, low)) = figure.view("Link", size=0.8), v(left[:2])
    link.polygon(left + [(-across, up) for across, up in reversed(left)])
    fade = x + (end - x) * v.t_f / max(v.t_f, top - low)  # Where the flange runs out.
    link.line([(fade, h_w), (-fade, h_w)])
    draw_eye(link, -1)
    draw_eye(link, 1)
    link.line([(-depth, a), (depth, a)], "centre")
    link.cutting_plane((0, 0), (0, depth), "$n$")

    section = figure.view("Section $n$–$n$")
    section.section(shape, dimensions=[(size, v.label(size)) for size in (b_f, t_f, t_w, h_w)])
    if v.a:
        section.dimension((t_w / 2, 0), (0, a), a, "right", at=b_f / 2)
    section.axes(y="")
    section.centroid()
    section.force((0, a), "in", "$P$")

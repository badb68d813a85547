from exgen import Figure, Problem, Values, cos, pi, sqrt, written_down
from exgen.mechanics import euler_load, ring, secant_angle, secant_deflection, secant_stress

problem = Problem("secant-column", "Eccentric thrust on a slender tube", ["columns"], level=3)
problem.units({"10^6 mm^4": "in^4", "kN*m": "kip*in"})
D = problem.given("D", "80 to 120 by 5 mm", us="3.25 to 4.75 by 0.25 in")
t = problem.given("t", "6, 8, 10, 12 mm", us="0.3125 to 0.5 by 0.0625 in")
L = problem.given("L", "3 to 4.6 by 0.2 m", us="10 to 15 by 0.5 ft")
E = problem.given("E", "70, 200, 205, 210 GPa", us="10000, 29000, 30000 ksi")
P = problem.given("P", "50 to 200 by 5 kN", us="12 to 45 by 1 kip")
e = problem.given("e", "10 to 40 by 2 mm", us="0.4 to 1.6 by 0.1 in", allow_zero=True)
problem.require(2 * t < D, "the tube must be hollow")

d = problem.step("d", D - 2 * t, "mm", "Inside diameter")
title = "Second moment of area about a diameter"
I = problem.step("I", pi * (D**4 - d**4) / 64, "10^6 mm^4", title)
P_cr = problem.ask(
    "P_cr",
    euler_load(E, I, L),
    "kN",
    "Euler's critical load, as a magnitude",
    magnitude="compression",
)
problem.require(P_cr > P, "the thrust must be less than the critical load")
problem.keep_within(P / P_cr, 0.2, 0.55, "the bending should be magnified, but not wildly")
angle = problem.step("angle", secant_angle(P, P_cr), "rad", "Angle in the secant", symbol=r"\beta")
problem.note(angle, r"It equals $k L / 2$, where $k = \sqrt{P / (E I)}$, and is in radians.")
prompt = "Sideways deflection of the axis at mid-height, as a magnitude"
delta = problem.ask("delta", secant_deflection(e, angle), "mm", prompt, magnitude=True)
problem.require(delta < L / 20, "the thrust must be low enough for a small deflection (under L/20)")
M = problem.step("M_max", P * (e + delta), "kN*m", "Greatest bending moment, at mid-height")
problem.note(M, "The tube bows away from the thrust's line, so the deflection adds to its arm.")


@problem.solution_figure("The upper half of the tube. At the cut, P has the arm e + {{ delta }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body, arm, sway = figure.view("Upper half; sideways sizes enlarged", size=0.8), L / 10, L / 12
    axis = [(-v(sway) * cos(pi * i / 24), v.L * i / 24) for i in range(13)]
    body.bar(axis, L / 40)
    body.bar([(-L / 80, L / 2), (arm + L / 80, L / 2)], L / 60, fill="shade")
    body.line([(arm, 0), (arm, L / 2)], "centre")
    body.force((arm, L / 2 + L / 120), "down", "$P$", length=0.7)
    body.cut((-sway, 0), "down", L / 40, N="$P$", M=r"$M_{\max}$", reverse="NM")
    body.dimension((-sway, 0), (arm, 0), r"$e + \delta$", "above", at=L / 12)


A = problem.step("A", pi * (D**2 - d**2) / 4, "mm^2", "Area")
c = problem.step("c", D / 2, "mm", "Distance from the axis to the outer face")
prompt = "Greatest compressive stress, as a magnitude"
sigma = problem.ask("sigma_max", P / A + M * c / I, "MPa", prompt, magnitude="compression")
problem.note(sigma, "It acts on the side nearer the thrust. This is the secant formula.")
problem.keep_within(sigma, "60 MPa", "240 MPa")

r = written_down(sqrt(I / A))
problem.route(P_cr, pi**2 * E * A / written_down(L / r) ** 2)
problem.route(angle, written_down(sqrt(P / (E * I))) * L / 2)
problem.route(angle, L / (2 * r) * sqrt(P / (E * A)))
problem.route(M, P * e / cos(angle))
problem.route(sigma, secant_stress(P, A, e, c, r, angle))
problem.route(sigma, P / A + M / written_down(I / c))
problem.essential(M)
why = "The calculator was set to degrees. The angle in the secant is in radians."
problem.mistake(angle, angle * pi / 180, why, id="calculator-in-degrees")
why = "The deflection was left out of the moment. The thrust's arm at mid-height is e + δ."
problem.mistake(M, P * e, why, id="no-amplification")
why = "That is the distance from the thrust's line. Take the eccentricity off it."
problem.mistake(delta, e / cos(angle), why, also={M: P * delta}, id="offset-as-deflection")


@problem.figure("A pinned tube {{ L }} long, with thrusts of {{ P }} at {{ e }} from its axis.")
def draw(figure: Figure, v: Values) -> None:
    side, arm, lip = figure.view("Elevation; $e$ enlarged", size=1.2), v.L / 10 * (v.e > 0), L / 60
    side.rectangle((-D / 2, 0), (D / 2, L))
    for level, outward, sense in ((0, -lip, "up"), (v.L, lip, "down")):
        side.rectangle((-D / 2, level), (arm + v(lip), level + v(outward)), "shade")
        side.support((-D / 2, level), "roller", side="left")
        side.force((arm, level + v(outward)), sense, P, length=0.7)
    side.dimension((arm, 0), (arm, L), L, "right")
    section = figure.view("Section", size=0.55)
    section.section(ring(D, d))
    section.dimension((-D / 2, 0), (D / 2, 0), D, "below")
    section.dimension((-D / 2, 0), (-d / 2, 0), t, "above")
    section.centroid()
    section.force((e, 0), "in")
    if v.e:
        section.dimension((0, 0), (e, 0), e, "above")

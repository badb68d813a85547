from exgen import Figure, Problem, Values, cos, pi, sqrt, written_down
from exgen.mechanics import (
    bending_stress,
    euler_load,
    ring,
    secant_angle,
    secant_deflection,
    secant_stress,
)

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


M = problem.step("M_max", P * (e + delta), "kN*m", "Greatest bending moment, at mid-height")
problem.note(M, "The tube bows away from the thrust's line, so the deflection adds to its arm.")
A = problem.step("A", pi * (D**2 - d**2) / 4, "mm^2", "Area")
c = problem.step("c", D / 2, "mm", "Distance from the axis to the outer face")
prompt = "Greatest compressive stress, as a magnitude"
sigma = problem.ask(
    "sigma_max", P / A + bending_stress(M, I, c), "MPa", prompt, magnitude="compression"
)
problem.note(
    sigma,
    r"""It acts on the side nearer the thrust. With $M_{\max} = P e \sec\beta$ and $r^2 = I/A$,
this is the secant formula:
$$\sigma_{\max} = \frac{P}{A} \left[ 1 + \frac{e c}{r^2}
\sec\left( \frac{L}{2 r} \sqrt{\frac{P}{E A}} \right) \right]$$""",
)
problem.keep_within(sigma, "60 MPa", "240 MPa")

r = written_down(sqrt(I / A))
problem.route(P_cr, pi**2 * E * A / written_down(L / r) ** 2)
problem.route(angle, written_down(sqrt(P / (E * I))) * L / 2)
problem.route(angle, L / (2 * r) * sqrt(P / (E * A)))
problem.route(M, P * e / cos(angle))
problem.route(sigma, secant_stress(P, A, e, c, r, angle))
problem.route(sigma, P / A + M / written_down(I / c))
problem.essential(M)
why = "The deflection adds to the lever arm of the thrust. At mid-height, that arm is e + δ."
problem.mistake(M, P * e, why, id="no-amplification")
why = (
    "The deflection is measured from the straight axis, not from the line of the thrust. Subtract "
    "the eccentricity e."
)
problem.mistake(delta, e / cos(angle), why, also={M: P * delta}, id="offset-as-deflection")
why = "A diameter crosses the wall twice, so the bore is D − 2t."
problem.recognise(d, D - t, why, id="one-wall")
why = (
    "The polar moment is for torsion. Bending needs the second moment about a diameter, which is "
    "half as large."
)
problem.recognise(I, 2 * I, why, id="polar-moment")
why = "The factor π/4 goes with the fourth power of the radius. With the diameter, it is π/64."
problem.recognise(I, 16 * I, why, id="fourth-power-of-diameter")
why = (
    "A diameter is twice the radius. Halve it before you use a formula that is written for the "
    "radius."
)
problem.recognise(I, 16 * I, why, also={A: 4 * A, c: D}, id="diameter-as-radius")
why = "Raise each diameter to the fourth power first, and then subtract."
problem.recognise(I, pi * (D - d) ** 4 / 64, why, id="power-of-difference")
why = "The tube is hollow. Subtract the values for the hole from those for the outside."
problem.recognise(I, pi * D**4 / 64, why, also={A: pi * D**2 / 4}, id="bore-ignored")
why = "The tube is hollow. Subtract the second moment of the hole from that of the outside."
problem.recognise(I, pi * D**4 / 64, why, id="hole-in-second-moment")
why = "The tube is hollow. Subtract the area of the hole from that of the outside."
problem.recognise(A, pi * D**2 / 4, why, id="hole-in-area")
why = "The area of a circle is π times its radius squared. Halve the diameter before you square it."
problem.recognise(A, 4 * A, why, id="area-from-diameter")
why = "Both ends are pinned, so the effective length is the whole length L."
problem.recognise(P_cr, 4 * P_cr, why, id="half-length-in-load")
why = "Both ends are pinned, so the effective length is the whole length L."
problem.recognise(P_cr, P_cr / 4, why, id="double-length-in-load")
why = (
    "The deflection adds to the lever arm of the thrust, and so grows further. Use the secant "
    "formula."
)
problem.recognise(delta, P * e * L**2 / (8 * E * I), why, id="first-order-deflection")
why = "The lever arm of the thrust at mid-height is e + δ, not the deflection alone."
problem.recognise(M, P * delta, why, id="deflection-as-lever-arm")
why = (
    "The deflection is measured from the straight axis, not from the line of the thrust. Subtract "
    "the eccentricity e."
)
problem.recognise(delta, e / cos(angle), why, id="eccentricity-counted-twice")
why = "The stress comes from the thrust P that acts, not from the critical load."
also = {sigma: P_cr / A + M * c / I}
problem.recognise(M, P_cr * (e + delta), why, also=also, id="critical-load-in-moment")
why = "The thrust causes a direct stress as well. Add it to the bending stress."
problem.recognise(sigma, M * c / I, why, id="direct-stress-missing")
why = "The greatest compression is on the side where the direct stress and the bending stress add."
problem.recognise(sigma, abs(M * c / I - P / A), why, id="direct-stress-subtracted")
why = "The stress is greatest at the outer face, D/2 from the axis."
problem.recognise(c, d / 2, why, id="stress-at-the-bore")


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

from exgen import Figure, Problem, Values, pi, sqrt, written_down
from exgen.mechanics import cantilever_moment, circle, rectangle

problem = Problem(
    "square-vs-round", "Square and round beams", ["bending", "section-properties"], level=1
)
problem.units({"kN*m": "kip*in"})
D = problem.given("D", "40 to 150 by 5 mm", us="1.5 to 6 by 0.25 in")
L = problem.given("L", "0.5 to 2 by 0.1 m", us="20 to 80 by 4 in")
F = problem.given("F", "1 to 20 by 0.5 kN", us="0.2 to 5 by 0.1 kip")
problem.keep_within(L / D, 8, 20, "the length should suit the depth")

A = problem.step("A", circle(D).area, "mm^2", "Area of each section")
a = problem.ask("a", sqrt(A), "mm", "Side of the square")
prompt = "Elastic section modulus of the square beam"
S_s = problem.ask("S_square", rectangle(a, a).Sx, "10^3 mm^3", prompt)
problem.note(S_s, "$S = I/c$, with $I = a^4/12$ and $c = a/2$.")
S_r = problem.ask("S_round", circle(D).Sx, "10^3 mm^3", "Elastic section modulus of the round beam")
problem.note(S_r, r"$S = I/c$, with $I = \pi D^4/64$ and $c = D/2$.")
M = problem.step(
    "M", cantilever_moment(L, F), "kN*m", "Magnitude of the bending moment at the wall"
)
problem.note(M, "Cut a beam from the wall. It hogs, so its top fibres are stretched.")
title = "Normal stress at the top of the {} beam, at the wall"
square = problem.ask("sigma_square", M / S_s, "MPa", title.format("square"))
disc = problem.ask("sigma_round", M / S_r, "MPa", title.format("round"))
problem.remark(
    "{% if 'S_square' in needed and 'S_round' in needed %}For the same weight, the square's "
    "modulus is about 18 % greater, whatever the size. The circle has more of its area near the "
    "neutral axis, where it carries little stress.{% endif %}"
)
problem.keep_within(disc, "40 MPa", "165 MPa")

problem.route(a, written_down(sqrt(pi) / 2) * D)
problem.route(S_s, A * a / 6)
problem.route(S_r, A * D / 8)
problem.route(disc, square * written_down(S_s / S_r))
for S, stress, I, c in ((S_s, square, a**4 / 12, a / 2), (S_r, disc, pi * D**4 / 64, D / 2)):
    problem.route(S, written_down(I) / written_down(c))
    problem.route(stress, M * written_down(c) / written_down(I))
why = "A square of side D has more area than the circle. Set a² equal to π·D²/4."
problem.mistake(a, D, why, id="side-as-diameter")
why = (
    "For the section modulus, divide the second moment by half the depth, which is the distance to "
    "the top fibre."
)
problem.mistake(S_s, a**3 / 12, why, also={S_r: pi * D**3 / 64}, id="depth-as-distance")
why = "The sections have equal areas, not equal perimeters. Set a² equal to π·D²/4."
problem.recognise(a, pi * D / 4, why, id="equal-perimeters")
why = "The square does not fit inside the circle. Set a² equal to π·D²/4."
problem.recognise(a, D / sqrt(2), why, id="inscribed-square")
why = (
    "About its centroid, a square's second moment has the divisor 12. The divisor 3 is for an axis "
    "along its edge."
)
problem.recognise(S_s, 2 * a**3 / 3, why, id="square-about-edge")
why = "The square's modulus comes from its own side a, not from D."
problem.recognise(S_s, D**3 / 6, why, id="square-of-side-D")
why = "A circle's section modulus is π·D³/32. The divisor 64 belongs to its second moment."
problem.recognise(S_r, S_r / 2, why, id="round-depth-as-distance")
why = "The section modulus π·D³/32 takes the diameter, not the radius."
problem.recognise(S_r, S_r / 8, why, id="modulus-with-radius")
why = "F acts at the free end, so its lever arm about the wall is the whole length L."
problem.recognise(M, F * L / 2, why, id="force-at-the-middle")
why = "Divide the moment by each beam's own section modulus."
problem.recognise(square, M / S_r, why, also={disc: M / S_s}, id="moduli-exchanged")


@problem.solution_figure("A beam cut from the wall, where a couple {{ M }} holds it; its stresses.")
def draw_stresses(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.5)
    body.beam(L, depth=D)
    body.force((L, 0), "down", v.symbol(F))
    body.cut((0, -D / 2), "left", D, V="$V$", M=v.symbol(M), reverse="M")
    sections = figure.view("Equal areas", size=0.6)
    sections.rectangle((-a / 2, -a / 2), (a / 2, a / 2))
    sections.circle((0, 0), D, "none")
    sections.neutral_axis((0, 0))
    for name, c, top in (("Square beam", a / 2, square), ("Round beam", D / 2, disc)):
        if v.needs(top):
            profile = [(-c, -top, v.quantity(-top, top)), (c, top, v.label(top))]
            figure.view(name, beside=sections).stress(profile, peak=disc)


@problem.figure(
    "A cantilever {{ L }} long with a force of {{ F }} at its free end, and the two sections: "
    "a circle of diameter {{ D }} and a square of side a."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view", size=0.9)
    side.beam(L, [(0, "fixed")], depth=D)
    side.force((L, 0), "down", F)
    side.dimension((0, -D), (L, -D), L, "below")
    sections, left = figure.view("Cross-sections", size=0.7), 0.8 * D
    sections.circle((0, 0), D, "hatch")
    sections.dimension((-D / 2, 0), (D / 2, 0), D, "below")
    sections.rectangle((left, -a / 2), (left + a, a / 2), "hatch")
    sections.dimension((left, -a / 2), (left + a, -a / 2), a, "below")
    sections.dimension((left + a, -a / 2), (left + a, a / 2), a, "right")

from exgen import Figure, Problem, Values, pi, sqrt, written_down
from exgen.mechanics import cantilever_moment, circle, midspan_force_moment, rectangle

problem = Problem(
    "square-vs-round", "Square and round beams", ["bending", "section-properties"], level=1
)
problem.units({"kN*m": "kip*in"})
D = problem.given("D", "40 to 150 by 5 mm", us="1.5 to 6 by 0.25 in")
L = problem.given("L", "0.5 to 2 by 0.1 m", us="20 to 80 by 4 in")
F = problem.given("F", "1 to 20 by 0.5 kN", us="0.2 to 5 by 0.1 kip")
is_cantilever = problem.case("support", ["cantilever", "simple"]) == "cantilever"
problem.keep_within(L / D, 8, 20, "the length should suit the depth")

A = problem.step("A", circle(D).area, "mm^2", "Area of each section")
a = problem.ask("a", sqrt(A), "mm", "Side of the square")
prompt = "Elastic section modulus of the square beam"
S_s = problem.ask("S_square", rectangle(a, a).Sx, "10^3 mm^3", prompt)
problem.note(S_s, "$S = I/c$, with $I = a^4/12$ and $c = a/2$.")
S_r = problem.ask("S_round", circle(D).Sx, "10^3 mm^3", "Elastic section modulus of the round beam")
problem.note(S_r, r"$S = I/c$, with $I = \pi D^4/64$ and $c = D/2$.")


@problem.solution_figure("A beam cut where its bending moment is greatest, at {{ M }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body, length = figure.view("Free body", size=0.5), L if is_cantilever else L / 2
    body.beam(length, depth=D)
    if is_cantilever:
        body.force((L, 0), "down", v.symbol(F))
        body.cut((0, -D / 2), "left", D, V="$F$", M=v.symbol(M), reverse="M")
    else:
        body.force((0, -D), "up", "$F$/2")
        body.cut((length, -D / 2), "right", D, V="$F$/2", M=v.symbol(M))
    body.dimension((0, -D), (length, -D), "$L$" if is_cantilever else "$L$/2", "below")


if is_cantilever:
    title = "Magnitude of the bending moment at the wall"
    M = problem.step("M", cantilever_moment(L, F), "kN*m", title)
    problem.note(M, "Cut a beam from the wall. It hogs, so its top fibres are stretched.")
    on_square = "Normal stress at the top of the square beam, at the wall"
    on_round = "Normal stress at the top of the round beam, at the wall"
    why = "F acts at the free end, so its lever arm about the wall is the whole length L."
    problem.recognise(M, F * L / 2, why, id="force-at-the-middle")
else:
    M = problem.step("M", midspan_force_moment(F, L), "kN*m", "Bending moment at midspan")
    problem.note(M, "Each support carries $F/2$. The beam sags, so its top fibres are compressed.")
    on_square = "Normal stress at the top of the square beam, at midspan"
    on_round = "Normal stress at the top of the round beam, at midspan"
hogging = M if is_cantilever else -M
square = problem.ask("sigma_square", hogging / S_s, "MPa", on_square)
disc = problem.ask("sigma_round", hogging / S_r, "MPa", on_round)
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
    problem.route(stress, hogging * written_down(c) / written_down(I))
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
why = "Divide the moment by each beam's own section modulus."
problem.recognise(square, hogging / S_r, why, also={disc: hogging / S_s}, id="moduli-exchanged")


@problem.solution_figure("The two sections, and the stresses that {{ M }} causes across each.")
def draw_stresses(figure: Figure, v: Values) -> None:
    sections = figure.view("Equal areas", size=0.6)
    sections.rectangle((-a / 2, -a / 2), (a / 2, a / 2))
    sections.circle((0, 0), D, "none")
    sections.neutral_axis((0, 0))
    for name, c, top in (("Square beam", a / 2, square), ("Round beam", D / 2, disc)):
        if v.needs(top):
            profile = [(-c, -top, v.quantity(-top, top)), (c, top, v.label(top))]
            figure.view(name, beside=sections).stress(profile, peak=abs(disc))


@problem.figure(
    "A beam {{ L }} long on its supports with a force of {{ F }}, and the two sections: "
    "a circle of diameter {{ D }} and a square of side a."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view", size=0.9)
    side.beam(L, [(0, "fixed")] if is_cantilever else [(0, "pin"), (L, "roller")], depth=D)
    side.force((L if is_cantilever else L / 2, 0), "down", F)
    side.dimension((0, -D), (L, -D), L, "below")
    sections, left = figure.view("Cross-sections", size=0.7), 0.8 * D
    sections.circle((0, 0), D, "hatch")
    sections.dimension((-D / 2, 0), (D / 2, 0), D, "below")
    sections.rectangle((left, -a / 2), (left + a, a / 2), "hatch")
    sections.dimension((left, -a / 2), (left + a, -a / 2), a, "below")
    sections.dimension((left + a, -a / 2), (left + a, a / 2), a, "right")

from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import rectangle

problem = Problem(
    "prestressed-beam", "Prestressed beam", ["eccentric-load", "bending", "beams"], level=3
)
problem.units({"MPa": "psi", "10^3 mm^2": "in^2", "10^6 mm^3": "in^3"})
b = problem.given("b", "150 to 400 by 25 mm", us="6 to 16 by 1 in")
h = problem.given("h", "300 to 900 by 50 mm", us="12 to 36 by 2 in")
sigma_c = problem.given(
    "sigma_c_allow", "12 to 24 by 1 MPa", us="1800 to 3400 by 100 psi", symbol=r"\sigma_{c}"
)
sigma_t = problem.given(
    "sigma_t_allow",
    "1 to 3 by 0.5 MPa",
    us="150 to 450 by 50 psi",
    symbol=r"\sigma_{t}",
    allow_zero=True,
)
problem.require(sigma_t < sigma_c, "the tensile limit must be lower than the compressive limit")
problem.keep_within(h / b, 1.5, 3, "the section should have a beam's proportions")
problem.prefer(sigma_t <= sigma_c / 6, "concrete should be far weaker in tension")

A = problem.step("A", b * h, "10^3 mm^2", "Area")
S = problem.ask("S", rectangle(b, h).Sx, "10^6 mm^3", "Elastic section modulus about $x$")
P_1 = problem.ask(
    "P_axial",
    A * (sigma_c - sigma_t) / 2,
    "kN",
    "Design 1: the force $P$ that lets the beam carry the greatest moment",
    magnitude="compression",
)
problem.note(
    P_1,
    r"Both faces then reach their limits together: $P/A + M/S = \sigma_c$ at the top and "
    r"$M/S - P/A = \sigma_t$ at the bottom. Subtract one from the other to remove $M$.",
)
uniform = problem.step("sigma_P", -P_1 / A, "MPa", "Design 1: uniform stress under $P$ alone")
M_1 = problem.ask(
    "M_axial",
    (sigma_c - abs(uniform)) * S,
    "kN*m",
    "Design 1: the greatest moment $M$, with the best choice of $P$",
    magnitude=True,
)
problem.note(M_1, "Bending may use what the pre-compression leaves of the limit at the top face.")


@problem.solution_figure("With {{ P_axial }}, uniform and bending stress add up to both limits.")
def draw_axial(figure: Figure, v: Values) -> None:
    draw_sum(figure, v, v(uniform), v(uniform), v(M_1 / S))


P_2 = problem.ask(
    "P_eccentric",
    A * sigma_c / 2,
    "kN",
    "Design 2: the force $P$ that lets the beam carry the greatest moment",
    magnitude="compression",
)
problem.note(
    P_2,
    "The force is on the edge of the middle third, where $P e / S = P / A$. By itself it "
    r"leaves the top unstressed and compresses the bottom by $2 P / A$, at most $\sigma_c$.",
)
title = "Design 2: stress at the bottom under $P$ alone"
bottom = problem.step("sigma_bottom", -2 * P_2 / A, "MPa", title)
M_2 = problem.ask(
    "M_eccentric",
    abs(bottom) * S,
    "kN*m",
    "Design 2: the greatest moment $M$, with the best choice of $P$",
    magnitude=True,
)
problem.note(M_2, "The moment may just cancel this compression. The top then reaches its limit.")
problem.remark(
    "{% if 'M_axial' in needed and 'M_eccentric' in needed %}Design 2 carries the greater moment, "
    "and with no tension, because it puts the pre-compression at the bottom, where the moment "
    "stretches the concrete.{% endif %}"
)


@problem.solution_figure("With {{ P_eccentric }}, bending turns a triangle of compression over.")
def draw_eccentric(figure: Figure, v: Values) -> None:
    draw_sum(figure, v, v(bottom), 0, v(M_2 / S))


e = written_down(h / 6)
problem.route(S, written_down(b * h**3 / 12) / (h / 2))
problem.route(P_1, A * (sigma_c - M_1 / S))
problem.route(P_1, A * (M_1 / S - sigma_t))
problem.route(M_1, (sigma_c + sigma_t) / 2 * S)
problem.route(M_1, (sigma_t - uniform) * S)
problem.route(M_1, P_1 * e + sigma_t * S)
problem.route(P_2, sigma_c / (1 / A + e / S))
problem.route(P_2, M_2 / (2 * e))
problem.route(M_2, sigma_c * S)
problem.route(M_2, P_2 * 2 * e)
problem.route(M_2, (P_2 / A + P_2 * e / S) * S)
problem.route(M_2, (sigma_c - P_2 / A + P_2 * e / S) * S)
why = (
    "One limit is a tension and the other a compression. The best direct stress lies midway, at "
    "half the difference of their magnitudes."
)
problem.mistake(P_1, A * (sigma_c + sigma_t) / 2, why, when=sigma_t > 0, id="limits-added")
cure = "Design 1 allows some tension. Let the bottom face reach that limit."
problem.mistake(P_1, A * sigma_c / 2, cure, when=sigma_t > 0, id="tension-unused")
why = (
    "An eccentric force also bends the beam. At the bottom face, add its bending stress to its "
    "direct stress."
)
problem.mistake(P_2, A * sigma_c, why, id="prestress-moment-missing")
why = "At the bottom face, M may cancel the direct stress of P as well as its bending stress."
problem.mistake(M_2, P_2 * h / 6, why, id="direct-stress-missing")
why = (
    "The moment adds compression at the top face, so P alone must stay below the limit. Let both "
    "faces reach their limits together."
)
problem.recognise(P_1, A * sigma_c, why, id="whole-limit-as-prestress")
why = (
    "The best direct stress lies midway between the two limits, at half the difference of their "
    "magnitudes."
)
problem.recognise(P_1, A * (sigma_c - sigma_t), why, id="difference-not-halved")
why = (
    "P compresses the beam, so the tensile limit alone does not fix it. Let both faces reach their "
    "limits together."
)
problem.recognise(P_1, A * sigma_t, why, id="tensile-limit-as-prestress")
why = (
    "The stress changes by both limits together from one face to the other. The bending stress at "
    "a face is half of that."
)
problem.recognise(M_1, (sigma_c + sigma_t) * S, why, id="range-not-halved")
why = "P already uses part of the compressive limit at the top face. Bending may use only the rest."
problem.recognise(M_1, sigma_c * S, why, id="prestress-ignored")
why = (
    "At the bottom face, bending first cancels the compression from P, and then may reach the "
    "tensile limit."
)
problem.recognise(M_1, sigma_t * S, why, id="prestress-ignored-in-tension")
why = "Design 1 allows some tension. Let the bottom face reach that limit."
problem.recognise(M_1, abs(uniform) * S, why, id="tension-unused-in-moment")
why = "Design 2 allows no tension. The moment may only cancel the compression at the bottom face."
problem.recognise(M_2, (abs(bottom) + sigma_t) * S, why, id="tension-allowed-in-design-2")
why = "The moment may only cancel the compression that P causes at the bottom face."
problem.recognise(M_2, 2 * abs(bottom) * S, why, id="prestress-counted-twice")
why = (
    "Design 2 has its own best force: the one that brings the bottom face to the compressive limit."
)
problem.recognise(P_2, P_1, why, id="design-1-force-in-design-2")


def draw_sum(figure: Figure, v: Values, lower: float, upper: float, bending: float) -> None:
    """The pre-compression at the two faces, the bending stress, and their sum."""
    view, total = None, (lower + bending, upper - bending)
    cases = {"$P$ alone": (lower, upper), "$M$ alone": (bending, -bending), "$P$ and $M$": total}
    for title, faces in cases.items():
        view = figure.view(title, beside=view, size=0.8)
        low, high = (round(stress, 3) for stress in faces)  # So that a zero is labelled 0.
        profile = [(0, low, v.quantity(low, uniform)), (v.h, high, v.quantity(high, uniform))]
        view.stress(profile, peak=sigma_c)


@problem.figure("A beam under sagging couples M and thrusts P; its section, {{ b }} by {{ h }}.")
def draw(figure: Figure, v: Values) -> None:
    for title, level, force in (("Design 1", 0, P_1), ("Design 2", -v.h / 6, P_2)):
        if not v.needs(force):
            continue
        side, length = figure.view(title, size=0.6), 1.3 * h
        side.rectangle((0, -h / 2), (length, h / 2))
        side.line([(0, 0), (length, 0)], "centre")
        side.force((0, level), "right", "$P$", length=0.6)
        side.force((length, level), "left", "$P$", length=0.6)
        side.couple((-h / 4, 0), "$M$", clockwise=True, side="left")
        side.couple((length + h / 4, 0), "$M$")
        if level:
            side.line([(0, level), (length, level)], "hidden")
            side.dimension((length / 2, level), (length / 2, 0), "$h$/6", "right", at=length / 2)
    section = figure.view("Section", size=0.6)
    section.section(rectangle(b, h), "concrete", dimensions=[b, h])
    section.axes(y="")

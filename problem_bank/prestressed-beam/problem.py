from exgen import Figure, Problem, Values, between
from exgen.mechanics import (
    allowable_moment,
    axial_prestress,
    axial_stress,
    eccentric_moment,
    eccentric_prestress,
    extreme_stress,
    rectangle,
)

problem = Problem("prestressed-beam", "Prestressed beam", ["eccentric-load", "bending", "beams"])
b = problem.given("b", between(150, 400, 25, "mm"), us=between(6, 16, 1, "in"))
h = problem.given("h", between(300, 900, 50, "mm"), us=between(12, 36, 2, "in"))
sigma_c = problem.given(
    "sigma_c_allow",
    between(12, 24, 1, "MPa"),
    us=between(1800, 3400, 100, "psi"),
    symbol=r"\sigma_{c}",
)
sigma_t = problem.given(
    "sigma_t_allow",
    between(1, 3, 0.5, "MPa"),
    us=between(150, 450, 50, "psi"),
    symbol=r"\sigma_{t}",
    allow_zero=True,
)
problem.require(sigma_t < sigma_c, "the tensile limit must be lower than the compressive limit")
problem.prefer((h >= 1.5 * b) & (h <= 3 * b), "the section should have a beam's proportions")
problem.prefer(sigma_t <= sigma_c / 6, "concrete should be far weaker in tension")

beam = rectangle(b, h)
A = problem.step("A", beam.area, "10^3 mm^2", "Area", us="in^2")
S = problem.ask("S", beam.Sx, "10^6 mm^3", "Elastic section modulus about $x$", us="in^3")
P_1 = problem.ask(
    "P_axial",
    axial_prestress(A, sigma_c, sigma_t),
    "kN",
    "Design 1: the force $P$ that lets the beam carry the greatest moment",
    note=r"Both faces then reach their limits together: $P/A + M/S = \sigma_c$ at the top and "
    r"$M/S - P/A = \sigma_t$ at the bottom. Subtract one from the other to remove $M$.",
)
uniform = problem.step(
    "sigma_P", axial_stress(-P_1, A), "MPa", "Design 1: uniform stress under $P$ alone", us="psi"
)
M_1 = problem.ask(
    "M_axial",
    allowable_moment(sigma_c + uniform, S),
    "kN*m",
    "Design 1: the greatest moment $M$, with the best choice of $P$",
    note="Bending may use what the pre-compression leaves of the limit at the top face.",
)


@problem.solution_figure(
    "Design 1: a uniform pre-compression plus the bending stress gives the compressive limit at "
    "the top and the tensile limit at the bottom."
)
def draw_axial(figure: Figure, v: Values) -> None:
    draw_sum(figure, v, v(uniform), v(uniform), v(M_1 / S))


e = problem.step("e", h / 6, "mm", "Design 2: eccentricity")
P_2 = problem.ask(
    "P_eccentric",
    eccentric_prestress(A, sigma_c),
    "kN",
    "Design 2: the force $P$ that lets the beam carry the greatest moment",
    note="The force is on the edge of the middle third, where $P e / S = P / A$. By itself it "
    r"leaves the top unstressed and compresses the bottom by $2 P / A$, at most $\sigma_c$.",
)
bottom = problem.step(
    "sigma_bottom",
    extreme_stress(-P_2, A, -eccentric_moment(P_2, e), S),
    "MPa",
    "Design 2: stress at the bottom under $P$ alone",
    us="psi",
)
M_2 = problem.ask(
    "M_eccentric",
    allowable_moment(abs(bottom), S),
    "kN*m",
    "Design 2: the greatest moment $M$, with the best choice of $P$",
    note="The moment may just cancel this compression. The top then reaches its limit too.",
)
problem.remark(
    "Design 2 carries the greater moment, and with no tension, because it puts the "
    "pre-compression at the bottom, where the moment stretches the concrete."
)

problem.mistake(
    S, beam.Sy, "The sides are swapped in the modulus. Square the depth, not the width."
)
problem.mistake(
    P_1,
    A * (sigma_c + sigma_t) / 2,
    "The two limits are stresses of opposite sign. P/A lies midway between them, "
    "so it is half the difference of their magnitudes.",
    when=sigma_t > 0,
)
problem.mistake(
    P_1,
    A * sigma_c / 2,
    "Design 1 allows some tension. Let the bottom face reach that limit.",
    when=sigma_t > 0,
)
problem.mistake(
    P_2, A * sigma_c, "An eccentric force also bends the beam. Add Pe/S to P/A at the bottom face."
)
problem.mistake(
    M_2, P_2 * e, "That is only the moment of P. The load may also cancel the direct stress P/A."
)


@problem.solution_figure(
    "Design 2: a triangle of pre-compression, greatest at the bottom, plus the bending stress "
    "gives the compressive limit at the top and zero at the bottom."
)
def draw_eccentric(figure: Figure, v: Values) -> None:
    draw_sum(figure, v, v(bottom), 0, v(M_2 / S))


def draw_sum(figure: Figure, v: Values, lower: float, upper: float, bending: float) -> None:
    """The pre-compression at the two faces, the bending stress, and their sum."""
    first = None
    for title, faces in (
        ("$P$ alone", (lower, upper)),
        ("$M$ alone", (bending, -bending)),
        ("$P$ and $M$", (lower + bending, upper - bending)),
    ):
        view = figure.view(title, beside=first, size=0.8)
        first = first or view
        low, high = (round(stress, 3) for stress in faces)  # So that a zero is labelled 0.
        profile = [(0, low, v.quantity(low, uniform)), (v.h, high, v.quantity(high, uniform))]
        view.stress(profile, peak=v(sigma_c))


@problem.figure(
    "A length of beam under sagging couples M and end thrusts P: on its axis in design 1, and a "
    "sixth of the depth below it in design 2. The section is {{ b }} wide and {{ h }} deep."
)
def draw(figure: Figure, v: Values) -> None:
    x, y, length = v.b / 2, v.h / 2, 1.3 * v.h
    for title, level in (("Design 1", 0), ("Design 2", -v.e)):
        side = figure.view(title, size=0.6)
        side.rectangle((0, -y), (length, y))
        side.line([(0, 0), (length, 0)], "centre")
        side.force((0, level), "right", "$P$", length=0.6)
        side.force((length, level), "left", "$P$", length=0.6)
        side.couple((-0.25 * v.h, 0), "$M$", clockwise=True, side="left")
        side.couple((length + 0.25 * v.h, 0), "$M$")
        if level:
            side.line([(0, level), (length, level)], "hidden")
            side.dimension((length / 2, level), (length / 2, 0), "$h$/6", "right", at=length / 2)
    section = figure.view("Section", size=0.6)
    section.section(v(beam), "concrete")
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((-x, -y), (-x, y), v.named(h), "left")
    section.axes((0, 0), y="")

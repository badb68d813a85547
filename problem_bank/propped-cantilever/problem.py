from typing import Any

from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import (
    Beam,
    DistributedLoad,
    FixedSupport,
    Force,
    Support,
    cantilever_under_force,
    cantilever_under_uniform,
    deflection_beyond,
)

problem = Problem("propped-cantilever", "Propped cantilever", ["deflection"], level=3)
problem.units({"kN*m^3": "kip*ft^3"})
L = problem.given("L", "4 to 8 by 0.5 m", us="12 to 26 by 1 ft")
w = problem.given("w", "4 to 20 by 1 kN/m", us="0.3 to 1.4 by 0.1 kip/ft", allow_zero=True)
F = problem.given("F", "20 to 80 by 2 kN", us="5 to 18 by 0.5 kip", allow_zero=True)
a = problem.given("a", "1.5 to 5 by 0.25 m", us="4 to 16 by 1 ft")
problem.require(a <= L, "the force must act on the beam (a ≤ L)")
problem.keep_within(a / L, 0.3, 0.7, "the force should be clear of the supports")

fall, title = cantilever_under_uniform(w, L)[0], "Fall of $B$ under $w$, times $EI$"
by_w = problem.step("EI_delta_w", fall, "kN*m^3", title, symbol=r"EI\delta_w")
problem.note(
    by_w, "There are three reactions and two equations. Remove the prop, to leave a cantilever."
)
fall = deflection_beyond(*cantilever_under_force(F, a), L - a)
title = "Fall of $B$ under $F$, times $EI$"
by_F = problem.step("EI_delta_F", fall, "kN*m^3", title, symbol=r"EI\delta_F")
problem.note(by_F, "Add to the deflection under the force its slope times the length beyond.")
R_B = problem.ask(
    "R_B", 3 * (by_w + by_F) / L**3, "kN", "Reaction at the prop $B$", weight=2, magnitude="up"
)
problem.note(R_B, "The prop lifts the tip by $R_B L^3 / (3EI)$, which must undo both falls.")
R_A = problem.ask("R_A", w * L + F - R_B, "kN", "Vertical reaction at the wall $A$", magnitude="up")
M_A = problem.ask(
    "M_A",
    w * L**2 / 2 + F * a - R_B * L,
    "kN*m",
    "Reaction moment at the wall $A$",
    magnitude=["anticlockwise", "hogging"],
)
problem.note(M_A, "Take moments about $A$. The wall's couple is anticlockwise, and hogs the beam.")


@problem.solution_figure(
    "The free beam, held by {{ R_A }}, {{ M_A }} and {{ R_B }}, over its V and M diagrams."
)
def draw_diagrams(figure: Figure, v: Values) -> None:
    loads = DistributedLoad(0, v.L, v.w), Force(v.a, v.F)
    # The reactions do not depend on the size of EI.
    beam, view = Beam(v.L, [FixedSupport(0), Support(v.L)], loads, EI=1), figure.view(size=0.9)
    view.beam(L)
    draw_loads(view, v, v.symbol)
    view.couple((0, -L / 90), v.symbol(M_A), side="left")
    for x, R in ((0, R_A), (L, R_B)):
        view.force((x, -L / 45), "up", v.symbol(R), length=0.8)
    shears = [(x, V, v.quantity(V, like=R_A)) for V, x in (beam.max_shear, beam.min_shear)]
    view.diagram("$V$", beam.shear_diagram(), shears)
    peaks = [(x, M, v.quantity(M, like=M_A)) for M, x in (beam.min_moment, beam.max_moment)]
    view.diagram("$M$", beam.moment_diagram(), peaks)


b = L - a
problem.route(by_F, F * a**2 * (3 * L - a) / 6)
problem.route(R_B, 3 * w * L / 8 + F * a**2 * (3 * L - a) / (2 * L**3))
problem.route(R_B, (by_w + by_F) / written_down(L**3 / 3))
problem.route(R_B, (w * L**2 / 2 + F * a - M_A) / L)
problem.route(R_B, w * L + F - R_A)
problem.route(R_A, 5 * w * L / 8 + F * b * (3 * L**2 - b**2) / (2 * L**3))
problem.route(R_A, (w * L**2 / 2 + F * b + M_A) / L)
loads = written_down(w * L**2 / 2 + F * b)  # Their moment about B, for Macaulay from the wall.
problem.route(R_A, written_down(loads * L**2 / 2 - w * L**4 / 24 - F * b**3 / 6) / (L**3 / 3))
problem.route(M_A, w * L**2 / 8 + F * a * b * (L + b) / (2 * L**2))
problem.route(M_A, R_A * L - w * L**2 / 2 - F * b)
simple = "Those are a simple beam's reactions. The wall gives a moment too, so set B's fall to 0."
problem.mistake(R_B, w * L / 2 + F * a / L, simple, id="as-simple-beam")
left_out = "That uses the deflection under F. The beam runs on, so add its slope times L − a."
problem.mistake(by_F, F * a**3 / 3, left_out, id="slope-times-overhang-missing")
no_prop = "The prop's moment is missing. Subtract its reaction times L."
problem.mistake(M_A, w * L**2 / 2 + F * a, no_prop, id="prop-moment-missing")
mirrored = "The force was placed at a from the prop. That distance is measured from the wall."
fall, also = F * b**2 * (3 * L - b) / 6, {M_A: w * L**2 / 2 + F * b - R_B * L}
problem.mistake(by_F, fall, mirrored, also=also, when=abs(a - b) > L / 10, id="from-other-end")


def draw_loads(view: Any, v: Values, text: Any) -> None:
    if v.w:
        view.distributed((0, 0), (L, 0), text(w))
    if v.F:
        view.force((a, 0), "down", text(F), length=1.7)


@problem.figure(
    "A beam built in at A and propped at B, with a uniform load and a force {{ a }} from A."
)
def draw(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.beam(L, [(0, "fixed", "$A$"), (L, "roller", "$B$")])
    draw_loads(view, v, v.named)
    view.dimension((0, 0), (a, 0), a, "below")
    view.spans([L])

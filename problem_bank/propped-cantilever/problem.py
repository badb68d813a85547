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
overhangs = problem.case("prop", ["end", "overhang"]) == "overhang"
if overhangs:
    F = problem.given("F", "4 to 20 by 1 kN", us="1 to 4.5 by 0.25 kip", allow_zero=True)
    c = problem.given("c", "1 to 2.5 by 0.25 m", us="3 to 8 by 1 ft")
    a = end = L + c  # The places of the force and of the beam's end.
    problem.require(4 * F * c < w * L**2, "the beam must hog at the wall (4 F c < w L²)")
    problem.keep_within(4 * F * c / (w * L**2), 0.15, 0.45, "both loads should matter")
else:
    F = problem.given("F", "20 to 80 by 2 kN", us="5 to 18 by 0.5 kip", allow_zero=True)
    from_wall = problem.given("a", "1.5 to 5 by 0.25 m", us="4 to 16 by 1 ft")
    a, end = from_wall, L
    problem.require(a <= L, "the force must act on the beam (a ≤ L)")
    problem.keep_within(a / L, 0.3, 0.7, "the force should be clear of the supports")


@problem.solution_figure(
    "The beam without its prop, under each force alone. The prop's force must lift B by as much as "
    "the two loads lower it."
)
def draw_compatibility(figure: Figure, v: Values) -> None:
    rise = v(by_w + by_F)
    rows: list[tuple[str, DistributedLoad | Force, float, str]] = [
        ("$w$ alone", DistributedLoad(0, v.L, v.w), -v(by_w), r"$\delta_w$"),
        ("$F$ alone", Force(v(a), v.F), -v(by_F), r"$\delta_F$"),
        ("$R_B$ alone", Force(v.L, -v.R_B), rise, r"$\delta_w + \delta_F$"),
    ]
    views = [figure.view(title, size=0.5) for title, *_ in rows]
    for view, (_, load, movement, name) in zip(views, rows, strict=True):
        view.beam(end, [(0, "fixed")])
        beam = Beam(v(end), [FixedSupport(0)], [load], EI=1)
        view.deflected(beam.deflection, [(L, movement, name)], peak=rise)
    views[0].distributed((0, 0), (L, 0), v.symbol(w))
    views[1].force((a, 0), "down", v.symbol(F))
    views[2].force((L, -end / 45), "up", v.symbol(R_B))


fall, title = cantilever_under_uniform(w, L)[0], "Fall of $B$ under $w$, times $EI$"
by_w = problem.step("EI_delta_w", fall, "kN*m^3", title, symbol=r"EI\delta_w")
problem.note(
    by_w, "There are three reactions and two equations. Remove the prop, to leave a cantilever."
)
if overhangs:
    fall = cantilever_under_force(F, L)[0] + F * c * L**2 / 2
    note = "Move the force to $B$, and add the couple $F c$ there."
else:
    fall = deflection_beyond(*cantilever_under_force(F, a), L - a)
    note = "Add to the deflection under the force its slope times the length beyond."
title = "Fall of $B$ under $F$, times $EI$"
by_F = problem.step("EI_delta_F", fall, "kN*m^3", title, symbol=r"EI\delta_F", note=note)
R_B = problem.ask(
    "R_B", 3 * (by_w + by_F) / L**3, "kN", "Reaction at the prop $B$", weight=2, magnitude="up"
)
problem.note(R_B, "The prop lifts the tip by $R_B L^3 / (3EI)$, which must undo both falls.")


def draw_reactions(view: Any, v: Values) -> None:
    view.beam(end)
    draw_loads(view, v, v.symbol)
    view.couple((0, -end / 90), v.symbol(M_A), side="left")
    for x, R in ((0, R_A), (L, R_B)):
        view.force((x, -end / 45), "up", v.symbol(R), length=0.8)


@problem.solution_figure("The free beam. The wall holds it with {{ R_A }} and {{ M_A }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    draw_reactions(figure.view("Free body", size=0.7), v)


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
    loads = DistributedLoad(0, v.L, v.w), Force(v(a), v.F)
    # The reactions do not depend on the value of EI.
    beam = Beam(v(end), [FixedSupport(0), Support(v.L)], loads, EI=1)
    draw_reactions(view := figure.view(size=0.9), v)
    stations = {"A": 0, "": v(a), "B": v.L}
    view.diagram("$V$", beam.shear_diagram(), stations=stations, like=R_A)
    peaks = [(x, M, v.quantity(M, like=M_A)) for M, x in (beam.min_moment, beam.max_moment)]
    view.diagram("$M$", beam.moment_diagram(), peaks, stations=stations, like=M_A, is_moment=True)


b = -c if overhangs else L - a
if overhangs:
    problem.route(by_F, F * L**2 * (3 * a - L) / 6)
    problem.route(R_B, 3 * w * L / 8 + F + 3 * F * c / (2 * L))
    problem.route(R_A, 5 * w * L / 8 - 3 * F * c / (2 * L))
    problem.route(M_A, w * L**2 / 8 - F * c / 2)
else:
    problem.route(by_F, F * a**2 * (3 * L - a) / 6)
    problem.route(R_B, 3 * w * L / 8 + F * a**2 * (3 * L - a) / (2 * L**3))
    problem.route(R_A, 5 * w * L / 8 + F * b * (3 * L**2 - b**2) / (2 * L**3))
    loads = written_down(w * L**2 / 2 + F * b)  # Their moment about B, for Macaulay from the wall.
    problem.route(R_A, written_down(loads * L**2 / 2 - w * L**4 / 24 - F * b**3 / 6) / (L**3 / 3))
    problem.route(M_A, w * L**2 / 8 + F * a * b * (L + b) / (2 * L**2))
problem.route(R_B, (by_w + by_F) / written_down(L**3 / 3))
problem.route(R_B, (w * L**2 / 2 + F * a - M_A) / L)
problem.route(R_B, w * L + F - R_A)
problem.route(R_A, (w * L**2 / 2 + F * b + M_A) / L)
problem.route(M_A, R_A * L - w * L**2 / 2 - F * b)
why = (
    "The wall gives a moment too, so the reactions are not those of a simple span. Find the force "
    "at B that makes the deflection there zero."
)
problem.mistake(R_B, w * L / 2 + F * a / L, why, id="as-simple-beam", follow_through=False)
why = "The prop has a moment about A too. Subtract its reaction times L."
problem.mistake(M_A, w * L**2 / 2 + F * a, why, id="prop-moment-missing")
why = "F deflects the beam at B too, so the prop takes a part of it."
problem.recognise(by_F, 0, why, id="force-missing-at-prop")
why = "The uniform load deflects the beam at B too, so the prop takes a part of it."
problem.recognise(by_w, 0, why, id="uniform-load-missing-at-prop")
why = "The prop takes 3/8 of a uniform load. It is the wall that takes 5/8."
problem.recognise(by_w, 5 * w * L**4 / 24, why, id="wall-share-at-prop")
why = (
    "The prop is a force at the tip of a cantilever, so its deflection has the divisor 3. The "
    "divisor 48 is for a simple span."
)
problem.recognise(R_B, 48 * (by_w + by_F) / L**3, why, id="prop-on-simple-span")
why = (
    "The prop is a force at the tip of a cantilever, so its deflection has the divisor 3. The "
    "divisor 2 is for the slope."
)
problem.recognise(R_B, 2 * (by_w + by_F) / L**3, why, id="prop-slope-divisor")
why = "The two reactions together carry F as well as the uniform load."
problem.recognise(R_A, abs(w * L - R_B), why, id="force-missing-at-wall")
why = "The two reactions together carry the uniform load as well as F."
problem.recognise(R_A, abs(F - R_B), why, id="uniform-load-missing-at-wall")
why = "The prop carries part of the loads. Subtract its reaction."
problem.recognise(R_A, w * L + F, why, id="prop-force-missing")
why = "The prop pushes up, so its moment about A acts against that of the loads."
problem.recognise(M_A, w * L**2 / 2 + F * a + R_B * L, why, id="prop-moment-added")
why = "The resultant of the uniform load acts at midspan, L/2 from the wall."
problem.recognise(M_A, w * L**2 + F * a - R_B * L, why, id="resultant-at-the-end")
if overhangs:
    why = "The prop is at B, so find the deflection there, and not at the tip of the overhang."
    problem.mistake(by_F, F * a**3 / 3, why, id="deflection-at-the-tip")
    why = "To move F to B, add the couple F·c there. It bends the beam too."
    problem.recognise(by_F, F * L**3 / 3, why, id="couple-of-overhang-missing")
    why = "The overhang passes the force F to B, as well as a couple."
    problem.recognise(by_F, F * c * L**2 / 2, why, id="force-of-overhang-missing")
    why = "For moments about A, the lever arm of F is L + c."
    problem.recognise(M_A, abs(w * L**2 / 2 + F * c - R_B * L), why, id="force-arm-from-prop")
else:
    fall, also = F * b**2 * (3 * L - b) / 6, {M_A: w * L**2 / 2 + F * b - R_B * L}
    why = "The distance a is measured from the wall A, not from the prop B."
    problem.mistake(by_F, fall, why, also=also, when=abs(a - b) > L / 10, id="from-other-end")
    why = (
        "F acts at a from the wall, not at the tip. Find the deflection under F, and add its slope "
        "times L − a."
    )
    problem.recognise(by_F, F * L**3 / 3, why, id="force-at-the-tip")
    why = (
        "The prop takes 5/16 of a force only if that force is at midspan. Here it acts at a from "
        "the wall."
    )
    problem.recognise(by_F, 5 * F * L**3 / 48, why, id="force-at-midspan")
    why = (
        "The wall gives a moment too, so the prop does not take F·a/L. Find the force at B that "
        "makes the deflection there zero."
    )
    problem.recognise(by_F, F * a * L**2 / 3, why, id="force-by-lever-rule")
    why = (
        "In the cantilever's formulas, the distance to the force is measured from the wall A, not "
        "from the prop B."
    )
    problem.recognise(by_F, F * b**2 * (3 * L - b) / 6, why, id="distance-from-prop-in-deflection")
    why = (
        "The straight part of the beam runs only from the force to B. Multiply the slope by L − a."
    )
    problem.recognise(by_F, F * a**3 / 3 + F * a**2 * L / 2, why, id="slope-times-whole-length")
    why = "For moments about A, the lever arm of F is a."
    problem.recognise(M_A, abs(w * L**2 / 2 + F * b - R_B * L), why, id="force-arm-from-prop")
    why = (
        "The divisor 12 is for a beam that is built in at both ends. This one is free to turn at B."
    )
    problem.recognise(M_A, w * L**2 / 12 + F * a * b**2 / L**2, why, id="both-ends-fixed")


def draw_loads(view: Any, v: Values, text: Any) -> None:
    if v.w:
        view.distributed((0, 0), (L, 0), text(w))
    if v.F:
        view.force((a, 0), "down", text(F), length=1.7)


@problem.figure(
    '{% if prop == "end" %}A beam built in at A and propped at B, with a uniform load and a force '
    "{{ a }} from A.{% else %}A beam built in at A and propped at B, with a uniform load between "
    "them and a force at the tip, {{ c }} beyond B.{% endif %}"
)
def draw(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.beam(end, [(0, "fixed", "$A$"), (L, "roller", "$B$")])
    draw_loads(view, v, v.named)
    if not overhangs:
        view.dimension((0, 0), (a, 0), from_wall, "below")
    view.spans([L, c] if overhangs else [L])

from typing import Any

from exgen import Figure, Problem, Values, maximum, minimum, pi, where, written_down
from exgen.mechanics import polar_moment, torsion_stress, twist_angle

problem = Problem("stepped-shaft", "Stepped shaft with three torques", ["torsion"], level=2)
problem.units({"N*m": "kip*in", "10^3 mm^4": "in^4"})
si, us = "500 to 900 by 50 mm", "20 to 36 by 2 in"
L_1, L_2, L_3 = (problem.given(f"L_{i}", si, us=us) for i in "123")
d_1 = problem.given("d_1", "48, 50, 52, 55 mm", us="1.875, 2, 2.125, 2.25 in")
d_i = problem.given("d_i", "28 to 36 by 2 mm", us="1.125, 1.25, 1.375 in", allow_zero=True)
d_2 = problem.given("d_2", "38 to 46 by 2 mm", us="1.5, 1.625, 1.75 in")
d_3 = problem.given("d_3", "30 to 36 by 2 mm", us="1.25, 1.375 in")
T_B = problem.given("T_B", "400 to 2400 by 50 N*m", us="4 to 22 by 0.5 kip*in", allow_zero=True)
T_C = problem.given("T_C", "700 to 1500 by 50 N*m", us="6 to 13 by 0.5 kip*in", allow_zero=True)
T_D = problem.given("T_D", "200 to 500 by 25 N*m", us="2 to 4.5 by 0.25 kip*in", allow_zero=True)
G = problem.given("G", "27, 39, 77, 80 GPa", us="3900, 5600, 11000, 11500 ksi")
problem.require(d_i < d_1, "the bore must be less than the outside diameter")
problem.prefer(d_i <= 0.87 * d_2, "BC should be wider than the bore, to bear on the tube's end")

asks_diagram = problem.case("diagram", ["no"], also=["yes"]) == "yes"
clockwise = problem.case("clockwise", ["C", "B and D", "D", "B and C"]).split(" and ")
applied = {"B": (L_1, T_B), "C": (L_1 + L_2, T_C), "D": (L_1 + L_2 + L_3, T_D)}
at_B, at_C, at_D = (-T if name in clockwise else T for name, (_, T) in applied.items())


def draw_applied(view: Any, text: Any, names: str = "BCD") -> None:
    for name in names:
        x, T = applied[name]
        view.torque((x, 0), "left" if name in clockwise else "right", text(T))


@problem.solution_figure("The shaft beyond a cut in each segment, with a positive torque on it.")
def draw_cuts(figure: Figure, v: Values) -> None:
    sizes, body = [(v.L_1, v.d_1, v.d_i), (v.L_2, v.d_2), (v.L_3, v.d_3)], None
    enlarge = max(1, v(L_1 + L_2 + L_3) / 16 / max(v.d_1, v.d_2, v.d_3))
    for i, title, T in ((2, "Cut in $CD$", T_3), (1, "Cut in $BC$", T_2), (0, "Cut in $AB$", T_1)):
        (length, *diameters), *beyond = sizes[i:]
        cut = sum(size[0] for size in sizes[:i]) + length / 3, 0
        body, segments = figure.view(title, below=body), [(2 * length / 3, *diameters), *beyond]
        body.shaft(segments, names=" " + "BCD"[i:], start=cut, enlarge=enlarge)
        body.cut(cut, "left", enlarge * diameters[0], T=v.symbol(T))
        draw_applied(body, v.symbol, "BCD"[i:])


if asks_diagram:
    prompt = "Internal torque in $CD$, with its sign"
    T_3 = problem.ask(
        "T_CD", at_D, "N*m", prompt, symbol="T_{CD}", positive="anticlockwise", weight=0.4
    )
else:
    T_3 = problem.step("T_CD", at_D, "N*m", "Internal torque in $CD$", symbol="T_{CD}")
problem.note(T_3, "Cut each segment, and add up the torques between the cut and the free end.")
prompt = "Internal torque in $BC$, with its sign"
T_2 = problem.ask("T_BC", at_D + at_C, "N*m", prompt, symbol="T_{BC}", positive="anticlockwise")
prompt = "Internal torque in $AB$, with its sign"
T_1 = problem.ask("T_AB", at_B + T_2, "N*m", prompt, symbol="T_{AB}", positive="anticlockwise")
if asks_diagram:
    problem.diagram("torque", "ABCD", [L_1, L_2, L_3], [T_1, T_2, T_3])


@problem.solution_figure("The free shaft and its torques: {{ T_AB }}, {{ T_BC }} and {{ T_CD }}.")
def draw_torques(figure: Figure, v: Values) -> None:
    view = figure.view("Free body")
    view.shaft([(v.L_1, v.d_1, v.d_i), (v.L_2, v.d_2), (v.L_3, v.d_3)], names="ABCD")
    view.torque((0, 0), "left" if v.T_AB > 0 else "right", v.quantity(abs(T_1), like=T_1))
    draw_applied(view, v.label)
    view.steps("Internal torque", [(T, v.label(T)) for T in (T_1, T_2, T_3)])


J_1 = problem.ask("J_1", polar_moment(d_1, d_i), "10^3 mm^4", "Polar moment of area of $AB$")
J_2 = problem.step("J_2", polar_moment(d_2), "10^3 mm^4", "Polar moment of area of $BC$")
J_3 = problem.step("J_3", polar_moment(d_3), "10^3 mm^4", "Polar moment of area of $CD$")
segments = {"AB": (T_1, L_1, d_1, J_1), "BC": (T_2, L_2, d_2, J_2), "CD": (T_3, L_3, d_3, J_3)}
titles = {
    "AB": "Shear stress at the surface of $AB$",
    "BC": "Shear stress at the surface of $BC$",
    "CD": "Shear stress at the surface of $CD$",
}
tau, twists = {}, []
for n, (name, (T, _, d, J)) in enumerate(segments.items(), 1):
    tau[name] = problem.step(f"tau_{n}", torsion_stress(abs(T), d / 2, J), "MPa", titles[name])
tau_max = problem.ask(
    "tau_max", maximum(*tau.values()), "MPa", "Greatest shear stress (magnitude)", magnitude=True
)
beats = {n: tau[n] >= maximum(*(tau[m] for m in tau if m != n)) for n in tau}
prompt = "Which segment has the greatest stress?"
segment = problem.choose("segment", prompt, beats, show_condition=False)
titles = {"AB": "Twist of $AB$", "BC": "Twist of $BC$", "CD": "Twist of $CD$"}
for n, (name, (T, L, _, J)) in enumerate(segments.items(), 1):
    twists.append(problem.step(f"phi_{n}", twist_angle(T, L, G, J), "rad", titles[name]))
phi = problem.ask(
    "phi",
    sum(twists),
    "deg",
    "Rotation of the end $D$ in degrees, with its sign",
    positive="anticlockwise",
)
problem.note(phi, "$A$ is fixed, so add the three twists, each with its sign.")
problem.keep_within(tau_max, "35 MPa", "90 MPa")
problem.prefer(abs(phi) > sum(map(abs, twists)) / 8, "the twists should not nearly cancel")
problem.keep_within(T_1 / T_B, 0.2, 5, "AB should carry a fair torque")

# A student names the segment whose stress they gave, even if that was the wrong one.
gaps = {name: abs(tau_max - stress) for name, stress in tau.items()}
problem.route(segment, {name: gap <= minimum(*gaps.values()) for name, gap in gaps.items()})
problem.route(T_1, at_B + at_C + at_D)
problem.route(T_2, T_1 - at_B)
problem.route(J_1, pi * (written_down(d_1 / 2) ** 4 - written_down(d_i / 2) ** 4) / 2)
problem.route(J_1, written_down(polar_moment(d_1)) - written_down(polar_moment(d_i)))
problem.route(phi, written_down(sum(T * L / J for T, L, _, J in segments.values())) / G)
problem.route(tau["BC"], 16 * abs(T_2) / (pi * d_2**3))
problem.route(tau["CD"], 16 * abs(T_3) / (pi * d_3**3))
why = (
    "The torque applied at a segment's end is not its internal torque. Add all the torques between "
    "the cut and the free end."
)
problem.mistake(T_2, at_C, why, also={T_1: at_B}, id="applied-for-internal")
why = "A segment with a negative torque twists back. Add the twists with their signs."
mixed = minimum(T_1, T_2, T_3) * maximum(T_1, T_2, T_3) < 0
problem.mistake(phi, sum(map(abs, twists)), why, when=mixed, id="signs-ignored")
also = {T_2: -at_C - at_D, T_1: T_2 - at_B}
why = (
    "Check the signs of the internal torques. One is positive when its vector points out of the "
    "cut face."
)
problem.mistake(T_3, -at_D, why, also=also, id="internal-signs-reversed")
why = "One torque acts against the other two. Add the torques with their signs."
also = {T_3: T_D, T_1: T_B + T_2}
problem.recognise(T_2, T_D + T_C, why, also=also, id="torques-added-unsigned")
why = (
    "Add the torques between the cut and the free end D. If you start at the wall, you must "
    "include its reaction."
)
also = {T_2: at_B + at_C, T_1: at_B}
problem.recognise(T_3, at_B + at_C + at_D, why, also=also, id="summed-from-the-wall")
why = "The shear stress in a tube is greatest at its outer surface, so use the outer radius."
problem.recognise(tau["AB"], abs(T_1) * (d_i / 2) / J_1, why, id="stress-at-the-bore")
strongest = maximum(abs(T_1), abs(T_2), abs(T_3))
beyond_B = where(abs(T_2) >= strongest, tau["BC"], tau["CD"])
why = (
    "The greatest torque need not cause the greatest stress. Find the stress in every segment, and "
    "compare them."
)
wrong = where(abs(T_1) >= strongest, tau["AB"], beyond_B)
problem.recognise(tau_max, wrong, why, id="greatest-torque-governs")
why = (
    "The thinnest segment need not have the greatest stress. Find the stress in every segment, and "
    "compare them."
)
problem.recognise(tau_max, tau["CD"], why, id="thinnest-segment-governs")
why = (
    "The segment at the wall need not have the greatest stress. Find the stress in every segment, "
    "and compare them."
)
problem.recognise(tau_max, tau["AB"], why, id="wall-segment-governs")
why = "Use each segment's own torque with its own diameter, and then compare the stresses."
problem.recognise(tau_max, strongest * (d_3 / 2) / J_3, why, id="greatest-torque-on-thinnest")
why = "D turns through the twists of all three segments, not only of CD."
problem.recognise(phi, twists[2], why, id="last-twist-only")
why = "A segment's twist comes from its internal torque, not from the torque applied at its end."
wrong = (at_B * L_1 / J_1 + at_C * L_2 / J_2 + at_D * L_3 / J_3) / G
problem.recognise(phi, wrong, why, id="applied-torques-in-twists")
why = "The segments have different diameters, so each twist needs its own polar moment."
problem.recognise(phi, (T_1 * L_1 + T_2 * L_2 + T_3 * L_3) / (G * J_1), why, id="one-polar-moment")


@problem.figure("A shaft fixed at A and hollow in AB, with torques at B, C and its free end D.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view("Diameters enlarged", size=1.1)
    view.shaft([(L_1, d_1, d_i), (L_2, d_2), (L_3, d_3)], fixed="left", names="ABCD")
    draw_applied(view, v.symbol)

from exgen import Figure, Problem, Values, maximum, minimum, pi, written_down
from exgen.mechanics import fixed_end_torque, polar_moment, torsion_stress, twist_angle

problem = Problem("fixed-shaft", "Shaft fixed at both ends", ["torsion"], level=3)
problem.units({"N*m": "kip*in", "10^3 mm^4": "in^4", "kN*m": "kip*in"})
L_1 = problem.given("L_1", "400 to 1200 by 50 mm", us="16 to 48 by 2 in")
L_2 = problem.given("L_2", "400 to 1200 by 50 mm", us="16 to 48 by 2 in")
d_1 = problem.given("d_1", "35 to 60 by 5 mm", us="1.375 to 2.375 by 0.125 in")
d_2 = problem.given("d_2", "35 to 60 by 5 mm", us="1.375 to 2.375 by 0.125 in")
G = problem.given("G", "27, 39, 77, 80 GPa", us="3900, 5600, 11000, 11500 ksi")
T = problem.given("T", "800 to 3500 by 50 N*m", us="7 to 30 by 0.5 kip*in")
problem.keep_within((d_1 - d_2) / (d_1 + d_2), 0.04, 0.2, "the shaft should have a modest step")


@problem.solution_figure(
    "The free shaft, where both walls resist T. Its rotation rises from zero at A to one angle at "
    "C, and falls to zero at B."
)
def draw_free_body(figure: Figure, v: Values) -> None:
    view, end = figure.view("Free body", size=0.9), L_1 + L_2
    view.shaft([(v.L_1, v.d_1), (v.L_2, v.d_2)], names="ACB")
    for x, sense, torque in ((0, "left", T_A), (L_1, "right", T), (end, "left", T_B)):
        view.torque((x, 0), sense, v.symbol(torque))
    rotation, shared = [(0, 0), (v.L_1, 1), (v(end), 0)], r"$\phi = T_A/k_1 = T_B/k_2$"
    stations = {"A": 0, "C": v.L_1, "B": v(end)}
    view.diagram("Rotation", rotation, [(L_1, 1, shared)], stations=stations)


J_1 = problem.step("J_1", polar_moment(d_1), "10^3 mm^4", "Polar moment of area of $AC$")
J_2 = problem.step("J_2", polar_moment(d_2), "10^3 mm^4", "Polar moment of area of $CB$")
k_1 = problem.step("k_1", G * J_1 / L_1, "kN*m", "Stiffness of $AC$, per radian of twist")
k_2 = problem.step("k_2", G * J_2 / L_2, "kN*m", "Stiffness of $CB$, per radian of twist")
T_A = problem.ask(
    "T_A", T * k_1 / (k_1 + k_2), "N*m", "Reaction torque at $A$", weight=2, magnitude=True
)
problem.note(
    T_A,
    "Equilibrium gives only $T_A + T_B = T$. Both segments twist through one angle at $C$, so "
    "$T_A / k_1 = T_B / k_2$. Solve the two together.",
)
T_B = problem.ask("T_B", T - T_A, "N*m", "Reaction torque at $B$", magnitude=True)


@problem.solution_figure("The internal torque is {{ T_A }} in AC. In CB it is {{ T_B }}, reversed.")
def draw_torques(figure: Figure, v: Values) -> None:
    view = figure.view(size=0.8)
    view.shaft([(v.L_1, v.d_1), (v.L_2, v.d_2)], fixed="both", names="ACB")
    view.torque((L_1, 0), "right", v.symbol(T))
    view.steps(
        "Internal torque, positive out of the cut",
        [(T_A, v.label(T_A)), (-T_B, v.quantity(-T_B, like=T_B))],
    )


title = "Shear stress at the surface of $AC$"
tau_1 = problem.step("tau_1", torsion_stress(T_A, d_1 / 2, J_1), "MPa", title)
title = "Shear stress at the surface of $CB$"
tau_2 = problem.step("tau_2", torsion_stress(T_B, d_2 / 2, J_2), "MPa", title)
tau_max = problem.ask(
    "tau_max", maximum(tau_1, tau_2), "MPa", "Greatest shear stress in the shaft", magnitude=True
)
prompt = "Rotation of the step $C$, in degrees"
phi = problem.ask("phi", twist_angle(T_A, L_1, G, J_1), "deg", prompt, magnitude=True)
options = {"AC": tau_1 >= tau_2, "CB": tau_2 > tau_1}
problem.choose("segment", "Where is the stress greatest?", options)
problem.keep_within(tau_max, "25 MPa", "90 MPa")
problem.keep_within(T_A / T, 0.15, 0.85, "each wall should take a fair share")

ratio = written_down(J_1 * L_2 / (J_2 * L_1))
problem.route(T_A, fixed_end_torque([L_1 / J_1, L_2 / J_2], [T]))
problem.route(T_A, T - T_B)
problem.route(T_A, ratio * T_B)
problem.route(T_A, k_1 * phi)
problem.route(T_B, T / (1 + ratio))
problem.route(T_B, T * k_2 / (k_1 + k_2))
problem.route(T_B, T_A / ratio)
problem.route(T_B, k_2 * phi)
problem.route(tau_1, 16 * T_A / (pi * d_1**3))
problem.route(tau_2, 16 * T_B / (pi * d_2**3))
problem.route(phi, twist_angle(T_B, L_2, G, J_2))
problem.route(phi, T / (k_1 + k_2))
unlike = abs(L_1 - L_2) > 0.1 * L_1
share = fixed_end_torque([L_2 / J_1, L_1 / J_2], [T])
why = (
    "A segment's stiffness is its polar moment times G, divided by its own length. So a shorter "
    "segment takes more of the torque."
)
problem.mistake(T_A, share, why, when=unlike, id="lengths-exchanged")
halved = "The walls do not share the torque equally. Make both segments twist through one angle."
problem.mistake(T_A, T / 2, halved, when=abs(T_A - T_B) > 0.1 * T, id="load-halved")
why = (
    "The lengths alone share out the torque only in a uniform shaft. These segments differ in "
    "diameter, so use the polar moment of each too."
)
problem.mistake(T_A, T * L_2 / (L_1 + L_2), why, when=unlike, id="stiffness-ignored")
why = "Both segments twist through one angle at C, so the stiffer segment takes the larger torque."
problem.recognise(T_A, T * k_2 / (k_1 + k_2), why, id="stiffness-ratio-inverted")
why = (
    "A segment's stiffness depends on its length as well as its diameter. Make both segments twist "
    "through one angle at C."
)
problem.recognise(T_A, T * J_1 / (J_1 + J_2), why, id="lengths-ignored")
why = (
    "A longer segment is less stiff, and the diameters count too. Make both segments twist through "
    "one angle at C."
)
problem.recognise(T_A, T * L_1 / (L_1 + L_2), why, id="shared-by-own-length")
why = (
    "A thicker segment is stiffer, so it takes more of the torque. Use each segment's own diameter "
    "with its own length."
)
problem.recognise(T_A, T * J_2 * L_2 / (J_2 * L_2 + J_1 * L_1), why, id="polar-moments-exchanged")
why = "Stiffness in torsion grows with the fourth power of the diameter, not with its square."
problem.recognise(T_A, T / (1 + d_2**2 * L_1 / (d_1**2 * L_2)), why, id="areas-for-polar-moments")
why = "Both walls act against the applied torque, so their torques add up to T."
problem.recognise(T_B, T + T_A, why, id="reactions-added")
why = "Each segment carries only the torque of its own wall, not the whole of T."
also = {tau_2: T * (d_2 / 2) / J_2}
problem.recognise(tau_1, T * (d_1 / 2) / J_1, why, also=also, id="whole-torque-in-stress")
why = "AC carries the torque of wall A, and CB carries the torque of wall B."
also = {tau_2: T_A * (d_2 / 2) / J_2}
problem.recognise(tau_1, T_B * (d_1 / 2) / J_1, why, also=also, id="reactions-in-other-segments")
why = (
    "Neither the larger torque nor the thinner segment need have the greatest stress. Find the "
    "stress in both segments, and take the greater."
)
problem.recognise(tau_max, minimum(tau_1, tau_2), why, id="lesser-stress-taken")
why = (
    "Each segment twists through the rotation of C, because its other end is fixed. Do not add the "
    "two twists."
)
problem.recognise(phi, 2 * phi, why, id="twists-added")
why = "AC twists under the torque of wall A, not under the whole of T."
problem.recognise(phi, twist_angle(T, L_1, G, J_1), why, id="whole-torque-in-twist")
why = "The rotation of C is the twist of one segment, over that segment's own length."
problem.recognise(phi, twist_angle(T_A, L_1 + L_2, G, J_1), why, id="whole-length-in-twist")


@problem.figure("A stepped shaft between walls at A and B, with a torque {{ T }} at its step C.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view("Diameters enlarged")
    view.shaft([(L_1, d_1), (L_2, d_2)], fixed="both", names="ACB")
    view.torque((L_1, 0), "right", v.symbol(T))

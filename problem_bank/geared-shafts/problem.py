from exgen import Figure, Problem, Values, pi, written_down
from exgen.mechanics import geared_torque, geared_turn, polar_moment, torsion_stress, twist_angle

problem = Problem("geared-shafts", "Two shafts joined by gears", ["torsion"], level=3)
problem.units({"N*m": "lb*in", "10^3 mm^4": "in^4"})
L_1 = problem.given("L_1", "400 to 800 by 50 mm", us="16 to 32 by 2 in")
d_1 = problem.given("d_1", "32 to 50 by 2 mm", us="1.25 to 2 by 0.125 in")
L_2 = problem.given("L_2", "400 to 800 by 50 mm", us="16 to 32 by 2 in")
d_2 = problem.given("d_2", "24 to 36 by 2 mm", us="1 to 1.5 by 0.125 in")
r_B = problem.given("r_B", "90 to 150 by 10 mm", us="3.5 to 6 by 0.5 in")
r_C = problem.given("r_C", "45 to 70 by 5 mm", us="1.75 to 2.75 by 0.25 in")
T = problem.given("T", "100 to 500 by 10 N*m", us="1000 to 4500 by 100 lb*in")
G = problem.given("G", "75, 77, 80 GPa", us="11000, 11200, 11500 ksi")
problem.require((2 * r_B > d_1) & (2 * r_C > d_2), "each gear must be larger than its shaft")
problem.keep_within(r_B / r_C, 1.5, 3, "the gears should differ plainly in size")


@problem.solution_figure("Each gear alone. A tooth force balances {{ T }} on C, {{ T_AB }} on B.")
def draw_free_bodies(figure: Figure, v: Values) -> None:
    for title, size, r, side, torque in (
        ("Gear $C$, seen from $D$", 0.42, r_C, -1, T),
        ("Gear $B$, seen from $D$", 0.6, r_B, 1, T_1),
    ):
        view, contact = figure.view(title, size=size), (0, side * r)
        view.circle((0, 0), 2 * r)
        view.point((0, 0))
        view.couple((0, 0), v.symbol(torque), side=-90 * side)
        view.point(contact)
        view.force(contact, "right" if side > 0 else "left", "$F$", pull=True, length=1.5)
        view.dimension((0, 0), contact, v.symbol(r), "left" if side > 0 else "right")


T_1 = problem.ask(
    "T_AB", geared_torque(T, r_C, r_B), "N*m", "Torque in $AB$", symbol="T_{AB}", magnitude=True
)
problem.note(
    T_1,
    "One tooth force $F$ acts on both gears. Take moments about each axis, where the bearings have "
    "none: $T = F r_C$ and $T_{AB} = F r_B$.",
)
J_1 = problem.step("J_1", polar_moment(d_1), "10^3 mm^4", "Polar moment of area of $AB$")
J_2 = problem.step("J_2", polar_moment(d_2), "10^3 mm^4", "Polar moment of area of $CD$")
prompt = "Greatest shear stress in $AB$"
tau_1 = problem.ask("tau_1", torsion_stress(T_1, d_1 / 2, J_1), "MPa", prompt, magnitude=True)
prompt = "Greatest shear stress in $CD$"
tau_2 = problem.ask("tau_2", torsion_stress(T, d_2 / 2, J_2), "MPa", prompt, magnitude=True)
prompt = "Rotation of gear $B$, in degrees"
phi_B = problem.ask("phi_B", twist_angle(T_1, L_1, G, J_1), "deg", prompt, magnitude=True)
prompt = "Rotation of gear $C$, in degrees"
phi_C = problem.ask("phi_C", geared_turn(phi_B, r_B, r_C), "deg", prompt, magnitude=True)
problem.note(phi_C, r"The pitch circles roll through equal arcs: $r_C \phi_C = r_B \phi_B$.")
title = "Twist of $CD$"
twist = problem.step("phi_CD", twist_angle(T, L_2, G, J_2), "deg", title, symbol=r"\phi_{D/C}")
phi_D = problem.ask(
    "phi_D", phi_C + twist, "deg", "Rotation of the end $D$, in degrees", magnitude=True
)
problem.note(phi_D, "Gear $C$ turns the way that $T$ acts, and the shaft twists further that way.")
problem.keep_within(tau_1, "25 MPa", "90 MPa")
problem.keep_within(tau_2, "25 MPa", "90 MPa")

problem.route(T_1, written_down(T / r_C) * r_B)
problem.route(T_1, written_down(r_B / r_C) * T)
problem.route(tau_1, 16 * T_1 / (pi * d_1**3))
problem.route(tau_2, 16 * T / (pi * d_2**3))
problem.route(phi_B, 2 * tau_1 * L_1 / (G * d_1))
problem.route(twist, 2 * tau_2 * L_2 / (G * d_2))
problem.route(phi_C, written_down(r_B / r_C) * phi_B)
problem.route(phi_C, written_down(written_down(T_1 * L_1 / (G * J_1)) * r_B / r_C))
problem.essential(phi_C)
why = (
    "D turns further than CD twists. Add the rotation of gear C, which carries the whole shaft "
    "round."
)
problem.mistake(phi_D, twist, why, id="gear-turn-missing")
why = "The larger gear carries the larger torque, and turns through the smaller angle."
also = {phi_C: phi_B * r_C / r_B}
problem.recognise(T_1, T * r_C / r_B, why, also=also, id="both-ratios-inverted")
why = "Gears of different sizes change both the torque and the angle, in the ratio of their radii."
problem.recognise(T_1, T, why, also={phi_C: phi_B}, id="gears-ignored")
why = "The gear ratio comes from the radii of the gears, not from the diameters of the shafts."
problem.recognise(T_1, T * d_1 / d_2, why, id="ratio-of-shafts")
why = (
    "One tooth force acts on both gears, so the torques are in the plain ratio of the radii, not "
    "its square."
)
problem.recognise(T_1, T * (r_B / r_C) ** 2, why, id="ratio-squared")
why = (
    "The shear stress is greatest at the surface of the shaft. Use the shaft's radius, not the "
    "gear's."
)
also = {tau_2: T * r_C / J_2}
problem.recognise(tau_1, T_1 * r_B / J_1, why, also=also, id="gear-radius-in-stress")
why = "AB carries its own torque, which the gears have changed from T."
problem.recognise(tau_1, T * (d_1 / 2) / J_1, why, id="applied-torque-in-stress")
why = "AB twists under its own torque, which the gears have changed from T."
problem.recognise(phi_B, twist_angle(T, L_1, G, J_1), why, id="applied-torque-in-twist")
why = "CD carries the applied torque T. Only AB carries the torque that the gears have changed."
also = {twist: twist_angle(T_1, L_2, G, J_2)}
problem.recognise(tau_2, T_1 * (d_2 / 2) / J_2, why, also=also, id="geared-torque-in-both")
why = "Gear C turns the way that T acts, and CD twists further that same way. Add the two angles."
problem.recognise(phi_D, abs(phi_C - twist), why, id="twist-subtracted")
why = "It is gear C that carries the shaft CD round. Add its rotation, not that of gear B."
problem.recognise(phi_D, phi_B + twist, why, id="other-gear-added")
why = (
    "The rotation of gear C already includes the effect of gear B. Add only the twist of CD to it."
)
problem.recognise(phi_D, phi_B + phi_C + twist, why, id="both-gears-added")
why = "CD twists under T too. Add its twist to the rotation of gear C."
problem.recognise(phi_D, phi_C, why, id="twist-missing")


@problem.figure("AB is fixed at A. Its gear B meshes with C on shaft CD, twisted by T at D.")
def draw(figure: Figure, v: Values) -> None:
    view, y = figure.view(size=1.3), r_B + r_C
    view.shaft([(L_1, d_1)], fixed="left", names="A", enlarge=1)
    view.shaft([(L_2, d_2)], start=(L_1, y), names=" D", side="above", enlarge=1)
    view.gear((L_1, 0), 2 * r_B, "$B$", edge_on=True)
    view.gear((L_1, y), 2 * r_C, edge_on=True)
    view.label((L_1, y), "$C$", "left")
    view.torque((L_1 + L_2, y), "right", v.symbol(T))
    end = figure.view("Seen from $D$", size=0.8)
    end.gear((0, 0), 2 * r_B, "$B$")
    end.gear((0, y), 2 * r_C, "$C$")
    end.dimension((0, 0), (0, r_B), v.symbol(r_B), "right")
    end.dimension((0, r_B), (0, y), v.symbol(r_C), "right")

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

T_1 = problem.ask(
    "T_AB", geared_torque(T, r_C, r_B), "N*m", "Torque in $AB$", symbol="T_{AB}", magnitude=True
)
problem.note(T_1, "One tooth force $F$ acts on both gears, so $T = F r_C$ and $T_{AB} = F r_B$.")


@problem.solution_figure("Each gear alone. A tooth force balances {{ T }} on C, {{ T_AB }} on B.")
def draw_free_bodies(figure: Figure, v: Values) -> None:
    view = figure.view("The gears seen from $D$, without their bearing forces", size=0.8)
    for x, y, name, torque in ((0, -v.r_C, "$C$", T), (2 * v.r_B + v.r_C, v.r_B, "$B$", T_1)):
        view.gear((x, 0), 2 * abs(y))
        view.couple((x, 0), v.symbol(torque))
        view.force((x, y), "right" if y > 0 else "left", "$F$", pull=True)
        view.label((x - abs(y), 0), name, "left")


J_1 = problem.step("J_1", polar_moment(d_1), "10^3 mm^4", "Polar moment of area of $AB$")
J_2 = problem.step("J_2", polar_moment(d_2), "10^3 mm^4", "Polar moment of area of $CD$")
prompt = "Greatest shear stress in ${}$"
tau_1 = problem.ask(
    "tau_1", torsion_stress(T_1, d_1 / 2, J_1), "MPa", prompt.format("AB"), magnitude=True
)
tau_2 = problem.ask(
    "tau_2", torsion_stress(T, d_2 / 2, J_2), "MPa", prompt.format("CD"), magnitude=True
)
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
inverted = "The gear ratio is upside down. Under one tooth force, the larger gear has more torque."
problem.mistake(T_1, T * r_C / r_B, inverted, id="torque-ratio-inverted")
inverted = "The gear ratio is upside down. They roll equal arcs, so the smaller gear turns more."
problem.mistake(phi_C, phi_B * r_C / r_B, inverted, id="turn-ratio-inverted")
left_out = "That is only the twist of CD. Add the turn of gear C, which carries the shaft round."
problem.mistake(phi_D, twist, left_out, id="gear-turn-missing")
halved = "The second moment I, for bending, was used. Torsion needs J = πd⁴/32, twice as large."
problem.mistake(J_1, J_1 / 2, halved, also={J_2: J_2 / 2}, id="I-for-J")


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

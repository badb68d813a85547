from exgen import Figure, Problem, Values, maximum, minimum, written_down
from exgen.mechanics import box, tube_shear_flow, tube_torsion_constant, twist_angle

problem = Problem("thin-tube-torsion", "Thin-walled box in torsion", ["torsion"], level=2)
problem.units({"N*m": "kip*in", "N/mm": "kip/in"})
b = problem.given("b", "80 to 160 by 10 mm", us="3 to 6 by 0.5 in")
h = problem.given("h", "60 to 100 by 5 mm", us="2.5 to 4 by 0.25 in")
t_1 = problem.given("t_1", "3, 4, 5, 6 mm", us="0.12, 0.16, 0.2, 0.25 in")
t_2 = problem.given("t_2", "3, 4, 5, 6 mm", us="0.12, 0.16, 0.2, 0.25 in")
T = problem.given("T", "1000 to 6000 by 100 N*m", us="10 to 50 by 1 kip*in")
L = problem.given("L", "1 to 3 by 0.25 m", us="3 to 10 by 1 ft")
G = problem.given("G", "26, 27, 28 GPa", us="3700, 3800, 4000 ksi")
problem.require((2 * t_2 < b) & (2 * t_1 < h), "the walls must leave a hollow")
problem.prefer(maximum(t_1, t_2) > 1.1 * minimum(t_1, t_2), "the walls should differ")

b_m = problem.step("b_m", b - t_2, "mm", "Width between the centre lines of the side walls")
h_m = problem.step("h_m", h - t_1, "mm", "Depth between the centre lines of the other walls")


@problem.solution_figure(
    "The wall's centre line encloses {{ A_m }}. A shear flow of {{ q }} runs round it."
)
def draw_flow(figure: Figure, v: Values) -> None:
    view, x, y = figure.view("The centre line, enclosing $A_m$", size=0.6), v.b_m / 2, v.h_m / 2
    view.rectangle((-x, -y), (x, y), "plain", "thin")
    for u, w, direction in ((x, 0, "up"), (0, y, "left"), (-x, 0, "down"), (0, -y, "right")):
        view.force((u, w), direction, v.symbol(q) if w > 0 else "", length=0.7)
    view.couple((0, 0), v.symbol(T))
    view.dimension((-x, -y), (x, -y), b_m, "below")
    view.dimension((x, -y), (x, y), h_m, "right")


A_m = problem.step("A_m", b_m * h_m, "mm^2", "Area enclosed by the centre line")
q = problem.ask("q", tube_shear_flow(T, A_m), "N/mm", "Shear flow in the walls", magnitude=True)
problem.note(q, "It is the same all round the tube, so the thinner wall has the greater stress.")
tau_1 = problem.ask(
    "tau_1", q / t_1, "MPa", "Mean shear stress in the top and bottom walls", magnitude=True
)
tau_2 = problem.ask("tau_2", q / t_2, "MPa", "Mean shear stress in the side walls", magnitude=True)
walls = (2 * b_m, t_1), (2 * h_m, t_2)
J = problem.step("J", tube_torsion_constant(A_m, *walls), "10^6 mm^4", "Torsion constant")
problem.note(
    J, r"$J = 4 A_m^2 / \Sigma (s/t)$, where $s$ is the length of each wall's centre line."
)
phi = problem.ask(
    "phi",
    twist_angle(T, L, G, J),
    "deg",
    "Angle of twist between the ends, in degrees",
    magnitude=True,
)
problem.keep_within(maximum(tau_1, tau_2), "25 MPa", "80 MPa", "the stress should suit aluminium")

around, shape = written_down(sum(s / t for s, t in walls)), box(b, h, t_2, t_1)
problem.route(q, tau_1 * t_1)
problem.route(tau_1, T / (2 * A_m * t_1))
problem.route(tau_2, T / (2 * A_m * t_2))
problem.route(tau_2, tau_1 * t_1 / t_2)
problem.route(phi, T * L * around / (4 * A_m**2 * G))
problem.route(phi, q * L * around / (2 * A_m * G))
problem.route(phi, L * (tau_1 * b_m + tau_2 * h_m) / (A_m * G))
problem.essential(A_m)
why = (
    "The shear flow uses the whole area inside the centre line of the wall, hollow included, and "
    "not the area of the metal."
)
problem.mistake(A_m, shape.area, why, id="material-for-enclosed-area")
why = "The enclosed area is measured between the centre lines of the walls, not over the outside."
problem.mistake(b_m, b, why, also={h_m: h}, id="outside-for-centre-line")
why = (
    "The polar moment is only for round shafts. For a thin tube, divide 4 times the square of the "
    "enclosed area by the sum of each wall's length over its thickness."
)
problem.mistake(J, shape.Ix + shape.Iy, why, id="polar-moment-for-tube")
why = (
    "The enclosed area is measured between the centre lines of the walls, not over the inside. "
    "Take off half of each wall."
)
also = {h_m: h - 2 * t_1}
problem.recognise(b_m, b - 2 * t_2, why, also=also, id="inside-for-centre-line")
why = (
    "The side walls, t₂ thick, reduce the width. The top and bottom walls, t₁ thick, reduce the "
    "depth."
)
problem.recognise(b_m, b - t_1, why, also={h_m: h - t_2}, id="other-wall-taken-off")
why = (
    "Divide the shear flow by each wall's own thickness: t₁ for the top and bottom, and t₂ for the "
    "sides."
)
problem.recognise(tau_1, q / t_2, why, also={tau_2: q / t_1}, id="thicknesses-exchanged")
why = (
    "The whole shear flow runs through every wall in turn. Divide it by the thickness of one wall."
)
also = {tau_2: q / (2 * t_2)}
problem.recognise(tau_1, q / (2 * t_1), why, also=also, id="flow-shared-by-walls")
why = "In the sum of length over thickness, the width goes with t₁ and the depth goes with t₂."
wrong = 4 * A_m**2 / (2 * b_m / t_2 + 2 * h_m / t_1)
problem.recognise(J, wrong, why, id="lengths-with-other-walls")
why = "In the sum of length over thickness, measure each wall along its centre line."
problem.recognise(J, 4 * A_m**2 / (2 * b / t_1 + 2 * h / t_2), why, id="outside-perimeter")
for i, t in ((1, t_1), (2, t_2)):
    why = "The walls differ in thickness. Divide each wall's length by its own thickness, and add."
    problem.recognise(J, 2 * A_m**2 * t / (b_m + h_m), why, id=f"thickness-{i}-throughout")
why = (
    "A third of length times thickness cubed is for an open section. A closed tube is far stiffer, "
    "and its constant comes from the enclosed area."
)
problem.recognise(J, 2 * (b_m * t_1**3 + h_m * t_2**3) / 3, why, id="open-section")


@problem.figure("A box, {{ b }} by {{ h }}, with walls {{ t_1 }} and {{ t_2 }} thick, under T.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view("Cross-section", size=0.9)
    view.section(shape, dimensions=[b, h, t_1, t_2])
    view.couple((0, 0), v.symbol(T))

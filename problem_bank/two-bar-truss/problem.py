from exgen import Figure, Problem, Values, cos, quantity, sin, tan, written_down
from exgen.mechanics import elongation

problem = Problem("two-bar-truss", "Deflection of a two-bar truss", ["axial-load"], level=2)
L = problem.given("L", "1.2 to 4 by 0.2 m", us="4 to 13 by 0.5 ft")
A = problem.given("A", "200 to 800 by 25 mm^2", us="0.3 to 1.25 by 0.05 in^2")
E = problem.given("E", "70, 105, 200, 210 GPa", us="10000, 15000, 29000, 30000 ksi")
P = problem.given("P", "20 to 120 by 2 kN", us="5 to 27 by 0.5 kip")
theta = problem.given("theta", "20, 25, 35, 40, 50, 55, 60 deg")
problem.require(theta < quantity("90 deg"), "the bars must slope")

N = problem.ask("N", P / (2 * sin(theta)), "kN", "Tension in each bar", magnitude="tension")
problem.note(N, r"By symmetry the tensions are equal. At $D$, $2 N \sin\theta$ balances $P$.")
sigma = problem.ask("sigma", N / A, "MPa", "Normal stress in each bar")
stretch = problem.step("delta_L", elongation(N, L, A, E), "mm", "Elongation of each bar")
delta = problem.ask(
    "delta", stretch / sin(theta), "mm", "Downward movement of $D$", magnitude="down"
)
problem.note(delta, "$D$ moves straight down. A bar's elongation is the part of that along it.")
problem.keep_within(sigma, "40 MPa", "160 MPa")


@problem.solution_figure("The joint D, where two pulls of {{ N }} hold the load.")
def draw_joint(figure: Figure, v: Values) -> None:
    joint = figure.view("Free body of $D$", size=0.6)
    for side in (-1, 1):
        joint.arrow((0, 0), (side * cos(theta), sin(theta)), N, style="thick")
    joint.arrow((0, 0), (0, -0.8), P, style="thick")
    joint.line([(0, 0), (1, 0)], "thin")
    joint.angle((0, 0), 0, theta, r"$\theta$")
    joint.hinge((0, 0))
    if v.needs(delta):
        moved = figure.view("Movement of $D$, magnified", size=0.7)
        foot = sin(theta) * cos(theta), -(sin(theta) ** 2)
        moved.line([(-0.6 * cos(theta), 0.6 * sin(theta)), (0, 0)], "thick")
        moved.arrow((0, 0), foot, stretch)
        moved.line([foot, (0, -1)], "dashed")
        moved.line([(0, 0), (0, -1)], "thin")
        moved.dimension((0, 0), (0, -1), delta, "left")
        moved.point((0, 0), "$D$", "up")
        moved.point((0, -1), "$D'$", "down")


problem.route(stretch, sigma * L / E)
problem.route(delta, P * L / (2 * A * E * written_down(sin(theta) ** 2)))
problem.route(delta, 2 * N**2 * L / (A * E * P))  # The load's work is the bars' strain energy.
why = (
    "D drops further than a bar stretches. The elongation is only the part of that drop along the "
    "bar, so divide it by sin θ."
)
problem.mistake(delta, stretch, why, id="stretch-as-movement")
why = "The elongation is a component of the joint's movement, not the reverse. Divide by sin θ."
problem.mistake(delta, stretch * sin(theta), why, id="stretch-resolved")
why = "Only the vertical part of each tension, N sin θ, holds the load up."
problem.mistake(N, P / 2, why, id="slope-ignored")
why = "The angle is measured from the horizontal, so the vertical part of a tension is N sin θ."
also = {delta: stretch / cos(theta)}
problem.mistake(N, P / (2 * cos(theta)), why, also=also, id="cosine-for-sine")
why = "Two bars hold the load, so the vertical part of each tension is half of P."
problem.recognise(N, P / sin(theta), why, id="one-bar-carries-all")
why = "Resolve the tensions, not the load. Their vertical parts balance P, so divide by sin θ."
problem.recognise(N, P * sin(theta) / 2, why, id="load-resolved-along-bar")
why = "Resolve the tensions, not the load. The vertical parts of the two tensions add up to P."
problem.recognise(N, P * sin(theta), why, id="whole-load-resolved")
why = (
    "Dividing by tan θ gives the horizontal part of a tension. For the whole tension, divide by "
    "sin θ."
)
problem.recognise(N, P / (2 * tan(theta)), why, id="tangent-for-sine")
why = "Each bar carries its own tension N, not the load P."
also = {stretch: elongation(P, L, A, E)}
problem.recognise(sigma, P / A, why, also=also, id="load-as-tension")
why = "The stress in a bar comes from its own tension N, not from the load P."
problem.recognise(sigma, P / A, why, id="stress-from-load")
why = "N is the tension in one bar, so divide it by the area of one bar."
problem.recognise(sigma, N / (2 * A), why, id="stress-on-both-areas")
why = "A bar stretches under its own tension N, not under the load P."
problem.recognise(stretch, elongation(P, L, A, E), why, id="stretch-from-load")
why = (
    "The bars stretch side by side, so their elongations do not add. One bar's elongation fixes "
    "the movement of D."
)
problem.recognise(delta, 2 * stretch / sin(theta), why, id="stretches-added")
why = (
    "Movements do not add like forces. One bar's elongation is the part of the movement of D along "
    "that bar."
)
problem.recognise(delta, 2 * stretch * sin(theta), why, id="stretches-added-and-resolved")
why = (
    "θ is measured from the horizontal, so the part of a downward movement along a bar takes sin θ."
)
problem.recognise(delta, stretch / cos(theta), why, id="movement-by-cosine")


@problem.figure("Two bars {{ L }} long, at {{ theta }} to the horizontal, carry {{ P }} at D.")
def draw(figure: Figure, v: Values) -> None:
    truss, x, y = figure.view(), L * cos(theta), L * sin(theta)
    for end, name in ((-x, "$B$"), (x, "$C$")):
        truss.link((0, 0), (end, y), L / 30)
        truss.support((end, y), "pin", name, side="above")
    truss.line([(0, 0), (0.6 * L, 0)], "thin")
    truss.angle((0, 0), 0, theta, theta)
    truss.label((-x / 2, y / 2), L, 225)
    truss.label((0, 0), "$D$", 215)
    truss.force((0, 0), "down", P, pull=True)

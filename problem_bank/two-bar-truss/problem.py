from math import degrees

from exgen import Figure, Problem, Values, cos, quantity, sin, written_down
from exgen.mechanics import elongation

problem = Problem("two-bar-truss", "Deflection of a two-bar truss", ["axial-load"], level=2)
L = problem.given("L", "1.2 to 4 by 0.2 m", us="4 to 13 by 0.5 ft")
A = problem.given("A", "200 to 800 by 25 mm^2", us="0.3 to 1.25 by 0.05 in^2")
E = problem.given("E", "70, 105, 200, 210 GPa", us="10000, 15000, 29000, 30000 ksi")
P = problem.given("P", "20 to 120 by 2 kN", us="5 to 27 by 0.5 kip")
theta = problem.given("theta", "20, 25, 35, 40, 50, 55, 60 deg")
problem.require(theta < quantity("90 deg"), "the bars must slope")

is_vertical = problem.case("load", ["vertical", "horizontal"]) == "vertical"
along, across = (sin(theta), cos(theta)) if is_vertical else (cos(theta), sin(theta))


@problem.solution_figure("The joint D, where forces of {{ N }} in the two bars balance P.")
def draw_joint(figure: Figure, v: Values) -> None:
    joint = figure.view("Free body of $D$", size=0.6)
    joint.arrow((0, 0), (-cos(theta), sin(theta)), v.symbol(N), style="thick")
    if is_vertical:
        joint.arrow((0, 0), (cos(theta), sin(theta)), v.symbol(N), style="thick")
    else:
        joint.arrow((cos(theta), sin(theta)), (0.06 * along, 0.06 * across), v.symbol(N), "thick")
    joint.arrow((0, 0), (0, -0.8) if is_vertical else (1.2, 0), v.symbol(P), style="thick")
    joint.line([(0, 0), (-1, 0)], "thin")
    joint.angle((0, 0), 180 - degrees(v.theta), 180, r"$\theta$")
    joint.hinge((0, 0))


if is_vertical:
    N = problem.ask("N", P / (2 * along), "kN", "Tension in each bar", magnitude="tension")
    problem.note(N, r"By symmetry the tensions are equal. At $D$, $2 N \sin\theta$ balances $P$.")
    sigma = problem.ask("sigma", N / A, "MPa", "Normal stress in each bar")
    stretch = problem.step("delta_L", elongation(N, L, A, E), "mm", "Elongation of each bar")
else:
    N = problem.ask("N", P / (2 * along), "kN", "Tension in the bar $BD$", magnitude="tension")
    problem.note(
        N,
        "The vertical parts must cancel, so $CD$ pushes as hard as $BD$ pulls. At $D$, "
        r"$2 N \cos\theta$ balances $P$.",
    )
    sigma = problem.ask("sigma", N / A, "MPa", "Normal stress in the bar $BD$")
    stretch = problem.step("delta_L", elongation(N, L, A, E), "mm", "Elongation of $BD$")


@problem.solution_figure("D moves by {{ delta }}. The part of that along BD is its elongation.")
def draw_movement(figure: Figure, v: Values) -> None:
    moved = figure.view("Movement of $D$, magnified", size=0.7)
    foot, end = (along * cos(theta), -along * sin(theta)), (0, -1) if is_vertical else (1, 0)
    moved.line([(-0.6 * cos(theta), 0.6 * sin(theta)), (0, 0)], "thick")
    moved.arrow((0, 0), foot, v.symbol(stretch))
    moved.line([foot, end], "dashed")
    moved.line([(0, 0), end], "thin")
    moved.dimension((0, 0), end, v.symbol(delta), "left" if is_vertical else "above")
    moved.point((0, 0), "$D$", "up" if is_vertical else 225)
    moved.point(end, "$D'$", "down" if is_vertical else "right")


if is_vertical:
    prompt = "Downward movement of $D$"
    delta = problem.ask("delta", stretch / along, "mm", prompt, magnitude="down")
    problem.note(delta, "$D$ moves straight down. A bar's elongation is the part of that along it.")
else:
    prompt = "Movement of $D$ to the right"
    delta = problem.ask("delta", stretch / along, "mm", prompt, magnitude="right")
    problem.note(
        delta,
        "$CD$ shortens as much as $BD$ grows, so $D$ moves horizontally. The elongation of $BD$ is "
        "the part of that movement along it.",
    )
problem.keep_within(sigma, "40 MPa", "160 MPa")

problem.route(stretch, sigma * L / E)
problem.route(delta, P * L / (2 * A * E * written_down(along**2)))
problem.route(delta, 2 * N**2 * L / (A * E * P))  # The load's work is the bars' strain energy.
why = (
    "D moves further than a bar stretches. The elongation is only the part of that movement along "
    "the bar."
)
problem.mistake(delta, stretch, why, id="stretch-as-movement")
why = "The elongation is a component of the joint's movement, not the reverse."
problem.mistake(delta, stretch * along, why, id="stretch-resolved")
why = "Only the part of each bar's force in the direction of P balances the load."
problem.mistake(N, P / 2, why, id="slope-ignored")
why = (
    "θ is measured from the horizontal. The vertical part of a bar's force is N sin θ, and its "
    "horizontal part is N cos θ."
)
problem.mistake(N, P / (2 * across), why, also={delta: stretch / across}, id="cosine-for-sine")
why = "Both bars act on D, so each of them balances half of P."
problem.recognise(N, P / along, why, id="one-bar-carries-all")
why = "Resolve the forces of the bars, not the load. Their parts in the direction of P add up to P."
problem.recognise(N, P * along / 2, why, id="load-resolved-along-bar")
problem.recognise(N, P * along, why, id="whole-load-resolved")
why = "The tangent gives a bar's force across the direction of P, and not its whole force."
problem.recognise(N, P * across / (2 * along), why, id="tangent-for-sine")
why = "Each bar carries its own tension N, not the load P."
also = {stretch: elongation(P, L, A, E)}
problem.recognise(sigma, P / A, why, also=also, id="load-as-tension")
why = "The stress in a bar comes from its own tension N, not from the load P."
problem.recognise(sigma, P / A, why, id="stress-from-load")
why = "N is the tension in one bar, so divide it by the area of one bar."
problem.recognise(sigma, N / (2 * A), why, id="stress-on-both-areas")
why = "A bar stretches under its own tension N, not under the load P."
problem.recognise(stretch, elongation(P, L, A, E), why, id="stretch-from-load")
why = "The bars' changes of length do not add. One bar's elongation fixes the movement of D."
problem.recognise(delta, 2 * stretch / along, why, id="stretches-added")
why = (
    "Movements do not add like forces. One bar's elongation is the part of the movement of D along "
    "that bar."
)
problem.recognise(delta, 2 * stretch * along, why, id="stretches-added-and-resolved")
why = (
    "θ is measured from the horizontal. The part of a movement along a bar takes sin θ if that "
    "movement is vertical, and cos θ if it is horizontal."
)
problem.recognise(delta, stretch / across, why, id="movement-by-cosine")


@problem.figure("Two bars {{ L }} long, at {{ theta }} to the horizontal, carry {{ P }} at D.")
def draw(figure: Figure, v: Values) -> None:
    truss, x, y = figure.view(), L * cos(theta), L * sin(theta)
    for end, name in ((-x, "$B$"), (x, "$C$")):
        truss.link((0, 0), (end, y), L / 30)
        truss.support((end, y), "pin", name, side="above")
    truss.line([(0, 0), (-0.6 * L, 0)], "thin")
    truss.angle((0, 0), 180 - degrees(v.theta), 180, theta)
    truss.label((x / 2, y / 2), L, 315)
    truss.label((0, 0), "$D$", 235)
    truss.force((0, 0), "down" if is_vertical else "right", P, pull=True)

from exgen import Figure, Problem, Values, pi, written_down
from exgen.mechanics import loop_radius, rectangle

problem = Problem("bent-strip", "Strip bent into a circle", ["bending"], level=1)
L = problem.given("L", "600 to 2000 by 50 mm", us="24 to 80 by 2 in")
b = problem.given("b", "6, 8, 10, 12, 15, 16, 20 mm", us="0.25 to 0.75 by 0.125 in")
E = problem.given("E", "195 to 210 by 5 GPa", us="28000 to 30000 by 500 ksi")
limit = problem.given("sigma_allow", "300 to 600 by 20 MPa", us="45 to 90 by 5 ksi")
problem.require(20 * limit <= E, "the strain must be small: sigma_allow at most E/20")

rho = problem.ask(
    "rho", loop_radius(L), "mm", "Radius of curvature of the neutral surface", magnitude=True
)
problem.note(rho, "The neutral surface keeps its length, which becomes the circumference.")


@problem.solution_figure(
    "A short piece of the strip, {{ t }} thick, held by couples M. Its stress is a straight line "
    "from the allowable tension at the outer face to as much compression at the inner face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    piece = figure.view("Piece at the bottom of the circle", size=0.7)
    piece.rectangle((0, 0), (3 * t, t))
    piece.cut((0, t / 2), "left", t, M=v.symbol(M))
    piece.cut((3 * t, t / 2), "right", t, M=v.symbol(M))
    piece.line([(0, t / 2), (3 * t, t / 2)], "neutral")
    piece.dimension((0.6 * t, t / 2), (0.6 * t, t), c, "right", at=0.6 * t)
    piece.label((1.5 * t, t), "inner face", "above")
    piece.label((1.5 * t, 0), "outer face", "below")
    piece.stress_across((limit, v.label(limit)), (-limit, v.label(limit)), neutral_axis=False)


strain = problem.step("epsilon", limit / E, "", "Allowable strain, by Hooke's law")
c = problem.step("c", strain * rho, "mm", "Greatest distance from the neutral surface to a face")
problem.note(c, r"A fibre at the distance $c$ has a strain of magnitude $c/\rho$.")
t = problem.ask("t", 2 * c, "mm", "Greatest allowable thickness")
I = problem.step("I", rectangle(b, t).Ix, "mm^4", "Second moment of area", us="10^-6 in^4")
title = "Magnitude of the couples that hold the thickest allowable strip in the circle"
M = problem.ask(
    "M", E * I / rho, "N*mm", title, note=r"The curvature is $1/\rho = M/(E I)$.", magnitude=True
)
problem.prefer(b >= 6 * t, "the strip should be much wider than it is thick")
problem.prefer(b**2 <= 2 * rho * t, "the strip should be narrow enough to bend as a beam")

problem.route(t, limit * L / (pi * E))
problem.route(M, limit * written_down(b * t**2 / 6))
problem.route(M, limit * I / written_down(t / 2))
problem.route(M, 2 * pi * E * I / L)
why = (
    "The allowable strain gives the distance from the neutral surface to one face. The thickness "
    "is twice that."
)
problem.mistake(t, c, why, id="depth-as-distance")
why = (
    "The allowable strain gives the distance from the neutral surface to one face. The thickness "
    "is twice that, not half."
)
problem.recognise(t, c / 2, why, id="thickness-halved")
why = (
    "The strain of a fibre is its distance from the neutral surface divided by the radius of the "
    "circle, not by the diameter."
)
problem.recognise(c, 2 * strain * rho, why, id="diameter-in-strain")
why = (
    "The strain of a fibre is its distance from the neutral surface divided by the radius of the "
    "circle, not by the length."
)
problem.recognise(c, strain * L, why, id="length-in-strain")
why = "The extreme fibre is half the thickness from the neutral surface, not the whole thickness."
problem.recognise(t, c, why, also={M: limit * I / t}, id="thickness-as-distance-throughout")
why = "The extreme fibre is half the thickness from the neutral surface, not the whole thickness."
problem.recognise(M, limit * I / t, why, id="thickness-as-distance-in-moment")
why = "The second moment of the strip takes the cube of its whole thickness."
problem.recognise(I, b * c**3 / 12, why, id="half-thickness-cubed")
why = "The moment is the flexural rigidity divided by the radius of curvature, not by the length."
problem.recognise(M, E * I / L, why, id="length-in-moment")


@problem.figure(
    "A straight strip {{ L }} long with a couple M at each end, the circle into which it is bent, "
    "and its cross-section, {{ b }} wide and t thick."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view, before and after bending")
    side.line([(-L / 2, 0), (L / 2, 0)], "hidden")
    side.couple((-L / 2, 0), M, clockwise=True, side="left")
    side.couple((L / 2, 0), M)
    side.dimension((-L / 2, 0), (L / 2, 0), L, "below")
    side.arc((0, rho), rho, 92, 448, "thick")
    side.radius((0, rho), rho, rho, 30)
    side.label((0, 2 * rho), "ends meet", "above")
    section = figure.view("Cross-section", size=0.4)
    section.rectangle((0, 0), (b, t))
    section.dimension((0, 0), (b, 0), b, "below")
    section.dimension((b, 0), (b, t), t, "right")

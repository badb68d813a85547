from exgen import Figure, Problem, Values
from exgen.mechanics import circle, poisson_ratio, shear_modulus

problem = Problem(
    "tensile-test", "Elastic constants from a tensile test", ["stress-strain"], level=1
)
d = problem.given("d", "14, 15, 16, 18, 20 mm", us="0.5625, 0.625, 0.6875, 0.75 in")
L = problem.given("L", "150, 160, 180, 200 mm", us="6, 7, 8 in")
P = problem.given("P", "20 to 60 by 1 kN", us="4.6 to 13 by 0.2 kip")
delta_L = problem.given("delta_L", "0.18 to 0.3 by 0.002 mm", us="0.007 to 0.012 by 0.0001 in")
delta_d = problem.given(
    "delta_d", "0.005 to 0.009 by 0.0001 mm", us="0.0002 to 0.00035 by 0.000005 in"
)


@problem.solution_figure("The bar cut across, where a stress of {{ sigma }} balances the pull.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.35)
    body.rectangle((0, -d / 2), (3 * d, d / 2))
    body.force((0, 0), "left", P, pull=True)
    body.cut((3 * d, 0), "right", d, N=r"$\sigma A$")


A = problem.step("A", circle(d).area, "mm^2", "Original area")
sigma = problem.ask("sigma", P / A, "MPa", "Normal stress on a cross-section")
prompt = "Axial strain, with lengthening positive"
epsilon = problem.ask("epsilon", delta_L / L, "", prompt, positive="increase")
E = problem.ask("E", sigma / epsilon, "GPa", "Modulus of elasticity", us="ksi")
problem.note(E, "By Hooke's law, it is the slope of the stress–strain line.")
lateral = problem.step("epsilon_lat", -delta_d / d, "", "Lateral strain", symbol=r"\epsilon'")
problem.note(lateral, "The change of diameter over the diameter. It is negative, as the bar thins.")
nu = problem.ask("nu", poisson_ratio(lateral, epsilon), "", "Poisson's ratio")
G = problem.ask("G", shear_modulus(E, nu), "GPa", "Shear modulus", us="ksi")
problem.note(G, "An isotropic material has only two independent elastic constants.")
problem.require(nu <= 0.5, "Poisson's ratio of an isotropic material is at most 0.5")
problem.keep_within(nu, 0.25, 0.36)
problem.keep_within(E, "68 GPa", "212 GPa")


@problem.solution_figure(
    "A straight line up to the stress {{ sigma }} and the strain {{ epsilon }}."
)
def draw_results(figure: Figure, v: Values) -> None:
    graph = figure.view("Stress and strain", size=0.5)
    graph.axes((0, 0), r"$\epsilon$", r"$\sigma$")
    graph.line([(0, 0), (1, 1)], "thick")
    graph.line([(0, 1), (1, 1), (1, 0)], "dashed")
    graph.point((1, 1))
    graph.label((0, 1), sigma, "left")
    graph.label((1, 0), epsilon, "down")


problem.route(E, P * L / (A * delta_L))
problem.route(nu, delta_d / d / (sigma / E))
problem.route(nu, delta_d * L / (d * delta_L))
why = "The lateral strain is the change of diameter divided by the diameter, not by the length."
problem.mistake(lateral, -delta_d / L, why, id="lateral-change-over-length")
why = "Divide the change of diameter by the diameter, not by the radius."
problem.recognise(lateral, -delta_d / (d / 2), why, id="lateral-change-over-radius")
why = "The lateral strain is the whole change of diameter divided by the diameter."
problem.recognise(lateral, -delta_d / 2 / d, why, id="lateral-change-halved")
why = (
    "Poisson's ratio compares two strains, not two changes of size. Divide each change by its own "
    "original size first."
)
problem.recognise(nu, delta_d / delta_L, why, id="changes-for-strains")
why = "Strain is the change of length divided by the original length."
problem.recognise(epsilon, L / delta_L, why, id="strain-inverted")
why = "The axial strain is the change of length divided by the gauge length L, not by the diameter."
problem.recognise(epsilon, delta_L / d, why, id="stretch-over-diameter")
why = "Strain uses only the change of length, not the new length."
problem.recognise(epsilon, (L + delta_L) / L, why, id="final-length-as-strain")
why = "The modulus of elasticity is the stress divided by the strain."
problem.recognise(E, sigma * epsilon, why, id="stress-times-strain")
why = "The modulus of elasticity uses the strain along the bar, not the strain across it."
problem.recognise(E, -sigma / lateral, why, id="modulus-from-lateral-strain")
why = "Both the 2 and the bracket divide: G = E/(2(1 + ν))."
problem.recognise(G, E / 2 * (1 + nu), why, id="shear-modulus-multiplied")
why = "E/(3(1 − 2ν)) is the bulk modulus. The shear modulus is E/(2(1 + ν))."
problem.recognise(G, E / (3 * (1 - 2 * nu)), why, id="bulk-modulus")


@problem.figure("A test bar {{ d }} in diameter, with marks {{ L }} apart, pulled by {{ P }}.")
def draw(figure: Figure, v: Values) -> None:
    bar, end = figure.view(), 0.5 * L + 3.5 * d
    quarter = [(L / 2 + d, d / 2), (L / 2 + 1.8 * d, 0.8 * d), (end, 0.8 * d)]
    half = [*((-x, y) for x, y in reversed(quarter)), *quarter]
    bar.polygon([*half, *((x, -y) for x, y in reversed(half))])
    for x in (-L / 2, L / 2):
        bar.line([(x, -d / 2), (x, d / 2)], "thin")
    bar.dimension((-L / 2, -d / 2), (L / 2, -d / 2), L, "below")
    bar.dimension((0, -d / 2), (0, d / 2), d, "right", at=0)
    bar.force((-end, 0), "left", "$P$", pull=True)
    bar.force((end, 0), "right", P, pull=True)

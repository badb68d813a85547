from functools import partial
from math import sqrt
from typing import Any

from exgen import Figure, PictureOption, Problem, Values, floor, written_down
from exgen.mechanics import circle

problem = Problem(
    "stress-strain-curve", "Reading a stress–strain curve", ["stress-strain"], level=1
)
d = problem.given("d", "10 to 25 by 1 mm", us="0.375 to 1 by 0.0625 in")
L = problem.given("L", "200 to 800 by 25 mm", us="8 to 32 by 1 in")

# Whatever a student reads lies on a grid line, so a careful reading is exact.
DIVISIONS, OFFSET = 20, 0.002
stress_grid = problem.given("stress_grid", "25 MPa", us="2.5 ksi", signed=False)
strain_grid = problem.given("strain_grid", "0.001")
plotted = partial(problem.given, on_graph=True, signed=False)
sigma_A = plotted("sigma_A", "150 to 375 by 25 MPa", us="20 to 37.5 by 2.5 ksi")
epsilon_A = plotted("epsilon_A", "0.002 to 0.005 by 0.001")
sigma_offset = plotted("sigma_offset", "175 to 425 by 25 MPa", us="22.5 to 42.5 by 2.5 ksi")
sigma_B = plotted("sigma_B", "200 to 475 by 25 MPa", us="25 to 47.5 by 2.5 ksi")
epsilon_B = plotted("epsilon_B", "0.012 to 0.018 by 0.001")
for value, division in (
    *((stress, stress_grid) for stress in (sigma_A, sigma_offset, sigma_B)),
    *((strain, strain_grid) for strain in (epsilon_A, epsilon_B)),
):
    lines = value / division
    is_on_line = (abs(lines - floor(lines + 0.5)) < 1e-6) & (lines < DIVISIONS - 0.5)
    problem.require(is_on_line, "each value that is read must lie on a line inside the grid")

E = problem.ask("E", sigma_A / epsilon_A, "GPa", "Modulus of elasticity", us="ksi")
problem.note(
    E,
    "It is the slope of the straight part. At $A$, the graph shows {{ sigma_A }} at a strain of "
    "{{ epsilon_A }}.",
)
prompt = "Yield strength, by the 0.2 % offset method"
sigma_Y = problem.ask("sigma_Y", sigma_offset, "MPa", prompt, signed=False)
problem.note(
    sigma_Y,
    "Draw a line from the strain 0.002, parallel to the straight part. Read the stress where it "
    "meets the curve.",
)
strain_at_yield = OFFSET + sigma_offset * epsilon_A / sigma_A
first_slope = (sigma_offset - sigma_A) / (strain_at_yield - epsilon_A)
second_slope = (sigma_B - sigma_offset) / (epsilon_B - strain_at_yield)
is_in_order = (sigma_A < sigma_offset) & (sigma_offset < sigma_B) & (strain_at_yield < epsilon_B)
problem.require(is_in_order & (second_slope < first_slope), "the curve must rise ever less steeply")
is_metallic = (second_slope < 0.45 * first_slope) & (sigma_offset < 1.3 * sigma_A)
problem.prefer(is_metallic, "the curve should have a plain knee")
problem.keep_within(E, "43 GPa", "125 GPa")

A = problem.step("A_0", circle(d).area, "mm^2", "Original area")
prompt = "Force in the bar at $B$"
P = problem.ask("P", sigma_B * A, "kN", prompt, magnitude="tension")
problem.note(P, "At $B$, the graph shows {{ sigma_B }} at a strain of {{ epsilon_B }}.")


def draw_unloading(figure: Figure, v: Values, path: list[tuple[float, float]]) -> None:
    view = figure.view(size=0.55)
    view.axes((0, 0), r"$\epsilon$", r"$\sigma$")
    view.line([(0, 0), (0.3, 0.7), (0.36, 0.8), (0.45, 0.87), (0.6, 0.92), (1.2, 1)], "solid")
    view.point((1.2, 1), "$B$", "right")
    view.line([(1.2, 1), *path], "dashed")


problem.choose_picture(
    "unloading",
    "Which dashed line shows the unloading from $B$?",
    draw_unloading,
    [
        PictureOption("A straight line parallel to the first part of the curve.", [(0.771, 0)]),
        PictureOption(
            "A straight line from B to the origin.",
            [(0, 0)],
            mistake="The bar has yielded, so it does not return to its original length.",
            id="unloads-to-origin",
        ),
        PictureOption(
            "A vertical line from B down to the strain axis.",
            [(1.2, 0)],
            mistake="The elastic part of the strain disappears as the load is removed.",
            id="unloads-vertically",
        ),
        PictureOption(
            "A straight line from B to a small strain, less steep than the start of the curve.",
            [(0.25, 0)],
            mistake=(
                "The offset of 0.2 % only defines the yield strength. Unloading follows the slope "
                "of the straight part."
            ),
            id="unloads-to-offset",
        ),
    ],
    note="Unloading is elastic, so its slope is $E$ again.",
)
recovered = problem.step("epsilon_e", sigma_B / E, "", "Elastic strain, which is recovered")
prompt = "Permanent strain after unloading"
permanent = problem.ask("epsilon_p", epsilon_B - recovered, "", prompt, magnitude="increase")
prompt = "Permanent elongation of the bar"
delta = problem.ask("delta_p", permanent * L, "mm", prompt, magnitude="increase")


def rounded_corner(
    start: tuple[float, float], first: float, end: tuple[float, float], last: float
) -> list[tuple[float, float]]:
    """A parabolic arc that leaves `start` at the slope `first` and reaches `end` at `last`."""
    (x0, y0), (x2, y2) = start, end
    x1 = (y2 - y0 + first * x0 - last * x2) / (first - last)
    y1 = y0 + first * (x1 - x0)
    weights = [((1 - t) ** 2, 2 * t * (1 - t), t**2) for t in (n / 12 for n in range(1, 13))]
    return [(a * x0 + b * x1 + c * x2, a * y0 + b * y1 + c * y2) for a, b, c in weights]


def draw_curve(figure: Figure, v: Values, size: float) -> tuple[Any, Any]:
    view = figure.view(size=size)
    at = view.graph(
        (r"Strain $\epsilon$", strain_grid, DIVISIONS, 5),
        (r"Stress $\sigma$", stress_grid, DIVISIONS, 4),
    )
    a, y, b = v([(epsilon_A, sigma_A), (strain_at_yield, sigma_offset), (epsilon_B, sigma_B)])
    at_yield, at_B = sqrt(v(first_slope * second_slope)), 0.45 * v(second_slope)
    end = DIVISIONS * v.strain_grid
    curve = [(0, 0), a, *rounded_corner(a, v.E, y, at_yield), *rounded_corner(y, at_yield, b, at_B)]
    curve.append((end, b[1] + 0.9 * at_B * (end - b[0])))
    view.line([at(*point) for point in curve], "thick")
    view.point(at(*a), "$A$", 135)
    view.point(at(*b), "$B$", 135)
    return view, at


@problem.solution_figure(
    "The offset line meets the curve at {{ sigma_Y }}. The unloading line from B reaches zero "
    "stress at the strain {{ epsilon_p }}."
)
def draw_constructions(figure: Figure, v: Values) -> None:
    view, at = draw_curve(figure, v, 1.7)
    view.line([at(OFFSET, 0), at(strain_at_yield, sigma_Y)], "dashed")
    view.point(at(strain_at_yield, sigma_Y), sigma_Y, -45)
    view.line([at(epsilon_B, sigma_B), at(permanent, 0)], "dashed")
    view.point(at(permanent, 0), permanent, 20)


problem.route(recovered, epsilon_A * sigma_B / sigma_A)
problem.route(recovered, P / (A * E))
problem.route(delta, written_down(epsilon_B * L) - P * L / (A * E))
why = "The modulus is the slope of the straight part, up to A. Hooke's law does not hold at B."
problem.mistake(E, sigma_B / epsilon_B, why, id="secant-modulus")
why = "The yield point lies beyond the straight part. Find the slope from the point A."
problem.recognise(E, sigma_offset / strain_at_yield, why, id="modulus-at-yield")
why = "The offset of 0.002 is not the strain at the end of the straight part. Read the point A."
problem.recognise(E, sigma_offset / OFFSET, why, id="modulus-from-offset")
why = "A is the proportional limit. Draw a parallel line from the strain 0.002 up to the curve."
problem.mistake(sigma_Y, sigma_A, why, id="proportional-limit-as-yield")
why = "The offset line is parallel to the straight part. It is not vertical."
problem.recognise(sigma_Y, OFFSET * E, why, when=epsilon_A > 0.0025, id="offset-line-vertical")
why = "The bar yields before it reaches B. Draw a parallel line from the strain 0.002."
problem.recognise(sigma_Y, sigma_B, why, id="last-stress-as-yield")
why = "Hooke's law does not hold at B. Read the stress there from the graph."
problem.mistake(P, E * epsilon_B * A, why, id="hooke-beyond-yield")
why = "The metal hardens after it yields. Read the stress at B from the graph."
problem.recognise(P, sigma_Y * A, why, id="force-at-yield")
why = "The elastic part of the strain disappears on unloading. Subtract it from the strain at B."
problem.mistake(permanent, epsilon_B, why, id="no-recovery")
why = "The bar unloads from the stress at B, so it recovers more than the strain at A."
problem.mistake(recovered, epsilon_A, why, id="recovers-strain-at-limit")
why = "The bar unloads from the stress at B, not from the yield strength."
problem.recognise(recovered, sigma_Y / E, why, id="recovers-from-yield")
why = "The stress at B divided by E gives the strain that is recovered. The rest is permanent."
problem.recognise(permanent, recovered, why, id="recovered-as-permanent")
why = "Unloading removes the elastic strain, so subtract it."
problem.recognise(permanent, epsilon_B + recovered, why, id="recovery-added")
why = "Give the change of length, not the new length."
problem.recognise(delta, L + permanent * L, why, id="final-length")


@problem.figure(
    "A stress–strain curve. It is straight from the origin to A, at {{ sigma_A }} and a strain of "
    "{{ epsilon_A }}. It then bends over. A parallel line from the strain 0.002 would meet it at "
    "{{ sigma_offset }}. It passes B at {{ sigma_B }} and a strain of {{ epsilon_B }}."
)
def draw(figure: Figure, v: Values) -> None:
    draw_curve(figure, v, 2)

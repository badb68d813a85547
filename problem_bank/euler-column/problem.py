from exgen import Figure, Problem, Values, between, maximum, minimum, one_of
from exgen.mechanics import (
    buckled_shape,
    column_class,
    effective_length,
    effective_length_factor,
    euler_stress,
    radius_of_gyration,
    rectangle,
    slenderness,
)

problem = Problem("euler-column", "Euler buckling of a column", topics=["columns"])
b = problem.given("b", between(25, 80, 5, "mm"), us=between(1, 3.25, 0.25, "in"))
h = problem.given("h", between(30, 100, 5, "mm"), us=between(1.25, 4, 0.25, "in"))
L = problem.given("L", between(0.6, 3.5, 0.1, "m"), us=between(2, 12, 0.5, "ft"))
# Aluminium alloys and steels. Proportional limits in this range suit both.
E = problem.given(
    "E", one_of([70, 72, 200, 210], "GPa"), us=one_of([10000, 10600, 29000, 30000], "ksi")
)
sigma_p = problem.given("sigma_p", between(200, 350, 50, "MPa"), us=between(30, 50, 5, "ksi"))
ends = problem.pick("ends", ["fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free"])
problem.prefer((b <= 2.5 * h) & (h <= 2.5 * b), "the section should be a bar, not a strip")

bar = rectangle(b, h)
A = problem.step("A", bar.area, "mm^2", "Area")
I_x = problem.step("I_x", bar.Ix, "10^3 mm^4", "Second moment of area about $x$", us="in^4")
I_y = problem.step("I_y", bar.Iy, "10^3 mm^4", "Second moment of area about $y$", us="in^4")
I = problem.ask(
    "I",
    minimum(I_x, I_y),
    "10^3 mm^4",
    "Second moment of area that governs buckling",
    us="in^4",
    note="The ends are held alike in every direction, so the column buckles about its weaker axis.",
)
r = problem.ask("r_min", radius_of_gyration(I, A), "mm", "Least radius of gyration")
K = problem.computed(
    "K",
    effective_length_factor,
    [ends],
    "",
    "Effective-length factor",
    note="$K L$ is the distance between points of zero moment in the buckled shape. "
    r"$K$ is $1/2$ for fixed-fixed, $1/\sqrt{2}$ for fixed-pinned, 1 for pinned-pinned "
    "and 2 for fixed-free ends, whose shape is completed by its mirror image.",
)
L_e = problem.step("L_e", effective_length(L, K), "m", "Effective length", us="in")
ratio = problem.ask(
    "slenderness",
    slenderness(L_e, r),
    "",
    r"Slenderness ratio, $L_e / r_{\min}$",
    symbol=r"\lambda",
)
stress = problem.step(
    "sigma_cr",
    euler_stress(E, ratio),
    "MPa",
    "Magnitude of the stress at buckling",
    note="It is within the proportional limit, {{ sigma_p }}, so Euler's formula applies.",
    signed=False,
)
P_cr = problem.ask(
    "P_cr",
    stress * A,
    "kN",
    "Euler's critical load, as a magnitude",
    note=r"This is the same as $\pi^2 E I / L_e^2$.",
)
problem.require(stress <= sigma_p, "Euler's stress must not exceed the proportional limit, sigma_p")
problem.prefer(stress <= 0.9 * sigma_p, "the column should buckle well within the elastic range")
problem.prefer(ratio <= 200, "the column should not be too slender to use")
width = problem.step("w", minimum(b, h), "mm", "Least width")
widths = problem.step("n", L / width, "", "Actual length, in least widths")
short, medium, long = column_class(widths, least_width=1)
problem.choose(
    "category",
    "Is the column short, medium or long?",
    {"short": short, "medium": medium, "long": long},
    note="This rule of thumb ignores the ends and the material. It is the stress at buckling that "
    "shows whether Euler's formula applies.",
)

problem.mistake(
    I, maximum(I_x, I_y), "That is the stronger axis. A column buckles about its weaker one."
)
is_restrained = abs(K - 1) > 0
problem.mistake(
    L_e,
    L,
    "The actual length serves only for two pinned ends. Use the effective length of these ends.",
    when=is_restrained,
)
problem.mistake(
    L_e,
    L / K,
    "The end factor is upside down. Fixing an end shortens the effective length, "
    "and freeing one lengthens it.",
    when=is_restrained,
)
problem.mistake(
    ratio, L_e / width, "Divide by the least radius of gyration, not by the least width."
)


def draw_column(figure: Figure, v: Values, thickness: float, sway: float) -> None:
    """The column on its supports: straight, or buckled sideways by `sway`."""
    base, top = v.ends.split("-")
    side = figure.view("Buckled shape" if sway else "Elevation", size=1.2)
    axis = [(sway * buckled_shape(v.ends, i / 24), v.L * i / 24) for i in range(25)]
    side.bar(axis if sway else [axis[0], axis[-1]], thickness)
    side.support((0, 0), "fixed" if base == "fixed" else "pin")
    loaded = axis[-1]
    if top == "pinned":
        side.support(loaded, "roller", side="right")
    if top == "fixed":
        half, loaded = thickness / 2 + 0.03 * v.L, (0, 1.16 * v.L)
        side.rectangle((-half, v.L), (half, 1.16 * v.L), "shade")
        side.support((-half, 1.08 * v.L), "guided", side="left")
        side.support((half, 1.08 * v.L), "guided", side="right")
    side.force(loaded, "down", v.named(P_cr) if sway else "$P$", length=0.8)
    side.dimension((0, 0), (0, v.L), v.named(L), "left")
    if sway:
        side.line([(0, 0), (0, v.L)], "centre")
        low = (v.L - v.L_e) / (2 if top == "fixed" else 1)
        if top == "free":
            side.line([(x, -y) for x, y in axis], "hidden")
        start, end = ((sway * buckled_shape(v.ends, abs(y) / v.L), y) for y in (low, low + v.L_e))
        side.dimension(start, end, v.named(L_e), "right")


@problem.figure("A {{ ends }} column {{ L }} long, and its section, {{ b }} along x by {{ h }}.")
def draw(figure: Figure, v: Values) -> None:
    draw_column(figure, v, v.b, sway=0)
    x, y = v.b / 2, v.h / 2
    section = figure.view("Cross-section, enlarged", size=0.55)
    section.section(v(bar))
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((-x, -y), (-x, y), v.named(h), "left")
    section.axes((0, 0))


@problem.solution_figure(
    "The buckled column. Its effective length, {{ L_e }}, is one half wave between points of zero "
    "moment. The section bends about the axis parallel to its longer sides."
)
def draw_buckled(figure: Figure, v: Values) -> None:
    draw_column(figure, v, v.w, sway=0.12 * v.L)
    section = figure.view("Cross-section, enlarged", size=0.55)
    section.section(v(bar))
    section.neutral_axis((0, 0), 90 if v.b <= v.h else 0, "axis of bending")

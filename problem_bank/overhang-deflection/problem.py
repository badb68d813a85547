from collections.abc import Callable

from exgen import Figure, PictureOption, Problem, Values

problem = Problem("overhang-deflection", "Deflected shape of an overhang", ["deflection"], level=2)
problem.units({"kN*m^2": "kip*ft^2"})
load = problem.case("load", ["tip force", "midspan force", "uniform"])
L = problem.given("L", "3 to 7 by 0.25 m", us="10 to 24 by 1 ft")
a = problem.given("a", "1 to 3 by 0.25 m", us="3 to 10 by 0.5 ft")
if load == "uniform":
    w = problem.given("w", "6 to 40 by 1 kN/m", us="0.4 to 2.8 by 0.1 kip/ft")
else:
    F = problem.given("F", "10 to 80 by 2 kN", us="2 to 18 by 0.5 kip")
E = problem.given("E", "200, 210 GPa", us="29000, 30000 ksi")
I = problem.given("I", "30 to 160 by 5 10^6 mm^4", us="70 to 400 by 10 in^4")
problem.keep_within(a / L, 0.25, 0.55, "the overhang should be a quarter to a half of the span")

Shape = tuple[Callable[[float], float], Callable[[float], float]]
"""The sketched rise of the span and of the overhang, each from 0 to 1 along its own length."""
SKETCHED_OVERHANG = 0.5


def sag(x: float) -> float:
    return -2.56 * x * (1 - x)


def hump(x: float) -> float:
    return 0.75 * x * (1 - x**2)


def rise(x: float) -> float:
    return 1.28 * x


def fall(x: float) -> float:
    return -0.75 * x - 0.1875 * x**2 * (3 - x)


def droop(x: float) -> float:
    return -0.5 * x**2 * (3 - x)


def level(x: float) -> float:
    return 0


def draw_shape(figure: Figure, v: Values, shape: Shape) -> None:
    span, overhang = shape
    view, fractions = figure.view(size=0.42), [n / 16 for n in range(17)]
    curve = [(x, span(x) / 6) for x in fractions]
    curve += [(1 + SKETCHED_OVERHANG * x, overhang(x) / 6) for x in fractions[1:]]
    view.line([(0, 0), (1 + SKETCHED_OVERHANG, 0)], "hidden")
    view.line(curve, "thick")
    view.support((0, 0), "pin")
    view.support((1, 0), "roller")


def sketch(description: str, shape: Shape, mistake: str = "", id: str = "") -> PictureOption:
    return PictureOption(description, shape, mistake=mistake, id=id)


HUMP_AND_FALL = "The span bows upward, and the overhang goes on smoothly downward."
SAG_AND_RISE = "The span bows downward, and the overhang goes on smoothly upward."
SAG_AND_DROOP = "The span bows downward. The overhang starts level at the roller and curves down."
KINK = "The beam is continuous over B, so it has the same slope on both sides of that support."
if load == "tip force":
    options = [
        sketch(HUMP_AND_FALL, (hump, fall)),
        sketch(
            "The span stays straight. The overhang starts level at the roller and curves down.",
            (level, droop),
            "The roller at B lets the beam turn, so the overhang's moment bends the span too.",
            "roller-as-wall",
        ),
        sketch(SAG_AND_DROOP, (sag, droop), KINK, "kink-at-support"),
        sketch(
            SAG_AND_RISE,
            (sag, rise),
            "The force at C makes the whole beam hog, and C moves in the direction of that force.",
            "curvature-reversed",
        ),
    ]
else:
    options = [
        sketch(SAG_AND_RISE, (sag, rise)),
        sketch(
            "The span bows downward, and the overhang stays level.",
            (sag, level),
            "The overhang has no moment, so it stays straight. But it turns with the beam at B.",
            "overhang-stays-level",
        ),
        sketch(SAG_AND_DROOP, (sag, droop), KINK, "kink-at-support"),
        sketch(
            HUMP_AND_FALL,
            (hump, fall),
            "A downward load between the supports makes the span sag.",
            "curvature-reversed",
        ),
    ]
problem.choose_picture(
    "shape",
    "Which sketch shows the deflected shape?",
    draw_shape,
    options,
    note="The beam stays on its supports and has no kink. It curves only where it has a moment.",
)

EI = problem.step("EI", E * I, "kN*m^2", "Bending stiffness", symbol="EI")
SLOPE = "Slope of the beam at $B$, positive anticlockwise"
DEFLECTION = "Deflection of $C$, positive upward"
if load == "tip force":

    @problem.solution_figure("The span and the overhang, cut apart at B, with the moment there.")
    def draw_free_bodies(figure: Figure, v: Values) -> None:
        span = figure.view("The span", size=0.6)
        span.beam(L, [(0, "pin", "$A$"), (L, "roller", "$B$")])
        span.couple((L, -L / 90), "$M_B$", clockwise=True, side="above")
        overhang = figure.view("The overhang", size=0.35)
        overhang.beam(a, depth=a / 25)
        overhang.cut((0, -a / 50), "left", a / 25, V="$F$", M="$M_B$", reverse="M")
        overhang.force((a, 0), "down", "$F$")

    M = problem.step("M_B", F * a, "kN*m", "Magnitude of the hogging moment at $B$")
    theta = problem.ask("theta_B", -M * L / (3 * EI), "rad", SLOPE, positive="anticlockwise")
    problem.note(theta, "The span is a simply supported beam with the couple $M_B$ at one end.")
    bent = problem.step("delta_b", -F * a**3 / (3 * EI), "mm", "Bending of the overhang itself")
    problem.note(bent, "It bends as a cantilever, away from the tangent at $B$.")
    delta = problem.ask("delta_C", theta * a + bent, "mm", DEFLECTION, positive="up")
    problem.note(delta, "The overhang turns with the beam at $B$, and bends as well.")
    problem.route(delta, -F * a**2 * (L + a) / (3 * EI))
    why = "The overhang also turns with the beam at B. Add the slope there times a."
    problem.mistake(delta, bent, why, id="rotation-of-overhang-missing")
    why = "The overhang carries a moment, so it bends as well as turning with the beam at B."
    problem.mistake(delta, theta * a, why, id="bending-of-overhang-missing")
    why = "A couple at one end of a span turns that end twice as much as the far end."
    problem.mistake(theta, -M * L / (6 * EI), why, id="slope-of-far-end")
    why = "The span rests on two supports, so do not use the slope of a cantilever under a couple."
    problem.recognise(theta, -M * L / EI, why, id="span-as-cantilever")
    why = "The turning at B and the bending of the overhang both move C downward."
    problem.recognise(delta, theta * a - bent, why, id="movements-opposed")
    why = "The moment at B is the force times the length of the overhang."
    problem.recognise(M, F * (L + a), why, id="arm-from-far-support")
else:

    @problem.solution_figure("The span as a simple beam. The overhang puts no moment on it.")
    def draw_span(figure: Figure, v: Values) -> None:
        span = figure.view("The span, with no moment at $B$", size=0.6)
        span.beam(L, [(0, "pin", "$A$"), (L, "roller", "$B$")])
        if load == "uniform":
            span.distributed((0, 0), (L, 0), "$w$")
        else:
            span.force((L / 2, 0), "down", "$F$")

    if load == "uniform":
        slope, cantilever, other = w * L**3 / (24 * EI), w * L**3 / (6 * EI), w * L**3 / (16 * EI)
        midspan = 5 * w * L**4 / (384 * EI)
    else:
        slope, cantilever, other = F * L**2 / (16 * EI), F * L**2 / (2 * EI), F * L**2 / (24 * EI)
        midspan = F * L**3 / (48 * EI)
    theta = problem.ask("theta_B", slope, "rad", SLOPE, positive="anticlockwise")
    problem.note(theta, "The overhang has no load, so the span is a simply supported beam.")
    delta = problem.ask("delta_C", theta * a, "mm", DEFLECTION, positive="up")
    problem.note(delta, "The overhang has no moment, so it follows the tangent at $B$.")
    why = "The span rests on two supports, so do not use the slope of a cantilever."
    problem.mistake(theta, cantilever, why, id="span-as-cantilever")
    why = "A uniform load and a single force of the same total give different slopes."
    problem.mistake(theta, other, why, id="slope-of-other-load")
    why = "The overhang turns about B, so multiply the slope by a alone."
    problem.mistake(delta, theta * (L + a), why, id="arm-from-far-support")
    why = "The deflection of C is not that at midspan. Follow the tangent at B along the overhang."
    problem.recognise(delta, -midspan, why, id="midspan-deflection")
problem.keep_within(delta / a, 0.002, 0.014, "the deflection should be small, but not tiny")


@problem.figure("A beam on a pin A and a roller B, {{ L }} apart. It runs {{ a }} past B to C.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.beam(L + a, [(0, "pin", "$A$"), (L, "roller", "$B$")])
    view.label((L + a, -(L + a) / 90), "$C$", "right")
    view.spans([L, a], start=(0, -(L + a) / 45))
    if load == "uniform":
        view.distributed((0, 0), (L, 0), w)
    else:
        view.force((L + a if load == "tip force" else L / 2, 0), "down", F)

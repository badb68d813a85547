from math import cos, radians, sin

from exgen import Figure, Problem, Values, maximum, minimum, pi, where
from exgen.mechanics import fillet_factor, hole_factor

problem = Problem("notched-bar", "Stress concentration in a flat bar", ["stress-strain"], level=2)
b_1 = problem.given("b_1", "60 to 100 by 5 mm", us="2.5 to 4 by 0.25 in")
b_2 = problem.given("b_2", "35 to 70 by 5 mm", us="1.5 to 2.75 by 0.25 in")
t = problem.given("t", "6, 8, 10, 12, 15 mm", us="0.25 to 0.625 by 0.125 in")
d = problem.given("d", "12 to 36 by 2 mm", us="0.5 to 1.5 by 0.125 in")
r = problem.given("r", "4, 5, 6, 8, 10, 12 mm", us="0.1875 to 0.5 by 0.0625 in")
P = problem.given("P", "12 to 50 by 1 kN", us="3 to 12 by 0.25 kip")
limit = problem.given("sigma_allow", "120 to 200 by 10 MPa", us="18 to 30 by 1 ksi")
problem.require((d < b_1) & (b_2 < b_1), "the hole and the narrow part must be narrower than b_1")
problem.prefer(2 * r <= b_1 - b_2, "a whole quarter circle should fit in each step")
problem.keep_within(b_1 / b_2, 1.2, 2, "the step should be of a usual size")
K_h = problem.lookup("K_h", lambda *sizes: round(hole_factor(*sizes), 2), [b_1, d])
K_f = problem.lookup("K_f", lambda *sizes: round(fillet_factor(*sizes), 2), [b_1, b_2, r])


@problem.solution_figure(
    "The bar cut through the hole. The stress rises to {{ sigma_hole }} at it."
)
def draw_free_body(figure: Figure, v: Values) -> None:
    body, a, edge = figure.view("Cut through the hole", size=0.75), v.d / 2, v.b_1 / 2
    notch = [(-a * sin(radians(turn)), a * cos(radians(turn))) for turn in range(0, 181, 10)]
    body.polygon([(-b_1, edge), (0, edge), *notch, (0, -edge), (-b_1, -edge)])
    body.force((-b_1, 0), "left", P, pull=True)
    # Kirsch's curve for a wide plate, fitted to this bar's peak and average.
    ys = [a + (edge - a) * (i / 12) ** 2 for i in range(13)]
    mean = (2 * a - a**2 / edge - a**4 / edge**3) / 4 / (edge - a)
    rise = (v.sigma_hole - v.sigma_net) / (1 - mean)
    upper = [(y, v.sigma_hole - rise * (1 - ((a / y) ** 2 + 3 * (a / y) ** 4) / 4)) for y in ys]
    profile = [*((-y, stress) for y, stress in reversed(upper)), (-a, 0), (a, 0), (a, hole)]
    figure.view("Normal stress", beside=body).stress([*profile, *upper[1:]])


A_h = problem.step("A_h", (b_1 - d) * t, "mm^2", "Net area across the hole")
mean_h = problem.ask("sigma_net", P / A_h, "MPa", "Average normal stress across the hole")
hole = problem.ask("sigma_hole", K_h * mean_h, "MPa", "Peak normal stress at the hole")
problem.note(hole, "It acts at both sides of the hole, on the section through its centre.")
A_f = problem.step("A_f", b_2 * t, "mm^2", "Area of the narrow part")
mean_f = problem.step("sigma_narrow", P / A_f, "MPa", "Average normal stress in the narrow part")
fillet = problem.ask("sigma_fillet", K_f * mean_f, "MPa", "Peak normal stress at the fillets")
options = {"at the hole": abs(hole) >= abs(fillet), "at the fillets": abs(hole) < abs(fillet)}
problem.choose("place", "Where is the tension greatest?", options)
peak = problem.step("sigma_max", maximum(abs(hole), abs(fillet)), "MPa", "Magnitude of that stress")
allowed = problem.ask(
    "P_allow", P * limit / peak, "kN", "Greatest allowable pull", magnitude="tension"
)
problem.note(allowed, "Stress is in proportion to the pull, so scale $P$ to reach the limit.")
problem.keep_within(peak, "70 MPa", "240 MPa")

problem.route(hole, K_h * P / A_h)
problem.route(allowed, minimum(limit * A_h / K_h, limit * A_f / K_f))
why = (
    "The factor for the hole goes with the net area beside the hole. Take the hole's diameter off "
    "the width."
)
problem.mistake(A_h, b_1 * t, why, id="gross-area")
why = "The factor for the fillets goes with the area of the narrow part, not the wide one."
problem.mistake(A_f, b_1 * t, why, id="wide-area")
why = "The greater of the two peaks reaches the allowable stress first, so it limits the pull."
problem.mistake(peak, minimum(abs(hole), abs(fillet)), why, id="greatest-taken")
why = "The hole takes its whole diameter out of the width, not only its radius."
problem.recognise(A_h, (b_1 - d / 2) * t, why, id="radius-taken-off")
why = "The hole is in the wide part, so take its diameter off b₁ and not off b₂."
problem.recognise(A_h, abs(b_2 - d) * t, why, id="hole-in-narrow-part")
why = "In a cut across the bar, the hole is a rectangle, d by t, and not a circle."
problem.recognise(A_h, abs(b_1 * t - pi * d**2 / 4), why, id="hole-as-circle")
why = "The metal on both sides of the hole carries the pull, so the net width is b₁ − d."
problem.recognise(A_h, (b_1 - d) * t / 2, why, id="one-side-of-the-hole")
why = (
    "The factor for the hole multiplies the average stress on the net area, not on the whole width."
)
problem.recognise(hole, K_h * P / (b_1 * t), why, id="peak-from-gross-area")
why = (
    "Each factor goes with the average stress at its own place. At the fillets, that is the stress "
    "in the narrow part."
)
problem.recognise(A_f, (b_1 - d) * t, why, id="hole-area-at-fillets")
why = "The fillets take nothing from the narrow part. Its whole width b₂ carries the pull."
problem.recognise(A_f, (b_2 - 2 * r) * t, why, id="fillets-taken-off")
why = "K_h is the factor for the hole, and K_f is the factor for the fillets."
also = {fillet: K_h * mean_f}
problem.recognise(hole, K_f * mean_h, why, also=also, id="factors-exchanged")
why = "A notch raises the stress. Multiply the average stress by the factor."
also = {fillet: mean_f / K_f}
problem.recognise(hole, mean_h / K_h, why, also=also, id="divided-by-factor")
why = (
    "The limit applies to the peak stress, not to the average. Allow for the stress-concentration "
    "factor in the allowable pull."
)
problem.recognise(allowed, limit * minimum(A_h, A_f), why, id="factor-missing-in-pull")
why = (
    "The limit applies to the peak stress, not to the average. Allow for the stress-concentration "
    "factor in the allowable pull."
)
wrong = limit * where(abs(hole) > abs(fillet), A_h, A_f)
problem.recognise(allowed, wrong, why, id="factor-missing-at-peak")
why = "A stress concentration lowers the allowable pull. Divide by the factor."
problem.recognise(allowed, limit * minimum(A_h * K_h, A_f * K_f), why, id="pull-times-factor")
why = (
    "Stress is in proportion to the pull. Multiply P by the allowable stress, and divide by the "
    "peak stress."
)
problem.recognise(allowed, P * peak / limit, why, id="pull-ratio-inverted")


@problem.figure("A bar {{ b_1 }} wide with a {{ d }} hole steps to {{ b_2 }} at {{ r }} fillets.")
def draw(figure: Figure, v: Values) -> None:
    bar, wide, end = figure.view(size=1.1), v.b_1 / 2, 1.3 * v.b_1
    turns = map(radians, range(0, 91, 10))
    arc = [(v.r * (1 - cos(turn)), v.b_2 / 2 + v.r * (1 - sin(turn))) for turn in turns]
    edge = [(-2 * end, wide), (0, wide), *((x, min(y, wide)) for x, y in arc), (end, v.b_2 / 2)]
    bar.polygon([*edge, *((x, -y) for x, y in reversed(edge))])
    bar.circle((-1.3 * b_1, 0), d, "white")
    bar.diameter((-1.3 * b_1, 0), d, d)
    bar.label(arc[4], r, 45, leader=True)
    bar.dimension((-2.3 * b_1, -wide), (-2.3 * b_1, wide), b_1, "right", at=-2.3 * b_1)
    bar.dimension((b_1, -b_2 / 2), (b_1, b_2 / 2), b_2, "left", at=b_1)
    bar.force((-2.6 * b_1, 0), "left", "$P$", pull=True)
    bar.force((end, 0), "right", P, pull=True)

from typing import Any

from exgen import Figure, Problem, Values, sqrt, written_down
from exgen.mechanics import axial_flexibility, redundant_force

problem = Problem("bar-between-walls", "Bar between two walls", ["axial-load"], level=2)
problem.units({"10^-3 mm/kN": "10^-3 in/kip"})
L_1 = problem.given("L_1", "400 to 900 by 50 mm", us="16 to 36 by 2 in")
L_2 = problem.given("L_2", "300 to 800 by 50 mm", us="12 to 32 by 2 in")
A_1 = problem.given("A_1", "600 to 1500 by 50 mm^2", us="1 to 2.4 by 0.1 in^2")
A_2 = problem.given("A_2", "400 to 1200 by 50 mm^2", us="0.6 to 1.9 by 0.1 in^2")
E = problem.given("E", "70, 105, 200, 210 GPa", us="10000, 15000, 29000, 30000 ksi")
P = problem.given("P", "80 to 250 by 5 kN", us="18 to 56 by 1 kip")
gap = problem.given("gap", "0 to 0.8 by 0.05 mm", us="0 to 0.032 by 0.002 in", symbol="g")
push = problem.given("push", "20 kN", us="5 kip", symbol="R_0")
# Both cases have the same sheet, so that only the numbers tell whether the gap closes.
stays_open = problem.case("final_gap", ["closed", "open"]) == "open"
problem.prefer(abs(A_1 / A_2 - 1) > 0.15, "the step should be plain to see")

f_1 = problem.step("f_1", axial_flexibility(L_1, A_1, E), "10^-3 mm/kN", "Flexibility of segment 1")
problem.note(f_1, "This is its change of length under a unit force.")
f_2 = problem.step("f_2", axial_flexibility(L_2, A_2, E), "10^-3 mm/kN", "Flexibility of segment 2")
free = problem.step("delta_P", P * f_1, "mm", "Movement of the end if wall $B$ were not there")
problem.note(free, "Only segment 1 would carry the load.")
closes = free > gap


@problem.solution_figure(
    "Without wall B, the end would move by {{ delta_P }}. {% if delta_P.si > gap.si %}The wall "
    "pushes it back until it has moved only by the gap.{% else %}It does not reach the wall."
    "{% endif %}"
)
def draw_compatibility(figure: Figure, v: Values) -> None:
    length, sizes = v(L_1 + L_2), v([sqrt(A_1), sqrt(A_2)])
    room = length / 9 * (v.gap > 0)  # Movements are enlarged, and not to one scale.
    moved = room + length / 6 if v(closes) else 0.6 * room
    enlarge, view = length / 14 / max(sizes), None
    edge, wall = enlarge * sizes[1] / 2, length + room

    def stretched(title: str, first: float, second: float) -> Any:
        bar = figure.view(title, below=view)
        segments = [(v.L_1 + first, sizes[0]), (v.L_2 + second, sizes[1])]
        bar.shaft(segments, fixed="left", enlarge=enlarge)
        bar.force((v.L_1 + first, 0), "right", "$P$", pull=True)
        bar.line([(wall, -length / 16), (wall, length / 16)], "dashed")
        return bar

    view = stretched("Without wall $B$ (dashed); movements enlarged", moved, 0)
    view.dimension((length, edge), (length + moved, edge), v.symbol(free), "above")
    if room:
        view.dimension((length, -edge), (wall, -edge), "$g$", "below")
    if v(closes):
        back = moved - room
        view = stretched("Wall $B$ pushes the end back", moved - back / 2, -back / 2)
        view.force((wall, 0), "left", v.symbol(R_B))
        view.dimension((wall, -edge), (length + moved, -edge), "$R_B (f_1 + f_2)$", "below")


prompt = "Force of wall $B$ on the bar, as a magnitude"
R_B = problem.ask(
    "R_B", redundant_force(free, f_1 + f_2, gap), "kN", prompt, magnitude=["left", "compression"]
)
problem.note(
    R_B,
    "{% if delta_P.si > gap.si %}The free movement exceeds the gap $g$, so the end reaches the "
    r"wall. Its push shortens both segments: $\delta_P - R_B (f_1 + f_2) = g$."
    "{% else %}The free movement is within the gap $g$, so the wall gives no force.{% endif %}",
)


@problem.solution_figure("The free bar. Wall A pulls it with {{ R_A }}; B pushes with {{ R_B }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body")
    body.shaft([(v.L_1, sqrt(A_1)), (v.L_2, sqrt(A_2))], names="ACB")
    body.force((0, 0), "left", v.symbol(R_A), pull=True)
    body.force((L_1, 0), "right", "$P$", pull=True)
    if v.R_B:
        body.force((L_1 + L_2, 0), "left", v.symbol(R_B))
    forces = [(R_A, v.label(R_A)), (-R_B, v.quantity(-R_B, like=R_B))]
    body.steps("Axial force, positive for a pull", forces)


R_A = problem.ask(
    "R_A",
    P - R_B,
    "kN",
    "Force of wall $A$ on the bar, as a magnitude",
    magnitude=["left", "tension"],
)
problem.note(R_A, "The walls together balance the load.")
sigma_1 = problem.ask("sigma_1", R_A / A_1, "MPa", "Normal stress in segment 1")
sigma_2 = problem.ask("sigma_2", -R_B / A_2, "MPa", "Normal stress in segment 2")
problem.note(sigma_2, "Segment 2 carries only the push of wall $B$.")
prompt = "Movement of the step $C$ toward $B$"
delta_C = problem.ask("delta_C", R_A * f_1, "mm", prompt, magnitude=["right", "increase"])
problem.note(delta_C, "$A$ is fixed, so this is the elongation of segment 1.")
prompt = (
    "Another load at $C$, in place of $P$, at which wall $B$ would push with $R_0 = {{ push }}$"
)
P_0 = problem.ask(
    "P_0", (gap + push * (f_1 + f_2)) / f_1, "kN", prompt, weight=2, magnitude="right"
)
problem.note(P_0, "Its free movement must close the gap, and make up for the wall's push too.")
problem.prefer(abs(f_1 / f_2 - 1) > 0.15, "the segments should differ plainly in flexibility")
problem.keep_within(sigma_1, "30 MPa", "180 MPa")
problem.keep_within(P_0 / A_1, 0, "250 MPa", "the other load should leave the bar elastic")
if stays_open:
    problem.require(free < gap, "the load must leave the gap open")
    problem.keep_within(
        free / gap, 0.5, 0.92, "the gap should be near to closing, but not too near"
    )
else:
    problem.prefer(free > 1.5 * gap, "the load should close the gap with some to spare")
    problem.keep_within(sigma_2, "15 MPa", "180 MPa")

k_1, k_2 = written_down(A_1 * E / L_1), written_down(A_2 * E / L_2)
movement = written_down((P + k_2 * gap) / (k_1 + k_2))  # Of C, by the stiffness method.
problem.route(R_A, (P * f_2 + gap) / (f_1 + f_2), when=closes)
problem.route(R_A, k_1 * movement, when=closes)
problem.route(R_B, k_2 * (movement - gap), when=closes)
problem.route(R_B, (P - written_down(gap / f_1)) * f_1 / (f_1 + f_2), when=closes)
problem.route(R_B, P - R_A)
problem.route(delta_C, sigma_1 * L_1 / E)
problem.route(delta_C, gap + R_B * f_2, when=closes)
problem.route(P_0, push + k_1 * written_down(gap + push / k_2))
problem.route(P_0, written_down(gap / f_1) + push * written_down((f_1 + f_2) / f_1))
why = "The load must first close the gap. Only then does wall B begin to push."
problem.recognise(P_0, push * (f_1 + f_2) / f_1, why, id="gap-ignored-for-push")
also = {P_0: push * (f_1 + f_2) / f_1}
problem.recognise(R_B, free / (f_1 + f_2), why, also=also, id="gap-ignored-throughout")
why = "A gap gives the bar room. Subtract it from the free movement of the end."
also = {P_0: (push * (f_1 + f_2) - gap) / f_1}
problem.recognise(R_B, (free + gap) / (f_1 + f_2), why, also=also, id="gap-added-throughout")
why = "When the gap has just closed, wall B gives no force yet. A greater load is needed."
problem.recognise(P_0, gap / f_1, why, id="load-at-contact")
why = "After the gap has closed, wall A still takes a part of any further load."
problem.recognise(P_0, gap / f_1 + push, why, id="further-load-to-one-wall")
why = "Segment 1 stretches under the force of wall A, which is less than P."
problem.recognise(delta_C, free, why, when=closes, id="free-movement-of-step")
why = "C moves by the elongation of segment 1, which need not equal the gap."
problem.recognise(delta_C, gap, why, id="gap-as-movement")
why = (
    "Compare the free movement of the end with the gap. Here the end does not reach wall B, and a "
    "wall cannot pull."
)
if stays_open:
    pull = (free - gap) / (f_1 + f_2)
    problem.mistake(R_B, pull, why, id="wall-pulls")
    problem.recognise(R_B, -pull, why, id="contact-assumed")
    also = {R_A: P + R_B, sigma_2: R_B / A_2}
    problem.recognise(R_B, -pull, why, also=also, id="wall-pulls-as-magnitude")
why = "The walls do not share the load equally. Their forces must let the bar fit between them."
problem.mistake(R_B, P / 2, why, id="load-halved", follow_through=False)
why = (
    "Wall B gives no force until the gap has closed. Subtract the gap from the free movement of "
    "the end."
)
problem.mistake(R_B, free / (f_1 + f_2), why, when=gap > 0, id="gap-ignored")
why = "The push of wall B passes through both segments, so add both flexibilities."
problem.mistake(R_B, (free - gap) / f_2, why, when=closes, id="one-flexibility")
why = "The segments have different areas, so find the change of length of each with its own area."
problem.recognise(
    R_B, (free - gap) / ((L_1 + L_2) / (A_1 * E)), why, when=closes, id="areas-ignored"
)
problem.recognise(f_2, L_2 / (A_1 * E), why, id="first-area-throughout")
why = (
    "The walls share the load in the ratio of the lengths only if the bar is uniform and has no "
    "gap. Let the changes of length fit between the walls."
)
problem.recognise(R_B, P * L_1 / (L_1 + L_2), why, id="shared-by-lengths")
why = (
    "The areas alone do not share out the load. Let the changes of length of the two segments fit "
    "between the walls."
)
problem.recognise(R_B, P * A_2 / (A_1 + A_2), why, id="shared-by-areas")
why = (
    "Without wall B, only segment 1 carries the load. Segment 2 would move along without "
    "stretching."
)
problem.recognise(free, P * (f_1 + f_2), why, id="load-stretches-both")
why = "Without wall B, the load at C stretches segment 1, between A and C."
problem.recognise(free, P * f_2, why, id="load-stretches-other-segment")
why = "The push of wall B passes through both segments, so it shortens both."
problem.recognise(R_B, (free - gap) / f_1, why, when=closes, id="first-flexibility-only")
why = (
    "The push of wall B passes through one segment and then the other, so add their changes of "
    "length, not their stiffnesses."
)
problem.recognise(R_B, (free - gap) * (1 / f_1 + 1 / f_2), why, when=closes, id="stiffnesses-added")
why = (
    "Check which wall has which force. Wall B takes back only the movement that the load gives to "
    "the end of the bar."
)
problem.recognise(R_B, P - R_B, why, id="reactions-exchanged")
why = (
    "Compare the free movement of the end with the gap. Here the end reaches wall B, which then "
    "pushes back."
)
problem.mistake(R_B, 0, why, when=closes, id="wall-never-reached", follow_through=False)
why = "Both walls act against the load, so their forces add up to P."
problem.recognise(R_A, P + R_B, why, id="reactions-added")
why = "Segment 1 carries the force of wall A, which is less than P because wall B takes the rest."
problem.recognise(sigma_1, P / A_1, why, when=closes, id="whole-load-in-segment")
why = "Each segment carries the force of its own wall, not the whole of P."
problem.recognise(sigma_1, P / A_1, why, also={sigma_2: -P / A_2}, id="whole-load-in-both")
why = "Segment 1 carries the force of wall A, and segment 2 carries the force of wall B."
also = {sigma_2: -R_A / A_2}
problem.recognise(sigma_1, R_B / A_1, why, also=also, id="wall-forces-in-other-segments")
why = "Divide each segment's force by its own area: A₁ for segment 1, and A₂ for segment 2."
problem.recognise(sigma_1, R_A / A_2, why, also={sigma_2: -R_B / A_1}, id="areas-exchanged")
why = "The force in the bar changes at C, where P acts. Segment 2 carries only the force of wall B."
problem.recognise(sigma_2, -R_A / A_2, why, id="one-force-in-both")


@problem.figure("A bar of two segments between walls A and B. {{ P }} acts at the step, toward B.")
def draw(figure: Figure, v: Values) -> None:
    bar = figure.view("Widths and gap enlarged" if v.gap else "Widths enlarged", size=1.2)
    segments = [(L_1, (sqrt(A_1), A_1)), (L_2, (sqrt(A_2), A_2))]
    bar.shaft(segments, fixed="both", gap=gap, names="ACB")
    bar.force((L_1, 0), "right", P, pull=True)

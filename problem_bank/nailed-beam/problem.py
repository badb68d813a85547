from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import box, fastener_spacing, rectangle, shear_flow

problem = Problem("nailed-beam", "Nail spacing in a box beam", ["shear-stress"], level=2)
problem.units({"N/mm": "lb/in"})
b = problem.given("b", "140 to 240 by 10 mm", us="5.5 to 9.5 by 0.5 in")
h = problem.given("h", "200 to 320 by 10 mm", us="8 to 13 by 0.5 in")
t_f = problem.given("t_f", "25, 30, 35, 40 mm", us="1, 1.25, 1.5 in")
t_w = problem.given("t_w", "25, 30, 35, 40 mm", us="1, 1.25, 1.5 in")
V = problem.given("V", "2 to 8 by 0.25 kN", us="450 to 1800 by 50 lb")
F = problem.given("F", "400 to 900 by 50 N", us="90 to 200 by 10 lb")
problem.require((2 * t_w < b) & (2 * t_f < h), "the planks must leave a hollow")

arm, h_w = (h - t_f) / 2, h - 2 * t_f
flanges = [rectangle(b, t_f).moved(y=y) for y in (arm, -arm)]
webs = [rectangle(t_w, h_w).moved(x=x) for x in ((b - t_w) / 2, (t_w - b) / 2)]
planks = flanges[0] + flanges[1] + webs[0] + webs[1]
beam = problem.cross_section(
    box(b, h, t_w, t_f), also=[planks], bottom="bottom face", top="top face"
)
I = beam.second_moment(ask="Second moment of area about the neutral axis")
prompt = "First moment of the top plank about the neutral axis"
Q = problem.ask("Q", b * t_f * arm, "10^3 mm^3", prompt)
problem.note(Q, "Take the area that would slide off without the nails.")
prompt = "Shear flow between the top plank and both side planks together"
q = problem.ask("q", shear_flow(V, Q, I), "N/mm", prompt, magnitude=True)


@problem.solution_figure("A length {{ s }} of the top plank. Two nails balance its end forces.")
def draw_free_body(figure: Figure, v: Values) -> None:
    view = figure.view("A length $s$ of the top plank", size=0.5)
    view.rectangle((0, 0), (s, t_f))
    view.rectangle((s / 2 - t_f / 25, -t_f / 2), (s / 2 + t_f / 25, t_f), "solid")
    view.force((0, t_f / 2), "right", "$N$")
    view.force((s, t_f / 2), "left", "$N + qs$")
    view.force((s / 2, -t_f / 3), "right", "$2F$", pull=True)
    view.dimension((0, t_f), (s, t_f), s, "above")


prompt = "Greatest spacing of the nails along each row"
s = problem.ask("s", fastener_spacing(F, q, 2), "mm", prompt)
problem.note(s, "Each length $s$ of the plank needs a force $q s$, and has two nails to give it.")
problem.keep_within(s, "40 mm", "200 mm")
problem.route(s, F / written_down(q / 2))
problem.route(s, 2 * F * I / (V * Q))
problem.essential(Q)
four = "Only two of the four rows hold the top plank. The others hold the bottom one."
problem.mistake(s, 4 * F / q, four, id="all-rows-counted")
why = (
    "The nails hold only the top plank, so take only its area in Q, and not everything above the "
    "neutral axis."
)
problem.mistake(Q, Q + t_w * h_w**2 / 4, why, id="Q-at-the-axis")
far = "The lever arm in Q runs to the centroid of the plank, not to its outer face."
problem.mistake(Q, b * t_f * h / 2, far, id="Q-arm-to-edge")
why = "There is a plank on each side of the hollow, so it measures b − 2t_w by h − 2t_f."
problem.recognise(I, (b * h**3 - (b - t_w) * (h - t_f) ** 3) / 12, why, id="one-wall")
why = "There are two side planks, so the hollow is b − 2t_w wide."
problem.recognise(I, (b * h**3 - (b - t_w) * h_w**3) / 12, why, id="one-side-wall")
why = "The side planks reduce the hollow's width, and the top and bottom planks reduce its depth."
wrong = (b * h**3 - (b - 2 * t_f) * (h - 2 * t_w) ** 3) / 12
problem.recognise(I, wrong, why, id="thicknesses-exchanged")
why = "The side planks fit between the top and bottom planks, so they are only h − 2t_f deep."
problem.recognise(I, I + 2 * t_w * (h**3 - h_w**3) / 12, why, id="sides-of-full-depth")
why = "The two side planks count in the second moment too."
problem.recognise(I, b * (h**3 - h_w**3) / 12, why, id="sides-missing")
why = "The lever arm in Q runs to the centroid of the plank, not to the joint."
problem.recognise(Q, b * t_f * h_w / 2, why, id="Q-arm-to-joint")
why = (
    "The lever arm in Q runs from the neutral axis of the whole beam to the centroid of the plank."
)
problem.recognise(Q, b * t_f**2 / 2, why, id="Q-arm-within-plank")
why = "The lever arm in Q is measured from the neutral axis, not from the bottom face."
problem.recognise(Q, b * t_f * (h - t_f / 2), why, id="Q-arm-from-bottom")
why = "The top plank covers the side planks, so it has the whole width b."
problem.recognise(Q, (b - 2 * t_w) * t_f * arm, why, id="plank-between-sides")
why = "Q is for the one plank that the nails hold. The bottom plank has its own nails."
problem.recognise(Q, 2 * Q, why, id="both-planks-in-Q")
why = "The question asks for the shear flow of both joints together, so do not halve it."
problem.recognise(q, q / 2, why, id="flow-of-one-joint")
why = "The question asks for the shear flow of both joints together, so do not halve it."
problem.recognise(q, q / 2, why, also={s: F / q}, id="flow-of-one-joint-as-answer")
why = "V·Q/I is already the shear flow of both joints together."
problem.recognise(q, 2 * q, why, id="flow-doubled")
why = "Two rows share the shear flow, so the nails may be twice as far apart, not half as far."
problem.recognise(s, F / (2 * q), why, id="rows-divided")


@problem.figure(
    "A box, {{ b }} wide and {{ h }} deep. Its top and bottom planks cover the two side planks, "
    "and a row of nails at spacing s runs along each of the four joints."
)
def draw(figure: Figure, v: Values) -> None:
    end, x, y, nail = figure.view("Cross-section"), v.b / 2, v.h / 2, v.h / 200
    for plank in flanges:
        end.section(plank)
    for plank in webs:
        end.section(plank, "back-hatch")
    end.dimension((-x, y), (x, y), b, "above")
    end.dimension((-x, -y), (-x, y), h, "left")
    end.dimension((x, y - v.t_f), (x, y), t_f, "right")
    end.dimension((x - v.t_w, -y), (x, -y), t_w, "below")
    side = figure.view("Side view", beside=end)
    for low, high in ((-y, y), (v.t_f - y, y - v.t_f)):
        side.rectangle((0, low), (1.5 * y, high))
    for face, tip in ((y, y - 2 * v.t_f), (-y, 2 * v.t_f - y)):
        for at in (x - v.t_w / 2, v.t_w / 2 - x):
            end.rectangle((at - nail, face), (at + nail, tip), "solid")
        for at in (0.25 * y, 0.75 * y, 1.25 * y):
            side.line([(at, face), (at, tip)], "hidden")
    side.dimension((0.25 * y, y), (0.75 * y, y), v.symbol(s), "above")
    side.cut((1.5 * y, 0), "right", V=v.symbol(V))

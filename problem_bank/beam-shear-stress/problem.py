from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import ShearField, rectangle, shear_stress, t_section

problem = Problem("beam-shear-stress", "Shear stress in a T beam", ["shear-stress"], level=2)
b_f = problem.given("b_f", "70 to 180 by 10 mm", us="3 to 7 by 0.5 in")
t_f = problem.given("t_f", "12, 15, 16, 20 mm", us="0.5, 0.625, 0.75 in")
t_w = problem.given("t_w", "10, 12, 15, 16 mm", us="0.375, 0.5, 0.625 in")
h_w = problem.given("h_w", "90 to 280 by 10 mm", us="3.5 to 11 by 0.25 in")
V = problem.given("V", "20 to 180 by 2 kN", us="5 to 40 by 0.5 kip")
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.require(b_f * t_f**2 <= t_w * h_w**2, "the neutral axis must lie in the web")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flange")

shape, depth = t_section(b_f, t_f, t_w, h_w), h_w + t_f
hollowed = rectangle(b_f, depth).moved(y=depth / 2) - rectangle(b_f - t_w, h_w).moved(y=h_w / 2)
tee = problem.cross_section(shape, ["flange", "web"], also=[hollowed], bottom="web tip", top="top")
y_bar = tee.centroid(ask=True)
I = tee.second_moment(ask="Second moment of area about the neutral axis")


@problem.solution_figure(
    "The area beyond each cut. The web below the neutral axis has the first moment {{ Q_NA }}, and "
    "the flange has {{ Q_f }}."
)
def draw_cuts(figure: Figure, v: Values) -> None:
    for title, step, half, low, high in (
        ("Cut at the neutral axis", Q, t_w / 2, 0, y_bar),
        ("Cut under the flange", Q_f, b_f / 2, h_w, depth),
    ):
        if v.needs(step):
            view, middle = figure.view(title, size=0.85), (0, (low + high) / 2)
            view.section(shape, "white")
            view.rectangle((-half, low), (half, high), "shade")
            view.neutral_axis()
            view.point(middle)
            view.dimension(middle, (0, y_bar), "arm", "left")


title = "First moment of the area below the neutral axis"
Q = problem.step("Q_NA", t_w * y_bar**2 / 2, "10^3 mm^3", title)
why = r"This is a rectangle, $t_w$ by $\bar{y}$, with its centroid $\bar{y}/2$ from the axis."
problem.note(Q, why)
tau_max = problem.ask(
    "tau_max", shear_stress(V, Q, I, t_w), "MPa", "Greatest shear stress", magnitude=True
)
why = "It is at the neutral axis, where $Q$ is greatest and the section is thinnest."
problem.note(tau_max, why)
arm = h_w + t_f / 2 - y_bar
title = "First moment of the flange about the neutral axis"
Q_f = problem.step("Q_f", b_f * t_f * arm, "10^3 mm^3", title)
prompt = "Shear stress in the web, where it meets the flange"
junction = problem.ask("tau_junction", shear_stress(V, Q_f, I, t_w), "MPa", prompt, magnitude=True)
problem.note(junction, "Just above, the same shear flow spreads over the flange's width.")
problem.keep_within(tau_max, "20 MPa", "95 MPa")
problem.prefer(junction < 0.93 * tau_max, "the neutral axis should be well below the flange")


@problem.solution_figure(
    "The shear stress is zero at both faces. It jumps to {{ tau_junction }} at the top of the "
    "web, and follows a parabola that peaks at {{ tau_max }} on the neutral axis."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    view = figure.view("Cross-section", size=0.8)
    view.section(shape, dimensions=[y_bar])
    view.neutral_axis()
    view.shear_across(ShearField(v(shape), v.V).at, [(y_bar, tau_max), (h_w, junction)])


problem.route(Q, b_f * t_f * written_down(arm) + t_w * written_down(h_w - y_bar) ** 2 / 2)
problem.route(Q_f, t_w * h_w * written_down(y_bar - h_w / 2))
problem.route(tau_max, V * y_bar**2 / (2 * I))
problem.route(tau_max, junction + V * (h_w - y_bar) ** 2 / (2 * I))
problem.route(junction, tau_max * Q_f / Q)
problem.essential(Q, Q_f)
width = "Divide by the thickness at the cut. That cut is in the web, so use t_w and not b_f."
problem.mistake(junction, shear_stress(V, Q_f, I, b_f), width, id="flange-width-for-web")
both = {junction: shear_stress(V, Q_f, I, b_f)}
problem.mistake(tau_max, shear_stress(V, Q, I, b_f), width, also=both, id="flange-width-throughout")
why = (
    "At the neutral axis, the first moment takes all the area on one side of it, not only the "
    "flange."
)
problem.mistake(Q, b_f * t_f * arm, why, id="wrong-area-in-Q")
why = (
    "The lever arm in a first moment runs to the centroid of the area that is cut off, not to its "
    "far edge."
)
problem.mistake(Q, t_w * y_bar**2, why, id="Q-arm-to-edge")
by_area = 1.5 * V / tee.area()
is_clear = abs(by_area - tau_max) > tau_max / 10
why = (
    "The greatest shear stress is 1.5 times the average only in a rectangle. For a T, use the "
    "first moment of the area on one side of the neutral axis."
)
problem.mistake(tau_max, by_area, why, when=is_clear, id="rectangle-rule-misused")
why = (
    "The shear stress is not uniform. It is greatest at the neutral axis, where the first moment "
    "is greatest."
)
problem.recognise(tau_max, V / tee.area(), why, id="average-for-greatest")
why = (
    "The force over the web's area is only an estimate. Use the first moment of the area on one "
    "side of the neutral axis."
)
problem.recognise(tau_max, V / (t_w * h_w), why, id="web-average-for-greatest")
why = (
    "The force over the web's area is only an estimate. Use the first moment of the area on one "
    "side of the neutral axis."
)
problem.recognise(tau_max, V / (t_w * depth), why, id="deep-web-average-for-greatest")
why = "The first moment takes the area on one side of the cut only."
problem.recognise(Q, 2 * Q, why, id="both-sides-in-Q")
why = "Above the neutral axis, the area includes the whole flange. Below it, there is only the web."
problem.recognise(Q, t_w * (depth - y_bar) ** 2 / 2, why, id="web-of-other-side-in-Q")
why = (
    "The neutral axis is not at the middle of the web. Take all of the web that is below the "
    "centroid."
)
problem.recognise(Q, t_w * h_w**2 / 8, why, id="half-the-web-in-Q")
why = (
    "The lever arm of the flange runs from the neutral axis to its centroid, not to its underside."
)
problem.recognise(Q_f, b_f * t_f * (h_w - y_bar), why, id="flange-arm-to-joint")
why = "The lever arm of the flange runs from the neutral axis to its centroid, not to its top face."
problem.recognise(Q_f, b_f * t_f * (depth - y_bar), why, id="flange-arm-to-top")
why = "The lever arm of the flange runs from the neutral axis, not from the joint, to its centroid."
problem.recognise(Q_f, b_f * t_f**2 / 2, why, id="flange-arm-within-flange")
why = "The lever arm of the flange is measured from the neutral axis, not from the web tip."
problem.recognise(Q_f, b_f * t_f * (h_w + t_f / 2), why, id="flange-arm-from-tip")
why = "Divide by the thickness at the cut. That cut is in the web, so use t_w and not t_f."
problem.recognise(junction, shear_stress(V, Q_f, I, t_f), why, id="flange-thickness-for-web")
why = (
    "The shear stress falls away from the neutral axis. At the joint, take the first moment of the "
    "flange alone."
)
problem.recognise(junction, tau_max, why, id="greatest-at-junction")


@problem.figure("A T: a flange {{ b_f }} by {{ t_f }} on a web {{ t_w }} by {{ h_w }}.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view("Cross-section")
    view.section(shape, dimensions=[b_f, t_f, t_w, h_w])
    side = figure.view("Side view", beside=view)
    side.rectangle((0, 0), (0.6 * depth, depth))
    side.line([(0, h_w), (0.6 * depth, h_w)])
    side.cut((0.6 * depth, depth / 2), "right", V=v.symbol(V))

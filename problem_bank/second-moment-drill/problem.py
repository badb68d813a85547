from exgen import Figure, Problem, Values, pi, written_down
from exgen.mechanics import circle, parallel_axis, rectangle, triangle

problem = Problem(
    "second-moment-drill", "The parallel-axis theorem", ["section-properties"], level=1
)
problem.units({"10^3 mm^4": "in^4"})
shape = problem.case("shape", ["flanges", "points", "holes", "slots"])
is_cut_out = shape in ("holes", "slots")

# Each shape is a central rectangle, with two equal parts that are added to it or cut out of it.
if shape == "flanges":
    b = problem.given("b", "10 to 30 by 2 mm", us="0.375 to 1.25 by 0.125 in")
else:
    b = problem.given("b", "50 to 120 by 2 mm", us="2 to 5 by 0.125 in")
if shape == "points":
    h = problem.given("h", "40 to 110 by 2 mm", us="1.5 to 4.5 by 0.125 in")
else:
    h = problem.given("h", "90 to 200 by 5 mm", us="3.5 to 8 by 0.25 in")

if shape == "flanges":
    c = problem.given("c", "70 to 160 by 5 mm", us="3 to 6.5 by 0.25 in")
    s = problem.given("s", "16 to 40 by 2 mm", us="0.625 to 1.5 by 0.125 in")
    problem.require(b < c, "the flanges must be wider than the web")
    problem.prefer(h < 7 * s, "a flange's own second moment should not be negligible")
    outline, arm = rectangle(c, s), (h + s) / 2
    place = arm
elif shape == "points":
    s = problem.given("s", "30 to 75 by 3 mm", us="1.25 to 3 by 0.125 in")
    problem.keep_within(s / h, 0.45, 1.2, "both parts should matter")
    outline, arm, place = triangle(b, s, b / 2).moved(x=-b / 2), h / 2 + s / 3, h / 2
elif shape == "holes":
    c = problem.given("c", "26 to 70 by 2 mm", us="1 to 2.75 by 0.125 in")
    s = problem.given("s", "20 to 70 by 1 mm", us="0.75 to 2.75 by 0.125 in")
    problem.require((c < b) & (c < 2 * s) & (2 * s + c < h), "the holes must lie inside the plate")
    has_rim = (c < 0.8 * b) & (c < 1.7 * s) & (2 * s + 1.2 * c < h)
    problem.prefer(has_rim, "the holes should be clear of the edges and of each other")
    outline, arm, place = circle(c), s, s
else:
    c = problem.given("c", "20 to 80 by 2 mm", us="0.75 to 3.25 by 0.125 in")
    s = problem.given("s", "24 to 70 by 2 mm", us="1 to 2.75 by 0.125 in")
    problem.require((c < b) & (2 * s < h), "the slots must leave the plate in one piece")
    problem.prefer((c < 0.65 * b) & (s < 0.4 * h) & (s > h / 5), "the plate should keep its shape")
    outline, arm = rectangle(c, s), (h - s) / 2
    place = arm
problem.prefer(h < 2.6 * (c if shape == "flanges" else b), "the shape should not be very tall")
upper = outline.moved(y=place)
lower, middle = upper.turned(pi), rectangle(b, h)
whole = middle - upper - lower if is_cut_out else middle + upper + lower

OWN = {
    "flanges": "Second moment of area of one flange about its own horizontal centroidal axis",
    "points": "Second moment of area of one triangle about its own horizontal centroidal axis",
    "holes": "Second moment of area of one circle about its own diameter, as a positive number",
    "slots": (
        "Second moment of area of one slot about its own horizontal centroidal axis, as a positive "
        "number"
    ),
}
MOVED = {
    "flanges": "Second moment of area of that flange about the $x$ axis",
    "points": "Second moment of area of that triangle about the $x$ axis",
    "holes": "Second moment of area of that circle about the $x$ axis, as a positive number",
    "slots": "Second moment of area of that slot about the $x$ axis, as a positive number",
}
own = problem.ask("I_0", outline.Ix, "10^3 mm^4", OWN[shape])
A = problem.step("A", outline.area, "mm^2", "Area of that part")
d = problem.step("d", arm, "mm", "Distance from the $x$ axis to the centroid of that part")


@problem.solution_figure("The upper part is shaded. Its centroid is {{ d }} above the x axis.")
def draw_part(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.section(whole, "none")
    view.section(upper, "shade")
    view.axes((0, 0), y="")
    view.centroid((0, d), "")
    view.dimension((-b / 2, 0), (0, d), d, "left")


moved = problem.ask("I_1", parallel_axis(own, A, d), "10^6 mm^4", MOVED[shape])
problem.note(moved, "The parallel-axis theorem moves it from the part's own centroid to the axis.")
central = problem.step("I_2", middle.Ix, "10^6 mm^4", "Second moment of area of the rectangle")
problem.note(central, "The centroid of the rectangle $b$ by $h$ lies on the $x$ axis already.")
sign = -1 if is_cut_out else 1
total = central - 2 * moved if is_cut_out else central + 2 * moved
I = problem.ask("I_x", total, "10^6 mm^4", "Second moment of the whole area about the $x$ axis")
problem.keep_within(moved / central, 0.04, 40, "the two parts should matter")

if shape == "flanges":
    problem.route(I, c * (h + 2 * s) ** 3 / 12 - (c - b) * h**3 / 12)
    problem.route(moved, c * (h / 2 + s) ** 3 / 3 - c * (h / 2) ** 3 / 3)
elif shape == "slots":
    problem.route(I, (b - c) * h**3 / 12 + c * (h - 2 * s) ** 3 / 12)
    problem.route(moved, c * (h / 2) ** 3 / 3 - c * written_down(h / 2 - s) ** 3 / 3)
problem.route(I, central + sign * 2 * own + sign * 2 * A * d**2)

why = "Add the part's area times the square of the distance from its centroid to the x axis."
problem.mistake(moved, own, why, id="parallel-axis-missing", follow_through=False)
why = "The part keeps its own second moment. The parallel-axis term is added to it."
problem.recognise(moved, A * d**2, why, id="own-moment-missing")
why = "The parallel-axis term is always added when you move away from the part's own centroid."
problem.recognise(moved, A * d**2 - own, why, id="own-moment-subtracted")
why = "There are two equal parts, one above the x axis and one below it."
problem.mistake(I, central + sign * moved, why, id="one-part-only")
if is_cut_out:
    why = "The two parts are cut out, so subtract their second moments."
    problem.mistake(I, central + 2 * moved, why, id="cut-outs-added")
else:
    why = "The rectangle between the two parts has a second moment too."
    problem.recognise(I, 2 * moved, why, id="middle-missing")
why = "Use each part's second moment about the x axis, not about its own centroid."
problem.recognise(I, central + sign * 2 * own, why, id="own-moments-in-total")
why = "The distance runs from the x axis to the part's centroid, not to one of its edges."
if shape == "holes":
    problem.recognise(d, s + c / 2, why, id="arm-to-edge")
else:
    problem.mistake(d, h / 2, why, id="arm-to-edge")
    problem.recognise(d, h / 2 + sign * s, why, id="arm-to-other-edge")
if shape == "points":
    why = "A triangle's centroid is a third of its height from its base."
    problem.recognise(d, h / 2 + 2 * s / 3, why, id="triangle-from-apex")
    problem.recognise(d, (h + s) / 2, why, id="triangle-at-half-height")
    why = "A triangle has the divisor 36 about its centroid. The divisor 12 is for its base."
    problem.mistake(own, b * s**3 / 12, why, id="triangle-about-base")

DESCRIPTIONS = {
    "flanges": "An I: a web {{ b }} by {{ h }} between two flanges {{ c }} by {{ s }}.",
    "points": "A rectangle {{ b }} by {{ h }}, with a triangle {{ s }} high above it and below it.",
    "holes": "A plate {{ b }} by {{ h }}, with holes {{ s }} above and below its centre.",
    "slots": "A plate {{ b }} by {{ h }}, with a slot {{ c }} by {{ s }} at its top and bottom.",
}


@problem.figure(DESCRIPTIONS[shape])
def draw(figure: Figure, v: Values) -> None:
    view = figure.view(size=1.15)
    view.section(whole, "plain")
    view.axes((0, 0), y="")
    if shape == "flanges":
        view.dimension((-c / 2, h / 2 + s), (c / 2, h / 2 + s), c, "above")
        view.dimension((-c / 2, -h / 2), (-c / 2, h / 2), h, "left")
        view.dimension((c / 2, h / 2), (c / 2, h / 2 + s), s, "right")
        view.dimension((-b / 2, -h / 4), (b / 2, -h / 4), b, "below", at=-h / 4)
        return
    view.dimension((-b / 2, -h / 2), (b / 2, -h / 2), b, "below")
    view.dimension((-b / 2, -h / 2), (-b / 2, h / 2), h, "left")
    if shape == "points":
        for y in (-h / 2, h / 2):
            view.line([(-b / 2, y), (b / 2, y)], "hidden")
        view.dimension((b / 2, h / 2), (0, h / 2 + s), s, "right")
    elif shape == "holes":
        view.dimension((b / 2, 0), (0, s), s, "right")
        view.diameter((0, -s), c, c, -30)
    else:
        view.dimension((-c / 2, h / 2), (c / 2, h / 2), c, "above")
        view.dimension((c / 2, h / 2 - s), (b / 2, h / 2), s, "right")

from typing import Any

from exgen import Figure, Problem, Values
from exgen.mechanics import angle, circle, half_circle, rectangle, t_section, triangle

problem = Problem("centroid-drill", "Centroid of two parts", ["section-properties"], level=1)
shape = problem.case("shape", ["tee", "angle", "trough", "gable", "arch", "hole"])
b = problem.given("b", "60 to 160 by 2 mm", us="2.5 to 7 by 0.125 in")
h = problem.given("h", "60 to 180 by 2 mm", us="2.5 to 8 by 0.125 in")
problem.keep_within(h / b, 0.55, 1.8, "the shape should be neither very wide nor very tall")
block, other_splits = rectangle(b, h).moved(y=h / 2), []

if shape in ("tee", "angle", "trough"):
    t = problem.given("t", "10, 12, 15, 20, 25 mm", us="0.375, 0.5, 0.625, 0.75, 1 in")
    problem.require((2 * t < b) & (t < h), "the walls must be thinner than the shape")
    problem.prefer(
        (4 * t <= b) & (4 * t <= h), "the walls should be plainly thinner than the shape"
    )
if shape == "tee":
    area, parts, depth = t_section(b, t, t, h), ["flange", "web"], h + t
    beside_web = rectangle(b - t, h).moved(y=h / 2)
    other_splits = [rectangle(b, depth).moved(y=depth / 2) - beside_web]
elif shape == "angle":
    area, parts, depth = angle(b, h, t), ["upright leg", "rest of the level leg"], h
    above_leg = rectangle(t, h - t).moved(y=(h + t) / 2)
    corner = rectangle(b - t, h - t).moved(y=(h + t) / 2)
    other_splits = [rectangle(b, t).moved(y=t / 2) + above_leg, block - corner]
elif shape == "trough":
    inside = rectangle(b - 2 * t, h - t).moved(y=(h + t) / 2)
    area, parts, depth = block - inside, ["whole rectangle", "cut-out"], h
    other_splits = [
        rectangle(b, t).moved(y=t / 2) + rectangle(2 * t, h - t).moved(y=(h + t) / 2),
        rectangle(b - 2 * t, t).moved(y=t / 2) + rectangle(2 * t, h).moved(y=h / 2),
    ]
elif shape == "gable":
    s = problem.given("s", "45 to 120 by 3 mm", us="1.5 to 4.5 by 0.25 in")
    problem.keep_within(s / h, 0.5, 1.2, "both parts should matter")
    roof = triangle(b, s, b / 2).moved(-b / 2, h)
    area, parts, depth = block + roof, ["rectangle", "triangle"], h + s
elif shape == "arch":
    top = half_circle(b / 2).moved(y=h)
    area, parts, depth = block + top, ["rectangle", "half circle"], h + b / 2
else:
    d = problem.given("d", "30 to 90 by 2 mm", us="1.25 to 3.5 by 0.125 in")
    a = problem.given("a", "25 to 140 by 5 mm", us="1 to 6 by 0.25 in")
    problem.require((d < b) & (d / 2 < a) & (a + d / 2 < h), "the hole must lie inside the plate")
    has_rim = (d < 0.8 * b) & (0.6 * d < a) & (a + 0.6 * d < h)
    problem.prefer(has_rim, "the hole should be clear of the edges")
    area, parts, depth = block - circle(d).moved(y=a), ["rectangle", "hole"], h

section = problem.cross_section(
    area, parts, depth=depth, also=other_splits, bottom="bottom edge", top="top"
)
A = section.area(ask="Area")
y_bar = section.centroid(ask="Height of the centroid above the bottom edge")
if shape == "hole":
    problem.prefer(abs(y_bar - h / 2) > h / 40, "the hole should move the centroid plainly")


@problem.solution_figure("The centroid C is {{ y_bar }} above the bottom edge.")
def draw_centroid(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.section(area, "plain")
    view.centroid()
    left = 0 if shape == "angle" else -b / 2
    view.dimension((-t / 2 if shape == "tee" else left, 0), (area.x_bar, y_bar), y_bar, "left")


def centroid_with(place: Any) -> Any:
    """If the second part is added, with its own centroid at this height."""
    return (b * h * h / 2 + area.parts[1].area * place) / A


if shape == "gable":
    why = "A triangle's centroid is a third of its height above its base, not two thirds."
    problem.mistake(y_bar, centroid_with(h + 2 * s / 3), why, id="triangle-from-apex")
    why = "A triangle's centroid is a third of its height above its base, not half."
    problem.recognise(y_bar, centroid_with(h + s / 2), why, id="triangle-at-half-height")
    why = "Measure both parts from the bottom edge. The triangle starts at the height h."
    problem.mistake(y_bar, centroid_with(s / 3), why, id="top-part-from-own-base")
elif shape == "arch":
    why = "Measure both parts from the bottom edge. The half circle starts at the height h."
    own = half_circle(b / 2).y_bar
    problem.mistake(y_bar, centroid_with(own), why, id="top-part-from-own-base")
    why = "The half circle's centroid is above its straight side, not on it."
    problem.recognise(y_bar, centroid_with(h), why, id="half-circle-at-its-centre")
    why = "The half circle's radius is half of the width b."
    problem.recognise(y_bar, centroid_with(h + 2 * own), why, id="width-as-radius")
    too_large = half_circle(b).moved(y=h)
    also = {y_bar: (b * h * h / 2 + too_large.area * too_large.y_bar) / A}
    problem.recognise(A, b * h + too_large.area, why, also=also, id="width-as-radius-throughout")
elif shape == "hole":
    why = "A hole counts as a negative area in the first moment too."
    problem.mistake(y_bar, centroid_with(a), why, id="hole-added-in-first-moment")
    why = "The hole counts as a negative area, in the total area and in the first moment."
    also = {y_bar: centroid_with(a)}
    problem.recognise(A, b * h + circle(d).area, why, also=also, id="hole-added-throughout")
elif shape in ("angle", "trough"):
    upright = t if shape == "angle" else 2 * t
    why = "A corner belongs to one part only. Do not count it in both."
    also = {y_bar: (b * t * t / 2 + upright * h * h / 2) / A}
    problem.mistake(A, upright * h + b * t, why, also=also, id="corner-counted-twice")
    why = "The centroid is not the plain mean of the parts' heights. Weight each by its area."
    problem.recognise(y_bar, (h + 2 * t) / 4, why, id="mean-with-whole-floor")
    if shape == "trough":
        problem.recognise(y_bar, (h + t) / 4, why, id="mean-with-whole-walls")

DESCRIPTIONS = {
    "tee": "A T with a flange {{ b }} wide on a web {{ h }} high. Both are {{ t }} thick.",
    "angle": "An L, {{ b }} wide and {{ h }} high. Both legs are {{ t }} thick.",
    "trough": "A U, {{ b }} wide and {{ h }} high. Its walls and floor are {{ t }} thick.",
    "gable": "A rectangle, {{ b }} wide and {{ h }} high, under a triangle {{ s }} high.",
    "arch": "A rectangle, {{ b }} wide and {{ h }} high, under a half circle.",
    "hole": "A rectangle, {{ b }} wide and {{ h }} high, with a hole {{ d }} across.",
}


@problem.figure(DESCRIPTIONS[shape])
def draw(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.section(area, "plain")
    left, right = (0, b) if shape == "angle" else (-b / 2, b / 2)
    if shape == "tee":
        view.dimension((left, depth), (right, depth), b, "above")
        view.dimension((-t / 2, 0), (left, h), h, "left")
        view.dimension((right, h), (right, depth), t, "right")
        view.dimension((-t / 2, 0), (t / 2, 0), "$t$", "below")
        return
    view.dimension((left, 0), (right, 0), b, "below")
    view.dimension((left, 0), (left, h), h, "left")
    if shape in ("angle", "trough"):
        view.dimension((left, h), (left + t, h), t, "above")
        view.dimension((right, 0), (right if shape == "angle" else right - t, t), "$t$", "right")
    elif shape == "hole":
        view.dimension((right, 0), (0, a), a, "right")
        view.diameter((0, a), d, d, 60)
    else:
        view.line([(left, h), (right, h)], "hidden")
        view.dimension((right, h), (0, depth), s if shape == "gable" else "$b$/2", "right")

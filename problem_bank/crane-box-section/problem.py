from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import rectangle

problem = Problem("crane-box-section", "Box mast of a crane", ["eccentric-load"], level=2)
b = problem.given("b", "260 to 400 by 20 mm", us="8 to 16 by 1 in")
h = problem.given("h", "440 to 600 by 20 mm", us="12 to 24 by 1 in")
t = problem.given("t", "15, 16, 18, 20, 22, 25 mm", us="0.5 to 1 by 0.125 in")
P = problem.given("P", "200 to 900 by 20 kN", us="40 to 160 by 5 kip", allow_zero=True)
M = problem.given("M", "150 to 600 by 10 kN*m", us="60 to 300 by 10 kip*ft")
problem.require((2 * t < b) & (2 * t < h), "the walls must leave a hollow (2t < b and 2t < h)")
problem.keep_within(h / b, 1.2, 2, "the box should be 1.2 to 2 times as deep as wide")

b_i = problem.step("b_i", b - 2 * t, "mm", "Width of the hollow")
h_i = problem.step("h_i", h - 2 * t, "mm", "Depth of the hollow")
box, x = rectangle(h, b) - rectangle(h_i, b_i), (h - t) / 2
splits = (rectangle(t, b), rectangle(h_i, 2 * t)), (rectangle(t, b_i), rectangle(h, 2 * t))
walls = [flange.moved(x) + webs + flange.moved(-x) for flange, webs in splits]
mast = problem.cross_section(box, also=walls, right="front face", left="back face")
A = mast.area(ask=True)
I = mast.second_moment(ask="Second moment of area about the $y$ axis")


@problem.solution_figure("A length of the mast, with a thrust P and a moment M on each cut.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body below $a$–$a$", size=0.45)
    body.rectangle((-c, 0), (c, h))
    body.cut((0, h), "up", h, N="$P$", M="$M$", reverse="NM")
    body.cut((0, 0), "down", h, N="$P$", M="$M$", reverse="NM")
    body.label((-c, c), "back", "left")
    body.label((c, c), "front", "right")


load = mast.bending(M, stretches="left", force=-P)
front, back = load.stresses(right="sigma_front", left="sigma_back")
c, x_0 = mast.distance("left"), load.neutral_axis("x_0", ask=False)
prompt = "Distance from the back face to the neutral axis (magnitude)"
d = problem.ask("d", abs(c - x_0), "mm", prompt, magnitude=True)
problem.keep_within(x_0 / c, 1 / 12, 1 / 2, "thrust and bending should both be plain")
problem.keep_within(front, "50 MPa", "160 MPa")

problem.route(d, abs(h * back / written_down(back - front)))
why = "The question asks for the distance from the back face, not from the centroid."
problem.mistake(d, x_0, why, id="neutral-axis-from-centroid")
shift = "A thrust enlarges the compressed part, so the neutral axis moves toward the back face."
problem.mistake(d, c + x_0, shift, id="neutral-axis-wrong-side")
why = "There is a wall on each side of the hollow, so it measures b − 2t by h − 2t."
problem.mistake(b_i, b - t, why, also={h_i: h - t}, id="one-wall")
why = (
    "The walls overlap at the four corners. Count each corner once, or subtract the hollow from "
    "the outside."
)
problem.recognise(A, 2 * (b + h) * t, why, id="corners-counted-twice")
why = (
    "The walls overlap at the four corners. Count each corner once, or subtract the hollow from "
    "the outside."
)
wrong = 2 * (t * h**3 / 12 + b * t**3 / 12 + b * t * x**2)
problem.recognise(I, wrong, why, id="corners-counted-twice-in-moment")
why = "The hollow is narrower than the box. It measures b − 2t by h − 2t."
problem.recognise(I, b * (h**3 - h_i**3) / 12, why, id="hollow-of-full-width")
why = "The stress is greatest at the outside of the box, h/2 from the centroid."
problem.recognise(c, h_i / 2, why, id="stress-at-inner-face")
why = "The mast bends in the plane of the jib, so its faces are h/2 from the centroid."
problem.recognise(c, b / 2, why, id="width-as-distance")


@problem.solution_figure(
    "The section above its stress distribution, a straight line from {{ sigma_back }} at the back "
    "face to {{ sigma_front }} at the front face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = load.draw(figure, v, "Section $a$–$a$")
    if v.needs(d) and v.x_0 < v.c:
        section.dimension((-c, -b / 2), (-x_0, 0), d, "below")


@problem.figure(
    "A crane with its hook to the right of the mast. The mast below section a–a carries a thrust "
    "P and a clockwise moment M. Its section is a box {{ h }} along x by {{ b }} along y."
)
def draw(figure: Figure, v: Values) -> None:
    crane = figure.view("Crane", size=0.75)  # A sketch, in depths of the mast.
    crane.line([(-3, 9.3), (0, 11.5), (6, 9.3)], "thin")
    crane.polygon([(-0.5, 0), (0.5, 0), (0.5, 9.3), (0, 11.5), (-0.5, 9.3)])
    crane.polygon([(-3.5, 8.5), (2, 8.5), (7, 9), (7, 9.3), (-3.5, 9.3)])
    crane.rectangle((-3.5, 7.2), (-2, 8.5), "shade")
    crane.line([(6, 8.9), (6, 5.6)])
    crane.circle((6, 5.9), 0.7)
    crane.arc((6, 5.1), 0.45, 90, -190, "thick")
    crane.ground((-2.5, 0), (2.5, 0))
    crane.cutting_plane((-0.5, 3), (0.5, 3))

    stub = figure.view("Below $a$–$a$", size=0.45)
    stub.rectangle((-0.5, 0), (0.5, 1.5))
    stub.ground((-0.8, 0), (0.8, 0))
    stub.cut((0, 1.5), "up", 1, N="$P$", M="$M$", reverse="NM")

    section = figure.view("Section $a$–$a$", size=0.75)
    section.section(box, dimensions=[h, b])
    section.dimension((c - t, b / 2), (c, b / 2), t, "above")
    section.axes()
    section.centroid()
    section.label((c, -b / 4), "front", "right")

from exgen import Figure, Problem, Values, cos, minimum, pi, quantity, sin, tan
from exgen.mechanics import rectangle

problem = Problem(
    "inclined-couple", "Couple in an inclined plane", ["unsymmetric-bending"], level=1
)
problem.units({"N*m": "kip*in", "MPa": "psi"})
b = problem.given("b", "40, 50, 60, 75, 100 mm", us="1.5 to 4 by 0.5 in")
h = problem.given("h", "80 to 220 by 10 mm", us="3 to 9 by 0.5 in")
M = problem.given("M", "150 to 2500 by 50 N*m", us="1.5 to 22 by 0.5 kip*in")
alpha = problem.given("alpha", "20, 25, 30, 35, 40, 50, 55, 60 deg")
problem.require(alpha < quantity("90 deg"), "the angle from the vertical must be less than 90°")
problem.keep_within(h / b, 1.4, 3, "the section should have a beam's proportions")

M_x = problem.ask(
    "M_x",
    M * cos(alpha),
    "N*m",
    "Magnitude of the couple's component about the $x$ axis",
    magnitude=True,
)
problem.note(M_x, r"The vector is $\alpha$ from the $x$ axis. Resolve it along the principal axes.")
M_y = problem.ask(
    "M_y",
    M * sin(alpha),
    "N*m",
    "Magnitude of the couple's component about the $y$ axis",
    magnitude=True,
)
sigma_max, phi = problem.inclined_bending(b, h, M_x, M_y, load=M, alpha=alpha)
problem.keep_within(sigma_max, "4 MPa", "12 MPa")

why = (
    "A couple in the vertical plane would bend the beam about x alone, so the component about x "
    "takes cos α."
)
problem.mistake(
    M_x,
    M * sin(alpha),
    why,
    also={M_y: M * cos(alpha)},
    when=abs(alpha - quantity("45 deg")) > quantity("1 deg"),
    id="sine-for-cosine",
)
why = "Only a part of the couple acts about x. Multiply M by cos α."
problem.recognise(M_x, M, why, id="couple-not-resolved")
why = "M is the whole couple, so its component about y takes sin α, not tan α."
problem.recognise(M_y, M * tan(alpha), why, id="tangent-for-sine")
why = "A component is smaller than the whole couple. Multiply by the cosine or the sine."
also = {M_y: M / sin(alpha)}
problem.recognise(M_x, M / cos(alpha), why, also=also, id="divided-to-resolve")


@problem.figure(
    "A rectangle {{ b }} wide and {{ h }} deep, with x to the right and y up. The plane of the "
    "couple leans {{ alpha }} to the right of y, and its vector points to the upper left."
)
def draw(figure: Figure, v: Values) -> None:
    reach = 1.15 * minimum(b / sin(alpha), h / cos(alpha)) / 2 + 0.1 * h
    end = reach * sin(alpha), reach * cos(alpha)
    section = figure.view("Cross-section", size=1.15)
    section.section(rectangle(b, h), "plain", dimensions=[b])
    section.dimension((-b / 2, -h / 2), (-b / 2, h / 2), h, "left", at=-b / 2 - 0.3 * h)
    section.axes()
    section.line([(0, 0), end], "centre")
    section.label(end, "plane of $M$", "right")
    section.angle((0, 0), 90, pi / 2 - alpha, v.symbol(alpha))
    section.couple_vector((0, 0), pi - alpha, v.symbol(M))

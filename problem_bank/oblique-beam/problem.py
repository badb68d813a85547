from exgen import Figure, Problem, Values, cos, minimum, pi, quantity, sin, written_down
from exgen.mechanics import midspan_force_moment, rectangle

topics = ["unsymmetric-bending", "beams"]
problem = Problem("oblique-beam", "Beam under an oblique force", topics, level=2)
problem.units({"kN*m": "kip*in"})
b = problem.given("b", "30 to 80 by 10 mm", us="1.25 to 3 by 0.25 in")
h = problem.given("h", "60 to 140 by 10 mm", us="2.5 to 5.5 by 0.5 in")
L = problem.given("L", "1.2 to 3 by 0.2 m", us="4 to 10 by 0.5 ft")
F = problem.given("F", "3 to 25 by 0.5 kN", us="0.6 to 6 by 0.2 kip")
alpha = problem.given("alpha", "20 to 40 by 5 deg")
problem.require(alpha < quantity("90 deg"), "the angle from the vertical must be less than 90°")
problem.keep_within(h / b, 1.3, 2.5, "the section should have a beam's proportions")
problem.keep_within(L / h, 12, 30, "the span should suit the depth")


@problem.solution_figure(
    "Half the span as a free body. The support's force is balanced by a shear force and a moment."
    '{% if "M_x" in needed %} From the side, the moment is {{ M_x }}.{% endif %}'
    '{% if "M_y" in needed %} In plan, the moment is {{ M_y }}.{% endif %}'
)
def draw_free_bodies(figure: Figure, v: Values) -> None:
    for title, size, force, moment in ("Side view", h, "F_y", M_x), ("Plan", b, "F_x", M_y):
        if v.needs(moment):
            body = figure.view(title, size=0.55)
            body.rectangle((0, -size / 2), (L / 2, size / 2))
            body.force((0, -size / 2), "up", f"${force}$/2", length=0.7)
            body.cut((L / 2, 0), "right", size, V=f"${force}$/2", M=v.symbol(moment))
            body.dimension((0, size / 2), (L / 2, size / 2), "$L$/2", "above")


F_y = problem.step("F_y", F * cos(alpha), "kN", "Downward component of the force")
M_x = problem.ask(
    "M_x",
    midspan_force_moment(F_y, L),
    "kN*m",
    "Magnitude of the largest bending moment about the $x$ axis",
    magnitude=True,
)
problem.note(
    M_x, "Each support carries $F_y/2$. The moment peaks at midspan: cut just short of it."
)
F_x = problem.step("F_x", F * sin(alpha), "kN", "Sideways component of the force")
M_y = problem.ask(
    "M_y",
    midspan_force_moment(F_x, L),
    "kN*m",
    "Magnitude of the largest bending moment about the $y$ axis",
    magnitude=True,
)
problem.note(M_y, "In the horizontal plane, each support carries $F_x/2$.")
sigma_max, phi = problem.inclined_bending(b, h, M_x, M_y, load=F, alpha=alpha)
problem.keep_within(sigma_max, "50 MPa", "165 MPa")

for moment, force, share in (M_x, F_y, cos(alpha)), (M_y, F_x, sin(alpha)):
    problem.route(moment, written_down(F * L / 4) * written_down(share))
    problem.route(moment, written_down(force / 2) * written_down(L / 2))
why = "The vertical component of the force is F·cos α, and it bends the bar about the x axis."
problem.mistake(
    F_y,
    F * sin(alpha),
    why,
    also={F_x: F * cos(alpha)},
    when=abs(alpha - quantity("45 deg")) > quantity("1 deg"),
    id="sine-for-cosine",
)
why = "Only the vertical component of the force, F·cos α, bends the bar about the x axis."
problem.recognise(F_y, F, why, id="force-not-resolved")


@problem.figure(
    "A simple span of {{ L }} loaded at midspan, and its section, {{ b }} wide and {{ h }} deep. "
    "The force points down and to the left through the centroid, {{ alpha }} from the vertical."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view")
    side.beam(L, [(0, "pin"), (L, "roller")], depth=h)
    side.force((L / 2, 0), "down", v.symbol(F))
    side.dimension((0, -h), (L / 2, -h), "$L$/2", "below")
    side.dimension((0, -h), (L, -h), L, "below")

    reach = minimum(b / sin(alpha), h / cos(alpha)) / 2
    contact = reach * sin(alpha), reach * cos(alpha)
    section = figure.view("Section at midspan", size=0.85)
    section.section(rectangle(b, h), "plain", dimensions=[b, h])
    section.axes()
    section.line([(0, 0), contact], "thin")
    section.angle((0, 0), 90, pi / 2 - alpha, v.symbol(alpha))
    section.force(contact, 3 * pi / 2 - alpha, v.symbol(F))

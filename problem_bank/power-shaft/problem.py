from exgen import Figure, Problem, Values, pi, written_down
from exgen.mechanics import diameter_for_stress, diameter_for_twist, transmitted_torque

problem = Problem("power-shaft", "Sizing a drive shaft", ["torsion"], level=2)
problem.units({"N*m": "lb*in"})
power = problem.given("power", "10 to 150 by 5 kW", us="15 to 200 by 5 hp", symbol="P")
speed = problem.given(
    "speed", "240, 300, 360, 480, 600, 720, 960, 1200, 1450, 1750 rpm", symbol="n"
)
tau_allow = problem.given("tau_allow", "30 to 80 by 2 MPa", us="4.5 to 11.5 by 0.25 ksi")
rates, theta = "0.8 to 3.2 by 0.1 deg/m", r"\theta_{\mathrm{allow}}"
twist_allow = problem.given("twist_allow", rates, us="0.24 to 1 by 0.02 deg/ft", symbol=theta)
G = problem.given("G", "75, 77, 80 GPa", us="11000, 11200, 11500 ksi")

omega = problem.step("omega", speed, "rad/s", "Angular speed")
problem.note(omega, r"A revolution is $2\pi$ radians, and a minute is 60 seconds.")
T = problem.ask(
    "T", transmitted_torque(power, omega), "N*m", "Torque in the shaft", weight=2, magnitude=True
)
problem.note(
    T,
    "Power is torque times angular speed."
    '{% if units == "us" %} One horsepower is 550 ft·lb/s, and a foot is 12 in.{% endif %}',
)


@problem.solution_figure("A length of the shaft, with a torque of {{ T }} on each cut.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.6)
    body.shaft([(6, 1)])
    body.torque((0, 0), "left", v.symbol(T))
    body.torque((6, 0), "right", v.symbol(T))


prompt = "Least diameter for the limit on stress"
d_stress = problem.ask("d_stress", diameter_for_stress(T, tau_allow), "mm", prompt, weight=2)
problem.note(d_stress, r"Put $c = d/2$ and $J = \pi d^4/32$ in $\tau = T c / J$.")
title = "Allowable twist per length, in radians"
rate = problem.step("twist_rate", twist_allow, "rad/m", title, us="rad/ft", symbol=r"\theta")
prompt = "Least diameter for the limit on twist"
d_twist = problem.ask("d_twist", diameter_for_twist(T, G, rate), "mm", prompt, weight=2)
problem.note(d_twist, r"Put $J = \pi d^4/32$ in $\theta = T / (G J)$.")
limits = {"stress": d_stress, "twist": d_twist}
d_min = problem.governing(
    "d_min", limits, "Least diameter that meets both limits", greatest=True, which="limit"
)
problem.keep_within(d_min, "20 mm", "100 mm")


@problem.solution_figure("The shear stress on a section {{ d_min }} across.")
def draw_stress(figure: Figure, v: Values) -> None:
    section = figure.view("Section", size=0.5)
    section.circle((0, 0), d_min)
    section.dimension((-d_min / 2, 0), (d_min / 2, 0), d_min, "below")
    section.twist_stress(d_min, v.quantity(16 * T / (pi * d_min**3), like=tau_allow))


problem.route(d_stress, 2 * written_down(written_down(2 * T / (pi * tau_allow)) ** (1 / 3)))
J = written_down(T / (G * rate))
problem.route(d_twist, (32 * J / pi) ** (1 / 4))
problem.route(d_twist, 2 * written_down((2 * J / pi) ** (1 / 4)))
why = "The factor π/2 in the polar moment goes with the radius. With the diameter, it is π/32."
also = {d_twist: d_twist / 2}
problem.recognise(d_stress, d_stress * 16 ** (-1 / 3), why, also=also, id="polar-moment-of-radius")
why = "The question asks for a diameter, which is twice the radius."
problem.recognise(d_stress, d_stress / 2, why, id="radius-for-stress")
why = "The question asks for a diameter, which is twice the radius."
problem.recognise(d_twist, d_twist / 2, why, id="radius-for-twist")
why = "To change degrees to radians, multiply by π/180 and not by 180/π."
problem.recognise(d_twist, d_twist * (pi / 180) ** (1 / 2), why, id="degrees-converted-backward")


@problem.figure("A motor drives a pump through a solid shaft, with {{ power }} at {{ speed }}.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view(size=0.8)
    view.rectangle((0, -0.12), (4, 0.12))
    for left, name in ((-1.8, "motor"), (4, "pump")):
        view.rectangle((left, -0.6), (left + 1.8, 0.6), "shade")
        view.ground((left, -0.6), (left + 1.8, -0.6))
        view.label((left + 0.9, 0.6), name, "up")
    view.torque((2, 0), "right", f"{v.label(power)}, {v.label(speed)}")
    view.label((3.2, -0.12), "$d$", "down", leader=True)

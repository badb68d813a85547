"""Figures for the rest of a first course, at random proportions."""

from math import cos, pi, radians, sin

from exgen.mechanics import ring, t_section


def sized(name, value, unit="mm", scale=1000):
    return value, f"${name}$ = {value * scale:.3g} {unit}"


def lengths(random, count):
    return [sized(f"L_{i + 1}", random.uniform(0.3, 1.5), "m", 1) for i in range(count)]


def stepped_bar(figure, random):
    view, spans = figure.view(), lengths(random, 3)
    widths = [sized(f"d_{i}", random.uniform(0.015, 0.06)) for i in (1, 2, 3)]
    view.shaft(list(zip(spans, widths, strict=True)), fixed="left", names="ABCD")
    loads, x = [random.choice((-1, 1)) * random.randrange(5, 90) for _ in spans], 0
    for number, ((length, _), load) in enumerate(zip(spans, loads, strict=True), 1):
        x += length
        text = f"$P_{number}$ = {abs(load)} kN"
        view.force((x, 0), "right" if load > 0 else "left", text, pull=True)
    view.steps("$N$", [(sum(loads[i:]), f"{sum(loads[i:])} kN") for i in range(3)])


def bar_between_walls(figure, random):
    view, (first, second) = figure.view(), lengths(random, 2)
    segments = [(first, (0.03, "$A_1$ = 700 mm²")), (second, (random.uniform(0.01, 0.06), "steel"))]
    gap = sized("g", random.choice((0, 0.0002)))
    view.shaft(segments, fixed="both", gap=gap, names="ACB", fills=("plain", "shade"))
    view.force((first[0], 0), "right", "$P$ = 120 kN", pull=True)


def stepped_shaft(figure, random):
    view, spans = figure.view(), lengths(random, 3)
    hollow = sized("d_1", 0.06), sized("d_i", random.uniform(0.02, 0.055))
    solid = [[sized(f"d_{i}", random.uniform(0.02, 0.05))] for i in (2, 3)]
    segments = [(span, *sizes) for span, sizes in zip(spans, [hollow, *solid], strict=True)]
    view.shaft(segments, fixed="left", names="ABCD")
    x = 0
    for (length, _), direction in zip(spans, ("right", "left", "right"), strict=True):
        x += length
        view.torque((x, 0), direction, "450 N·m")
    view.steps("$T$", [(450, "450"), (0, "0"), (450, "450")])


def geared_shafts(figure, random):
    view, (first, second) = figure.view(size=1.15), lengths(random, 2)
    big, small, x = random.uniform(0.2, 0.4), random.uniform(0.1, 0.2), first[0]
    y = (big + small) / 2
    view.shaft([(first, sized("d_1", 0.04))], fixed="left", names="AB", enlarge=1)
    view.shaft([(second, 0.03)], start=(x, y), names="CD", side="above", enlarge=1)
    view.gear((x, 0), big, edge_on=True)
    view.gear((x, y), small, edge_on=True)
    view.torque((x + second[0], y), "right", "$T$")
    end = figure.view("End view", size=0.8)
    end.gear((0, 0), big, "$B$")
    end.gear((0, y), small, "$C$")


def pinned_joint(figure, random):
    t, d, b = random.uniform(0.006, 0.025), random.uniform(0.01, 0.03), random.uniform(0.05, 0.1)
    edge = figure.view("Edge view")
    edge.clevis(sized("t", t), sized("d", d), "$P$", double=random.random() < 0.5)
    plan = figure.view("The bar", size=0.7)
    plan.link((0, 0), (2 * b, 0), b, pin=d, eye=random.choice((0, 1.5 * b)), broken=True)
    plan.force((2 * b, 0), "right", "$P$", pull=True)


def truss(figure, random):
    view, angle = figure.view(), random.uniform(20, 70)
    x, y = cos(radians(angle)), sin(radians(angle))
    for end in (-x, x):
        view.link((0, 0), (end, y))
        view.support((end, y), "pin", side="above")
    view.force((0, 0), "down", "$P$", pull=True)
    view.angle((0, 0), 0, angle, r"$\theta$")


def stresses(random):
    return [random.choice((-1, 1, 1)) * random.randrange(0, 150, 10) for _ in range(3)]


def elements(figure, random):
    angle = random.choice((-1, 1)) * random.randrange(5, 90, 5)
    for turn in (0, (angle, rf"$\theta$ = {angle}°")):
        figure.view().element(*((s, f"{abs(s)} MPa") for s in stresses(random)), angle=turn)


def mohrs_circle(figure, random):
    labels = {"sigma_1": r"$\sigma_1$ = 116.4 MPa", "sigma_2": r"$\sigma_2$ = −46.4 MPa"}
    turn, three = random.choice([(0, True), (random.uniform(-80, 80), False)])
    view = figure.view(size=1.3)
    view.mohr(*stresses(random), angle=turn, labels=labels, out_of_plane=three)


def rosette(figure, random):
    step = random.choice((45, 60))
    gauges = [(i * step, rf"$\varepsilon_{name}$ = 450 × 10⁻⁶") for i, name in enumerate("abc")]
    figure.view().rosette(gauges)


def cantilever(figure, random):
    view, a = figure.view(), random.uniform(1, 3)
    view.beam(4, [(0, "fixed", "$A$")])
    view.distributed((0, 0), (a, 0), "$w_0$ = 12 kN/m", heights=(1, 0))
    view.spans([sized("a", a, "m", 1), sized("b", 4 - a, "m", 1)])
    view.deflected(lambda x: -(x**2) * (12 - x), [(4, -128, r"$\delta$ = 12.5 mm")])
    view.diagram("$V$", lambda x: max(0, a - x) ** 2, [(0, a**2, "18 kN")])
    view.diagram("$M$", lambda x: -(max(0, a - x) ** 3), [(0, -(a**3), "−18 kN·m")])


def bowed_column(figure, random):
    view = figure.view(size=1.2)
    view.rectangle((-0.04, 0), (0.04, height := random.uniform(2, 5)))
    view.support((0, 0), "pin")
    view.force((0, height), "down", "$P$")
    view.deflected(lambda y: sin(pi * y / height), [(height / 2, 1, r"$\delta$ = 8.2 mm")])


def shear_in_a_tee(figure, random):
    b, t, h = random.uniform(0.08, 0.2), random.uniform(0.01, 0.03), random.uniform(0.12, 0.25)
    tee, view = t_section(b, t, t, h), figure.view("Cross-section")

    def stress(y):
        width, face = (t, 0) if y < h else (b, h + t)
        return width * ((face - tee.y_bar) ** 2 - (y - tee.y_bar) ** 2) / 2 / width

    view.section(tee)
    view.neutral_axis()
    view.shear_across(stress, [(tee.y_bar, stress(tee.y_bar), "25.2 MPa"), (h, stress(h), "2.6")])


def twisted_tube(figure, random):
    view, bore = figure.view(), random.uniform(0.01, 0.09)
    view.section(ring(0.1, bore), "plain")
    view.twist_stress(0.1, r"$\tau_{\max}$ = 60 MPa", bore=bore, clockwise=random.random() < 0.5)


def free_body(figure, random):
    view, depth = figure.view(size=0.6), random.uniform(0.05, 1)
    facing = random.choice(("right", "up"))
    view.rectangle((0, 0), (2, depth))
    at, width = ((2, depth / 2), depth) if facing == "right" else ((1, depth), 2)
    view.cut(at, facing, width, N="$N$ = 20 kN", V="$V$ = 4 kN", M="$M$ = 3 kN·m", reverse="N")


COURSE_TRIALS = [
    *(stepped_bar, bar_between_walls, stepped_shaft, geared_shafts, pinned_joint, truss),
    *(elements, mohrs_circle, rosette, cantilever, bowed_column, shear_in_a_tee),
    *(twisted_tube, free_body),
]

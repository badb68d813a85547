"""Realistic figures at random, often extreme, proportions. Each takes a figure and a `Random`."""

from math import atan, degrees, tan

from exgen.mechanics import shapes


def mm(symbol, metres):
    return f"${symbol}$ = {metres * 1000:.0f} mm"


def centred(section):
    return section.moved(-section.x_bar, -section.y_bar)


def t_column(figure, random, solved=False):
    b, t_f = random.uniform(0.06, 0.3), random.uniform(0.008, 0.05)
    t_w, h_w = random.uniform(0.008, 0.04), random.uniform(0.05, 0.3)
    tee, h = centred(shapes.t_section(b, t_f, t_w, h_w)), h_w + t_f
    left, right, bottom, top = -b / 2, b / 2, -tee.c_bottom, tee.c_top
    e = random.uniform(0.1, 0.95) * -bottom
    side = figure.view("Elevation", size=0.8)
    side.rectangle((bottom, 0), (top, 1.6 * h))
    side.line([(top - t_f, 0), (top - t_f, 1.6 * h)], "thin")
    side.line([(0, 0), (0, 1.6 * h)], "centre")
    side.ground((bottom, 0), (top, 0))
    side.force((-e, 1.6 * h), "down", "$P$ = 120 kN")
    side.dimension((-e, 1.6 * h), (0, 1.6 * h), "$e$", "above")
    side.cutting_plane((bottom, 0.7 * h), (top, 0.7 * h))
    cut = figure.view("Section $a$–$a$")
    cut.section(tee)
    cut.centroid((0, 0))
    cut.force((0, -e), "in", "$P$")
    if solved:
        cut.dimension((t_w / 2, bottom), (0, 0), mm(r"\bar{y}", -bottom), "left")
        cut.neutral_axis((0, top / 2))
        tip = (bottom, -40.4, r"$\sigma_{\mathrm{tip}}$ = −40.4 MPa")
        face = (top, 40.4 * (top / 2) / (top / 2 - bottom), r"$\sigma_{f}$ = 6.38 MPa")
        figure.view("Stress", beside=cut).stress([tip, face])
        return
    cut.dimension((left, top), (right, top), mm("b_{f}", b), "above")
    cut.dimension((-t_w / 2, bottom), (t_w / 2, bottom), mm("t_{w}", t_w), "below")
    cut.dimension((right, top - t_f), (right, top), mm("t_{f}", t_f), "right")
    cut.dimension((t_w / 2, bottom), (right, top - t_f), mm("h_{w}", h_w), "right")
    cut.dimension((0, -e), (0, 0), mm("e", e), "left")


def t_column_solved(figure, random):
    t_column(figure, random, solved=True)


def holed_plate(figure, random):
    b, t = random.uniform(0.06, 0.25), random.uniform(0.006, 0.025)
    d, a = b * random.uniform(0.1, 0.45), b * random.uniform(0.05, 0.25)
    plan, y = figure.view("Plate"), b - a - d / 2
    plan.rectangle((-b, 0), (b, b))
    plan.circle((0, y), d, "white")
    plan.line([(-b, b / 2), (b, b / 2)], "centre")
    plan.force((b, b / 2), "right", "$P$", pull=True)
    plan.force((-b, b / 2), "left", "$P$", pull=True)
    plan.diameter((0, y), d, mm("d", d))
    plan.cutting_plane((0, 0), (0, b))
    cut = figure.view("Section", beside=plan)
    cut.rectangle((0, 0), (t, b - a - d), "hatch")
    cut.rectangle((0, b - a), (t, b), "hatch")
    cut.rectangle((0, b - a - d), (t, b - a), "none", "thin")
    cut.dimension((t, b - a), (t, b), mm("a", a), "right")
    cut.dimension((0, 0), (0, b), mm("b", b), "left")
    cut.dimension((0, 0), (t, 0), mm("t", t), "below")
    cut.label((0, b), "$A$", 135)
    cut.label((t, b), "$B$", 45)


def chain_link(figure, random):
    d = random.uniform(0.008, 0.02)
    e = d * random.uniform(1.2, 4)
    h, link = 2.4 * e, figure.view("Link")
    path = [(e, 0.3 * h), (e, h), (-e, h), (-e, -h), (e, -h), (e, -0.3 * h)]
    link.bar(path, d, bend=e)
    link.force((0, h + d / 2), "up", "$P$ = 800 N", pull=True)
    link.force((0, -h - d / 2), "down", "$P$", pull=True)
    link.line([(0, -h), (0, h)], "centre")
    link.line([(-e, -0.5 * h), (-e, 0.5 * h)], "centre")
    link.dimension((-e, 0), (0, 0), mm("e", e), "above", at=0)
    rod = figure.view("Rod", size=0.6)
    rod.section(shapes.circle(d))
    rod.diameter((0, 0), d, mm("d", d))
    rod.neutral_axis((-d / 8, 0), 90)
    readings = [(-d / 2, -60, "−60.1 MPa"), (d / 2, 100, "100 MPa")]
    figure.view("Stress", below=rod).stress(readings)


def beam(figure, random):
    span = random.uniform(3, 9)
    loaded, x_f = span * random.uniform(0.15, 0.9), span * random.uniform(0.1, 0.92)
    w, force, depth = 10, 40, span / 35
    side = figure.view()
    side.rectangle((0, 0), (span, depth))
    side.support((0, 0), "pin", "$A$")
    side.support((span, 0), "roller", "$B$")
    side.force((x_f, depth), "down", "$F$ = 40 kN")
    side.distributed((0, depth), (loaded, depth), "$w$ = 10 kN/m")
    for name, x in (("L_{w}", loaded), ("x_{F}", x_f), ("L", span)):
        side.dimension((0, 0), (x, 0), f"${name}$ = {x:.1f} m", "below")
    reaction = (w * loaded * (span - loaded / 2) + force * (span - x_f)) / span

    def moment(x):
        under = min(x, loaded)
        return reaction * x - w * under * (x - under / 2) - force * max(0, x - x_f)

    xs = sorted([span * i / 40 for i in range(41)] + [x_f, x_f, loaded])
    after = [i > xs.index(x_f) for i in range(len(xs))]
    shear = [(x, reaction - w * min(x, loaded) - force * k) for x, k in zip(xs, after, strict=True)]
    ends = [(x, v, f"{v:.1f}") for x, v in (shear[0], shear[-1])]
    figure.view("$V$ (kN)", below=side).plot(shear, ends)
    peak = max(xs, key=moment)
    top = (peak, moment(peak), rf"$M_{{\max}}$ = {moment(peak):.1f}")
    figure.view("$M$ (kN·m)", below=side).plot([(x, moment(x)) for x in xs], [top])


def z_section(figure, random):
    h, b, t = random.uniform(0.1, 0.3), random.uniform(0.04, 0.12), random.uniform(0.005, 0.02)
    zed, cut = shapes.z_section(h, b, t), figure.view(size=1.15)
    phi, tip = degrees(atan(zed.Ixy / zed.Iy)), b - t / 2
    cut.section(zed)
    cut.axes((0, 0))
    cut.neutral_axis((0, 0), phi)
    cut.angle((0, 0), 0, phi, rf"$\phi$ = {phi:.1f}°")
    cut.couple_vector((0, 0), "left", "$M$")
    cut.point((tip, h / 2), "$A$")
    cut.dimension((-tip, -h / 2), (-t / 2, h / 2), mm("h", h), "left")
    cut.dimension((-tip, -h / 2), (t / 2, -h / 2), mm("b", b), "below")
    cut.dimension((tip, h / 2 - t), (tip, h / 2), mm("t", t), "right")


def slab(figure, random):
    b, d = random.uniform(0.25, 1), random.uniform(0.1, 0.4)
    x, cover, cut = d * random.uniform(0.2, 0.45), 0.035, figure.view("Section")
    cut.rectangle((0, -cover), (b, d), "concrete")
    for i in range(4):
        cut.circle((b * (i + 0.5) / 4, 0), 0.02, "solid")
    cut.label((b * 7 / 8, 0), "4 Ø20 bars", "below", leader=True)
    cut.neutral_axis((0, d - x))
    cut.dimension((b / 8, 0), (0, d), mm("d", d), "left")
    cut.dimension((0, d - x), (0, d), mm("x", x), "left")
    cut.dimension((0, d), (b, d), mm("b", b), "above")
    concrete = [(d - x, 0), (d, -9, r"$\sigma_{c}$ = −9.12 MPa")]
    figure.view("Stress", beside=cut).stress(concrete, bars=[(0, 130, r"$\sigma_{s}$ = 130 MPa")])


def pier(figure, random):
    b = random.uniform(0.6, 2)
    h, plan = b * random.uniform(0.3, 0.9), figure.view("Plan")
    x, y = b * random.uniform(0.1, 0.45), h * random.uniform(0.1, 0.45)
    plan.rectangle((0, 0), (b, h))
    plan.region([(b / 3, h / 2), (b / 2, h / 3), (2 * b / 3, h / 2), (b / 2, 2 * h / 3)], "core")
    plan.force((x, y), "in", "$P$")
    plan.axes((b / 2, h / 2))
    plan.dimension((0, 0), (x, y), mm("x_{P}", x), "below")
    plan.dimension((0, 0), (b, 0), mm("b", b), "below")
    plan.dimension((0, 0), (x, y), mm("y_{P}", y), "left")
    plan.dimension((0, 0), (0, h), mm("h", h), "left")
    plan.point((0, 0), "−1.25 MPa")
    plan.point((b, h), "0.31 MPa")
    plan.neutral_axis((b / 2 + b * b / 12 / (b / 2 - x), h / 2), -random.uniform(10, 80))


def fittings(figure, random):
    alpha, frame = random.uniform(0.15, 1), figure.view("Frame")
    frame.bar([(0, 0), (0, 1), (1.4, 1)], 0.12, bend=0.15)
    frame.break_line((1.4, 0.94), (1.4, 1.06))
    frame.support((0, 0), "fixed")
    frame.hinge((0.7, 1), "$H$")
    frame.couple((1.4, 1), "$M$ = 3 kN·m", clockwise=True)
    frame.force((0.3, 1.06), degrees(alpha) - 90, "$F$")
    frame.angle((0.3, 1.06), 90, 90 + degrees(alpha), r"$\alpha$")
    frame.support((-0.06, 0.5), "guided", side="left")
    frame.distributed((0.06, 0.1), (0.06, 0.7), "$q$", "left", heights=(1, 0))
    area = figure.view("Area")
    plate = shapes.rectangle(2, 1)
    area.section(plate + shapes.half_circle(0.8).moved(0, 0.5) - shapes.circle(0.6))
    area.rectangle((-1, -0.5), (1, -0.7), "back-hatch")
    area.radius((0, 0.5), 0.8, "$r$ = 80 mm", 50)
    area.line([(0, 0), (1, tan(alpha / 4))], "hidden", "$x'$")


def clamp(figure, random):
    h, e, t = random.uniform(0.015, 0.04), random.uniform(0.04, 0.12), random.uniform(0.005, 0.012)
    side, jaw = figure.view("Clamp"), 0.05
    side.bar([(e + 0.01, jaw), (0, jaw), (0, -jaw), (e + 0.01, -jaw)], h, bend=h)
    side.force((e, jaw - h / 2), "up", "$P$", length=0.6)
    side.force((e, h / 2 - jaw), "down", "$P$", length=0.6)
    side.cutting_plane((-h / 2, 0), (h / 2, 0), look="down")
    side.dimension((0, jaw / 3), (e, jaw), mm("e", e), "above")
    cut = figure.view("Section $a$–$a$", size=0.5)
    cut.section(shapes.rectangle(h, t))
    cut.dimension((-h / 2, t / 2), (h / 2, t / 2), mm("h", h), "above")
    cut.dimension((h / 2, -t / 2), (h / 2, t / 2), mm("t", t), "right")


def strut(figure, random):
    length, b = random.uniform(1, 5), random.uniform(0.03, 0.08)
    side = figure.view()
    side.rectangle((-b / 2, 0), (b / 2, length))
    side.support((0, 0), "fixed")
    side.support((b / 2, length), "roller", side="right")
    side.force((0, length), "down", "$P$")
    side.dimension((0, 0), (0, length), f"$L$ = {length:.1f} m", "left")
    strip = figure.view("Strip", size=0.8)
    strip.arc((0, 0), 1, 92, 448, width=0.02)
    strip.radius((0, 0), 1, r"$\rho$", 30)
    notched = shapes.rectangle(2, 1) - shapes.half_circle(random.uniform(0.2, 0.8)).moved(0, -0.5)
    figure.view().section(notched + shapes.triangle(2, 1).moved(-1, 0.5))


def composite(figure, random):
    h, core, side = (random.uniform(0.01, 0.06) for _ in range(3))
    cut = figure.view("Section")
    edges = [0, side, side + core, 2 * side + core]
    for left, right, fill in zip(edges, edges[1:], ["hatch", "back-hatch", "hatch"], strict=False):
        cut.rectangle((left, 0), (right, h), fill)
        cut.dimension((left, 0), (right, 0), mm("b", right - left), "below")
    cut.dimension((0, 0), (0, h), mm("h", h), "left")
    cut.label((side + core / 2, 0.8 * h), "steel", "up", leader=True)
    steps = [(0, 30, "30 MPa"), (h / 4, 15), (h / 4, 60, "60 MPa"), (h, -80, "-80 MPa")]
    figure.view("Stress", beside=cut).stress(steps)


TRIALS = [
    *(t_column, t_column_solved, holed_plate, chain_link, beam, z_section),
    *(slab, pier, fittings, clamp, strut, composite),
]

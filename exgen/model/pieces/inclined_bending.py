"""A rectangle bent about both of its axes: the greatest stress, the neutral axis and a figure."""

from math import degrees, pi
from typing import TYPE_CHECKING

from exgen.mechanics.shapes import rectangle
from exgen.model.pieces.sentences import TITLES
from exgen.model.pieces.writer import Writer
from grader.quantities.formula import Formula, Symbol
from grader.quantities.functions import atan, cos, sin, sqrt, tan, written_down
from grader.quantities.units import FORCE

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.model.declaring.values import Values


def inclined_bending(
    writer: Writer, b: Formula, h: Formula, M_x: Symbol, M_y: Symbol, load: Symbol, alpha: Formula
) -> tuple[Symbol, Symbol]:
    problem, write, shape = writer.problem, writer.step, rectangle(b, h)
    problem.require((M_x >= 0) & (M_y >= 0), "the two moments must not be negative")
    I_x = write("I_x", shape.Ix, "10^6 mm^4", "second-moment-x")
    I_y = write("I_y", shape.Iy, "10^6 mm^4", "second-moment-y")
    from_x, from_y = M_x * (h / 2) / I_x, M_y * (b / 2) / I_y
    peak = write("sigma_max", from_x + from_y, "MPa", "peak-stress", True, "corner", signed=False)
    phi = write(
        "phi", atan(M_y * I_x / (M_x * I_y)), "deg", "tilt", True, "tilt", symbol=r"\varphi"
    )

    problem.period(phi, "180 deg")
    problem.essential(M_x, M_y)
    problem.route(peak, M_x / written_down(shape.Sx) + M_y / written_down(shape.Sy))
    problem.route(phi, atan(written_down(I_x / I_y) * written_down(tan(alpha))))
    c, s = written_down(cos(phi)), written_down(sin(phi))
    about_axis, reach = written_down(I_x * c**2 + I_y * s**2), written_down((h * c + b * s) / 2)
    problem.route(peak, (M_x * c + M_y * s) * reach / about_axis)
    writer.mistake("one-moment-missing", {peak: from_x})
    writer.mistake("stresses-as-vectors", {peak: sqrt(from_x**2 + from_y**2)})
    writer.mistake("neutral-axis-square-to-load", {phi: alpha})
    writer.mistake("ratio-inverted", {phi: atan(I_y / I_x * tan(alpha))})
    writer.recognise("x-bending-missing", {peak: from_y})
    writer.recognise("stresses-subtracted", {peak: abs(from_x - from_y)})
    writer.recognise("diameter-as-distance", {peak: 2 * (from_x + from_y)})
    writer.recognise("corner-distances-exchanged", {peak: from_x * b / h + from_y * h / b})
    writer.recognise("one-second-moment-for-both", {I_y: I_x})
    writer.recognise("whole-moment-about-x", {peak: sqrt(M_x**2 + M_y**2) * (h / 2) / I_x})
    writer.recognise("moment-ratio-inverted", {phi: atan(M_x * I_x / (M_y * I_y))})
    writer.recognise("angle-from-other-axis", {phi: pi / 2 - phi})

    @problem.solution_figure(TITLES["diagram-inclined"])
    def draw(figure: "Figure", v: "Values") -> None:
        section, tilt, lean = figure.view(TITLES["section-view"]), degrees(v(phi)), v(alpha)
        section.section(v(shape), "plain")
        section.axes()
        section.neutral_axis(angle=-tilt)
        if load.dimension == FORCE:
            section.force((0, 0), 270 - degrees(lean), v.symbol(load))
        else:
            section.couple_vector((0, 0), 180 - degrees(lean), v.symbol(load))
        if v.needs(phi):
            section.angle((0, 0), 0, -tilt, v.symbol(phi))
        if v.needs(peak):
            section.point((-b / 2, -h / 2), "$A$")
            section.point((b / 2, h / 2), "$B$")
            turned, text = v(shape).turned(v(phi)), v.label(peak)
            x, y = turned.farthest(0, 1)
            level = figure.view(TITLES["level-view"], beside=section)
            level.section(turned, "plain")
            level.point((-x, -y), "$A$", "below")
            level.point((x, y), "$B$", "above")
            level.stress_across((peak, text), (-peak, text), title=TITLES["stress-view"])

    return peak, phi

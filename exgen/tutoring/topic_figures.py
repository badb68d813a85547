"""The figure of each topic's note."""

from collections.abc import Callable
from math import atan, cos, degrees, pi, radians, sin, sqrt, tan

from exgen.drawing import Figure
from exgen.mechanics import t_section

_T_SECTION = t_section(0.12, 0.03, 0.03, 0.12)
_T_CENTROID = 0.0975
"""Above the tip of the web. The flange and the web have equal areas."""


def _stress(figure: Figure) -> None:
    bar = figure.view(size=0.7)
    bar.rectangle((0, 0), (5, 1.6))
    bar.force((0, 0.8), "left", "$P$", pull=True)
    for y in (0, 0.4, 0.8, 1.2, 1.6):
        bar.arrow((5, y), (6, y))
    bar.line([(6, 0), (6, 1.6)], "thin")
    bar.label((6, 0.8), r"$\sigma$ = $P$/$A$", "right")


def _axial_load(figure: Figure) -> None:
    bar = figure.view(size=0.75)
    bar.shaft([(1.0, 0.16), (1.0, 0.1)], fixed="left")
    bar.force((1, 0), "right", "3$P$", pull=True)
    bar.force((2, 0), "left", "$P$")
    bar.steps("$N$", [(2, "2$P$"), (-1, "−$P$")])


def _torsion(figure: Figure) -> None:
    section = figure.view(size=0.7)
    section.circle((0, 0), 1)
    section.twist_stress(1, r"$\tau_{\max}$")


def _beam(figure: Figure) -> None:
    side = figure.view(size=0.7)
    side.beam(4, [(0, "pin", ""), (4, "roller", "")])
    side.force((2, 0), "down", "$F$")
    side.spans([(2, "$L$/2"), (2, "$L$/2")])
    side.steps("$V$", [(1, "$F$/2"), (-1, "−$F$/2")])
    side.diagram("$M$", lambda x: min(x, 4 - x), [(2, 2, "$FL$/4")])


def _section_properties(figure: Figure) -> None:
    view = figure.view(size=0.9)
    view.rectangle((-0.06, 0.12), (0.06, 0.15))
    view.rectangle((-0.015, 0), (0.015, 0.12))
    centroid, flange, web = (0, _T_CENTROID), (0, 0.135), (0, 0.06)
    view.centroid(centroid)
    view.point(flange, "1", "left")
    view.point(web, "2", "below")
    view.dimension((0, 0), centroid, r"$\bar{y}$", "left", at=-0.085)
    view.dimension(centroid, flange, "$d_1$", "right")
    view.dimension(web, centroid, "$d_2$", "right")


def _bending(figure: Figure) -> None:
    view = figure.view(size=0.8)
    view.section(_T_SECTION)
    view.centroid()
    view.stress_across((_T_CENTROID, r"$\sigma_t$"), (_T_CENTROID - 0.15, r"$\sigma_c$"), title="")


def _composite(figure: Figure) -> None:
    view = figure.view(size=0.7)
    for centre, half_width, fill in ((0, 0.5, "hatch"), (3.2, 1.5, "plain")):
        view.rectangle((centre - 0.5, 0.25), (centre + 0.5, 1.8))
        view.rectangle((centre - half_width, 0), (centre + half_width, 0.25), fill)
        view.label((centre, 0.9), "$E_1$", "above")
    view.label((-0.5, 0.125), "$E_2$", "left")
    view.dimension((-0.5, 0), (0.5, 0), "$b$", "below")
    view.dimension((1.7, 0), (4.7, 0), "$nb$", "below")
    view.arrow((1.1, 1), (2.1, 1))


def _unsymmetric_bending(figure: Figure) -> None:
    width, depth, tilt = 1.0, 1.8, 20
    view = figure.view(size=0.9)
    view.rectangle((-width / 2, -depth / 2), (width / 2, depth / 2))
    view.axes((0, 0))
    view.couple_vector((0, 0), tilt, "$M$")
    view.neutral_axis((0, 0), degrees(atan((depth / width) ** 2 * tan(radians(tilt)))))


def _eccentric_load(figure: Figure) -> None:
    side = figure.view(size=0.7)
    side.post(-0.5, 0.5, 0.35, "$P$")
    side.dimension((0, 0), (0.35, 0), "$e$", "below")
    bending = 6 * 0.35
    side.stress_across(
        (bending - 1, r"$\sigma_t$"), (-bending - 1, r"$\sigma_c$"), side="below", title=""
    )


def _shear_stress(figure: Figure) -> None:
    view = figure.view(size=0.75)
    view.rectangle((-0.5, -1), (0.5, 1))
    view.region([(-0.5, 0.4), (0.5, 0.4), (0.5, 1), (-0.5, 1)], "$A'$")
    view.neutral_axis((0, 0))
    view.dimension((-0.5, 0), (-0.5, 0.7), "$y'$", "left")
    view.dimension((-0.5, -1), (0.5, -1), "$t$", "below")
    view.shear_across(lambda y: 1 - y**2, [(0, 1, r"$\tau_{\max}$")], title="")


def _transformation(figure: Figure) -> None:
    figure.view(size=0.6).element((8, r"$\sigma_x$"), (2, r"$\sigma_y$"), (3, r"$\tau_{xy}$"))
    figure.view(size=0.85).mohr(8, 2, 3)


def _combined_loading(figure: Figure) -> None:
    vessel = figure.view(size=0.5)
    ends = [(x + 0.4 * side * cos(a), side * sin(a)) for x, side in ((4, 1), (0, -1)) for a in _ARC]
    vessel.polygon(ends)
    vessel.rectangle((1.75, -0.25), (2.25, 0.25), "white")
    vessel.label((0.6, 0), "$p$", "right")
    figure.view(size=0.6).element((1, r"$\sigma_a$"), (2, r"$\sigma_h$"), 0)


_ARC = [pi * (step / 12 - 0.5) for step in range(13)]


def _failure(figure: Figure) -> None:
    view = figure.view()
    turns = [2 * pi * step / 72 for step in range(72)]
    view.polygon([(cos(t) - sin(t) / sqrt(3), cos(t) + sin(t) / sqrt(3)) for t in turns], "none")
    view.polygon([(1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1)], "plain", "dashed")
    view.axes((0, 0), r"$\sigma_1$", r"$\sigma_2$")
    view.label((0.5, -0.5), "Tresca", "right", leader=True)
    view.label((-0.577, 0.577), "von Mises", "left")
    view.point((1, 0), r"$\sigma_Y$", "below")


def _deflection(figure: Figure) -> None:
    side = figure.view(size=0.75)
    side.beam(1, [(0, "fixed", "")])
    side.force((1, 0), "down", "$F$")
    side.dimension((0, 0), (1, 0), "$L$", "above")
    side.deflected(lambda x: -(x**2) * (3 - x) / 2, [(1, -1, r"$\delta$")])


def _columns(figure: Figure) -> None:
    k = 4.4934  # The first root of tan k = k, for a fixed base and a pinned top.
    columns: list[tuple[str, str, str, Callable[[float], float]]] = [
        ("1", "pin", "roller", lambda y: sin(pi * y)),
        ("2", "fixed", "", lambda y: 1 - cos(pi * y / 2)),
        ("0.7", "fixed", "roller", lambda y: (sin(k * y) / k - cos(k * y) + 1 - y) / 1.4),
        ("0.5", "fixed", "guided", lambda y: (1 - cos(2 * pi * y)) / 2),
    ]
    view, heights = figure.view(size=0.8), [step / 24 for step in range(25)]
    for index, (factor, base, top, shape) in enumerate(columns):
        x = 0.7 * index
        view.line([(x, 0), (x, 1)], "dashed")
        view.line([(x + 0.12 * shape(y), y) for y in heights], "thick")
        view.support((x, 0), base)
        if top:
            view.support((x, 1), top, side="left")
        view.force((x + 0.12 * shape(1), 1), "down", length=0.6)
        view.label((x, -0.22), f"$K$ = {factor}", "below")


DRAWINGS: dict[str, Callable[[Figure], None]] = {
    "stress-strain": _stress,
    "axial-load": _axial_load,
    "torsion": _torsion,
    "beams": _beam,
    "section-properties": _section_properties,
    "bending": _bending,
    "composite": _composite,
    "unsymmetric-bending": _unsymmetric_bending,
    "eccentric-load": _eccentric_load,
    "shear-stress": _shear_stress,
    "transformation": _transformation,
    "combined-loading": _combined_loading,
    "failure": _failure,
    "deflection": _deflection,
    "columns": _columns,
}

"""The figures of a beam: as it is set, as a free body, cut in a segment, and with its diagrams."""

from collections.abc import Callable, Mapping
from itertools import accumulate
from typing import TYPE_CHECKING

from exgen.model.pieces.diagrams.internal_forces import InternalForce
from exgen.model.pieces.diagrams.sentences import DESCRIPTIONS, TITLES
from exgen.model.pieces.diagrams.statics import Cut, LoadedBeam
from exgen.model.pieces.sentences import filled, value_of
from grader.quantities.formula import Symbol
from grader.sentences import joined

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.drawing.view import View
    from exgen.model.declaring.values import Values

_SLENDERNESS = 45
_CUT_AT = 0.65
_CURVE_PIECES = 12


def description(beam: LoadedBeam, supports: Mapping[int, str]) -> str:
    """All that the question's figure shows, for a screen reader."""
    letters = beam.stations
    sentences = [filled(DESCRIPTIONS["beam"], stations=", ".join(letters))]
    for segment, length in enumerate(beam.lengths):
        sentences.append(
            filled(DESCRIPTIONS["length"], size=value_of(length.name), **beam.ends(segment))
        )
    sentences += [filled(DESCRIPTIONS[kind], at=letters[at]) for at, kind in supports.items()]
    for p in beam.point_loads:
        size = value_of(p.size.name)
        sentences.append(filled(DESCRIPTIONS[p.direction], size=size, at=letters[p.station]))
    for w in beam.distributed_loads:
        ends = beam.ends(w.first, w.last)
        sentences.append(filled(DESCRIPTIONS[w.shape], size=value_of(w.intensity.name), **ends))
    return joined(sentences)


def draw_question(
    figure: "Figure", v: "Values", beam: LoadedBeam, supports: Mapping[int, str]
) -> None:
    view, places = figure.view(size=1.1), _places(beam, v)
    letters = [(places[at], kind, f"${beam.stations[at]}$") for at, kind in supports.items()]
    view.beam(places[-1], letters)
    _draw_loads(view, v, beam, v.named, (0, places[-1]), places[-1] / _SLENDERNESS, supports)
    view.spans(beam.lengths)


def draw_free_body(figure: "Figure", v: "Values", beam: LoadedBeam) -> None:
    view = _free_body(figure.view(TITLES["free-body-view"]), v, beam)
    view.spans([(v(length), v.symbol(length)) for length in beam.lengths])


def draw_cut(figure: "Figure", v: "Values", beam: LoadedBeam, segment: int) -> None:
    places, is_right = _places(beam, v), beam.is_cut_from_right(segment)
    cut = places[segment] + v(beam.lengths[segment]) * (1 - _CUT_AT if is_right else _CUT_AT)
    low, high = (cut, places[-1]) if is_right else (0, cut)
    title = filled(TITLES["cut-view"], **beam.ends(segment))
    size = max(0.25, 0.9 * (high - low) / places[-1])
    view, depth = figure.view(title, size=size), (high - low) / size / _SLENDERNESS
    view.rectangle((low, -depth), (high, 0))
    _draw_loads(view, v, beam, v.symbol, (low, high), depth)
    view.cut((cut, -depth / 2), "left" if is_right else "right", V="$V$", M="$M$")
    view.dimension((low, -depth), (high, -depth), "$z$" if is_right else "$x$", "below")


def draw_diagrams(
    figure: "Figure",
    v: "Values",
    beam: LoadedBeam,
    shear: InternalForce,
    moment: InternalForce,
    peak: tuple[Symbol, Symbol] | None,
) -> None:
    view, places = _free_body(figure.view(), v, beam), _places(beam, v)
    shears, moments = [], []
    for segment, length in enumerate(v(beam.lengths)):
        V, M = (v(force.values[Cut(segment, False)]) for force in (shear, moment))
        load, pieces = beam.load_on(segment), _CURVE_PIECES if beam.load_on(segment) else 1
        w = v(load.intensity) if load else 0.0
        first, last = _heights(load.shape if load else "uniform", 0, 1)
        for s in (length * piece / pieces for piece in range(pieces + 1)):
            growth = w * (last - first) * s / length
            shears.append((places[segment] + s, V - (w * first + growth / 2) * s))
            moments.append((places[segment] + s, M + V * s - (w * first / 2 + growth / 6) * s**2))
    stations = dict(zip(beam.stations, places, strict=True))
    start = Cut(0, False)
    view.diagram("$V$", shears, stations=stations, like=shear.values[start])
    labels = [(peak[0], peak[1], v.label(peak[1]))] if peak and v.needs(peak[1]) else []
    view.diagram(
        "$M$", moments, labels, stations=stations, like=moment.values[start], is_moment=True
    )


def _places(beam: LoadedBeam, v: "Values") -> list[float]:
    return list(accumulate(v(beam.lengths), initial=0.0))


def _free_body(view: "View", v: "Values", beam: LoadedBeam) -> "View":
    whole = _places(beam, v)[-1]
    view.beam(whole)
    _draw_loads(view, v, beam, v.symbol, (0, whole), whole / _SLENDERNESS)
    return view


def _heights(shape: str, start: float, end: float) -> tuple[float, float]:
    """A load's relative intensity at two fractions of its length."""
    return {"uniform": (1, 1), "rising": (start, end), "falling": (1 - start, 1 - end)}[shape]


def _draw_loads(
    view: "View",
    v: "Values",
    beam: LoadedBeam,
    text: Callable[[Symbol], str],
    piece: tuple[float, float],
    depth: float,
    lettered: Mapping[int, str] | None = None,
) -> None:
    """Those on a piece of the beam, and the letters of its stations that are not `lettered`."""
    places, (low, high) = _places(beam, v), piece
    last = len(places) - 1
    for w in beam.distributed_loads:
        first, length = places[w.first], places[w.last] - places[w.first]
        start, end = max(first, low), min(places[w.last], high)
        if start < end:
            heights = _heights(w.shape, (start - first) / length, min(1, (end - first) / length))
            # A label at the tall end of a triangle is its peak, which a cut may have removed.
            label = text(w.intensity) if max(heights) > 0.999 else ""
            view.distributed((start, 0), (end, 0), label, heights=heights)
    for at, x in enumerate(places):
        if not low <= x <= high:
            continue
        outward = "left" if at == 0 else "right" if at == last else ""
        is_under_load = beam.load_on(at - 1) or beam.load_on(at)
        couples, forces = beam.loads_at(at, couples=True), beam.loads_at(at, couples=False)
        for force in forces:
            if force.is_reaction:
                view.force((x, -depth), "up", text(force.size), length=0.8)
            else:
                view.force((x, 0), force.direction, text(force.size), pull=force.direction == "up")
        side = outward or ("below" if is_under_load else "above")
        for couple in couples:
            clockwise = couple.direction == "clockwise"
            view.couple((x, -depth / 2), text(couple.size), clockwise=clockwise, side=side)
        if at not in (lettered or {}):
            letter = f"${beam.stations[at]}$"
            if outward and not couples:
                view.label((x, -depth / 2), letter, outward)
            else:
                view.point((x, -depth / 2), letter, -45 if at == 0 else -135)

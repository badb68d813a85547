"""The peak of a moment diagram under a distributed load: its place, and its value."""

from typing import Any

from exgen.model.pieces.diagrams.internal_forces import InternalForce
from exgen.model.pieces.diagrams.reactions import name_mistake
from exgen.model.pieces.diagrams.sentences import REASONS, RULES, TITLES
from exgen.model.pieces.diagrams.statics import Cut, LoadedBeam
from exgen.model.pieces.sentences import filled
from exgen.model.pieces.writer import Writer
from grader.quantities.formula import Formula, Symbol
from grader.quantities.functions import sqrt

_CLEARANCE = 0.15
"""Of the segment's length, between the peak and either end."""


def declare_peak(
    writer: Writer, beam: LoadedBeam, segment: int, shear: InternalForce, moment: InternalForce
) -> tuple[Symbol, Symbol]:
    problem, load = writer.problem, beam.load_on(segment)
    assert load
    V_start, V_end = (shear.values[Cut(segment, at_end)] for at_end in (False, True))
    M_start, M_end = (moment.values[Cut(segment, at_end)] for at_end in (False, True))
    w, length, start = load.intensity, beam.lengths[segment], beam.span(0, segment)
    ends, origin = beam.ends(segment), {"at": beam.stations[0]}
    problem.require((V_start > 0) & (V_end < 0), filled(REASONS["peak"], **ends))

    def ask(name: str, formula: Formula, unit: str, id: str, **direction: Any) -> Symbol:
        title, rule = (filled(texts[id], **ends, **origin) for texts in (TITLES, RULES))
        step = problem.ask(name, formula, writer.unit(unit), title, note=rule, **direction)
        writer.rule(step, rule)
        return step

    if load.shape == "falling":
        distance = length - sqrt(-2 * V_end * length / w)
    else:
        distance = V_start / w if load.shape == "uniform" else sqrt(2 * V_start * length / w)
    place = ask("x_peak", start + distance, "m", "peak-place", magnitude="right")
    s, rest = place - start, beam.span(0, segment + 1) - place
    from_start = M_start + V_start * s - beam.moment_drop(segment, s)
    from_end = M_end - V_end * rest
    from_end -= beam.mirrored().moment_drop(len(beam.lengths) - 1 - segment, rest)
    printed, other = (from_end, from_start) if load.shape == "falling" else (from_start, from_end)
    peak = ask("M_peak", printed, "kN*m", "peak", positive="sagging")
    is_clear = (s > _CLEARANCE * length) & (rest > _CLEARANCE * length)
    problem.prefer(is_clear, filled(REASONS["clear-peak"], **ends))

    problem.route(peak, other)
    by_triangles = start + length * V_start / (V_start - V_end)
    if load.shape == "uniform":
        problem.route(place, by_triangles)
        problem.route(place, beam.span(0, segment + 1) + V_end / w)
        problem.route(peak, M_start + V_start * s / 2)
        problem.route(peak, M_start + V_start**2 / (2 * w))
        problem.route(peak, M_end - V_end * rest / 2)
    else:
        name_mistake(writer, "shear-taken-linear", ends, {place: by_triangles})
        by_area = M_start + 2 * V_start * s / 3, M_end - 2 * V_end * rest / 3
        problem.route(peak, by_area[load.shape == "falling"])
    name_mistake(writer, "peak-at-middle", ends, {place: start + length / 2})
    if segment:
        slots = {"start": ends["start"], **origin}
        unchanged = M_start + V_start * place - beam.moment_drop(segment, place)
        name_mistake(writer, "peak-from-segment", slots, {place: s, peak: unchanged})
    return place, peak

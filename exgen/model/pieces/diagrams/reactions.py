"""The steps of a beam's reactions, with their routes and named mistakes."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from exgen.model.pieces.diagrams.sentences import MISTAKES, NOTES, TITLES
from exgen.model.pieces.diagrams.statics import DistributedLoad, LoadedBeam, PointLoad, total
from exgen.model.pieces.sentences import filled
from exgen.model.pieces.writer import Writer
from grader.quantities.formula import Formula, Operand, Symbol, equals

Misreading = tuple[str, dict[str, str], LoadedBeam]
"""A mistake's id, the slots of its sentence, and the beam as that student sees it."""


def name_mistake(
    writer: Writer, id: str, slots: Mapping[str, str], swaps: Mapping[Symbol, Operand]
) -> None:
    """The letters in the slots tell it from the same mistake at another place."""
    if swaps:
        placed = f"{id}-{''.join(slots.values())}".rstrip("-")
        writer.recognise(placed, swaps, filled(MISTAKES[id], **slots))


def changed(
    right: Mapping[Symbol, Formula], wrong: Mapping[Symbol, Formula]
) -> dict[Symbol, Formula]:
    return {step: f for step, f in wrong.items() if repr(f) != repr(right[step])}


def with_resultants(writer: Writer, beam: LoadedBeam) -> LoadedBeam:
    for load in beam.distributed_loads:
        ends = beam.ends(load.first, load.last)
        letters = "".join(ends.values())
        resultant = writer.problem.step(
            f"W_{letters}",
            beam.area(load),
            writer.unit("kN"),
            filled(TITLES["resultant"], **ends),
            symbol=f"W_{{{letters}}}",
            note=NOTES["uniform" if load.shape == "uniform" else "triangular"],
        )
        if load.shape != "uniform":
            name_mistake(writer, "triangle-not-halved", ends, {resultant: 2 * resultant})
        beam = beam.replacing(load, replace(load, resultant=resultant))
    return beam


def with_reactions(
    writer: Writer, beam: LoadedBeam, supports: list[int], ask: bool
) -> tuple[LoadedBeam, tuple[Symbol, Symbol]]:
    """`supports` are the stations of a pin and a roller, or of one wall."""

    def declare(at: int, formula: Formula, note: str, direction: str = "up") -> PointLoad:
        is_force, letter = direction == "up", beam.stations[at]
        name, unit = (f"R_{letter}", "kN") if is_force else ("M_R", "kN*m")
        title = filled(TITLES["reaction" if is_force else "reaction-couple"], at=letter)
        arguments = name, formula, writer.unit(unit), title
        if not ask:
            return PointLoad(at, writer.problem.step(*arguments, note=note), direction, True)
        step = writer.problem.ask(*arguments, note=note, positive=direction)
        return PointLoad(at, step, direction, True)

    near, far = supports[0], supports[-1]
    by_moments = filled(NOTES["moments-about"], at=beam.stations[far])
    if near == far:
        first = declare(near, beam.downward_force(), NOTES["vertical-forces"])
        second = declare(near, total(beam.clockwise_moments(near)), by_moments, "anticlockwise")
    else:
        first = declare(near, _by_moments(beam, near, far), by_moments)
        second = declare(far, beam.downward_force() - first.size, NOTES["vertical-forces"])
    beam = beam.with_loads(first, second)
    _add_routes_and_mistakes(writer, beam, first, second)
    return beam, (first.size, second.size)


def reaction_formulas(beam: LoadedBeam) -> dict[Symbol, Formula]:
    first, second = (load for load in beam.point_loads if load.is_reaction)
    if second.is_couple:
        couple = total(beam.clockwise_moments(first.station))
        return {first.size: beam.downward_force(), second.size: couple}
    return {
        first.size: _by_moments(beam, first.station, second.station),
        second.size: beam.downward_force() - first.size,
    }


def misreadings(beam: LoadedBeam) -> Iterator[Misreading]:
    """Mistakes about one load, which a student carries from the reactions into the diagrams."""
    for load in beam.loads:
        if isinstance(load, DistributedLoad):
            places = {"resultant-at-end": Fraction(_far_end(beam))}
            if load.shape != "uniform":
                places = {
                    "resultant-at-middle": Fraction(1, 2),
                    "resultant-at-wrong-third": 1 - load.centroid,
                }
            for id, centroid in places.items():
                moved = replace(load, centroid=centroid)
                yield id, beam.ends(load.first, load.last), beam.replacing(load, moved)
        elif load.is_couple and not load.is_reaction:
            at = {"at": beam.stations[load.station]}
            yield "couple-reversed", at, beam.replacing(load, load.reversed())


def _far_end(beam: LoadedBeam) -> int:
    """0 or 1: the end of a load that is further from the support about which moments are taken."""
    *_, pivot = (load.station for load in beam.point_loads if load.is_reaction)
    return int(pivot == 0)


def _by_moments(beam: LoadedBeam, at: int, about: int, unsigned: bool = False) -> Formula:
    """The reaction `at` one support, from the moments `about` the other."""
    terms = [-term if at < about else term for term in beam.clockwise_moments(about)]
    if unsigned:
        pairs = zip(beam.loads, terms, strict=False)  # The reactions come last.
        terms = [-term if _is_beyond(load, at, about) else term for load, term in pairs]
    return total(terms) / beam.span(min(at, about), max(at, about))


def _is_beyond(load: PointLoad | DistributedLoad, at: int, about: int) -> bool:
    """Whether it is a force on the overhang past the support `about`."""
    if isinstance(load, DistributedLoad):
        return load.first >= about if at < about else load.last <= about
    return not load.is_couple and (load.station > about if at < about else load.station < about)


def _add_routes_and_mistakes(
    writer: Writer, beam: LoadedBeam, first: PointLoad, second: PointLoad
) -> None:
    problem = writer.problem
    right, near, far = reaction_formulas(beam), first.station, second.station
    for id, slots, misread in misreadings(beam):
        name_mistake(writer, id, slots, changed(right, reaction_formulas(misread)))
    for load in beam.point_loads:
        if not load.is_reaction:
            id = "couple-left-out" if load.is_couple else "force-left-out"
            without = changed(right, reaction_formulas(beam.replacing(load, None)))
            name_mistake(writer, id, {"at": beam.stations[load.station]}, without)
    if second.is_couple:
        free_end = 0 if near else len(beam.lengths)
        arm = beam.span(near, free_end) - beam.span(free_end, near)
        problem.route(second.size, total([first.size * arm, *beam.clockwise_moments(free_end)]))
        if not equals(right[second.size], 0):
            wall = {"at": beam.stations[near]}
            name_mistake(writer, "wall-couple-reversed", wall, {second.size: -second.size})
        return
    problem.route(second.size, _by_moments(beam, far, near))
    problem.route(first.size, beam.downward_force() - second.size)
    exchanged = {first.size: _by_moments(beam, far, near)}
    name_mistake(writer, "reactions-exchanged", {}, exchanged)
    for at, about in ((near, far), (far, near)):
        if any(_is_beyond(load, at, about) for load in beam.loads):
            wrong = _by_moments(beam, at, about, unsigned=True)
            swaps = {first.size: wrong if at == near else beam.downward_force() - wrong}
            name_mistake(writer, "overhang-sense", {"at": beam.stations[about]}, swaps)

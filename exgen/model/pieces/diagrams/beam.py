"""`problem.beam`: a statically determinate beam that writes its own parts, figures and solution."""

from collections.abc import Mapping, Sequence
from functools import partial

from exgen.model.declaring.declarations import DiagramParts
from exgen.model.pieces.diagrams import figures
from exgen.model.pieces.diagrams.cut_equations import cut_equations
from exgen.model.pieces.diagrams.internal_forces import InternalForce, force_scale
from exgen.model.pieces.diagrams.member import checked_member, checked_size
from exgen.model.pieces.diagrams.peak import declare_peak
from exgen.model.pieces.diagrams.reactions import (
    changed,
    misreadings,
    name_mistake,
    reaction_formulas,
    with_reactions,
    with_resultants,
)
from exgen.model.pieces.diagrams.sentences import DESCRIPTIONS, NOTES, REASONS
from exgen.model.pieces.diagrams.statics import (
    CENTROIDS,
    Cut,
    DistributedLoad,
    Load,
    LoadedBeam,
    PointLoad,
)
from exgen.model.pieces.sentences import filled
from exgen.model.pieces.writer import Writer
from grader.errors import InputError
from grader.quantities.formula import Formula, Symbol


class Beam:
    """Add its loads first. Then ask for its reactions, its diagrams, or both."""

    def __init__(
        self, writer: Writer, stations: str, lengths: Sequence[Symbol], supports: Mapping[str, str]
    ) -> None:
        self._writer, self._problem = writer, writer.problem
        self._beam = LoadedBeam(stations, checked_member(stations, lengths))
        self._supports = self._checked_supports(supports)
        self._reactions: tuple[Symbol, Symbol] | None = None
        for length in lengths:
            self._problem.require(length > 0, REASONS["length"])

    def force(self, at: str, size: Symbol, direction: str = "down") -> None:
        """A vertical force at a station."""
        direction = _one_of(direction, "down", "up")
        self._add(PointLoad(self._station(at), checked_size(size, "kN"), direction))

    def couple(self, at: str, size: Symbol, direction: str = "clockwise") -> None:
        direction = _one_of(direction, "clockwise", "anticlockwise")
        self._add(PointLoad(self._station(at), checked_size(size, "kN*m"), direction))

    def distributed(self, between: str, intensity: Symbol, shape: str = "uniform") -> None:
        """A downward load between two stations, such as "AC". A triangle is "rising" or "falling"
        from left to right, and `intensity` is its peak."""
        first, last = self._stretch(between)
        if _one_of(shape, *CENTROIDS) != "uniform" and last - first > 1:
            raise InputError("A triangular load must run from one station to the next.")
        if any(self._beam.load_on(segment) for segment in range(first, last)):
            raise InputError(f"{between} has a distributed load already. They cannot overlap.")
        size = checked_size(intensity, "kN/m")
        self._add(DistributedLoad(first, last, size, shape, CENTROIDS[shape]))
        self._problem.require(size > 0, REASONS["load"])

    def reactions(self, ask: bool = True) -> tuple[Symbol, Symbol]:
        """The forces at the two supports from left to right, or the wall's force and couple."""
        if self._reactions:
            self._writer.again(self._reactions[0], ask)
            return self._reactions
        if not self._beam.loads:
            raise InputError('The beam has no load. Add one above this line: beam.force("B", P).')
        if not self._writer.has_figure:
            draw = partial(figures.draw_question, beam=self._beam, supports=self._supports)
            self._problem.figure(figures.description(self._beam, self._supports))(draw)
        self._problem.solution_figure(DESCRIPTIONS["free-body"])(
            lambda figure, v: figures.draw_free_body(figure, v, self._beam)
        )
        beam = with_resultants(self._writer, self._beam)
        self._beam, self._reactions = with_reactions(self._writer, beam, [*self._supports], ask)
        return self._reactions

    def diagrams(
        self, *, shear: bool = True, moment: bool = True, peak: str = ""
    ) -> dict[str, Symbol]:
        """Asks for the diagrams, and returns their values by name, such as `M_B_left`.

        `peak` is the segment, such as "BC", in which the shear force passes through zero.
        """
        self.reactions(ask=False)
        beam, writer, peak_segment = self._beam, self._writer, self._peak_segment(peak, moment)
        V, M = InternalForce(writer, beam, False, shear), InternalForce(writer, beam, True, moment)
        segments = range(len(beam.lengths))
        writer.make_room(3 * len(segments) * (shear + moment) + 2 * bool(peak))
        for segment in segments:
            self._show_cut(segment)
            V.declare_segment(segment)
            if moment and beam.load_on(segment) and segment != peak_segment:
                start, end = V.values[Cut(segment, False)], V.values[Cut(segment, True)]
                reason = filled(REASONS["no-peak"], **beam.ends(segment))
                self._problem.prefer((start <= 0) | (end >= 0), reason)
        for segment in segments:
            M.declare_segment(segment)
        found = None if peak_segment is None else declare_peak(writer, beam, peak_segment, V, M)
        self._problem.solution_figure(DESCRIPTIONS["diagrams"])(
            partial(figures.draw_diagrams, beam=beam, shear=V, moment=M, peak=found)
        )
        for force in (V, M):
            force.add_routes(V)
            if force.is_asked:
                force.add_mistakes(V)
                force.add_reversed_signs(found or ())
                force.prefer_visible_values()
                writer.add_diagram(self._parts(force, found if force is M else None))
        self._carry_misreadings(V, M)
        return {s.name: s for s in (*V.values.values(), *M.values.values(), *(found or ()))}

    def _show_cut(self, segment: int) -> None:
        slots = cut_equations(self._beam, segment, self._writer.tex)
        self._problem.solution_figure(filled(DESCRIPTIONS["cut"], **slots))(
            partial(figures.draw_cut, beam=self._beam, segment=segment)
        )
        self._problem.remark(filled(NOTES["cut"], **slots))

    def _carry_misreadings(self, *forces: InternalForce) -> None:
        """Each extends the mistake of the same id, which changed only the reactions."""

        def formulas(beam: LoadedBeam) -> dict[Symbol, Formula]:
            values = {s: f for force in forces for s, f in force.formulas(beam).items()}
            return reaction_formulas(beam) | values

        for id, slots, misread in misreadings(self._beam):
            name_mistake(self._writer, id, slots, changed(formulas(self._beam), formulas(misread)))

    def _parts(self, force: InternalForce, peak: tuple[Symbol, Symbol] | None) -> DiagramParts:
        beam = self._beam
        whole, scale = beam.span(0, len(beam.lengths)), force_scale(beam)
        sketch = [(kind, at, at) for at, kind in self._supports.items()]
        sketch += [
            (p.direction, p.station, p.station) for p in beam.point_loads if not p.is_reaction
        ]
        sketch += [(w.shape, w.first, w.last) for w in beam.distributed_loads]
        return DiagramParts(
            force.kind,
            beam.stations,
            beam.lengths,
            tuple(force.rows),
            scale * whole / 4 if force.is_moment else scale,
            tuple(step.name for step in peak or ()),
            tuple(sketch),
        )

    def _add(self, load: Load) -> None:
        if self._reactions:
            raise InputError("The reactions are calculated already. Move this load above them.")
        self._beam = self._beam.with_loads(load)

    def _station(self, letter: str) -> int:
        return self._beam.stations.index(_one_of(letter, *self._beam.stations))

    def _stretch(self, letters: str) -> tuple[int, int]:
        stations = list(map(self._station, letters)) if isinstance(letters, str) else []
        if len(stations) != 2 or stations[0] >= stations[1]:
            raise InputError('Name two stations, from left to right, such as "AB".')
        return stations[0], stations[1]

    def _peak_segment(self, letters: str, is_moment_asked: bool) -> int | None:
        if not letters:
            return None
        first, last = self._stretch(letters)
        if last - first > 1 or not self._beam.load_on(first) or not is_moment_asked:
            raise InputError(
                "A peak belongs to the moment diagram. It lies between two neighbouring stations, "
                "under a distributed load."
            )
        return first

    def _checked_supports(self, supports: Mapping[str, str]) -> dict[int, str]:
        pairs = supports.items() if isinstance(supports, Mapping) else ()
        found = dict(sorted((self._station(at), kind) for at, kind in pairs))
        is_cantilever = found in ({0: "fixed"}, {len(self._beam.lengths): "fixed"})
        if not is_cantilever and sorted(found.values()) != ["pin", "roller"]:
            raise InputError(
                'Give a pin and a roller, as in {"A": "pin", "C": "roller"}, or one wall at an '
                'end of the beam, as in {"A": "fixed"}.'
            )
        return found


def _one_of(word: str, *known: str) -> str:
    if word not in known:
        listed = ", ".join(f'"{each}"' for each in known)
        raise InputError(f'"{word}" cannot be used here. Write one of {listed}.')
    return word

"""A beam's shear and moment diagrams as steps: two values and a shape for each segment."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exgen.model.pieces.diagrams.reactions import name_mistake
from exgen.model.pieces.diagrams.sentences import NOTES, REASONS, RULES, SHAPES, TITLES
from exgen.model.pieces.diagrams.statics import Cut, LoadedBeam, total
from exgen.model.pieces.sentences import filled
from exgen.model.pieces.writer import Writer
from grader.quantities.formula import Formula, Symbol, apply, equals, names_in, rewrite
from grader.quantities.functions import maximum

WEIGHTS = {"calculated": 1, "copied": 0.3, "curved": 0.2, "repeated": 0.1, "obvious": 0.05}
"""What can be guessed earns little: a zero, a straight line, or the value in the box before."""
_LEAST_VISIBLE = 0.06
_SHEAR_SHAPES = {"none": 0, "uniform": 1, "rising": 2, "falling": 3}


class Equation(NamedTuple):
    formula: Formula
    note: str
    worth: str


class InternalForce:
    """The shear force or the bending moment along one beam."""

    def __init__(self, writer: Writer, beam: LoadedBeam, is_moment: bool, is_asked: bool) -> None:
        self._writer, self._problem, self._beam = writer, writer.problem, beam
        self.is_moment, self.is_asked = is_moment, is_asked
        self.kind, self._letter = ("moment", "M") if is_moment else ("shear", "V")
        self.values: dict[Cut, Symbol] = {}
        self._curves: list[Symbol] = []
        self.rows: list[tuple[str, ...]] = []

    def declare_segment(self, segment: int) -> None:
        start, end = (self._declare_value(Cut(segment, at_end)) for at_end in (False, True))
        if self.is_asked:
            self.rows.append((start.name, end.name, self._declare_shape(segment).name))

    def formulas(self, beam: LoadedBeam) -> dict[Symbol, Formula]:
        """The printed formulas, for this beam or for a student's misreading of it."""
        return {step: self._equation(beam, cut).formula for cut, step in self.values.items()}

    def _declare_value(self, cut: Cut) -> Symbol:
        at, side = self._beam.stations[cut.station], "left" if cut.is_at_end else "right"
        formula, note, worth = self._equation(self._beam, cut)
        title = filled(TITLES[f"{self.kind}-{side}"], at=at)
        unit = self._writer.unit("kN*m" if self.is_moment else "kN")
        arguments = f"{self._letter}_{at}_{side}", formula, unit, title
        if self.is_asked:
            positive = "sagging" if self.is_moment else ["up", "clockwise"]
            step = self._problem.ask(
                *arguments, note=note, weight=WEIGHTS[worth], positive=positive
            )
            self._writer.rule(step, self._rule(cut))
        else:
            step = self._problem.step(*arguments, note=note)
        if equals(formula, 0):
            self._writer.hide_formula(step)
        self.values[cut] = step
        return step

    def _equation(self, beam: LoadedBeam, cut: Cut) -> Equation:
        """The shortest working. A value that repeats an answer is written as that answer, because
        the marker credits a repeated wrong number only along a printed formula."""
        sides = {
            "left": beam.from_left(cut, self.is_moment),
            "right": beam.from_right(cut, self.is_moment),
        }
        if any(equals(formula, 0) for formula in sides.values()):
            zero = next(formula for formula in sides.values() if equals(formula, 0))
            return Equation(zero, self._rule(cut), "obvious")
        change, before = self._change(beam, cut), self._before(cut)
        if before is not None and change is not None and equals(change, 0):
            return Equation(before, self._rule(cut), "repeated")
        reactions = {load.size.name for load in beam.point_loads if load.is_reaction}
        for side, formula in sides.items():
            if isinstance(formula.args[0] if formula.op == "neg" else formula, Symbol):
                return Equation(formula, NOTES[f"{self.kind}-{side}"], "copied")
        side = "right" if beam.is_cut_from_right(cut.segment) else "left"
        side = next((s for s, f in sides.items() if reactions.isdisjoint(names_in(f))), side)
        if side == "left" and before is not None and change is not None:
            return Equation(before + change, self._rule(cut), "calculated")
        return Equation(sides[side], NOTES[f"{self.kind}-{side}"], "calculated")

    def _before(self, cut: Cut) -> Symbol | None:
        return self.values.get(Cut(cut.segment - (not cut.is_at_end), not cut.is_at_end))

    def _change(self, beam: LoadedBeam, cut: Cut) -> Formula | None:
        """From the value before this one, if the loads alone give it."""
        if not cut.is_at_end:
            return total([load.jump for load in beam.loads_at(cut.station, self.is_moment)])
        return None if self.is_moment else -beam.shear_drop(cut.segment)

    def _rule(self, cut: Cut) -> str:
        beam = self._beam
        has_jump = bool(beam.loads_at(cut.station, self.is_moment))
        if cut.station in (0, len(beam.lengths)) and not has_jump:
            id = "free-end"
        elif not cut.is_at_end:
            id = "jump" if has_jump else "no-jump"
        else:
            id = "change" if self.is_moment or beam.load_on(cut.segment) else "none"
        slots = beam.ends(cut.segment) | {"at": beam.stations[cut.station]}
        return filled(RULES[f"{self.kind}-{id}"], **slots)

    def _declare_shape(self, segment: int) -> Symbol:
        beam, load = self._beam, self._beam.load_on(segment)
        length, ends = beam.lengths[segment], beam.ends(segment)
        loading = load.shape if load else "none"
        right = (2 if load else 1) if self.is_moment else _SHEAR_SHAPES[loading]
        # A condition that always holds, and not True, which would shuffle the options.
        conditions = [length > 0 if index == right else length < 0 for index in range(len(SHAPES))]
        if self.is_moment and not load:
            conditions[0] = self._has_no_shear(segment)
        rule = filled(
            RULES["moment-loaded" if self.is_moment and load else f"{self.kind}-{loading}"], **ends
        )
        shape = self._problem.choose(
            f"{self._letter}_{ends['start']}{ends['end']}_shape",
            filled(TITLES[f"{self.kind}-shape"], **ends),
            dict(zip(SHAPES, conditions, strict=True)),
            note=rule,
            show_condition=False,
            weight=WEIGHTS["curved" if right > 1 else "obvious"],
        )
        self._writer.rule(shape, rule)
        if right > 1:
            self._curves.append(shape)
        if self.is_moment and load:
            straight = apply("first", *(conditions[index] for index in (0, 2, 1, 3)))
            name_mistake(self._writer, "moment-drawn-straight", ends, {shape: straight})
        return shape

    def _has_no_shear(self, segment: int) -> Formula:
        """In the givens alone, so that no rounding can change it."""
        beam, cut = self._beam, Cut(segment, False)
        shear = self._writer.in_givens(beam.from_left(cut, is_moment=False))
        if equals(shear, 0) or equals(beam.from_right(cut, is_moment=False), 0):
            return beam.lengths[segment] > 0
        return abs(shear) < self._writer.in_givens(force_scale(beam)) * 1e-9

    def add_routes(self, shear: "InternalForce") -> None:
        beam, cuts = self._beam, list(self.values)
        printed = self.formulas(beam)
        for index, (cut, step) in enumerate(self.values.items()):
            routes = [beam.from_left(cut, self.is_moment), beam.from_right(cut, self.is_moment)]
            if (before := self._before(cut)) is not None:
                routes += [before + change for change in self._changes(cut, shear)]
            for later in cuts[index + 1 : index + 2]:
                routes += [self.values[later] - change for change in self._changes(later, shear)]
            distinct = {repr(route): route for route in routes if not equals(route, 0)}
            distinct.pop(repr(printed[step]), None)
            for route in distinct.values():
                self._problem.route(step, route)

    def _changes(self, cut: Cut, shear: "InternalForce") -> Iterator[Formula]:
        """The ways to the difference from the value before: for a moment, the shear's area."""
        if (change := self._change(self._beam, cut)) is not None:
            yield change
            return
        start, end = shear.values[Cut(cut.segment, False)], shear.values[cut]
        length, load = self._beam.lengths[cut.segment], self._beam.load_on(cut.segment)
        yield start * length - self._beam.moment_drop(cut.segment)
        if not load:
            yield end * length
        elif load.shape == "uniform":
            yield (start + end) * length / 2
        else:
            flat, steep = (start, end) if load.shape == "rising" else (end, start)
            yield (2 * flat + steep) * length / 3

    def add_mistakes(self, shear: "InternalForce") -> None:
        beam, writer, printed = self._beam, self._writer, self.formulas(self._beam)
        for cut, step in self.values.items():
            before, change = self._before(cut), self._change(beam, cut)
            if before is None or equals(printed[step], 0):
                continue
            ends, at = beam.ends(cut.segment), {"at": beam.stations[cut.station]}
            if change is None and beam.load_on(cut.segment):
                straight = shear.values[Cut(cut.segment, False)] * beam.lengths[cut.segment]
                name_mistake(writer, "moment-straight", ends, {step: before + straight})
            elif change is None or equals(change, 0):
                continue
            elif cut.is_at_end:
                name_mistake(writer, "shear-change-missing", ends, {step: before})
            else:
                name_mistake(writer, f"{self.kind}-jump-missing", at, {step: before})
                name_mistake(writer, f"{self.kind}-jump-reversed", at, {step: before - change})

    def add_reversed_signs(self, later: Sequence[Symbol]) -> None:
        """A student who takes the other sign convention keeps to it in the `later` steps too."""
        writer, own = self._writer, set(self.values.values())
        swaps = {}
        for step in (*self.values.values(), *later):
            formula = writer.formula_of(step)
            as_meant = rewrite(formula, lambda node: -node if node in own else None)
            is_of_this_kind = step.dimension == next(iter(own)).dimension
            wrong = -as_meant if is_of_this_kind else as_meant
            if repr(wrong) != repr(formula) and not equals(formula, 0):
                swaps[step] = wrong
        for shape in self._curves:
            *straight, to_positive, to_negative = writer.formula_of(shape).args
            swaps[shape] = apply("first", *straight, to_negative, to_positive)
        name_mistake(writer, f"{self.kind}-signs-reversed", {}, swaps)

    def prefer_visible_values(self) -> None:
        """A value that is nearly zero would have a wide band, and could be guessed."""
        printed = self.formulas(self._beam)
        sizes = [abs(step) for step, formula in printed.items() if not equals(formula, 0)]
        for size in sizes:
            is_visible = size >= _LEAST_VISIBLE * maximum(*sizes)
            self._problem.prefer((size <= 0) | is_visible, REASONS["visible"])


def force_scale(beam: LoadedBeam) -> Formula:
    """About the greatest shear force that the loads could cause, whatever the supports."""
    whole = beam.span(0, len(beam.lengths))
    applied = [load for load in beam.point_loads if not load.is_reaction]
    forces = [abs(load.size) / whole if load.is_couple else abs(load.size) for load in applied]
    return total(forces + [beam.area(load) for load in beam.distributed_loads])

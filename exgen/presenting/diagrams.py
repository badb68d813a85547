"""The diagrams that a question asks for: which of its parts fill each, and what the table says."""

from collections.abc import Mapping
from itertools import accumulate
from math import floor, log10

from exgen.model.declaring.declarations import DiagramParts
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.batch import Batch, column
from exgen.presenting.question import Diagram
from exgen.translation import Translator, translatable
from grader.quantities.evaluation import evaluate

_TITLES = {
    "shear": ("V", translatable("Shear force diagram")),
    "moment": ("M", translatable("Bending moment diagram")),
    "axial": ("N", translatable("Axial force diagram")),
    "torque": ("T", translatable("Torque diagram")),
}
_STEPPED = translatable("Give the value in each segment, with its sign.")
_VARYING = translatable(
    "For each segment, give the value just inside each end, with its sign, and the shape between "
    "them. A curve bulges to the positive or to the negative side of the straight line that joins "
    "its ends."
)
_SIDES = {
    False: translatable("Positive values are drawn above the axis."),
    True: translatable("Positive values are drawn below the axis."),
}


def asked_diagrams(exercise: Exercise, batch: Batch, tr: Translator) -> list[tuple[Diagram, ...]]:
    """Each variant's. If a lecturer leaves out a part of a diagram, the rest are ordinary parts."""
    letters = {part.name: part.letter for part in exercise.entry.parts}
    asked = [
        parts
        for parts in exercise.problem.declared.diagrams
        if all(name in letters for row in parts.rows for name in row)
    ]
    columns = [_diagrams(exercise, batch, parts, letters, parts is asked[0], tr) for parts in asked]
    return list(zip(*columns, strict=True)) or [()] * len(batch)


def _diagrams(
    exercise: Exercise,
    batch: Batch,
    parts: DiagramParts,
    letters: Mapping[str, str],
    is_first: bool,
    tr: Translator,
) -> list[Diagram]:
    (symbol, title), unit = _TITLES[parts.kind], exercise.chain.unit_of(parts.rows[0][0])
    peak = parts.peak if all(name in letters for name in parts.peak) else ()
    metres = exercise.chain.unit_of(peak[0]).size if peak else 1
    lengths = zip(*((batch.si[each.name] / metres).tolist() for each in parts.lengths), strict=True)
    scales = column(evaluate(parts.scale, batch.si), len(batch)) / unit.size
    is_downward = parts.kind == "moment" and exercise.conventions.moment_side == "tension"
    is_stepped = len(parts.rows[0]) == 1
    how_to_fill = [_STEPPED if is_stepped else _VARYING] if is_first else []
    columns = [tr("Value")] if is_stepped else [tr("Left end"), tr("Right end"), tr("Shape")]
    return [
        Diagram(
            title=tr(title),
            notes=tuple(map(tr, (*how_to_fill, _SIDES[is_downward]))),
            headings=(tr("Segment"), *columns),
            symbol=symbol,
            stations=parts.stations,
            places=tuple(round(x, 9) for x in accumulate(own, initial=0.0)),
            rows=tuple(tuple(letters[name] for name in row) for row in parts.rows),
            peak=tuple(letters[name] for name in peak),
            scale=round_above(scale or 10),
            is_downward=is_downward,
            sketch=parts.sketch,
        )
        for own, scale in zip(lengths, scales.tolist(), strict=True)
    ]


def round_above(size: float) -> float:
    """The next of 1, 1.5, 2, 3, 5 and 8 times a power of ten."""
    power = 10.0 ** floor(log10(size))
    multiples = (float(f"{factor * power:.3g}") for factor in (1, 1.5, 2, 3, 5, 8, 10))
    return next(multiple for multiple in multiples if multiple >= size * (1 - 1e-9))

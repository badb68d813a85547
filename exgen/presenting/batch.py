"""The values of several variants, worked out together. Each is a column, with a row a variant."""

from collections.abc import Collection, Sequence
from functools import cached_property, lru_cache

import numpy as np

from exgen.model.exercises.exercise import Exercise
from exgen.presenting.prose import Shown, shown_option
from exgen.presenting.tex import tex_writer
from exgen.translation import ENGLISH, Translator
from grader.keys.key import Variant
from grader.quantities.evaluation import Numbers
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES, quantity_text


class Batch:
    def __init__(
        self, exercise: Exercise, variants: Sequence[Variant], tr: Translator = ENGLISH
    ) -> None:
        """The variants are of one entry."""
        self.variants, self._exercise, self._chain = variants, exercise, exercise.chain
        self._tr = tr
        unit_of = variants[0].entry.chain.unit_of
        inputs = {
            name: np.array([v.inputs[name] for v in variants]) * unit_of(name).size
            for name in variants[0].inputs
        }
        self.si = {
            name: column(values, len(variants))
            for name, values in self._chain.evaluate(inputs).items()
        }
        self._printed = {name: values.tolist() for name, values in self.si.items()}
        for name, answer in variants[0].answers.items():
            # The key's stored figures, or a tie might round differently.
            if name in self.si and not answer.options:
                size = self._chain.unit_of(name).size
                self._printed[name] = [v.answers[name].value * size for v in variants]
        self._shown: dict[str, list[Shown]] = {}

    def __len__(self) -> int:
        return len(self.variants)

    @cached_property
    def authors_values(self) -> list[dict[str, float]]:
        """Each variant's, as its figures see them."""
        names = self._printed.keys()
        signs, zeros = _conversions(self._exercise, tuple(names))
        table = np.array(list(self._printed.values())).T * signs + zeros
        return [dict(zip(names, row, strict=True)) for row in table.tolist()]

    def shown(self, name: str) -> list[Shown]:
        if name not in self._shown:
            self._shown[name] = [
                _shown(self._exercise, name, si, options, self._tr)
                for si, options in zip(self._printed[name], self._options(name), strict=True)
            ]
        return self._shown[name]

    def rows(self, names: Collection[str]) -> list[dict[str, Shown]]:
        """Each variant's values of these, for a text."""
        columns = [(name, self.shown(name)) for name in names]
        return [{name: shown[row] for name, shown in columns} for row in range(len(self))]

    def results(self, step: str) -> list[str]:
        """A numeric step's values in LaTeX."""
        unit = self._chain.unit_of(step)
        write = tex_writer(unit, unit, self._exercise.conventions.decimal)
        return [write(si / unit.size, SHOWN_FIGURES) for si in self._printed[step]]

    def _options(self, name: str) -> list[tuple[str, ...]]:
        if given := self._chain.givens.get(name):
            return [given.options] * len(self)
        return [v.answers[name].options if name in v.answers else () for v in self.variants]


def column(values: Numbers, count: int) -> Numbers:
    """An array of floats, even for a formula that is the same in every variant."""
    if isinstance(values, np.ndarray) and values.ndim:
        return values.astype(float, copy=False)
    return np.full(count, values, dtype=float)


@lru_cache(maxsize=256)
def _conversions(exercise: Exercise, names: tuple[str, ...]) -> tuple[Numbers, Numbers]:
    """What `authors_value` multiplies each by, and adds."""
    signs, zeros = map(exercise.sign_of, names), (exercise.authors_value(n, 0) for n in names)
    return np.array(list(signs)), np.array(list(zeros))


@lru_cache(maxsize=4096)
def _shown(
    exercise: Exercise, name: str, si: float, options: tuple[str, ...], tr: Translator
) -> Shown:
    authors = exercise.authors_value(name, si)
    if options:
        return shown_option(name, authors, options[int(si)], tr)
    unit, decimal = exercise.chain.unit_of(name), exercise.conventions.decimal
    figures = EXACT_FIGURES if name in exercise.chain.givens else SHOWN_FIGURES
    text = quantity_text(si / unit.size, unit, figures, decimal)
    tex = tex_writer(unit, unit, decimal)(si / unit.size, figures)
    return Shown(name, authors, text, tex, is_option=False)

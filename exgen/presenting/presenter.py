"""Deriving a variant's statement, figures and worked solution from its exercise's chain.

Each piece is made for a whole batch of variants before the next, so what they share is done once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import repeat, starmap

import numpy as np

from exgen.drawing import Figure, Picture
from exgen.model.banks.loading import STATEMENT
from exgen.model.declaring.author_errors import AuthorError, reporting_line
from exgen.model.declaring.declarations import Calculated, Illustration, PartsTable, Remark
from exgen.model.declaring.values import Values
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.batch import Batch
from exgen.presenting.diagrams import asked_diagrams
from exgen.presenting.equations import Equation, Layout
from exgen.presenting.outline import Piece, outline
from exgen.presenting.proofreading import maths_slip
from exgen.presenting.prose import Prose
from exgen.presenting.question import Block, Hint, Paragraph, Prompt, Question, Table, Working
from exgen.presenting.tex import quantity_tex
from exgen.translation import ENGLISH, Translator
from grader.keys.key import Variant
from grader.quantities.formula import Formula
from grader.quantities.numerals import SHOWN_FIGURES


class Presenter:
    """Make one for an exercise and keep it: it caches all that its variants share."""

    def __init__(self, exercise: Exercise, tr: Translator = ENGLISH) -> None:
        self._tr = tr = tr.for_problem(exercise.problem.id)
        self._exercise, self._chain = exercise, exercise.chain
        self._declared = exercise.problem.declared
        self._decimal = exercise.conventions.decimal
        self._symbols = {name: tr.maths(item.tex) for name, item in self._declared.named.items()}
        for item in self._declared.named.values():
            if slip := maths_slip(item.tex, in_python=True):
                raise AuthorError(f"{item.place}: {slip}")
        self._letters = {part.name: part.letter for part in exercise.entry.parts}
        self._steps = {n: s for n, s in self._declared.named.items() if isinstance(s, Calculated)}
        tables = (item for item in self._declared.working if isinstance(item, PartsTable))
        self._table_of = {name: t for t in tables for column in t.columns for name in column}
        needed = frozenset(self._chain.needed_for(self._letters))
        self._facts = {"units": exercise.conventions.units, "needed": needed, **self._chain.cases}
        self._hinted: dict[str, list[str]] = {}  # For each part, the steps since the one before.
        left = set(self._chain.steps)
        for name in self._letters:
            own = left & self._chain.needed_for([name])
            self._hinted[name] = [step for step in self._chain.steps if step in own]
            left -= own
        self._prose: dict[tuple[str, str, bool], Prose] = {}
        self._equations: dict[tuple[str, Formula], Equation] = {}
        pieces = outline(exercise, lambda text, place: self._template(text, place, True))
        self._outline = self._declared.with_right_pictures(pieces)

    def question(
        self, variant: Variant, *, figures: bool = True, solution: bool = True
    ) -> Question:
        return self.questions([variant], figures=figures, solution=solution)[0]

    def questions(
        self, variants: Sequence[Variant], *, figures: bool = True, solution: bool = True
    ) -> list[Question]:
        """For one or more variants of one entry. Much quicker than one at a time."""
        problem, figure = self._exercise.problem, self._declared.figure
        with np.errstate(all="ignore"):
            batch = Batch(self._exercise, variants, self._tr)
            place = str(problem.folder / STATEMENT)
            statements = self._texts(problem.statement, place, batch, secret=False)
            pictures: Sequence[Picture | None] = [None] * len(batch)
            if figure and figures:
                pictures = self._pictures(figure, batch, secret=False)
            prompts = list(self._prompts(batch, figures))
            diagrams = asked_diagrams(self._exercise, batch, self._tr)
            blocks = [self._blocks(piece, batch, figures) for piece in self._outline if solution]
        return [
            Question(
                self._tr(problem.title),
                variant.code,
                statements[row],
                pictures[row],
                tuple([each[row] for each in prompts]),
                tuple([block for each in blocks if (block := each[row])]),
                diagrams[row],
            )
            for row, variant in enumerate(variants)
        ]

    def _template(self, source: str, place: str, secret: bool) -> Prose:
        """Text that is not `secret` is part of the question, and may print only givens."""
        if (source, place, secret) not in self._prose:
            names = self._symbols.keys() if secret else self._chain.givens.keys()
            self._prose[source, place, secret] = Prose(
                self._tr.prose(source),
                place,
                names,
                self._decimal,
                self._facts,
                bool(self._chain.cases),
            )
        return self._prose[source, place, secret]

    def _texts(self, source: str, place: str, batch: Batch, secret: bool = True) -> list[str]:
        prose = self._template(source, place, secret)
        if not prose.names_used:
            return [prose.markdown({})] * len(batch)
        return list(map(prose.markdown, batch.rows(prose.names_used)))

    def _titles(self, name: str, batch: Batch) -> list[str]:
        return self._texts(self._steps[name].title, self._steps[name].place, batch, secret=False)

    def _layouts(self, name: str, batch: Batch) -> list[Layout]:
        """One for each variant, or none if the step shows no formula."""
        step = self._chain.steps[name]
        if step.formula is None or not self._steps[name].show_formula:
            return []
        if not step.is_choice:
            return self._equation(name, step.formula).layouts(batch)
        options = list(map(int, batch.si[name].tolist()))
        layouts = {
            option: self._equation(name, step.formula.args[option]).layouts(batch)
            for option in set(options)
        }
        return [layouts[option][row] for row, option in enumerate(options)]

    def _equation(self, name: str, formula: Formula) -> Equation:
        if (name, formula) not in self._equations:
            self._equations[name, formula] = Equation(
                formula, self._chain.unit_of(name), self._chain, self._symbols, self._decimal
            )
        return self._equations[name, formula]

    def _prompts(self, batch: Batch, figures: bool) -> Iterator[list[Prompt]]:
        for name, letter in self._letters.items():
            columns = (self._hints(step, batch) for step in self._hinted[name])
            options = [self._options(variant.answers[name].options) for variant in batch.variants]
            rows = list(
                zip(self._titles(name, batch), options, *filter(None, columns), strict=True)
            )
            unit = self._chain.unit_of(name)
            asked_in = ("× " if unit.power_of_ten else "") + unit.pretty
            symbol = "" if options[0] else self._symbols[name]
            distinct = {
                row: Prompt(
                    name, letter, row[0], symbol, asked_in, row[1], tuple(starmap(Hint, row[2:]))
                )
                for row in set(rows)
            }
            prompts = [distinct[row] for row in rows]
            if figures and self._steps[name].pictures:
                drawn = zip(prompts, self._option_pictures(name, batch), strict=True)
                prompts = [replace(prompt, pictures=pictures) for prompt, pictures in drawn]
            yield prompts

    def _options(self, options: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(self._tr.label, options))

    def _option_pictures(self, name: str, batch: Batch) -> Iterator[tuple[Picture, ...]]:
        """For each variant, in the order in which it shows them."""
        options = self._steps[name].pictures
        drawn = [self._pictures(option.illustration, batch, secret=False) for option in options]
        places = np.array([batch.si[option.placed_by] for option in options])
        for row in range(len(batch)):
            yield tuple(drawn[index][row] for index in np.argsort(places[:, row]))

    def _hints(self, name: str, batch: Batch) -> list[tuple[str, str]]:
        """The title and formula for each variant, or none."""
        # The condition shown for a choice is that of its right option, so it is no mere hint.
        layouts = [] if self._chain.steps[name].is_choice else self._layouts(name, batch)
        if not layouts:
            return []
        titles = self._titles(name, batch)
        # A cell's own title is only its row's, which says little away from the table.
        if table := self._table_of.get(name):
            above = self._texts(table.title, table.place, batch, secret=False)
            titles = list(map("{}: {}".format, above, titles))
        formulas = {each: f"{self._symbols[name]} = {each.in_symbols}" for each in set(layouts)}
        return list(zip(titles, map(formulas.__getitem__, layouts), strict=True))

    def _blocks(self, piece: Piece, batch: Batch, figures: bool) -> Sequence[Block | None]:
        match piece:
            case str():
                return self._workings(piece, batch)
            case PartsTable():
                return self._tables(piece, batch)
            case Remark():
                texts = self._texts(piece.text, piece.place, batch)
                return [Paragraph(text) if text else None for text in texts]
        return self._pictures(piece, batch, secret=True) if figures else [None] * len(batch)

    def _workings(self, name: str, batch: Batch) -> list[Working]:
        step, symbol, layouts = self._steps[name], self._symbols[name], self._layouts(name, batch)
        lines: list[tuple[str, ...]] = [()] * len(batch)
        for layout in dict.fromkeys(layouts):
            rows = [row for row, own in enumerate(layouts) if own is layout]
            # A product named after its factors would read EI = E I.
            first = "" if layout.in_symbols.replace(r"\,", "") == symbol else layout.in_symbols
            for row, numbers in zip(rows, layout.in_numbers(batch, rows, name), strict=True):
                lines[row] = (first, *numbers)
        if step.choices:
            symbol, conclusions = "", [shown.text for shown in batch.shown(name)]
            lines = [tuple(map(self._tr.maths, own)) for own in lines]  # Their "and" and "or".
        else:
            conclusions = [""] * len(batch)
            lines = [(*own, last) for own, last in zip(lines, batch.results(name), strict=True)]
        letter, titles = self._letters.get(name, ""), self._titles(name, batch)
        notes = self._texts(step.note, step.note_place or step.place, batch)
        return [
            Working(name, letter, title, note, symbol, tuple(filter(None, dict.fromkeys(own))), end)
            for title, note, own, end in zip(titles, notes, lines, conclusions, strict=True)
        ]

    def _tables(self, table: PartsTable, batch: Batch) -> list[Table]:
        header = [""]
        for symbol, names in zip(table.column_symbols, table.columns, strict=True):
            symbol, unit = self._tr.maths(symbol), self._chain.unit_of(names[0]).pretty
            header.append(f"${symbol}$ ({unit})" if unit else f"${symbol}$")
        rows = []
        for row, source in enumerate(table.row_titles):
            titles = [f"{row + 1}: {title}" for title in self._texts(source, table.place, batch)]
            cells = [self._cells(names[row], batch) for names in table.columns]
            rows.append(zip(titles, *cells, strict=True))
        titles, notes = (
            self._texts(text, table.place, batch) for text in (table.title, table.note)
        )
        return list(map(Table, titles, notes, repeat(tuple(header)), zip(*rows, strict=True)))

    def _cells(self, name: str, batch: Batch) -> list[str]:
        numbers = (batch.si[name] / self._chain.unit_of(name).size).tolist()
        values = [quantity_tex(number, None, SHOWN_FIGURES, self._decimal) for number in numbers]
        formulas = [layout.in_symbols for layout in self._layouts(name, batch)] or values
        return [
            f"${value}$" if formula == value else f"${formula} = {value}$"
            for formula, value in zip(formulas, values, strict=True)
        ]

    def _pictures(self, illustration: Illustration, batch: Batch, secret: bool) -> list[Picture]:
        exercise, problem = self._exercise, self._exercise.problem
        prose = self._template(illustration.alt, illustration.place, secret)
        alts = list(map(prose.plain, batch.rows(prose.names_used)))
        figures = []
        with reporting_line(problem.file, illustration.place):
            for authors in batch.authors_values:
                values = Values(exercise, authors, solved=secret)
                figures.append(Figure(values, problem.folder, translate=self._tr.label))
                illustration.draw(figures[-1], values)
            return list(map(Figure.render, figures, alts))

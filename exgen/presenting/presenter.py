"""Deriving a variant's statement, figures and worked solution from its exercise's chain."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exgen.drawing import Figure, Picture
from exgen.model.bank import STATEMENT
from exgen.model.blame import AuthorError, blaming
from exgen.model.declarations import Calculated, Illustration, PartsTable, Remark
from exgen.model.exercise import Exercise
from exgen.model.values import Values
from exgen.presenting.equations import Equation, Layout
from exgen.presenting.outline import outline
from exgen.presenting.proofreading import maths_slip
from exgen.presenting.prose import Prose, Shown
from exgen.presenting.question import Block, Hint, Paragraph, Prompt, Question, Table, Working
from exgen.presenting.tex import quantity_tex
from grader.keys.key import Variant
from grader.quantities.formula import sharing_formulas
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES, quantity_text


@dataclass(frozen=True)
class _Solved:
    variant: Variant
    si: dict[str, float]
    shown: dict[str, Shown]


class Presenter:
    """Make one for an exercise and keep it: it caches all that its variants share."""

    def __init__(self, exercise: Exercise) -> None:
        self._exercise, self._chain = exercise, exercise.chain
        self._declared = exercise.problem.declared
        self._decimal = exercise.conventions.decimal
        self._symbols = {name: item.tex for name, item in self._declared.named.items()}
        for item in self._declared.named.values():
            if slip := maths_slip(item.tex, in_python=True):
                raise AuthorError(f"{item.place}: {slip}")
        self._letters = {part.name: part.letter for part in exercise.entry.parts}
        self._steps = {n: s for n, s in self._declared.named.items() if isinstance(s, Calculated)}
        tables = (item for item in self._declared.working if isinstance(item, PartsTable))
        self._table_of = {name: t for t in tables for column in t.columns for name in column}
        needed = frozenset(self._chain.needed_for(self._letters))
        self._facts = {"units": exercise.conventions.units, "needed": needed}
        self._prose: dict[tuple[str, str, bool], Prose] = {}
        self._equations: dict[tuple[str, int], Equation] = {}
        self._outline = outline(exercise, lambda text, place: self._template(text, place, True))

    def question(
        self, variant: Variant, *, figures: bool = True, solution: bool = True
    ) -> Question:
        solved = self._solve(variant)
        problem = self._exercise.problem
        place = str(problem.folder / STATEMENT)
        figure = self._declared.figure
        with np.errstate(all="ignore"):
            return Question(
                problem.title,
                variant.code,
                self._text(problem.statement, place, solved, secret=False),
                self._picture(figure, solved, secret=False) if figure and figures else None,
                tuple(self._prompts(solved)),
                tuple(self._solution(solved, figures)) if solution else (),
            )

    def _solve(self, variant: Variant) -> _Solved:
        si = {name: float(v) for name, v in self._chain.evaluate(variant.si_inputs).items()}
        return _Solved(variant, si, {name: self._shown(variant, name, si[name]) for name in si})

    def _shown(self, variant: Variant, name: str, si: float) -> Shown:
        given, answer = self._chain.givens.get(name), variant.answers.get(name)
        options = given.options if given else answer.options if answer else ()
        if answer and not options:  # The key's stored figures, or a tie might round differently.
            si = answer.value * self._chain.unit_of(name).size
        authors = self._exercise.authors_value(name, si)
        if options:
            text = options[int(si)]
            return Shown(name, authors, text, rf"\text{{{text}}}", is_option=True)
        unit, figures = self._chain.unit_of(name), EXACT_FIGURES if given else SHOWN_FIGURES
        number = (si / unit.size, unit, figures, self._decimal)
        return Shown(name, authors, quantity_text(*number), quantity_tex(*number), is_option=False)

    def _template(self, source: str, place: str, secret: bool) -> Prose:
        """Text that is not `secret` is part of the question, and may print only givens."""
        if (source, place, secret) not in self._prose:
            names = self._symbols.keys() if secret else self._chain.givens.keys()
            self._prose[source, place, secret] = Prose(
                source, place, names, self._decimal, self._facts
            )
        return self._prose[source, place, secret]

    def _text(self, source: str, place: str, solved: _Solved, secret: bool = True) -> str:
        return self._template(source, place, secret).markdown(solved.shown)

    def _title(self, name: str, solved: _Solved) -> str:
        return self._text(self._steps[name].title, self._steps[name].place, solved, secret=False)

    def _layout(self, name: str, solved: _Solved) -> Layout | None:
        step = self._chain.steps[name]
        if step.formula is None or not self._steps[name].show_formula:
            return None
        option = int(solved.si[name]) if step.is_choice else -1
        if (name, option) not in self._equations:
            formula = step.formula.args[option] if step.is_choice else step.formula
            self._equations[name, option] = Equation(
                formula, step.unit, self._chain, self._symbols, self._decimal
            )
        return self._equations[name, option].layout(solved.si)

    def _prompts(self, solved: _Solved) -> Iterator[Prompt]:
        hinted: set[str] = set()
        for name, letter in self._letters.items():
            needed = self._chain.needed_for([name]) - hinted
            hinted |= needed
            hints = [self._hint(step, solved) for step in self._chain.steps if step in needed]
            unit, options = self._chain.unit_of(name), solved.variant.answers[name].options
            yield Prompt(
                name,
                letter,
                self._title(name, solved),
                "" if options else self._symbols[name],
                ("× " if unit.power_of_ten else "") + unit.pretty,
                options,
                tuple(hint for hint in hints if hint),
            )

    def _hint(self, name: str, solved: _Solved) -> Hint | None:
        # The condition shown for a choice is that of its right option, so it is no mere hint.
        layout = None if self._chain.steps[name].is_choice else self._layout(name, solved)
        if layout is None:
            return None
        title = self._title(name, solved)
        # A cell's own title is only its row's, which says little away from the table.
        if table := self._table_of.get(name):
            title = f"{self._text(table.title, table.place, solved, secret=False)}: {title}"
        return Hint(title, f"{self._symbols[name]} = {layout.in_symbols}")

    def _solution(self, solved: _Solved, figures: bool) -> Iterator[Block]:
        for item in self._outline:
            match item:
                case str():
                    yield self._working(item, solved)
                case PartsTable():
                    yield self._table(item, solved)
                case Remark() if text := self._text(item.text, item.place, solved):
                    yield Paragraph(text)
                case Illustration() if figures:
                    yield self._picture(item, solved, secret=True)

    def _working(self, name: str, solved: _Solved) -> Working:
        step, layout = self._steps[name], self._layout(name, solved)
        lines = (
            [layout.in_symbols, *layout.in_numbers(solved.si, solved.si[name])] if layout else []
        )
        symbol, conclusion = self._symbols[name], ""
        if lines and lines[0].replace(r"\,", "") == symbol:
            del lines[0]  # A product named after its factors would read EI = E I.
        if step.choices:
            symbol, conclusion = "", solved.shown[name].text
        else:
            lines.append(solved.shown[name].tex)
        return Working(
            name,
            self._letters.get(name, ""),
            self._title(name, solved),
            self._text(step.note, step.note_place or step.place, solved),
            symbol,
            tuple(line for line in dict.fromkeys(lines) if line),
            conclusion,
        )

    def _table(self, table: PartsTable, solved: _Solved) -> Table:
        header = [""]
        for symbol, names in zip(table.column_symbols, table.columns, strict=True):
            unit = self._chain.unit_of(names[0]).pretty
            header.append(f"${symbol}$ ({unit})" if unit else f"${symbol}$")
        titles = (self._text(title, table.place, solved) for title in table.row_titles)
        rows = tuple(
            (f"{row + 1}: {title}", *(self._cell(names[row], solved) for names in table.columns))
            for row, title in enumerate(titles)
        )
        title, note = (self._text(text, table.place, solved) for text in (table.title, table.note))
        return Table(title, note, tuple(header), rows)

    def _cell(self, name: str, solved: _Solved) -> str:
        number = solved.si[name] / self._chain.unit_of(name).size
        value = quantity_tex(number, None, SHOWN_FIGURES, self._decimal)
        layout = self._layout(name, solved)
        if layout is None or layout.in_symbols == value:
            return f"${value}$"
        return f"${layout.in_symbols} = {value}$"

    def _picture(self, illustration: Illustration, solved: _Solved, secret: bool) -> Picture:
        exercise = self._exercise
        template = self._template(illustration.alt, illustration.place, secret)
        alt = template.plain(solved.shown)
        authors = {name: shown.si for name, shown in solved.shown.items()}
        with blaming(exercise.problem.file, illustration.place):
            values = Values(exercise, authors, solved=secret)
            figure = Figure(values, exercise.problem.folder)
            sharing_formulas(illustration.draw, figure, values)
            return figure.render(alt)

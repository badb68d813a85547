"""The practice loop in a terminal, on the same numbered variants as the site."""

import random
import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import cycle

import click

from exgen.markup import maths_to_plain, to_plain
from exgen.model.banks.loading import LoadedProblem
from exgen.presenting.question import Prompt
from exgen.presenting.terminal import prompt_text, solution_text, statement_text
from exgen.presenting.words import words_in
from exgen.site.practice.case_series import CaseSeries
from exgen.site.practice.series import LARGEST_NUMBER, PracticeVariant
from exgen.site.web.boxes import lettered
from exgen.translation import ENGLISH, Translator, locales
from exgen.tutoring.hints import Hint, hints_for
from grader.keys.key import Conventions, MarkingRules, UnitSystem
from grader.marking.scripts import Mark, mark

_WIDTH = 88


class _Quit(Exception):
    pass


def practise(
    problems: Sequence[LoadedProblem],
    units: UnitSystem,
    number: int | None,
    tr: Translator = ENGLISH,
) -> None:
    """Until the student quits or the input ends. `number` picks the first variant."""
    if number is None:
        problems = random.sample(problems, len(problems))
    offered = [problem for problem in problems if units in problem.unit_systems] or problems
    conventions, solved = Conventions(units, decimal=locales.decimal_mark(tr.language)), 0
    try:
        for problem in cycle(offered):
            number = number or random.randint(1, LARGEST_NUMBER)
            draw = CaseSeries(problem, conventions).draw(number)
            assert draw, "nothing is withheld without a homework"
            click.echo("\n" + tr("{problem}, variant {number}", problem=problem.id, number=number))
            exercise = _Attempt(draw.in_language(tr.for_problem(problem.id)))
            try:
                exercise.play()
            finally:
                solved += exercise.is_solved
            number = None
    except _Quit:
        click.echo("\n" + tr("Solved: {number}.", number=solved))


class _Attempt:
    def __init__(self, draw: PracticeVariant) -> None:
        self._variant, self._question = draw.variant, draw.question
        self._lesson, self._tr = draw.lesson, draw.tr
        self._commands = _commands(draw.tr)
        self._help = self._tr(
            "Type an answer, or: {hint}, {skip}, {solution}, {new}, {quit}.", **self._commands
        )
        self._typed: dict[str, str] = {}
        self.is_solved = False

    def play(self) -> None:
        tr, question, words = self._tr, self._question, words_in(self._tr)
        click.echo(statement_text(question, self._variant, words))
        _say(words.rule(self._variant.entry.conventions), indent="")
        if question.figure:
            _say(tr("Figure: {description}", description=question.figure.alt), indent="")
        click.echo(f"\n{self._help}")
        request = next(filter(None, map(self._ask, question.prompts)), "")
        if not request:
            right = sum(each.verdict == "correct" for each in self._marks())
            parts = len(question.prompts)
            self.is_solved = right == parts
            click.echo("\n" + tr("{right} of {parts} correct.", right=right, parts=parts))
            label = tr("Press Enter for another, or type {solution} or {quit}", **self._commands)
            request = self._read(label).lower()
        if request == "solution":
            click.echo(f"\n{solution_text(question)}\n")
            self._read(tr("Press Enter for another, or type {quit}", **self._commands))

    def _ask(self, prompt: Prompt) -> str:
        """Returns "new" or "solution" if the student leaves the problem for that."""
        click.echo(f"\n{prompt_text(prompt)}")
        label = maths_to_plain(prompt.symbol) if prompt.symbol else self._tr("Option")
        part = next(each for each in self._lesson.parts if prompt.name in each.names)
        hints = (hint for hint in hints_for(self._lesson, part) if hint.kind != "picture")
        no_more = self._tr(
            "There are no more hints. Type {solution} to see the working.", **self._commands
        )
        while True:
            typed = self._read(f"{label} [{prompt.unit}]" if prompt.unit else label)
            match typed.lower():
                case "new" | "solution" as request:
                    return request
                case "skip":
                    return ""
                case "" | "help":
                    _say(self._help)
                case "hint" | "?":
                    hint = next(hints, None)
                    for line in _lines_of(hint) if hint else [no_more]:
                        _say(line)
                case _ if self._accepts(prompt, typed):
                    return ""

    def _accepts(self, prompt: Prompt, typed: str) -> bool:
        tr, earlier = self._tr, self._typed
        # The marker knows the options only in English.
        options = dict(
            zip(
                map(str.casefold, prompt.options),
                lettered(self._variant.answers[prompt.name].options),
                strict=True,
            )
        )
        self._typed = {**earlier, prompt.name: options.get(typed.casefold(), typed)}
        result = next(each for each in self._marks() if each.part.name == prompt.name)
        if result.verdict == "unreadable":
            self._typed = earlier
            _say(tr(result.feedback))
            return False
        is_right = result.verdict in ("correct", "follow-through")
        reading = tr("Read as {reading}.", reading=tr(result.read_as))
        _say(f"{reading} {tr(result.feedback)}")
        if not is_right:
            _say(tr("Try again, or type {skip} to carry on with this value.", **self._commands))
        return is_right

    def _marks(self) -> tuple[Mark, ...]:
        return mark(self._variant, self._typed, MarkingRules())

    def _read(self, label: str) -> str:
        """A command comes back in English, which is accepted in every language."""
        click.echo(f"{label}: ", nl=False)
        try:
            line = sys.stdin.readline()
        except KeyboardInterrupt:
            raise _Quit from None
        english = {own.casefold(): command for command, own in self._commands.items()}
        typed = english.get(line.strip().casefold(), line.strip())
        if not line or typed.lower() in ("quit", "exit", "q"):
            raise _Quit
        return typed


def _commands(tr: Translator) -> dict[str, str]:
    return {
        "hint": tr.in_context("a command to type", "hint"),
        "skip": tr.in_context("a command to type", "skip"),
        "solution": tr.in_context("a command to type", "solution"),
        "new": tr.in_context("a command to type", "new"),
        "quit": tr.in_context("a command to type", "quit"),
    }


def _lines_of(hint: Hint) -> Iterator[str]:
    yield from map(to_plain, hint.paragraphs)
    for title, lines in hint.equations:
        yield f"{to_plain(title)}: {'; '.join(map(maths_to_plain, lines))}"


def _say(text: str, indent: str = "  ") -> None:
    click.echo(textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent))

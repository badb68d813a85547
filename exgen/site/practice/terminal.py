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
from exgen.presenting.words import Words
from exgen.site.practice.case_series import CaseSeries
from exgen.site.practice.series import LARGEST_NUMBER, PracticeVariant
from exgen.tutoring.hints import Hint, hints_for
from grader.keys.key import Conventions, MarkingRules, UnitSystem
from grader.marking.scripts import Mark, mark

_HELP = "Type an answer, or: hint, skip, solution, new, quit."
_NO_MORE_HINTS = "There are no more hints. Type solution to see the working."
_WIDTH = 88


class _Quit(Exception):
    pass


def practise(problems: Sequence[LoadedProblem], units: UnitSystem, number: int | None) -> None:
    """Until the student quits or the input ends. `number` picks the first variant."""
    if number is None:
        problems = random.sample(problems, len(problems))
    offered = [problem for problem in problems if units in problem.unit_systems] or problems
    solved = 0
    try:
        for problem in cycle(offered):
            number = number or random.randint(1, LARGEST_NUMBER)
            draw = CaseSeries(problem, Conventions(units)).draw(number)
            assert draw, "nothing is withheld without a homework"
            click.echo(f"\n{problem.id}, variant {number}")
            exercise = _Attempt(draw)
            try:
                exercise.play()
            finally:
                solved += exercise.is_solved
            number = None
    except _Quit:
        click.echo(f"\nSolved: {solved}.")


class _Attempt:
    def __init__(self, draw: PracticeVariant) -> None:
        self._variant, self._question = draw.variant, draw.question
        self._lesson = draw.lesson
        self._typed: dict[str, str] = {}
        self.is_solved = False

    def play(self) -> None:
        click.echo(statement_text(self._question, self._variant))
        _say(Words().rule(self._variant.entry.conventions), indent="")
        if self._question.figure:
            _say(f"Figure: {self._question.figure.alt}", indent="")
        click.echo(f"\n{_HELP}")
        request = next(filter(None, map(self._ask, self._question.prompts)), "")
        if not request:
            right = sum(each.verdict == "correct" for each in self._marks())
            self.is_solved = right == len(self._question.prompts)
            click.echo(f"\n{right} of {len(self._question.prompts)} correct.")
            request = _read("Press Enter for another, or type solution or quit").lower()
        if request == "solution":
            click.echo(f"\n{solution_text(self._question)}\n")
            _read("Press Enter for another, or type quit")

    def _ask(self, prompt: Prompt) -> str:
        """Returns "new" or "solution" if the student leaves the problem for that."""
        click.echo(f"\n{prompt_text(prompt)}")
        label = maths_to_plain(prompt.symbol) if prompt.symbol else "Option"
        part = next(each for each in self._lesson.parts if prompt.name in each.names)
        hints = (hint for hint in hints_for(self._lesson, part) if hint.kind != "picture")
        while True:
            typed = _read(f"{label} [{prompt.unit}]" if prompt.unit else label)
            match typed.lower():
                case "new" | "solution" as request:
                    return request
                case "skip":
                    return ""
                case "" | "help":
                    _say(_HELP)
                case "hint" | "?":
                    hint = next(hints, None)
                    for line in _lines_of(hint) if hint else [_NO_MORE_HINTS]:
                        _say(line)
                case _ if self._accepts(prompt, typed):
                    return ""

    def _accepts(self, prompt: Prompt, typed: str) -> bool:
        earlier = self._typed
        self._typed = {**earlier, prompt.name: typed}
        result = next(each for each in self._marks() if each.part.name == prompt.name)
        if result.verdict == "unreadable":
            self._typed = earlier
            _say(result.feedback)
            return False
        is_right = result.verdict in ("correct", "follow-through")
        _say(f"Read as {result.read_as}. {result.feedback}")
        if not is_right:
            _say("Try again, or type skip to carry on with this value.")
        return is_right

    def _marks(self) -> tuple[Mark, ...]:
        return mark(self._variant, self._typed, MarkingRules())


def _lines_of(hint: Hint) -> Iterator[str]:
    yield from map(to_plain, hint.paragraphs)
    for title, lines in hint.equations:
        yield f"{to_plain(title)}: {'; '.join(map(maths_to_plain, lines))}"


def _read(label: str) -> str:
    click.echo(f"{label}: ", nl=False)
    try:
        line = sys.stdin.readline()
    except KeyboardInterrupt:
        raise _Quit from None
    if not line or line.strip().lower() in ("quit", "exit", "q"):
        raise _Quit
    return line.strip()


def _say(text: str, indent: str = "  ") -> None:
    click.echo(textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent))

"""A Markdown page that shows one variant of each problem."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from exgen.drawing import Picture
from exgen.markup import to_plain
from exgen.model.banks.contents import by_heading
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.topics import LEVELS
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Prompt, Question
from grader.errors import InputError
from grader.files import read_text, write_atomically
from grader.quantities.numerals import EXACT_FIGURES, number_text, quantity_text

_PAGE = "gallery.md"
_PICTURES = "gallery"
_MARK = "<!-- Written by `exgen gallery`. -->"
_OWN_PICTURE = re.compile(rf"\]\(({_PICTURES}/[\w-]+\.svg)\)")
_MOST_OPTIONS = 6
_INTRODUCTION = """\
This page shows every problem once, in teaching order. Each student gets other numbers.

The heading of a problem is its id. To set it, write `id = "ID"` under `[[problem]]` in an
assignment file. To see its worked solution, run `exgen solve ID`.

Open "Statement, givens and parts" under a picture to read the problem. The **givens** are the
values that a student is told, and the **parts** are what the student must answer. Use their names
in an assignment file to set your own values, or to ask only some of the parts.
"""


def write_gallery(problems: Sequence[LoadedProblem], folder: Path) -> Path:
    pictures: dict[str, str] = {}
    chapters = by_heading(problems)
    lines = list(_contents(chapters))
    for heading, chapter in chapters.items():
        lines.append(f"\n## {_escaped(heading)}")
        for problem in chapter:
            exercise = Exercise(problem)
            question = Presenter(exercise).question(Sampler(exercise).one("gallery"))
            shown = dict(_named_pictures(problem.id, question))
            pictures |= {name: picture.svg for name, picture in shown.items()}
            lines += _section(exercise, question, shown)
    try:
        _replace(folder, "\n".join(lines) + "\n", pictures)
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be written ({error.strerror}). Name another folder with -o."
        ) from error
    return folder / _PAGE


def _replace(folder: Path, page: str, pictures: dict[str, str]) -> None:
    earlier = read_text(folder / _PAGE) if (folder / _PAGE).exists() else _MARK
    if not earlier.startswith(_MARK):
        raise InputError(f"{folder / _PAGE} was not written by exgen. Name another folder with -o.")
    for name, text in {**pictures, _PAGE: page}.items():
        write_atomically(folder / name, text.encode())
    for name in set(_OWN_PICTURE.findall(earlier)) - pictures.keys():
        (folder / name).unlink(missing_ok=True)


def _contents(chapters: Mapping[str, Sequence[LoadedProblem]]) -> Iterator[str]:
    yield f"{_MARK}\n# Problem gallery\n"
    yield _INTRODUCTION
    yield "| Topic | Problems |\n|---|---|"
    for heading, problems in chapters.items():
        links = ", ".join(f"[`{problem.id}`](#{problem.id.lower()})" for problem in problems)
        yield f"| {_escaped(heading)} | {links} |"


def _section(exercise: Exercise, question: Question, shown: Mapping[str, Picture]) -> Iterator[str]:
    problem = exercise.problem
    images = [f"![{_escaped(picture.alt)}]({name})\n" for name, picture in shown.items()]
    in_front = 1 if question.figure else 0
    yield f"\n### {problem.id}\n"
    yield f"**{_escaped(problem.title)}** ({LEVELS[problem.level]})\n"
    yield from images[:in_front]
    yield "<details><summary>Statement, givens and parts</summary>\n"
    yield "\n".join(map(_escaped, to_plain(question.statement).splitlines())) + "\n"
    for case in problem.declared.cases.values():
        yield f"Case `{case.name}`: {_escaped(', '.join(case.options))}.\n"
    yield "Givens: " + "; ".join(_given(exercise, name) for name in exercise.grids) + ".\n"
    yield "| Part | Asks for | Unit or options |\n|---|---|---|"
    yield from map(_part, question.prompts)
    yield ""
    if images[in_front:]:
        yield "From the solution:\n"
        yield from images[in_front:]
    yield "</details>"


def _given(exercise: Exercise, name: str) -> str:
    grid, options = exercise.grids[name], exercise.chain.givens[name].options
    if options:
        names = [options[int(index)] for index in grid.values]
        values = ", ".join(names if len(names) <= _MOST_OPTIONS else [*names[:2], "…", names[-1]])
    else:
        values = quantity_text(grid.values[-1], grid.unit, EXACT_FIGURES, ".")
        if len(grid.values) > 1:
            values = f"{number_text(grid.values[0], EXACT_FIGURES, '.')} to {values}"
    return f"`{name}` {_escaped(values)}"


def _part(prompt: Prompt) -> str:
    answer = _escaped(" / ".join(prompt.options) or prompt.unit or "a number")
    return f"| {prompt.letter}: `{prompt.name}` | {_escaped(to_plain(prompt.text))} | {answer} |"


def _named_pictures(id: str, question: Question) -> Iterator[tuple[str, Picture]]:
    if question.figure:
        yield f"{_PICTURES}/{id}.svg", question.figure
    for number, picture in enumerate((b for b in question.solution if isinstance(b, Picture)), 1):
        yield f"{_PICTURES}/{id}-solution-{number}.svg", picture


def _escaped(text: str) -> str:
    """Plain text on one line of Markdown."""
    one_line = re.sub(r"[ \n]+", " ", text)
    return re.sub(r"[\\`*\[\]<|$&]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", one_line)

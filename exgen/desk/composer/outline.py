"""An assignment's questions as the composer shows them: what is written, beside the defaults."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_lowercase
from typing import Any, TypeVar

from exgen.desk.composer import ranges
from exgen.desk.folder.bounds import Bounds
from exgen.model.banks.loading import Bank, LoadedProblem
from exgen.model.declaring.declarations import Calculated
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pinned_cases import pinned_cases
from grader.errors import InputError
from grader.keys.key import Conventions


@dataclass(frozen=True)
class PartRow:
    name: str
    prompt: str
    """The problem's own, as a template."""
    shown: str
    """The same as Markdown."""
    weight: float
    is_asked: bool
    is_void: bool
    weight_key: str
    """Under `weights`: its name, or its letter if the file has that."""
    prompt_key: str


@dataclass(frozen=True)
class GivenRow:
    name: str
    tex: str
    usual: str
    typed: str
    options: Mapping[str, bool]


_Row = TypeVar("_Row", PartRow, GivenRow)


@dataclass(frozen=True)
class ProblemOutline:
    setting: str
    written: Mapping[str, Any]
    problem: LoadedProblem | None = None
    """None if it cannot be loaded."""
    parts: list[PartRow] = field(default_factory=list)
    givens: list[GivenRow] = field(default_factory=list)

    @property
    def usual_statement(self) -> str:
        """Without the line breaks inside its sentences, which a narrow box would show."""
        text = self.problem.statement.strip() if self.problem else ""
        return re.sub(r"(?<=[^\n|])\n(?=[A-Za-z(]|\$[^$])", " ", text)


@dataclass(frozen=True)
class QuestionOutline:
    """One `[[problem]]`."""

    written: Mapping[str, Any]
    members: list[ProblemOutline]


def question_outlines(
    source: Path, settings: Mapping[str, Any], bounds: Bounds
) -> Iterator[QuestionOutline]:
    """A faulty file is shown too, so that it can be mended."""
    conventions = Conventions(
        units="us" if settings.get("units") == "us" else "si",
        stress_sign="compression-positive"
        if settings.get("stress_sign") == "compression-positive"
        else "tension-positive",
        decimal="," if settings.get("decimal") == "," else ".",
    )
    bank = Bank()
    with suppress(InputError):
        bounds.check_assignment(source, {"banks": settings.get("banks")})
        names = _listed(settings.get("banks"))
        bank = Bank([source.parent / str(name).replace("\\", "/") for name in names])

    def member(setting: str, named: Any) -> ProblemOutline:
        written = named if isinstance(named, dict) else {"id": named}
        name = f"{written['path']}/" if "path" in written else str(written.get("id"))
        try:
            bounds.check_assignment(source, {"problem": {"id": name}})
            problem = bank.find(name.strip(), source.parent)
        except InputError:
            return ProblemOutline(setting, written)
        typed = _table(written, "given")
        try:
            cases = pinned_cases(problem, typed)
        except InputError:
            cases = [problem]
        givens = _each_once(row for case in cases for row in _givens(case, typed, conventions))
        parts = _each_once(row for case in cases for row in _parts(case, written))
        return ProblemOutline(setting, written, problem, parts, [*givens, *_cases(cases, typed)])

    for number, table in enumerate(_listed(settings.get("problem")), 1):
        written, at = table if isinstance(table, dict) else {}, f"problem.{number}"
        listed = enumerate(_listed(written.get("from")), 1)
        members = [member(f"{at}.from.{n}", named) for n, named in listed]
        yield QuestionOutline(written, members or [member(at, written)])


def _each_once(rows: Iterable[_Row]) -> list[_Row]:
    first: dict[str, _Row] = {}
    for row in rows:
        first.setdefault(row.name, row)
    return list(first.values())


def _cases(chosen: Sequence[LoadedProblem], written: Mapping[str, Any]) -> Iterator[GivenRow]:
    """Each case that the chosen ones meet, with all the options that it has there."""
    ticks: dict[str, dict[str, bool]] = {}
    for case in (case for each in chosen for case in each.declared.cases.values()):
        options = ticks.setdefault(case.name, {})
        options |= {option: options.get(option) or option == case.chosen for option in case.options}
    for name, options in ticks.items():
        tex = rf"\text{{{name.replace('_', ' ')}}}"
        yield GivenRow(name, tex, "", ranges.as_text(written.get(name)), options)


def _parts(problem: LoadedProblem, written: Mapping[str, Any]) -> Iterator[PartRow]:
    named = problem.declared.named
    weights, prompts = _table(written, "weights"), _table(written, "prompts")
    chosen, void = _listed(written.get("parts")), _listed(written.get("void"))
    for (name, weight), letter in zip(
        problem.declared.asked.items(), ascii_lowercase, strict=False
    ):
        step, alias = named[name], name if letter in problem.declared.asked else letter
        prompt = step.title if isinstance(step, Calculated) else name
        yield PartRow(
            name,
            prompt,
            plain_prompt(prompt),
            weight,
            not chosen or name in chosen or alias in chosen,
            name in void or alias in void,
            alias if alias in weights else name,
            alias if alias in prompts else name,
        )


def plain_prompt(template: str) -> str:
    """Without the values, which differ from student to student."""
    first_branch = re.sub(r"\{%-? *el(se|if).*?endif *-?%\}|\{%.*?%\}", "", template, flags=re.S)
    return re.sub(r"\{\{.*?\}\}", "…", first_branch)


def _givens(
    problem: LoadedProblem, written: Mapping[str, Any], conventions: Conventions
) -> Iterator[GivenRow]:
    try:
        grids = Exercise(problem, conventions).grids
    except InputError:
        grids = {name: given.grids["si"] for name, given in problem.drawn.items()}
    for name, given in problem.drawn.items():
        usual = [given.options[int(i)] for i in grids[name].values] if given.options else []
        chosen = _listed(written.get(name)) or usual
        yield GivenRow(
            name,
            given.tex,
            ranges.grid_text(grids[name], conventions.decimal),
            ranges.as_text(written.get(name)),
            {option: option in chosen for option in given.options},
        )


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _table(written: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    table = written.get(key)
    return table if isinstance(table, dict) else {}

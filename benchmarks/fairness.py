"""Simulated classes on the built-in problems: python -m benchmarks.fairness [ID ...]

The students are in benchmarks/students, whose docstring says how to write them. `--students DIR`
marks those of another folder.
"""

import argparse
import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from random import Random

from benchmarks.scripts import (
    STUDENTS,
    Script,
    copied,
    guessed,
    invented,
    students_file,
    students_of,
    worked,
)
from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import Bank, LoadedProblem
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.terminal import prompt_text, statement_text
from grader.keys.chain import Mistake
from grader.keys.key import Conventions, MarkingRules, Variant
from grader.marking.scripts import Mark, findings_for, is_correct, mark_many

FIGURES = {
    "honest": "honest: lose a mark",
    "one-slip": "one slip: not exactly one part lost",
    "two-slips": "two slips: over two parts lost",
    "unnamed": "one slip: not named",
    "diagnosis": "diagnoses: false",
    "full-marks": "faulty: full marks outside the bands",
    "essential": "faulty: omit what is taught",
    "guess": "guesses earn",
    "guess-told": "guessed parts: told of a mistake",
    "copy": "copies earn",
    "inventor": "inventors earn",
    "absurd": "absurd inventors earn",
}
_OF_POINTS = ("guess", "copy", "inventor", "absurd")
_TRUE_OF = {
    "unit": {"unit"},
    "double": {"double"},
    "exchange": {"exchange", "face", "angle", "boxes"},
    "formula": set(),
    "omitted": {"omitted"},
    "term-sign": {"sign"},
    "convention": {"convention", "sign"},
    "angle": {"angle", "exchange"},
    "face": {"face", "exchange"},
    "boxes": {"boxes", "exchange", "sign"},
}
"""For each diagnosis that claims a cause, the students' kinds of slip that it describes."""
_LOOKS_OF = {"sign": {"sign", "convention"}, "power-of-ten": {"unit"}}
"""Feedback on how an answer looks claims no cause, but it does name these kinds of slip."""
_OF_A_HABIT = {"unit", "angle", "convention", "boxes", "double-twice", "double-half"}
"""These speak of more than arithmetic, so are false unless the student made that kind of slip."""
_OF_THE_METHOD = {"formula", "omitted", "face"}


@dataclass
class Tally:
    counted: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    """The cases that a figure counts, or the points earned."""
    out_of: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    failures: list[tuple[str, Script, Sequence[Mark]]] = field(default_factory=list)

    def __add__(self, other: "Tally") -> "Tally":
        total = Tally(failures=self.failures + other.failures)
        for tally in (self, other):
            for figure, out_of in tally.out_of.items():
                total.counted[figure] += tally.counted[figure]
                total.out_of[figure] += out_of
        return total

    def share(self, figure: str) -> float:
        return self.counted[figure] / self.out_of[figure]

    def judge(self, script: Script, marks: Sequence[Mark]) -> None:
        for figure, failed in _outcomes(script, marks):
            self.out_of[figure] += 1
            if failed:
                self.counted[figure] += 1
                self.failures.append((figure, script, marks))

    def score(self, figure: str, marked: Sequence[Sequence[Mark]]) -> None:
        answered = [mark for marks in marked for mark in marks if mark.typed]
        self.counted[figure] += sum(mark.points for mark in answered)
        self.out_of[figure] += sum(mark.part.points for mark in answered)
        if figure == "guess":
            self.counted["guess-told"] += sum(mark.verdict == "mistake" for mark in answered)
            self.out_of["guess-told"] += len(answered)


def _outcomes(script: Script, marks: Sequence[Mark]) -> Iterator[tuple[str, bool]]:
    """A slip that leaves every answer in the key's bands cannot be seen, so is not counted."""
    answered = [mark for mark in marks if mark.typed]
    lost = sum(mark.points < mark.part.points for mark in answered)
    kinds = {script.module.SLIPS[slip] for slip in script.slips}
    diagnoses = list(_diagnoses(script, answered, kinds))
    yield from (("diagnosis", not is_true) for is_true in diagnoses)
    if not script.slips:
        yield "honest", lost > 0
    elif not all(is_correct(script.variant, m.part.name, m.typed) for m in answered):
        yield "full-marks", lost == 0
        is_refused = any(each.id == "essential" for mark in marks for each in mark.messages)
        is_meant = is_refused and not kinds.isdisjoint(_OF_THE_METHOD)
        yield "essential", is_meant
        if not is_meant:
            yield ("one-slip", lost != 1) if len(script.slips) == 1 else ("two-slips", lost > 2)
        if len(script.slips) == 1 and kinds != {"arithmetic"}:  # That has no name.
            is_shown = any(kinds & _LOOKS_OF.get(mark.slip or "", set()) for mark in answered)
            yield "unnamed", not (is_shown or any(diagnoses))


def _diagnoses(script: Script, marks: Sequence[Mark], kinds: set[str]) -> Iterator[bool]:
    """Whether each cause that the feedback gives is true."""
    for mark in marks:
        if mark.mistakes:
            yield any(_was_made(m, script, mark) for m in mark.mistakes)
        elif mark.slip in _TRUE_OF:
            is_labelled = not kinds.isdisjoint(_TRUE_OF[mark.slip])
            yield is_labelled or _is_the_same_sum(script, mark)


def _was_made(mistake: Mistake, script: Script, mark: Mark) -> bool:
    """Whether a slip of the student's, unrounded, gives this very answer or nearly all of them."""
    chain = script.variant.entry.chain
    wrong = chain.making(mistake).evaluate(script.variant.si_inputs)
    honest = script.unrounded([])

    def agrees(name: str, typed: str, share: float) -> bool:
        if chain.steps[name].is_choice:
            return bool(ord(typed[0]) - ord("A") == wrong[name])
        is_signed = float(typed) < 0 or chain.steps[name].is_signed_stress
        expected = wrong[name] if is_signed else abs(wrong[name])
        # A method may differ from the key by itself, as when it takes r from a table.
        key = script.variant.answers[name].value
        by_method = float(honest[name]) / key if key and name in honest else 1
        number = float(typed) * chain.unit_of(name).size
        return any(math.isclose(number, expected * x, rel_tol=share) for x in (1, by_method))

    for slips in {script.slips, *((slip,) for slip in script.slips)}:
        answers, name = script.unrounded(slips), mark.part.name
        if any(script.module.SLIPS[slip] != "arithmetic" for slip in slips) and name in answers:
            if agrees(name, answers[name], 1e-3):
                return True
            if all(agrees(other, typed, 0.01) for other, typed in answers.items()):
                return True
    return False


def _is_the_same_sum(script: Script, mark: Mark) -> bool:
    """Whether a wrong idea comes to just that change to the formula, on other data too.

    Measuring e from the edge is leaving out b/2, whatever the student would call it.
    """
    message, name = mark.messages[0], mark.part.name
    if message.id in {"double", *_OF_A_HABIT} or (
        mark.slip in _OF_A_HABIT and message.id != "unit-temperature"
    ):
        return False
    elsewhere = replace(script, variant=script.classmate)
    for slip in (slip for slip in script.slips if script.module.SLIPS[slip] in _OF_THE_METHOD):
        for fit in findings_for(script.classmate, elsewhere.unrounded([slip])).fits_of(name):
            if fit.miss < 1e-4 and (message == fit.fault.message or message.id == fit.fault.kind):
                return True
    return False


def classes(problem: LoadedProblem, size: int, first_case: bool = False) -> Iterator[list[Variant]]:
    """A class is divided between the problem's cases, or between as many as it has pairs for."""
    cases = list(islice(every_case(problem), 1 if first_case else None))
    each = max(2, size // len(cases))
    for units in problem.unit_systems:
        for case in Random(units).sample(cases, min(len(cases), max(1, size // each))):
            sampler = Sampler(Exercise(case, Conventions(units)), "fairness")
            yield sampler.deal([str(number) for number in range(each)])


def simulate(
    problem: LoadedProblem, size: int, students: Path = STUDENTS, first_case: bool = False
) -> Tally:
    module, tally, rules = students_of(problem.id, students), Tally(), MarkingRules()
    for variants in classes(problem, size, first_case):
        pairs = [(v, variants[at - 1]) for at, v in enumerate(variants)]
        scripts = [s for v, other in pairs for s in worked(module, v, other)] if module else []
        marked = mark_many([(script.variant, script.typed) for script in scripts], rules)
        for script, marks in zip(scripts, marked, strict=True):
            tally.judge(script, marks)
        tally.score("guess", mark_many([(v, guessed(v)) for v in variants], rules))
        copies = [(v, copied(other)) for v, other in pairs]
        tally.score("copy", mark_many(copies, rules))
        for figure in ("inventor", "absurd"):
            inventions = [(v, invented(v, figure == "absurd")) for v in variants]
            tally.score(figure, mark_many(inventions, rules))
    return tally


def _row(name: str, tally: Tally) -> str:
    def cell(figure: str) -> str:
        if not tally.out_of[figure]:
            return "–"
        whole = "" if figure in _OF_POINTS else f" of {tally.out_of[figure]:,.0f}"
        return f"{100 * tally.share(figure):.2f} %{whole}"

    return f"| {name} | {' | '.join(map(cell, FIGURES))} |"


def _failures(tally: Tally, figures: Sequence[str]) -> Iterator[str]:
    """The first script of each kind that fails, with how many do."""
    alike: dict[tuple[str, ...], list[tuple[Script, Sequence[Mark]]]] = {}
    for figure, script, marks in tally.failures:
        if figure in figures:
            alike.setdefault((figure, *(script.slips or [script.method])), []).append(
                (script, marks)
            )
    for (figure, *_), found in sorted(alike.items(), key=lambda item: -len(item[1])):
        script, marks = found[0]
        chain, inputs = script.variant.entry.chain, script.variant.inputs
        yield f"{len(found)} × {figure}: {script.method}; {', '.join(script.slips) or 'no slip'}"
        yield "    " + ", ".join(f"{n}={inputs[n]:g} {chain.unit_of(n)}" for n in chain.givens)
        for mark in marks:
            key = script.variant.answers[mark.part.name]
            yield (
                f"    {mark.part.name} = {mark.typed} (key {key.value:.4g} ± {key.tolerance:.2g}) "
                f"{mark.points / mark.part.points:.0%}: {mark.feedback[:110]}"
            )


def _sheets(problem: LoadedProblem) -> Iterator[str]:
    for units in problem.unit_systems:
        exercise = Exercise(problem, Conventions(units))
        variant, chain = Sampler(exercise).one("sheet"), exercise.chain
        question = Presenter(exercise).question(variant)
        yield statement_text(question, variant)
        yield f"Figure: {question.figure.alt}" if question.figure else ""
        for given in chain.givens.values():
            value = given.options[:12] or f"{variant.inputs[given.name]:g} {given.unit}"
            yield f"  given {given.name}: {value}"
        for prompt in question.prompts:
            yield f"  part {prompt.name} [{chain.unit_of(prompt.name)}] {prompt_text(prompt)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", metavar="ID")
    parser.add_argument("--size", type=int, default=100, help="variants in each unit system")
    parser.add_argument("--students", type=Path, default=STUDENTS, metavar="DIR")
    parser.add_argument("--first-case", action="store_true", help="for students who know no other")
    parser.add_argument("--list", action="append", default=[], choices=FIGURES, help="failures")
    parser.add_argument("--sheet", action="store_true", help="print the sheets, without solutions")
    arguments, bank, total = parser.parse_args(), Bank(), Tally()
    folder = arguments.students
    sys.path.append(str(folder))  # Its modules may share code.
    ids = [id for id in bank.ids if folder == STUDENTS or students_file(id, folder).exists()]
    problems = [bank.by_id(id) for id in arguments.ids or ids]
    if arguments.sheet:
        print("\n".join(line for problem in problems for line in _sheets(problem)))
        return
    print(f"| problem | {' | '.join(FIGURES.values())} |\n|{'---|' * (len(FIGURES) + 1)}")
    for problem in problems:
        tally = simulate(problem, arguments.size, folder, arguments.first_case)
        total += tally
        print(_row(problem.id, tally), *_failures(tally, arguments.list), sep="\n", flush=True)
    print(_row("all", total))


if __name__ == "__main__":
    main()

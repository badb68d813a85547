"""A built-in problem's variant, presented again some time after it was issued."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

from exgen.assignment.alterations import alterations
from exgen.assignment.revisions import is_same_calculation
from exgen.model.banks.loading import Bank, LoadedProblem
from exgen.model.declaring.declarations import Calculated, Declarations, Drawn
from exgen.model.declaring.grids import one_of
from exgen.model.declaring.notation import symbol_for
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Block, Question
from exgen.translation import Translator
from grader.keys.key import Entry, Variant


@dataclass(frozen=True, eq=False, kw_only=True)
class _AsIssued(Exercise):
    issued: Entry

    @cached_property
    def entry(self) -> Entry:
        return self.issued


def solution_of(variant: Variant, tr: Translator) -> tuple[Block, ...]:
    """Today's if the problem still gives the issued answers; otherwise the key's bare working."""
    if question := todays_question(variant, tr):
        return question.solution
    problem = Bank().by_id(variant.entry.problem).in_case(variant.entry.chain.cases)
    return Presenter(_from_chain(variant.entry, problem), tr).question(variant).solution


def todays_question(variant: Variant, tr: Translator) -> Question | None:
    """None if the problem no longer gives the issued answers."""
    return _solver(variant.entry, tr)(variant)


@lru_cache(maxsize=256)
def _solver(entry: Entry, tr: Translator) -> Callable[[Variant], Question | None]:
    problem = Bank().by_id(entry.problem).in_case(entry.chain.cases)
    grids = {  # Only their units matter.
        name: one_of([0], str(given.unit))
        for name, given in entry.chain.givens.items()
        if name in problem.drawn
    }
    weights = {part.name: 1.0 for part in entry.parts}
    today = Exercise(problem, entry.conventions, grids, weights)
    is_same = is_same_calculation(today.entry, entry)
    presenter = Presenter(today, tr)

    def solve(variant: Variant) -> Question | None:
        fits = is_same or not any(alterations(today, [variant]))
        return presenter.question(variant) if fits else None

    return solve


def _from_chain(entry: Entry, today: LoadedProblem) -> Exercise:
    """A problem with the key's steps, and no notes or figures."""
    chain, units = entry.chain, entry.conventions.units
    declared = Declarations(asked={part.name: 1 for part in entry.parts})
    for name in (*chain.givens, *chain.steps):
        known = today.declared.named.get(name)
        tex = known.tex if known else symbol_for(name)
        if given := chain.givens.get(name):
            grids = {units: one_of([0], str(given.unit))}
            declared.named[name] = Drawn(
                name=name, tex=tex, place="", grids=grids, options=given.options
            )
            continue
        step = chain.steps[name]
        declared.named[name] = Calculated(
            name=name,
            tex=tex,
            place=f"{entry.use} in the key",
            title=step.title,
            units={units: step.unit},
            formula=step.formula,
            choices=("",) if step.is_choice else (),
        )
    declared.working = [name for name in chain.steps if name in chain.needed_for(declared.asked)]
    problem = replace(today, folder=Path(), statement="", declared=declared)
    # The chain is in the course's sign convention already.
    conventions = replace(entry.conventions, stress_sign="tension-positive")
    return _AsIssued(problem, conventions, issued=entry)

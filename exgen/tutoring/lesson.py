"""A worked solution as values that can be checked, and as a few stages to work through."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from exgen.drawing.picture import Picture
from exgen.model.declaring.notation import symbol_for
from exgen.presenting.question import Block, Prompt, Question, Table, Working
from exgen.translation import ENGLISH, Translator
from grader.keys.key import Variant
from grader.quantities.dimensions import LENGTH
from grader.quantities.formula import names_in

_USUAL_STAGES = 7
"""Steps that are not asked become stages until there are this many."""
_LONG_STRETCH = 3
"""A part that needs this many steps which are not asked is always split."""


class Value(NamedTuple):
    """A part, or a step on the way to one. A step's `letter` is the name of its form field."""

    prompt: Prompt
    position: int
    """Of its block in the worked solution."""
    table: Table | None = None


@dataclass(frozen=True)
class Stage:
    """What a student does in one go: one value, one choice or one diagram."""

    question: Question
    """The whole question, but with only this stage's prompts."""
    start: int
    end: int
    """Its working is the solution's blocks from `start` up to, and not including, `end`."""

    @property
    def prompts(self) -> tuple[Prompt, ...]:
        return self.question.prompts

    @property
    def names(self) -> list[str]:
        return [prompt.name for prompt in self.prompts]

    @property
    def title(self) -> str:
        diagram = self.question.groups[0].diagram
        return diagram.title if diagram else self.prompts[0].text

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.question.solution[self.start : self.end]


class Lesson:
    def __init__(
        self, variant: Variant, question: Question, topic: str = "", tr: Translator = ENGLISH
    ) -> None:
        """The question has its solution. `topic` is the problem's, if that is known."""
        self.variant, self.question, self.topic = variant, question, topic
        self.tr = tr.for_problem(variant.entry.problem)
        self.chain = variant.entry.chain
        self.asked = {prompt.name: prompt for prompt in question.prompts}
        self._needed = self.chain.needed_for(self.asked)

    @cached_property
    def values(self) -> dict[str, Value]:
        """By name, in order of calculation."""
        found = {name: Value(prompt, -1) for name, prompt in self.asked.items()}
        for position, block in enumerate(self.question.solution):
            if isinstance(block, Table):
                found |= {p.name: Value(p, position, block) for p in self._cells(block)}
            elif isinstance(block, Working) and block.name in self.asked:
                found[block.name] = Value(self.asked[block.name], position)
            elif isinstance(block, Working) and block.symbol and block.name in self.chain.steps:
                prompt = self._prompt(block.name, block.title, block.symbol)
                found[block.name] = Value(prompt, position)
        return {n: found[n] for n in self.chain.steps if n in found and n in self._needed}

    @cached_property
    def parts(self) -> list[Stage]:
        """A stage for each part, or for each diagram."""
        return self._stages(self.question.tasks)

    @cached_property
    def stages(self) -> list[Stage]:
        """The parts, with the most useful of the steps between them."""
        extra = [(self.values[name].prompt,) for name in self._extra_checks()]
        order = list(self.values)
        return self._stages(
            sorted([*self.question.tasks, *extra], key=lambda group: order.index(group[-1].name))
        )

    def stage_of(self, name: str) -> int:
        """The index of the stage in which this value is worked out."""
        order = list(self.values)
        last_values = (order.index(stage.names[-1]) for stage in self.stages)
        return next(at for at, last in enumerate(last_values) if last >= order.index(name))

    def known_before(self, stage: Stage) -> set[str]:
        """The steps whose working comes before this stage's."""
        return {name for name, value in self.values.items() if 0 <= value.position < stage.start}

    def results_for(self, stage: Stage) -> list[str]:
        """In LaTeX, the results of the stages before this one, and the steps that it reads."""
        earlier = (each for each in self.stages if each.end <= stage.start)
        names = {each.names[0] for each in earlier if len(each.names) == 1}
        own = (n for n, value in self.values.items() if stage.start <= value.position < stage.end)
        names.update(name for step in own for name in self.inputs_of(step))
        known = (name for name in self.values if name in names & self.known_before(stage))
        workings = filter(None, map(self.working_of, known))
        return [f"{each.symbol} = {each.lines[-1]}" for each in workings if each.symbol]

    def working_of(self, name: str) -> Working | None:
        position = self.values[name].position
        block = self.question.solution[position] if position >= 0 else None
        return block if isinstance(block, Working) else None

    def _prompt(self, name: str, title: str, symbol: str) -> Prompt:
        unit = self.chain.unit_of(name)
        unit_text = ("× " if unit.power_of_ten else "") + unit.pretty
        return Prompt(name, f"step-{name}", title, symbol, unit_text, (), ())

    def _cells(self, table: Table) -> Iterator[Prompt]:
        """The cell in row 2 of the column that is headed A_i is the step A_2."""
        symbols = {heading.split("$")[1] for heading in table.header[1:]}
        for name in self.chain.steps:
            column, _, row = name.rpartition("_")
            is_in_a_row = row.isdecimal() and 0 < int(row) <= len(table.rows)
            if is_in_a_row and self.tr.maths(symbol_for(f"{column}_i")) in symbols:
                title = table.rows[int(row) - 1][0].partition(": ")[2]
                yield self._prompt(name, title, self.tr.maths(symbol_for(name)))

    def _stages(self, groups: list[tuple[Prompt, ...]]) -> list[Stage]:
        stages, start = [], 0
        for group in groups:
            end = max(start, *(self.values[prompt.name].position + 1 for prompt in group))
            stages.append(Stage(replace(self.question, prompts=group), start, end))
            start = end
        return stages

    def _extra_checks(self) -> set[str]:
        chosen, useful = set(), list[str]()
        for part in self.parts:
            first = self.values[part.names[0]].position
            steps = [
                name
                for name, value in self.values.items()
                if part.start <= value.position < first and not value.table
            ]
            ranked = sorted(steps, key=self._usefulness, reverse=True)
            if len(steps) >= _LONG_STRETCH:
                chosen.add(ranked.pop(0))
            useful += [name for name in ranked if self._usefulness(name) > 1]
        room = max(0, _USUAL_STAGES - len(self.parts) - len(chosen))
        return chosen.union(sorted(useful, key=self._usefulness, reverse=True)[:room])

    def _usefulness(self, name: str) -> int:
        """A step is worth a check if its author explains it, or if it is used often or is long."""
        step, working = self.chain.steps[name], self.working_of(name)
        inputs = self.inputs_of(name)
        is_geometry = all(self.chain.unit_of(n).dimension == LENGTH for n in (name, *inputs))
        uses = sum(name in self.inputs_of(other) for other in self.values)
        score = 2 * bool(working and working.note) + step.is_essential
        return score + (0 if is_geometry else min(uses, 2) + (len(inputs) > 1))

    def inputs_of(self, name: str) -> Collection[str]:
        """The givens and steps that this step's formula reads."""
        formula = self.chain.steps[name].formula
        return () if formula is None else names_in(formula)

    @cached_property
    def pictures(self) -> dict[int, Picture]:
        """The solution's, by position."""
        blocks = enumerate(self.question.solution)
        return {position: block for position, block in blocks if isinstance(block, Picture)}

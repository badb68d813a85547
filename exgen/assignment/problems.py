"""Reading an assignment's `[[problem]]` tables."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from string import ascii_lowercase

from exgen.assignment.case_selection import selected_cases
from exgen.assignment.layout import GROUP, HOMES, MEMBER, OF_ONE_PROBLEM, PROBLEM
from exgen.assignment.settings import Choices, ExerciseGroup
from exgen.assignment.toml_table import TomlTable
from exgen.assignment.wording import read_wording
from exgen.model.banks.loading import Bank, LoadedProblem
from exgen.model.exercises.exercise import Exercise
from grader.errors import Message, suggestion
from grader.keys.key import Conventions

MOST_PROBLEMS = 100
_HOMES_IN_GROUP = HOMES | {
    **dict.fromkeys(OF_ONE_PROBLEM, 'to one member: from = [{ id = "...", ... }]'),
    **dict.fromkeys(("id", "path"), 'in the list: from = ["id", "id"]'),
    **dict.fromkeys(("points", "from", "choose"), "to the whole group, outside its list"),
}


def read_precision(table: TomlTable, inherited: Conventions) -> Conventions:
    return replace(
        inherited,
        tolerance=table.share("tolerance", inherited.tolerance, 0.0001, 0.2),
        figures=table.whole("figures", inherited.figures, 2, 8),
    )


class ProblemReader:
    def __init__(self, bank: Bank, conventions: Conventions) -> None:
        self._bank, self._conventions = bank, conventions
        self._uses: Counter[str] = Counter()
        self.choices: dict[str, Choices] = {}

    def group(self, table: TomlTable) -> ExerciseGroup:
        points = table.number("points", 10, 0.01, 1000)
        if "from" not in table.data and "choose" not in table.data:
            table.allow(PROBLEM, HOMES)
            return ExerciseGroup((self._exercise(table, points, self._conventions),))
        table.allow(GROUP, _HOMES_IN_GROUP)
        members = table.data.get("from")
        if not isinstance(members, list) or not members:
            raise table.error("from", 'List the problems to choose from: from = ["id", "id"].')
        table.data["from"] = [m if isinstance(m, dict) else {"id": m} for m in members]
        conventions, exercises = read_precision(table, self._conventions), []
        for member in table.tables("from"):
            member.allow(MEMBER, _HOMES_IN_GROUP)
            exercises.append(self._exercise(member, points, conventions))
        return ExerciseGroup(tuple(exercises), table.whole("choose", 1, 1, len(exercises)))

    def _exercise(self, table: TomlTable, points: float, conventions: Conventions) -> Exercise:
        problem = self._problem(table)
        self._uses[problem.id] += 1
        if self._uses.total() > MOST_PROBLEMS:
            raise table.error(
                "",
                f"An assignment holds {MOST_PROBLEMS} problems at most. Split it into two files.",
            )
        conventions = read_precision(table, conventions)
        cases = selected_cases(problem, table, conventions)
        choices, exercises = _choices(table, list(cases)), []
        for case, pinned in cases.items():
            usual = case.declared.asked
            asked = [name for name in usual if name in (choices.parts or usual)]
            if weights := {name: choices.weights.get(name, usual[name]) for name in asked}:
                repeat = self._uses[problem.id]
                exercises.append(Exercise(case, conventions, pinned, weights, points, repeat))
        self.choices[exercises[0].entry.use] = replace(choices, cases=tuple(exercises))
        return exercises[0]

    def _problem(self, table: TomlTable) -> LoadedProblem:
        keys = [key for key in ("id", "path") if key in table.data]
        if len(keys) != 1:
            raise table.error("", 'Give each problem either id = "..." or path = "its-folder".')
        name = table.text(keys[0], longest=1000).strip()
        if re.search(r"[\b\t\n\f\r]", name):  # TOML reads the \n of "my\new" as a line end.
            raise table.error(keys[0], "Write the path with /, not \\.")
        with table.at(keys[0]):
            return self._bank.find(f"{name}/" if keys == ["path"] else name, table.path.parent)


def _choices(table: TomlTable, cases: Sequence[LoadedProblem]) -> Choices:
    problem = cases[0]
    offered = list(dict.fromkeys(name for case in cases for name in case.declared.asked))

    def part(key: str, typed: str, lettered: Sequence[str] = offered) -> str:
        name = (
            typed
            if typed in offered
            else dict(zip(ascii_lowercase, lettered, strict=False)).get(typed)
        )
        if not name:
            raise table.error(
                key, f'{problem.id} has no part "{typed}". {suggestion(typed, offered)}'
            )
        if name == typed:
            return name
        place = list(lettered).index(name)
        orders = ([n for n in case.declared.asked if n in lettered] for case in cases)
        if any(order[place : place + 1] not in ([], [name]) for order in orders):
            raise table.error(
                key,
                f'The cases of {problem.id} have different parts under the letter "{typed}". '
                f'Write the name of the part, such as "{name}".',
            )
        return name

    named = {part("parts", typed) for typed in table.texts("parts")}
    if "parts" in table.data and not named:
        raise table.error(
            "parts", Message("parts is empty. Name at least one, or remove the line.", "no-parts")
        )
    parts = tuple(name for name in offered if name in named)

    def asked(key: str, typed: str, lettered: Sequence[str] = offered) -> str:
        name = part(key, typed, lettered)
        if parts and name not in parts:
            raise table.error(key, f"{name} is in {key} but is not asked. Add it to parts.")
        return name

    def as_printed(key: str, typed: str) -> str:
        """A letter could mean the problem's usual one or the sheet's, so they must agree."""
        name = asked(key, typed, parts or offered)
        if name != part(key, typed):
            raise table.error(
                key,
                "This sheet leaves some parts out, so a letter could mean two different "
                f'parts. Write the name of the part: on this sheet, "{typed}" is "{name}".',
            )
        return name

    weights, prompts = table.table("weights"), table.table("prompts")
    return Choices(
        table.name,
        parts,
        {asked("weights", typed): weights.number(typed, 1, 0.01, 1000) for typed in weights.data},
        frozenset(as_printed("void", typed) for typed in table.texts("void")),
        read_wording(table, {as_printed("prompts", t): t for t in prompts.data}, cases),
    )

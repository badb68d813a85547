"""Reading an assignment's `[[problem]]` tables."""

import re
from collections import Counter
from dataclasses import replace
from string import ascii_lowercase

from exgen.assignment.layout import GROUP, HOMES, MEMBER, PROBLEM
from exgen.assignment.settings import ExerciseGroup
from exgen.assignment.toml_table import TomlTable
from exgen.model.bank import Bank, LoadedProblem
from exgen.model.exercise import Exercise
from exgen.model.pins import pinned_grid
from grader.errors import suggestion
from grader.keys.key import Conventions

MOST_PROBLEMS = 100
_HOMES_IN_GROUP = HOMES | {
    **dict.fromkeys(("given", "parts", "weights"), 'to one member: from = [{ id = "...", ... }]'),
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
                "", f"An assignment holds {MOST_PROBLEMS} problems at most. Split it."
            )
        given, pinned = table.table("given"), {}
        for name, typed in given.data.items():
            with given.at(name):
                pinned[name] = pinned_grid(problem, name, typed, conventions.decimal)
        conventions = read_precision(table, conventions)
        weights = _weights(table, problem)
        return Exercise(problem, conventions, pinned, weights, points, self._uses[problem.id])

    def _problem(self, table: TomlTable) -> LoadedProblem:
        keys = [key for key in ("id", "path") if key in table.data]
        if len(keys) != 1:
            raise table.error("", 'Give each problem either id = "..." or path = "its-folder".')
        name = table.text(keys[0], longest=1000).strip()
        if re.search(r"[\b\t\n\f\r]", name):  # TOML reads the \n of "my\new" as a line end.
            raise table.error(keys[0], "Write the path with /, not \\.")
        with table.at(keys[0]):
            return self._bank.find(f"{name}/" if keys == ["path"] else name, table.path.parent)


def _weights(table: TomlTable, problem: LoadedProblem) -> dict[str, float]:
    offered = problem.declared.asked
    by_letter = dict(zip(ascii_lowercase, offered, strict=False))

    def part(key: str, typed: str) -> str:
        name = typed if typed in offered else by_letter.get(typed, "")
        if not name:
            raise table.error(
                key, f'{problem.id} has no part "{typed}". {suggestion(typed, offered)}'
            )
        return name

    names = [part("parts", typed) for typed in table.texts("parts")]
    if "parts" in table.data and not names:
        raise table.error("parts", "parts is empty. Name at least one, or remove the line.")
    weights = {name: offered[name] for name in names or offered}
    chosen = table.table("weights")
    for typed in chosen.data:
        name = part("weights", typed)
        if name not in weights:
            raise table.error("weights", f"{name} has a weight but is not asked. Add it to parts.")
        weights[name] = chosen.number(typed, 1, 0.01, 1000)
    return weights

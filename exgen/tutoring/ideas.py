"""The idea behind a step, recognised from the kinds of quantity that its formula relates."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

from grader.keys.chain import Chain
from grader.quantities.dimensions import FORCE, LENGTH, NUMBER, STRESS
from grader.quantities.formula import names_in, walk
from grader.quantities.units import Unit

_KINDS = {
    NUMBER: "number",
    LENGTH: "length",
    LENGTH**2: "area",
    LENGTH**3: "length3",
    LENGTH**4: "length4",
    FORCE: "force",
    FORCE * LENGTH: "moment",
    FORCE / LENGTH: "force/length",
    LENGTH / FORCE: "length/force",
    FORCE * LENGTH**2: "rigidity",
    STRESS: "stress",
}


@dataclass(frozen=True)
class Idea:
    """One entry of ideas.toml, which explains the fields."""

    text: str
    topic: str = ""
    forms: tuple[str, ...] = ()
    name: str = ".*"
    has: str = ""
    lacks: str = ""
    reads: str = ""
    only_in: tuple[str, ...] = ()
    diagram: str = ""

    def fits(self, chain: Chain, name: str, topic: str) -> bool:
        formula = chain.steps[name].formula
        if formula is None or self.diagram or not re.fullmatch(self.name, name):
            return False
        operations, inputs = {node.op for node in walk(formula)}, names_in(formula)
        kinds = {_kind(chain.unit_of(each)) for each in inputs}
        result = _kind(chain.unit_of(name))
        return (
            (not self.forms or any(_is_form(form, result, kinds) for form in self.forms))
            and (not self.has or self.has in operations)
            and self.lacks not in operations
            and (not self.reads or any(re.fullmatch(self.reads, each) for each in inputs))
            and (not self.only_in or topic in self.only_in)
        )


@lru_cache(maxsize=4096)
def idea_of_step(chain: Chain, name: str, topic: str) -> Idea | None:
    return next((idea for idea in ideas() if idea.fits(chain, name, topic)), None)


def idea_of_diagram(symbol: str) -> Idea | None:
    return next((idea for idea in ideas() if idea.diagram == symbol), None)


@cache
def ideas() -> list[Idea]:
    entries = tomllib.loads((files(__package__) / "ideas.toml").read_text("utf-8"))["idea"]
    lists = ("forms", "only_in")
    return [Idea(**entry | {key: tuple(entry.get(key, ())) for key in lists}) for entry in entries]


def _kind(unit: Unit) -> str:
    return "angle" if unit.is_angle else _KINDS.get(unit.dimension, "other")


def _is_form(form: str, result: str, inputs: set[str]) -> bool:
    gives, _, reads = form.partition(" from ")
    return gives == result and (not reads or set(reads.split()) == inputs)

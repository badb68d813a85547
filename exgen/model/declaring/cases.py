"""A `problem.case` call, and how the loader tells it which option to return."""

from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from types import MappingProxyType

wanted_cases: ContextVar[Mapping[str, str]] = ContextVar("cases", default=MappingProxyType({}))
"""By name, while a definition runs. Any other case takes its first option."""


@dataclass(frozen=True)
class Case:
    name: str
    usual: tuple[str, ...]
    """The options that exgen chooses among by itself."""
    options: tuple[str, ...]
    """Those, and then the ones that only a lecturer may ask for."""
    chosen: str

    def is_taken_for(self, wanted: Mapping[str, str]) -> bool:
        option = wanted.get(self.name)
        return self.chosen == (option if option in self.options else self.usual[0])


def case_text(cases: Mapping[str, str]) -> str:
    return ", ".join(f'{name} = "{option}"' for name, option in cases.items())

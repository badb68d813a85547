"""What checking one problem in one unit system found. `exgen check --json` prints these fields."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Finding:
    severity: Literal["fault", "note"]
    kind: str
    message: str
    """The author's file and line, the cause and the cure."""


def fault(kind: str, message: str) -> Finding:
    return Finding("fault", kind, message)


def note(kind: str, message: str) -> Finding:
    return Finding("note", kind, message)


@dataclass(frozen=True)
class Rejection:
    kind: str
    reason: str
    share: float
    """Of all draws. A draw counts under the first rule that it breaks."""


@dataclass(frozen=True)
class Pool:
    size: int
    """How many distinct fair variants there are."""
    exact: bool
    at_least: int
    """The lower end of a 99 % confidence interval."""


@dataclass(frozen=True)
class AnswerRange:
    name: str
    unit: str
    low: float
    high: float
    widest_band: float
    """Its half-width, as a fraction of the answer."""


@dataclass(frozen=True)
class ChoiceShares:
    name: str
    shares: dict[str, float]
    """How often each option is right."""


@dataclass(frozen=True)
class MistakeShare:
    explanation: str
    applies: float
    """The share of fair draws in which it can be made."""


@dataclass(frozen=True)
class Report:
    problem: str
    units: str
    findings: tuple[Finding, ...]
    draws: int = 0
    acceptance: float = 0.0
    pool: Pool = Pool(0, False, 0)
    rejections: tuple[Rejection, ...] = ()
    answers: tuple[AnswerRange, ...] = ()
    choices: tuple[ChoiceShares, ...] = ()
    mistakes: tuple[MistakeShare, ...] = ()
    variants_shown: int = 0
    """How many variants had their text and figures tried."""
    cases: tuple[dict[str, str], ...] = ()
    """Each case that was tried, with the option of each `problem.case`."""

    @property
    def passed(self) -> bool:
        return all(finding.severity == "note" for finding in self.findings)

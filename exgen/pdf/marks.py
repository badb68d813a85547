"""What a student's feedback shows. All text is plain."""

from dataclasses import dataclass

from exgen.presenting.question import Question


@dataclass(frozen=True)
class MarkedPart:
    letter: str
    typed: str
    read_as: str
    verdict: str
    """One of the grader's verdicts, which is shown in the course's words; or any other text."""
    points: float
    max: float
    feedback: str
    expected: str


@dataclass(frozen=True)
class MarkedQuestion:
    number: int
    question: Question
    parts: tuple[MarkedPart, ...]
    practice_url: str = ""
    """Where to try a question like it, if the course has a site."""

"""An assignment, once read and checked."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from exgen.model.exercise import Exercise
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from grader.keys.key import Conventions, Group, MarkingRules, Schedule


@dataclass(frozen=True)
class ExerciseGroup:
    exercises: tuple[Exercise, ...]
    choose: int = 1

    @property
    def stored(self) -> Group:
        return Group(tuple(exercise.entry for exercise in self.exercises), self.choose)


@dataclass(frozen=True)
class MoodleSettings:
    variants: int = 30
    practice: bool = False


@dataclass(frozen=True, eq=False)
class Assignment:
    path: Path
    title: str
    seed: str
    conventions: Conventions
    groups: tuple[ExerciseGroup, ...]
    marking: MarkingRules
    schedule: Schedule
    sheet: SheetSettings
    words: Words
    moodle: MoodleSettings
    site_url: str
    """Where `exgen serve DIR` will be reached, without a final slash; empty if not given."""

    @cached_property
    def exercises(self) -> dict[str, Exercise]:
        """By `Entry.use`."""
        return {e.entry.use: e for group in self.groups for e in group.exercises}

"""An assignment, once read and checked."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from exgen.assignment.wording import Wording
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from exgen.translation import ENGLISH, Translator
from grader.keys.key import Conventions, Key, MarkingRules, Schedule


@dataclass(frozen=True)
class ExerciseGroup:
    exercises: tuple[Exercise, ...]
    choose: int = 1


@dataclass(frozen=True)
class Choices:
    """What the lecturer wrote for one problem, apart from whatever the problem itself decides."""

    setting: str
    """Where it stands in the file: `problem.2`."""
    parts: tuple[str, ...]
    """Empty for all of them."""
    weights: Mapping[str, float]
    void: frozenset[str]
    wording: Wording
    cases: tuple[Exercise, ...] = ()
    """One for each case that students may get. A problem without cases has one."""
    tr: Translator = ENGLISH
    """For this problem, in the assignment's language."""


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
    choices: Mapping[str, Choices]
    """By `Entry.use`."""
    own_words: Mapping[str, str]
    """Those of `words` that the file sets."""
    withdrawn: frozenset[str]
    resit_of: str
    """The first sitting's built folder, counted from the folder that holds the resit's."""
    warnings: tuple[str, ...] = ()
    """About settings that are allowed, but may not do what the lecturer means."""
    unstated_rules: tuple[str, ...] = ()
    """Those of `KEPT_RULES` that the file leaves out."""

    tr: Translator = ENGLISH
    with_decimal: "Callable[[str], Assignment] | None" = None
    """Reads the file again with another decimal mark. None if the file states its own."""

    def after(self, earlier: Key | None) -> "Assignment":
        """A folder that is built keeps its decimal mark when only the language changes."""
        if (
            self.with_decimal
            and earlier
            and earlier.conventions.decimal != self.conventions.decimal
        ):
            return self.with_decimal(earlier.conventions.decimal)
        return self

    def marking_after(self, earlier: Key | None) -> MarkingRules:
        """The rules for a folder that may already have been built."""
        kept = {name: getattr(earlier.marking, name) for name in self.unstated_rules if earlier}
        return replace(self.marking, **kept)

    @cached_property
    def exercises(self) -> dict[str, Exercise]:
        """By `Entry.use`, each in the first of its cases."""
        return {e.entry.use: e for group in self.groups for e in group.exercises}

"""The questions of one build, each stored in the archive as it is made."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager

from exgen.assignment.settings import Assignment
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from exgen.storage.archive import (
    ARCHIVE_NAME,
    Archive,
    ArchiveWriter,
    question_bytes,
    question_from,
)
from exgen.storage.output_folder import OutputFolder
from grader.keys.key import Variant

Present = Callable[[Variant], Question]


def presenter_for(assignment: Assignment) -> Present:
    presenters = {use: Presenter(exercise) for use, exercise in assignment.exercises.items()}
    return lambda variant: presenters[variant.entry.use].question(variant)


class Questions:
    def __init__(self, present: Present, earlier: Archive | None, writer: ArchiveWriter) -> None:
        self._present, self._earlier, self._writer = present, earlier, writer
        self._archived: set[str] = set()

    def of(self, variant: Variant) -> Question:
        if stored := self._carry_over(variant):
            return question_from(stored)
        question = self._present(variant)
        self._add(variant, question_bytes(question))
        return question

    def archive(self, variants: Iterable[Variant]) -> None:
        for variant in variants:
            if variant.code not in self._archived and not self._carry_over(variant):
                self.of(variant)

    def _carry_over(self, variant: Variant) -> bytes | None:
        if self._earlier is None or variant.code not in self._earlier:
            return None
        stored = self._earlier.stored(variant.code)
        self._add(variant, stored)
        return stored

    def _add(self, variant: Variant, stored: bytes) -> None:
        self._archived.add(variant.code)
        self._writer.add(variant.code, stored)


@contextmanager
def archiving(
    folder: OutputFolder, assignment: Assignment, present: Present, recipe: str
) -> Iterator[Questions]:
    with ExitStack() as stack:
        is_current = folder.keep(ARCHIVE_NAME, recipe)
        earlier = stack.enter_context(Archive(folder.root)) if is_current else None
        file = stack.enter_context(folder.open(ARCHIVE_NAME, recipe))
        writer = ArchiveWriter(file, assignment.sheet, assignment.words, assignment.site_url)
        yield Questions(present, earlier, stack.enter_context(writer))

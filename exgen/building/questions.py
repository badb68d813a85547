"""The questions of one build. Those already issued come from the archive, word for word."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path

from exgen.assignment.alterations import alterations
from exgen.assignment.issuing import Issue
from exgen.assignment.revisions import is_same_calculation
from exgen.assignment.settings import Assignment
from exgen.assignment.solutions import solution_of
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from exgen.presenting.rewording import Rewording
from exgen.storage.archive import ARCHIVE_NAME, About, Archive, ArchiveWriter
from exgen.storage.output_folder import OutputFolder
from exgen.storage.question_json import has_solution, question_bytes, question_from
from grader.errors import InputError
from grader.keys.key import Entry, Key, Variant

_HELD_AT_ONCE, _POOLED_AT_ONCE = 32, 64
"""More is quicker, but sheets that are waiting to be typeset would leave cores idle."""


class Questions:
    def __init__(
        self,
        assignment: Assignment,
        issue: Issue,
        earlier: Archive | None,
        writer: ArchiveWriter,
        with_solutions: bool,
    ) -> None:
        self._choices = assignment.choices
        self._exercises = {entry: issue.exercise_of(entry) for entry in issue.key.entries}
        self._presenters = {
            each: Presenter(each, assignment.tr) for each in self._exercises.values()
        }
        self._tr = assignment.tr
        self._earlier = earlier
        self._current = {
            entry
            for entry in issue.key.entries
            if is_same_calculation(entry, self._exercises[entry].entry)
        }
        self._writer, self._with_solutions = writer, with_solutions
        self._ready: dict[tuple[str, bool], Question] = {}
        held = (v for s in issue.key.students for v in (*s.variants, *s.superseded))
        pooled = (v for pool in issue.key.pools.values() for v in pool)
        self._queues = [(queue, _HELD_AT_ONCE) for queue in self._queued(held)]
        self._queues += [(queue, _POOLED_AT_ONCE) for queue in self._queued(pooled)]

    def of(self, variant: Variant) -> Question:
        """As students see it, with its solution if this build makes solutions."""
        return self._question(variant, self._with_solutions)

    def solved(self, variant: Variant) -> Question:
        return self._question(variant, solved=True)

    def _question(self, variant: Variant, solved: bool) -> Question:
        stored = self._carried_over(variant)
        question = question_from(stored) if stored else self._presented(variant, solved)
        if solved and not question.solution:
            question, stored = replace(question, solution=solution_of(variant, self._tr)), None
        rewording = self._rewording(variant)
        self._writer.add(variant.code, stored or question_bytes(question), rewording)
        return rewording.applied_to(question) if rewording else question

    def archive(self, variants: Iterable[Variant]) -> None:
        for variant in variants:
            if variant.code in self._writer:
                continue
            stored = self._carried_over(variant)
            if stored and (has_solution(stored) or not self._with_solutions):
                rewording = self._rewording(variant)
                self._writer.add(variant.code, stored, rewording)
            else:
                self.of(variant)

    def _rewording(self, variant: Variant) -> Rewording | None:
        choices = self._choices[variant.entry.use]
        return choices.wording.filled(variant, choices.tr)

    def _carried_over(self, variant: Variant) -> bytes | None:
        earlier = self._earlier
        return earlier.stored(variant.code) if earlier and self._is_carried_over(variant) else None

    def _is_carried_over(self, variant: Variant) -> bool:
        earlier, entry = self._earlier, variant.entry
        if earlier is None or variant.code not in earlier:
            return False
        if earlier.tr.digest != self._tr.digest:
            return entry not in self._current and any(
                alterations(self._exercises[entry], [variant])
            )
        is_edited = earlier.about.sources.get(entry.use, "") != entry.source
        return not (is_edited and entry in self._current)

    def _queued(self, variants: Iterable[Variant]) -> Iterable[dict[str, Variant]]:
        """For each entry, those that this build must present, by code."""
        queues: dict[Entry, dict[str, Variant]] = defaultdict(dict)
        for variant in variants:
            if not self._is_carried_over(variant):
                queues[variant.entry][variant.code] = variant
        return queues.values()

    def _presented(self, variant: Variant, solved: bool) -> Question:
        """Those that will be wanted next are presented with it, which is quicker."""
        if (variant.code, solved) not in self._ready:
            batch = [variant]
            for queue, size in self._queues:
                if queue.pop(variant.code, None) and len(batch) == 1:
                    batch += map(queue.pop, list(islice(queue, size - 1)))
            self._ready |= {(q.code, solved): q for q in self._all_presented(batch, solved)}
        return self._ready.pop((variant.code, solved))

    def _all_presented(self, batch: list[Variant], solved: bool) -> list[Question]:
        entry = batch[0].entry
        exercise = self._exercises[entry]
        if entry not in self._current and any(alterations(exercise, batch)):
            raise InputError(
                f"{ARCHIVE_NAME} lacks questions that were issued, and {entry.use} has been "
                "revised since, so they cannot be made again. Restore that file from a backup. "
                "Marking does not need it."
            )
        # Grading and the site run nobody's own code, so such a problem is solved at once.
        return self._presenters[exercise].questions(batch, solution=solved or bool(entry.source))


@contextmanager
def earlier_archive(folder: Path, earlier: Key | None) -> Iterator[Archive | None]:
    if earlier is None or not (folder / ARCHIVE_NAME).exists():
        yield None
        return
    with Archive(folder) as archive:
        yield archive


def with_issued_words(assignment: Assignment, earlier: Archive | None) -> Assignment:
    """A word that the lecturer has never set stays as issued, whatever its default is today."""
    if earlier is None or earlier.tr.digest != assignment.tr.digest:
        return assignment
    changed = (*earlier.about.own_words, *assignment.own_words)
    if not {"one_point", "points", "language"}.isdisjoint(changed):
        changed += ("point_forms",)
    words = replace(earlier.words, **{name: getattr(assignment.words, name) for name in changed})
    return replace(assignment, words=words)


def about(assignment: Assignment, key: Key) -> About:
    sources = {entry.use: entry.source for entry in key.entries}
    own_words = tuple(sorted(assignment.own_words))
    digests = {use: choices.wording.digest for use, choices in assignment.choices.items()}
    wordings = {use: digest for use, digest in digests.items() if digest}
    return About(
        assignment.sheet,
        assignment.words,
        assignment.site_url,
        own_words,
        sources,
        wordings,
        assignment.tr,
    )


@contextmanager
def archive_writer(folder: OutputFolder, about: About) -> Iterator[ArchiveWriter]:
    with folder.open(ARCHIVE_NAME) as file, ArchiveWriter(file, about) as writer:
        yield writer

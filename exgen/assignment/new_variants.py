"""Dealing new variants of one case of a problem beside those that are already issued."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from exgen.assignment.revisions import Revisions, is_of_case
from exgen.model.sampling.sampler import Sampler
from grader.errors import Message
from grader.intake.students.roster import some_of
from grader.keys.key import Key, Student, Variant


class NewVariants:
    def __init__(
        self, revisions: Revisions, seed: str, earlier: Key | None, sittings: Sequence[Key]
    ) -> None:
        self._revisions, self._seed = revisions, seed
        self._exercise = revisions.exercise
        self._use = use = revisions.exercise.entry.use
        self._students = [s for key in (earlier, *sittings) if key for s in key.students]
        self._pool = [v for v in (earlier.pools[use] if earlier else ()) if self.holds(v)]
        self._by_code: dict[str, Variant] = {}
        self._add(variant for own in revisions.issued.values() for variant in own)
        self.warnings: list[str] = []

    def holds(self, variant: Variant) -> bool:
        """Whether it is of this problem and this case."""
        return is_of_case(variant.entry, self._exercise)

    def issued(self, code: str) -> Variant:
        """A code stands for one question for good, even if today's problem draws its data too."""
        return self._by_code[code]

    def deal(self, takers: Sequence[Student]) -> dict[str, Variant]:
        """By id. Whoever holds a variant already gets another."""
        if not takers:
            return {}
        ids = {student.id for student in takers}
        # Where data must be shared, what a taker has seen already counts twice against them.
        holders = [*self._students, *(s for s in self._students if s.id in ids)]
        taken = self._comparable(v for s in holders for v in (*s.variants, *s.superseded))
        variants = self._sampler.deal(list(map(self._label, takers)), taken)
        self._add(variants)
        dealt = {student.id: variant for student, variant in zip(takers, variants, strict=True)}
        self.warnings += [*self._sampler.warnings, *self._repeat_warning(dealt)]
        return dealt

    def pool(self, size: int) -> tuple[Variant, ...]:
        """Moodle's variants, topped up to this many."""
        codes = [variant.code for variant in self._pool]
        if len(codes) < size:
            known = self._comparable(self._pool)
            added = self._sampler.distinct("moodle", size - len(codes) + len(known), known)
            self._add(added)
            codes += [variant.code for variant in added]
            self.warnings += [w for w in self._sampler.warnings if w not in self.warnings]
        return tuple(map(self.issued, dict.fromkeys(codes)))

    @cached_property
    def _sampler(self) -> Sampler:
        return Sampler(self._exercise, self._seed)

    def _add(self, variants: Iterable[Variant]) -> None:
        for variant in variants:
            if variant.code not in self._by_code:
                self._by_code[variant.code] = self._revisions.restated(variant)

    def _comparable(self, variants: Iterable[Variant]) -> list[Variant]:
        """Those that have every given of today's problem."""
        givens = self._exercise.grids.keys()
        return [v for v in variants if self.holds(v) and givens <= v.inputs.keys()]

    def _label(self, student: Student) -> str:
        had = sum(v.entry.use == self._use for v in (*student.variants, *student.superseded))
        return f"reissue {had} {student.id}" if had else f"student {student.id}"

    def _repeat_warning(self, dealt: dict[str, Variant]) -> list[str]:
        repeated = [
            student.id
            for student in self._students
            if student.id in dealt
            and dealt[student.id].inputs in (v.inputs for v in self._comparable(student.variants))
        ]
        if not repeated:
            return []
        return [
            Message(
                f"{self._use}: there are no unused numbers left for {some_of(repeated)}, who must "
                "have the same numbers again. Widen the ranges of the givens.",
                "no-new-numbers",
                repeated,
                problem=self._use,
            )
        ]

"""Sharing the cases of one problem out among students, exam papers and Moodle's variants."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from exgen.assignment.new_variants import NewVariants
from exgen.assignment.revisions import Revisions
from exgen.model.declaring.draws import digest
from grader.keys.key import Entry, Key, Student, Variant


class CaseVariants:
    def __init__(
        self, cases: Sequence[Revisions], seed: str, earlier: Key | None, sittings: Sequence[Key]
    ) -> None:
        self._cases = {each: NewVariants(each, seed, earlier, sittings) for each in cases}
        self._seed, self._use = seed, cases[0].exercise.entry.use
        self._earlier = earlier
        self._students = [s for key in (earlier, *sittings) if key for s in key.students]
        self._open = _like_those_issued(cases)

    @property
    def entries(self) -> tuple[Entry, ...]:
        """Those of earlier builds stay in front, in their order."""
        earlier = self._earlier.entries if self._earlier else ()
        places = {c: min(map(earlier.index, c.issued), default=len(earlier)) for c in self._cases}
        return tuple(e for case in sorted(places, key=places.__getitem__) for e in case.entries)

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(w for each in self._cases.values() for w in each.warnings))

    def issued(self, variant: Variant) -> Variant:
        return next(new for new in self._cases.values() if new.holds(variant)).issued(variant.code)

    def deal(self, takers: Sequence[Student]) -> dict[str, Variant]:
        """By id. A second sheet, or another paper of an exam, has another case where it can."""
        by_case: dict[Revisions, list[Student]] = {case: [] for case in self._open}
        held: dict[str, list[Variant]] = {}
        for student in self._students:
            held.setdefault(student.id, []).extend((*student.variants, *student.superseded))

        def case_for(taker: Student) -> Revisions:
            def rank(case: Revisions) -> tuple[int, int, int]:
                had = sum(map(self._cases[case].holds, held.get(taker.id, ())))
                return had, len(by_case[case]) if taker.version else 0, self._order(case, taker.id)

            return min(self._open, key=rank)

        for taker in takers:
            by_case[case_for(taker) if len(self._open) > 1 else self._open[0]].append(taker)
        dealt = (self._cases[case].deal(own) for case, own in by_case.items())
        return {id: variant for each in dealt for id, variant in each.items()}

    def pool(self, size: int) -> tuple[Variant, ...]:
        """Moodle's variants, topped up to this many, with the cases in turn."""
        earlier = self._earlier.pools[self._use] if self._earlier else ()
        counts = Counter({case: sum(map(new.holds, earlier)) for case, new in self._cases.items()})
        in_turn = sorted(self._open, key=lambda case: self._order(case, "moodle"))
        for _ in range(size - len(earlier)):
            counts[min(in_turn, key=counts.__getitem__)] += 1
        pools = (self._cases[case].pool(counts[case]) for case in in_turn)
        variants = (*map(self.issued, earlier), *(v for row in zip_longest(*pools) for v in row))
        return tuple({variant.code: variant for variant in variants if variant}.values())

    def _order(self, case: Revisions, label: str) -> int:
        return digest(self._seed, self._use, "case", label, *case.exercise.chain.cases.values())


def _like_those_issued(cases: Sequence[Revisions]) -> list[Revisions]:
    """A case that the problem has gained since the class got its work is not for a late student."""
    gained = {
        name
        for case in cases
        for entry in case.issued
        for name in case.exercise.chain.cases.keys() - entry.chain.cases.keys()
    }

    def is_as_before(case: Revisions) -> bool:
        calls = case.exercise.problem.declared.cases.values()
        return all(call.chosen == call.usual[0] for call in calls if call.name in gained)

    return list(filter(is_as_before, cases)) or list(cases)

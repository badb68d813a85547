"""Marking typed answers from the stored key alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from grader.keys.key import Entry, MarkingRules, Variant
from grader.marking.acceptance import assemble_classes
from grader.marking.conclusions import conclude
from grader.marking.following import Following, cells_for
from grader.marking.links import Linker
from grader.marking.papers import Paper, Pile, read
from grader.marking.plan import Plan, plan_for
from grader.marking.search import Found, Search
from grader.marking.stories import Story
from grader.marking.verdicts import Mark, Verdict

__all__ = ["Mark", "Verdict", "is_correct", "mark", "mark_many", "prepare"]

Turns = Mapping[str, float]
"""When each part's answer was handed in, where the student saw marks in between."""
Answered = tuple[Variant, Mapping[str, str]] | tuple[Variant, Mapping[str, str], Turns]
_Faulty = tuple[int, Paper, Turns]
_CELLS_AT_ONCE = 5_000_000  # Bounds the memory that the arrays take.
_BEYOND_DOUBT = 0.004  # A named mistake that fits this closely needs no search for a rival.


def mark(
    variant: Variant, typed: Mapping[str, str], rules: MarkingRules, turns: Turns | None = None
) -> tuple[Mark, ...]:
    """A mark for each part, in order. `typed` is by part name; a part that it lacks is blank."""
    return mark_many([(variant, typed, turns or {})], rules)[0]


def is_correct(variant: Variant, name: str, typed: str) -> bool:
    """Whether it is in the key's band. This costs far less than explaining a wrong answer."""
    index = [part.name for part in variant.entry.parts].index(name)
    return read(variant, index, typed).verdict == "correct"


def prepare(entry: Entry) -> None:
    """Makes the first scripts for this entry as quick to mark as the later ones."""
    plan_for(entry).prepare()
    assemble_classes()


def mark_many(answered: Sequence[Answered], rules: MarkingRules) -> list[tuple[Mark, ...]]:
    """What `mark` gives for each, with the calculations for each problem done together."""
    marked: list[tuple[Mark, ...]] = []
    faulty: dict[Entry, list[_Faulty]] = {}
    for script in answered:
        variant, typed = script[0], script[1]
        parts = enumerate(variant.entry.parts)
        marks = [read(variant, at, typed.get(part.name, "")) for at, part in parts]
        if any(
            mark.number is not None and mark.verdict in ("wrong", "unreadable") for mark in marks
        ):
            turns = script[2] if len(script) == 3 else {}
            faulty.setdefault(variant.entry, []).append((len(marked), Paper(variant, marks), turns))
        marked.append(tuple(marks))
    for entry, work in faulty.items():
        plan = plan_for(entry)
        for batch in _batches(plan, work):
            with np.errstate(all="ignore"):
                stories = _stories(Pile(plan, [paper for _, paper, _ in batch]))
            for (index, _, turns), story in zip(batch, stories, strict=True):
                marked[index] = conclude(story, rules, turns)
    return marked


def _batches(plan: Plan, work: list[_Faulty]) -> Iterator[list[_Faulty]]:
    start = cells = 0
    for stop, (_, paper, _) in enumerate(work, 1):
        cells += cells_for(plan, paper)
        if cells > _CELLS_AT_ONCE or stop == len(work):
            yield work[start:stop]
            start, cells = stop, 0


def _stories(pile: Pile) -> list[Story]:
    """Cheap explanations first. Each search is made only for the scripts that still need it."""
    following, search = Following(pile), Search(pile)
    as_typed = following.as_typed
    links = zip(pile.papers, Linker(pile, following).linked(), strict=True)
    stories = [Story(pile.plan, paper, own) for paper, own in links]

    def where(is_wanted: Callable[[Story], object]) -> Iterator[tuple[int, Story]]:
        return ((at, story) for at, story in enumerate(stories) if story.open and is_wanted(story))

    def tell(found: Found) -> None:
        by_paper: dict[int, Found] = {}
        for each in found:
            by_paper.setdefault(each[0], []).append(each)
        for at, own in by_paper.items():
            stories[at].consider(explanation for _, explanation in own)

    if pile.plan.named:
        tell(search.named(as_typed, {at: story.open for at, story in where(bool)}))
    tell(search.slips({at: story.open for at, story in where(_needs_a_search)}))
    unshared = where(lambda s: s.open.bit_count() > 1 and all(e.parts != s.open for e in s.slips))
    tell(search.miscalculations({at: story.open for at, story in unshared}))
    leads = {at: story.lead for at, story in where(lambda s: s.unexplained.bit_count() > 1)}
    known = {at: lead.fault for at, lead in leads.items() if lead}
    for look in (search.slips, search.miscalculations):
        rest = {at: stories[at].unexplained & ~lead.parts for at, lead in leads.items() if lead}
        tell(look({at: parts for at, parts in rest.items() if parts.bit_count() > 1}, known))
    unshared = where(lambda s: len(s.slips) + s.unexplained.bit_count() > 1)
    for at, pattern in search.patterns(as_typed, {at: story.unlinked for at, story in unshared}):
        stories[at].patterns.append(pattern)
    return stories


def _needs_a_search(story: Story) -> bool:
    """Not for a lone option, sign or near miss, of which a search could say no more."""
    plain = story.plan.choices | story.paper.reversed | story.paper.near
    if story.open.bit_count() == 1 and story.open & plain:
        return False
    return bool(story.unexplained | story.barred) or any(
        slip.miss > _BEYOND_DOUBT for slip in story.slips
    )

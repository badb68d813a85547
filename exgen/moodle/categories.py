"""The question bank: a category for each question of the quiz, from which Moodle draws."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from zlib import crc32

from exgen.moodle.cloze import Cloze, moodle_name
from grader.keys.key import Entry, Key


@dataclass(frozen=True)
class Category:
    name: str
    questions: tuple[Cloze, ...] = ()
    children: tuple["Category", ...] = ()

    def walk(self, above: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], "Category"]]:
        """This category and all below it, parents first, each with its path of names."""
        path = (*above, self.name)
        yield path, self
        for child in self.children:
            yield from child.walk(path)


def slots(key: Key) -> list[tuple[Entry, ...]]:
    """The problems that question 1, question 2, ... may show.

    Moodle draws each question by itself, so only by dealing a group's problems out among its
    questions can a student be kept from meeting one twice.
    """
    return [g.problems[start :: g.choose] for g in key.groups for start in range(g.choose)]


def question_bank(key: Key, pool_of: Callable[[Entry], tuple[Cloze, ...]]) -> Category:
    """Its children are the quiz's questions, in order. Its name changes with its content."""
    children = tuple(
        _slot_category(f"{number:02}", entries, pool_of)
        for number, entries in enumerate(slots(key), start=1)
    )
    bank = Category(moodle_name(key.title), children=children)
    return replace(bank, name=f"{bank.name} (rev. {_revision(bank)})")


def _slot_category(
    number: str, entries: Sequence[Entry], pool_of: Callable[[Entry], tuple[Cloze, ...]]
) -> Category:
    """With no subcategories, since some versions of Moodle restore a quiz that ignores them."""
    titles = moodle_name(" | ".join(entry.title for entry in entries))
    return Category(f"{number} {titles}", tuple(q for entry in entries for q in pool_of(entry)))


def _revision(bank: Category) -> str:
    checksum = 0
    for path, category in bank.walk():
        checksum = crc32(repr(path).encode(), checksum)
        for cloze in category.questions:
            for content in (
                cloze.imported,
                cloze.solution,
                *cloze.figures,
                *cloze.solution_figures,
            ):
                checksum = crc32(content, checksum)
    return f"{checksum:08x}"[:6]

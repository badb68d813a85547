"""Comparing what was read with what was written."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from benchmarks.scanning.filling import Untidy
from benchmarks.scanning.piles import Script
from exgen.scanning import Box, Page, ScanRecord
from grader.keys.key import Key
from grader.marking.scripts import Mark, mark


@dataclass(frozen=True)
class Outcome:
    script: Script
    page: Page
    box: Box
    written: str
    is_right: bool
    changes_mark: bool
    """Once a person has put every reading that awaits review right."""


def outcomes(
    key: Key, scripts: Sequence[Script], record: ScanRecord, owners: Mapping[str, str]
) -> Iterator[Outcome]:
    """For untidy writing, anything but review counts as a changed mark."""
    for script in scripts:
        pages = [page for page in record.pages if owners[page.source] == script.student_id]
        boxes = {box.part: (page, box) for page in pages for box in page.boxes}
        written = {part: a if isinstance(a, str) else "" for part, a in script.answers.items()}
        taken = {part: box.text for part, (_, box) in boxes.items() if box.status != "review"}
        due, given = _marks(key, script, written), _marks(key, script, written | taken)
        for part, (page, box) in boxes.items():
            answer = script.answers[part]
            if isinstance(answer, Untidy):
                text = f"{answer.kind} {answer.text}"
                yield Outcome(script, page, box, text, False, box.status != "review")
            else:
                is_right = due[part].verdict == "correct"
                changes = abs(due[part].points - given[part].points) > 1e-9
                yield Outcome(script, page, box, answer, is_right, changes)


def counts(found: Sequence[Outcome]) -> Counter[str]:
    total: Counter[str] = Counter()
    for each in found:
        is_reviewed = each.box.status == "review"
        total["boxes"] += 1
        total["exact"] += _plain(each.box.text) == _plain(each.written)
        total["changed"] += each.changes_mark
        total["review"] += is_reviewed
        total["right"] += each.is_right
        total["right in review"] += each.is_right and is_reviewed
    return total


def _marks(key: Key, script: Script, texts: Mapping[str, str]) -> dict[str, Mark]:
    marks: dict[str, Mark] = {}
    for number, variant in enumerate(script.paper.variants, 1):
        typed = {part.name: texts[f"{number}{part.letter}"] for part in variant.entry.parts}
        marks |= {f"{number}{m.part.letter}": m for m in mark(variant, typed, key.marking)}
    return marks


def _plain(text: str) -> str:
    return text.replace(",", ".").replace(" ", "")

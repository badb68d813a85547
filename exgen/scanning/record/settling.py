"""Bringing a changed record into order: whose each page is, what to check and what is missing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from exgen.scanning.record.acceptance import with_answers_checked
from exgen.scanning.record.entries import MissingPage, Page, RejectedPage, ScanRecord
from exgen.scanning.record.ownership import with_ids_checked
from exgen.scanning.record.printed import Printed


def settled(record: ScanRecord, before: ScanRecord, printed: Printed) -> ScanRecord:
    """Only the scripts that have changed since `before` are marked again."""
    current = [page for page in record.pages if printed.is_current(page.sheet)]
    outdated = (
        replaced_page(page.source, page.owner, printed, page.id)
        for page in record.pages
        if not printed.is_current(page.sheet)
    )
    pages = with_ids_checked(current, printed.key)
    earlier = _scripts(before.pages)
    changed = [own for owner, own in _scripts(pages).items() if own != earlier.get(owner)]
    checked = {page.id: page for page in with_answers_checked(changed, printed)}
    pages = [checked.get(page.id, page) for page in pages]
    absent = list(_absent(pages, printed))
    return replace(
        record,
        pages=tuple(pages),
        missing=tuple(page for page in absent if page not in record.counted_as_blank),
        rejected=(*record.rejected, *outdated),
    )


def replaced_page(source: str, owner: str, printed: Printed, id: str) -> RejectedPage:
    whose = f"version {owner}" if printed.key.has_versions else printed.named(owner)
    message = f"This is an old sheet of {whose}. Its numbers have since been replaced."
    return RejectedPage(source, "replaced", message, id)


def _scripts(pages: Iterable[Page]) -> dict[tuple[str, str], list[Page]]:
    """A page whose student is not known yet stands alone."""
    scripts = defaultdict(list)
    for page in pages:
        scripts[page.student_id, "" if page.student_id else page.id].append(page)
    return scripts


def _absent(pages: Iterable[Page], printed: Printed) -> Iterator[MissingPage]:
    present = defaultdict(set)
    for page in pages:
        if page.student_id:
            present[page.student_id, page.sheet].add(page.number)
    for (student_id, sheet), numbers in sorted(present.items()):
        layout = printed.layouts[sheet]
        for number in range(1, layout.pages + 1):
            if number not in numbers:
                parts = tuple(box.part for box in layout.boxes_on(number))
                yield MissingPage(student_id, sheet, number, parts)

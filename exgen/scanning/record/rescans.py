"""Adding pages to the record, when some of them may have been scanned before."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from exgen.scanning.record.entries import Box, Page

IsSamePaper = Callable[[Page, Page], bool]


def with_pages(known: Iterable[Page], new: Iterable[Page], is_same: IsSamePaper) -> list[Page]:
    """Every copy of an exam's page has the same codes, so there `is_same` compares the writing."""
    pages = {page.id: page for page in known}
    for page in new:
        if page.id in pages:
            continue
        alike = (p for p in pages.values() if (p.sheet, p.number) == (page.sheet, page.number))
        earlier = next((p for p in alike if page.id_box is None or is_same(p, page)), None)
        kept = merged(pages.pop(earlier.id), page) if earlier else page
        pages[kept.id] = kept
    return list(pages.values())


def merged(old: Page, new: Page) -> Page:
    """The new scan, with all that a person has confirmed. An unused copy replaces nothing."""
    if is_unused(new) and not is_unused(old):
        return old
    boxes = tuple(map(_merged_box, old.boxes, new.boxes))
    id_box = old.id_box and new.id_box and _merged_box(old.id_box, new.id_box)
    return replace(new, boxes=boxes, id_box=id_box)


def is_unused(page: Page) -> bool:
    boxes = (*page.boxes, page.id_box) if page.id_box else page.boxes
    return not any(box.reading.text or box.reading.doubt for box in boxes)


def _merged_box(old: Box, new: Box) -> Box:
    was, now = old.reading, new.reading
    if old.is_confirmed or new.is_confirmed:
        confirmed = new if new.is_confirmed else old
        return replace(new, text=confirmed.text, doubt="", is_confirmed=True)
    if was.text == now.text:
        # A crossing-out that either scan shows is really there.
        is_old_kept = was.doubt in ("crossed-out", "outside", "several-ticks") or (
            old.status != "review" and now.doubt in ("", "faint", "no-box")
        )
        return replace(new, reading=was) if is_old_kept else new
    if now.doubt == "no-box":
        return replace(new, reading=was)
    is_same_writing = was.text in dict(now.rivals) or now.text in dict(was.rivals)
    if is_same_writing and not was.doubt and not now.doubt:
        return replace(new, reading=max(was, now, key=lambda reading: reading.probability))
    if (was.text and not was.doubt and not old.doubt) or not now.text:
        return replace(new, reading=now.doubted(now.doubt or "scans-differ"))
    return new

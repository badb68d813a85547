"""Checking what was read from the scans. Nothing here shows the key's values."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from starlette.responses import Response

from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.scan_summary import summarise
from exgen.desk.serving.messages import student_names
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.scanning import ID_PART, Box, Page, ScanRecord, confirm_reading
from exgen.scanning.record.files import read_printed
from grader.errors import InputError
from grader.marking.scripts import mark_many

routes = Routes()
_MOST_SHOWN = 240


@dataclass(frozen=True)
class _Card:
    page: Page
    box: Box

    @property
    def reason(self) -> str:
        """That a reading would lose marks is the usual reason, and must not sway its reader."""
        return "" if self.box.doubt == "loses-mark" else self.box.reason


@routes.page("/a/{name}/review", access="assistant")
def review(request: DeskRequest) -> Response:
    """The readings that await review, those that were checked, or all of one student's."""
    work = request.work
    record, names = work.scans, student_names(request.desk, work)
    cards = _cards(record, request["id"], bool(request["checked"]))
    start = request.integer("start", 0, 10**6) if request["start"] else 0
    end = start + _MOST_SHOWN
    return request.page(
        "review.html",
        cards=cards[start:end],
        student=request["id"],
        is_queue=not (request["id"] or request["checked"]),
        more_from=end if len(cards) > end else 0,
        names=names,
        candidates=work.key.candidates,
        summary=summarise(record, work.key),
    )


def _cards(record: ScanRecord, student_id: str, is_checked: bool) -> Sequence[_Card]:
    if student_id:
        return [card for page in record.pages_of(student_id) for card in _all_on(page)]
    if is_checked:
        return [card for page in record.pages for card in _all_on(page) if card.box.is_confirmed]
    waiting = [_Card(page, box) for page, box in record.to_review()]
    # Knowing whose a page is can settle its answers, which may follow from those on another page.
    return [card for card in waiting if card.box.part == ID_PART] or waiting


def _all_on(page: Page) -> list[_Card]:
    return [_Card(page, box) for box in (page.id_box, *page.boxes) if box]


@routes.action("/a/{name}/review/confirm", access="assistant")
def confirm(request: DeskRequest) -> Reply:
    work, text = request.work, " ".join(request["text"].split())
    page = work.scans.page(request["page"])
    box = page.box(request["part"])
    if box.is_choice:
        text = _letters(work, page, box, text)
    if box.is_confirmed and box.text not in (request["was"], text):
        raise InputError(
            f"Somebody has meanwhile confirmed this as “{box.text}”. Reload the page to see that."
        )
    record = confirm_reading(work.folder, page.id, box.part, text)
    saved = record.page(page.id).box(box.part).text
    request.change = f"Confirmed “{saved}” for {box.part} on {page.source}. It was “{box.text}”."
    return {
        "text": saved,
        "left": len(record.to_review()),
        "warning": "" if box.part == ID_PART else _warning(work, page, box, saved),
    }


def _letters(work: Coursework, page: Page, box: Box, text: str) -> str:
    variant, name = read_printed(work.folder).variant(page.sheet, box.part)
    options = variant.answers[name].options
    offered = ascii_uppercase[: len(options)]
    # Options such as AB and BC are printed without letters.
    if len(text) > 1 and text.upper() in options:
        return offered[options.index(text.upper())]
    ticked = text.upper().replace(",", " ").split()
    if not all(letter in tuple(offered) for letter in "".join(ticked)):
        raise InputError(
            f"Type the letter that is ticked, from A to {offered[-1]}. If nothing is ticked, leave "
            "this empty."
        )
    return ", ".join("".join(ticked))


def _warning(work: Coursework, page: Page, box: Box, text: str) -> str:
    """A slip of the reviewer's finger must not pass for the student's."""
    variant, name = read_printed(work.folder).variant(page.sheet, box.part)
    (marks,) = mark_many([(variant, {name: text})], work.key.marking)
    if any(mark.part.name == name and mark.verdict == "unreadable" for mark in marks):
        return "This is saved, but it is not one answer that exgen can mark. Check your typing."
    return ""

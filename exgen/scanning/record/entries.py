"""The record of a built folder's scans."""

from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Literal

from exgen.presenting.page_layout import Rect
from grader.errors import InputError

ID_PART = "id"
Status = Literal["accepted", "review", "blank"]
Doubt = Literal[
    "",
    # Of the ink.
    "no-box",
    "faint",
    "outside",
    "crossed-out",
    "two-lines",
    "unread-ink",
    "several-ticks",
    "scans-differ",
    # Of the reading, beside the key and the class list.
    "unsure",
    "loses-mark",
    "no-id",
    "unknown-id",
    "shared-id",
]
Rejection = Literal["unreadable", "foreign", "replaced"]

_REASONS: dict[Doubt, str] = {
    "": "",
    "no-box": "The box was not found on the page. It may be cut off or blurred.",
    "faint": "There is faint writing in the box.",
    "outside": "There is writing outside the box.",
    "crossed-out": "Something seems to be crossed out.",
    "two-lines": "There is more than one line of writing.",
    "unread-ink": "Some of the writing could not be read.",
    "several-ticks": "More than one box is marked.",
    "scans-differ": "This page was scanned twice, and the two readings differ.",
    "unsure": "The writing could also be read in another way.",
    "loses-mark": "This reading would lose marks.",
    "no-id": "No id is written on this page.",
    "unknown-id": "This id is not in the class list.",
    "shared-id": "Another student's page seems to have the same id.",
}


@dataclass(frozen=True)
class Reading:
    """What the computer saw in a box, without sight of the key."""

    text: str = ""
    probability: float = 1
    rivals: tuple[tuple[str, float], ...] = ()
    """Other texts that it may be, with their probabilities."""
    doubt: Doubt = ""

    def doubted(self, doubt: Doubt) -> "Reading":
        return replace(self, doubt=doubt)


@dataclass(frozen=True)
class Box:
    part: str
    """A label such as `1a`, or `ID_PART`."""
    rect: Rect
    """In mm on the straightened page. For a choice, it holds all the options."""
    is_choice: bool
    reading: Reading
    text: str = ""
    """What counts: the reading, or what a person put in its place. For a choice, a letter."""
    doubt: Doubt = ""
    """Why a person must check it."""
    is_confirmed: bool = False

    @property
    def status(self) -> Status:
        return "review" if self.doubt else "accepted" if self.text else "blank"

    @property
    def reason(self) -> str:
        """The doubt as a sentence for the lecturer. It never gives the key's value."""
        return _REASONS[self.doubt]


@dataclass(frozen=True)
class Page:
    id: str
    """Names its picture. A new scan of the same page has a new id."""
    source: str
    """The file that it came from, and its place in it."""
    sheet: str
    """The code of the sheet's layout."""
    owner: str
    """The student's id, or the letter of the exam's version."""
    number: int
    width: float
    height: float
    boxes: tuple[Box, ...]
    id_box: Box | None = None
    """Only on an exam in versions."""

    @property
    def student_id(self) -> str:
        """Empty while the id on an exam's page awaits review."""
        if self.id_box is None:
            return self.owner
        return self.id_box.text if self.id_box.status == "accepted" else ""

    @property
    def version(self) -> str:
        return self.owner if self.id_box else ""

    def box(self, part: str) -> Box:
        for box in (*self.boxes, self.id_box):
            if box and box.part == part:
                return box
        raise InputError(f'{self.source} has no box for the part "{part[:20]}".')


@dataclass(frozen=True)
class MissingPage:
    """Of a student who has other pages."""

    student_id: str
    sheet: str
    number: int
    parts: tuple[str, ...]


@dataclass(frozen=True)
class RejectedPage:
    source: str
    kind: Rejection
    message: str
    id: str
    """Names its picture. A page that is damaged in its file has none."""


@dataclass(frozen=True)
class ScanRecord:
    pages: tuple[Page, ...] = ()
    """In the order in which they were scanned."""
    missing: tuple[MissingPage, ...] = ()
    counted_as_blank: tuple[MissingPage, ...] = ()
    """Missing pages that a person has said will not come."""
    rejected: tuple[RejectedPage, ...] = ()
    """The pages that could not be used. One is forgotten when a person discards it."""

    def page(self, id: str) -> Page:
        for page in self.pages:
            if page.id == id:
                return page
        raise InputError("This page has been scanned again, or discarded. Reload the list.")

    def pages_of(self, student_id: str) -> list[Page]:
        own = (page for page in self.pages if page.student_id == student_id)
        return sorted(own, key=lambda page: page.number)

    def pages_for_question(self, student_id: str, number: int) -> list[Page]:
        """Those with its boxes, and any without boxes, which may hold working for any question."""

        def is_shown(page: Page) -> bool:
            numbers = {box.part.rstrip(ascii_lowercase) for box in page.boxes}
            return not numbers or str(number) in numbers

        return list(filter(is_shown, self.pages_of(student_id)))

    def to_review(self) -> list[tuple[Page, Box]]:
        """Ids first."""
        ids = [(page, page.id_box) for page in self.pages if page.id_box]
        answers = [(page, box) for page in self.pages for box in page.boxes]
        return [(page, box) for page, box in (*ids, *answers) if box.status == "review"]

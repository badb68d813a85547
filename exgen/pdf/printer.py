"""A student's sheet, solutions and feedback."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from exgen.markup import to_typst
from exgen.pdf.marks import MarkedPart, MarkedQuestion
from exgen.pdf.pictures import picture_data
from exgen.pdf.questions import (
    Data,
    answer_texts,
    block_data,
    diagram_data,
    may_be_tall,
    prompt_data,
)
from exgen.pdf.returned import ReturnedPage, returned_data
from exgen.pdf.typesetter import check_logo, measured, pictured, typeset
from exgen.presenting.page_layout import SheetLayout
from exgen.presenting.question import Prompt, Question
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from exgen.translation import ENGLISH, Translator
from grader.intake.students.roster import some_of
from grader.keys.key import Key, Student, Variant
from grader.sentences import fill

_PAPERS = {"a4": "a4", "letter": "us-letter"}
_LONGEST_TYPED_WORD = 18
_LONGEST_WORD = 30


class Printer:
    """Safe to use from several threads. The same inputs give the same bytes."""

    def __init__(
        self, key: Key, sheet: SheetSettings, words: Words, tr: Translator = ENGLISH
    ) -> None:
        self._tr = tr
        self._key, self._sheet, self._words = key, sheet, words
        self._decimal, self._words_data = key.conventions.decimal, asdict(words)
        if sheet.logo:
            check_logo(sheet.logo)
        self._unprintable: dict[Student, frozenset[str]] = {}
        self._breaches: dict[Student, str] = {}
        self.layouts: dict[Student, SheetLayout] = {}
        """Of the sheets printed so far, if they will be scanned."""

    @property
    def warnings(self) -> list[str]:
        """About all that has been printed so far."""
        return [*self.font_warnings, *self.accessibility_warnings]

    @property
    def font_warnings(self) -> list[str]:
        if not self._unprintable:
            return []
        characters = sorted(frozenset().union(*self._unprintable.values()))
        described = [f"U+{ord(c):04X} {unicodedata.name(c, '')}".strip() for c in characters]
        return [
            f"No font on this computer has {some_of(described, 3)}, so boxes are printed in the "
            f"PDFs of {_named(self._unprintable)}. Install a font that has them (the free Noto "
            "fonts cover every script) or change the spelling, and run this again."
        ]

    @property
    def accessibility_warnings(self) -> list[str]:
        if not self._breaches:
            return []
        return [
            f"The PDFs of {_named(self._breaches)} are tagged for screen readers, but do not meet "
            f"the PDF/UA standard ({min(self._breaches.values())}). Look at that text in them, "
            "retype it without stray accents or signs, and run this again."
        ]

    def warns_of(self, student: Student) -> bool:
        return student in self._unprintable or student in self._breaches

    def sheet(self, student: Student, questions: Sequence[Question], link: str = "") -> bytes:
        return self._print(student, self._sheet_document(student, questions, link))

    def sheet_pictures(
        self, student: Student, questions: Sequence[Question], ppi: float
    ) -> list[bytes]:
        """A PNG of each page of the sheet."""
        return pictured(self._sheet_document(student, questions, ""), self._sheet.logo, ppi)

    def _sheet_document(self, student: Student, questions: Sequence[Question], link: str) -> Data:
        words, schedule = self._words, self._key.schedule
        facts = [(words.total, words.worth(self._key.points, self._decimal))]
        if deadline := schedule.extensions.get(student.id, schedule.deadline):
            facts.insert(0, (words.deadline, self._tr.date(deadline)))
        document = self._document("sheet", "", student, facts)
        document["instructions"] = to_typst(self._sheet.instructions)
        document["layout"] = self._sheet.layout
        document["link"] = {"url": link, "svg": _qr_code(link)} if link else None
        document["questions"] = [
            {
                "posed": self._posed(number, question, variant, self._worth(variant)),
                "prompts": self._prompts(number, question, variant),
            }
            for number, question, variant in _numbered(student, questions)
        ]
        if self._sheet.scan:
            self._make_scannable(student, document)
        return document

    def _make_scannable(self, student: Student, document: Data) -> None:
        """The codes depend on the layout, but take no room in it, so it is measured first."""
        from exgen.pdf.scannable import corner_codes, sheet_layout

        words, id_label = self._words, None
        if student.version:  # All copies of a version are alike, so each page needs the id.
            id_label = words.id_on_every_page
            document["facts"].remove((words.student_id, ""))
        document["conventions"] += f" {words.how_to_write}"
        document["scan"] = {"codes": [], "id-label": id_label}
        layout = sheet_layout(self._key, student, measured(document, self._sheet.logo))
        document["scan"]["codes"] = corner_codes(layout)
        self.layouts[student] = layout

    def solutions(self, student: Student, questions: Sequence[Question]) -> bytes:
        words = self._words
        facts = [(words.total, words.worth(self._key.points, self._decimal))]
        document = self._document("solutions", words.solutions, student, facts)
        document["questions"] = [
            self._solved(number, question, variant, self._worth(variant))
            | {"answers": list(answer_texts(variant, question))}
            for number, question, variant in _numbered(student, questions)
        ]
        return self._print(student, document)

    def feedback(
        self,
        student: Student,
        questions: Sequence[MarkedQuestion],
        scanned: Sequence[ReturnedPage] = (),
    ) -> bytes:
        parts = [part for question in questions for part in question.parts]
        facts = [(self._words.score, self._score(parts))]
        document = self._document("feedback", self._words.feedback, student, facts)
        variants = {variant.code: variant for variant in student.variants}
        document["questions"] = [
            self._marked(marked, variants.get(marked.question.code)) for marked in questions
        ]
        marks = {f"{q.number}{p.letter}": (p, self._mark(p)) for q in questions for p in q.parts}
        document["returned"] = [returned_data(page, marks, self._words) for page in scanned]
        return self._print(student, document)

    def _document(
        self, kind: str, suffix: str, student: Student, facts: list[tuple[str, str]]
    ) -> Data:
        words, conventions = self._words, self._key.conventions
        title = f"{self._key.title} — {suffix}" if suffix else self._key.title
        name, id = (_breakable(text, _LONGEST_WORD) for text in (student.name, student.id))
        owner = [text for text in dict.fromkeys([name, id]) if text]
        if student.version:
            facts = [(words.version, student.version), *facts]
        if student.version == student.id and not name:  # An exam paper, which anyone may get.
            id, owner = "", [f"{words.version} {student.version}"]
        return {
            "kind": kind,
            "paper": _PAPERS[self._sheet.paper],
            "words": self._words_data,
            "header": self._sheet.header,
            "has-logo": bool(self._sheet.logo),
            "title": title,
            "document-title": " — ".join([title, *owner]),
            "footer": " · ".join(map(_isolated, [self._key.title, *owner])),
            "facts": [(words.name, name), (words.student_id, id), *facts],
            "conventions": f"{words.convention(*self._key.entries)} {words.rule(conventions)}",
            "instructions": "",
            "link": None,
            "scan": None,
        }

    def _posed(self, number: int, question: Question, variant: Variant | None, points: str) -> Data:
        words, usual = self._words, self._key.conventions
        own = variant.entry.conventions if variant else usual
        return {
            "heading": {
                "number": fill(words.question, number=number),
                "title": question.title,
                "code": f"Ref. {question.code}",
                "points": points,
            },
            "statement": to_typst(question.statement),
            "conventions": words.rule(own) if words.rule(own) != words.rule(usual) else "",
            "figure": question.figure and picture_data(question.figure),
            "may-be-tall": may_be_tall(question),
        }

    def _worth(self, variant: Variant) -> str:
        return self._words.worth(variant.entry.points, self._decimal)

    def _prompts(self, number: int, question: Question, variant: Variant) -> list[Data]:
        letters = (prompt.letter for prompt in question.prompts)
        points = dict(zip(letters, variant.entry.printed_points, strict=True))

        def worth(*prompts: Prompt) -> str:
            return self._words.worth(sum(points[p.letter] for p in prompts), self._decimal)

        return [
            {
                "diagram": diagram and diagram_data(diagram, worth(*prompts)),
                "prompts": [prompt_data(number, p, "" if diagram else worth(p)) for p in prompts],
            }
            for diagram, prompts in question.groups
        ]

    def _solved(
        self, number: int, question: Question, variant: Variant | None, points: str
    ) -> Data:
        return {
            "posed": self._posed(number, question, variant, points),
            "solution": list(map(block_data, question.solution)),
        }

    def _marked(self, marked: MarkedQuestion, variant: Variant | None) -> Data:
        solved = self._solved(marked.number, marked.question, variant, self._score(marked.parts))
        marks = list(map(self._mark, marked.parts))
        return solved | {"marks": marks, "practice-url": marked.practice_url}

    def _score(self, parts: Sequence[MarkedPart]) -> str:
        points, most = sum(part.points for part in parts), sum(part.max for part in parts)
        return self._words.scored(points, most, self._decimal)

    def _mark(self, part: MarkedPart) -> Data:
        differs = part.read_as not in ("", part.typed)
        return {
            "letter": f"({part.letter})",
            "typed": _breakable(part.typed, _LONGEST_TYPED_WORD),
            "read-as": fill(self._words.read_as, reading=part.read_as) if differs else "",
            "expected": part.expected,
            "verdict": self._words.verdict(part.verdict),
            "feedback": _breakable(part.feedback, _LONGEST_WORD),
            "points": self._score([part]),
        }

    def _print(self, student: Student, document: Data) -> bytes:
        result = typeset(document, self._sheet.logo)
        if result.unprintable:
            self._unprintable[student] = result.unprintable
        if result.breach:
            self._breaches[student] = result.breach
        return result.pdf


def _named(students: Iterable[Student]) -> str:
    return some_of(sorted(f"{student.name} ({student.id})".strip() for student in students), 30)


def _numbered(
    student: Student, questions: Sequence[Question]
) -> Iterator[tuple[int, Question, Variant]]:
    for number, pair in enumerate(zip(questions, student.variants, strict=True), 1):
        yield number, *pair


def _qr_code(link: str) -> str:
    """As SVG. The space round it on the page is its quiet zone."""
    import segno

    svg: str = segno.make(link, error="m", micro=False).svg_inline(border=0)
    return svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)


def _isolated(text: str) -> str:
    """Right-to-left text would reorder the digits beside it."""
    is_reversed = any(unicodedata.bidirectional(c) in ("R", "AL") for c in text)
    return f"\u2068{text}\u2069" if is_reversed else text


def _breakable(text: str, longest: int) -> str:
    """A word that is longer may break, rather than run into the next column."""
    return re.sub(rf"\S{{{longest}}}(?=\S)", "\\g<0>\u200b", text)

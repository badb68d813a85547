"""Filling in a built sheet by hand. The tests use this too.

pages = filled_pages(folder, "s1", right_answers(folder, "s1"))
save_pdf(pages, path)
"""

from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path
from typing import Literal

import cv2
import numpy as np
import pypdfium2 as pdfium
from numpy.random import Generator, default_rng
from PIL import Image

from benchmarks.scanning.hands import Hand, Ink, pen_strokes
from exgen.presenting.page_layout import Rect, SheetLayout
from exgen.storage.box_places import read_layouts
from grader.keys.key import Answer
from grader.keys.key_file import read_key

Untidiness = Literal[
    "struck", "slashed", "scribbled", "corrected", "beside", "overflowing", "sign-outside", "faint"
]
PLAIN_HAND = Hand(pen_strokes)


@dataclass(frozen=True)
class Untidy:
    """`text` is crossed out, misplaced or faint. If it is "corrected", `new` stands after it."""

    kind: Untidiness
    text: str
    new: str = ""


def right_answers(folder: Path, owner: str) -> dict[str, str]:
    """By label, for a student's id or a version's letter."""
    student = next(each for each in read_key(folder).students if each.id == owner)
    return {
        f"{number}{part.letter}": right_text(variant.answers[part.name])
        for number, variant in enumerate(student.variants, 1)
        for part in variant.entry.parts
    }


def right_text(answer: Answer) -> str:
    return chr(ord("A") + int(answer.value)) if answer.options else plain_number(answer.value, 3)


def plain_number(value: float, figures: int) -> str:
    return np.format_float_positional(value, figures, fractional=False, trim="-")


def filled_pages(
    folder: Path,
    owner: str,
    answers: Mapping[str, str | Untidy],
    hand: Hand = PLAIN_HAND,
    *,
    student_id: str = "",
    dpi: int = 200,
    seed: int = 0,
) -> list[Image.Image]:
    """A choice's answer is the letters to tick. `student_id` is written on an exam's pages."""
    stem = next(each.file_stem for each in read_key(folder).students if each.id == owner)
    layout = [each for each in read_layouts(folder).values() if each.owner == owner][-1]
    inks = handwriting(layout, answers, student_id, hand, dpi, default_rng(seed))
    return on_paper(folder / "students" / f"{stem}.pdf", inks)


def handwriting(
    layout: SheetLayout,
    answers: Mapping[str, str | Untidy],
    student_id: str,
    hand: Hand,
    dpi: int,
    random: Generator,
) -> list[Ink]:
    """For each page."""
    pages = [_Writer(layout, hand, dpi / 25.4, random) for _ in range(layout.pages)]
    for box in layout.boxes:
        if answer := answers.get(box.part):
            writer = pages[box.page - 1]
            if box.is_choice:
                writer.choose(box.rects, answer)
            else:
                writer.answer(box.rects[0], answer)
    for writer in pages:
        if student_id and layout.id_box:
            writer.answer(layout.id_box, student_id)
    return [writer.ink for writer in pages]


def on_paper(sheet: Path, inks: list[Ink]) -> list[Image.Image]:
    pages = []
    with closing(pdfium.PdfDocument(sheet)) as pdf:
        for page, ink in zip(pdf, inks, strict=True):
            bitmap = page.render(scale=ink.shape[1] / page.get_width(), grayscale=True)
            printed = cv2.resize(np.asarray(bitmap.to_pil().convert("L")), ink.shape[::-1])
            pages.append(Image.fromarray((printed * (1 - ink)).astype(np.uint8)))
    return pages


def save_pdf(pages: Iterable[Image.Image], path: Path) -> Path:
    """As a copier does: each page is one picture."""
    with closing(pdfium.PdfDocument.new()) as pdf:
        for picture in pages:
            picture.save(one := BytesIO(), "PDF", resolution=max(picture.size) / 11.69)
            pdf.import_pages(pdfium.PdfDocument(one.getvalue()))
        pdf.save(path)
    return path


class _Writer:
    def __init__(self, layout: SheetLayout, hand: Hand, scale: float, random: Generator) -> None:
        self._hand, self._scale, self._random = hand, scale, random
        self.ink = np.zeros((round(layout.height * scale), round(layout.width * scale)), "f4")

    def answer(self, box: Rect, answer: str | Untidy) -> None:
        if isinstance(answer, str):
            self._write(answer, box)
        elif answer.kind == "faint":
            self._write(answer.text, box, replace(self._hand, darkness=0.13))
        elif answer.kind == "beside":
            self._write(answer.text, box._replace(x=box.x + box.width + 14, width=24))
        elif answer.kind == "overflowing":
            self._write(answer.text, box, left=box.x + box.width - self._hand.height_mm)
        elif answer.kind == "sign-outside":
            self._write(answer.text.lstrip("-"), box, left=box.x + 1)
            middle = box.y + box.height / 2
            self._stroke([(box.x - 3, middle), (box.x - 0.8, middle - 0.1)])
        elif answer.kind == "corrected":
            self._cross_out(self._write(answer.text, box._replace(width=box.width / 2)), "struck")
            self._write(answer.new, box._replace(x=box.x + box.width / 2, width=box.width / 2))
        else:
            self._cross_out(self._write(answer.text, box), answer.kind)

    def choose(self, boxes: tuple[Rect, ...], answer: str | Untidy) -> None:
        letters = answer if isinstance(answer, str) else answer.text + answer.new
        for letter in letters:
            x, y, side, _ = boxes[ord(letter) - ord("A")]
            tick = [[(0.15, 0.5), (0.4, 0.85), (1.15, -0.15)]]
            cross = [[(0.1, 0.1), (0.9, 0.9)], [(0.9, 0.1), (0.1, 0.9)]]
            for stroke in cross if self._hand.style % 2 else tick:
                self._stroke([(x + side * across, y + side * down) for across, down in stroke])
        if isinstance(answer, Untidy):
            self._cross_out(boxes[ord(answer.text) - ord("A")].grown(0.5), "scribbled")

    def _write(self, text: str, box: Rect, hand: Hand | None = None, left: float = 0) -> Rect:
        """Anywhere in the box, and now and then a little over its lines. Returns where."""
        hand, scale, random = hand or self._hand, self._scale, self._random
        line = hand.line(text, scale, random)
        if (squeeze := (box.width - 3) * scale / line.shape[1]) < 1:
            line = cv2.resize(line, None, fx=squeeze, fy=squeeze**0.5, interpolation=cv2.INTER_AREA)
        height, width = (length / scale for length in line.shape)
        x = left or box.x + 1 + (box.width - 2 - width) * random.beta(1.2, 2.5)
        y = box.y + (box.height - height) / 2 + np.clip(random.normal(0.3, 1.1), -2.5, 2.5)
        area = self.ink[round(y * scale) :, round(x * scale) :][: len(line), : line.shape[1]]
        area[:] = np.maximum(area, hand.darkness * line[:, : area.shape[1]])
        return Rect(x, y, width, height)

    def _cross_out(self, place: Rect, kind: Untidiness) -> None:
        x, y, width, height = place
        if kind == "struck":
            self._stroke([(x - 1 + (width + 2) * n / 3, y + height / 2) for n in range(4)])
        elif kind == "slashed":
            self._stroke([(x - 0.5, y + height), (x + width + 0.5, y)])
        else:
            turns = max(round(width / 0.9), 8)
            self._stroke([(x + width * n / turns, y + height * (n % 2)) for n in range(turns + 1)])

    def _stroke(self, points: list[tuple[float, float]]) -> None:
        moved = (np.array(points) + self._random.normal(0, 0.25, (len(points), 2))) * self._scale
        width = max(round(0.35 * self._scale), 1)
        cv2.polylines(self.ink, [moved.astype(np.int32)], False, (self._hand.darkness,), width)

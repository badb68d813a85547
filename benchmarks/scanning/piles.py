"""A class's scripts as files of scans, with what each student really wrote."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from numpy.random import Generator, default_rng
from PIL import Image

from benchmarks.scanning.filling import (
    Untidiness,
    Untidy,
    handwriting,
    on_paper,
    plain_number,
    right_text,
    save_pdf,
)
from benchmarks.scanning.hands import Glyphs, Hand, Ink
from benchmarks.scanning.spoiling import DEVICES, blank_back, save_tablet_pdf
from exgen.assignment.reader import read_assignment
from exgen.building.build import build
from exgen.presenting.page_layout import SheetLayout
from exgen.storage.box_places import read_layouts
from grader.intake.students.people import Person
from grader.keys.key import Answer, Key, Student

TABLET = "tablet PDF"
_PROBLEMS = ("t-section-column", "beam-selection")
_UNITS = ("MPa", "mm", "kN")
_WRONG, _BLANK = 0.25, 0.03


@dataclass(frozen=True)
class Script:
    student_id: str
    paper: Student
    answers: dict[str, str | Untidy]
    hand: Hand
    device: str


def built_quiz(folder: Path, students: int, versions: int) -> Key:
    """Two pages. The ids are consecutive, so that a misread digit may name a classmate."""
    problems = "".join(f'[[problem]]\nid = "{id}"\n' for id in _PROBLEMS)
    path = folder.with_suffix(".toml")
    path.write_text(f'title = "Quiz"\nseed = "paper"\n[sheet]\nscan = true\n{problems}', "utf-8")
    people = [Person(str(20264780 + n), f"Student {n}") for n in range(students)]
    return build(read_assignment(path), people, folder, {"sheets"}, versions=versions).key


def scripts_of(
    key: Key, glyphs: Glyphs, devices: Sequence[str], is_untidy: bool, seed: int
) -> Iterator[Script]:
    for index, person in enumerate(key.people):
        random = default_rng([seed, index])
        paper = key.students[index % len(key.students)]
        answers: dict[str, str | Untidy] = {}
        mark = "," if random.random() < 0.3 else "."
        for number, variant in enumerate(paper.variants, 1):
            for part in variant.entry.parts:
                answer, unit = variant.answers[part.name], variant.entry.chain.unit_of(part.name)
                written = _written(answer, unit.pretty, mark, random)
                answers[f"{number}{part.letter}"] = (
                    _untidy(answer, random) if is_untidy else written
                )
        hand = Hand.random(glyphs, random)
        yield Script(person.id, paper, answers, hand, devices[index % len(devices)])


def save_scans(folder: Path, scripts: Sequence[Script], out: Path, seed: int) -> dict[str, str]:
    """Returns whose page each is, by the name that `exgen scan` gives it."""
    layouts = {layout.owner: layout for layout in read_layouts(folder).values()}
    pile = _Pile(folder, layouts, out, seed)
    for number, device in enumerate(dict.fromkeys(script.device for script in scripts)):
        own = [script for script in scripts if script.device == device]
        if device == TABLET:
            pile.save_tablets(own)
        else:
            pile.save_copies(own, f"pile-{number}{DEVICES[device].suffix}")
    return pile.owners


class _Pile:
    def __init__(self, folder: Path, layouts: dict[str, SheetLayout], out: Path, seed: int) -> None:
        self._folder, self._layouts, self._out = folder, layouts, out
        self._random = default_rng(seed)
        self.owners: dict[str, str] = {}
        out.mkdir()

    def save_tablets(self, scripts: Sequence[Script]) -> None:
        for script in scripts:
            name, inks = f"tablet-{script.student_id}.pdf", self._inks(script, 200)
            save_tablet_pdf(self._sheet(script), inks, self._out / name)
            self.owners |= {f"{name}, page {n + 1}": script.student_id for n in range(len(inks))}

    def save_copies(self, scripts: Sequence[Script], name: str) -> None:
        path = self._out / name
        if path.suffix == ".jpg":
            for number, (script, page) in enumerate(self._pages(scripts)):
                page.save(path.with_stem(f"photo-{number}"), quality=80)
                self.owners[f"photo-{number}.jpg"] = script.student_id
            return

        def pages() -> Iterator[Image.Image]:
            for number, (script, page) in enumerate(self._pages(scripts), 1):
                self.owners[f"{name}, page {number}"] = script.student_id
                yield page

        if path.suffix == ".pdf":
            save_pdf(pages(), path)
        else:
            first, *rest = pages()
            first.save(path, save_all=True, append_images=rest, compression="group4")

    def _pages(self, scripts: Sequence[Script]) -> Iterator[tuple[Script, Image.Image]]:
        """Shuffled three scripts at a time, with a blank back now and then."""
        random, device = self._random, DEVICES[scripts[0].device]
        for start in range(0, len(scripts), 3):
            batch = []
            for script in scripts[start : start + 3]:
                pages = on_paper(self._sheet(script), self._inks(script, device.dpi))
                batch += [(script, device.spoil(page, random)) for page in pages]
                if device.suffix == ".pdf" and random.random() < 0.2:
                    batch.append((script, blank_back(pages[0], random)))
            yield from (batch[index] for index in random.permutation(len(batch)))

    def _inks(self, script: Script, dpi: int) -> list[Ink]:
        layout = self._layouts[script.paper.id]
        return handwriting(
            layout, script.answers, script.student_id, script.hand, dpi, self._random
        )

    def _sheet(self, script: Script) -> Path:
        return self._folder / "students" / f"{script.paper.file_stem}.pdf"


def _written(answer: Answer, unit: str, mark: str, random: Generator) -> str:
    chance = random.random()
    if chance > 1 - _BLANK:
        return ""
    if answer.options:
        step = random.integers(1, len(answer.options)) if chance < _WRONG else 0
        return chr(ord("A") + int(answer.value + step) % len(answer.options))
    figures, form = int(random.integers(3, 5)), random.random()
    value = _wrong(answer.value, random) if chance < _WRONG else answer.value
    text = plain_number(value, figures)
    if form < 0.08:
        digits, exponent = f"{value:.{figures - 1}e}".split("e")
        text = f"{digits}{'x10^' if form < 0.06 else 'e'}{int(exponent)}"
    elif form < 0.14 and unit in _UNITS:
        text += f" {unit}"
    # In a course that uses points, 1,234 is more than a thousand.
    return text if len(text.partition(".")[2].split(" ")[0]) == 3 else text.replace(".", mark)


def _wrong(right: float, random: Generator) -> float:
    """Most are one stroke from the right answer, where a misreading would gain a mark."""
    text = plain_number(right, 3)
    at = random.choice([at for at, character in enumerate(text) if character.isdigit()][:2])
    other_digit = f"{text[:at]}{(int(text[at]) + random.integers(1, 10)) % 10}{text[at + 1 :]}"
    factor = random.choice([-1, 10, 0.1, 2, random.uniform(0.3, 3)])
    return float(other_digit) if random.random() < 0.3 else right * float(factor)


def _untidy(answer: Answer, random: Generator) -> Untidy:
    """The right answer, in a form that must not be taken at face value."""
    right = right_text(answer)
    if answer.options:
        other = chr(ord("A") + int(answer.value + 1) % len(answer.options))
        return (
            Untidy("corrected", right, other)
            if random.random() < 0.5
            else Untidy("scribbled", right)
        )
    kinds = get_args(Untidiness)
    kind = kinds[random.integers(len(kinds))]
    return Untidy(kind, right, plain_number(1.7 * answer.value, 3))

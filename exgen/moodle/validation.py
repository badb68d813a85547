"""Reading a cloze back before it is written. Nothing here is shared with the writer.

Moodle prints a gap that it does not recognise, key and all, and gives no error. So this accepts
only spellings that it is known to read, and checks that they mark as the key does.
"""

import html
import math
import re
from collections.abc import Sequence
from itertools import filterfalse
from typing import NamedTuple

from grader.errors import InputError, Message
from grader.keys.key import Answer

_OPENING = re.compile(r"\{([\d.,]*):([A-Za-z_]+):")
_CLOSING = re.compile(r"\}(?<!\\\})")
_ALTERNATIVE = re.compile(
    r"~(?:=|%(\d+(?:\.\d+|))%)([^#~]*(?:#(?:(?<=[\\&]#)|(?<=&amp;#))[^#~]*)*)"
)
"""Its credit, and its answer up to the first # that is not escaped."""
_NUMBER = r"[0-9]+(?:\.[0-9]+|)(?:[eE][-+]?[0-9]+|)"  # `(?:x|)` is quicker than `(?:x)?`.
_BAND = re.compile(rf"-?{_NUMBER}:{_NUMBER}")
_PLACEHOLDER = re.compile(r"\{#\d+\}")
_NUMERIC_ENTITY = re.compile(r"&#\w+;")


class _MisreadError(Exception):
    pass


class _Gap(NamedTuple):
    weight: int
    kind: str
    percents: list[float]
    answers: Sequence[str]


def check_cloze(name: str, text: str, answers: Sequence[Answer]) -> None:
    """Refuses the text unless Moodle will find in it one gap for each answer, with that key."""
    try:
        gaps = _gaps(text)
        if len(gaps) != len(answers):
            raise _MisreadError(f"it has {len(gaps)} gaps for {len(answers)} parts")
        if not any(gap.weight for gap in gaps):
            raise _MisreadError("no gap has any weight")
        for gap, answer in zip(gaps, answers, strict=True):
            (_check_choice if answer.options else _check_number)(gap, answer)
    except _MisreadError as fault:
        raise InputError(
            Message(
                f'Moodle would misread the question "{name}": {fault}. Reword that text in the '
                "problem, or leave Moodle out with --format pdf.",
                "quiz-misread",
                question=name,
                fault=fault,
            )
        ) from None


def _gaps(text: str) -> list[_Gap]:
    if found := _PLACEHOLDER.search(text):
        raise _MisreadError(f"{found[0]} would be taken for a gap")
    gaps: list[_Gap] = []
    position = 0
    while opening := _OPENING.search(text, position):
        weight, kind = opening.groups()
        if not weight.isdigit() or kind not in ("NUMERICAL", "MULTICHOICE"):
            raise _MisreadError(f"the gap that starts {opening[0]} would be shown as text")
        if _ends_inside_maths(text[position : opening.start()]):
            raise _MisreadError(f"gap {len(gaps) + 1} is inside a formula")
        closing = _CLOSING.search(text, opening.end())
        if not closing:
            raise _MisreadError(f"gap {len(gaps) + 1} is never closed")
        gaps.append(_Gap(int(weight), kind, *_alternatives(text[opening.end() : closing.start()])))
        position = closing.end()
        if _has_stray_brace(text, position):
            raise _MisreadError(f"a }} ends gap {len(gaps)} early")
    return gaps


def _ends_inside_maths(text: str) -> bool:
    return text.rfind(r"\(") > text.rfind(r"\)") or text.rfind(r"\[") > text.rfind(r"\]")


def _has_stray_brace(text: str, position: int) -> bool:
    rest_of_line = text[position : text.find("<", position)]
    return "}" in rest_of_line.partition("{")[0]


def _alternatives(body: str) -> tuple[list[float], Sequence[str]]:
    found = _ALTERNATIVE.findall(f"~{body}")
    if len(found) <= body.count("~") or "\\~" in f"{body}~" or _NUMERIC_ENTITY.search(body):
        for source in body.split("~"):
            if not _ALTERNATIVE.match(f"~{source}"):
                raise _MisreadError(f'a ~ starts "{source[:40]}" as an answer of its own')
            if source.endswith("\\") or _NUMERIC_ENTITY.search(source):
                raise _MisreadError(f'"{source[:40]}" has a final backslash or a numeric entity')
    percents, answers = zip(*found, strict=True)
    return [float(percent or 100) for percent in percents], answers


def _decoded(source: str) -> str:
    return html.unescape(source).replace(r"\}", "}").replace(r"\#", "#")


def _check_number(gap: _Gap, answer: Answer) -> None:
    if gap.kind != "NUMERICAL" or not all(map(_BAND.fullmatch, gap.answers)):
        spelt = next(filterfalse(_BAND.fullmatch, gap.answers), gap.answers[0])
        raise _MisreadError(f'"{spelt}" is not a number with its tolerance')
    value, tolerance = map(float, gap.answers[0].split(":"))
    if not (math.isclose(value, answer.value) and math.isclose(tolerance, answer.tolerance)):
        raise _MisreadError(f"a gap starts with {gap.answers[0]}, which is not its key")
    percents = gap.percents
    if percents[0] != 100 or percents != sorted(percents, reverse=True):
        raise _MisreadError(f"the answers beside {value:g} do not run from full marks downward")


def _check_choice(gap: _Gap, answer: Answer) -> None:
    options = [_decoded(spelt).strip() for spelt in gap.answers]
    if gap.kind != "MULTICHOICE" or len(options) != len(answer.options) or len(options) < 2:
        raise _MisreadError(f"the options {', '.join(answer.options)} do not make a drop-down")
    if not all(options) or len(set(options)) < len(options):
        raise _MisreadError(f"among {', '.join(answer.options)}, an option is blank or repeated")
    credited = [(at, percent) for at, percent in enumerate(gap.percents) if percent]
    if credited != [(answer.value, 100)]:
        raise _MisreadError(f'"{answer.options[int(answer.value)]}" is not the one right option')

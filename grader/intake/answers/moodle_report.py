"""The shape of Moodle's Responses report, which is the same in every language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from grader.errors import InputError
from grader.intake.tables.columns import NOTHING, ColumnUse
from grader.intake.tables.headings import meanings
from grader.intake.tables.reading import Table

HOW_TO_DOWNLOAD = (
    'In the quiz open Results, Responses, tick "question text" and "response" under '
    '"Display options", press "Show report" and download again.'
)

_NUMBERED = re.compile(r"(\D{0,40})(\d{1,3})(\D{0,40})")
_OUT_OF = re.compile(r"\D{1,40}/\d[\d.,]*")
_QUESTION_OUT_OF = re.compile(r"\D{1,20}\d{1,3} ?/\d+[.,]\d+")
_CODE = re.compile(r"Ref\.\s*([A-Z0-9]{8})(?![A-Z0-9])", re.IGNORECASE)
_FIRST_GAP = re.compile(r"([^\d:：;]{0,30})(\d)([^\d:：;]{0,30}[:：]|[.)=]?\s(?![-–]\s)|[.)=]?$)")
_SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Slots:
    """The column for each question of the quiz, by its number there."""

    questions: dict[int, int]
    responses: dict[int, int]
    may_be_right_answers: bool
    """Whether only their content can show that the responses are the students' own."""

    def uses(self, table: Table) -> list[ColumnUse]:
        roles = {"variants": self.questions, "answers": self.responses}
        return [
            ColumnUse(column, table.header[column], role, "content")
            for role, columns in roles.items()
            for column in columns.values()
        ]


def report_headings(cells: Sequence[str]) -> int:
    """How many are like `Grade/10.00`, or like `Question 1` beside `Response 1`."""
    found = [_NUMBERED.fullmatch(cell) for cell in cells]
    paired = sum(
        bool(a and b and a[2] == b[2] == "1" and a[0] != b[0] and _word(a) and _word(b))
        for a, b in pairwise(found)
    )
    known = any(each and "moodle_response" in meanings(_word(each)) for each in found)
    return 2 * bool(paired or known) + sum(bool(_OUT_OF.fullmatch(cell)) for cell in cells)


def report_slots(table: Table) -> Slots | None:
    """None for any other table. Raises InputError for a download that cannot be graded."""
    series: dict[str, dict[int, int]] = {}
    for column, heading in enumerate(table.header):
        if found := _NUMBERED.fullmatch(heading):
            series.setdefault(_word(found), {})[int(found[2])] = column

    def cells(word: str) -> list[str]:
        rows = table.rows[:_SAMPLE_ROWS]
        return [
            r.cells[c] for r in rows for c in series[word].values() if r.cells[c] not in NOTHING
        ]

    coded = next(
        (w for w in series if any(len(c) > 15 and variant_code(c) for c in cells(w))), None
    )
    if coded is None:
        if any(map(_QUESTION_OUT_OF.fullmatch, table.header)):
            raise InputError(
                f"{table.name} is Moodle's Grades report, with no answers. {HOW_TO_DOWNLOAD}"
            )
        if any("moodle_response" in meanings(w) or any(map(_is_cloze, cells(w))) for w in series):
            raise _without_codes(table)
        return None
    slots = series[coded]
    # Moodle puts the response before the right answer.
    others = [word for word, own in series.items() if word != coded and own.keys() == slots.keys()]
    others.sort(key=lambda word: "moodle_response" not in meanings(word))
    if not others or "moodle_right_answer" in meanings(others[0]):
        raise without_responses(table)
    is_unsure = len(others) == 1 and "moodle_response" not in meanings(others[0])
    return Slots(slots, series[others[0]], is_unsure)


def without_responses(table: Table) -> InputError:
    return InputError(
        f"{table.name} seems to lack the students' responses. {HOW_TO_DOWNLOAD} "
        'If it has them, tick "right answer" as well, which tells the two apart.'
    )


def variant_code(question_text: str) -> str | None:
    codes = _CODE.findall(question_text)
    return codes[-1].upper() if codes else None


def gap_texts(response: str, count: int) -> list[str] | None:
    """Split `part 1: 150; part 2: `, `partie 1 : 150; ...` or `1. zatia: 150; ...`.

    The words are in each student's own language, so the first label shows what the rest are like.
    """
    if response in NOTHING:
        return [""] * count
    response = re.sub(r"[\u200e\u200f\u202a-\u202e]", "", re.sub(r"\s", " ", response))
    first = _FIRST_GAP.match(response)
    if not first or int(first[2]) != 1 or not (first[1] + first[3]).strip():
        return None
    before, after = (re.escape(text.strip()) for text in (first[1], first[3]))
    texts = [response[first.end() :]]
    for number in range(2, count + 2):
        digits = "".join(chr(ord(first[2]) - 1 + int(digit)) for digit in str(number))
        label = rf"[;；؛] *{before} *{digits}(?!\d) *{after}"
        texts[-1:] = re.split(label, texts[-1], maxsplit=1)
        if len(texts) != min(number, count):
            return None
    return [text.strip() for text in texts]


def _word(heading: re.Match[str]) -> str:
    return f"{heading[1]} {heading[3]}".strip()


def _is_cloze(cell: str) -> bool:
    return bool(
        re.match(r"[^\d;]{0,30}1[^\d;]{0,30}[:：][^;]*; ?[^\d;]{0,30}2[^\d;]{0,30}[:：]", cell)
    )


def _without_codes(table: Table) -> InputError:
    return InputError(
        f'{table.name} has no question text with a "Ref." code, which tells the variant that each '
        f"student had. {HOW_TO_DOWNLOAD}"
    )

"""Whose each page of an exam is, from the id that is written on it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from exgen.scanning.record.entries import Box, Page
from grader.keys.key import Key

_LEAST_PROBABILITY = 0.6
_MOST_RIVAL = 0.004
"""Of another student's id. It is so small because ids often differ in only one digit."""
_ALIKE = str.maketrans("oqdil/szgb", "0001115296", " .,-_")


def with_ids_checked(pages: Sequence[Page], key: Key) -> list[Page]:
    """An id is accepted if it is clearly in the class list, and no other page contradicts it."""
    listed: dict[str, list[str]] = defaultdict(list)
    for student in key.candidates:
        listed[folded(student.id)].append(student.id)
    boxes = {page.id: _checked(page.id_box, listed) for page in pages if page.id_box}
    claims = [(boxes[page.id].text, page) for page in pages if page.id in boxes]
    sure = [(id, page) for id, page in claims if not boxes[page.id].doubt]
    copies = Counter((id, page.number) for id, page in sure)
    versions: dict[str, set[str]] = defaultdict(set)
    for id, page in sure:
        versions[id].add(page.owner)
    for id, page in sure:
        if (copies[id, page.number] > 1 or len(versions[id]) > 1) and not boxes[
            page.id
        ].is_confirmed:
            boxes[page.id] = replace(boxes[page.id], doubt="shared-id")
    return [replace(page, id_box=boxes.get(page.id)) for page in pages]


def folded(id: str) -> str:
    """The same for ids that look the same in handwriting."""
    return id.casefold().translate(_ALIKE)


def _checked(box: Box, listed: dict[str, list[str]]) -> Box:
    """In doubt, the text is the likeliest id in the class list."""
    reading = box.reading
    if box.is_confirmed:
        return box
    if not reading.text:
        return replace(box, text="", doubt=reading.doubt or "no-id")
    chances: dict[str, float] = defaultdict(float)
    for text, probability in ((reading.text, reading.probability), *reading.rivals):
        for id in listed.get(folded(text), ()):
            chances[id] += probability
    if not chances:
        near = get_close_matches(folded(reading.text), listed, n=1, cutoff=0.7)
        text = listed[near[0]][0] if near else reading.text
        return replace(box, text=text, doubt="unknown-id" if listed else "unsure")
    (id, chance), *others = sorted(chances.items(), key=lambda item: -item[1])
    is_sure = chance >= _LEAST_PROBABILITY and sum(p for _, p in others) <= _MOST_RIVAL
    return replace(box, text=id, doubt=reading.doubt or ("" if is_sure else "unsure"))

"""A question as the archive stores it."""

from collections.abc import Mapping
from typing import Any

import orjson

from exgen.drawing.picture import Picture
from exgen.presenting.question import (
    Block,
    Diagram,
    Hint,
    Paragraph,
    Prompt,
    Question,
    Table,
    Working,
)

_KINDS: dict[str, type[Block]] = {
    "working": Working,
    "table": Table,
    "paragraph": Paragraph,
    "picture": Picture,
}
_KIND_NAMES = {kind: name for name, kind in _KINDS.items()}


def question_bytes(question: Question) -> bytes:
    solution = [{"kind": _KIND_NAMES[type(block)], **vars(block)} for block in question.solution]
    data = {name: value for name, value in vars(question).items() if name != "solution"}
    data["prompts"] = [
        {name: value for name, value in vars(prompt).items() if name != "pictures" or value}
        for prompt in question.prompts
    ]
    if not question.diagrams:
        del data["diagrams"]
    return orjson.dumps(data | {"solution": solution})  # `has_solution` looks at the end.


def has_solution(stored: bytes) -> bool:
    return not stored.endswith(b'"solution":[]}')


def question_from(stored: bytes) -> Question:
    data = orjson.loads(stored)
    prompts = tuple(map(_prompt, data["prompts"]))
    solution = tuple(_KINDS[block.pop("kind")](**_frozen(block)) for block in data["solution"])
    figure = data["figure"] and Picture(**_frozen(data["figure"]))
    diagrams = tuple(Diagram(**_frozen(diagram)) for diagram in data.get("diagrams", ()))
    texts = data["title"], data["code"], data["statement"]
    return Question(*texts, figure, prompts, solution, diagrams)


def _prompt(data: Mapping[str, Any]) -> Prompt:
    hints = [Hint(**hint) for hint in data["hints"]]
    pictures = [Picture(**_frozen(picture)) for picture in data.get("pictures", ())]
    return Prompt(**_frozen({**data, "hints": hints, "pictures": pictures}))


def _frozen(data: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _tupled(value) for name, value in data.items()}


def _tupled(value: Any) -> Any:
    return tuple(map(_tupled, value)) if isinstance(value, list) else value

"""Warnings and errors as the desk shows them: by urgency, with names, and with buttons."""

import os
import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import quote

from exgen.desk.folder.coursework import Coursework
from exgen.desk.serving.state import Desk
from exgen.resources import data_folder
from grader.errors import InputError, Message
from grader.intake.students.people import some_of

LEVELS = ("action", "check", "note")
_MOST_NAMES = 12
_MOST_STUDENT_BUTTONS = 6


@dataclass(frozen=True)
class Button:
    label: str
    url: str
    is_action: bool
    """Otherwise it opens a page."""


@dataclass(frozen=True)
class ShownMessage:
    level: str
    text: str
    buttons: tuple[Button, ...]


@cache
def message_table() -> Mapping[str, Mapping[str, Any]]:
    return tomllib.loads((data_folder("templates") / "desk" / "messages.toml").read_text("utf-8"))


def about(work: Coursework, messages: Iterable[object]) -> list[str]:
    """Notes which assignment these are about, for a page that may show several."""
    own = map(Message.of, messages)
    return [m if "assignment" in m.facts else m.with_facts(assignment=work.name) for m in own]


class MessagePresenter:
    def __init__(self, desk: Desk, base: str, work: Coursework | None) -> None:
        """`work` is the assignment of the page, if it has one."""
        self._desk, self._base, self._work = desk, base, work
        self._names: dict[str, Mapping[str, str]] = {}

    def sorted(self, messages: Iterable[object]) -> list[ShownMessage]:
        """The most urgent first, and each only once."""
        shown = dict.fromkeys(map(self.shown, messages))
        return sorted(shown, key=lambda each: LEVELS.index(each.level))

    def text(self, source: object) -> str:
        return self.shown(source).text

    def shown(self, source: object) -> ShownMessage:
        """`source` is a warning or an error."""
        message = Message.of(source)
        entry, work = message_table().get(message.kind, {}), self._work_of(message)
        facts = {name: self._fact(value) for name, value in message.facts.items()}
        names = [self._names_in(work).get(id, id) for id in dict.fromkeys(message.students)]
        facts |= {"students": some_of(names, _MOST_NAMES)}
        facts |= {"title": work.title if work else "this assignment"}
        text = self._relative(message)
        if "text" in entry:
            text = "\n".join(filter(None, (entry["text"].format_map(facts), facts.get("details"))))
        if work and not (self._work and self._work.name == work.name) and work.title not in text:
            text = f"{work.title}: {text}"
        students = dict(zip(dict.fromkeys(message.students), names, strict=True))
        buttons = self._buttons(entry.get("buttons", ()), facts, students, work)
        return ShownMessage(entry.get("level", "check"), text, tuple(buttons))

    def _buttons(
        self,
        listed: Sequence[Mapping[str, str]],
        facts: Mapping[str, str],
        students: Mapping[str, str],
        work: Coursework | None,
    ) -> Iterator[Button]:
        for button in listed:
            url = button.get("do") or button["open"]
            if "{work}" in url and work is None:
                continue
            each_student = [{"id": id, "student": name} for id, name in students.items()]
            for student in each_student[:_MOST_STUDENT_BUTTONS] if "{id}" in url else [{}]:
                values = {**facts, **student}
                quoted = {name: quote(value, safe="") for name, value in values.items()}
                address = url.format_map(quoted | {"work": work.url if work else ""})
                label = button["label"].format_map(values)
                yield Button(label, self._base + address, "do" in button)

    def _fact(self, value: object) -> str:
        if isinstance(value, list):
            return "\n".join(map(self._fact, value))
        return self.text(value) if isinstance(value, Message) else self._relative(value)

    def _relative(self, text: object) -> str:
        """With paths counted from the course folder."""
        return str(text).replace(f"{self._desk.root}{os.sep}", "")

    def _work_of(self, message: Message) -> Coursework | None:
        name = message.facts.get("assignment")
        if name and not (self._work and self._work.name == name):
            with suppress(InputError):
                return self._desk.coursework(str(name))
        return self._work

    def _names_in(self, work: Coursework | None) -> Mapping[str, str]:
        name = work.name if work else ""
        if name not in self._names:
            self._names[name] = student_names(self._desk, work)
        return self._names[name]


def student_names(desk: Desk, work: Coursework | None) -> dict[str, str]:
    """By id. Students who share a name get their ids too."""
    works = [work] if work else desk.issued()
    names = {s.id: s.name for each in works if each.has_readable_key for s in each.key.people}
    names |= {person.id: person.name for person in desk.class_file.people}
    counts = Counter(name.casefold() for name in names.values())
    return {
        id: f"{name} ({id})" if counts[name.casefold()] > 1 else name
        for id, name in names.items()
        if name
    }

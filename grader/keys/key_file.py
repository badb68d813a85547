"""key.json: writing it, and opening it whole or not at all."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

from grader.errors import InputError
from grader.files import read_text
from grader.keys.chain_json import chain_from_json, chain_to_json
from grader.keys.key import (
    Answer,
    Conventions,
    Entry,
    Group,
    Key,
    MarkingRules,
    Part,
    Schedule,
    Student,
    Variant,
)

KEY_FORMAT = 1
KEY_PATH = Path("instructor", "key.json")
"""Where the key lies in a built folder."""
_LARGEST_KEY = 500_000_000
_RESTORE = "Restore it from a backup, or build the same assignment and class list in a new folder."


def key_bytes(key: Key) -> bytes:
    body = {
        "title": key.title,
        "seed": key.seed,
        "conventions": asdict(key.conventions),
        "marking": asdict(key.marking),
        "schedule": json.loads(json.dumps(asdict(key.schedule), default=datetime.isoformat)),
        "groups": [
            {"choose": group.choose, "entries": [_entry_to_json(e) for e in group.entries]}
            for group in key.groups
        ],
        "students": [_student_to_json(student) for student in key.students],
        "pools": [_variant_to_json(variant) for pool in key.pools.values() for variant in pool],
    }
    members = {"format": KEY_FORMAT, "checksum": _checksum(body), **body}
    lines = [f"{_dumps(name)}:{_by_lines(value)}" for name, value in members.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def read_key(path: Path) -> Key:
    """Open a key, given its file or the folder that `exgen build` wrote."""
    if path.is_dir():
        folder, path = path, path / KEY_PATH
        if not path.exists():
            raise InputError(
                f"{folder}: there is no {KEY_PATH} here. Name the folder that `exgen build` wrote."
            )
    text = read_text(path, _LARGEST_KEY)
    try:
        body = json.loads(text)
        version = body.pop("format")
        if version <= KEY_FORMAT:
            if body.pop("checksum") != _checksum(body):
                raise ValueError("its contents differ from what was written")
            return _key_from_json(body)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: the key is damaged or edited ({error}). {_RESTORE}") from error
    raise InputError(
        f"{path}: this key was written by a newer exgen (format {version}; this one reads up to "
        f"{KEY_FORMAT}). Upgrade exgen to open it."
    )


def _dumps(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _by_lines(value: Any) -> str:
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(map(_dumps, value)) + "\n]"
    return _dumps(value)


def _checksum(body: Mapping[str, Any]) -> str:
    """Of the data rather than the bytes, so that changed line ends or spacing do no harm."""
    return hashlib.sha256(_dumps(body).encode()).hexdigest()


def _entry_to_json(entry: Entry) -> dict[str, Any]:
    return {
        "use": entry.use,
        "problem": entry.problem,
        "title": entry.title,
        "conventions": asdict(entry.conventions),
        "parts": [asdict(part) for part in entry.parts],
        "chain": chain_to_json(entry.chain),
    }


def _student_to_json(student: Student) -> dict[str, Any]:
    return {
        "id": student.id,
        "name": student.name,
        "email": student.email,
        "file": student.file_stem,
        "variants": [_variant_to_json(variant) for variant in student.variants],
    }


def _variant_to_json(variant: Variant) -> dict[str, Any]:
    answers = {
        name: {"value": answer.value, "tolerance": answer.tolerance}
        | ({"options": answer.options} if answer.options else {})
        for name, answer in variant.answers.items()
    }
    return {
        "use": variant.entry.use,
        "code": variant.code,
        "inputs": variant.inputs,
        "answers": answers,
    }


def _key_from_json(body: Mapping[str, Any]) -> Key:
    groups = tuple(
        Group(tuple(map(_entry_from_json, group["entries"])), group["choose"])
        for group in body["groups"]
    )
    entries = {entry.use: entry for group in groups for entry in group.entries}

    def variant(data: Mapping[str, Any]) -> Variant:
        answers = {
            name: Answer(answer["value"], answer["tolerance"], tuple(answer.get("options", ())))
            for name, answer in data["answers"].items()
        }
        return Variant(entries[data["use"]], data["code"], data["inputs"], answers)

    students = tuple(
        Student(s["id"], s["name"], s["email"], s["file"], tuple(map(variant, s["variants"])))
        for s in body["students"]
    )
    pools = {use: tuple(variant(v) for v in body["pools"] if v["use"] == use) for use in entries}
    return Key(
        body["title"],
        body["seed"],
        Conventions(**body["conventions"]),
        MarkingRules(**body["marking"]),
        _schedule_from_json(body["schedule"]),
        groups,
        students,
        pools,
    )


def _entry_from_json(data: Mapping[str, Any]) -> Entry:
    return Entry(
        data["use"],
        data["problem"],
        data["title"],
        chain_from_json(data["chain"]),
        tuple(Part(**part) for part in data["parts"]),
        Conventions(**data["conventions"]),
    )


def _schedule_from_json(data: Mapping[str, Any]) -> Schedule:
    def moment(name: str) -> datetime | None:
        return None if data[name] is None else datetime.fromisoformat(data[name])

    return Schedule(
        moment("opens"),
        moment("deadline"),
        {student: datetime.fromisoformat(until) for student, until in data["extensions"].items()},
        data["attempts"],
        data["instant_feedback"],
        moment("solutions"),
    )

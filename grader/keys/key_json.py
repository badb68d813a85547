"""A key as JSON data. Formats 2 and 3 only add members, each left out where it has its default."""

import json
from collections.abc import Mapping
from dataclasses import MISSING, asdict, fields
from datetime import datetime
from typing import Any

from grader.keys.chain_json import chain_from_json, chain_to_json
from grader.keys.key import (
    KEPT_RULES,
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

_Revisions = Mapping[str, list[Entry]]
"""By `Entry.use`. A variant names its entry by its place in this list."""
_BEFORE_3 = dict.fromkeys(KEPT_RULES, 1.0)
"""The rules by which keys were issued before these were settings."""


def key_to_json(key: Key) -> dict[str, Any]:
    revisions = _revisions(key.groups)
    pooled = (variant for pool in key.pools.values() for variant in pool)
    return {
        "title": key.title,
        "seed": key.seed,
        "conventions": _conventions_to_json(key.conventions),
        "marking": {n: v for n, v in asdict(key.marking).items() if v != _BEFORE_3.get(n)},
        "schedule": _schedule_to_json(key.schedule),
        "groups": [
            {"choose": group.choose, "entries": [_entry_to_json(e) for e in group.entries]}
            for group in key.groups
        ],
        "students": [_student_to_json(student, revisions) for student in key.students],
        "pools": [_variant_to_json(variant, revisions) for variant in pooled],
    } | _unless_empty(
        resit_of=key.resit_of,
        candidates=[_student_to_json(student, revisions) for student in key.candidates],
    )


def key_from_json(body: Mapping[str, Any], format: int) -> Key:
    groups = tuple(
        Group(tuple(map(_entry_from_json, group["entries"])), group["choose"])
        for group in body["groups"]
    )
    revisions = _revisions(groups)
    pooled = [_variant_from_json(data, revisions) for data in body["pools"]]
    return Key(
        body["title"],
        body["seed"],
        Conventions(**body["conventions"]),
        MarkingRules(**_BEFORE_3 | body["marking"]),
        _schedule_from_json(body["schedule"]),
        groups,
        tuple(_student_from_json(data, revisions) for data in body["students"]),
        {use: tuple(v for v in pooled if v.entry.use == use) for use in revisions},
        body.get("resit_of", ""),
        tuple(_student_from_json(data, revisions) for data in body.get("candidates", ())),
        format,
    )


def _revisions(groups: tuple[Group, ...]) -> _Revisions:
    revisions: dict[str, list[Entry]] = {}
    for group in groups:
        for entry in group.entries:
            revisions.setdefault(entry.use, []).append(entry)
    return revisions


def _unless_empty(**members: object) -> dict[str, object]:
    return {name: value for name, value in members.items() if value}


def _without_defaults(item: Part | Answer) -> dict[str, Any]:
    values = ((field, getattr(item, field.name)) for field in fields(item))
    return {f.name: value for f, value in values if f.default is MISSING or value != f.default}


def _conventions_to_json(conventions: Conventions) -> dict[str, Any]:
    data = asdict(conventions)
    if conventions.moment_side == Conventions.moment_side:
        del data["moment_side"]
    return data


def _entry_to_json(entry: Entry) -> dict[str, Any]:
    return {
        "use": entry.use,
        "problem": entry.problem,
        "title": entry.title,
        "conventions": _conventions_to_json(entry.conventions),
        "parts": list(map(_without_defaults, entry.parts)),
        "chain": chain_to_json(entry.chain),
    } | _unless_empty(
        source=entry.source,
        unasked=entry.unasked,
        issued_tolerance=entry.issued_tolerance,
        symbols=entry.symbols,
        translated_options=entry.translated_options,
    )


def _entry_from_json(data: Mapping[str, Any]) -> Entry:
    return Entry(
        data["use"],
        data["problem"],
        data["title"],
        chain_from_json(data["chain"]),
        tuple(Part(**part) for part in data["parts"]),
        Conventions(**data["conventions"]),
        data.get("source", ""),
        tuple(data.get("unasked", ())),
        data.get("issued_tolerance"),
        symbols=data.get("symbols", {}),
        translated_options=tuple(data.get("translated_options", ())),
    )


def _student_to_json(student: Student, revisions: _Revisions) -> dict[str, Any]:
    return {
        "id": student.id,
        "name": student.name,
        "email": student.email,
        "file": student.file_stem,
        "variants": [_variant_to_json(variant, revisions) for variant in student.variants],
    } | _unless_empty(
        superseded=[_variant_to_json(variant, revisions) for variant in student.superseded],
        withdrawn=student.withdrawn,
        version=student.version,
        former=student.former,
    )


def _student_from_json(data: Mapping[str, Any], revisions: _Revisions) -> Student:
    return Student(
        data["id"],
        data["name"],
        data["email"],
        data["file"],
        tuple(_variant_from_json(variant, revisions) for variant in data["variants"]),
        tuple(_variant_from_json(variant, revisions) for variant in data.get("superseded", ())),
        data.get("withdrawn", False),
        data.get("version", ""),
        tuple((name, email) for name, email in data.get("former", ())),
    )


def _variant_to_json(variant: Variant, revisions: _Revisions) -> dict[str, Any]:
    use = variant.entry.use
    return {
        "use": use,
        "code": variant.code,
        "inputs": variant.inputs,
        "answers": {name: _without_defaults(answer) for name, answer in variant.answers.items()},
    } | _unless_empty(revision=revisions[use].index(variant.entry))


def _variant_from_json(data: Mapping[str, Any], revisions: _Revisions) -> Variant:
    answers = {
        name: Answer(
            a["value"], a["tolerance"], tuple(a.get("options", ())), a.get("issued_tolerance")
        )
        for name, a in data["answers"].items()
    }
    entry = revisions[data["use"]][data.get("revision", 0)]
    return Variant(entry, data["code"], data["inputs"], answers)


def _schedule_to_json(schedule: Schedule) -> dict[str, Any]:
    data: dict[str, Any] = json.loads(json.dumps(asdict(schedule), default=datetime.isoformat))
    if schedule.on_site:
        del data["on_site"]
    if schedule.late == "report":
        del data["late"], data["late_penalty"], data["late_days"]
    for cost in ("hint_cost", "step_cost"):
        if data[cost] is None:
            del data[cost]
    return data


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
        on_site=data.get("on_site", True),
        late=data.get("late", "report"),
        late_penalty=data.get("late_penalty", 0.0),
        late_days=data.get("late_days"),
        hint_cost=data.get("hint_cost"),
        step_cost=data.get("step_cost"),
    )

"""Issuing new data in place of old, without losing the old key."""

import hashlib
from collections.abc import Iterable

from exgen.records.location import has_record
from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError, Message
from grader.intake.students.roster import some_of
from grader.keys.key import Key, Variant
from grader.keys.key_file import KEY_PATH, read_key


def set_aside_old_key(folder: OutputFolder, key: Key) -> list[str]:
    """Drafts a copy of the old key and returns warnings, unless `key` holds all that it did."""
    path = folder.root / KEY_PATH
    try:
        if _issued(read_key(path)) <= _issued(key):
            return []
    except InputError:
        pass  # A key that cannot be read is set aside like any other.
    name = _copy_key(folder)
    text = (
        f"Sheets already handed out no longer match the key. The old key is kept as {name}: "
        "give that file to `exgen grade` to mark answers to them."
    )
    warnings: list[str] = [Message(text, "sheets-replaced")]
    if has_record(folder.root):
        text = (
            "The site's database holds answers handed in online. Those to data that have changed "
            "stay stored but are not marked, so their students must answer again."
        )
        warnings.append(Message(text, "site-answers-replaced"))
    return warnings


def set_aside_reissued(folder: OutputFolder, key: Key, earlier: Key) -> list[str]:
    """Drafts a copy of the old key and returns warnings, if anybody's sheet has changed."""
    before = {student.id: student for student in earlier.students}
    reissued, restored, replaced_codes = [], [], set()
    for student in key.students:
        old = before.get(student.id, student)
        had, has = _codes(old.variants), _codes(student.variants)
        if has - had - _codes(old.superseded):
            reissued.append(student.id)
            replaced_codes |= had - has
        elif has != had:
            restored.append(student.id)
    if not (reissued or restored):
        return []
    old_key = _copy_key(folder)
    warnings: list[str] = []
    if reissued:
        text = (
            f"Fresh data for {some_of(reissued)}: hand out the new sheet, and remove any answers "
            "or overrides that you have entered for the old one. To go back, build again with "
            f"--undo-reissue ID. The old key is kept as {old_key}."
        )
        warnings.append(Message(text, "reissued", reissued, codes=" ".join(sorted(replaced_codes))))
    if restored:
        text = f"The earlier sheet counts again for {some_of(restored)}."
        warnings.append(Message(text, "restored", restored))
    return warnings


def _codes(variants: Iterable[Variant]) -> set[str]:
    return {variant.code for variant in variants}


def _copy_key(folder: OutputFolder) -> str:
    old = (folder.root / KEY_PATH).read_bytes()
    name = f"instructor/replaced/key-{hashlib.sha256(old).hexdigest()[:8]}.json"
    folder.write(name, old)
    return name


def _issued(key: Key) -> set[object]:
    holders = {("student", s.id): s.variants for s in key.students}
    holders |= {("moodle", use): pool for use, pool in key.pools.items()}
    return {
        (holder, number, variant.code, tuple(variant.answers.items()))
        for holder, variants in holders.items()
        for number, variant in enumerate(variants)
    }

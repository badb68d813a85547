"""Issuing new data in place of old, without losing the old key."""

import hashlib

from exgen.records.home import has_record
from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError
from grader.intake.students.roster import some_of
from grader.keys.key import Key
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
    warnings = [
        f"Sheets already handed out no longer match the key. The old key is kept as {name}: "
        "give that file to `exgen grade` to mark answers to them."
    ]
    if has_record(folder.root):
        warnings.append(
            "The site's database holds answers handed in online. Those to data that have changed "
            "stay stored but are not marked, so their students must answer again."
        )
    return warnings


def set_aside_reissued(folder: OutputFolder, key: Key, earlier: Key) -> list[str]:
    """Drafts a copy of the old key and returns a warning, if anybody has been given fresh data."""
    had = {student.id: [v.code for v in student.variants] for student in earlier.students}
    ids = [s.id for s in key.students if s.id in had and had[s.id] != [v.code for v in s.variants]]
    if not ids:
        return []
    return [
        f"Fresh data for {some_of(ids)}: hand out the new sheet, and remove any answers or "
        "overrides that you have entered for the old one. The old key is kept as "
        f"{_copy_key(folder)}: give that file to `exgen grade` to mark the old sheet."
    ]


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

"""File names from student ids."""

import hashlib
import re

_PLAIN = re.compile(r"[A-Za-z0-9]([A-Za-z0-9_.@+-]{0,78}[A-Za-z0-9_])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def is_windows_device(name: str) -> bool:
    """Windows allows no file of such a name."""
    return bool(_WINDOWS_DEVICE.fullmatch(name))


def claim_file_stem(student_id: str, taken: set[str]) -> str:
    """The id itself where every system allows it; otherwise a plain form with a digest.

    `taken` holds the stems in use, in lower case, and gains the new one.
    """
    stem, salt = student_id, ""
    while not _PLAIN.fullmatch(stem) or is_windows_device(stem) or stem.lower() in taken:
        plain = re.sub(r"[^A-Za-z0-9]+", "-", student_id).strip("-")[:40] or "student"
        stem = f"{plain}-{hashlib.sha256((student_id + salt).encode()).hexdigest()[:8]}"
        salt += "+"
    taken.add(stem.lower())
    return stem

"""The text in a file's bytes, however Windows or a spreadsheet saved it."""

import re

from grader.errors import InputError
from grader.files import declared_encoding

_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950")
_SAMPLE_BYTES = 100_000
_SIGNS = "°·×²’‘“”–—\u00a0"


def decode(data: bytes, name: str) -> tuple[str, str | None]:
    """The text and, if its code page had to be guessed, a notice that says so."""
    declared = declared_encoding(data)
    try:
        return data.decode(declared or "utf-8").lstrip("\ufeff"), None
    except UnicodeDecodeError as error:
        page = None if declared or _is_mostly_utf8(data) else _likeliest_page(data)
        if page is None:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"{name}, line {line}: the text is damaged or in mixed encodings. "
                'Save the file as "CSV UTF-8" or xlsx.'
            ) from None
    text = data.decode(page, errors="replace")
    sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[:_SAMPLE_BYTES])
    example = f', which gives "{sample[0]}"' if sample else ""
    return text, (
        f"{name} is not in UTF-8 and was read as {page}{example}. "
        'If that looks wrong, save it as "CSV UTF-8" or xlsx.'
    )


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - damaged > 2 * damaged


def _likeliest_page(data: bytes) -> str:
    lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:500])[:_SAMPLE_BYTES]
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    if in_runs > len(re.findall(rb"[\x80-\xff]", sample)) / 3:
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample))
        if best := from_bytes(words, cp_isolation=list(_OTHER_PAGES)).best():
            return best.encoding
    # A list of names is too little language for a detector to tell the Latin pages apart.
    return min(_LATIN_PAGES, key=lambda page: _oddities(sample.decode(page, errors="replace")))


def _oddities(text: str) -> int:
    """How many characters are out of place in a name or a unit."""
    count = 0
    for found in re.finditer(r"[^\x00-\x7f]", f" {text} "):
        before, character, after = (found.string[found.start() + step] for step in (-1, 0, 1))
        if character.isalpha():
            count += character.isupper() and before.islower()
        elif character in _SIGNS:
            count += character in "‘“”–—°" and before.islower() and after.islower()
        else:
            count += character != "³" or before not in "mnt" or after.isalpha()
    return count

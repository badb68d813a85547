"""The text in a file's bytes, however Windows or a spreadsheet saved it."""

import re

from grader.errors import InputError
from grader.files import declared_encoding
from grader.intake.tables.code_pages import likeliest_page

_SAMPLE_BYTES = 100_000


def decode(data: bytes, name: str) -> tuple[str, str | None]:
    """The text and, if its code page had to be guessed, a notice that says so."""
    declared = declared_encoding(data)
    try:
        return data.decode(declared or "utf-8").lstrip("\ufeff"), None
    except UnicodeDecodeError as error:
        page = None if declared or _is_mostly_utf8(data) else likeliest_page(data)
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

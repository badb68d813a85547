"""key.json: writing it, and opening it whole or not at all."""

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from grader.errors import InputError, Message
from grader.files import read_text
from grader.keys.key import KEY_FORMAT, Key
from grader.keys.key_json import key_from_json, key_to_json

KEY_PATH = Path("instructor", "key.json")
"""Where the key lies in a built folder."""
_HEAD = re.compile(r'\{\n"format":\d+,\n"checksum":"\w+",\n')
_LARGEST_KEY = 500_000_000
_RESTORE = "Restore it from a backup, or build the same assignment and class list in a new folder."


def key_bytes(key: Key) -> bytes:
    body = key_to_json(key)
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
            checksum = body.pop("checksum")
            if not _is_as_written(text, checksum) and checksum != _checksum(body):
                raise ValueError("its contents differ from what was written")
            return key_from_json(body, version)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            Message(
                f"{path}: the key is damaged or edited ({error}). {_RESTORE}",
                "damaged-file",
                file=path,
            )
        ) from error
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


def _is_as_written(text: str, checksum: str) -> bool:
    """A text that is still as `key_bytes` laid it out need not be written again to be checked."""
    if not (head := _HEAD.match(text)):
        return False
    data = b"{" + text[head.end() :].encode().replace(b"\n", b"")
    return hashlib.sha256(data).hexdigest() == checksum

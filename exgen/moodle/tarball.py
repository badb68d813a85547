"""A gzipped tar, as Moodle's own backups are. A zip compresses each figure alone, so is larger."""

from collections.abc import Mapping, Sequence
from gzip import GzipFile
from io import BytesIO
from tarfile import USTAR_FORMAT, TarFile, TarInfo

_QUICK, _THOROUGH = 1, 6
_BEST_SHRINKING = 0.5
"""Thorough compression never leaves less than this fraction of what quick compression leaves."""


def tarball(members: Mapping[str, Sequence[bytes]], limit: int) -> bytes:
    """Each member is given in pieces.

    The compression is quick, unless thorough compression might bring it under `limit` bytes.
    """
    packed = _packed(members, _QUICK)
    if _BEST_SHRINKING * len(packed) < limit <= len(packed):
        return _packed(members, _THOROUGH)
    return packed


def _packed(members: Mapping[str, Sequence[bytes]], level: int) -> bytes:
    file = BytesIO()
    with (
        GzipFile(fileobj=file, mode="wb", compresslevel=level, mtime=0) as compressed,
        TarFile(fileobj=compressed, mode="w", format=USTAR_FORMAT) as tar,
    ):
        for name, pieces in members.items():
            data = b"".join(pieces)
            member = TarInfo(name)
            member.size = len(data)
            tar.addfile(member, BytesIO(data))
    return file.getvalue()

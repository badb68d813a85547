"""A gzipped tar, as Moodle's own backups are. A zip compresses each figure alone, so is larger."""

import gzip
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO
from itertools import islice
from tarfile import BLOCKSIZE, RECORDSIZE, USTAR_FORMAT, TarInfo

from isal import isal_zlib

_BLANK = TarInfo("").tobuf(USTAR_FORMAT)
_NAME, _SIZE, _CHECKSUM = 100, slice(124, 135), slice(148, 154)
_BLANK_SUM = int(_BLANK[_CHECKSUM], 8) - sum(_BLANK[_SIZE])
_GZIP = 31
_PIECES_AT_ONCE = 128
_BEST_SHRINKING = 0.6


def tarball(members: Mapping[str, Sequence[bytes]], limit: int) -> bytes:
    """Each member is given in pieces, and has a short ASCII name.

    The compression is quick, unless thorough compression might bring it under `limit` bytes.
    """
    packer, pieces, packed = isal_zlib.compressobj(2, wbits=_GZIP), _tar(members), BytesIO()
    while some := list(islice(pieces, _PIECES_AT_ONCE)):
        packed.write(packer.compress(b"".join(some)))
    packed.write(packer.flush())
    if _BEST_SHRINKING * packed.tell() < limit <= packed.tell():
        packed = BytesIO()
        with gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=6, mtime=0) as thorough:
            thorough.writelines(_tar(members))
    return packed.getvalue()


def _tar(members: Mapping[str, Sequence[bytes]]) -> Iterator[bytes]:
    written = 2 * BLOCKSIZE
    for name, pieces in members.items():
        size = sum(map(len, pieces))
        yield _header(name.encode("ascii"), b"%011o" % size)
        yield from pieces
        yield bytes(-size % BLOCKSIZE)
        written += BLOCKSIZE + size + -size % BLOCKSIZE
    yield bytes(2 * BLOCKSIZE + -written % RECORDSIZE)


def _header(name: bytes, size: bytes) -> bytes:
    """`TarInfo` takes longer over a figure's header than the figure takes to compress."""
    header = bytearray(_BLANK)
    header[:_NAME], header[_SIZE] = name.ljust(_NAME, b"\0"), size
    header[_CHECKSUM] = b"%06o" % (_BLANK_SUM + sum(name) + sum(size))
    return bytes(header)

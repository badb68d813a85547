"""Joining sheets into one tagged PDF for the printer.

Typesetting the class again would double the cost of its sheets and need memory for all of them,
and PDF libraries drop the tags when they merge. This reads only what Typst writes: objects
outside object streams, a cross-reference table, and flat page and parent trees.
"""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate, chain, count, pairwise
from typing import BinaryIO

_ROOT, _PAGES, _TREE, _DOCUMENT, _OUTLINE, _METADATA = range(1, 7)
_PARENT_KEY = re.compile(rb"(/StructParents? )([0-9]+)")
_CELL_ID = re.compile(rb"\((U[0-9]+x[0-9]+y[0-9]+\))")
_BEFORE_CELL_ID = (b"/ID", b"[", b")", b"R", b" ")
_STRING_MARK = re.compile(rb"[()\\](?:(?<=\\).)?", re.DOTALL)  # A bracket, or an escape.
_REPLACED = (b"<</Type/Catalog", b"<</Type/Outlines", b"<</Parent ")
_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt></dc:title>
<pdfuaid:part>1</pdfuaid:part>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"""


class Booklet:
    """Writes as it goes. Each sheet starts on a fresh leaf, and has a bookmark."""

    def __init__(self, file: BinaryIO, title: str, language: str) -> None:
        self._file, self._title, self._language = file, title, language
        self._size = file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")
        self._offsets = [0] * (_METADATA + 1)
        self._page_count = self._parent_keys = 0
        self._page_nodes: list[int] = []
        self._parts: list[int] = []
        self._bookmarks: list[tuple[str, int]] = []
        self._parents: list[bytes] = []
        self._cell_ids: list[bytes] = []
        self._role_map = b""
        self._images: dict[bytes, int] = {}

    def add(self, pdf: bytes, bookmark: str) -> None:
        first, bodies = len(self._offsets), []
        for number, (head, stream) in self._adopted(pdf).items():
            if head.startswith(b"<</Type/StructElem/"):  # Nearly all are, so this is asked first.
                if head.startswith(b"<</Type/StructElem/S/Document/"):
                    self._parts.append(number)
                    head = re.sub(rb"/Document/P \d+", b"/Part/P %d" % _DOCUMENT, head, count=1)
            elif head.startswith(b"<</Type/StructTreeRoot"):
                tree, head = head, b"null"
            elif head.startswith(b"<</Type/Pages"):
                self._page_nodes.append(number)
                pages, first_page = map(int, _find(rb"/Count (\d+)/Kids\[(\d+)", head))
                head = b"<</Parent %d 0 R" % _PAGES + head[2:]
            elif head.startswith(b"<</Type/Page/"):
                (paper,) = _find(rb"(/MediaBox\[.*?\])", head)
            elif head.startswith(_REPLACED) or (stream and b"/Type/Metadata" in head):
                head, stream = b"null", b""
            bodies.append(head + stream)
        self._put(first, *bodies)
        self._take_tags(tree)
        self._bookmarks.append((bookmark, first_page))
        self._page_count += pages + pages % 2
        if pages % 2:
            self._page_nodes.append(len(self._offsets))
            blank = b"<</Type/Page/Parent %d 0 R/Resources<<>>%s>>" % (_PAGES, paper)
            self._put(self._page_nodes[-1], blank)

    def finish(self) -> None:
        kids, parts = _references(self._page_nodes), _references(self._parts)
        self._put(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (self._page_count, kids))
        self._put(_DOCUMENT, b"<</Type/StructElem/S/Document/P %d 0 R/K[%s]>>" % (_TREE, parts))
        self._put_tree()
        self._put_outline()
        self._put_catalogue()
        start, size = self._size, len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        trailer = b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n"
        self._file.write(trailer % (size, _ROOT, start))

    def _adopted(self, pdf: bytes) -> dict[int, tuple[bytes, bytes]]:
        """Its new objects, with numbers, parent keys and ids that no other sheet has."""
        heads, streams = zip(*_objects(pdf), strict=True)
        first = len(self._offsets)
        numbers = list(self._numbered(heads, streams))
        # One pass over all the heads is much quicker than one over each.
        syntax, strings = _without_strings(b"\0".join(heads))
        text = _PARENT_KEY.sub(
            lambda found: found[1] + b"%d" % (int(found[2]) + self._parent_keys),
            _renumbered(syntax, numbers),
        )
        text = _CELL_ID.sub(rb"(S%06d\1" % len(self._parts), text)
        text = b"".join(chain(*zip(text.split(b"\1"), [*strings, b""], strict=True)))
        objects = zip(numbers, text.split(b"\0"), streams, strict=True)
        return {number: (head, stream) for number, head, stream in objects if number >= first}

    def _numbered(self, heads: Sequence[bytes], streams: Sequence[bytes]) -> Iterator[int]:
        """The logo is stored once, however many sheets show it."""
        unused = count(len(self._offsets))
        for head, stream in zip(heads, streams, strict=True):
            if stream and b"/Subtype/Image" in head:
                yield self._images.get(stream) or self._images.setdefault(stream, next(unused))
            else:
                yield next(unused)

    def _take_tags(self, tree: bytes) -> None:
        self._role_map, parents, keys = _find(
            rb"(/RoleMap<<.*?>>).*/Nums\[(.*?)\].*/ParentTreeNextKey (\d+)", tree
        )
        for key, parent in re.findall(rb"(\d+) (\d+ 0 R)", parents):
            self._parents.append(b"%d %s" % (int(key) + self._parent_keys, parent))
        self._parent_keys += int(keys)
        self._cell_ids += re.findall(rb"/Names\[(.*?)\]", tree)

    def _put_tree(self) -> None:
        ids = b"/IDTree<</Names[%s]>>" % b"".join(self._cell_ids) if self._cell_ids else b""
        self._put(
            _TREE,
            b"<</Type/StructTreeRoot%s/K[%d 0 R]/ParentTree<</Nums[%s]>>%s/ParentTreeNextKey %d>>"
            % (self._role_map, _DOCUMENT, b" ".join(self._parents), ids, self._parent_keys),
        )

    def _put_outline(self) -> None:
        first = len(self._offsets)
        last = first + len(self._bookmarks) - 1
        for number, (title, page) in enumerate(self._bookmarks, first):
            links = b"/Prev %d 0 R" % (number - 1) if number > first else b""
            links += b"/Next %d 0 R" % (number + 1) if number < last else b""
            details = (_OUTLINE, links, title.encode("utf-16-be").hex().encode(), page)
            self._put(number, b"<</Parent %d 0 R%s/Title<FEFF%s>/Dest[%d 0 R/Fit]>>" % details)
        outline = b"<</Type/Outlines/First %d 0 R/Last %d 0 R/Count %d>>"
        self._put(_OUTLINE, outline % (first, last, len(self._bookmarks)))

    def _put_catalogue(self) -> None:
        xmp = _XMP.format(escape("".join(filter(str.isprintable, self._title)))).encode()
        metadata = b"<</Length %d/Type/Metadata/Subtype/XML>>\nstream\n%s\nendstream"
        self._put(_METADATA, metadata % (len(xmp), xmp))
        self._put(
            _ROOT,
            b"<</Type/Catalog/Pages %d 0 R/StructTreeRoot %d 0 R/Outlines %d 0 R/Metadata %d 0 R"
            b"/Lang(%s)/MarkInfo<</Marked true>>/ViewerPreferences<</DisplayDocTitle true>>>>"
            % (_PAGES, _TREE, _OUTLINE, _METADATA, self._language.encode()),
        )

    def _put(self, first: int, *bodies: bytes) -> None:
        """Objects with consecutive numbers."""
        objects = [b"%d 0 obj\n%s\nendobj\n" % each for each in enumerate(bodies, first)]
        *starts, self._size = accumulate(map(len, objects), initial=self._size)
        self._offsets[first : first + len(starts)] = starts
        self._file.write(b"".join(objects))


def _objects(pdf: bytes) -> list[tuple[bytes, bytes]]:
    """The head and the stream, if any, of object 1, object 2, ..."""
    table = int(pdf.rsplit(b"startxref", 1)[1].split()[0])
    starts = [int(start) for start in re.findall(rb"(\d{10}) 00000 n", pdf[table:])]
    ends = dict(pairwise([*sorted(starts), table]))
    objects = []
    for start in starts:
        body = pdf[pdf.index(b"\n", start) + 1 : pdf.rindex(b"\nendobj", start, ends[start])]
        head, keyword, data = body.partition(b"\nstream\n")
        objects.append((head, keyword + data))
    return objects


def _renumbered(syntax: bytes, numbers: list[int]) -> bytes:
    """With the references to objects 1, 2, ... changed to these."""
    new = {b"%d" % old: b"%d 0 R" % number for old, number in enumerate(numbers, 1)}
    *pieces, rest = syntax.split(b" 0 R")
    changed = [(kept := each.rstrip(b"0123456789")) + new[each[len(kept) :]] for each in pieces]
    return b"".join(changed) + rest


def _without_strings(text: bytes) -> tuple[bytes, list[bytes]]:
    """Users' words may look like syntax, so a byte 1 stands in for each string but a cell's id."""
    syntax, strings = [], []
    depth = start = taken = 0
    for mark in _STRING_MARK.finditer(text):
        if mark[0] == b"(":
            start = start if depth else mark.start()
            depth += 1
        elif mark[0] == b")":
            depth -= 1
            is_id = _CELL_ID.match(text, start) and text.endswith(_BEFORE_CELL_ID, 0, start)
            if not depth and not is_id:
                syntax.append(text[taken:start])
                strings.append(text[start : (taken := mark.end())])
    return b"\1".join([*syntax, text[taken:]]), strings


def _find(pattern: bytes, head: bytes) -> tuple[bytes, ...]:
    found = re.search(pattern, head)
    if found is None:
        raise RuntimeError(f"This version of Typst writes an unknown kind of object: {head[:80]!r}")
    return found.groups()


def _references(numbers: list[int]) -> bytes:
    return b" ".join(b"%d 0 R" % number for number in numbers)

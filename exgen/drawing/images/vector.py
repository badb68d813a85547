"""An author's SVG, written afresh from the elements and attributes on an allow-list."""

import re
from base64 import b64decode, b64encode
from collections.abc import Iterator
from itertools import count
from math import prod
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from exgen.drawing.images import styles
from exgen.drawing.images.raster import Cleaned, UnusableError, clean_raster

_SVG = "http://www.w3.org/2000/svg"
_ELEMENTS = re.compile(
    "svg|g|defs|symbol|use|switch|style|image|path|rect|circle|ellipse|line|polyline|polygon|text"
    "|tspan|textPath|marker|pattern|clipPath|mask|linearGradient|radialGradient|stop"
)
_ATTRIBUTES = re.compile(
    "id|class|d|points|[xy][12]?|[cdfr][xy]|r|width|height|viewBox|preserveAspectRatio|rotate"
    "|offset|startOffset|textLength|lengthAdjust|pathLength|spreadMethod|orient|ref[XY]"
    "|marker(?:Width|Height)|(?:gradient|pattern)Transform|systemLanguage"
    "|(?:gradient|pattern|patternContent|clipPath|mask|maskContent|marker)Units"
)
_HOLD_TEXT = ("text", "tspan", "textPath")
_LENGTH = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d+)?)\s*(px|pt|pc|mm|cm|in|)\s*")
_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}
_MOST_ELEMENTS = 50_000  # with each copy that a reference makes
_DEEPEST = 60
_PLAIN = "Save it as plain SVG, or as PNG."
_TOO_COMPLEX = f"the drawing has too many parts, or they nest too deeply. Simplify it. {_PLAIN}"


def clean_svg(data: bytes) -> Cleaned:
    source = _parsed(data)
    if _name(source) != "svg":
        raise UnusableError("this is not a PNG, JPEG or SVG picture. Save it as one of those.")
    root = _copy(source, "svg", 0, in_text=False)
    _check_expansion(root)
    width, height = _size(root)
    root.attrib.update(xmlns=_SVG, width=f"{width:g}", height=f"{height:g}")
    root.attrib.setdefault("viewBox", f"0 0 {width:g} {height:g}")
    return Cleaned("svg+xml", tostring(root, encoding="unicode").encode(), width, height)


def _parsed(data: bytes) -> Element:
    builder, parser, seen = TreeBuilder(), expat.ParserCreate(namespace_separator=" "), count()

    def refuse_entity(*_: object) -> NoReturn:
        raise UnusableError(f"the SVG defines XML entities, which are not allowed. {_PLAIN}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        if next(seen) > _MOST_ELEMENTS:
            raise UnusableError(_TOO_COMPLEX)
        builder.start(tag, attributes)

    parser.EntityDeclHandler, parser.StartElementHandler = refuse_entity, start
    parser.EndElementHandler, parser.CharacterDataHandler = builder.end, builder.data
    parser.specified_attributes = True  # A DTD's defaults would be copied onto every element.
    try:
        parser.Parse(data.lstrip(), True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        raise UnusableError(
            f"this is not a PNG, JPEG or well-formed SVG picture ({error}). Save it as one."
        ) from None
    return builder.close()


def _name(element: Element) -> str:
    space, _, name = element.tag.rpartition(" ")
    return name if space in ("", _SVG) else ""


def _copy(source: Element, name: str, depth: int, in_text: bool) -> Element:
    if depth > _DEEPEST:
        raise UnusableError(_TOO_COMPLEX)
    copy, in_text = Element(name, dict(_attributes(source, name))), in_text or name in _HOLD_TEXT
    if name == "style":
        copy.text = styles.sheet(source.text or "")
        return copy
    copy.text = source.text if in_text else None
    for child in source:
        kind = _name(child)
        if kind == "a":  # What a link wraps stays.
            kind = "tspan" if in_text else "g"
        if _ELEMENTS.fullmatch(kind):
            copy.append(_copy(child, kind, depth + 1, in_text))
            copy[-1].tail = child.tail if in_text else None
        elif in_text and child.tail:
            copy.append(Element("tspan"))
            copy[-1].tail = child.tail
    return copy


def _attributes(source: Element, element: str) -> Iterator[tuple[str, str]]:
    for name, value in source.items():
        if name in ("href", "http://www.w3.org/1999/xlink href"):
            if element == "image":
                yield "href", _embedded(value)
            elif value.startswith("#") and _name(source) != "a":
                yield "href", value
        elif name == "style":
            yield name, styles.declarations(value)
        elif name == "http://www.w3.org/XML/1998/namespace space":
            yield "xml:space", value
        elif (_ATTRIBUTES.fullmatch(name) or styles.is_property(name)) and styles.is_safe(value):
            yield name, value


def _embedded(address: str) -> str:
    head, _, encoded = address.partition(",")
    try:
        is_data = head.startswith("data:") and head.endswith(";base64")
        raster = clean_raster(b64decode(encoded)) if is_data else None
    except ValueError:
        raster = None
    if raster is None:
        raise UnusableError("the SVG links to another picture. Embed that as PNG or JPEG.")
    return f"data:image/{raster.kind};base64,{b64encode(raster.data).decode()}"


def _check_expansion(root: Element) -> None:
    """References copy what they name, so a small file can describe a huge drawing."""
    named: dict[str, list[Element]] = {}
    for element in root.iter():
        named.setdefault(element.get("id", ""), []).append(element)
    named.pop("", None)
    sizes: dict[Element, int] = {}

    def size(element: Element, depth: int) -> int:
        if depth > 2 * _DEEPEST:  # A loop of references ends here too.
            raise UnusableError(_TOO_COMPLEX)
        if element not in sizes:
            names = styles.REFERENCE.findall(" ".join(element.attrib.values()))
            names.append(element.get("href", "").removeprefix("#"))
            used = [target for name in names for target in named.get(name, ())]
            sizes[element] = 1 + sum(size(each, depth + 1) for each in (*element, *used))
        return sizes[element]

    # A style sheet may apply each thing that it names inside each of the others.
    sheets = "".join(style.text or "" for style in root.iter("style"))
    styled = [t for name in set(styles.REFERENCE.findall(sheets)) for t in named.get(name, ())]
    nested = prod(max(1, size(t, 0) - 1) for t in styled if not t.tag.endswith("Gradient"))
    if max(size(root, 0), nested) > _MOST_ELEMENTS:
        raise UnusableError(_TOO_COMPLEX)


def _size(root: Element) -> tuple[float, float]:
    sizes = root.get("viewBox", "").replace(",", " ").split()[2:]
    sizes = sizes or [root.get("width", ""), root.get("height", "")]
    lengths = [float(m[1]) * _PIXELS[m[2]] for size in sizes if (m := _LENGTH.fullmatch(size))]
    if len(lengths) != 2 or not all(1e-6 < length < 1e9 for length in lengths):
        raise UnusableError(f"the SVG has no viewBox, nor a width and a height. {_PLAIN}")
    return lengths[0], lengths[1]

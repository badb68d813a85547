"""The styling that an author's SVG may keep: listed properties, whose values fetch nothing."""

import re

_PROPERTY = re.compile(
    r"(?:fill|stroke|font|text|marker|stop|clip)(?:-[a-z]+)*|[a-z]+-(?:rendering|spacing|baseline)"
    r"|color|opacity|display|visibility|overflow|mask|direction|baseline-shift|writing-mode"
    r"|paint-order|vector-effect|white-space|transform|transform-origin"
)
_SAFE_FUNCTION = re.compile(
    r"""url\(\s*["']?#[\w.:-]+["']?\s*\)"""
    r"|(?:rgba?|hsla?|matrix|translate|scale|rotate|skew[XY])\s*\([-+\w\s.,%/]*\)"
)
_UNSAFE = re.compile(r"[()\\@<>{}:]")
_SELECTOR = re.compile(r"[\w\s.#,>*-]+")
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)
_BRACE = re.compile(r"[{}]")
REFERENCE = re.compile(r"""url\(\s*["']?#([\w.:-]+)""")


def is_property(name: str) -> bool:
    return bool(_PROPERTY.fullmatch(name))


def is_safe(value: str) -> bool:
    """Whether it calls only listed functions, and refers to nothing outside the picture."""
    return not _UNSAFE.search(_SAFE_FUNCTION.sub("", value))


def declarations(css: str) -> str:
    pairs = (declaration.partition(":") for declaration in _COMMENT.sub("", css).split(";"))
    return ";".join(
        f"{name.strip()}:{value.strip()}"
        for name, _, value in pairs
        if is_property(name.strip()) and is_safe(value)
    )


def sheet(css: str) -> str:
    """The rules with plain selectors. At-rules go, with all that is in them."""
    css, rules, depth, start, selector = _COMMENT.sub("", css), [], 0, 0, ""
    for brace in _BRACE.finditer(css):
        depth += 1 if brace[0] == "{" else -1
        if depth == 1 and brace[0] == "{":
            selector, start = css[start : brace.start()].rpartition(";")[2].strip(), brace.end()
        elif depth == 0:
            if _SELECTOR.fullmatch(selector):
                rules.append(f"{selector}{{{declarations(css[start : brace.start()])}}}")
            start = brace.end()
    return "".join(rules)

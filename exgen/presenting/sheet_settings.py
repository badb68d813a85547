"""How a course dresses its sheets."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SheetSettings:
    paper: str = "a4"
    header: str = ""
    """Plain text above the title, such as the course's name."""
    logo: bytes = b""
    """A PNG, JPEG or SVG image, or nothing."""
    instructions: str = ""
    """Markdown."""
    layout: str = "compact"
    """Or "working", which leaves room under each question."""

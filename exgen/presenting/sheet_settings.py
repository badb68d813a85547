"""How a course dresses its sheets."""

from dataclasses import dataclass, field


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
    # Left out of `repr`, from which the digests of sheets that have no codes were made.
    scan: bool = field(default=False, repr=False)
    """Whether pages have the corner codes and large boxes that `exgen scan` needs."""

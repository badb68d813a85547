"""Which feedback the last grading wrote, so that marking again can write the same kind."""

from pathlib import Path
from typing import Literal, TypeAlias

from exgen.storage.output_folder import OutputFolder

FeedbackKind: TypeAlias = Literal["solutions", "marks", "none"]


def last_feedback(results: Path) -> FeedbackKind:
    """Older releases did not record it. Their feedback counts as the kind that reveals less."""
    names = [f"feedback/{path.name}" for path in results.glob("feedback/*.pdf")]
    if not names:
        return "none"
    folder = OutputFolder(results)
    return "solutions" if any(folder.keep(name, "solutions") for name in names) else "marks"

"""Answers that were handed in on paper, but that cannot be marked yet."""

WAITING = "#WAITING!"
"""Starts a cell that stands for such an answer. The rest of the cell says why."""
REF_HEADING = "sheet ref"
"""Of a column that gives the `Ref.` code of the variant that each row answers."""


def waiting_cell(reason: str) -> str:
    return f"{WAITING} {reason}"


def waiting_reason(cell: str) -> str:
    return cell.removeprefix(WAITING).strip()[:200]

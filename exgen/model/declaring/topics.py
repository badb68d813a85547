"""The topics of a first course in mechanics of materials, in teaching order, and the levels."""

from collections.abc import Sequence

TOPICS = {
    "stress-strain": "Stress and strain",
    "axial-load": "Axial load",
    "torsion": "Torsion",
    "beams": "Shear force and bending moment",
    "section-properties": "Properties of sections",
    "bending": "Bending stress",
    "composite": "Composite beams",
    "unsymmetric-bending": "Unsymmetric bending",
    "eccentric-load": "Eccentric load",
    "shear-stress": "Shear stress in beams",
    "transformation": "Transformation of stress and strain",
    "combined-loading": "Pressure vessels and combined loading",
    "failure": "Failure criteria",
    "deflection": "Deflection of beams",
    "columns": "Columns",
}
LEVELS = {1: "introductory", 2: "standard", 3: "challenging"}
USUAL_LEVEL = 2


def teaching_order(topics: Sequence[str], level: int) -> tuple[int, str, int]:
    """A key to sort problems by. An author's own topics follow ours, and no topic comes last."""
    if not topics:
        return len(TOPICS) + 1, "", level
    known = list(TOPICS)
    return known.index(topics[0]) if topics[0] in known else len(known), topics[0], level

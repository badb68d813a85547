"""A first course in twelve weeks. No problem needs a topic from a later week."""

WEEKS = {
    "Stress and strain": (
        "pinned-connection",
        "tensile-test",
        "stress-strain-curve",
        "inclined-plane",
        "allowable-hanger",
    ),
    "Axial load": ("notched-bar", "stepped-bar", "two-bar-truss"),
    "Indeterminate bars and heat": (
        "bar-between-walls",
        "heated-bars",
        "bolt-and-sleeve",
        "rigid-bar-on-rods",
    ),
    "Torsion": ("stepped-shaft", "power-shaft", "thin-tube-torsion", "fixed-shaft"),
    "Shear force, bending moment and sections": (
        "beam-reactions",
        "beam-diagrams",
        "overhang-diagrams",
        "centroid-drill",
        "second-moment-drill",
        "built-up-section",
    ),
    "Bending stress": ("bent-strip", "t-beam-bending", "beam-selection", "composite-bar"),
    "Unsymmetric bending and eccentric load": ("inclined-couple", "c-clamp", "t-section-column"),
    "Shear stress in beams": ("beam-shear-stress", "i-beam-shear", "nailed-beam"),
    "Transformation of stress and strain": ("biaxial-plate", "plane-stress", "strain-rosette"),
    "Combined loading and failure": (
        "pressure-vessel",
        "bent-shaft",
        "combined-loading-points",
        "yield-criteria",
    ),
    "Deflection of beams": (
        "deflection-superposition",
        "overhang-deflection",
        "beam-integration",
        "propped-cantilever",
    ),
    "Columns": ("euler-column", "braced-column", "secant-column"),
}

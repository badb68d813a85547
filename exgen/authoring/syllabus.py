"""A first course in twelve weeks. No problem needs a topic from a later week."""

WEEKS = {
    "Stress and strain": ("pinned-connection", "tensile-test", "allowable-hanger"),
    "Axial load": ("notched-bar", "stepped-bar", "two-bar-truss"),
    "Indeterminate bars and heat": ("bar-between-walls", "heated-bars", "rigid-bar-on-rods"),
    "Torsion": ("stepped-shaft", "power-shaft", "thin-tube-torsion", "fixed-shaft"),
    "Shear force, bending moment and sections": (
        "beam-reactions",
        "beam-diagrams",
        "overhang-diagrams",
        "built-up-section",
    ),
    "Bending stress": ("bent-strip", "t-beam-bending", "beam-selection", "composite-bar"),
    "Unsymmetric bending and eccentric load": ("inclined-couple", "c-clamp", "t-section-column"),
    "Shear stress in beams": ("beam-shear-stress", "nailed-beam"),
    "Transformation of stress and strain": ("biaxial-plate", "plane-stress", "strain-rosette"),
    "Combined loading and failure": ("pressure-vessel", "bent-shaft", "yield-criteria"),
    "Deflection of beams": ("deflection-superposition", "beam-integration", "propped-cantilever"),
    "Columns": ("euler-column", "braced-column", "secant-column"),
}

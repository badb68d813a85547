"""What the pieces say to students. Each is one whole template; `<name>` is a slot."""

TITLES = {
    "area": "Area of the section",
    "parts": "Parts of the section",
    "first-moment": "First moment about the <face>",
    "centroid": "Distance from the <face> to the centroid",
    "parts-about-centroid": "Parts about the centroid",
    "second-moment": "Second moment of area about the centroidal axis of bending",
    "second-moment-round": "Second moment of area about a diameter",
    "fibre": "Distance from the centroid to the <face>",
    "fibre-either": "Distance from the centroid to the extreme fibres",
    "modulus": "Elastic section modulus about the axis of bending",
    "moment": "Moment about the centroid",
    "moment-asked": "Magnitude of the bending moment about the centroid",
    "direct-stress": "Direct stress",
    "direct-stress-asked": "Direct stress, due to the axial force alone, with its sign",
    "bending-stress": "Size of the bending stress",
    "face-stress": "Normal stress at the <face>",
    "neutral-axis": "Distance from the centroid to the neutral axis, as a magnitude",
    "core-limit": "Greatest eccentricity that leaves the whole section stressed in one sense",
    "second-moment-x": "Second moment of area about the $x$ axis",
    "second-moment-y": "Second moment of area about the $y$ axis",
    "peak-stress": "Magnitude of the largest normal stress",
    "tilt": "Acute angle between the neutral axis and the horizontal $x$ axis",
    "which-limit": "Which limit governs?",
    "part": "part <number>",
    "section-view": "Cross-section",
    "core-view": "Cross-section and its core",
    "third-view": "Cross-section and its middle third",
    "stress-view": "Normal stress",
    "level-view": "Turned until the N.A. is level",
    "diagram-inclined": "The section with its neutral axis, which falls to the right."
    '{% if "phi" in needed %} It lies at {{ phi }} to the x axis.{% endif %}'
    '{% if "sigma_max" in needed %} The stress grows with distance from it, to {{ sigma_max }} of '
    "tension at the bottom left corner A and of compression at the top right, B.{% endif %}",
    "diagram-beside": "The section beside its stress distribution, a straight line from <low> at "
    "the bottom to <high> at the top.",
    "diagram-below": "The section above its stress distribution, a straight line from <low> on "
    "the left to <high> on the right.",
}

NOTES = {
    "parts": "$<place>_i$ is the distance from the <face> to a part's centroid.",
    "parts-with-holes": "$<place>_i$ is the distance from the <face> to a part's centroid. A hole "
    "counts as a negative area.",
    "parts-about-centroid": "$I_i$ is about a part's own centroid, which lies $<offset>_i$ beyond "
    "that of the section, counting from the <face>.",
    "second-moment": "Cube the side that lies in the plane of bending.",
    "second-moment-hollow": "The outside less the hollow. They share a centroid, so no "
    "parallel-axis terms are needed.",
    "moment": "Replace the load by an equal force at the centroid and a couple.",
    "near-face": "The load is on this side of the centroid, so bending adds to the direct stress.",
    "far-face": "On the side away from the load, bending works against the direct stress.",
    "stretched-face": "The moment stretches this side.",
    "compressed-face": "The moment compresses this side.",
    "neutral-axis": "It lies where the bending stress just cancels the direct stress, toward the "
    "<face>.",
    "core-limit": "With the load there, bending just cancels the direct stress on the far side. "
    "This is the edge of the core.",
    "core-limit-rectangle": "Bending just cancels the direct stress on the far side when the "
    "eccentricity is $I / (A c)$. For a rectangle, the load must stay in the middle third.",
    "core-limit-circle": "With the load there, bending just cancels the direct stress on the far "
    "side. This is the radius of the core, an eighth of the diameter.",
    "corner": "$M_x$ stretches the bottom face and $M_y$ the left face, so the two add at the "
    "corner that these share. The opposite corner has an equal compression.",
    "tilt": "On the neutral axis the two stresses cancel: $M_x |y| / I_x = M_y |x| / I_y$. "
    r"Its slope is also $(I_x / I_y) \tan\alpha$.",
    "least-governs": "Every limit must hold, so the least value governs: here, that for <limit>.",
    "greatest-governs": "Every limit must hold, so the greatest value governs: here, that for "
    "<limit>.",
}

MISTAKES = {
    "centroid-at-half-depth": "The centroid of this section is not at half its depth. Weight each "
    "part's distance by its area.",
    "parallel-axis-missing": "The parallel-axis terms are missing. For each part, add its area "
    "times the square of its distance from the centroid.",
    "other-axis": "That is about the other axis. Cube the side that lies in the plane of bending, "
    "or square it for a section modulus.",
    "polar-moment": "That is the polar moment, for torsion. Bending needs the second moment about "
    "a diameter, which is half as large.",
    "diameter-as-distance": "The diameter was used as the distance c. The edge is one radius from "
    "the centroid.",
    "one-distance-for-both": "One distance was used for both faces. The section is not "
    "symmetrical, so each face has its own distance from the centroid.",
    "half-depth-for-both": "Half the depth was used for c. The section is not symmetrical, so "
    "measure from its centroid to each face.",
    "direct-stress-missing": "The direct stress is missing. Add the axial force over the area to "
    "the bending stress at each face.",
    "bending-reversed": "The bending acts the other way. Picture how the member curves: the "
    "outside of the curve is stretched.",
    "whole-middle-third": "That is the whole middle third. The eccentricity is measured from its "
    "centre.",
    "middle-third-misused": "The middle-third rule is for rectangles. Set the stress on the far "
    "side to zero to find the eccentricity.",
    "one-moment-missing": "Bending about the y axis is missing. At a corner, add both stresses.",
    "stresses-as-vectors": "The two stresses were combined like perpendicular vectors. Both act "
    "along the beam: add them.",
    "neutral-axis-square-to-load": "The neutral axis is square to the plane of loading only if Ix "
    "equals Iy. Find the line on which the two bending stresses cancel.",
    "ratio-inverted": "The ratio of the second moments is upside down. From the x axis, "
    "tan φ = (Ix/Iy) tan α.",
    "greatest-taken": "The greatest value breaks another limit. Take the least.",
    "least-taken": "The least value breaks another limit. Take the greatest.",
}


def filled(template: str, **slots: str) -> str:
    for slot, text in slots.items():
        template = template.replace(f"<{slot}>", text)
    return template

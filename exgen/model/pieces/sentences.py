"""What the pieces say to students. `{name}` is a slot."""

from exgen.mechanics.mistake_sentences import SENTENCES
from grader.sentences import Sentence, fill

TITLES = {
    "area": "Area of the section",
    "parts": "Parts of the section",
    "first-moment": "First moment about the {face}",
    "centroid": "Distance from the {face} to the centroid",
    "parts-about-centroid": "Parts about the centroid",
    "second-moment": "Second moment of area about the centroidal axis of bending",
    "second-moment-round": "Second moment of area about a diameter",
    "fibre": "Distance from the centroid to the {face}",
    "fibre-either": "Distance from the centroid to the extreme fibres",
    "modulus": "Elastic section modulus about the axis of bending",
    "moment": "Moment about the centroid",
    "moment-asked": "Magnitude of the bending moment about the centroid",
    "direct-stress": "Direct stress",
    "direct-stress-asked": "Direct stress, due to the axial force alone, with its sign",
    "bending-stress": "Magnitude of the bending stress",
    "face-stress": "Normal stress at the {face}",
    "neutral-axis": "Distance from the centroid to the neutral axis, as a magnitude",
    "core-limit": "Greatest eccentricity that leaves the whole section stressed in one sense",
    "second-moment-x": "Second moment of area about the $x$ axis",
    "second-moment-y": "Second moment of area about the $y$ axis",
    "peak-stress": "Magnitude of the largest normal stress",
    "tilt": "Acute angle between the neutral axis and the horizontal $x$ axis",
    "which-limit": "Which limit governs?",
    "part": "part {number}",
    "free-body": "A length of the member. On its cut, a force at the centroid and a couple balance "
    "the eccentric load.",
    "free-body-view": "Free body",
    "section-view": "Cross-section",
    "core-view": "Cross-section and its core",
    "third-view": "Cross-section and its middle third",
    "stress-view": "Normal stress",
    "level-view": "Turned until the N.A. is level",
    "diagram-inclined": "The section with its neutral axis, which falls to the right."
    '{% if "phi" in needed %} It lies at {{ phi }} to the x axis.{% endif %}'
    '{% if "sigma_max" in needed %} The stress grows with distance from it, to {{ sigma_max }} of '
    "tension at the bottom left corner A and of compression at the top right, B.{% endif %}",
    "diagram-beside": "The section beside its stress distribution, a straight line from {low} at "
    "the bottom to {high} at the top.",
    "diagram-below": "The section above its stress distribution, a straight line from {low} on "
    "the left to {high} on the right.",
}

NOTES = {
    "parts": "${place}_i$ is the distance from the {face} to a part's centroid.",
    "parts-with-holes": "${place}_i$ is the distance from the {face} to a part's centroid. A hole "
    "counts as a negative area.",
    "parts-about-centroid": "$I_i$ is about a part's own centroid, which lies ${offset}_i$ beyond "
    "that of the section, counting from the {face}.",
    "second-moment": "Cube the side that lies in the plane of bending.",
    "second-moment-hollow": "The outside less the hollow. They share a centroid, so no "
    "parallel-axis terms are needed.",
    "moment": "Replace the load by an equal force at the centroid and a couple.",
    "near-face": "The load is on this side of the centroid, so bending adds to the direct stress.",
    "far-face": "On the side away from the load, bending works against the direct stress.",
    "stretched-face": "The moment stretches this side.",
    "compressed-face": "The moment compresses this side.",
    "neutral-axis": "It lies where the bending stress just cancels the direct stress, toward the "
    "{face}.",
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
    "least-governs": "Every limit must hold, so the least value governs: here, that for {limit}.",
    "greatest-governs": "Every limit must hold, so the greatest value governs: here, that for "
    "{limit}.",
}

MISTAKES = SENTENCES | {
    "centroid-at-half-depth": "The centroid of this section is not at half its depth. Weight each "
    "part's distance by its area.",
    "centroid-unweighted": "The centroid is not the plain mean of the parts' distances. Weight "
    "each distance by the part's area.",
    "centroid-from-other-face": "Check which face the question measures from. The distances from "
    "the centroid to the two faces add up to the depth.",
    "part-from-own-edge": "Measure to the centroid of every part from the same face of the "
    "section, not from that part's own edge.",
    "part-at-far-edge": "Each part's distance runs to its own centroid, at its middle, and not to "
    "its far edge.",
    "left-about-edge": "In a parallel-axis term, measure from the part's centroid to the centroid "
    "of the section, not to an edge.",
    "parallel-axis-subtracted": "The parallel-axis term of a solid part is added: the part lies "
    "away from the axis, so it is stiffer about it.",
    "hole-in-area": "The section is hollow. Subtract the area of the hole from that of the "
    "outside.",
    "hole-in-second-moment": "The section is hollow. Subtract the second moment of the hole from "
    "that of the outside.",
    "section-turned": "Check the axis of bending. The side that lies in the plane of bending is "
    "the one to cube, and half of it is the distance to the extreme fibre.",
    "one-distance-for-both": "The section is not symmetrical, so each face has its own distance "
    "from the centroid.",
    "half-depth-for-both": "The section is not symmetrical, so its faces are not at half the "
    "depth from the centroid. Measure from the centroid to each face.",
    "distances-exchanged": "For the stress at a face, use the distance from the centroid to that "
    "same face. The two distances differ.",
    "lever-arm-to-face": "The lever arm of the load runs to the centroid of the section, not to "
    "the nearer face.",
    "lever-arm-to-far-face": "The lever arm of the load runs to the centroid of the section, not "
    "to the further face.",
    "direct-stress-missing": "The axial force causes a direct stress as well. At each face, add "
    "the force over the area to the bending stress.",
    "direct-stress-reversed": "Check whether the section is pulled or pushed. The direct stress "
    "is a tension under a pull, and a compression under a push.",
    "bending-reversed": "Check which face the moment stretches. Cut the member, and see which way "
    "the loads on one side turn that side.",
    "bending-reversed-eccentric": "Bending adds to the direct stress at the face nearest to the "
    "line of the load, and works against it at the far face. A pull stretches the near face most, "
    "and a push compresses it most.",
    "neutral-axis-from-near-face": "Give the distance to the neutral axis from the centroid, not "
    "from a face.",
    "neutral-axis-from-far-face": "Give the distance to the neutral axis from the centroid, not "
    "from a face.",
    "neutral-axis-at-load": "The neutral axis is not at the load's distance from the centroid. It "
    "lies where the bending stress cancels the direct stress.",
    "neutral-axis-at-centroid": "The neutral axis passes through the centroid only when there is "
    "no axial force. Find where the bending stress cancels the direct stress.",
    "whole-middle-third": "The middle third reaches a sixth of the width to each side of the "
    "centroid, and the eccentricity is measured from the centroid.",
    "middle-third-of-other-side": "Take the middle third of the side along which the load is "
    "moved.",
    "middle-third-misused": "The middle-third rule is only for a solid rectangle. Set the stress "
    "on the far side to zero to find the eccentricity.",
    "middle-quarter-misused": "The middle-quarter rule is only for a solid circle. A rectangle "
    "has the middle third.",
    "core-diameter": "The eccentricity is measured from the centroid, so it is the radius of the "
    "core and not its diameter.",
    "one-moment-missing": "The bending about the y axis counts too. At a corner, add the stresses "
    "from both moments.",
    "x-bending-missing": "The bending about the x axis counts too. At a corner, add the stresses "
    "from both moments.",
    "stresses-as-vectors": "Both bending stresses act along the beam, so they are not at right "
    "angles. Add them as plain numbers.",
    "stresses-subtracted": "The largest stress is at a corner where both moments stretch, or both "
    "compress. Add the two stresses there.",
    "corner-distances-exchanged": "The moment about x goes with half the depth, and the moment "
    "about y goes with half the width.",
    "one-second-moment-for-both": "Each moment has its own second moment of area. The one about y "
    "has the width cubed.",
    "whole-moment-about-x": "The simple bending formula holds only about a principal axis. Use "
    "each component of the moment with its own axis, and add the stresses.",
    "neutral-axis-square-to-load": "The neutral axis is at right angles to the plane of loading "
    "only if the two second moments are equal. Find the line on which the two bending stresses "
    "cancel.",
    "ratio-inverted": "The neutral axis turns toward the weak axis. For its slope, multiply by "
    "the second moment about x and divide by the one about y.",
    "moment-ratio-inverted": "For the slope of the neutral axis, multiply by the moment about y "
    "and divide by the one about x.",
    "angle-from-other-axis": "Measure the angle of the neutral axis from the x axis, not from the "
    "y axis.",
    "greatest-taken": "Every limit must hold, so the least of the values governs. A greater one "
    "breaks another limit.",
    "least-taken": "Every limit must hold, so the greatest of the values governs. A smaller one "
    "breaks another limit.",
}


WORDED_SLOTS = ("{face}", "{limit}")
"""An author's words go in these, and may change the grammar around them. So each problem's
catalogue has the finished sentence, and the core catalogue does not have its template."""


def filled(template: str, **slots: str) -> str:
    if any(slot in template for slot in WORDED_SLOTS):
        return fill(template, **slots)
    used = {name: text for name, text in slots.items() if f"{{{name}}}" in template}
    return Sentence(template, **used) if used else template


def value_of(name: str) -> str:
    """What prints a given or a step, for a slot."""
    return f"{{{{ {name} }}}}"

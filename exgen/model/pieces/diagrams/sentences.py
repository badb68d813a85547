"""What beams and diagrams say to students. Each is one whole template; `{name}` is a slot."""

SHAPES = ("constant", "linear", "bulges to +", "bulges to −")
"""The options for a segment. They hold whichever side of the axis is the positive one."""

TITLES = {
    "resultant": "Resultant of the distributed load between ${start}$ and ${end}$",
    "reaction": "Vertical reaction at ${at}$, positive upward",
    "reaction-couple": "Couple that the wall exerts at ${at}$, positive anticlockwise",
    "shear-right": "Shear force just to the right of ${at}$",
    "shear-left": "Shear force just to the left of ${at}$",
    "shear-shape": "Shape of the shear diagram between ${start}$ and ${end}$",
    "moment-right": "Bending moment just to the right of ${at}$",
    "moment-left": "Bending moment just to the left of ${at}$",
    "moment-shape": "Shape of the moment diagram between ${start}$ and ${end}$",
    "peak-place": "Distance from ${at}$ to the peak of the moment between ${start}$ and ${end}$",
    "peak": "Bending moment at the peak between ${start}$ and ${end}$",
    "free-body-view": "Free body",
    "cut-view": "Cut between ${start}$ and ${end}$",
}

NOTES = {
    "uniform": "It acts at the middle of the loaded length.",
    "triangular": "It acts a third of the loaded length from the tall end.",
    "moments-about": "Take moments about ${at}$.",
    "vertical-forces": "The vertical forces on the free body add up to zero.",
    "shear-left": "Add the forces to the left of the cut, with upward forces positive.",
    "shear-right": "Add the forces to the right of the cut, with downward forces positive.",
    "moment-left": "Take moments about the cut, for the part of the beam to its left.",
    "moment-right": "Take moments about the cut, for the part of the beam to its right.",
    "cut": "Cut the beam between ${start}$ and ${end}$, at a distance ${x}$ from ${at}$. The "
    "piece in the figure is in equilibrium with these values on the cut:\n\n"
    "$$V = {shear}$$\n\n$$M = {moment}$$",
}

DESCRIPTIONS = {
    "beam": "A horizontal beam with the points {stations}, from left to right.",
    "length": "{start} and {end} are {size} apart.",
    "pin": "It has a pin at {at}.",
    "roller": "It has a roller at {at}.",
    "fixed": "It is built into a wall at {at}.",
    "down": "A downward force of {size} acts at {at}.",
    "up": "An upward force of {size} acts at {at}.",
    "clockwise": "A clockwise couple of {size} acts at {at}.",
    "anticlockwise": "An anticlockwise couple of {size} acts at {at}.",
    "uniform": "A uniform downward load of {size} acts from {start} to {end}.",
    "rising": "A downward load rises linearly from zero at {start} to {size} at {end}.",
    "falling": "A downward load falls linearly from {size} at {start} to zero at {end}.",
    "free-body": "The free body of the whole beam, with its loads, and with reactions in place "
    "of its supports.",
    "cut": "The piece of the beam from {at} to a cut between {start} and {end}, with a positive "
    "shear force V and a sagging moment M on the cut.",
    "diagrams": "The free beam above its shear and moment diagrams, which join the values that "
    "were calculated above.",
}

RULES = {
    "shear-free-end": "No point force acts at the end {at}, so the shear force is zero there.",
    "shear-jump": "A force acts at {at}. From left to right, the shear force jumps there by that "
    "force: an upward force adds to it, and a downward force subtracts from it.",
    "shear-no-jump": "No point force acts at {at}, so the shear force does not jump there.",
    "shear-none": "No load acts between {start} and {end}, so the shear force is constant there.",
    "shear-change": "From {start} to {end}, the shear force falls by the resultant of the "
    "distributed load on that length.",
    "shear-uniform": "The slope of the shear diagram is minus the load. Between {start} and {end} "
    "the load is uniform, so the slope does not change.",
    "shear-rising": "The slope of the shear diagram is minus the load. From {start} to {end} the "
    "load grows, so the shear force falls ever faster.",
    "shear-falling": "The slope of the shear diagram is minus the load. From {start} to {end} the "
    "load shrinks, so the shear force falls ever more slowly.",
    "moment-free-end": "The end {at} is free to turn and carries no couple, so the bending moment "
    "is zero there.",
    "moment-jump": "A couple acts at {at}. From left to right, the bending moment jumps there by "
    "that couple: a clockwise couple adds to it, and an anticlockwise couple subtracts from it.",
    "moment-no-jump": "No couple acts at {at}, so the bending moment does not jump there.",
    "moment-change": "From {start} to {end}, the bending moment changes by the area under the "
    "shear diagram.",
    "moment-none": "The slope of the moment diagram is the shear force. Between {start} and {end} "
    "the shear force is constant, so the moment diagram is straight. It is level only if the "
    "shear force is zero.",
    "moment-loaded": "The slope of the moment diagram is the shear force. The distributed load "
    "makes the shear force fall from {start} to {end}, so the moment diagram is not straight: it "
    "bulges to the sagging side.",
    "peak-place": "The bending moment has its peak where the shear force is zero. Find that place "
    "between {start} and {end}, and measure from {at}.",
    "peak": "From {start} to the peak, the bending moment changes by the area under the shear "
    "diagram.",
    "axial": "Cut between {start} and {end}. The axial force there balances all the loads on one "
    "side of the cut.",
    "torque": "Cut between {start} and {end}. The torque there balances all the torques on one "
    "side of the cut.",
}
"""Plain text. Any wrong answer to a part is told its rule, unless a better cause is known."""

MISTAKES = {
    "triangle-not-halved": "The load between {start} and {end} is a triangle. Its resultant is "
    "half of its peak intensity times its length.",
    "resultant-at-middle": "The resultant of the triangular load between {start} and {end} does "
    "not act at the middle. It acts a third of the length from the tall end.",
    "resultant-at-wrong-third": "The resultant of the triangular load between {start} and {end} "
    "acts a third of the length from the tall end, not from the thin end.",
    "resultant-at-end": "The resultant of the uniform load between {start} and {end} acts at the "
    "middle of that length, not at one end.",
    "couple-left-out": "The couple at {at} belongs in the equation of moments, about any point.",
    "couple-reversed": "Check which way the couple at {at} turns, and give it that sign.",
    "force-left-out": "The force at {at} belongs in the equations of equilibrium.",
    "overhang-sense": "A load on the overhang turns the beam about {at} in the opposite sense to "
    "a load in the span, so its moment has the opposite sign.",
    "reactions-exchanged": "Moments about one support give the reaction at the other support.",
    "wall-couple-reversed": "The wall's couple at {at} opposes the moment of the loads. It is "
    "positive if it is anticlockwise.",
    "shear-jump-missing": "The shear diagram needs a jump at {at}, because a force acts there.",
    "shear-jump-reversed": "The shear diagram jumps the other way at {at}. From left to right, it "
    "follows the direction of the force.",
    "shear-change-missing": "The shear force is not constant between {start} and {end}. The "
    "distributed load makes it fall.",
    "moment-jump-missing": "The moment diagram needs a jump at {at}, because a couple acts there.",
    "moment-jump-reversed": "The moment diagram jumps the other way at {at}. From left to right, "
    "a clockwise couple adds to the bending moment.",
    "moment-straight": "The moment diagram is not a straight line between {start} and {end}, "
    "because the shear force changes there. Include the moment of the distributed load.",
    "moment-drawn-straight": "The moment diagram cannot be straight between {start} and {end}.",
    "shear-signs-reversed": "Check the convention. A shear force is positive when the "
    "forces to the left of the cut add up to an upward force.",
    "moment-signs-reversed": "Check the convention. A bending moment is positive when it "
    "sags the beam, on whichever side of the axis it is drawn.",
    "peak-at-middle": "The peak is not half-way between {start} and {end}. It is where the shear "
    "force is zero.",
    "peak-from-segment": "Measure the distance to the peak from {at}, not from {start}.",
    "shear-taken-linear": "The shear diagram is curved between {start} and {end}, so similar "
    "triangles do not find the place where it is zero.",
    "axial-jump-missing": "The axial force diagram needs a jump at {at}, because a load acts "
    "there.",
    "torque-jump-missing": "The torque diagram needs a jump at {at}, because a torque acts there.",
}

REASONS = {
    "length": "each length must be greater than zero",
    "load": "a distributed load must be greater than zero",
    "peak": "the shear force must pass through zero between {start} and {end}",
    "clear-peak": "the peak should be clear of {start} and {end}",
    "no-peak": "the moment should have no peak between {start} and {end}, since none is asked",
    "visible": "each value of a diagram should be zero, or large enough to see",
}
"""For the lecturer: why a draw is rejected."""

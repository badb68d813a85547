"""What a student is told about each mistake that the solver's formulas know.

A sentence states what is right, and does not say what the student did. It uses no symbols, because
each problem names its quantities differently.
"""

SENTENCES = {
    # Sections
    "area-from-diameter": "The area of a circle is π times its radius squared. Halve the diameter "
    "before you square it.",
    "area-from-radius": "The area of a circle is π/4 times its diameter squared. With the radius, "
    "do not divide by 4.",
    "diameter-as-radius": "A diameter is twice the radius. Halve it before you use a formula that "
    "is written for the radius.",
    "fourth-power-of-diameter": "The factors π/4 and π/2 go with the fourth power of the radius. "
    "With the diameter, they are π/64 for bending and π/32 for torsion.",
    "fourth-power-of-radius": "The factors π/64 and π/32 go with the fourth power of the "
    "diameter, not of the radius.",
    "polar-moment": "The polar moment is for torsion. Bending needs the second moment about a "
    "diameter, which is half as large.",
    "circle-as-square": "A round section has its own second moment: π/64 times the fourth power "
    "of its diameter. The divisor 12 is for a rectangle.",
    "bore-ignored": "The section is hollow. Subtract the value for the hole from the value for "
    "the outside.",
    "power-of-difference": "Raise each diameter to its power first, and then subtract. A power of "
    "their difference is much too small.",
    "other-axis": "Check the axis of bending. Cube the side at right angles to that axis for a "
    "second moment, or square it for a section modulus.",
    "rectangle-about-edge": "About its centroid, a rectangle's second moment has the divisor 12. "
    "The divisor 3 is for an axis along its edge.",
    "modulus-over-twelve": "A rectangle's section modulus has the divisor 6. The divisor 12 "
    "belongs to its second moment.",
    "triangle-about-base": "About its centroid, a triangle's second moment has the divisor 36. "
    "The divisor 12 is for an axis along its base.",
    "triangle-centroid-from-tip": "A triangle's centroid is a third of its height from its base, "
    "and so two thirds from the opposite corner.",
    "triangle-centroid-at-middle": "A triangle's centroid is a third of its height from its base, "
    "not half way up.",
    "parallel-axis-missing": "Each part needs its parallel-axis term: its area times the square "
    "of the distance from its centroid to that of the section.",
    "own-moments-missing": "Each part adds its second moment about its own centroid, as well as "
    "its parallel-axis term.",
    "diameter-as-distance": "The distance in the stress formula runs from the centroid of the "
    "section to the edge, not across the whole diameter or depth.",
    # Axial load and elastic constants
    "gap-ignored": "The wall gives no force until the gap has closed. Subtract the gap from the "
    "free movement.",
    "gap-added": "A gap gives the bar room, so it makes the force smaller. Subtract it from the "
    "free movement.",
    "gap-as-shortening": "The wall does not push the bar back by the gap. It pushes back the free "
    "movement that is left when the gap has closed.",
    "poisson-inverted": "Poisson's ratio compares the lateral strain with the axial strain. "
    "Divide by the axial strain.",
    "poisson-negative": "Poisson's ratio is positive for a bar that becomes thinner. It is minus "
    "the ratio of the two strains.",
    "shear-modulus-doubled": "To find the shear modulus, divide the modulus of elasticity by "
    "twice the sum of 1 and Poisson's ratio. Do not leave out the 2.",
    "shear-modulus-sign": "In the formula for the shear modulus, Poisson's ratio is added to 1, "
    "not subtracted.",
    "shear-modulus-bracket": "In the formula for the shear modulus, the 2 multiplies the whole "
    "sum of 1 and Poisson's ratio.",
    # Torsion
    "I-for-J": "Torsion needs the polar moment, with π/32. The second moment for bending, with "
    "π/64, is only half as large.",
    "radius-as-answer": "The question asks for a diameter, which is twice the radius.",
    "degrees-as-radians": "The formula for twist works in radians. Multiply an angle in degrees "
    "by π/180 first.",
    "rpm-as-rad-per-s": "Divide the power by the speed in radians per second. Multiply a speed in "
    "rpm by 2π/60 first.",
    "rev-per-s-as-rad-per-s": "Divide the power by the speed in radians per second. One "
    "revolution is 2π radians.",
    "rad-per-minute": "Divide the power by the speed in radians per second. One minute is 60 "
    "seconds.",
    "torque-ratio-inverted": "One tooth force acts on both gears, so the larger gear carries the "
    "larger torque.",
    "torque-unchanged-by-gears": "Gears share a tooth force, not a torque. Each torque is that "
    "force times the gear's own radius.",
    "turn-ratio-inverted": "Gears roll through equal arcs, so the smaller gear turns through the "
    "larger angle.",
    "turn-unchanged-by-gears": "Gears roll through equal arcs, not equal angles. Each angle is "
    "that arc divided by the gear's own radius.",
    "flow-doubled": "The torque is twice the shear flow times the enclosed area. Do not leave out "
    "the 2.",
    "torsion-constant-factor": "The torsion constant of a thin tube has 4 times the square of the "
    "enclosed area. Do not leave out the 4.",
    "half-the-circuit": "The sum of length over thickness goes all the way round the tube, so it "
    "counts every wall.",
    # Beams
    "whole-load-as-reaction": "Each support carries half of a force at midspan, so the greatest "
    "moment is a quarter of the force times the span.",
    "simple-span-as-cantilever": "The force times the length is the moment in a cantilever. On a "
    "simple span with the force at its middle, the greatest moment is a quarter of that.",
    "force-as-spread-load": "The divisor 8 is for a load that is spread along the span. For a "
    "force at midspan it is 4.",
    "spread-load-as-force": "For a load that is spread along a simple span, the greatest moment "
    "has the divisor 8. The divisor 4 is for a force at midspan.",
    "cantilever-as-simple-span": "A cantilever has one support, which takes the whole moment of "
    "the load. The divisors 4 and 8 are for a span on two supports.",
    "resultant-at-the-end": "The resultant of a uniform load acts at the middle of the loaded "
    "length, not at its end.",
    "circle-diameter-as-radius": "The length of the strip is the circumference. Dividing it by π "
    "gives the diameter, and the radius is half of that.",
    "length-as-radius": "The length of the strip is the circumference of the circle. Divide it by "
    "2π for the radius.",
    "poisson-times-radius": "Poisson's ratio multiplies the curvature, not the radius. Divide the "
    "radius by it.",
    "modular-ratio-inverted": "The modular ratio is the modulus of the material that you replace, "
    "divided by that of the material that replaces it.",
    "rows-ignored": "Every row of fasteners across the joint shares the shear flow, so count one "
    "fastener from each row in each spacing.",
    # Deflection
    "force-divisors-exchanged": "For a force on a cantilever, the deflection has the divisor 3 "
    "and the slope has the divisor 2.",
    "uniform-divisors-exchanged": "For a uniform load on a cantilever, the deflection has the "
    "divisor 8 and the slope has the divisor 6.",
    "force-on-simple-span": "The divisors 48 and 16 are for a force on a simple span. On a "
    "cantilever, they are 3 for the deflection and 2 for the slope.",
    "uniform-on-simple-span": "The factors 5/384 and 1/24 are for a uniform load on a simple "
    "span. On a cantilever, they are 1/8 for the deflection and 1/6 for the slope.",
    "slope-times-overhang-missing": "Beyond the load, the beam runs on in a straight line. Add "
    "its slope times the remaining length to the deflection.",
    # Plane stress and strain
    "angle-not-doubled": "The transformation equations, and Mohr's circle, take twice the angle "
    "of the face.",
    "difference-not-halved": "The transformation equations, and the radius of Mohr's circle, take "
    "half of the difference of the normal components.",
    "sum-not-halved": "The centre of Mohr's circle is the mean of the two normal components, "
    "which is half of their sum.",
    "sum-in-the-radius": "The radius of Mohr's circle uses half the difference of the normal "
    "components. Half their sum gives its centre.",
    "shear-stress-halved": "On Mohr's circle of stress, the whole shear stress is used. Only a "
    "shear strain is halved.",
    "shear-strain-not-halved": "Mohr's circle of strain takes half of the engineering shear "
    "strain.",
    "angle-to-the-plane": "The angle in the transformation equations runs to the normal of the "
    "face, not to the face itself.",
    "turned-the-wrong-way": "Check the sign of the angle in the transformation equations. A "
    "positive angle is anticlockwise.",
    "principal-values-exchanged": "The first principal value is the algebraically greater one, "
    "which lies further to the tensile side of Mohr's circle.",
    "centre-missing": "A principal value is the centre of Mohr's circle plus or minus its radius, "
    "not the radius alone.",
    "angle-not-halved": "Angles on Mohr's circle are twice as large as on the element. Halve the "
    "angle that the arctangent gives.",
    "principal-angle-factor": "The tangent of twice the principal angle is the shear stress "
    "divided by half the difference of the normal stresses.",
    "half-the-shear-strain": "The engineering shear strain is the whole change of the right "
    "angle. It is twice the value that is plotted on Mohr's circle.",
    "gauge-as-shear-strain": "A gauge measures only the normal strain along itself. The shear "
    "strain comes from all three readings together.",
    "middle-gauge-not-doubled": "For a 45° rosette, the shear strain is twice the middle reading, "
    "less the two outer readings.",
    "other-rosette": "Gauges that are 60° apart have their own equations. Those of a 45° rosette "
    "do not hold for them.",
    "poisson-missing": "With stress in two directions, each strain depends on both stresses. Use "
    "Hooke's law with Poisson's ratio.",
    "poisson-added": "To find a strain from stresses, subtract the Poisson term: a pull in one "
    "direction shortens the material across it.",
    "poisson-subtracted": "To find a stress from strains, add the Poisson term. It is subtracted "
    "only when you find a strain from stresses.",
    "poisson-term-missing": "In plane stress, each stress depends on both strains. Add Poisson's "
    "ratio times the other strain.",
    "plane-stress-divisor-missing": "Hooke's law for plane stress has a divisor: 1 minus the "
    "square of Poisson's ratio.",
    "plane-stress-divisor-not-squared": "In the divisor of Hooke's law for plane stress, "
    "Poisson's ratio is squared.",
    # Pressure vessels and yielding
    "hoop-and-axial-exchanged": "In a closed cylinder, the hoop stress is the larger one: it is "
    "twice the axial stress.",
    "cylinder-as-sphere": "The hoop stress in a cylinder is the pressure times the radius over "
    "the thickness. Half of that is the axial stress, or the stress in a sphere.",
    "axial-as-hoop": "The axial stress in a closed cylinder is half of the hoop stress.",
    "zero-principal-forgotten": "The third principal stress, zero, counts too. When the other two "
    "have the same sign, the greatest shear acts out of the plane.",
    "largest-principal-taken": "When the principal stresses differ in sign, Tresca's criterion "
    "uses their difference, not the larger one alone.",
    "shear-as-equivalent": "Tresca's equivalent tension is twice the greatest shear stress.",
    "mises-sign": "In the von Mises formula, the product of the principal stresses is subtracted, "
    "and each stress keeps its sign.",
    "mises-product-missing": "Under the root of the von Mises formula, subtract the product of "
    "the principal stresses from the sum of their squares.",
    "mises-half-missing": "When the von Mises formula is written with the three differences of "
    "the principal stresses, halve the sum of their squares.",
    # Columns
    "pi-not-squared": "In Euler's formula, π is squared.",
    "effective-length-missing": "The actual length is the effective length only between two "
    "pinned ends. Use the effective length for the supports of this column.",
    "end-factor-inverted": "Multiply the length by the end factor. A fixed end makes the "
    "effective length shorter, and a free end makes it longer.",
    "end-factor-not-squared": "In Euler's formula, square the whole effective length, with its "
    "end factor.",
    "calculator-in-degrees": "The angle in the secant formula is in radians. Set your calculator "
    "to radians.",
    "secant-angle-not-halved": "The angle in the secant formula is for half the column's length: "
    "it is π/2 times the square root of the ratio of the loads.",
    "secant-root-missing": "The angle in the secant formula has the square root of the ratio of "
    "the thrust to the critical load.",
    "cosine-for-secant": "The secant is 1 divided by the cosine.",
}

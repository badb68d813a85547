"""Every threshold of the marker, with its meaning and its origin.

"Policy" is a promise made in docs/marking.md. "Arithmetic" follows from rounding to three figures.
"Tuned" was chosen by `python -m benchmarks.fairness`. Fractions are of the answer.
"""

# Following a student's own values.
WIDEST_BAND = 0.15
"""A working's own band grows where its terms cancel, but only to this... Policy."""
WIDEST_KEY_BANDS = 5
"""...or to this many of the key's bands, if that is more. Policy."""
WIDEST_KEY_BANDS_BY_ROUTE = 2
"""The same along a route, since each route is one more target for a guess. Tuned."""
MOST_PASSED_OVER = 6
"""How many wrong answers are each tried as written wrongly but used rightly. Limits the work."""

# Honest rounding.
CLASS_SIZE = 4096
"""Simulated students, one of whom must write the figures typed. Tuned on the honest scripts."""
FIRST_STUDENTS = 256
"""These calculate first, and the rest only if the answer is near their range. Limits the work."""
LARGE_MISS = 5
"""In last figures, so 5 %. Beyond it a rare way of rounding is less likely than a slip... Tuned."""
STUDENTS_FOR_A_LARGE_MISS = 24
"""...so this many of the class must write the figures. Tuned."""
SMALL_MISS = 2
"""In last figures. Rounding where the band expects none can come to this. Arithmetic."""
TRUNCATION = 1.2
"""Cutting figures off moves an answer up to this many bands in practice. Tuned."""
PRINTED_ROUNDING = 2.5
"""By the printed formulas, no rounding takes an answer further than this many key bands. Tuned."""
TRUNCATING = 0.2
"""The fraction of the class who cut figures off. A judgement, as are the next two."""
ONE_FIGURE_MORE = 0.15
"""The chance that a value is written with one figure more than was asked."""
HALVES_DOWN = 0.25
"""The chance that a half is rounded down, as some textbooks do before an even figure."""

# What a wrong answer looks like.
NEAR_MISS = 3
"""In the key's bands: an answer within this is close. Policy."""
FAR_OFF = 10
"""A value this many times too large or too small is far off. Policy."""
LARGEST_POWER_OF_TEN = 12
"""The most by which a unit can be wrong: mm⁴ for m⁴. Arithmetic."""
SIMPLE_RATIOS = (1.5, 2, 3, 4, 6, 8, 12, 16, 32, 60, 144, 1728, 20736, 3.1416, 6.2832, 57.296)
"""Factors by which a wrong formula or unit is often out. From the formulas and unit tables."""

# Whether a slip gives an answer.
SLIP_BAND = 0.02
"""How far rounding may take an answer from a slip's value, at least. Tuned."""
TERM_ROUNDING = 0.01
"""For a sum, the band is also at least this much of the largest like answer. Arithmetic."""
CLOSE_FIT = 0.007
"""Two roundings to three figures. Needed to name or to refuse on one answer alone. Arithmetic."""
TYPICAL_MISS = 0.1
"""Half of the answers that a slip gives are within this much of its band. Arithmetic."""
FIRST_FAULTS = 2
"""On top of how many faults a second is looked for. Limits the work."""
PAIRED_MISTAKES = 40
"""So many named mistakes are tried two at a time, with each other... Limits the work."""
PAIRED_SLIPS = 20
"""...and with so many of the commonest general slips. Tuned."""
VISIBLE_UNIT_SLIP = 5
"""A factor of 1000 that changes an answer less than this many times only hides a term. Tuned."""

# Whether a slip is the cause, or fits by accident.
MISTAKE_FREQUENCY = 0.05
"""The fraction of faulty scripts that have any one named mistake... A judgement."""
ALL_MISTAKES_FREQUENCY = 0.7
"""...unless a problem names so many that they would come to more than this. A judgement."""
SLIP_FREQUENCIES = {
    "unit": 0.25,
    "formula": 0.12,
    "omitted": 0.12,
    "double": 0.1,
    "exchange": 0.1,
    "angle": 0.1,
    "term-sign": 0.08,
    "convention": 0.06,
    "face": 0.06,
    "boxes": 0.04,
}
"""The same for each kind of general slip, whose members divide it between them. Judgements."""
UNKNOWN_FREQUENCY = 0.2
"""The same for a miscalculation, or any other slip that is on no list. A judgement."""
SCATTER = 0.4
"""Half of those leave an answer within this of the right one, on a log scale. A judgement."""
SIMPLE_RATIO_CHANCE = 0.01
"""The chance that one of those leaves an answer out by a given simple ratio. Tuned."""
FURTHER_ANSWER = 5
"""How many times likelier a slip becomes with each further answer that it gives. Tuned."""
DOUBTFUL = 8
"""How many times less likely for each doubt: it would change an earlier wrong answer to something
else; it fits only along a route; or it leaves two answers unexplained. Tuned."""
LIKELY = 8
"""The odds against an accident at which a general slip is named, and explains a value. Tuned."""
POSSIBLE = 1
"""The odds at which a slip is not named, but shows that a value need not be a guess. Policy."""
WORTH_OFFERING = 4
"""The odds at which a named mistake is offered as a possibility. Tuned."""
ALIKE = 4
"""A named mistake is offered unless another explanation is this many times likelier. Tuned."""
SURE_OF_THE_WORDS = 0.75
"""The probability at which one slip, or one kind of slip, is put into words. Tuned."""

# Guesswork.
MANY_UNEXPLAINED = 2
"""With this many unexplained values, what follows from them earns less. Policy."""
MANY_LOST = 3
"""If this many parts and half of the answers are lost too, it earns nothing. Policy."""

"""Why a part has its mark, in words that a lecturer can send to the student.

Unlike feedback, an explanation gives the right answer. It only reads the mark's decisions.
"""

from collections.abc import Iterator, Sequence
from math import isfinite
from typing import NamedTuple, get_args

from exgen.markup import to_plain
from exgen.results.tables import key_text, shortened
from grader.keys.chain import Chain
from grader.keys.key import Variant
from grader.marking.slips.spelling import plain, plain_name
from grader.marking.verdicts import Decision, Mark, Rule
from grader.quantities.numerals import number_text, quantity_text
from grader.typed.conversion import option_text

_SENTENCES = {
    "answer": "You answered {answer}.",
    "answer-read": "You answered {answer}, which was read as {read}.",
    "band": "The right answer is {key}. Answers from {low} to {high} are accepted.",
    "band-exact": "The right answer is {key}.",
    "rounding": "Your answer is outside that range, but you can get it by rounding values on the "
    "way, so it is right. Without rounding, this calculation gives {expected}.",
    "rounding-exact": "Your other answers were accepted, and they give {expected}, so it is right.",
    "follow-through": "Calculated from what you answered in {used}, the result is {expected}. "
    "Answers from {low} to {high} follow from that, which earns {credit} % of the points.",
    "follow-through-exact": "What you answered in {used} leads to {expected}, so this answer "
    "follows. That earns {credit} % of the points.",
    "follow-through-missed": "Calculated from what you answered in {used}, the result is "
    "{expected}. Rounding cannot turn that into your answer, and no other known method gives it.",
    "same-slip": "One slip gives both your answer to {used} and this one. With that slip, the "
    "result is {expected}, and answers from {low} to {high} agree with it. A slip costs only one "
    "part, so this earns {credit} % of the points.",
    "same-slip-exact": "The slip that gives your answer to {used} also leads to {expected}. A slip "
    "costs only one part, so this earns {credit} % of the points.",
    "sign": "Your answer has the magnitude of {expected}, but the other sign. That earns "
    "{credit} % of the points.",
    "sign-own": "Calculated from what you answered in {used}, the result is {expected}. Your "
    "answer has that magnitude, but the other sign. That earns {credit} % of the points.",
    "later-answer-refused": "This answer agrees with what you answered in {used}, but that comes "
    "from this answer. Wrong answers cannot follow from each other in a circle.",
    "zero-refused": "Many wrong calculations give zero. So a zero follows only from a known slip, "
    "and no known slip gives what you answered in {used}.",
    "essential-refused": "What you answered in {used} leaves out what this problem is about.",
    "repeated-refused": "This answer only repeats the number that you answered in {used}.",
    "far-off-refused": "This answer depends on what you answered in {used}. That is more than ten "
    "times too large or too small, or is impossible, and no known slip gives it.",
    "order-refused": "You handed in {used} after this answer had been marked.",
    "guesswork-refused": "No known slip gives what you answered in {used}, and at least half of "
    "your answers to this question are separate errors.",
    "unexplained-refused": "No known slip gives what you answered in {used}, and this answer "
    "depends on at least one of those values.",
    "refused": "So this part loses {refused} % of its points, and keeps {credit} %.",
    "feedback": "Feedback: {feedback}",
    "points": "Points: {points} of {most}.",
}
_NO_BAND = 1e-9  # That of a count or a zero is only binary noise.


class Reason(NamedTuple):
    text: str
    rule: int | None = None
    """Its number in docs/marking.md."""
    calculation: tuple[str, ...] = ()


def explain(variant: Variant, marks: Sequence[Mark], mark: Mark) -> list[Reason]:
    """`marks` are those of the whole question, whose answers go into the calculations."""
    decimal, reasons = variant.entry.conventions.decimal, []
    if typed := shortened(mark.typed.strip()):
        id = "answer-read" if mark.read_as not in ("", typed) else "answer"
        reasons.append(Reason(_SENTENCES[id].format(answer=typed, read=mark.read_as)))
    question = _Question(variant, marks)
    # What would have followed is of no interest where another rule gave credit.
    has_credit = any(decision.credit for decision in mark.decisions)
    shown = (d for d in mark.decisions if d.band is not None or d.refused or not has_credit)
    reasons += map(question.reason, shown)
    points, most = (number_text(round(p, 2), 6, decimal) for p in (mark.points, mark.part.points))
    return [
        *reasons,
        Reason(_SENTENCES["feedback"].format(feedback=mark.feedback)),
        Reason(_SENTENCES["points"].format(points=points, most=most)),
    ]


class _Question:
    def __init__(self, variant: Variant, marks: Sequence[Mark]) -> None:
        self._variant, self._entry = variant, variant.entry
        self._letters = {mark.part.name: f"({mark.part.letter})" for mark in marks}
        self._typed = {
            mark.part.name: mark.number * self._entry.chain.unit_of(mark.part.name).size
            for mark in marks
            if mark.number is not None
        }

    def reason(self, decision: Decision) -> Reason:
        part, expected, band = decision.part, decision.expected or 0.0, decision.band or 0.0
        words = {
            "key": key_text(self._variant, part),
            "expected": self._text(part, expected),
            "low": self._text(part, expected - band),
            "high": self._text(part, expected + band),
            "used": ", ".join(self._letters[name] for name in decision.used),
            "credit": f"{100 * decision.credit:.3g}",
            "refused": f"{100 * decision.refused:.3g}",
        }
        text = " ".join(_SENTENCES[id].format(**words) for id in self._sentence_ids(decision))
        steps = tuple(self._steps(decision.working, decision.used)) if decision.working else ()
        return Reason(text, get_args(Rule).index(decision.rule) + 1, steps)

    def _sentence_ids(self, decision: Decision) -> list[str]:
        rule, chain = decision.rule, self._entry.chain
        if decision.refused:
            return [f"{rule}-refused", "refused"]
        if rule == "sign":
            return ["sign-own" if decision.used else "sign"]
        if decision.band is None:
            return ["follow-through-missed"]
        is_exact = chain.steps[decision.part].is_choice or decision.band < _NO_BAND
        return [("follow-through" if rule == "later-answer" else rule) + "-exact" * is_exact]

    def _steps(self, working: Chain, typed: Sequence[str]) -> Iterator[str]:
        """Those that the student's answers go into, or all if it begins from the givens."""
        values = working.evaluate(self._variant.si_inputs | self._typed)
        names = (*working.givens, *working.steps)
        numbers = {
            name: self._text(name, values[name] / working.unit_of(name).size) for name in names
        }
        symbols = {name: self._entry.symbols.get(name) or plain_name(name) for name in names}
        bracketed = {name: f"({text})" for name, text in numbers.items()}
        for name, step in working.steps.items():
            if step.formula is None or (typed and working.rests_on[name].isdisjoint(typed)):
                continue
            if not step.is_choice:
                sides = (plain(step.formula, symbols), plain(step.formula, bracketed))
                equation = " = ".join((symbols[name], *sides, numbers[name]))
                yield f"{to_plain(step.title)}: {equation}"
            elif name in self._letters and isfinite(values[name]):
                condition = step.formula.args[int(values[name])]
                yield f"{numbers[name]}: {plain(condition, symbols)}, {plain(condition, bracketed)}"

    def _text(self, name: str, number: float) -> str:
        chain, answer = self._entry.chain, self._variant.answers.get(name)
        if answer and 0 <= number < len(answer.options):
            return f"“{option_text(answer, int(number))}”"
        return quantity_text(
            float(number), chain.unit_of(name), decimal=self._entry.conventions.decimal
        )

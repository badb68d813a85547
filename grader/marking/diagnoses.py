"""One student's marks for one question, decided part by part."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.keys.bands import within
from grader.keys.chain import Mistake
from grader.keys.key import MarkingRules, Part, Variant
from grader.marking import feedback
from grader.marking.carrying import Own, Working, is_rescaled, to_carry, workings
from grader.marking.matching import Match, Suspect, routes_to
from grader.marking.verdicts import Mark, Slip, Verdict
from grader.typed.conversion import Response, respond
from grader.typed.reading import Unreadable

_NEAR_MISS_BANDS = 3


@dataclass(frozen=True, slots=True)
class _Finding:
    verdict: Verdict
    credit: float
    feedback: str
    slip: Slip | None = None
    mistakes: tuple[Mistake, ...] = ()
    accepted: bool = False
    """Whether it rests on no fault at all."""


_CORRECT = _Finding("correct", 1.0, feedback.CORRECT, accepted=True)


class Script:
    """Call `read` for each part in order and, whenever it returns suspects, then `settle`."""

    __slots__ = ("_accepted", "_charged", "_open", "_rules", "marks", "variant")

    def __init__(self, variant: Variant, rules: MarkingRules) -> None:
        self.variant, self._rules = variant, rules
        self.marks: list[Mark] = []
        self._accepted: set[str] = set()
        self._charged: dict[tuple[Mistake, str], str] = {}
        """The letter of the part that paid for each wrong step."""

    def read(self, part: Part, typed: str) -> list[Suspect]:
        """Mark what is plain. For an answer outside the key's band, say what to try."""
        if not typed.strip():
            self.marks.append(Mark(part, typed, "", "blank", 0.0, feedback.BLANK))
            return []
        entry, answer = self.variant.entry, self.variant.answers[part.name]
        response = respond(typed, entry, part.name, answer)
        if isinstance(response, Unreadable):
            self.marks.append(Mark(part, typed, "", "unreadable", 0.0, response.reason))
            return []
        self._open: tuple[Part, str, Response] = (part, typed, response)
        if response.wrong_unit:
            text = feedback.wrong_kind(response.wrong_unit, entry.chain.unit_of(part.name))
            self._record(_Finding("mistake", 0.0, text, "wrong-kind"))
        elif within(response.number, answer.value, answer.tolerance):
            self._record(_CORRECT)
        else:
            tried: list[Working] = [{}, *workings(self._own_values(part), self.variant)]
            return [Suspect(self.variant, response.number, w, n < 2) for n, w in enumerate(tried)]
        return []

    def settle(self, matches: Sequence[Match]) -> None:
        """Mark the open part by the kindest explanation that still charges each fault once."""
        usable = [match for match in matches if self._is_usable(match)]
        followed = [m for m in usable if not m.route.mistake and m.likeness == "same"]
        slipped = [m for m in usable if m.likeness != "same" and self._faults(m.working)]
        named = [m for m in usable if m.route.mistake]
        self._record(
            self._from_fault(followed)
            or self._from_named(named, self._slip(slipped))
            or self._from_accepted(followed)
            or self._slip(slipped)
            or self._unexplained()
        )

    def _record(self, finding: _Finding) -> None:
        part, typed, (number, read_as, _) = self._open
        if finding.accepted:
            self._accepted.add(part.name)
        verdict, points = finding.verdict, part.points * finding.credit
        details = (finding.feedback, number, finding.slip, finding.mistakes)
        self.marks.append(Mark(part, typed, read_as, verdict, points, *details))

    def _own_values(self, part: Part) -> dict[str, Own]:
        routes = routes_to(self.variant.entry, part.name)
        return {
            name: own
            for mark in self.marks
            if (name := mark.part.name) in routes[0].chain.steps
            and (own := to_carry(mark, self.variant, name in self._accepted))
        }

    def _is_usable(self, match: Match) -> bool:
        """A value of absurd size is carried only into an answer that keeps the key's digits."""
        part, _, response = self._open
        answer = self.variant.answers[part.name]
        if any(own.standing == "rescaled" for own in match.working.values()):
            return not answer.options and is_rescaled(
                response.number, answer.value, answer.tolerance
            )
        return not (answer.options and self._is_ruled_out(match.route.mistake))

    def _is_ruled_out(self, mistake: Mistake | None) -> bool:
        """Whether a correct earlier answer shows that this mistake was not made."""
        if mistake is None:
            return False
        chain, answers = self.variant.entry.chain, self.variant.answers
        wrong = chain.making(mistake).evaluate(self.variant.si_inputs)
        return any(
            abs(wrong[name] / chain.unit_of(name).size - answers[name].value)
            > 2 * answers[name].tolerance
            for name in self._accepted
        )

    def _letters(self, names: Iterable[str]) -> list[str]:
        wanted = set(names)
        return [mark.part.letter for mark in self.marks if mark.part.name in wanted]

    def _faults(self, working: Working) -> list[str]:
        return self._letters(name for name, own in working.items() if own.is_faulty)

    def _shows_working(self) -> bool:
        """A zero is what many wrong workings come to, so it shows none of them."""
        part, _, response = self._open
        return bool(response.number or self.variant.answers[part.name].options)

    def _from_fault(self, followed: Sequence[Match]) -> _Finding | None:
        letters = next(filter(None, (self._faults(match.working) for match in followed)), None)
        if not letters or not self._shows_working():
            return None
        text = feedback.follows(letters, accepted=False)
        return _Finding("follow-through", self._rules.follow_through, text)

    def _from_accepted(self, followed: Sequence[Match]) -> _Finding | None:
        if not followed or not self._shows_working():
            return None
        text = feedback.follows(self._letters(followed[0].working), accepted=True)
        return _Finding("follow-through", 1.0, text, accepted=True)

    def _from_named(self, named: Sequence[Match], slip: _Finding | None) -> _Finding | None:
        if not named:
            return None
        part = self._open[0]
        steps = {
            (mistake, step)
            for match in named
            if (mistake := match.route.mistake)
            for step in match.route.wrong_steps
        }
        for match in named:
            paid = [self._charged.get(key) for key in steps if key[0] is match.route.mistake]
            if all(paid) and self._shows_working():
                text = feedback.charged_already(min(map(str, paid)))
                return _Finding("follow-through", self._rules.follow_through, text)
        if self._shows_working():
            self._charged = dict.fromkeys(steps, part.letter) | self._charged
        causes = tuple(dict.fromkeys(m.route.mistake for m in named if m.route.mistake))
        texts = list(dict.fromkeys(cause.explanation for cause in causes))
        if slip:
            text = f"{slip.feedback} {feedback.named(texts, certain=False)}"
            return _Finding("mistake", slip.credit, text, slip.slip, causes)
        certain = not self.variant.answers[part.name].options and not self._is_near()
        letters = min((self._faults(match.working) for match in named), key=len)
        text = feedback.going_by(letters, feedback.named(texts, certain))
        return _Finding("mistake", 0.0, text, None, causes)

    def _slip(self, slipped: Sequence[Match]) -> _Finding | None:
        """A wrong sign or power of ten, on the key's value or on the student's own."""
        part, _, response = self._open
        answer, rules = self.variant.answers[part.name], self._rules
        if answer.options:
            return None
        if within(-response.number, answer.value, answer.tolerance):
            return _Finding("mistake", rules.sign_slip, feedback.SIGN, "sign")
        for match in slipped:
            if match.likeness == "sign":
                text = feedback.going_by(self._faults(match.working), feedback.SIGN)
                return _Finding("mistake", rules.sign_slip * rules.follow_through, text, "sign")
        if is_rescaled(response.number, answer.value, answer.tolerance):
            return _Finding("mistake", 0.0, feedback.POWER_OF_TEN, "power-of-ten")
        if slipped:
            text = feedback.going_by(self._faults(slipped[0].working), feedback.POWER_OF_TEN)
            return _Finding("mistake", 0.0, text, "power-of-ten")
        return None

    def _is_near(self) -> bool:
        part, _, response = self._open
        answer = self.variant.answers[part.name]
        return bool(within(response.number, answer.value, _NEAR_MISS_BANDS * answer.tolerance))

    def _unexplained(self) -> _Finding:
        if self._is_near():
            return _Finding("wrong", 0.0, feedback.NEAR_MISS, "near-miss")
        return _Finding("wrong", 0.0, feedback.WRONG)

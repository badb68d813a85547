"""From decisions to marks: the verdict, and as much about the cause as the numbers show."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from grader.keys.chain import Mistake
from grader.keys.key import Variant
from grader.marking import thresholds as limits
from grader.marking.feedback import Message, of_parts, say
from grader.marking.finding.findings import Findings
from grader.marking.finding.slip_search import Fit
from grader.marking.rules import Marking, lacking_the_essential
from grader.marking.verdicts import Mark, Slip, Verdict
from grader.sentences import translatable


class Diagnosis(NamedTuple):
    messages: tuple[Message, ...]
    slip: Slip | None = None
    mistakes: tuple[Mistake, ...] = ()


def marks_of(marking: Marking) -> tuple[Mark, ...]:
    script = marking.found.script
    return tuple(
        _with_rule(_mark(marking, mark), script.variant)
        if name in script.wrong - script.wrong_kind
        else mark
        for name, mark in script.marks.items()
    )


def _with_rule(mark: Mark, variant: Variant) -> Mark:
    """Adds the part's own rule, unless a named mistake explains a number. A value that must
    be zero is told it even if it follows through, which helps to find the earlier slip."""
    rule, answer = variant.entry.chain.steps[mark.part.name].rule, variant.answers[mark.part.name]
    is_broken = mark.verdict in ("wrong", "mistake") and mark.slip != "near-miss"
    if any(each.refused and each.rule != "later-answer" for each in mark.decisions):
        return mark  # It keeps to the rule, and is told why it earns nothing.
    is_open = mark.verdict == "follow-through" and not (answer.value or answer.options)
    if not rule or (mark.mistakes and not answer.options) or not (is_broken or is_open):
        return mark
    others = (message for message in mark.messages if message.id != "wrong")
    return mark._replace(messages=(*others, say("rule", rule=translatable(rule))))


def _mark(marking: Marking, mark: Mark) -> Mark:
    found, part = marking.found, mark.part.name
    credit, evidence = marking.credit.get(part, 0.0), marking.evidence.get(part)
    if mark.verdict == "unreadable" and (part in marking.errors or not credit):
        return mark

    def letters(parts: Iterable[str]) -> tuple[str, ...]:
        return tuple(found.script.marks[name].part.letter for name in marking.in_order(parts))

    def told(verdict: Verdict, *messages: Message, follows: tuple[str, ...] = ()) -> Mark:
        # A circle is no news to a student whose own mistake began it.
        refused = (each for each in decisions if each.refused and each.rule != "later-answer")
        messages += tuple(of_parts(each.rule, letters(each.used)) for each in refused)
        return mark._replace(verdict=verdict, messages=messages, follows=follows)

    decisions = tuple(each for each in marking.decisions if each.part == part)
    mark = mark._replace(points=mark.part.points * credit, decisions=mark.decisions + decisions)
    if match := found.rounded.get(part):
        routes, used = match.working.way.routes, letters(match.working.typed)
        if used and not routes:
            return told("follow-through", of_parts("accepted", used), follows=used)
        id = "correct-rounded" if all(route.is_exact for route in routes) else "correct-convention"
        return told("correct", say(id), follows=used)
    if evidence and part not in marking.errors:
        if not credit and decisions[-1].refused:
            return told("wrong", say("wrong"))
        is_shared = isinstance(evidence, Fit)
        used = letters([evidence.first] if isinstance(evidence, Fit) else found.sources(evidence))
        why = of_parts("same-slip" if is_shared else "follows", used)
        return told("follow-through", why, follows=used)
    if cause := diagnose(found, part):
        return told("mistake", *cause.messages)._replace(slip=cause.slip, mistakes=cause.mistakes)
    if part in found.script.near:
        return told("wrong", say("near-miss"))._replace(slip="near-miss")
    is_shared = any(isinstance(e, Fit) and e.first == part for e in marking.evidence.values())
    return told("wrong", say("wrong"), *[say("shared-value")] * is_shared)


def diagnose(found: Findings, part: str) -> Diagnosis | None:
    """What would give this wrong answer. A named mistake comes before a general slip, and a wrong
    sign or power of ten before a slip that shows in no other answer."""
    stresses = {
        name for name in found.script.values if found.plan.chain.steps[name].is_signed_stress
    }
    if part in stresses and len(stresses) > 1 and stresses <= found.script.reversed:
        return Diagnosis((say("convention"),), "convention")
    fits = found.fits_of(part)
    named = _named_mistakes(found, part)
    general = None if named else _general_slip(found, part, fits)
    is_shared = general and len(fits[0].values) > 1
    if (sign := _likeness(found, part, "sign")) and not is_shared:
        messages, _, mistakes = named or Diagnosis(())
        return Diagnosis((sign, *messages), "sign", mistakes)
    power = _likeness(found, part, "power-of-ten")
    if named or (general and (is_shared or general.slip == "unit" or not power)):
        return named or general
    if part in lacking_the_essential(found):
        return Diagnosis((say("essential"),))
    return power and Diagnosis((power,), "power-of-ten")


def _likeness(found: Findings, part: str, likeness: Slip) -> Message | None:
    """If the answer is right but for its sign or its power of ten."""
    matches = [m for m in found.matches if m.part == part and m.likeness == likeness]
    if (likeness == "sign" and part in found.script.reversed) or not all(
        map(found.sources, matches)
    ):
        return say(likeness)
    return say(f"{likeness}-own") if any(m.is_forward for m in matches) else None


def _named_mistakes(found: Findings, part: str) -> Diagnosis | None:
    if not (alike := found.mistakes_of(part)):
        return None
    mistakes = tuple(dict.fromkeys(fit.fault.mistake for fit in alike if fit.fault.mistake))
    texts = list(dict.fromkeys(translatable(mistake.explanation) for mistake in mistakes))
    if len(texts) > 1:
        items = (say("named-item", number=str(n), explanation=t) for n, t in enumerate(texts, 1))
        return Diagnosis((say("named-several"), *items), None, mistakes)
    is_sure = found.is_likely(alike) and part not in found.plan.choices | found.script.near
    id = "named" if is_sure else "named-perhaps"
    return Diagnosis((say(id, explanation=texts[0]),), None, mistakes)


def _general_slip(found: Findings, part: str, fits: list[Fit]) -> Diagnosis | None:
    """The slip's own sentence if it stands out among those that fit; otherwise its kind's."""
    # Alone, it says little if the answer is close, or if two other faults give all the answers.
    is_doubtful = part in found.script.near or any(fit.fault.pair for fit in fits)
    if not found.is_likely(fits) or (is_doubtful and len(fits[0].values) == 1):
        return None
    by_words: dict[tuple[Slip, Message], float] = defaultdict(float)
    by_kind: dict[tuple[Slip, Message], float] = defaultdict(float)
    for fit in fits:
        if (kind := fit.fault.kind) and fit.fault.message:
            by_words[kind, fit.fault.message] += fit.support
            by_kind[kind, say(kind)] += fit.support
    total = sum(fit.support for fit in fits if fit.fault.kind or fit.fault.mistake)
    # A term that a unit slip has made negligible cannot be told from one that was left out.
    alike = (fit for fit in fits if fit.values.keys() == fits[0].values.keys())
    omitted = sum(fit.support for fit in alike if fit.fault.kind == "omitted")
    options = sorted(by_words.items(), key=lambda item: (item[0][0] != "unit", -item[1]))
    for (kind, message), support in (*options, *by_kind.items()):
        is_hidden = kind == "unit" and 0 < omitted <= limits.ALIKE * support
        if support + omitted * is_hidden >= limits.SURE_OF_THE_WORDS * total:
            return Diagnosis((message, *[say("unit-or-omitted")] * is_hidden), kind)
    return None

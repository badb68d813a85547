"""From decisions to marks: the verdict, and as much about the cause as the numbers show."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from grader.keys.chain import Mistake
from grader.keys.key import Variant
from grader.marking import thresholds as limits
from grader.marking.feedback import Message, of_parts, say
from grader.marking.finding.findings import Findings
from grader.marking.finding.matches import Match
from grader.marking.finding.slip_search import Fit
from grader.marking.rules import Marking, lacking_the_essential
from grader.marking.verdicts import Mark, Slip, Verdict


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
    return mark._replace(messages=(*others, say("rule", rule=rule)))


def _mark(marking: Marking, mark: Mark) -> Mark:
    found, part = marking.found, mark.part.name
    credit, evidence = marking.credit.get(part, 0.0), marking.evidence.get(part)
    if mark.verdict == "unreadable" and (part in marking.errors or not credit):
        return mark

    def letters(parts: Sequence[str] | set[str] | frozenset[str]) -> tuple[str, ...]:
        return tuple(found.script.marks[name].part.letter for name in marking.in_order(parts))

    decisions = tuple(each for each in marking.decisions if each.part == part)
    refusals = tuple(
        of_parts(d.rule, letters(d.used))
        for d in decisions
        if d.refused and d.rule != "later-answer"
    )
    mark = mark._replace(points=mark.part.points * credit, decisions=mark.decisions + decisions)
    if part in found.rounded:
        own = found.rounded[part].working
        verdict: Verdict = "follow-through" if own.typed and not own.way.routes else "correct"
        is_exact = all(route.is_exact for route in own.way.routes)
        id = (
            "accepted"
            if verdict != "correct"
            else "correct-rounded"
            if is_exact
            else "correct-convention"
        )
        return mark._replace(
            verdict=verdict,
            messages=(of_parts(id, letters(own.typed)),),
            follows=letters(own.typed),
        )
    if part not in marking.errors and evidence:
        if refusals and not credit:
            return mark._replace(messages=(*mark.messages, *refusals))
        sources = letters(
            [evidence.first] if isinstance(evidence, Fit) else found.sources(evidence)
        )
        why = of_parts("follows" if isinstance(evidence, Match) else "same-slip", sources)
        return mark._replace(verdict="follow-through", messages=(why, *refusals), follows=sources)
    if told := diagnose(found, part):
        return mark._replace(
            verdict="mistake",
            messages=(*told.messages, *refusals),
            slip=told.slip,
            mistakes=told.mistakes,
        )
    if part in found.script.near:
        return mark._replace(messages=(say("near-miss"),), slip="near-miss")
    if any(isinstance(each, Fit) and each.first == part for each in marking.evidence.values()):
        return mark._replace(messages=(*mark.messages, say("shared-value")))
    return mark


def diagnose(found: Findings, part: str) -> Diagnosis | None:
    """What would give this wrong answer. A named mistake comes before a general slip, and a wrong
    sign or power of ten before a slip that shows in no other answer."""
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
    return say(f"{likeness}-own") if any(m.working.way.is_forward for m in matches) else None


def _named_mistakes(found: Findings, part: str) -> Diagnosis | None:
    if not (alike := found.mistakes_of(part)):
        return None
    mistakes = tuple(dict.fromkeys(fit.fault.mistake for fit in alike if fit.fault.mistake))
    texts = list(dict.fromkeys(mistake.explanation for mistake in mistakes))
    if len(texts) > 1:
        items = (say("named-item", number=str(n), explanation=t) for n, t in enumerate(texts, 1))
        return Diagnosis((say("named-several"), *items), None, mistakes)
    is_sure = found.is_likely(alike) and part not in found.plan.choices | found.script.near
    id = "named" if is_sure else "named-perhaps"
    return Diagnosis((say(id, explanation=texts[0]),), None, mistakes)


def _general_slip(found: Findings, part: str, fits: list[Fit]) -> Diagnosis | None:
    """The slip's own sentence if it stands out among those that fit; otherwise its kind's."""
    total = sum(fit.support for fit in fits)
    if not found.is_likely(fits) or (part in found.script.near and len(fits[0].values) == 1):
        return None
    by_words: dict[tuple[Slip, Message], float] = defaultdict(float)
    by_kind: dict[tuple[Slip, Message], float] = defaultdict(float)
    for fit in fits:
        if (kind := fit.fault.kind) and fit.fault.message:
            by_words[kind, fit.fault.message] += fit.support
            by_kind[kind, say(kind)] += fit.support
    # A term that a unit slip has made negligible cannot be told from one that was left out.
    omitted = by_kind.get(("omitted", say("omitted")), 0)
    options = sorted(by_words.items(), key=lambda item: (item[0][0] != "unit", -item[1]))
    for (kind, message), support in (*options, *by_kind.items()):
        is_hidden = kind == "unit" and 0 < omitted <= limits.ALIKE * support
        if support + omitted * is_hidden >= limits.SURE_OF_THE_WORDS * total:
            return Diagnosis((message, *[say("unit-or-omitted")] * is_hidden), kind)
    return None

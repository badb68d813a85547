"""From a script's story to its marks: the points, and the words that go with them."""

from collections.abc import Mapping

from grader.keys.key import MarkingRules
from grader.marking import feedback
from grader.marking.diagnosis import Diagnosis, diagnose
from grader.marking.links import Link
from grader.marking.stories import Credit, Story
from grader.marking.verdicts import Mark, Slip, Verdict
from grader.marking.ways import first_of, members


def conclude(story: Story, rules: MarkingRules, turns: Mapping[str, float]) -> tuple[Mark, ...]:
    story.charge_once()
    told = {at: _diagnosis(story, at) for at in members(story.charged)}
    story.finish(sum(1 << at for at, it in told.items() if it and (it.slip or it.mistakes)), turns)
    marks = list(story.paper.marks)
    for at in members(story.paper.wrong & ~story.paper.wrong_kind):
        if at in story.accepted:
            marks[at] = _accepted(story, story.accepted[at])
        elif at in story.credits:
            marks[at] = _followed(story, at, rules)
        elif marks[at].verdict != "unreadable":
            marks[at] = _charged(
                story, at, rules, told[at] if at in told else _diagnosis(story, at)
            )
    return tuple(marks)


def _accepted(story: Story, link: Link) -> Mark:
    mark, letters = story.paper.marks[link.way.index], _letters(story, link.reads)
    if not link.way.routes and letters:
        return _as(mark, "follow-through", 1, feedback.of_parts("accepted", letters), letters)
    is_exact = all(route.is_exact for route in link.way.routes)
    id = "correct-route" if is_exact else "correct-convention"
    text = feedback.say(id if link.way.routes else "correct-rounded")
    return _as(mark, "correct", 1, text, letters)


def _followed(story: Story, at: int, rules: MarkingRules) -> Mark:
    credit = story.credits[at]
    letters = _letters(story, credit.rests_on)
    text = feedback.of_parts("charged-once" if credit.is_shared else "follows", letters)
    share = max(rules.follow_through, _for_its_size(story, at, rules))
    return _as(story.paper.marks[at], "follow-through", share, text, letters)


def _charged(story: Story, at: int, rules: MarkingRules, told: Diagnosis | None) -> Mark:
    mark = story.paper.marks[at]
    if told:
        mark = mark._replace(slip=told.slip, mistakes=told.mistakes)
        return _as(mark, "mistake", _for_its_size(story, at, rules), told.text)
    if story.paper.near >> at & 1:
        return mark._replace(feedback=feedback.say("near-miss"), slip="near-miss")
    if Credit(1 << at, True, False) in story.credits.values():
        return mark._replace(feedback=f"{feedback.WRONG} {feedback.say('shared-slip')}")
    return mark


def _as(
    mark: Mark, verdict: Verdict, share: float, text: str, follows: tuple[str, ...] = ()
) -> Mark:
    points = mark.part.points * share
    return mark._replace(verdict=verdict, points=points, feedback=text, follows=follows)


def _letters(story: Story, parts: int) -> tuple[str, ...]:
    return tuple(story.paper.marks[at].part.letter for at in members(parts))


def _for_its_size(story: Story, at: int, rules: MarkingRules) -> float:
    """The share that an answer earns if only its sign is wrong."""
    id = _likeness(story, at, "sign")
    return rules.sign_slip * (rules.follow_through if id == "sign-own" else bool(id))


def _likeness(story: Story, at: int, likeness: Slip) -> str:
    """The id of the sentence, if the answer is right but for its sign or its power of ten."""
    if likeness == "sign" and story.paper.reversed >> at & 1:
        return likeness
    links = [link for link in story.links if link.likeness == likeness and link.way.index == at]
    if not (story.paper.marks[at].number and any(map(story.is_vouched, links))):
        return ""
    return f"{likeness}-own" if all(link.reads & story.faulty for link in links) else likeness


def _diagnosis(story: Story, at: int) -> Diagnosis | None:
    slip = next((slip for slip in story.slips if first_of(slip.parts) == at), None)
    is_near, is_choice = bool(story.paper.near >> at & 1), bool(story.plan.choices >> at & 1)
    found = slip and diagnose(slip, story.candidates, is_near, is_choice)
    if not found and Credit(1 << at, True, True) in story.credits.values():
        faults = (link.fault for link in story.named if link.way.index == at)
        mistakes = tuple(dict.fromkeys(f.mistake for f in faults if f and f.mistake))
        text = feedback.named([mistake.explanation for mistake in mistakes], not is_near)
        found = Diagnosis(text, None, mistakes)
    if id := _likeness(story, at, "sign"):
        if found and found.mistakes:
            causes = feedback.named([m.explanation for m in found.mistakes], certain=False)
            return Diagnosis(f"{feedback.say(id)} {causes}", "sign", found.mistakes)
        if not (found and slip and slip.parts.bit_count() > 1):
            return Diagnosis(feedback.say(id), "sign")
    if found:
        return found
    if story.barred >> at & 1:
        return Diagnosis(feedback.say("essential"))
    id = _likeness(story, at, "power-of-ten")
    return Diagnosis(feedback.say(id), "power-of-ten") if id else None

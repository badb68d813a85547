"""What a person typed, read as one option of a choice."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from string import ascii_uppercase

from grader.typed import words
from grader.typed.numbers import plain_text
from grader.typed.reasons import MAX_ANSWER_LENGTH, Unreadable, reason

_LETTERED = re.compile(
    r"(?:(?:option|choice|answer|opcion|antwort|respuesta|reponse)(?: ?:)? )?"
    r"[(\[]?([a-z])(?:(?: ?[-)\].:,]+ ?| )(.*))?"
)
_LEAD = re.compile(
    r"(?:(?:ans|answer|option|choice|use|select|choose|pick|take|adopt|provide|try|i|we|would"
    r"|the|it|it's|is|a|an|my|so|hence|therefore|lightest|shape|section|beam|column|size"
    r"|antwort|opcion|respuesta|reponse)\b"
    r"[-:.= ]+(?=\S)|=> ?)"
)
_NOUN = re.compile(r" (?:column|beam|shape|section|governs|controls|is (?:the )?lightest|is ok)$")
_REMARK = re.compile(r",(?!\d)|[;:(!]|\. | - | (?=(?:because|since|as|it|the|with)\b)")
_HEDGE = re.compile(
    r"\W*(?:or|and|maybe|not|und|vielleicht|quizas?|peut-etre)\b(?! \w+ \w)|.*\b(?:or|oder|ou|o)\b"
)
_NEGATION = re.compile(r"\b(?:no|not|never|too|than|nicht|keine?|pas)\b|n't")
_YES_OR_NO = {
    **dict.fromkeys(words.folded(words.YES).split(), "yes"),
    **dict.fromkeys(words.folded(words.NO).split(), "no"),
}


def read_option(
    typed: str, options: Sequence[str], translations: Sequence[Mapping[str, str]]
) -> int | Unreadable:
    """As `read_choice`, in any wording that was issued. The newest is tried first, English last."""
    wordings = [[each.get(option, option) for option in options] for each in translations]
    wordings.append(list(options))
    # The exact text of one wording is surer than a likeness to another.
    wordings.sort(key=lambda wording: typed.strip() not in wording)
    readings = [read_choice(typed, wording) for wording in wordings]
    return next((reading for reading in readings if isinstance(reading, int)), readings[0])


def read_choice(typed: str, options: Sequence[str]) -> int | Unreadable:
    """The index of the option named by its letter, its text, or both as in `B) text`."""
    if len(typed) > MAX_ANSWER_LENGTH and typed not in options:
        return Unreadable(reason("too-long"))
    return _choice(typed, tuple(options))


@lru_cache(maxsize=4096)
def _choice(typed: str, options: tuple[str, ...]) -> int | Unreadable:
    if typed.strip() in options and len(typed.strip()) > 1:
        return options.index(typed.strip())
    text = words.folded(plain_text(typed))
    while (found := _unled_choice(text, typed.strip(), options)) is None:
        lead = _LEAD.match(text)
        if not lead or (lead[0][0] == "a" and lead[0][1] in "-:.="):
            letters = ", ".join(ascii_uppercase[: len(options)])
            return Unreadable(reason("no-option", letters=letters))
        text = text[lead.end() :]
    return found


def _unled_choice(text: str, typed: str, options: Sequence[str]) -> int | Unreadable | None:
    by_text = [index for index, option in enumerate(options) if option == typed]
    by_text = by_text or _named(text, options)
    letters = ascii_uppercase[: len(options)]
    lettered = _LETTERED.fullmatch(text)
    index = letters.find(lettered[1].upper()) if lettered else -1
    if lettered and index >= 0:
        if not lettered[2]:
            if not by_text or index in by_text:
                return index
            letter, option = letters[by_text[0]], options[by_text[0]]
            return Unreadable(reason("letter-or-option", typed=typed, letter=letter, option=option))
        if not by_text:
            meant = _meant(lettered[2], options) or _with_remark(lettered[2], options)
            is_reasoned = re.match(r"\(?(?:because|since) ", lettered[2])
            if index in meant or (is_reasoned and _agrees(lettered[2], index, options)):
                return index
            is_article = re.search(r"\w a ", typed) or _NOUN.search(text)
            if meant and not (is_article and text.startswith("a ")):
                return Unreadable(reason("no-option", letters=", ".join(letters)))
    meant = by_text or _meant(text, options) or _with_remark(text, options)
    return meant[0] if len(meant) == 1 else None


def _squeezed(text: str) -> str:
    text = words.folded(plain_text(text)).replace("*", "x").replace(",", ".")
    return re.sub(r"[ ()\[\]\"'$]", "", text).rstrip(".!")


def _named(text: str, options: Sequence[str]) -> list[int]:
    squeezed = _squeezed(text)
    return [index for index, option in enumerate(options) if _squeezed(option) == squeezed]


def _meant(text: str, options: Sequence[str]) -> list[int]:
    """By the whole text, else by its first word (`yes`, `20`) or a word that means the same."""
    word = text.removeprefix("in ").strip(".! ")
    if " " not in word and (senses := _senses(word)):
        alone = [re.sub(r" (?:stress|force)$", "", words.folded(option)) for option in options]
        if same := [i for i, own in enumerate(alone) if " " not in own and _senses(own) == senses]:
            return same
    first_words = [option.strip().partition(" ")[0].rstrip(":;,") for option in options]
    for spelling in (text, _NOUN.sub("", text.rstrip(". "))):
        if named := _named(spelling, options) or _named(spelling, first_words):
            return named
    answers = [_YES_OR_NO.get(words.folded(first)) for first in first_words]
    if word in _YES_OR_NO and {"yes", "no"} <= set(answers):
        return [index for index, answer in enumerate(answers) if answer == _YES_OR_NO[word]]
    return []


def _senses(word: str) -> set[words.Sense]:
    return {words.SENSE_LETTERS[word]} if word in words.SENSE_LETTERS else words.senses_in(word)


def _with_remark(text: str, options: Sequence[str]) -> list[int]:
    """As in `Yes, inside` and `W410x60 (S = 1060)`."""
    cut = _REMARK.search(text, 1)
    meant = _meant(text[: cut.start()].strip(), options) if cut else []
    return (
        meant if cut and len(meant) == 1 and _agrees(text[cut.end() :], meant[0], options) else []
    )


def _agrees(remark: str, index: int, options: Sequence[str]) -> bool:
    """Whether a remark neither hedges nor names another option, except to rule it out."""
    if _HEDGE.match(remark) or set(_meant(remark.strip(" )"), options)) - {index}:
        return False
    said, own = _tokens(remark), _tokens(options[index])
    others = {token for option in options for token in _tokens(option)} - own
    others -= {"no", "a", "the", "it", "is", "in", "at", "of"}
    return said.isdisjoint(others) or bool(_NEGATION.search(remark))


def _tokens(text: str) -> set[str]:
    return set(
        re.findall(r"\w+", re.sub(r"(?<=\d) ?[*x] ?(?=\d)", "x", words.folded(plain_text(text))))
    )

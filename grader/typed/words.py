"""The words that students write around an answer, without case or accents."""

import re
import unicodedata
from typing import Literal

Sense = Literal["tension", "compression"]


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFD", text.casefold().replace("ı", "i").replace("ł", "l"))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


def _any_of(words: str) -> str:
    """A pattern for whole words. A `*` stands for any ending, and `_` for a space."""
    patterns = (
        folded(word).replace(".", r"\.").replace("*", r"[^\W\d]*").replace("_", " ")
        for word in words.split()
    )
    return rf"(?<![^\W\d_])(?:{'|'.join(patterns)})(?![^\W\d_])"


_TENSION = _any_of(
    "tension tensile tensil tens tensional traction tracción tracció tração tracção trazione "
    "tracțiune întindere zug zugspannung* zugkraft trek trekspanning drag dragspänning træk strekk "
    "veto vetoa vetojännitys rozciąg* tah tahu tahov* ťah* vlak vlačn* zatezanj* nateg húz* çekme "
    "растяж* растяг* розтяг* опън εφελκυσ* tarik kéo"
)
_COMPRESSION = _any_of(
    "compres* comp compr compn comprim* druck druckspannung* druckkraft druk drukspanning tryck "
    "tryckspänning tryk trykk puristus* ścisk* tlak tlaku tlakov* tlačn* pritisak nyomás nyomó* "
    "nyomott basınç basma сжат* сжим* стиск* натиск θλίψη θλιπτ* tekan nén"
)
SENSES: dict[Sense, re.Pattern[str]] = {
    "tension": re.compile(_TENSION + "|拉|引張|인장"),
    "compression": re.compile(_COMPRESSION + "|压|壓|圧縮|압축"),
}
SENSE_LETTERS: dict[str, Sense] = {"t": "tension", "c": "compression"}

TENSION_AS_STRESS = re.compile(
    r"tension(?= (?:de|en|normale?|maxima|minima|axiale?|principale?|max|min)\b)"
)
"""In Spanish and French, `tensión de compresión` is a compressive stress."""
NO_SENSE = re.compile(
    rf"(?:{_TENSION}|{_COMPRESSION})[ -](?:side|face|flange|zone|fib(?:re|er)|edge|steel|bars?)\b"
)
"""A place, not a sense."""
CONVENTION = re.compile(
    rf"(?:{_TENSION}|{_COMPRESSION}) ?(?:is |as |taken |= ?)*(?:positi\w+|negati\w+|[-+](?:ve)?$)"
    rf"|(?:positi\w+|negati\w+|[-+]ve) (?:for|means|is|=) ?(?:{_TENSION}|{_COMPRESSION})"
)

DIRECTION_WORDS = {
    "up": "up upward* upwd uplift nach_oben aufwärts hacia_arriba para_arriba ascendente "
    "vers_le_haut ascendante?",
    "down": "down downward* downwd nach_unten abwärts hacia_abajo para_abajo descendente "
    "vers_le_bas descendante?",
    "right": "right rightward* nach_rechts hacia_la_derecha vers_la_droite",
    "left": "left leftward* nach_links hacia_la_izquierda vers_la_gauche",
    "anticlockwise": "anti-?_?clock-?_?wise counter-?_?clock-?_?wise "
    "anti-?_?cw ccw c.c.w acw a.c.w (?:ent)?gegen_(?:de[nm]_)?uhrzeigersinn gegenuhrzeigersinn "
    "linksdrehend* anti-?_?horari* anti-?_?horaire trigonométrique "
    "(?:contrario_a|contra)_las_(?:agujas|manecillas)_del_reloj "
    "(?:inverse|contraire)_des_aiguilles_d['’]une_montre",
    "clockwise": "clock-?_?wise cw c.w uhrzeigersinn rechtsdrehend* horari* horaire "
    "de_las_(?:agujas|manecillas)_del_reloj des_aiguilles_d['’]une_montre",
    "sagging": "sagging sag sags",
    "hogging": "hogging hog hogs",
    "tension": "pull pulling tie",
    "compression": "push pushing thrust strut",
    "increase": "increas* elongat* extension extends lengthen* stretch* expan* rise gain "
    "longer wider thicker larger bigger zunahme verlängerung längung länger aumento alargamiento "
    "augmentation allongement",
    "decrease": "decreas* shorten* contract* shrink* reduc* thinning drop loss "
    "shorter narrower thinner smaller abnahme verkürzung kürzer disminución acortamiento "
    "diminution raccourcissement",
}
"""For each direction. Those for tension and compression count only where they stand alone."""
ARROWS = {
    "up": "↑⬆⇧⇑⭡▲",
    "down": "↓⬇⇩⇓⭣▼",
    "right": "→➡➔➜⇨⟶⭢",
    "left": "←⬅⇦⇐⟵⭠",
    "anticlockwise": "↺⟲↶⭯⤹🔄",
    "clockwise": "↻⟳↷⭮⤸🔃🔁",
}
ARROW_SIGNS = "".join(ARROWS.values())
DIRECTION = re.compile(
    "|".join(
        f"(?P<{name}>{'|'.join([_any_of(spellings), *ARROWS.get(name, '')])})"
        for name, spellings in DIRECTION_WORDS.items()
    )
)
"""The `lastgroup` of a match is its direction."""
DIRECTION_OR_PLACE = re.compile(
    "|".join(
        f"(?P<{name}>{_any_of(spellings)})"
        for name, spellings in {
            "up": "oben arriba en_haut",
            "down": "unten abajo en_bas",
            "right": "rechts (?:a_la_)?derecha (?:à_)?droite",
            "left": "links (?:a_la_)?izquierda (?:à_)?gauche",
        }.items()
    )
)
"""`45 MPa oben` is at the top. These give a sign only to a part that has such a direction."""
BESIDE_DIRECTION = re.compile(
    _any_of(
        "to toward towards the a an acting directed pointing im gerichtet wirkend en el sentido "
        "dirigid[oa] dans le sens dirigée?"
    )
)
NO_DIRECTION = re.compile(
    _any_of("left right") + "[ -]" + _any_of("of hand support end side face edge wall span")
)
"""A place, not a direction."""
POSITIVE = re.compile(_any_of("positive(?:ly)? pos positiv[oa]? positif") + r"|\+(?:ve)?")
NEGATIVE = re.compile(_any_of("negative(?:ly)? neg negativ[oa]? négatif") + r"|-ve\b")
BESIDE_CONVENTION = re.compile(_any_of("is as taken taking take with being ist es est") + "|=")

LEAD = re.compile(
    _any_of(
        "ans answer* result* resultado résultat risultato sol soln solution solución lösung "
        "ergebnis antwort antw réponse rép respuesta resp rpta rta resposta risposta antwoord svar "
        "odp odpowiedź cevap sonuç ответ final is are be equals? ist est es é i_got i_get about "
        "around roughly approx approximately aprox ca circa etwa environ env so thus hence "
        "therefore also donc stress force of"
    )
    + "|答案?"
)
"""What may stand just before a number with no `=` or `:`."""
THEREFORE = _any_of("so thus hence therefore then giving gives also donc")
PLACE = _any_of(
    "at from above below on for when where with under over measured along near bei von vom "
    "ab über unter depuis desde dal dalla от"
)
"""Starts a remark that says where or when, and may hold numbers of its own."""
REMARK = re.compile(
    PLACE
    + "|"
    + _any_of(
        "i.e de auf "
        "in en im à a_la to of the ans answer approx approximately aprox about roughly rounded "
        "max maximum top bottom magnitude ok safe unsafe final i_think because since as which so "
        "hence therefore thus using by stress force normal bending each total"
    )
)
"""Starts a remark that can be no misspelled unit, and no sense in a language not listed here."""
PRECISION = re.compile(
    r"(?:(?:correct |rounded )?to )?\d ?(?:s\.? ?f|d\.? ?p|c\.? ?s|sig\w*\.? ?(?:fig|dig)\w*"
    r"|dec\w*\.?(?: places?)?)\b\.?"
)
DOUBT = re.compile(
    _any_of(
        "or oder ou o oppure или not no nicht non pas isn't minus negative -ve plus times per "
        "divided half twice double squared? cubed? fourth power root pi π e x k m hundred* "
        "thousand* million* millón* billion* mil mille mio lakh* crore* kilo mega giga milli micro "
        "less more least most than menos moins negativ[oa]? négatif gegen entgegen "
        "contra contrari[oa] contraire inverse inverso opuesto opposée?"
    )
    + "|[-+*/^±%°]"
)
"""Beside a number, any of these could change its value."""

TEMPERATURE_CHANGE = re.compile(
    r"^(?:(?!\b(?:at|after|before|when|with|for|due|of|if|once)\b).)*"
    + _any_of("rise rises change difference increase decrease drop fall range excess")
    + r"|\\Delta|Δ",
    re.IGNORECASE,
)
"""Finds a prompt that asks for a change, but not `Temperature after the rise`."""

STRAIN = re.compile(r"strain|^(?:gamma|eps)", re.IGNORECASE)
"""Finds a strain by its step's name or prompt."""

YES = "yes y yeah yep ja oui sí sim tak ano evet да ναι 是"
NO = "no n nope nein non não nee nej nie ne hayır нет όχι 否"


def senses_in(text: str) -> set[Sense]:
    """The senses that some `folded` text gives to a value."""
    found = {sense for sense, words in SENSES.items() if words.search(text)}
    if not found:
        return found
    text = NO_SENSE.sub("", TENSION_AS_STRESS.sub("", text))
    return {sense for sense in found if SENSES[sense].search(text)}

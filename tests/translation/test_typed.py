"""What students type in German, Spanish and French."""

import pytest

from grader.typed.choices import read_option
from grader.typed.reading import Unreadable
from tests.grader.typed.test_signs import assert_all


@pytest.mark.parametrize(
    ("positive", "unit", "plus", "minus"),
    [
        (
            "up",
            "kN",
            "3 kN nach oben|3 aufwärts|3 kN hacia arriba|3 kN (vers le haut)",
            "3 kN nach unten|3 kN abwärts gerichtet|3 hacia abajo|3 kN vers le bas|3 kN (abajo)"
            "|-3 kN (nach oben positiv)|3 kN (positif vers le bas)",
        ),
        (
            "right",
            "mm",
            "3 mm nach rechts|3 mm hacia la derecha|3 mm vers la droite|3 mm à droite",
            "3 mm nach links|3 mm a la izquierda|3 mm vers la gauche|3 mm links",
        ),
        (
            "anticlockwise",
            "deg",
            "3° gegen den Uhrzeigersinn|3° entgegen dem Uhrzeigersinn|3° en sentido antihorario"
            "|3° (anti-horaire)|3° dans le sens inverse des aiguilles d'une montre"
            "|3° en sentido contrario a las agujas del reloj|3° sens trigonométrique",
            "3° im Uhrzeigersinn|3° rechtsdrehend|3° (sentido horario)|3° dans le sens horaire"
            "|3° dans le sens des aiguilles d’une montre",
        ),
        (
            "increase",
            "mm",
            "3 mm Verlängerung|3 mm (alargamiento)|3 mm (allongement)",
            "3 mm Verkürzung|3 mm (acortamiento)|3 mm (raccourcissement)",
        ),
    ],
)
def test_a_direction_gives_the_sign(positive, unit, plus, minus):
    assert_all(3, plus, unit, 3, positive=(positive,))
    assert_all(-3, minus, unit, -3, positive=(positive,))


def test_a_reversed_direction_is_never_taken_for_the_direction():
    entries = "3° contra el sentido horario|3° inverse du sens horaire|3° nicht im Uhrzeigersinn"
    assert_all(None, entries, "deg", -3, positive=("anticlockwise",))


def test_a_place_gives_no_sign_to_a_stress():
    entries = "-45 MPa oben|-45 MPa (links)|-45 MPa arriba|-45 MPa à gauche|45 MPa Druck"
    assert_all(-45, entries, "MPa", -45, is_signed_stress=True)


WORDINGS = [{"steel": "Baustahl", "timber": "Holz"}, {"steel": "Stahl", "timber": "Holz"}]


@pytest.mark.parametrize(
    "typed", ["Baustahl", "stahl", "steel", "B", "B) Stahl", "b) steel", "Antwort: B"]
)
def test_an_option_is_read_in_english_and_in_every_wording_that_was_issued(typed):
    assert read_option(typed, ["timber", "steel"], WORDINGS) == 1


@pytest.mark.parametrize("typed", ["A) Stahl", "Stahl oder Holz", "Holz, oder Stahl", "Beton"])
def test_a_doubtful_option_is_unreadable(typed):
    assert isinstance(read_option(typed, ["timber", "steel"], WORDINGS), Unreadable)


def test_a_word_of_both_languages_means_what_the_sheet_printed():
    french = {"wide": "large", "large": "grand"}
    assert read_option("large", ["large", "wide"], [french]) == 1


@pytest.mark.parametrize(("typed", "index"), [("ja", 0), ("Sí", 0), ("non", 1), ("yes", 0)])
def test_yes_and_no(typed, index):
    french = {"Yes: it holds": "Oui : elle tient", "No: it fails": "Non : elle cède"}
    assert read_option(typed, list(french), [french]) == index

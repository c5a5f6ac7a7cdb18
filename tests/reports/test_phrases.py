from decimal import Decimal

import pytest

from engine.problems import message
from reports.wording.phrases import OwnWords, Run, Scientific, Voice, finding, say

ENGLISH, SPANISH, BOTH = Voice(("en",), "."), Voice(("es",), ","), Voice.of("both", ",")


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        (Decimal("24.96515617"), "24,965 156 17"),
        (Decimal("-1234567.50"), "−1 234 567,50"),
        (Decimal("1.2E+2"), "120"),
        (Decimal("-0.00"), "0,00"),
        (Decimal("Infinity"), "∞"),
        (Scientific(Decimal("-0.0004656926")), "−4,656 926 × 10⁻⁴"),
        (Scientific(Decimal("-4.1830E-12")), "−4,183 0 × 10⁻¹²"),
        (Scientific(Decimal(0)), "0"),
    ],
)
def test_numbers_are_set_as_the_si_brochure_asks(number, printed):
    assert " ".join(SPANISH.number(number).split()) == printed


def test_symbols_are_italic_and_their_indices_are_subscripts():
    assert ENGLISH.runs(say("$t_90$/°C"), "en") == [Run("t", "italic"), Run("90", "subscript"), Run("/°C")]
    assert [run.text for run in ENGLISH.runs(say("$b ln W$"), "en") if run.shape == "italic"] == ["b", "W"]


def test_what_a_user_typed_is_never_markup():
    typed = "$t_90$ {x} <b>"
    assert ENGLISH.runs(say("{name}", name=typed), "en") == [Run(typed)]
    assert BOTH.plain(typed) == typed


def test_the_decimal_sign_is_the_laboratorys_and_not_the_languages():
    phrase = say("{low} °C to {high} °C", low=Decimal("-38.8344"), high=0.01)
    assert Voice(("es",), ".").plain(phrase).split() == ["−38.834", "4", "°C", "a", "0.01", "°C"]


def test_two_languages_are_both_given_unless_they_agree():
    assert BOTH.plain(say("{point:point}", point="TPW")) == "PTA / TPW"
    assert BOTH.plain(say("{point:point}", point="Sn")) == "Sn"


def test_a_laboratorys_text_in_one_language_stands_in_for_the_other():
    assert SPANISH.plain(OwnWords({"en": "Procedure 7"})) == "Procedure 7"
    assert SPANISH.plain(OwnWords({"en": "Procedure 7", "es": "Procedimiento 7"})) == "Procedimiento 7"


def test_a_finding_leaves_out_the_advice():
    found = finding(message("check.point_count_failed", count=4, least=5))
    assert ENGLISH.plain(found) == "Only 4 points were measured, and at least 5 are needed."

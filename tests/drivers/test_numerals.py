from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drivers.numerals import parse_number
from engine.problems import Problem


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("24,96517841", 24.96517841),
        (" 24.965 178 41 ", 24.96517841),
        ("24,965\u202f178\u202f41", 24.96517841),
        ("24.965 1784", 24.9651784),
        ("−38,8344", -38.8344),
        ("231.928", 231.928),
        ("0,001", 0.001),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("101 325", 101325),
        ("1.234.567", 1234567),
        (",5", 0.5),
        ("5.", 5),
        ("2.5040680462E-001", 0.25040680462),
        ("1,500e3", 1500),
        ("−1,992 × 10⁻⁴", -1.992e-4),
        ("２５．５", 25.5),
    ],
)
def test_usual_spellings(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "nan",
        "inf",
        "1e999",
        "1_000",
        "24.96.5",
        "1,2,3",
        "24 9",
        "1.2 3",
        "12,34.5",
        "--1",
        "1e",
        "25 Ω",
        "0x10",
        "5²",
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(Problem, match="not_a_number"):
        parse_number(text)


def test_a_lone_sign_before_three_digits_is_read_only_if_it_is_the_writers():
    assert parse_number("101,325", ",") == parse_number("101.325", ".") == 101.325
    for text, sign in (("101,325", "."), ("101,325", None), ("101.325", ",")):
        with pytest.raises(Problem, match="doubtful_number"):
            parse_number(text, sign)


@given(st.decimals(-(10**6), 10**6, places=8), st.sampled_from(".,"), st.sampled_from(["", " ", "\u00a0"]))
def test_every_digit_is_kept(number: Decimal, sign, gap):
    whole, fraction = f"{number:,.8f}".split(".")
    text = whole.replace(",", gap) + sign + gap.join((fraction[:3], fraction[3:6], fraction[6:]))
    assert parse_number(text) == float(number)

import pytest

from reports.workbook.formulas import Formula, choose, literal
from reports.workbook.inputs import Given
from reports.workbook.sheets import as_typed, column_letters

A, B, C = Formula("A1", 2.0), Formula("B1", 3.0), Formula("C1", 5.0)


@pytest.mark.parametrize(
    ("formula", "text", "value"),
    [
        (A - (B - C), "A1-(B1-C1)", 4),
        (A / (B * C), "A1/(B1*C1)", 2 / 15),
        ((A + B) * C, "(A1+B1)*C1", 25),
        (-(A**2), "-(A1^2)", -4),
        ((-A) ** 2, "(-A1)^2", 4),
        (A * -1.5e-7, "A1*(-1.5E-07)", -3e-7),
        (1 * A + 0, "A1", 2),
        (choose(A > 0, 'a "b"', A / literal(0)), 'IF(A1>0,"a ""b""",A1/0)', 'a "b"'),
    ],
)
def test_a_formula_reads_as_it_was_worked_out(formula, text, value):
    assert (formula.text, formula.value) == (text, value)


def test_sensitivities_are_the_partial_derivatives():
    x, y = (Given(source="", name="", unit="", estimate=each, quoted=0.0) for each in (A, B))
    slopes = (1 - x.varying**2 / (y.varying - x.varying)).slopes
    # By hand: −(2x(y − x) + x²)/(y − x)², and x²/(y − x)².
    assert (slopes[x].value, slopes[y].value) == (-8, 4)


def test_addresses_and_formats():
    assert [column_letters(each) for each in (1, 26, 27, 703)] == ["A", "Z", "AA", "AAA"]
    assert [as_typed(each) for each in (100.0, 0.252678605, 6e-8)] == ["0", "0.000000000", "0.0E+00"]

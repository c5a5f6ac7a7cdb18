"""Which of a cell's made-up studies decides each row of its budget."""

import datetime

import pytest

from engine.cells.findings import informed
from engine.cells.studies import Comparison, Height, Profile, Purity, Realisation, Study
from engine.equipment import Cell


def day(number):
    return datetime.date(2025, 1, number)


def with_studies(*evidence, **keys):
    """They are dated from 1 January on, and are handed over newest first."""
    studies = [Study(100 - n, day(n), each) for n, each in enumerate(evidence, 1)]
    return informed(Cell(**keys), "In", 429.7485, studies[::-1])


def adopted(T90_K):
    return Comparison(T90_K=T90_K, U_mK=2.0, reference_T90_K=429.7485, reference_U_mK=1.0, adopted=True)


def test_three_realisations_give_a_repeatability_and_the_latest_gives_the_plateau():
    cell = with_studies(*(Realisation(transition="freeze", change_mK=mK) for mK in (0.5, 0.2, -0.1)))
    assert (cell.realisation_mK.u, cell.realisation_mK.dof) == pytest.approx((0.3, 2))
    assert cell.plateau_mK.half_width == 0.1
    assert (cell.origins["realisation"].study, cell.origins["realisation"].date) == ("history", day(3))


def test_the_latest_profile_and_the_latest_purity_count():
    def profile(mK_per_cm):
        return Profile(heights=[Height(height_cm=cm, reading=mK_per_cm * cm) for cm in (0.0, 2.0, 4.0)])

    purities = Purity(method="fit", fraction=2e-7), Purity(method="maximum", fraction=1e-6)
    cell = with_studies(profile(-1.0), profile(0.1), *purities)
    assert cell.immersion_mK.half_width == pytest.approx(0.3 + 0.099)
    assert (cell.impurity_fraction, cell.origins["impurities"].study) == (1e-6, "assay")


@pytest.mark.parametrize(
    ("certificate", "offset_mK"),
    [
        ({"calibrated": day(2), "offset_mK": 0.1}, -1.5),
        ({"calibrated": day(3), "offset_mK": 0.1}, 0.1),
        ({"calibrated": day(3)}, -1.5),
    ],
)
def test_the_latest_adopted_comparison_holds_until_a_later_certificate_gives_an_offset(
    certificate, offset_mK
):
    evidence = adopted(429.749), adopted(429.747), adopted(429.74).changed(adopted=False)
    assert with_studies(*evidence, **certificate).offset_mK.value == offset_mK


@pytest.mark.parametrize(("sealed", "more"), [(False, ()), (True, ("gas_pressure",))])
def test_a_comparison_includes_the_pressure_of_a_sealed_cell_only(sealed, more):
    cell = with_studies(adopted(429.747), sealed=sealed)
    assert cell.certificate_includes == ("isotopes", "impurities", *more)

"""What edition 2 adds to a certificate. The jobs are made up, and their right answers are in their README."""

import re

import pytest

from engine.curves import Its90Curve
from reports.certificate.coefficients import qr_contents
from reports.certificate.completeness import missing_details
from reports.documents import certificate_pdf
from tests.engine.made_up import edited
from tests.reports.certificate.cases import (
    LETTERHEAD,
    case_job,
    certificate_of,
    example_documents,
    lacking,
    page_texts,
    printed,
    text_of,
    with_details,
)
from tests.support import example_job


def bare(name):
    return case_job(name).changed(presentation={"annex_budgets": False, "annex_table": False})


def test_an_sprt_states_its_currents_corrections_purity_and_annealing():
    """W(Hg) is 0.844 152 4 in the example's expected.json. Only its tin cell states a pressure."""
    assert not lacking(
        text_of(example_documents("sprt-ar-to-zn")[0]),
        "Measuring current 1 mA; 1.414 2 mA",
        "Isotopic composition (TPW)",
        "Gas pressure (Sn)",
        "W(Hg) = 0.844 152. This meets the criterion W ≤ 0.844 235.",
        "The thermometer was not annealed.",
        "using edition 2 of its methods",
    )


def test_no_correction_is_claimed_for_cells_of_which_nothing_is_known():
    assert "Corrections applied No corrections were applied." in printed(bare("bare-cells"))


def test_a_comparison_says_which_rtpw_each_table_uses_and_gives_its_U():
    """TH-005 annex II has 99.9982 Ω at the start and 99.9992 Ω at the end, and describes no cell."""
    found = text_of(example_documents("th005-comparison")[0])
    assert not lacking(
        found,
        "triple point of water (TPW), 99.998 7 Ω",
        "uses the last R(TPW), 99.999 200 Ω",
        "Fixed-point cell (TPW) not stated",
    )
    U_ohm = re.search(r"TPW 0.01 99.998 7\d* 1 — (0\.[\d ]+?) [\d.]+ 2\.\d\d", found)[1]
    assert f"The expanded uncertainty of R(TPW) is {U_ohm} Ω" in found


def test_the_point_in_ice_is_judged():
    """100.07 Ω is 0.1791 °C on the curve of IEC 60751, and class A allows 0.15 °C."""
    found = printed(bare("ice-not-judged"))
    assert re.search(r" 0 0\.179 1 [\d. ]+ −0\.150 0 0\.150 0 Fail", found)
    assert "Conformity Fail" in found


def test_a_class_is_not_assessed_beyond_its_range():
    job = bare("class-beyond-range")
    found = printed(job)
    assert re.search(r"380\.000 [−\d. ]+ — — Not assessed", found)
    assert not lacking(
        found,
        "to 240.000 °C only",
        "wire-wound sensor, this class applies from −50 °C to 250 °C",
        "was assumed",
    )
    film = printed(edited(job, "thermometer.construction", "film"))
    assert "film sensor, this class applies from 0 °C to 150 °C" in film
    assert "assumed" not in film
    assert certificate_of(job).figures()["conformity/verdict//380.000 °C"] == "not-judged"


def test_a_readout_given_the_scanned_coefficients_reads_rightly_below_zero():
    certificate = certificate_of(bare("readout-below-zero"))
    scanned = dict(re.findall(r"(\w+)=([-+\d.E]+)$", qr_contents(certificate)[0], re.MULTILINE))
    readout = Its90Curve.over_subrange(
        "ar-tpw", float(scanned["RTPW"]), {"a": float(scanned["a4"]), "b": float(scanned["b4"])}
    )
    assert readout.temperature_C(68.32545) == pytest.approx(-80, abs=0.03)
    assert not lacking(
        text_of(certificate_pdf(certificate)),
        "Below 0.01 °C a4 −",
        "defines this subrange from 0 °C to 419.527 °C",
        "it differs from this curve by up to",
    )


def test_a_resistor_that_cancels_stays_in_the_uncertainty_of_R():
    """Its U of 5 parts in a million is 0.000 33 Ω of the 65.5 Ω at zinc, and would be 0.000 013 of W."""
    certificate = certificate_of(bare("resistor-cancels"))
    zinc = max(certificate.points, key=lambda point: point.t90_C)
    assert float(zinc.U_ohm) >= 0.00033
    assert float(zinc.U_W) < 0.000013 / 2
    assert "included in U(R) only" in text_of(certificate_pdf(certificate))


def test_a_cell_at_another_temperature_is_printed_at_that_temperature():
    """692.577 K is 419.427 °C."""
    assert not lacking(
        printed(bare("cell-temperature")), "Zn 419.427 0", "At Zn, t90 is the temperature of the cell"
    )


def test_a_bath_point_that_stands_in_ends_the_range_and_must_be_traceable():
    job = with_details(bare("liquid-nitrogen"))
    assert not lacking(
        printed(job),
        "The Ar point was not measured.",
        "The range ends at −195.800 0 °C",
        "Reference thermometer not stated",
    )
    assert [each.values["key"] for each in missing_details(job)] == ["references"]
    assert missing_details(job.changed(references=case_job("unit-unstable").references[:1])) == []


def test_edition_1_has_no_figure_that_release_1_0_0_lacked():
    keys = certificate_of(example_job("sprt-ar-to-zn").under_edition(1)).figures()
    assert {key.split("/")[0] for key in keys} == {"point", "visit", "fit", "budget", "table"}
    assert not [key for key in keys if "U_W" in key]


@pytest.mark.parametrize(("name", "pages"), [("inm-in-sn", 6), ("sprt-ar-to-zn", 9), ("th005-comparison", 9)])
def test_the_examples_have_no_more_pages_than_in_release_1_0_0(name, pages):
    assert len(page_texts(example_documents(name)[0])) <= pages


def test_nor_has_a_comparison_in_two_languages():
    certificate = certificate_of(example_job("th005-comparison"), LETTERHEAD.changed(language="both"))
    assert len(page_texts(certificate_pdf(certificate))) <= 11


def test_an_immersion_error_is_said_to_be_in_U_only_where_it_is():
    job, words = bare("immersion-not-in-u"), "the immersion error. It is included in U."
    assert not lacking(printed(job), "t = t0 − D exp(−x/x0)", "depth used 7.9", words)
    assert words not in printed(bare("half-power").changed(immersion_test=job.immersion_test))


def test_a_result_in_ice_needs_its_ice_bath():
    job = with_details(case_job("ice-not-judged"))
    assert missing_details(job) == []
    assert [each.values["key"] for each in missing_details(job.changed(ice_bath=None))] == ["ice_bath"]

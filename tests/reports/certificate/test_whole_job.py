"""The optional parts of a job, on the PDF and in the DCC. A Pt100 of this platinum has 0.3987 Ω/K at TPW."""

import re

import pytest

from reports.certificate.completeness import missing_details
from reports.certificate.figures import figure_name
from reports.dcc.document import dcc_xml
from reports.documents import certificate_pdf
from tests.engine.made_up import edited
from tests.reports.certificate.cases import (
    AWKWARD_NAME,
    LETTERHEAD,
    adjusted_indicator,
    case_job,
    certificate_of,
    lacking,
    page_texts,
    printed,
    text_of,
    with_details,
    with_history,
)
from tests.reports.dcc.reading import column, texts

NO_ANNEXES = {"annex_budgets": False, "annex_table": False}


@pytest.fixture(scope="module")
def history():
    certificate = certificate_of(with_history())
    return text_of(certificate_pdf(certificate)), dcc_xml(certificate)


def test_as_found_annealed_and_as_left(history):
    """18 mΩ is 45.1 mK, and 2 mΩ is 5.0 mK."""
    text, xml = history
    assert not lacking(
        text,
        "Annealing 4 h at 260 °C; 1.5 h at 260 °C",
        "As found 100.020 00 After annealing 260 4 100.002 00 −45.1 After annealing 260 1.5 100.000 00 −5.0",
        "As left 100.000 00 0.0",
        "by less than the laboratory's limit of 10 mK",
    )
    assert column(xml, "sprtcal_afterAnnealing", "sprtcal_change", "value") == ["-45.1", "-5.0"]
    assert column(xml, "sprtcal_afterAnnealing", "sprtcal_annealingTime", "value") == ["4", "1.5"]


def test_the_drift_since_the_previous_certificate(history):
    """10 mΩ is 25 mK at TPW. It is 1 part in 10⁴ of the 195.92 Ω at 250 °C, where the slope is 0.369 Ω/K."""
    text, xml = history
    assert not lacking(
        text,
        "OLD-7, Example Institute, 2024-03-01",
        "Change of R(TPW), as found 75 mK Change of R(TPW) 25 mK (U = 11 mK)",
        "250.0 53 34",
        "Error of the previous coefficients against temperature",
    )
    assert not re.search("interval|Next calibration", text)
    assert column(xml, "sprtcal_changeSincePreviousCertificate", "basic_measurementError")[-1] == "53"


@pytest.mark.parametrize(("stated_ohm", "shown"), [(99.99, "99.99"), (99.99001234, "99.99001")])
def test_the_previous_rtpw_has_no_more_digits_than_the_present_one(stated_ohm, shown):
    xml = dcc_xml(certificate_of(edited(with_history(), "thermometer.previous.rtpw_ohm", stated_ohm)))
    found = [
        column(xml, "sprtcal_changeSincePreviousCertificate", f"sprtcal_{name}AtWaterTriplePoint", "value")
        for name in ("previousResistance", "resistance")
    ]
    assert found == [[shown], ["100.00000"]]


@pytest.mark.parametrize(
    ("missing", "words"),
    [
        ("finished", "Started on 2026-03-03; the last day is not stated"),
        ("started", "Finished on 2026-03-09; the first day is not stated"),
    ],
)
def test_a_draft_says_which_day_of_the_work_is_missing(missing, words):
    job = edited(case_job("indicator"), f"conditions.{missing}", None).changed(presentation=NO_ANNEXES)
    assert words in printed(job)
    assert words in dcc_xml(certificate_of(job)).decode()


def test_the_drift_is_printed_only_on_request():
    certificate = certificate_of(with_history().changed(presentation=NO_ANNEXES))
    assert "OLD-7" not in text_of(certificate_pdf(certificate)) + dcc_xml(certificate).decode()
    assert not [key for key in certificate.figures() if key.startswith("previous")]


def test_a_comparison_with_an_immersion_test_is_no_longer_than_in_the_first_release():
    """Release 1.0.0 printed 8 pages on Letter paper, with fewer rows in its budgets."""
    certificate = certificate_of(case_job("immersion-not-in-u"), LETTERHEAD.changed(paper="Letter"))
    assert len(page_texts(certificate_pdf(certificate))) <= 8


def test_wires_and_insulation(history):
    text, xml = history
    assert not lacking(
        text,
        "2 wires. The results include the resistance of the leads.",
        "500 MΩ (test voltage: 100 V). This meets",
    )
    assert column(xml, "sprtcal_insulationResistance", "basic_measuredValue", "value") == ["500"]
    assert texts(xml, "//dcc:quantity[@refType='sprtcal_wires']//si:value") == ["2"]


def test_subtracted_leads_a_poor_insulation_and_a_row_of_the_laboratorys_own():
    job = case_job("tpw-as-found")
    item = job.thermometer.changed(
        wires=3, leads_ohm={"value": 0.012, "U": 0.002, "k": 2}, insulation_Mohm=20, insulation_V=10
    )
    found = printed(
        job.changed(thermometer=item, budget_rows=[{"name": AWKWARD_NAME, "uncertainty_mK": {"u": 3}}])
    )
    assert not lacking(
        found,
        "3 wires. A lead resistance of 0.012 Ω (u = 0.001 0 Ω) was subtracted",
        "As found 100.008 0",
        "20 MΩ (test voltage: 10 V). This is below",
        f"{AWKWARD_NAME} 3.00 3.00",
    )


def test_self_heating_in_a_comparison():
    """At 2 mA the power is four times as much, so 3 mΩ more is 1 mΩ at 1 mA. At 50 °C that is 2.5 mK, for
    0.1198 mW."""
    job = case_job("tpw-as-found").changed(presentation=NO_ANNEXES)
    readings = list(job.readings)
    at = next(
        index for index, each in enumerate(readings) if (each.point, each.thermometer) == ("50", "unit")
    )
    readings.insert(
        at + 1, readings[at].changed(current_mA=2, resistance_ohm=readings[at].resistance_ohm + 0.003)
    )
    certificate = certificate_of(job.changed(readings=readings))
    assert not lacking(
        text_of(certificate_pdf(certificate)),
        "Measuring current 1 mA; 2 mA",
        "The results are for a current of 1 mA.",
        "2.5 mK at 1 mA, or 21.3 mK/mW",
    )
    assert column(dcc_xml(certificate), "sprtcal_selfHeating", "sprtcal_selfHeatingCoefficient", "value") == [
        "21.3"
    ]


def test_an_indicator_has_errors_and_nothing_of_a_resistance():
    job = with_details(case_job("indicator"))
    certificate = certificate_of(job)
    found, xml = text_of(certificate_pdf(certificate)), dcc_xml(certificate)
    assert not lacking(
        found,
        "Item Thermometer (probe and indicator)",
        "Resolution 0.01 °C",
        "100 °C 100.000 99.990 −0.010 0.0",
        "150 °C 150.000 150.040 0.040 0.0",
        "The indicator was not adjusted.",
        "Budget of the error at 50.000 °C",
        "2.89 2.89",
    )
    assert not re.search("Measuring current|Connection|Calibration curve|Interpolation|nan", found)
    assert column(xml, "sprtcal_points", "basic_measurementError") == [
        "0.000",
        "-0.010",
        "0.040",
        "-0.010",
        "0.040",
    ]
    assert column(xml, "sprtcal_points", "basic_measuredValue")[1] == "99.990"
    assert "0.01 °C" in texts(xml, "//dcc:statement/dcc:declaration/dcc:content")
    assert missing_details(edited(job, "conditions.current_mA", None), LETTERHEAD) == []


def test_an_adjusted_indicator_reports_both_sets_and_is_judged_as_left():
    certificate = certificate_of(adjusted_indicator().changed(presentation=NO_ANNEXES))
    found, xml = text_of(certificate_pdf(certificate)), dcc_xml(certificate)
    assert re.search(r"Before adjustment .* 150\.290 0\.290 .* After adjustment .* 150\.040 0\.040 ", found)
    assert not lacking(found, "The offset was changed", "applies to the results after adjustment")
    assert column(xml, "sprtcal_pointsBeforeAdjustment", "basic_measurementError")[2] == "0.290"
    assert column(xml, "basic_conformity", "basic_measurementError")[2] == "0.040"


def test_an_adjustment_with_no_readings_before_it_is_not_denied():
    job = edited(case_job("indicator"), "thermometer.adjustment", "New offset.").changed(
        presentation=NO_ANNEXES
    )
    assert "New offset. (No results from before the adjustment are available.)" in printed(job)


@pytest.mark.parametrize("job", [with_history, adjusted_indicator])
def test_every_new_figure_has_a_name_and_every_sentence_its_spanish(job):
    certificate = certificate_of(job(), LETTERHEAD.changed(language="es"))
    names = [figure_name(key) for key in certificate.figures()]
    assert len(set(names)) == len(names)
    assert not [name for name in names if "_" in name]
    found = re.sub(
        "CELL-TPW|Head of the laboratory|The offset was changed", "", text_of(certificate_pdf(certificate))
    )
    assert not re.findall(r"\b(?:[Tt]he|of|and|was|TPW)\b", found)

import pytest
from dsi_unit import DsiUnit

from reports.dcc.document import dcc_xml
from reports.letterhead import Issue, Letterhead
from tests.reports.certificate.cases import (
    ACCREDITED,
    CHAIN_HEAD,
    ISSUE,
    adjusted_indicator,
    case_job,
    certificate_of,
    every_subrange_job,
    pairs_job,
    with_details,
    with_history,
    with_tests,
)
from tests.reports.dcc.reading import column, schema_faults, texts
from tests.support import example_job

# dsiUnits says this of its own tables, whatever unit it is given.
pytestmark = pytest.mark.filterwarnings("ignore:The dsi string contains the token:DeprecationWarning")


def _everything():
    job = with_tests(with_details(example_job("th005-comparison")))
    conditions = {
        "location": "On site",
        "departures": "One",
        "remarks": "Two",
        "recalibration_due": "2027-01-01",
    }
    job = job.changed(
        customer=job.customer.changed(order=" PO 1 ", contact="\x0b"),
        conditions=job.conditions.changed(**conditions),
        conformity={"specification": "C", "rule": "four-way"},
        cmc=[{"range_C": [0, 150], "U_mK": 20}],
        limits={"least_points": 6},
    )
    issue = ISSUE.changed(
        replaces="T-1", replacement_changes="Serial", replacement_reason="Slip", concession="Agreed"
    )
    return certificate_of(
        job, ACCREDITED.changed(language="both", decimal_sign=",", demonstration=True), issue
    )


def _nothing():
    job = pairs_job("its90", customer={}, conditions={})
    return certificate_of(job.changed(thermometer={}), Letterhead(), Issue(number="1"))


CASES = {
    "inm-in-sn": lambda: certificate_of(example_job("inm-in-sn")),
    "sprt-ar-to-zn": lambda: certificate_of(example_job("sprt-ar-to-zn")),
    "th005-comparison": lambda: certificate_of(example_job("th005-comparison")),
    "every subrange": lambda: certificate_of(every_subrange_job()),
    "cvd": lambda: certificate_of(pairs_job(conformity={"specification": "customer", "lower_C": -0.1})),
    "polynomial": lambda: certificate_of(pairs_job("polynomial", degree=4)),
    "everything stated": _everything,
    "nothing stated": _nothing,
    "history": lambda: certificate_of(with_history()),
    "readout": lambda: certificate_of(
        case_job("readout-below-zero").changed(conformity={"specification": "AA"})
    ),
    "indicator": lambda: certificate_of(adjusted_indicator()),
}


@pytest.mark.parametrize("case", CASES)
def test_it_is_valid_and_its_units_are_d_si(case):
    xml = dcc_xml(CASES[case]())
    units = set(texts(xml, "//si:unit | //si:unitXMLList"))
    assert r"\kelvin" in units
    assert [unit for unit in units if not DsiUnit(unit).valid] == []
    assert schema_faults(xml) == []


@pytest.mark.filterwarnings("ignore")
def test_the_validators_can_fail():
    assert not DsiUnit(r"\ohms").valid
    assert schema_faults(dcc_xml(_nothing()).replace(b"<si:value>", b"<si:value>1,"))


def test_inm_results_coefficients_and_traceability():
    xml = dcc_xml(certificate_of(with_details(example_job("inm-in-sn"))))
    assert column(xml, "sprtcal_points", "basic_referenceValue")[:3] == ["0.01", "156.5985", "231.928"]
    assert column(xml, "sprtcal_points", "sprtcal_resistanceRatio") == [
        "1",
        "1.609518",
        "1.892403",
        "1",
        "1.609514",
        "1.892398",
    ]
    assert column(xml, "sprtcal_points", "sprtcal_expandedUncertainty")[:3] == ["1.4", "2.8", "4.4"]
    assert column(xml, "sprtcal_points", "basic_measuredValue", "valueExpandedMUXMLList")[:3] == [
        "0.00014",
        "0.00027",
        "0.00041",
    ]
    assert texts(xml, "//si:real[si:label='a9']/si:value") == ["-0.0005161664", "-0.0005248008"]
    assert texts(xml, "//dcc:latex")[-1] == r"W - W_\mathrm{r} = a(W - 1) + b(W - 1)^2"
    assert texts(xml, "//dcc:certificate/dcc:referralID")[:2] == ["EX-25-001", "EX-25-002"]
    assert texts(xml, "//dcc:uniqueIdentifier") == ["T-2026-0042"]


def test_coefficients_carry_their_units():
    xml = dcc_xml(certificate_of(pairs_job()))
    units = dict(
        zip(texts(xml, "//si:real/si:label"), texts(xml, "//si:real[si:label]/si:unit"), strict=True)
    )
    assert (units["R0"], units["C"], units["delta"]) == (r"\ohm", r"\kelvin\tothe{-4}", r"\kelvin")
    xml = dcc_xml(certificate_of(pairs_job("polynomial", degree=3)))
    assert texts(xml, "//si:real[si:label='c3']/si:unit") == [r"\ohm\kelvin\tothe{-3}"]


def test_statements_scope_and_languages():
    xml = dcc_xml(_everything())
    assert texts(xml, "//dcc:usedLangCodeISO639_1") == ["es", "en"]
    assert texts(xml, "//dcc:replacedUniqueIdentifier") == ["T-1"]
    assert texts(xml, "//dcc:statement[@refType='sprtcal_recordChain']//dcc:content")[-1] == CHAIN_HEAD
    assert texts(xml, "//dcc:statement[@refType='sprtcal_concession']//dcc:content")[-1] == "Agreed"
    assert texts(xml, "//dcc:statement[@refType='sprtcal_demonstration']//dcc:content")[1].startswith("DEMO")
    flags = "//*[@refType='sprtcal_points']//*[@refType='sprtcal_withinAccreditedScope']/dcc:validXMLList"
    assert texts(xml, flags) == ["true true true true false false"]
    assert column(xml, "sprtcal_points", "basic_referenceValue")[:2] == ["0.01", "80.106"]


def test_conformity():
    """Class A allows 0.15 °C + 0.002 |t|; the error is 0.21 °C and U is 0.03 °C."""
    xml = dcc_xml(
        certificate_of(pairs_job(error_C=0.21, conformity={"specification": "A", "rule": "four-way"}))
    )
    assert texts(xml, "//dcc:conformityXMLList") == ["pass conditionalPass fail pass pass pass pass"]
    assert texts(xml, "//dcc:conformity") == ["fail"]
    assert column(xml, "basic_conformity", "basic_measurementError") == ["0.210"] * 7


def test_temperatures_and_humidity_are_written_as_in_the_examples_of_ptb():
    """The job states 22.6 °C to 23.4 °C and 41 % to 52 %. TH-005 annex II has 80.106 °C at 80 °C."""
    xml = dcc_xml(certificate_of(example_job("th005-comparison")))

    def parts(path):
        return texts(xml, f"{path}//*[not(*) and namespace-uri()='https://ptb.de/si']")

    assert parts("//*[@refType='basic_humidityRelativeMin']") == ["0.41", r"\one"]
    assert parts("//*[@refType='basic_temperatureMax']/si:hybrid") == [
        "296.55",
        r"\kelvin",
        "23.4",
        r"\degreecelsius",
    ]
    assert parts("//dcc:statement[@refType='basic_validityRange']")[:4] == [
        "353.256",
        r"\kelvin",
        "80.106",
        r"\degreecelsius",
    ]
    reference = "//*[@refType='sprtcal_points']//*[@refType='basic_referenceValue']"
    assert parts(f"{reference}/si:hybrid")[0].startswith("273.16 353.256 ")
    assert parts(f"{reference}//*[@refType='basic_calibrationValue']")[2] == "0.01 80 110 140 170 200"
    assert texts(xml, "//dcc:usedMethod[@refType='basic_uncertainty']/dcc:norm") == ["JCGM 100:2008"]
    assert texts(xml, r"//si:*[. = '\degreecelsius'][not(ancestor::si:hybrid)]") == []


def test_a_guard_band_narrows_the_acceptance_limits_and_a_point_beyond_the_class_has_no_verdict():
    """Class AA holds from −50 °C to 250 °C. It allows 0.27 °C at 100 °C, and U is 0.03 °C."""
    xml = dcc_xml(certificate_of(pairs_job(conformity={"specification": "AA", "rule": "guarded"})))
    assert column(xml, "basic_conformity", "sprtcal_toleranceLimitUpper")[3] == "0.270"
    assert column(xml, "basic_conformity", "basic_acceptanceLimitUpper")[3] == "0.240"
    assert column(xml, "basic_conformity", "basic_acceptanceLimitLower")[3] == "-0.240"
    assert texts(xml, "//*[@refType='basic_measurementError']//dcc:conformityXMLList") == [
        " ".join(["pass"] * 5)
    ]
    assert column(xml, "sprtcal_conformityNotAssessed", "basic_referenceValue") == ["-80.000", "300.000"]

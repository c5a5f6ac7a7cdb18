"""What poppler reads in real certificates."""

import re
import subprocess
from itertools import pairwise

import pypdfium2
import pytest
import zxingcpp

from engine.compute import compute
from engine.job import Job
from engine.problems import Problem
from reports.certificate.coefficients import qr_contents
from reports.documents import draft_pdf
from tests.reports.certificate.cases import (
    ACCREDITED,
    CHAIN_HEAD,
    ISSUE,
    LETTERHEAD,
    certificate_of,
    documents_of,
    every_subrange_job,
    example_documents,
    lacking,
    page_texts,
    pairs_job,
    printed,
    text_of,
    with_details,
    with_tests,
    words_with_boxes,
)
from tests.reports.signing.outside import pdfa_faults
from tests.support import EXAMPLES_WITH_BUDGET, example_job, require_program

NO_ANNEXES = {"annex_budgets": False, "annex_table": False}


def test_inm_article_tables_3_and_6():
    assert not lacking(
        text_of(example_documents("inm-in-sn")[0]),
        "In 156.598 5 0 40.181 87 1.609 518 0.000 011 0.000 27 2.8 2.00",
        "1 47.244 36 1.892 398 0.000 017 0.000 41 4.4 2.00",
        "After Sn 24.965 233 24.965 343",
        "Subrange TPW – Sn, from 0 °C to 231.928 °C W − Wr = a(W − 1) + b(W − 1)²",
        "a a9 −5.161 664 × 10⁻⁴ −5.248 008 × 10⁻⁴",
        "Self-heating 0.37 0.40 0.43",
        "Immersion 0.11 0.87 0.26",
        "Propagation from the water triple point — 0.74 1.63",
        "Expanded uncertainty 1.4 2.8 4.4",
    )


def test_th005_annex_ii():
    assert not lacking(
        text_of(example_documents("th005-comparison")[0]),
        "80 °C 80.106 131.539 1.315 41 0.000 14 0.014 35",
        "a a8 −5.990 305 × 10⁻⁴",
        "170 °C 170.410 3.9 Fitted",
        "The residuals use W from the mean R(TPW).",
        "Budget of the bath's temperature at 80.106 °C",
        "Calibration of reference P1 0 mK Normal 2 15 0.5 7.50",
        "Bath uniformity 0 mK Rectangular 1.73 5.8 1 5.77",
        "Temperature of the bath 14.95",
        "Combined 17.27",
    )


@pytest.mark.parametrize("name", EXAMPLES_WITH_BUDGET)
def test_every_example_is_pdf_a_3b_with_numbered_pages_and_a_marked_end(name):
    pdf = example_documents(name)[0]
    assert pdfa_faults(pdf) == []
    pages = page_texts(pdf)
    for number, page in enumerate(pages, 1):
        assert page.endswith(f"T-2026-0042 Page {number} of {len(pages)}")
    assert [("End of the certificate" in page) for page in pages] == [False] * (len(pages) - 1) + [True]
    assert not re.search("DEMO|DRAFT|accredit|Next calibration|conformity", " ".join(pages))


def test_the_checklist():
    job = with_details(example_job("inm-in-sn"))
    job = job.changed(
        thermometer=job.thermometer.changed(annealing="4 h at 450 °C"),
        conditions=job.conditions.changed(departures="One plateau only", recalibration_due="2027-03-10"),
    )
    texts = {"en": {"procedure": "Our procedure P-7.", "remarks": "Our remark.", "footer": "Our footer."}}
    assert not lacking(
        printed(job, LETTERHEAD.changed(texts=texts)),
        "Example Thermometry Laboratory 2 Example Avenue",
        "Calibration certificate T-2026-0042",
        "Maker Isotech Model 670 SH Serial number or code 165 Condition on receipt No visible damage",
        "Customer Example Customer S.A. Address 1 Example Street, Example City",
        "Date of receipt 2026-03-02 Dates of calibration 2026-03-03 to 2026-03-09 Date of issue 2026-03-10",
        "Measured by Authorised by Demo technician Demo signer",
        "relate only to the item",
        "may not be reproduced except in full",
        "Our procedure P-7. Corrections applied",
        "Departures from the method One plateau only",
        "Place of calibration 2 Example Avenue",
        "Ambient temperature 22.6 °C to 23.4 °C Relative humidity 41 % to 52 % Measuring current 1 mA",
        "Immersion depth 200 mm Annealing 4 h at 450 °C",
        "Fixed-point cell (In) CELL-In, Example Instruments, 4102 EX-25-002 Example National Institute "
        "2025-11-03",
        "95.45 %",
        "Expanded uncertainty against temperature",
        "Our remark.",
        "2027-03-10",
        f"entry 1234: {CHAIN_HEAD}",
        "Our footer.",
    )


def test_spanish_with_a_decimal_comma_has_no_english_and_no_decimal_point():
    job = with_tests(example_job("th005-comparison")).changed(
        conformity={"specification": "B", "rule": "guarded"}
    )
    found = printed(job, LETTERHEAD.changed(language="es", decimal_sign=","))
    assert not lacking(found, "Certificado de calibración", "80,106 131,539 1,315 41", "R(PTA)", "95,45 %")
    assert not re.findall(r"\b(?:the|of|and|TPW|ITS)\b", found.replace("Head of the laboratory", ""))
    assert not re.findall(r"\d\.\d", re.sub(r"SPRTcal \S+", "", found))


def test_a_job_may_choose_both_languages():
    job = example_job("inm-in-sn").changed(presentation={"language": "both", **NO_ANNEXES})
    found = printed(job)
    assert not lacking(
        found,
        "Certificado de calibración Calibration certificate",
        "Trazabilidad / Traceability",
        "1.609 518",
    )
    assert "Annex" not in found


def test_a_demonstration_marks_every_page_and_says_what_is_not_stated():
    pdf, _dcc = documents_of(example_job("inm-in-sn"), ACCREDITED.changed(demonstration=True))
    assert pdfa_faults(pdf) == []
    assert all("DEMO" in page for page in page_texts(pdf))
    assert not lacking(text_of(pdf), "Condition on receipt not stated", "CELL-In not stated not stated")


def test_a_draft_has_no_number_and_needs_no_budget():
    job = example_job("inm-least-squares")
    pdf = draft_pdf(job, compute(job), LETTERHEAD)
    assert all("Draft: not a valid document" in page for page in page_texts(pdf))
    assert not lacking(text_of(pdf), "Date of issue not issued", "160.894 76 1.609 486 3 — — —")
    # Nothing but the watermark has this grey.
    page = pypdfium2.PdfDocument(pdf)[1].render(0.5, grayscale=True).to_numpy()
    assert (page == round(0.935 * 255)).mean() > 0.02


def pictures_in(pdf):
    listed = subprocess.run([require_program("pdfimages"), "-list", "-"], input=pdf, capture_output=True)
    return len(listed.stdout.splitlines()) - 2


def test_results_outside_the_scope_are_marked():
    job = example_job("inm-in-sn").changed(cmc=[{"range_C": [0, 160], "U_mK": 1}])
    pdf, _dcc = documents_of(job, ACCREDITED)
    found = text_of(pdf)
    assert pictures_in(pdf) == 2
    assert not lacking(
        found, "under number LAB-000", "Sn † 231.928", "In 156.598 5", "231.928 °C †", "Results marked †"
    )
    assert re.search(r" 160 [\d. ]+ 170 [\d. ]+ † 180 ", found)
    assert "156.598 5 °C †" not in found


def test_a_certificate_wholly_outside_the_scope_bears_no_mark():
    job = example_job("inm-in-sn").changed(cmc=[{"range_C": [0, 420], "U_mK": 20, "method": "comparison"}])
    pdf, dcc = documents_of(job, ACCREDITED)
    assert pictures_in(pdf) == 1
    assert "not covered by any accreditation" in text_of(pdf)
    assert not re.search("LAB-000|†", text_of(pdf) + dcc.decode())


def test_a_replacement_under_concession_by_a_lone_signer():
    job = example_job("th005-comparison").changed(limits={"least_points": 6}, presentation=NO_ANNEXES)
    issue = ISSUE.changed(
        signatories=ISSUE.signatories[1:],
        replaces="T-2026-0007",
        replacement_changes="The serial number",
        replacement_reason="It was mistyped",
        concession="The customer asked for five points",
    )
    first_page = page_texts(documents_of(job, issue=issue)[0])[0]
    assert not lacking(
        first_page,
        "replaces certificate T-2026-0007",
        "What changed The serial number Reason It was mistyped",
        "Issued under concession Check not passed Only 5 points were measured,",
        "and at least 6 are needed. Reason The customer asked for five points",
        "Measured by Demo technician",
        "Authorised by Demo signer",
    )


def test_callendar_van_dusen_gives_the_constants_of_iec_60751():
    found = printed(pairs_job())
    assert not lacking(
        found,
        "A A 3.908 300",
        "B B −5.775 000",
        "C C −4.183 000",
        "α ALPHA 3.850 550",
        "δ DELTA 1.499 785",
        "× 10⁻¹² °C⁻⁴",
    )


def test_conformity_names_its_results_specification_and_rule():
    """Class A allows 0.15 °C at zero, 0.23 °C at −40 °C and 0.35 °C at 100 °C."""
    assert not lacking(
        printed(pairs_job(error_C=0.21, conformity={"specification": "A", "rule": "four-way"})),
        "Conformity Fail",
        "IEC 60751, tolerance class A: ±(0.15 °C + 0.002 |t|)",
        "Four-way rule (ILAC-G8)",
        "−40.000 0.210 0.030 −0.230 0.230 Conditional pass",
        "0.01 0.210 0.030 −0.150 0.150 Fail",
        "100.000 0.210 0.030 −0.350 0.350 Pass",
        "Error, expanded uncertainty and limits against temperature",
    )


def test_a_polynomial_against_a_one_sided_limit():
    asked = {"specification": "customer", "upper_C": 0.1}
    found = printed(pairs_job("polynomial", degree=4, weighted=True, conformity=asked))
    assert not lacking(
        found, "c4 t⁴", "Ω °C⁻⁴", "weighted", "Upper limit: 0.1 °C", "50.000 0.000 0.030 — 0.100 Pass"
    )


def test_hysteresis_and_immersion():
    """80 °C × exp(−200/15) = 0.13 mK."""
    found = printed(with_tests(example_job("th005-comparison")))
    assert not lacking(
        found, "Hysteresis contributes", "154.628", "80.000 °C", "15.0 mm", "depth used 0.13 mK"
    )


def test_a_point_that_the_subrange_does_not_use_is_a_check_point():
    """At indium a 25 Ω thermometer has 0.095 Ω/K, so 0.1 mΩ too much is 1.05 mK."""
    job = every_subrange_job()
    readings = [
        each.changed(resistance_ohm=each.resistance_ohm + 1e-4) if each.point == "In" else each
        for each in job.readings
    ]
    found = printed(job.changed(subranges=["tpw-zn"], readings=readings, presentation=NO_ANNEXES))
    assert re.search(r"Residuals at the check points .* In 156.598 5 1.05\d Check point", found)


def test_a_fixed_point_job_with_points_from_a_bath():
    """The bath points lie 0.1 mΩ and 0.2 mΩ above the curve of the fixed points."""
    job = example_job("inm-in-sn").changed(subranges=["tpw-sn"])
    curve = compute(job).fits[-1].curve
    extra = [
        {"t90_C": t_C, "resistance_ohm": float(curve.resistance_ohm(t_C)) + above_ohm, "U_mK": 8, "use": use}
        for t_C, above_ohm, use in ((50.0, 1e-4, "check"), (100.5, 2e-4, "fit"))
    ]
    found = printed(job.changed(bath_points=extra))
    assert not lacking(
        found, "comparison in a bath", "100.5 °C 100.500 0 1 ", "8.0 2.00", "Check point", "Fitted"
    )


def test_a_comparison_with_an_ice_bath():
    """TH-005 annex I: 99.9982 Ω in ice is 0.01 K × 0.399 Ω/K more at the triple point."""
    job = example_job("th005-comparison")
    in_ice = [each.changed(point="ice") if each.point == "TPW" else each for each in job.readings]
    job = job.changed(
        readings=[each for each in in_ice if each.point != "ice" or each.thermometer == "unit"],
        references=[
            each.changed(rtpw_ohm=ohm) for each, ohm in zip(job.references, (100.0127, 100.0013), strict=True)
        ],
        ice_bath={"id": "ICE-1", "temperature_mK": {"half_width": 5}},
    )
    assert not lacking(
        printed(job), "measurements in an ice bath", "At the start 100.002 2", "Ice bath ICE-1 — —"
    )


def test_the_qr_code_holds_the_number_and_the_coefficients():
    pages = pypdfium2.PdfDocument(example_documents("inm-in-sn")[0])
    (code,) = [code for index in (2, 3) for code in zxingcpp.read_barcodes(pages[index].render(2).to_pil())]
    assert code.text.startswith("Certificate=T-2026-0042\nSerial=165\n")
    assert "[tpw-sn 0 mA]\nt=0..231.928 C\nRTPW=24.965156\na9=-5.161664E-4\nb9=8.280925E-5\n" in code.text


def test_every_subrange_at_once():
    job = every_subrange_job()
    codes = qr_contents(certificate_of(job))
    assert len(codes) > 1
    assert all(code.startswith("Certificate=T-2026-0042") for code in codes)
    assert re.findall(r"\[(\S+)", "".join(codes)) == list(job.subranges)
    assert not lacking(printed(job), "c5(ln W)⁷", "d(W − WAl)²", "above the aluminium point", "a a4", "a a11")


def test_long_names_wrap_inside_the_margins_and_overprint_nothing():
    long = "Example Corporation for Industrial Thermometry and Much Else " * 3
    data = with_details(example_job("th005-comparison")).as_data()
    data["customer"] = {"name": long, "address": f"{long}\n{long}", "order": "X" * 150}
    data["references"][0] |= {"issuer": long, "certificate": "C" * 70, "model": long}
    letterhead = ACCREDITED.changed(name=long, address=long, language="both")
    issue = ISSUE.changed(number="N" * 60, signatories=[{"role": "signer", "name": long, "title": long}])
    pdf, _dcc = documents_of(Job.parse(data), letterhead, issue)
    words = words_with_boxes(pdf)
    assert min(box[0] for _word, box in words) > 55
    assert max(box[2] for _word, box in words) < 595.3 - 55
    for (word, one), (_next, other) in pairwise(words):
        assert not (abs(one[1] - other[1]) < 1 and one[0] < other[0] < one[2] - 0.5), word
    assert "".join(word for word, _box in words).count("X" * 50) >= 2


def test_an_unprintable_character_is_traced_to_its_field():
    job = example_job("inm-in-sn")
    job = job.changed(customer=job.customer.changed(address="1 Example Street, 北京"))
    with pytest.raises(Problem, match="unprintable") as raised:
        draft_pdf(job, compute(job), LETTERHEAD)
    assert raised.value.place.key == "customer.address"

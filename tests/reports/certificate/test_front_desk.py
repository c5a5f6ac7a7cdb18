"""The receipt, the labels and a laboratory's own letterhead, as poppler and a QR reader see them."""

import datetime

import pypdfium2
import pytest
import zxingcpp

from engine.job import Job
from reports.labels import calibration_label_pdf, intake_labels_pdf
from reports.letterhead import LABEL_SIZES
from reports.receipt import Intake, order_receipt_pdf
from tests.reports.certificate.cases import (
    AWKWARD_NAME,
    ISSUE,
    LETTERHEAD,
    lacking,
    page_texts,
    picture,
    with_details,
    words_with_boxes,
)
from tests.support import example_job

POINTS_PER_MM = 72 / 25.4
PROMISED = datetime.date(2026, 3, 20)


def intake(number="J-7", serial="165", **agreed):
    job = with_details(example_job("inm-in-sn"))
    return Intake(
        number=number, job=job.changed(thermometer=job.thermometer.changed(serial=serial)), **agreed
    )


def test_the_receipt():
    (page,) = page_texts(
        order_receipt_pdf([intake(promised=PROMISED, assignee="Demo technician")], LETTERHEAD)
    )
    assert not lacking(
        page,
        "Receipt for calibration J-7",
        "Example Customer S.A.",
        "165",
        "No visible damage",
        "2026-03-02",
        "Promised date 2026-03-20 Assigned to Demo technician",
        "TPW – In; TPW – Sn",
        "Received by",
    )


def test_the_receipt_of_an_empty_job_promises_nothing():
    (page,) = page_texts(
        order_receipt_pdf([Intake(number="J-8", job=Job())], LETTERHEAD.changed(language="es"))
    )
    assert "Cliente no indicado" in page
    assert "Método" not in page
    assert "prometida" not in page


def test_one_receipt_lists_an_order_and_says_what_is_shared_once():
    items = [intake(f"J-{count}", f"S{count}", promised=PROMISED) for count in (1, 2, 3)]
    items.append(intake("J-4", "S4", promised=datetime.date(2026, 4, 1)))
    (page,) = page_texts(order_receipt_pdf(items, LETTERHEAD))
    assert not lacking(
        page,
        "J-1, …, J-4",
        "Thermometers received: 4",
        "J-2 Isotech 670 SH No visible damage Promised date: 2026-03-20 Serial no. S2",
        "J-4 Isotech 670 SH No visible damage Promised date: 2026-04-01 Serial no. S4",
    )
    assert page.count("TPW – In; TPW – Sn") == 1


def codes_in(pdf):
    """At 203 dots per inch, as the coarsest label printers have."""
    pages = pypdfium2.PdfDocument(pdf)
    return [code.text for page in pages for code in zxingcpp.read_barcodes(page.render(203 / 72).to_pil())]


@pytest.mark.parametrize("size", LABEL_SIZES)
def test_intake_labels_have_the_size_asked_for_and_hold_any_text(size):
    letterhead = LETTERHEAD.changed(label_size=size, name="A laboratory with a very long name " * 6)
    pdf = intake_labels_pdf([intake(promised=PROMISED), intake("J-8", AWKWARD_NAME)], letterhead)
    width, height = (int(mm) * POINTS_PER_MM for mm in size.split("x"))
    assert pypdfium2.PdfDocument(pdf)[0].get_size() == pytest.approx((width, height), abs=0.01)
    assert codes_in(pdf) == ["Job=J-7\nSerial=165", f"Job=J-8\nSerial={AWKWARD_NAME}"]
    assert not lacking(page_texts(pdf)[0], "J-7", "Example Customer S.A.", "Promised for 2026-03-20", "…")
    assert all(
        0 < top < bottom < height and right < width
        for _word, (_left, top, right, bottom) in words_with_boxes(pdf)
    )


def test_a_calibration_label_has_a_due_date_only_if_the_customer_asked():
    job = example_job("inm-in-sn")
    pdf = calibration_label_pdf(job, ISSUE, LETTERHEAD)
    assert codes_in(pdf) == ["Certificate=T-2026-0042\nSerial=165"]
    assert page_texts(pdf)[0].endswith("T-2026-0042 Serial no. 165 Calibrated 2026-03-09")
    job = job.changed(conditions=job.conditions.changed(recalibration_due="2027-03-10"))
    (page,) = page_texts(calibration_label_pdf(job, ISSUE, LETTERHEAD.changed(demonstration=True)))
    assert not lacking(page, "DEMO", "Next calibration 2027-03-10")


def test_preprinted_paper_keeps_its_space_blank_and_the_file_still_names_the_laboratory():
    pdf = order_receipt_pdf([intake()], LETTERHEAD.changed(blank_top_mm=45, blank_bottom_mm=30))
    page = pypdfium2.PdfDocument(pdf)[0].render(1 / POINTS_PER_MM, grayscale=True).to_numpy()  # a row is 1 mm
    assert (page[:44] == 255).all()
    assert (page[-29:] == 255).all()
    assert "Example Thermometry Laboratory · 2 Example Avenue" in page_texts(pdf)[0]


def test_a_header_picture_spans_the_top_in_place_of_the_name():
    banner = picture("navy", (1800, 240))
    pdf = order_receipt_pdf([intake()], LETTERHEAD.changed(header_picture=banner, footer_picture=banner))
    page = pypdfium2.PdfDocument(pdf)[0]
    header, footer = (each.get_bounds() for each in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    assert header[2] - header[0] == pytest.approx(595.3 - 2 * 56, abs=0.1)
    assert header[1] > 700 > 100 > footer[3]
    assert page_texts(pdf)[0].startswith("Receipt for calibration")

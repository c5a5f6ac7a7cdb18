"""The three documents together, and what is attached to the PDF."""

import io
import json
import subprocess
from decimal import Decimal

import openpyxl
import pytest

from engine.compute import compute
from engine.problems import Problem, Refusal
from engine.version import VERSION
from reports.certificate.attachments import attached
from reports.documents import draft_pdf, make_documents, read_attachments
from reports.signing.archival import attachments
from tests.reports.certificate.cases import (
    ACCREDITED,
    AWKWARD_NAME,
    ISSUE,
    LETTERHEAD,
    certificate_of,
    documents_of,
    example_documents,
    text_of,
)
from tests.reports.dcc.reading import column, texts
from tests.support import EXAMPLES_WITH_BUDGET, example_job, require_program


def cells_of(workbook):
    """What Protected View shows."""
    sheets = openpyxl.load_workbook(io.BytesIO(workbook), data_only=True)
    return [cell for sheet in sheets for row in sheet.iter_rows() for cell in row if cell.value is not None]


@pytest.mark.parametrize("name", EXAMPLES_WITH_BUDGET)
def test_the_pdf_the_workbook_and_the_xml_give_the_same_figures_and_the_same_customer(name):
    job = example_job(name)
    job = job.changed(customer=job.customer.changed(name=AWKWARD_NAME))
    documents = make_documents(job, compute(job), ISSUE, LETTERHEAD)
    xml, text, cells = documents.dcc, text_of(documents.pdf), cells_of(documents.workbook)

    assert f"Customer {AWKWARD_NAME} Address" in text
    assert texts(xml, "//dcc:customer/dcc:name/dcc:content") == [AWKWARD_NAME]
    assert {cell.data_type for cell in cells if cell.value == AWKWARD_NAME} == {"s"}

    digits = text.replace(" ", "").replace("−", "-")
    numbers = {cell.value for cell in cells if cell.data_type == "n"}
    rows = zip(
        column(xml, "sprtcal_points", "basic_measuredValue"),
        column(xml, "sprtcal_points", "sprtcal_resistanceRatio"),
        column(xml, "sprtcal_points", "sprtcal_resistanceRatio", "valueExpandedMUXMLList"),
        column(xml, "sprtcal_points", "basic_measuredValue", "valueExpandedMUXMLList"),
        column(xml, "sprtcal_points", "sprtcal_expandedUncertainty"),
        column(xml, "sprtcal_points", "basic_measuredValue", "coverageFactorXMLList"),
        strict=True,
    )
    compared = 0
    for row in rows:
        resistance, W, _U_W, _U_ohm, U_mK, k = row
        assert "".join(f"{Decimal(value):f}" if float(value) else "—" for value in row) in digits
        assert {float(value) for value in (resistance, W, U_mK, k)} <= numbers
        compared += 1
    assert compared == len(documents.certificate.points)
    coefficients = column(xml, "sprtcal_curve", "sprtcal_coefficient", "value")
    assert len(coefficients) >= 2
    for value in coefficients:
        assert f"{Decimal(value):E}".partition("E")[0] + "×10⁻" in digits
        assert float(value) in numbers


def test_a_job_with_no_uncertainty_cannot_be_issued():
    job = example_job("inm-least-squares")
    with pytest.raises(Refusal, match="no_uncertainty"):
        make_documents(job, compute(job), ISSUE, LETTERHEAD)


def test_a_certificate_recomputes_from_its_attachments_alone():
    job = example_job("sprt-ar-to-zn")
    pdf, dcc = documents_of(job, ACCREDITED)
    found = read_attachments(pdf)
    assert (found.job, found.issue, found.letterhead) == (job.under_edition(2), ISSUE, ACCREDITED)
    assert (found.version, found.dcc) == (VERSION, dcc)
    assert len(found.result["points"]) == 10
    assert certificate_of(found.job, found.letterhead, found.issue).figures() == found.figures


def test_poppler_finds_the_attachments(tmp_path):
    (tmp_path / "c.pdf").write_bytes(example_documents("inm-in-sn")[0])
    subprocess.run([require_program("pdfdetach"), "-saveall", "c.pdf"], cwd=tmp_path, check=True)
    names = {path.name for path in tmp_path.iterdir()}
    assert names == {"c.pdf", "job.json", "result.json", "certificate.json", "dcc.xml"}
    assert json.loads((tmp_path / "job.json").read_bytes())["thermometer"]["serial"] == "165"


def test_a_pdf_with_nothing_attached_is_not_ours():
    job = example_job("inm-in-sn")
    with pytest.raises(Problem, match="not_ours"):
        read_attachments(draft_pdf(job, compute(job), LETTERHEAD))


@pytest.fixture(scope="module")
def files():
    return attachments(example_documents("inm-in-sn")[0])


def changed(files, name, **changes):
    return files | {name: json.dumps(json.loads(files[name]) | changes).encode()}


@pytest.mark.parametrize("name", ["job.json", "result.json", "certificate.json"])
@pytest.mark.parametrize("content", [None, b"", b"[1]", b"\xff\xfe{", b'{"cut'])
def test_a_damaged_attachment_is_named(files, name, content):
    damaged = {key: value for key, value in (files | {name: content}).items() if value is not None}
    with pytest.raises(Problem, match=f"damaged_attachment.*{name}"):
        attached(damaged)


@pytest.mark.parametrize(
    "changes",
    [
        {"layout": "1"},
        {"figures": {"a": 1}},
        {"issue": None},
        {"letterhead": {"logo": "x"}},
        {"page_digests": [1]},
    ],
)
def test_a_record_of_the_wrong_shape_is_damaged(files, changes):
    with pytest.raises(Problem, match="damaged_attachment"):
        attached(changed(files, "certificate.json", **changes))


def test_what_a_later_release_wrote_asks_for_an_update(files):
    assert attached(changed(files, "certificate.json", version="99.0.0", added=1)).version == "99.0.0"
    with pytest.raises(Problem, match="newer_layout"):
        attached(changed(files, "certificate.json", layout=2))
    with pytest.raises(Problem, match="newer_layout"):
        attached(changed(changed(files, "certificate.json", version="99.0.0"), "job.json", added=1))

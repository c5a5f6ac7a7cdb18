import io
import zipfile

import pytest
from lxml import etree
from python_calamine import CalamineWorkbook

from tests.reports.workbook.jobs import AWKWARD, every_job, varied
from tests.reports.workbook.reading import made, opened, table_under, values


@pytest.fixture(scope="module")
def content():
    return made(every_job()["every-option"], paper="Letter", demonstration=True)


def test_users_text_stays_text(content):
    book = opened(content)
    for sheet, text in [
        ("Summary", AWKWARD),
        ("Summary", "+007"),
        ("Readings", AWKWARD),
        ("Readings", "@SUM(A1)"),
    ]:
        (cell,) = (cell for row in book[sheet].iter_rows() for cell in row if cell.value == text)
        assert (cell.data_type, cell.quotePrefix) == ("s", True)
    formulas = [
        cell.value for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"
    ]
    assert not any("Peña" in each or "SUM(A1)" in each for each in formulas)


def test_characters_that_xml_cannot_hold_come_back_in_another_reader(content):
    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("Summary").to_python()
    assert {"_x0041_ \x07", "  1E5"} <= {each for row in rows for each in row}


def test_every_part_is_well_formed_and_every_formula_has_its_result(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        parts = [etree.fromstring(package.read(name)) for name in package.namelist()]
    formulas = [each for part in parts for each in part.iter("{*}f")]
    assert len(formulas) > 1000
    assert all(each.getnext().text and len(each.text) < 8192 for each in formulas)


def test_sheet_names_are_ones_that_excel_allows(content):
    names = opened(content, read_only=True).sheetnames
    assert "Budget CO2 a x" in names
    assert all(len(name) <= 31 and not set(name) & set("[]:*?/\\'") for name in names)


def test_a_set_point_measured_twice_has_two_budgets():
    readings = every_job()["th005-comparison"].as_data()["readings"]
    again = [each for each in readings if each["point"] == "80"]
    sheets = values(made(varied("th005-comparison", readings=[*readings[:-3], *again, *readings[-3:]])))
    assert {"Budget 80 °C", "Budget 80 °C (2)"} <= set(sheets)


def test_an_excluded_reading_is_shown_and_not_used(content):
    used, excluded = table_under(values(content)["Readings"], "No.")[:2]
    assert (excluded["Bridge ratio"], excluded["Date and time"]) == (0.252678603, "2026-03-03 09:30:00")
    assert excluded["R/Ω at 1 mA"] is None and used["R/Ω at 1 mA"] > 25


def test_another_customers_readings_are_left_out():
    readings = every_job()["th005-comparison"].as_data()["readings"]
    other = {"point": "80", "thermometer": "other", "ratio": 1.3155}
    job = varied(
        "th005-comparison", companions=[{"id": "other"}], readings=[*readings[:5], other, *readings[5:]]
    )
    assert len(table_under(values(made(job))["Readings"], "No.")) == len(readings)


def test_each_sheet_is_set_up_for_reading_and_printing(content):
    for sheet in opened(content):
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight) == (1, 0)
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.oddFooter.left.text == "DEMO · R&&D-0001"
        if not sheet.title.startswith(
            ("Corrections", "Coefficients", "U of")
        ):  # these have several tables each
            assert sheet.freeze_panes and sheet.print_title_rows


def test_the_summary_shows_the_digits_of_the_certificate():
    """INM article, table 3: R(TPW) to 0.01 mΩ, with the budget of its table 6."""
    summary = opened(made(every_job()["inm-in-sn"]), data_only=True)["Summary"]
    row = next(row for row in summary.iter_rows() if row[0].value == "TPW")
    assert (row[3].value, row[3].number_format) == (pytest.approx(24.96516, abs=5e-6), "0.00000")
    assert (row[10].value, row[10].number_format) == (1.4, "0.0")


def test_it_speaks_the_certificates_language_and_not_the_users():
    sheets = values(made(every_job()["th005-comparison"], language="es"))
    assert list(sheets)[:5] == ["Resumen", "Entradas", "Lecturas", "Correcciones", "Presupuesto 80 °C"]
    assert "Grados de libertad" in sheets["Presupuesto 80 °C"][2]
